/** Hooks run your code at fixed points of an action. None runs for a caller whom the policies refuse. */
import type { Exit } from "effect"
import type * as Definition from "./Definition.ts"
import { step } from "./internal/define/steps.ts"
import type { ChangesetOf, ErrorOf, Outcome, ServicesOf, Step, StepOptions } from "./internal/types/step.ts"

/** A hook for records `R` and arguments `Args` that can fail with `E` and needs the services `S`. */
export type Hook<R = unknown, Args = unknown, E = never, S = never, On extends string = never> = Step<R, Args, E, S, On>

type Options<R, Args, On extends string> = StepOptions<R, Args, On> & { readonly name?: string }

const hook = <H>(phase: Definition.Hook["phase"], run: unknown, options: { readonly name?: string } | undefined): H =>
  step({ phase, name: options?.name ?? phase, run } as Definition.Hook, options, { given: { run }, takes: ["name"] })

/** Runs in the transaction, after the validations have passed and before the write. It may change the record. */
export const beforeAction = <R, Args, Out extends Outcome, const On extends string = never>(
  run: (changeset: ChangesetOf<R, Args>) => Out,
  options?: Options<R, Args, On>
): Hook<R, Args, ErrorOf<Out>, ServicesOf<Out>, NoInfer<On>> => hook("beforeAction", run, options)

/** Runs in the transaction, after the write. If it fails, nothing is kept. */
export const afterAction = <R, Args, Out extends Outcome, const On extends string = never>(
  run: (result: R, changeset: ChangesetOf<R, Args>) => Out,
  options?: Options<R, Args, On>
): Hook<R, Args, ErrorOf<Out>, ServicesOf<Out>, NoInfer<On>> => hook("afterAction", run, options)

/** Runs once the outermost transaction has committed, and never after a rollback. A failure is only logged. */
export const afterCommit = <R, Args, Out extends Outcome, const On extends string = never>(
  run: (result: R, changeset: ChangesetOf<R, Args>) => Out,
  options?: Options<R, Args, On>
): Hook<R, Args, never, ServicesOf<Out>, NoInfer<On>> => hook("afterCommit", run, options)

/**
 * Runs when the action's transaction or savepoint has ended, with its success or failure, and may run other actions.
 * The caller still gets the action's own result, unless the hook fails too.
 */
export const afterTransaction = <R, Args, Out extends Outcome, const On extends string = never>(
  run: (exit: Exit.Exit<R, unknown>, changeset: ChangesetOf<R, Args>) => Out,
  options?: Options<R, Args, On>
): Hook<R, Args, ErrorOf<Out>, ServicesOf<Out>, NoInfer<On>> => hook("afterTransaction", run, options)
