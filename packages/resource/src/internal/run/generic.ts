/** Actions that write no row of their own: generic ones, and reads that have steps. */
import { Effect, Result } from "effect"
import { yes } from "../filter/expression.ts"
import { requirement } from "../policy/authorize.ts"
import { transact } from "../transact.ts"
import type { Call } from "./call.ts"
import { LiveChangeset } from "./changeset.ts"
import { announce, emptyOutbox } from "./committed.ts"
import { decodeInput, type Input } from "./input.ts"
import { forbidden, invalid } from "./plan.ts"
import { withAfterTransaction } from "./single.ts"
import { change, requireValid, runAfter, runSteps } from "./steps.ts"
import { settle } from "./work.ts"

/** Runs an authorized action's validations and hooks around its work. */
export const aroundHooks = <A>(
  call: Call,
  input: Input,
  work: Effect.Effect<A, unknown>,
  transactional: boolean
): Effect.Effect<A, unknown> => {
  const { engine, plan } = call
  const changeset = new LiveChangeset(call, input)
  const all = Effect.gen(function* () {
    yield* change(plan, changeset)
    yield* runSteps(plan.hooks.beforeAction, changeset)
    yield* requireValid(plan, changeset)
    const result = yield* work
    yield* runAfter(plan.hooks.afterAction, result, changeset)
    yield* announce(engine, { ...emptyOutbox(), results: [{ plan, result, changeset }] })
    return result
  })
  return withAfterTransaction(plan, transactional ? transact(engine.sql, all) : all, () => changeset)
}

export const runGeneric = Effect.fnUntraced(function* (call: Call, given: unknown): Effect.fn.Return<unknown, unknown> {
  const { caller, engine, plan } = call
  const input = decodeInput(plan, given)
  if (Result.isFailure(input)) return yield* invalid(plan, input.failure)
  const args = input.success.arguments
  if ((yield* requirement(engine, plan, caller, args)) !== yes) return yield* forbidden(plan)
  const work = Effect.suspend(() => settle(plan.action.run!(args, { actor: caller.actor })))
  return yield* aroundHooks(call, input.success, work, plan.action.transaction !== false)
})
