/** Walks over expressions. */
import type * as Definition from "../../Definition.ts"
import { and, type Compare, constant, exists, type Expression, type Leg, not, or, Reference } from "./expression.ts"

type Leaf = Extract<Expression, { readonly _tag: "Compare" | "Exists" }>

/** Replaces each comparison and join. `wanted` is the answer of that leaf which helps the whole to be true. */
export const mapLeaves = (
  expression: Expression,
  f: (leaf: Leaf, wanted: boolean) => Expression,
  wanted = true
): Expression => {
  switch (expression._tag) {
    case "Const":
      return expression
    case "Not":
      return not(mapLeaves(expression.item, f, !wanted))
    case "Compare":
    case "Exists":
      return f(expression, wanted)
    default:
      return (expression._tag === "And" ? and : or)(expression.items.map((item) => mapLeaves(item, f, wanted)))
  }
}

const legsIn = (leaf: Leaf): ReadonlyArray<Leg> => (leaf._tag === "Exists" ? leaf.legs : (leaf.figure?.legs ?? []))

/** The comparisons with a reference, at any depth. */
export const referring = (expression: Expression): ReadonlyArray<Compare & { readonly value: Reference }> => {
  const found: Array<Compare & { readonly value: Reference }> = []
  mapLeaves(expression, (leaf) => {
    if (leaf._tag === "Compare" && leaf.value instanceof Reference) found.push({ ...leaf, value: leaf.value })
    for (const leg of legsIn(leaf)) found.push(...referring(leg.where))
    return leaf
  })
  return found
}

/** The expression as it would be if the attributes that are still open got the values that suit it best. */
export const atBest = (expression: Expression, isOpen: (attribute: Definition.Attribute) => boolean): Expression =>
  mapLeaves(expression, (leaf, wanted) =>
    isOpen(legsIn(leaf)[0]?.from ?? (leaf as Compare).attribute) ? constant(wanted) : leaf
  )

/** Writes what may be read of each joined resource into the joins, so that the expression stands on its own. */
export const confine = (expression: Expression, visibility: ReadonlyMap<string, Expression>): Expression =>
  mapLeaves(expression, (leaf) => {
    const legs = legsIn(leaf).map((leg) => {
      const where = and([confine(leg.where, visibility), visibility.get(leg.resource.name)!])
      return { ...leg, where, restricted: false }
    })
    if (leaf._tag === "Exists") return exists(legs)
    return leaf.figure === undefined ? leaf : { ...leaf, figure: { ...leaf.figure, legs } }
  })
