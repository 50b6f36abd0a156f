import { Effect } from "effect"
import type { Asking } from "../table/decide.ts"

/** What a guard or a callback returned, as an Effect. */
export const settle = (result: unknown): Effect.Effect<unknown, unknown, unknown> => {
  if (Effect.isEffect(result)) return result
  if (!(result instanceof Promise)) return Effect.succeed(result)
  result.catch(() => {})
  return Effect.die(new TypeError("A guard or a callback returned a Promise. Wrap it in Effect.promise."))
}

/** Runs the guards that a decision asks for. */
export const answer = <A>(asking: Asking<A>, last = false): Effect.Effect<A, unknown, unknown> => {
  const next = asking.next(last)
  if (next.done === true) return Effect.succeed(next.value)
  return Effect.flatMap(settle(next.value), (value) => answer(asking, Boolean(value)))
}
