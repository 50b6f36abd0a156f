import { type Domain, Jobs } from "@rowanjs/resource"
import { Array as Arrays, Effect, Scope } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type { TransportConfigError } from "../../Errors.ts"
import { expandPages } from "../events/expand.ts"
import { toMillis } from "../section.ts"
import type { Dispatcher } from "../service.ts"
import { type Delivery, earlyStatuses, laneOf, lanes, pages } from "../store/queues.ts"
import { describe, openTransport } from "../transports/open.ts"
import { backoffOf } from "./backoff.ts"
import { type Courier, deliver } from "./deliver.ts"
import type { Outcomes } from "./judge.ts"
import { prune } from "./prune.ts"
import { makeSender, type Sender } from "./sender.ts"
import { applyEarlyStatuses } from "./status.ts"

/** Not permanent: during a deployment, another node may have the transport. */
const missing = (name: string): Sender => {
  const message = `This worker has no transport named "${name}"`
  return makeSender(
    { send: () => Effect.succeed({ _tag: "Failed", message, permanent: false, retryAfter: undefined }) },
    200
  )
}

const deliverAll =
  (courier: Courier, senders: ReadonlyMap<string, Sender>): Jobs.Handler<Delivery> =>
  (jobs) => {
    const outcomes: Outcomes = new Map()
    const groups = Object.values(Arrays.groupBy(jobs, ({ data }) => `:${data.transport}`))
    return Effect.forEach(
      groups,
      (group) => {
        const { transport } = group[0].data
        // Failing the batch would have each job run again alone, and at once.
        return Effect.catch(
          deliver(courier, senders.get(transport) ?? missing(transport), group, outcomes),
          (error) => {
            for (const { id } of group) if (!outcomes.has(id)) outcomes.set(id, Jobs.failed(describe(error)))
            return Effect.logWarning(`Deliveries by "${transport}" will be tried again`, error)
          }
        )
      },
      { concurrency: "unbounded", discard: true }
    ).pipe(Effect.map(() => jobs.map(({ id }) => outcomes.get(id) ?? Jobs.retryAt(courier.dispatcher.now()))))
  }

/** Opens the transports and gives every queue its handler. Without `workers`, they run only in `drain`. */
export const startWorkers = Effect.fnUntraced(function* (
  dispatcher: Dispatcher
): Effect.fn.Return<void, SqlError | TransportConfigError, unknown> {
  const { jobs, options, transports } = dispatcher
  const senders = new Map<string, Sender>()
  for (const [name, transport] of transports)
    senders.set(name, makeSender(yield* openTransport(transport), transport.concurrency))

  let isClosing = false
  const handler = deliverAll({ dispatcher, backoff: backoffOf(options), isClosing: () => isClosing }, senders)
  // The workers share one period of grace.
  const together = yield* Scope.fork(yield* Effect.scope, "parallel")
  const common = { start: options.workers !== false, shutdownGrace: options.shutdownGrace }
  const work = <A>(
    queue: Jobs.Queue<A>,
    run: Jobs.Handler<A, Domain.Runtime>,
    size: Jobs.WorkOptions
  ): Effect.Effect<void, SqlError, Domain.Runtime> =>
    Effect.flatMap(Scope.fork(together), (scope) => Scope.provide(jobs.work(queue, run, { ...common, ...size }), scope))

  for (const lane of lanes) {
    // A batch ends with its slowest send, so each send that can hang needs a batch to spare.
    const places = [...transports.values()].reduce((sum, t) => sum + (laneOf(t.name) === lane ? t.concurrency : 0), 0)
    yield* work(lane, handler, { concurrency: Math.min(places, 100) + 2 })
  }
  yield* work(pages, expandPages(dispatcher), { batchSize: 1, concurrency: 2 })
  yield* work(earlyStatuses, applyEarlyStatuses(dispatcher), {})
  yield* Effect.addFinalizer(() => Effect.sync(() => void (isClosing = true)))

  if (!common.start || !(yield* Jobs.WorkersEnabled)) return
  const upkeep = prune(dispatcher, options.keepFor === undefined ? undefined : toMillis(options.keepFor))
  yield* Effect.catchCause(upkeep, (cause) => Effect.logWarning("Pruning receipts failed", cause)).pipe(
    Effect.andThen(Effect.sleep("1 hour")),
    Effect.forever,
    Effect.forkScoped
  )
})
