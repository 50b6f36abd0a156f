/**
 * The records that a list's rows belong to. A join would look one up, send it and parse it again for each row that
 * refers to it. Here each comes once, as a further row of the same statement.
 */
import { Predicate } from "effect"
import type { Attribute, Row } from "../../Definition.ts"
import { bindLegs } from "../filter/bind.ts"
import type { Expression, Scope } from "../filter/expression.ts"
import { codecOf } from "../store/codec.ts"
import { column, root, type Statement } from "../store/statement.ts"
import { type Table, tableOf, type Wire } from "../store/table.ts"
import { restriction } from "../store/where.ts"
import { isJoinable, type Joinable, type Loads } from "./loads.ts"
import type { Item } from "./selection.ts"

/** Rows are paired by the texts of their keys, so equal keys must have equal texts. */
export const isParent = (item: Item): item is Joinable => {
  if (!isJoinable(item)) return false
  const { from, to } = item.legs[0]!
  return (
    from.type.kind === to.type.kind && to.type.kind !== "text" && !/numeric|decimal/i.test(from.type.sql + to.type.sql)
  )
}

/** The value that a condition requires of an attribute, as a policy does of a row's owner. */
const required = (where: Expression, attribute: Attribute): unknown => {
  if (where._tag === "And")
    return where.items.map((item) => required(item, attribute)).find((value) => value !== undefined)
  const isEquality = where._tag === "Compare" && where.operator === "equals" && where.figure === undefined
  return isEquality && where.attribute.name === attribute.name ? where.value : undefined
}

/** Makes records that share no object, such as a date, which one holder could change for all. */
const copier = (table: Table, wire: Wire): (() => Row) => {
  const record = table.decode(wire)
  const isFlat = !Object.values(record).some(Predicate.isObjectKeyword)
  return isFlat ? () => table.protect({ ...record }) : () => table.decode(wire)
}

export interface List {
  readonly table: Table
  readonly where: Expression
  readonly scope: Partial<Scope>
  /** Selects the rows, in order. */
  readonly rows: string
  /** What else is loaded for them. The joins end by restoring the order. */
  readonly loads: Omit<Loads, "assign">
}

export interface WithParents {
  readonly text: string
  /** Takes the parents out of the statement's rows. Each record is given a copy of its own. */
  readonly split: (rows: ReadonlyArray<Wire>) => {
    readonly own: ReadonlyArray<Wire>
    readonly assign: (record: Record<string, unknown>, wire: Wire) => Row
  }
}

export const withParents = (statement: Statement, list: List, parents: ReadonlyArray<Joinable>): WithParents => {
  const { loads, scope, table, where } = list
  const targets = parents.map(({ legs, name }) => {
    const leg = bindLegs(legs, scope)[0]!
    const target = tableOf(leg.resource)
    const at = table.attributes.findIndex((attribute) => attribute.name === leg.from.name)
    const only = required(where, leg.from)
    return { name, leg, target, at, only, key: target.attributes.indexOf(target.key) }
  })
  // What the filter requires of a column need not be sent with each row.
  const known = targets.flatMap(({ at, leg, only }) =>
    only === undefined ? [] : { at, text: codecOf(leg.from).text(only) }
  )
  const ownColumns =
    table.columns(
      "t",
      known.map(({ at }) => at)
    ) + loads.columns
  const ownWidth = table.attributes.length + loads.width
  const width = Math.max(ownWidth, ...targets.map(({ target }) => target.attributes.length))
  // All rows have one width, and then a column that says which relationship a row is for.
  const pad = (columns: number, mark: string): string => `${", NULL::text".repeat(width - columns)}, ${mark}::text`
  const branches = targets.map(({ leg, only, target }, index) => {
    const alias = statement.alias()
    const keys =
      only === undefined
        ? `ANY(ARRAY(SELECT ${column(root, leg.from)} FROM rowan_rows t))`
        : statement.value(leg.from, only)
    const condition = `${column(alias, leg.to)} = ${keys}${restriction(statement, leg, alias)}`
    const columns = target.columns(alias.name) + pad(target.attributes.length, String(index))
    return ` UNION ALL SELECT ${columns} FROM ${target.name} ${alias.name} WHERE ${condition}`
  })
  const ownRows = `SELECT ${ownColumns}${pad(ownWidth, "NULL")} FROM rowan_rows t${loads.joins}`
  return {
    text: `WITH rowan_rows AS (${list.rows}) (${ownRows})${branches.join("")}`,
    split: (rows) => {
      const own: Array<Wire> = []
      const found = targets.map(() => new Map<string | null | undefined, () => Row>())
      for (const wire of rows) {
        const mark = wire[width]
        if (mark === null) own.push(wire)
        else {
          const { key, target } = targets[Number(mark)]!
          found[Number(mark)]!.set(wire[key], copier(target, wire))
        }
      }
      for (const { at, text } of known) for (const wire of own) (wire as Array<string | null>)[at] = text
      const assign = (record: Record<string, unknown>, wire: Wire): Row => {
        for (let index = 0; index < targets.length; index++) {
          const { at, name } = targets[index]!
          record[name] = found[index]!.get(wire[at])?.() ?? null
        }
        return record
      }
      return { own, assign }
    }
  }
}
