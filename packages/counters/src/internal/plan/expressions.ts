/** Questions about parsed filters. */
import { type Definition, Filter } from "@rowanjs/resource"

type Expression = Filter.Expression

export type Leg = Extract<Expression, { readonly _tag: "Exists" }>["legs"][number]

export type Figure = NonNullable<Extract<Expression, { readonly _tag: "Compare" }>["figure"]>

const Reference = Filter.actor().constructor

export const isRef = (value: unknown): value is Filter.Ref => value instanceof Reference

/** The references in a filter as the user wrote it. */
export const refsIn = (value: unknown): ReadonlyArray<Filter.Ref> => {
  if (isRef(value)) return [value]
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(refsIn) : []
}

/** `{ a: { b: condition } }` for the path `a.b`. */
export const nested = (path: ReadonlyArray<string>, condition: unknown): Definition.Row =>
  path.reduceRight((inner, name) => ({ [name]: inner }), condition) as Definition.Row

/** The conditions that must all hold. */
export const conjuncts = (expression: Expression): ReadonlyArray<Expression> =>
  expression._tag === "And" ? expression.items.flatMap(conjuncts) : [expression]

type Leaf = Extract<Expression, { readonly _tag: "Compare" | "Exists" }>

/** The comparisons and joins on the row itself. */
export const leaves = (expression: Expression): ReadonlyArray<Leaf> => {
  switch (expression._tag) {
    case "Const":
      return []
    case "Not":
      return leaves(expression.item)
    case "Compare":
    case "Exists":
      return [expression]
    default:
      return expression.items.flatMap(leaves)
  }
}

export const ownAttributes = (expression: Expression): ReadonlyArray<string> =>
  leaves(expression).map((leaf) =>
    leaf._tag === "Exists" ? leaf.legs[0]!.from.name : (leaf.figure?.legs[0]!.from ?? leaf.attribute).name
  )

/** A condition on the row alone that holds whenever the expression can, for any recipient and any related rows. */
export const loosen = (expression: Expression, unknown = true): Expression => {
  switch (expression._tag) {
    case "Const":
      return expression
    case "Not":
      return { _tag: "Not", item: loosen(expression.item, !unknown) }
    case "Exists":
      return { _tag: "Const", value: unknown }
    case "Compare":
      return expression.figure === undefined && !isRef(expression.value)
        ? expression
        : { _tag: "Const", value: unknown }
    default:
      return { _tag: expression._tag, items: expression.items.map((item) => loosen(item, unknown)) }
  }
}
