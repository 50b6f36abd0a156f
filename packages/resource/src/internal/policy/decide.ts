/** The pure core of authorization: policies and a caller give the condition that a record must meet. */
import type * as Definition from "../../Definition.ts"
import { isPlain } from "../define/freeze.ts"
import { bind } from "../filter/bind.ts"
import { and, constant, type Expression, no, not, or, yes } from "../filter/expression.ts"
import { same } from "../filter/values.ts"
import type { CompiledPolicy, CompiledRule } from "./compile.ts"

export interface Question extends Definition.Request {
  /** A generic action has no record for a check to look at. */
  readonly recordless: boolean
  /** What custom checks have answered so far. */
  readonly answers: ReadonlyMap<Definition.Check, Expression>
}

/** Deciding stops at a custom check that has not answered yet, so that none runs unless it matters. */
export type Pending = Extract<Definition.Check, { readonly kind: "custom" }>

export const isPending = (value: Expression | Pending): value is Pending => "kind" in value

/** Undefined when the answer hangs on a field that is null or missing. */
const fits = (actual: unknown, expected: unknown): boolean | undefined => {
  if (actual === null || actual === undefined) return undefined
  if (!isPlain(expected) && same(actual, expected)) return true
  const isAnyOf = Array.isArray(expected)
  if (!isAnyOf && !isPlain(expected)) return false
  const answers = isAnyOf
    ? expected.map((option) => fits(actual, option))
    : Object.entries(expected).map(([key, value]) => fits((actual as Definition.Row)[key], value))
  if (answers.includes(isAnyOf)) return isAnyOf
  return answers.includes(undefined) ? undefined : !isAnyOf
}

/**
 * The condition under which the rule counts for the caller: an allow that applies, or a forbid that does not. A check
 * that has no answer counts against the caller either way.
 */
export const favours = (
  { check, effect, expression, when }: CompiledRule,
  question: Question
): Expression | Pending => {
  const wanted = (effect === "allow") === when
  switch (check.kind) {
    case "always":
      return constant(wanted)
    case "actorPresent":
      return constant((question.actor !== undefined) === wanted)
    case "actorMatches":
      return constant(fits(question.actor, check.values) === wanted)
    default: {
      const condition = expression ?? question.answers.get(check)
      if (condition === undefined) return check as Pending
      return question.recordless && condition._tag !== "Const"
        ? no
        : bind(wanted ? condition : not(condition), question)
    }
  }
}

interface Term {
  readonly sufficient: boolean
  readonly condition: Expression
}

const ends = ({ condition, sufficient }: Term): boolean => condition === (sufficient ? yes : no)

const fold = (terms: ReadonlyArray<Term>, last: Expression): Expression =>
  terms.reduceRight((rest, { condition, sufficient }) => (sufficient ? or : and)([condition, rest]), last)

export const passes = (policy: CompiledPolicy, question: Question): Expression | Pending => {
  const terms: Array<Term> = []
  for (const rule of policy.rules) {
    const condition = favours(rule, question)
    if (isPending(condition)) return condition
    terms.push({ sufficient: rule.effect === "allow", condition })
    if (ends(terms.at(-1)!)) break
  }
  return fold(terms, no)
}

export const decide = (policies: ReadonlyArray<CompiledPolicy>, question: Question): Expression | Pending => {
  const terms: Array<Term> = []
  for (const policy of policies) {
    const condition = passes(policy, question)
    if (isPending(condition)) return condition
    terms.push({ sufficient: policy.bypass, condition })
    if (ends(terms.at(-1)!)) break
  }
  return fold(terms, constant(policies.some((policy) => !policy.bypass)))
}
