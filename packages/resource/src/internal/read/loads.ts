/** Loads are correlated subqueries that build JSON, so a read is one statement on one snapshot, however deep it goes. */
import type { Row } from "../../Definition.ts"
import { bind } from "../filter/bind.ts"
import type { Leg, Scope } from "../filter/expression.ts"
import { codecOf } from "../store/codec.ts"
import type { Alias, Statement } from "../store/statement.ts"
import { type Table, tableOf, type Wire } from "../store/table.ts"
import { figureSql, joined } from "../store/where.ts"
import type { Item, Selection } from "./selection.ts"
import { orderBy } from "./sort.ts"

const bound = (legs: ReadonlyArray<Leg>, scope: Partial<Scope>): ReadonlyArray<Leg> =>
  legs.map((leg) => ({ ...leg, where: bind(leg.where, scope) }))

const itemSql = (statement: Statement, item: Item, parent: Alias, scope: Partial<Scope>): string => {
  if (item._tag === "Calculation") return listSql(statement, item.items, parent, scope)
  if (item._tag === "Aggregate") {
    const figure = { ...item.figure, legs: bound(item.figure.legs, scope) }
    return `to_json(${codecOf(figure.result).select(figureSql(statement, figure, parent))})`
  }
  const alias = statement.alias()
  const columns = `ARRAY[${tableOf(item.legs.at(-1)!.resource).columns(alias.name)}]`
  const row = `json_build_array(${columns}${item.items.length === 0 ? "" : `, ${listSql(statement, item.items, alias, scope)}`})`
  const source = joined(statement, bound(item.legs, scope), parent, alias)
  if (item.sort.length === 0) return `(SELECT ${row} ${source})`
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
