/**
 * Validations judge the record as it will be stored, and the action's arguments. All their issues come in one `Invalid`.
 * `compare`, `match`, `length` and `oneOf` let null pass: use `present` to refuse it.
 */
import { Effect } from "effect"
import type { Changeset } from "./Changeset.ts"
import type * as Definition from "./Definition.ts"
import { step } from "./internal/define/steps.ts"
import { comparable, order, ordered, same, show } from "./internal/filter/values.ts"
import { definitionOf } from "./internal/run/changeset.ts"
import type { ChangesetOf, ErrorOf, Field, ServicesOf, Step, StepOptions, Values } from "./internal/types/step.ts"

/** A validation for records `R` and arguments `Args` that can fail with `E` and needs the services `S`. */
export type Validation<R = unknown, Args = unknown, E = never, S = never, On extends string = never> = Step<
  R,
  Args,
  E,
  S,
  On
>

/** The options of every validation. */
export interface Options<R, Args, On extends string> extends StepOptions<R, Args, On> {
  /** Replaces the default message. */
  readonly message?: string
}

/** Limits for `compare`: values, or `{ field }` to compare with another attribute or argument. */
export type Bounds<A, F extends string> = {
  readonly [K in keyof typeof ordered]?: NonNullable<A> | { readonly field: F }
}

type Plain<R, Args, On extends string> = Validation<R, Args, never, never, NoInfer<On>>

type ValueOf<R, Args, F> = NoInfer<Values<R, Args>[F & keyof Values<R, Args>]>

const valueOf = (changeset: Changeset, field: string): unknown =>
  Object.hasOwn(changeset.arguments, field) ? changeset.arguments[field] : changeset.record[field]

const matches = (changeset: Changeset, field: string, a: unknown, b: unknown): boolean => {
  const attribute = definitionOf(changeset).attributes[field]
  return attribute === undefined ? same(a ?? null, b) : same(comparable(attribute, a), comparable(attribute, b))
}

/** The default messages quote the rule, unless the field is sensitive. */
const quote = (changeset: Changeset, field: string, value: unknown): string => {
  const { actions, attributes } = definitionOf(changeset)
  const declared = actions[changeset.action]?.arguments[field] ?? attributes[field]
  return declared?.sensitive === true ? "the given value" : show(value)
}

const rule = <V>(
  name: string,
  [field, ...others]: readonly [string, ...Array<string>],
  details: Definition.Row,
  options: (object & { readonly message?: string }) | undefined,
  problem: (value: unknown, changeset: Changeset) => string | false | undefined
): V =>
  step(
    {
      phase: "change",
      name,
      details: { field, ...details },
      reads: [field, ...others],
      writes: [],
      repeatable: true,
      run: (changeset) => {
        const message = problem(valueOf(changeset, field), changeset)
        if (typeof message === "string") changeset.addIssue(field, options?.message ?? message)
      }
    },
    options,
    { given: { field, ...details }, takes: ["message"] }
  )

const isBlank = (value: unknown): boolean => value == null || value === ""

/** The field is neither null nor empty text. */
export const present = <R, Args, const On extends string = never>(
  field: NoInfer<Field<R, Args>>,
  options?: Options<R, Args, On>
): Plain<R, Args, On> => rule("present", [field], {}, options, (value) => isBlank(value) && "must be present")

/** The field is null or empty text. */
export const absent = <R, Args, const On extends string = never>(
  field: NoInfer<Field<R, Args>>,
  options?: Options<R, Args, On>
): Plain<R, Args, On> => rule("absent", [field], {}, options, (value) => !isBlank(value) && "must be absent")

/** The field has this value. */
export const equals = <R, Args, F extends Field<R, Args>, const On extends string = never>(
  field: F,
  expected: ValueOf<R, Args, F>,
  options?: Options<R, Args, On>
): Plain<R, Args, On> =>
  rule("equals", [field], { value: expected }, options, (value, changeset) => {
    return !matches(changeset, field, value, expected) && `must be ${quote(changeset, field, expected)}`
  })

/** The field does not have this value. */
export const notEquals = <R, Args, F extends Field<R, Args>, const On extends string = never>(
  field: F,
  refused: ValueOf<R, Args, F>,
  options?: Options<R, Args, On>
): Plain<R, Args, On> =>
  rule("notEquals", [field], { value: refused }, options, (value, changeset) => {
    return matches(changeset, field, value, refused) && `must not be ${quote(changeset, field, refused)}`
  })

/** The field has one of these values. */
export const oneOf = <R, Args, F extends Field<R, Args>, const On extends string = never>(
  field: F,
  values: ReadonlyArray<ValueOf<R, Args, F>>,
  options?: Options<R, Args, On>
): Plain<R, Args, On> =>
  rule("oneOf", [field], { values }, options, (value, changeset) => {
    if (value == null || values.some((allowed) => matches(changeset, field, value, allowed))) return false
    return `must be one of ${values.map((allowed) => quote(changeset, field, allowed)).join(", ")}`
  })

const words: Readonly<Record<keyof typeof ordered, string>> = {
  greaterThan: "greater than",
  greaterThanOrEqual: "at least",
  lessThan: "less than",
  lessThanOrEqual: "at most"
}

const fieldIn = (bound: unknown): string | undefined => (bound as { readonly field?: string } | null)?.field

/** A number, decimal, date or text lies within bounds. */
export const compare = <R, Args, F extends Field<R, Args>, const On extends string = never>(
  field: F,
  bounds: Bounds<ValueOf<R, Args, F>, NoInfer<Field<R, Args>>>,
  options?: Options<R, Args, On>
): Plain<R, Args, On> => {
  const entries = Object.entries(bounds ?? {}) as Array<[keyof typeof ordered, unknown]>
  const others = entries.flatMap(([, bound]) => fieldIn(bound) ?? [])
  return rule("compare", [field, ...others], { bounds }, options, (value, changeset) => {
    for (const [operator, bound] of entries) {
      const other = fieldIn(bound)
      const limit = other === undefined ? bound : valueOf(changeset, other)
      if (value == null || limit == null || ordered[operator](order(value, limit))) continue
      return `must be ${words[operator]} ${other ?? quote(changeset, field, limit)}`
    }
    return false
  })
}

/** The text matches a pattern. */
export const match = <R, Args, const On extends string = never>(
  field: NoInfer<Field<R, Args>>,
  pattern: RegExp,
  options?: Options<R, Args, On>
): Plain<R, Args, On> =>
  // `search` ignores `lastIndex`, so a global pattern answers the same each time.
  rule("match", [field], { pattern }, options, (value) => {
    return typeof value === "string" && value.search(pattern) < 0 && `must match ${String(pattern)}`
  })

/** A text has so many code points, or an array so many elements. */
export const length = <R, Args, const On extends string = never>(
  field: NoInfer<Field<R, Args>>,
  limits: { readonly min?: number; readonly max?: number; readonly exactly?: number },
  options?: Options<R, Args, On>
): Plain<R, Args, On> =>
  rule("length", [field], { limits }, options, (value) => {
    if (typeof value !== "string" && !Array.isArray(value)) return false
    const size = Array.from<unknown>(value).length
    const { exactly = size, max = size, min = size } = limits
    if (size !== exactly) return `must have a length of exactly ${exactly}`
    return size < min ? `must have a length of at least ${min}` : size > max && `must have a length of at most ${max}`
  })

/** The second field repeats the first, as a password's confirmation does. The issue is on the second. */
export const confirm = <R, Args, const On extends string = never>(
  field: NoInfer<Field<R, Args>>,
  confirmation: NoInfer<Field<R, Args>>,
  options?: Options<R, Args, On>
): Plain<R, Args, On> =>
  rule("confirm", [confirmation, field], { confirms: field }, options, (value, changeset) => {
    const isArgument = Object.hasOwn(changeset.arguments, field)
    if (value == null && !isArgument && !changeset.changed(field)) return false
    return !matches(changeset, field, value, valueOf(changeset, field) ?? null) && `must match ${field}`
  })

/** What a custom validation answers: true or nothing to pass, false or a message to refuse. */
export type Verdict = boolean | string | void

/** Your own validation, pure or an Effect. Its issue is on `field`, or on the whole record if none is given. */
export const custom = <
  R,
  Args,
  Out extends Verdict | Effect.Effect<Verdict, unknown, unknown>,
  const On extends string = never
>(
  validate: (changeset: ChangesetOf<R, Args>) => Out,
  options?: Options<R, Args, On> & { readonly field?: NoInfer<Field<R, Args>>; readonly name?: string }
): Validation<R, Args, ErrorOf<Out>, ServicesOf<Out>, NoInfer<On>> => {
  const path = options?.field === undefined ? [] : [options.field]
  const run = (changeset: Changeset): Definition.Work => {
    const judge = (verdict: unknown): void => {
      if (verdict === false) changeset.addIssue(path, options?.message ?? "is not valid")
      else if (typeof verdict === "string") changeset.addIssue(path, options?.message ?? verdict)
    }
    const answer: unknown = validate(changeset as ChangesetOf<R, Args>)
    if (answer instanceof Promise) return answer as unknown as void
    return Effect.isEffect(answer) ? Effect.map(answer, judge) : judge(answer)
  }
  return step({ phase: "change", name: options?.name ?? "validate", reads: path, writes: [], run }, options, {
    given: { run: validate },
    takes: ["message", "field", "name"]
  })
}
