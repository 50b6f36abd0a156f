/** A create, update or destroy of one record. */
import { Effect, type Exit, Result } from "effect"
import type { Changeset } from "../../Changeset.ts"
import type { Row } from "../../Definition.ts"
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
  if (!(yield* persist(call, yield* prepare(call, [item], { each: alone, locked }), locked, outbox))) return false
  yield* announce(call.engine, outbox)
  return true
})

const write = Effect.fnUntraced(function* (call: Call, item: Item): Effect.fn.Return<Row, unknown> {
  const { engine, inTransaction, plan } = call
  // Inside the caller's transaction, a failed statement would spoil it unless there is a savepoint.
  if (plan.repeatable && plan.plansAhead && !inTransaction) {
    if (yield* attempt(call, item, false)) return item.result!
    reset(item)
  }
  yield* engine.sql.withTransaction(attempt(call, item, true))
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
