import { Deferred, Effect, Fiber, FiberSet, Latch, Result, type Scope, Semaphore } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import { pause, within } from "../realTime.ts"
import type { WorkSettings } from "./options.ts"
import { runBatch, type Runner } from "./runBatch.ts"

// Wake-ups can be lost, as when a node dies between its commit and its NOTIFY.
const pollMillis = 2_000
// Under a stream of wake-ups, jobs gather for this long, so that they are fetched in batches.
const gatherMillis = 20

/** One handler of one queue on this node. */
export interface Worker {
  readonly queue: string
  readonly wake: () => void
  /** Runs what is due and waits for the batches in flight. More may be due afterwards. */
  readonly drainOnce: Effect.Effect<void, SqlError>
  /** Grows with each finished batch. */
  readonly batchesFinished: () => number
}

/** Makes a worker, which fetches by itself if `settings.start`. `wakeAll` tells every node that jobs were put back. */
export const makeWorker = Effect.fnUntraced(function* <A>(
  runner: Runner<A>,
  settings: WorkSettings,
  wakeAll: Effect.Effect<void>
): Effect.fn.Return<Worker, never, Scope.Scope> {
  const { queue, store } = runner
  const slots = Semaphore.makeUnsafe(settings.concurrency)
  const woken = Latch.makeUnsafe()
  const batches = yield* FiberSet.make<void, never>()
  const fork = yield* FiberSet.runtime(batches)()
  let finished = 0
  let closing = false
  let unstored: SqlError | undefined

  yield* Effect.addFinalizer(() => {
    closing = true
    return within(FiberSet.awaitEmpty(batches), settings.graceMillis)
  })

  const fetchAndRun = Effect.fnUntraced(
    function* (fetched: Deferred.Deferred<number, SqlError>) {
      const claims = closing ? [] : yield* store.fetch(queue.name, settings.batchSize)
      yield* Deferred.succeed(fetched, claims.length)
      if (claims.length === 0) return
      const result = yield* Effect.result(Effect.onInterrupt(runBatch(runner, claims), () => wakeAll))
      finished++
      if (Result.isFailure(result)) {
        unstored = result.failure
        yield* Effect.logWarning(`Queue "${queue.name}": outcomes were not stored; the jobs will run again`, unstored)
      } else if (result.success) {
        yield* wakeAll
      }
    },
    (effect, fetched) =>
      effect.pipe(
        Semaphore.withPermit(slots),
        Effect.catchCause((cause) => Deferred.failCause(fetched, cause)),
        Effect.ensuring(Deferred.succeed(fetched, 0)),
        Effect.asVoid
      )
  )

  /** Waits for a free slot, starts a batch in it and gives the batch's size. */
  const startBatch = Effect.suspend(() => {
    if (closing) return Effect.succeed(0)
    const fetched = Deferred.makeUnsafe<number, SqlError>()
    fork(fetchAndRun(fetched))
    return Deferred.await(fetched)
  })

  let failing = false
  const turn = Effect.gen(function* () {
    woken.closeUnsafe()
    const size = yield* startBatch
    failing = false
    if (size === settings.batchSize) return
    yield* pause(gatherMillis)
    if (woken.isOpen()) return
    const wait = yield* Effect.withTracerEnabled(store.untilNext(queue.name), false)
    yield* within(woken.await, Math.max(0, Math.min(Math.ceil(wait), pollMillis)))
  }).pipe(
    Effect.catchCause((cause) => {
      const log = failing ? Effect.void : Effect.logWarning(`Queue "${queue.name}": cannot fetch; retrying`, cause)
      failing = true
      return Effect.andThen(log, pause(500))
    })
  )
  if (settings.start) yield* Effect.forkScoped(Effect.forever(turn))

  return {
    queue: queue.name,
    wake: () => void woken.openUnsafe(),
    batchesFinished: () => finished,
    drainOnce: Effect.gen(function* () {
      const before = unstored
      while ((yield* startBatch) > 0) continue
      yield* Fiber.awaitAll([...batches])
      if (unstored !== undefined && unstored !== before) yield* Effect.fail(unstored)
    })
  }
})
