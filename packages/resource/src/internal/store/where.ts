import type { Attribute } from "../../Definition.ts"
import { and, type Compare, type Expression, type Figure, type Leg, no, yes } from "../filter/expression.ts"
import { comparable } from "../filter/values.ts"
import { memoize } from "../memoize.ts"
import { arrayText, mayNotCast, scalarOf } from "./codec.ts"
import { compared, quote } from "./names.ts"
import { type Alias, column, type Statement } from "./statement.ts"

const symbols = { greaterThan: ">", greaterThanOrEqual: ">=", lessThan: "<", lessThanOrEqual: "<=" }

/** What a join asks of the row under `alias` besides its key: nothing, or ` AND …`. */
export const restriction = (statement: Statement, { resource, restricted, where }: Leg, alias: Alias): string => {
  const condition = restricted ? and([where, statement.visibility?.get(resource.name) ?? no]) : where
  return condition === yes ? "" : ` AND ${toSql(statement, condition, alias)}`
}

/** The condition that a row at the end of the joins, under `alias`, belongs to the row under `parent`. */
export const belongs = (statement: Statement, legs: ReadonlyArray<Leg>, parent: Alias, alias: Alias): string => {
  const leg = legs.at(-1)!
  const { from, to } = leg
  const previous = legs.length > 1 ? statement.alias() : parent
  const link =
    previous === parent
      ? `= ${column(parent, from)}${to.type.kind === "text" && from.type.kind !== "text" ? "::text" : ""}`
      : `IN (SELECT ${column(previous, from)} ${joined(statement, legs.slice(0, -1), parent, previous)})`
  return `${column(alias, to)} ${link}${restriction(statement, leg, alias)}`
}

/** `FROM … WHERE …` for those rows. */
export const joined = (statement: Statement, legs: ReadonlyArray<Leg>, parent: Alias, alias: Alias): string =>
  `FROM ${quote(legs.at(-1)!.resource.table)} ${alias.name} WHERE ${belongs(statement, legs, parent, alias)}`

export const aggregated = (kind: "sum" | "min" | "max", of: Attribute, alias: Alias): string =>
  kind === "sum" ? `coalesce(sum(${column(alias, of)}), 0)` : `${kind}(${column(alias, of)})`

export const figureSql = (statement: Statement, { kind, legs, of }: Figure, parent: Alias): string => {
  const alias = statement.alias()
  const source = joined(statement, legs, parent, alias)
  if (kind === "exists") return `(EXISTS (SELECT ${source}))`
  return `(SELECT ${kind === "count" ? "count(*)" : aggregated(kind, of!, alias)} ${source})`
}

const asText = memoize((attribute: Attribute): Attribute => ({
  ...attribute,
  type: { ...attribute.type, sql: attribute.type.array ? "text[]" : "text" }
}))

const compareSql = (statement: Statement, node: Compare, alias: Alias): string => {
  const { figure, operator, value } = node
  const stored = figure === undefined ? column(alias, node.attribute) : figureSql(statement, figure, alias)
  if (operator === "isNull") return `${stored} IS NULL`
  // A value that the column's type may refuse is compared as text, where it simply matches nothing.
  const attribute = mayNotCast(node.attribute, value) ? asText(node.attribute) : node.attribute
  const raw = attribute === node.attribute ? stored : `${stored}::${attribute.type.sql}`
  statement.sensitive ||= attribute.sensitive
  const { array, kind } = attribute.type
  const left = compared(attribute, raw)
  const element = scalarOf(attribute)
  const fold = (item: unknown): unknown => (attribute.caseInsensitive ? comparable(attribute, item) : item)
  const text = (): string => statement.text(element.text(fold(value)))
  switch (operator) {
    case "equals":
      return `${left}${kind === "json" ? "::jsonb" : ""} = ${statement.value(attribute, fold(value))}`
    case "in":
      return `${left} = ANY(${statement.text(arrayText(element, (value as ReadonlyArray<unknown>).map(fold)))}::${element.cast}[])`
    case "contains":
      return array ? `${left} @> ARRAY[${text()}::${element.cast}]` : `strpos(${left}::text, ${text()}) > 0`
    case "startsWith":
      return `starts_with(${left}::text, ${text()})`
    case "endsWith":
      return `starts_with(reverse(${left}::text), reverse(${text()}))`
    default:
      return kind === "text"
        ? `${left}::text COLLATE "C" ${symbols[operator]} ${text()}`
        : `${left} ${symbols[operator]} ${statement.value(attribute, value)}`
  }
}

/** A bound expression as an SQL condition. Where SQL would say null, the expression means false. */
export const toSql = (statement: Statement, expression: Expression, alias: Alias): string => {
  switch (expression._tag) {
    case "Const":
      return String(expression.value)
    case "Compare":
      return compareSql(statement, expression, alias)
    case "Exists":
      return `EXISTS (SELECT ${joined(statement, expression.legs, alias, statement.alias())})`
    case "Not": {
      const { item } = expression
      const inner = toSql(statement, item, alias)
      // The planner can use an index or an anti-join for NOT, but not for IS NOT TRUE.
      const isTotal = item._tag === "Exists" || (item._tag === "Compare" && item.operator === "isNull")
      return isTotal ? `NOT (${inner})` : `(${inner}) IS NOT TRUE`
    }
    default:
      return `(${expression.items.map((item) => toSql(statement, item, alias)).join(expression._tag === "And" ? " AND " : " OR ")})`
  }
}
