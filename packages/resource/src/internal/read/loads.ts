/** Loads are joins, or correlated subqueries that build JSON, so a read is one statement on one snapshot, however deep it goes. */
import type { Row } from "../../Definition.ts"
import { bindLegs } from "../filter/bind.ts"
import type { Scope } from "../filter/expression.ts"
import { codecOf } from "../store/codec.ts"
import { type Alias, root, type Statement } from "../store/statement.ts"
import { type Table, tableOf, type Wire } from "../store/table.ts"
import { belongs, figureSql, joined } from "../store/where.ts"
import type { Item, Selection } from "./selection.ts"
import { orderBy } from "./sort.ts"

const itemSql = (statement: Statement, item: Item, parent: Alias, scope: Partial<Scope>): string => {
  if (item._tag === "Calculation") return listSql(statement, item.items, parent, scope)
  if (item._tag === "Aggregate") {
    const figure = { ...item.figure, legs: bindLegs(item.figure.legs, scope) }
    return `to_json(${codecOf(figure.result).select(figureSql(statement, figure, parent))})`
  }
  const alias = statement.alias()
  const columns = `ARRAY[${tableOf(item.legs.at(-1)!.resource).columns(alias.name)}]`
  const row = `json_build_array(${columns}${item.items.length === 0 ? "" : `, ${listSql(statement, item.items, alias, scope)}`})`
  const source = joined(statement, bindLegs(item.legs, scope), parent, alias)
  if (item.sort.length === 0) return item.many ? `to_json(ARRAY(SELECT ${row} ${source}))` : `(SELECT ${row} ${source})`
  const rows = `SELECT ${row} ${source} ${orderBy(item.sort, alias)}`
  if (!item.many) return `(${rows} LIMIT 1)`
  return `to_json(ARRAY(${rows}${item.limit === undefined ? "" : ` LIMIT ${item.limit}`}))`
}

const listSql = (statement: Statement, items: Selection, parent: Alias, scope: Partial<Scope>): string =>
  `to_json(ARRAY[${items.map((item) => itemSql(statement, item, parent, scope)).join(", ")}]::json[])`

/** One column of text that holds everything loaded for the row under `parent`. */
export const loadsSql = (statement: Statement, items: Selection, parent: Alias, scope: Partial<Scope>): string =>
  `${listSql(statement, items, parent, scope)}::text`

type Json = ReadonlyArray<unknown>

const decodeItem = (item: Item, value: unknown, table: Table, record: Row): unknown => {
  if (item._tag === "Aggregate") return value === null ? null : codecOf(item.figure.result).parse(value as string)
  if (item._tag === "Calculation") {
    return item.calculation.calculate(assign(table.protect({ ...record }), table, item.items, value as Json))
  }
  const target = tableOf(item.legs.at(-1)!.resource)
  const one = (row: unknown): Row =>
    assign(target.decode((row as Json)[0] as Wire), target, item.items, (row as Json)[1] as Json)
  return item.many ? (value as Json).map(one) : value === null ? null : one(value)
}

const assign = (record: Record<string, unknown>, table: Table, items: Selection, values: Json): Row => {
  for (const [index, item] of items.entries()) record[item.name] = decodeItem(item, values[index], table, record)
  return record
}

/** Adds what `loadsSql` selected to a record. */
export const withLoads = (
  record: Record<string, unknown>,
  table: Table,
  items: Selection,
  text: string | null | undefined
): Row => (items.length === 0 ? record : assign(record, table, items, JSON.parse(text!) as Json))

/** What to select after a row's own columns, and how to read it. */
export interface Loads {
  /** Each begins with a comma. */
  readonly columns: string
  readonly joins: string
  /** How many columns there are. */
  readonly width: number
  /** Adds the loads, which begin at `start` in the row, to its record. */
  readonly assign: (record: Record<string, unknown>, wire: Wire, start: number) => Row
}

export type Joinable = Extract<Item, { readonly _tag: "Relationship" }>

/** A join costs much less than JSON for each row. It suits a record that is found by its key and loads nothing more. */
export const isJoinable = (item: Item): item is Joinable =>
  item._tag === "Relationship" &&
  !item.many &&
  item.items.length === 0 &&
  item.legs.length === 1 &&
  item.legs[0]!.to.primaryKey

/**
 * The loads of the rows of `table`, under the root alias. With `lookUpEach`, the planner may not read a whole related
 * table instead, as it likes to when it cannot tell how few rows there are.
 */
export const selectLoads = (
  statement: Statement,
  table: Table,
  items: Selection,
  scope: Partial<Scope>,
  { lookUpEach = false } = {}
): Loads => {
  const nested = items.filter((item) => !isJoinable(item))
  let columns = nested.length === 0 ? "" : `, ${loadsSql(statement, nested, root, scope)}`
  let joins = ""
  const targets = items.filter(isJoinable).map(({ legs, name }) => {
    const target = tableOf(legs[0]!.resource)
    const alias = statement.alias()
    columns += `, ${target.columns(alias.name)}`
    const [source, condition] = [`${target.name} ${alias.name}`, belongs(statement, bindLegs(legs, scope), root, alias)]
    joins += lookUpEach
      ? ` LEFT JOIN LATERAL (SELECT * FROM ${source} WHERE ${condition} LIMIT 1) ${alias.name} ON true`
      : ` LEFT JOIN ${source} ON ${condition}`
    return { name, target, key: target.attributes.indexOf(target.key) }
  })
  return {
    columns,
    joins,
    width: targets.reduce((sum, { target }) => sum + target.attributes.length, Math.min(nested.length, 1)),
    assign: (record, wire, start) => {
      let at = nested.length === 0 ? start : start + 1
      for (const { key, name, target } of targets) {
        record[name] = wire[at + key] === null ? null : target.decode(wire, at)
        at += target.attributes.length
      }
      return withLoads(record, table, nested, wire[start])
    }
  }
}
