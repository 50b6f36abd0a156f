import type * as Definition from "../../Definition.ts"

/** What references are looked up in. */
export interface Scope {
  readonly actor: Definition.Row | undefined
  readonly arguments: Definition.Row
  readonly record: Definition.Row | undefined
}

/** A class, so that no JSON can pass for one. */
export class Reference {
  readonly scope: keyof Scope
  readonly path: ReadonlyArray<string>

  constructor(scope: keyof Scope, field: string | undefined) {
    this.scope = scope
    this.path = field === undefined ? [] : field.split(".")
  }

  toString(): string {
    return [this.scope, ...this.path].join(".")
  }
}

export const lookUp = ({ path, scope }: Reference, values: Partial<Scope>): unknown => {
  let value: unknown = values[scope]
  for (const key of path.length === 0 ? ["id"] : path) value = (value as Definition.Row | null | undefined)?.[key]
  return value
}

export type Operator =
  | "equals"
  | "in"
  | "isNull"
  | "greaterThan"
  | "greaterThanOrEqual"
  | "lessThan"
  | "lessThanOrEqual"
  | "contains"
  | "startsWith"
  | "endsWith"

/** One join, and what the joined rows must match. */
export interface Leg {
  readonly resource: Definition.Resource
  readonly from: Definition.Attribute
  readonly to: Definition.Attribute
  readonly where: Expression
  /** Only rows that the actor may read take part. */
  readonly restricted: boolean
}

/** An aggregate over the rows at the end of some joins. */
export interface Figure {
  readonly kind: Definition.Aggregate["kind"]
  readonly legs: ReadonlyArray<Leg>
  readonly of: Definition.Attribute | undefined
  /** Describes the result. */
  readonly result: Definition.Attribute
}

export interface Compare {
  readonly _tag: "Compare"
  readonly attribute: Definition.Attribute
  /** Set when the comparison is on an aggregate, which `attribute` then describes. */
  readonly figure?: Figure | undefined
  readonly operator: Operator
  readonly value: unknown
}

/** Logic is two-valued: a comparison with a null column is false, and `Not` makes that true. */
export type Expression =
  | { readonly _tag: "Const"; readonly value: boolean }
  | { readonly _tag: "And" | "Or"; readonly items: ReadonlyArray<Expression> }
  | { readonly _tag: "Not"; readonly item: Expression }
  | { readonly _tag: "Exists"; readonly legs: ReadonlyArray<Leg> }
  | Compare

export const yes: Expression = { _tag: "Const", value: true }
export const no: Expression = { _tag: "Const", value: false }

export const constant = (value: boolean): Expression => (value ? yes : no)

const junction =
  (_tag: "And" | "Or", neutral: Expression, decisive: Expression) =>
  (all: ReadonlyArray<Expression>): Expression => {
    if (all.includes(decisive)) return decisive
    const items = all.filter((item) => item !== neutral)
    return items.length > 1 ? { _tag, items } : (items[0] ?? neutral)
  }

export const and: (items: ReadonlyArray<Expression>) => Expression = junction("And", yes, no)
export const or: (items: ReadonlyArray<Expression>) => Expression = junction("Or", no, yes)

export const not = (item: Expression): Expression =>
  item._tag === "Const" ? constant(!item.value) : item._tag === "Not" ? item.item : { _tag: "Not", item }

export const exists = (legs: ReadonlyArray<Leg>): Expression =>
  legs.some((leg) => leg.where === no) ? no : { _tag: "Exists", legs }

export const compare = (attribute: Definition.Attribute, operator: Operator, value: unknown): Compare => ({
  _tag: "Compare",
  attribute,
  operator,
  value
})

/** The record's own attributes that the answer depends on. */
export const attributesOf = (expression: Expression): ReadonlyArray<Definition.Attribute> => {
  switch (expression._tag) {
    case "Const":
      return []
    case "Not":
      return attributesOf(expression.item)
    case "Exists":
      return [expression.legs[0]!.from]
    case "Compare":
      return [expression.figure?.legs[0]?.from ?? expression.attribute]
    default:
      return expression.items.flatMap(attributesOf)
  }
}
