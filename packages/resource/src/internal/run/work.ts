import { Effect } from "effect"

/** What a user's function returned, as an Effect. Its services are the caller's to provide, as its type said. */
export const settle = <A>(result: A | Effect.Effect<A, unknown, unknown>): Effect.Effect<A, unknown> => {
  if (Effect.isEffect(result)) return result as Effect.Effect<A, unknown>
  if (!(result instanceof Promise)) return Effect.succeed(result)
  result.catch(() => {})
  return Effect.die(new TypeError("A change, validation, hook or check returned a Promise. Wrap it in Effect.promise."))
}

/** Calls `run` for each item in turn. It stays synchronous until one of them returns something. */
export const each = <T>(items: ReadonlyArray<T>, run: (item: T) => unknown, from = 0): Effect.Effect<void, unknown> => {
  for (let index = from; index < items.length; index++) {
    const result = run(items[index]!)
    if (result !== undefined) return Effect.flatMap(settle(result), () => each(items, run, index + 1))
  }
  return Effect.void
}
