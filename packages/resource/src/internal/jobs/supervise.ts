import { Effect } from "effect"
import type { AnyQueue } from "../../Jobs.ts"
import { pause } from "../realTime.ts"
import type { Store } from "./store.ts"

const maintainMillis = 60_000

/** Takes back the jobs of dead workers, within a quarter of the shortest lease, and does pg-boss's upkeep. */
export const supervise = (
  store: Store,
  queues: ReadonlyArray<AnyQueue>,
  onExpired: Effect.Effect<void>
): Effect.Effect<never> => {
  const tickMillis = Math.min(5_000, ...queues.map((queue) => queue.leaseSeconds * 250))
  let maintainedAt = Date.now()
  let failing = false
  return Effect.gen(function* () {
    yield* pause(tickMillis)
    if (yield* store.expireLeases) yield* onExpired
    if (Date.now() - maintainedAt > maintainMillis) {
      maintainedAt = Date.now()
      yield* store.maintain
    }
    failing = false
  }).pipe(
    Effect.catchCause((cause) => {
      const known = failing
      failing = true
      return known ? Effect.void : Effect.logWarning("Cannot check job leases; retrying", cause)
    }),
    Effect.forever,
    Effect.withTracerEnabled(false)
  )
}
