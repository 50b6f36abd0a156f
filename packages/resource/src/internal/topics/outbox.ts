import { Effect, Fiber, Latch, type Scope } from "effect"
import type { Topic } from "../../Topic.ts"
import { within } from "../realTime.ts"
import { type Backlog, type Delivery, makeBacklog } from "./backlog.ts"
import type { Link } from "./link.ts"
import { toPayloads } from "./wire.ts"

// Transactions that notify commit one at a time across the cluster, so a node sends at most 50 a second.
const spacingMillis = 20
const retryMillis = 500
const flushMillis = 5_000

/** Sends messages to other nodes in the background: at once when idle, in batches under load, and on shutdown. */
export const makeOutbox = Effect.fnUntraced(function* (
  link: Link,
  node: string
): Effect.fn.Return<(topic: Topic<unknown>, delivery: Delivery) => void, never, Scope.Scope> {
  const waiting = new Map<string, { readonly topic: Topic<unknown>; readonly backlog: Backlog }>()
  const filled = Latch.makeUnsafe()
  const closing = Latch.makeUnsafe()
  let failing = false

  const add = (topic: Topic<unknown>, delivery: Delivery): void => {
    const slot = waiting.get(topic.name) ?? { topic, backlog: makeBacklog(topic) }
    waiting.set(topic.name, slot)
    slot.backlog.add(delivery)
    filled.openUnsafe()
  }

  const flush = Effect.suspend(() => {
    const slots = [...waiting.values()]
    waiting.clear()
    filled.closeUnsafe()
    if (slots.length === 0) return Effect.void
    const deliveries = new Map(slots.map(({ backlog, topic }) => [topic.name, backlog.take()]))
    return Effect.matchCauseEffect(link.send(toPayloads(node, deliveries)), {
      onSuccess: () => Effect.sync(() => (failing = false)),
      onFailure: (cause) => {
        // The batch may or may not have arrived. A gap is true either way, and a resend could deliver it twice.
        for (const { topic } of slots) add(topic, { entries: [], gap: true })
        const known = failing
        failing = true
        return known ? Effect.void : Effect.logWarning("Could not publish to other nodes; retrying", cause)
      }
    })
  })

  const sender = yield* Effect.gen(function* () {
    while (!closing.isOpen()) {
      yield* filled.await
      yield* flush
      yield* within(closing.await, failing ? retryMillis : spacingMillis)
    }
    yield* flush
  }).pipe(Effect.withTracerEnabled(false), Effect.forkScoped)

  yield* Effect.addFinalizer(() =>
    closing.open.pipe(Effect.andThen(filled.open), Effect.andThen(within(Fiber.await(sender), flushMillis)))
  )
  return add
})
