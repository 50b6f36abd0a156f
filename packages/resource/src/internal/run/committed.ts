/** What waits for the outermost commit. */
import { Effect, Queue } from "effect"
import type { Changeset } from "../../Changeset.ts"
import type { Row, Written } from "../../Definition.ts"
import type { Call } from "./call.ts"
import type { Item } from "./item.ts"
import type { ActionPlan } from "./plan.ts"
import type { Engine } from "./runtime.ts"
import { settle } from "./work.ts"

export interface Outbox {
  readonly writes: Map<ActionPlan, Array<Written>>
  readonly queues: Set<string>
  /** Calls whose action has after-commit hooks. */
  readonly results: Array<{ readonly plan: ActionPlan; readonly result: unknown; readonly changeset: Changeset }>
}

export const emptyOutbox = (): Outbox => ({ writes: new Map(), queues: new Set(), results: [] })

export const append = <K, A>(groups: Map<K, Array<A>>, key: K, values: ReadonlyArray<A>): void => {
  if (values.length === 0) return
  const group = groups.get(key) ?? []
  for (const value of values) group.push(value)
  groups.set(key, group)
}

/** Adds what a savepoint wrote, once it is released. */
export const merge = (into: Outbox, from: Outbox): void => {
  for (const [plan, writes] of from.writes) append(into.writes, plan, writes)
  for (const queue of from.queues) into.queues.add(queue)
  for (const result of from.results) into.results.push(result)
}

export const writtenOf = ({ caller, plan }: Call, { stored }: Item, record: Row): Written => ({
  resource: plan.resource.name,
  action: plan.action.name,
  kind: plan.action.kind === "destroy" ? "destroy" : stored === undefined ? "create" : "update",
  actor: caller.actor,
  previous: stored?.record,
  record,
  deleted: plan.deletes
})

/** The write stands whatever happens here, so a failure is logged and stops neither the caller nor other hooks. */
const shielded = (plan: ActionPlan, name: string, run: () => unknown): Effect.Effect<void> =>
  Effect.catchCause(Effect.suspend(() => settle(run())) as Effect.Effect<void>, (cause) =>
    Effect.logError(`Hook "${name}" of ${plan.resource.name}.${plan.action.name} failed after the commit`, cause)
  )

const deliver = Effect.fnUntraced(function* (engine: Engine, outbox: Outbox): Effect.fn.Return<void> {
  for (const queue of outbox.queues) yield* engine.jobs.wake(queue)
  for (const [plan, writes] of outbox.writes) {
    for (const subscriber of engine.subscribers.get(plan.resource.name) ?? []) Queue.offerAllUnsafe(subscriber, writes)
    for (const hook of plan.hooks.committed) yield* shielded(plan, hook.name, () => hook.run(writes))
  }
  for (const { changeset, plan, result } of outbox.results) {
    for (const hook of plan.hooks.afterCommit) {
      yield* shielded(plan, hook.name, () => (hook.applies(changeset) ? hook.run(result, changeset) : undefined))
    }
  }
})

/** Delivers the outbox after the outermost commit, which outside a transaction is now. */
export const announce = (engine: Engine, outbox: Outbox): Effect.Effect<void> =>
  engine.sql.afterCommit(deliver(engine, outbox))
