/** For extensions: writes that commit together with an action's own, returned from a `beside` hook. */
import type { Effect } from "effect"
import type { Row } from "./Definition.ts"
import type { ActionError } from "./Errors.ts"
import { runWrites } from "./internal/run/beside.ts"
import type { Runtime } from "./internal/run/runtime.ts"
import type { AnyQueue, NewJob, Queue } from "./Jobs.ts"
import type { Any as AnyResource } from "./Resource.ts"

/** A write. Rows and jobs travel in the same statement as the action's own write. */
export type Write =
  | {
      readonly _tag: "Create"
      readonly resource: AnyResource
      readonly action: string
      readonly rows: ReadonlyArray<Row>
    }
  | { readonly _tag: "Enqueue"; readonly queue: AnyQueue; readonly jobs: ReadonlyArray<NewJob<unknown>> }
  | { readonly _tag: "Effect"; readonly effect: Effect.Effect<unknown, unknown, unknown> }

/**
 * Inserts rows into one of the extension's own resources. They get their defaults and must fit their columns. Of the
 * named create action only the `committed` hooks run: no policy, change or validation does.
 */
export const create = (resource: AnyResource, action: string, rows: ReadonlyArray<Row>): Write => ({
  _tag: "Create",
  resource,
  action,
  rows
})

/** Adds jobs to a queue that a transformer declared. */
export const enqueue = <A>(queue: Queue<A>, jobs: ReadonlyArray<NewJob<A>>): Write => ({ _tag: "Enqueue", queue, jobs })

/** Runs an effect in the action's transaction, once, after the other writes. It costs round trips of its own. */
export const effect = (run: Effect.Effect<unknown, unknown, unknown>): Write => ({ _tag: "Effect", effect: run })

/** Makes writes outside an action, all or none, as part of the current transaction if there is one. */
export const run: (writes: ReadonlyArray<Write>) => Effect.Effect<void, ActionError, Runtime> = runWrites
