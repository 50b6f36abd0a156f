import {
  type Compare,
  constant,
  exists,
  type Expression,
  type Leg,
  lookUp,
  no,
  Reference,
  type Scope
} from "./expression.ts"
import { toKey } from "./operand.ts"
import { mapLeaves, referring } from "./rewrite.ts"

export const bindLegs = (legs: ReadonlyArray<Leg>, scope: Partial<Scope>, unknown = false): ReadonlyArray<Leg> =>
  legs.map((leg) => ({ ...leg, where: bind(leg.where, scope, unknown) }))

const bindCompare = (node: Compare, scope: Partial<Scope>, unknown: boolean): Expression => {
  const { attribute, figure, operator, value } = node
  // A figure over rows that a missing value should have picked is no answer either.
  if (figure?.legs.some((leg) => referring(leg.where).some((inner) => lookUp(inner.value, scope) == null))) {
    return constant(unknown)
  }
  const bound = figure === undefined ? node : { ...node, figure: { ...figure, legs: bindLegs(figure.legs, scope) } }
  if (!(value instanceof Reference)) return bound
  const found = lookUp(value, scope)
  const isList = Array.isArray(found) && !attribute.type.array && attribute.type.kind !== "json"
  if (isList && (operator === "in" || operator === "equals")) {
    const keys = found.map((item) => toKey(attribute, "equals", item)).filter((key) => key !== undefined)
    return keys.length === 0 ? no : { ...bound, operator: "in", value: keys }
  }
  const key = operator === "in" ? undefined : toKey(attribute, operator, found)
  return key === undefined ? constant(unknown) : { ...bound, value: key }
}

/**
 * Replaces references with their values. A comparison with a value that is null, missing or of the wrong type has no
 * answer: it becomes `unknown`, which flips under each `not`, so that it always counts against the row.
 */
export const bind = (expression: Expression, scope: Partial<Scope>, unknown = false): Expression =>
  mapLeaves(
    expression,
    (leaf, wanted) =>
      leaf._tag === "Exists" ? exists(bindLegs(leaf.legs, scope, !wanted)) : bindCompare(leaf, scope, !wanted),
    !unknown
  )
