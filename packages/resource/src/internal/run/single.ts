/** A create, update or destroy of one record. */
import { Effect, type Exit, Result } from "effect"
import type { Changeset } from "../../Changeset.ts"
import type { Row } from "../../Definition.ts"
import { Invalid } from "../../Errors.ts"
import { taken } from "../store/blame.ts"
import { transact } from "../transact.ts"
import { type Call, toTarget } from "./call.ts"
import { announce, emptyOutbox } from "./committed.ts"
import { decodeInput } from "./input.ts"
import { alone, type Item, reset } from "./item.ts"
import { persist } from "./persist.ts"
import { type ActionPlan, invalid } from "./plan.ts"
import { prepare } from "./prepare.ts"
import { runAfter } from "./steps.ts"

const attempt = Effect.fnUntraced(function* (
  call: Call,
  item: Item,
  locked: boolean
): Effect.fn.Return<boolean, unknown> {
  const outbox = emptyOutbox()
  const ready = yield* prepare(call, [item], { each: alone, locked })
  // A transaction delivers at its commit. Taking a place now puts this write ahead of those that its hooks go on to make.
  if (locked) yield* announce(call.engine, outbox)
  if (!(yield* persist(call, ready, locked, outbox))) return false
  if (!locked) yield* announce(call.engine, outbox)
  return true
})

/** Upserts take turns among themselves, but any other insert can come between the look-up and the write. */
const wasOvertaken = ({ result, stored }: Item, error: unknown): boolean =>
  stored === undefined &&
  result === undefined &&
  error instanceof Invalid &&
  error.issues.some(({ message }) => message === taken)

const write = Effect.fnUntraced(function* (call: Call, item: Item): Effect.fn.Return<Row, unknown> {
  const { engine, inTransaction, plan } = call
  // A lone statement that is interrupted may commit unnoticed, and these hooks are promised the outcome.
  const isWatched = plan.hooks.afterCommit.length + plan.hooks.afterTransaction.length > 0
  // Inside the caller's transaction, a failed statement would spoil it unless there is a savepoint.
  if (plan.repeatable && plan.plansAhead && !inTransaction && !isWatched) {
    if (yield* attempt(call, item, false)) return item.result!
    reset(item)
  }
  const locked = transact(
    engine.sql,
    Effect.suspend(() => attempt(call, item, true))
  )
  yield* Effect.catchIf(
    locked,
    (error) => plan.retriesUpsert && wasOvertaken(item, error),
    () => {
      reset(item)
      return locked
    }
  )
  return item.result!
})

/** Runs the after-transaction hooks once `effect` has ended, unless it never got past the policies. */
export const withAfterTransaction = <A>(
  plan: ActionPlan,
  effect: Effect.Effect<A, unknown>,
  authorized: () => Changeset | undefined
): Effect.Effect<A, unknown> => {
  if (plan.hooks.afterTransaction.length === 0) return effect
  return Effect.onExit(effect, (exit: Exit.Exit<unknown, unknown>) => {
    const changeset = authorized()
    return changeset === undefined ? Effect.void : runAfter(plan.hooks.afterTransaction, exit, changeset)
  })
}

export const runSingle = (call: Call, target: unknown, given: unknown): Effect.Effect<Row, unknown> => {
  const { plan } = call
  const input = decodeInput(plan, given)
  if (Result.isFailure(input)) return Effect.fail(invalid(plan, input.failure))
  const item: Item = {
    index: 0,
    input: input.success,
    target: plan.action.kind === "create" ? undefined : toTarget(plan, target)
  }
  return withAfterTransaction(plan, write(call, item), () => item.judged && item.changeset)
}
