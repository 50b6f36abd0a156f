/** Changes set attributes on the way to the write. List them on an action, or on the resource for several actions. */
import { BigDecimal, Effect } from "effect"
import type { Changeset } from "./Changeset.ts"
import type * as Definition from "./Definition.ts"
import { Conflict } from "./Errors.ts"
import type { Ref } from "./Filter.ts"
import { setValues, step } from "./internal/define/steps.ts"
import { same } from "./internal/filter/values.ts"
import { definitionOf } from "./internal/run/changeset.ts"
import type {
  ChangesetOf,
  ErrorOf,
  Field,
  Known,
  Outcome,
  ServicesOf,
  Step,
  StepOptions
} from "./internal/types/step.ts"

/** A change for records `R` and arguments `Args` that can fail with `E` and needs the services `S`. */
export type Change<R = unknown, Args = unknown, E = never, S = never, On extends string = never> = Step<
  R,
  Args,
  E,
  S,
  On
>

/** Values for attributes: constants, `Filter.actor(...)` or `Filter.arg(...)`. */
export type Values<R> = { readonly [K in keyof R]?: R[K] | Ref }

/** Sets attributes. It runs before the policies, which see the result on a create. */
export const set = <R, Args, const On extends string = never>(
  values: NoInfer<Values<Known<R>>>,
  options?: StepOptions<R, Args, On>
): Change<R, Args, never, never, NoInfer<On>> => step(setValues(values), options, { given: { set: values } })

/** Points a `belongsTo` relationship at the actor. It runs before the policies. */
export const relateActor = <R, Args, const On extends string = never>(
  relationship: string,
  options?: StepOptions<R, Args, On>
): Change<R, Args, never, never, NoInfer<On>> =>
  step(
    {
      phase: "declare",
      name: "relateActor",
      details: { relationship },
      repeatable: true,
      run: (changeset) => {
        const { attribute = "", hops, optional } = definitionOf(changeset).relationships[relationship] ?? {}
        const id = changeset.actor?.[hops?.[0]?.to ?? "id"]
        if (id != null) changeset.set({ [attribute]: id })
        else if (optional !== true) changeset.addIssue(attribute, "needs an actor")
      }
    },
    options,
    { given: { relationship } }
  )

const add = (value: unknown, by: unknown): unknown => {
  const isWhole = typeof by === "bigint" || Number.isInteger(by)
  if (typeof value === "bigint") return isWhole ? value + BigInt(by as number) : Number.NaN
  if (!BigDecimal.isBigDecimal(value)) return Number(value) + Number(by)
  if (BigDecimal.isBigDecimal(by)) return BigDecimal.sum(value, by)
  if (isWhole) return BigDecimal.sum(value, BigDecimal.fromBigInt(BigInt(by as number)))
  return Number.isFinite(by) ? BigDecimal.sum(value, BigDecimal.fromNumberUnsafe(by as number)) : Number.NaN
}

/** Adds to a numeric attribute, `by` 1 unless given a number or an argument's name. No concurrent addition is lost. */
export const increment = <R, Args, const On extends string = never>(
  attribute: NoInfer<Field<R, {}>>,
  options?: StepOptions<R, Args, On> & { readonly by?: number | NoInfer<keyof Known<Args> & string> }
): Change<R, Args, never, never, NoInfer<On>> => {
  const by = options?.by ?? 1
  return step(
    {
      phase: "change",
      name: "increment",
      details: { attribute, by },
      reads: typeof by === "string" ? [by] : [],
      writes: [attribute],
      repeatable: true,
      run: (changeset) => {
        const { kind } = definitionOf(changeset).attributes[attribute]!.type
        const zero = kind === "bigint" ? 0n : kind === "decimal" ? BigDecimal.fromBigInt(0n) : 0
        const amount = typeof by === "string" ? (changeset.arguments[by] ?? 0) : by
        changeset.set({ [attribute]: add(changeset.record[attribute] ?? zero, amount) })
      }
    },
    options,
    { given: { attribute }, takes: ["by"] }
  )
}

const checkVersion = (changeset: Changeset, attribute: string): Definition.Work => {
  const { stored } = changeset
  if (stored === undefined) return
  const expected = changeset.arguments[attribute] ?? changeset.given?.[attribute]
  if (expected === undefined) return changeset.addIssue(attribute, "is needed: pass the record, not only its id")
  if (same(expected, stored[attribute])) return changeset.set({ [attribute]: add(expected, 1) })
  const { name, primaryKey } = definitionOf(changeset)
  return Effect.fail(new Conflict({ resource: name, action: changeset.action, id: String(stored[primaryKey]) }))
}

/**
 * Fails with `Conflict` unless the caller saw the stored version, then counts the version up. The caller's version is
 * the argument of that name if the action has one, and otherwise that of the record passed in.
 */
export const optimisticLock = <R, Args, const On extends string = never>(
  attribute: NoInfer<Field<R, {}>>,
  options?: StepOptions<R, Args, On>
): Change<R, Args, never, never, NoInfer<On>> =>
  step(
    {
      phase: "change",
      name: "optimisticLock",
      details: { attribute },
      writes: [attribute],
      repeatable: true,
      run: (changeset) => checkVersion(changeset, attribute)
    },
    options,
    { given: { attribute } }
  )

/** Your own change: a function that calls `changeset.set`, at once or in an Effect. It runs once, under the row lock. */
export const custom = <R, Args, Out extends Outcome, const On extends string = never>(
  run: (changeset: ChangesetOf<R, Args>) => Out,
  options?: StepOptions<R, Args, On> & { readonly name?: string }
): Change<R, Args, ErrorOf<Out>, ServicesOf<Out>, NoInfer<On>> =>
  step({ phase: "change", name: options?.name ?? "custom", run: run as Definition.Change["run"] }, options, {
    given: { run },
    takes: ["name"]
  })
