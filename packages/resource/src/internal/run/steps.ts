/** The stages of the pipeline that need nothing but the changeset. */
import { Effect } from "effect"
import type { Changeset } from "../../Changeset.ts"
import type { Occasion } from "./call.ts"
import { LiveChangeset } from "./changeset.ts"
import type { Input } from "./input.ts"
import { type ActionPlan, invalid, type Planned } from "./plan.ts"
import { each } from "./work.ts"
import type { Row } from "../../Definition.ts"

type Step = Planned<{ readonly run: (changeset: Changeset) => unknown }>

export const runSteps = (steps: ReadonlyArray<Step>, changeset: Changeset): Effect.Effect<void, unknown> =>
  each(steps, (step) => (step.applies(changeset) ? step.run(changeset) : undefined))

/** Runs hooks that receive a result or an exit. */
export const runAfter = <A>(
  hooks: ReadonlyArray<Planned<{ readonly run: (value: A, changeset: Changeset) => unknown }>>,
  value: A,
  changeset: Changeset
): Effect.Effect<void, unknown> =>
  each(hooks, (hook) => (hook.applies(changeset) ? hook.run(value, changeset) : undefined))

/** A changeset with its defaults and declarative changes: what the policies judge. */
export const declare = (
  occasion: Occasion,
  input: Input,
  stored?: Row,
  given?: Row
): Effect.Effect<LiveChangeset, unknown> => {
  const changeset = new LiveChangeset(occasion, input, stored, given)
  return Effect.as(runSteps(occasion.plan.declared, changeset), changeset)
}

export const requireValid = (plan: ActionPlan, changeset: Changeset): Effect.Effect<void, unknown> =>
  changeset.issues.length === 0 ? Effect.void : Effect.fail(invalid(plan, changeset.issues))

/** Runs the changes and validations, and fails with all their issues. */
export const change = (plan: ActionPlan, changeset: LiveChangeset): Effect.Effect<void, unknown> =>
  Effect.flatMap(runSteps(plan.changes, changeset), () => {
    // A before-hook may yet supply what is missing.
    if (plan.hooks.beforeAction.length === 0) changeset.requireAll()
    return requireValid(plan, changeset)
  })
