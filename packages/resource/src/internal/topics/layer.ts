import { Effect, Latch, Layer, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { randomUUID } from "node:crypto"
import { type Event, type Topic, Topics } from "../../Topic.ts"
import { jsonCodec } from "../jsonCodec.ts"
import { type Backlog, type Delivery, type Entry, makeBacklog } from "./backlog.ts"
import { makeLink } from "./link.ts"
import { makeListener } from "./listener.ts"
import { makeOutbox } from "./outbox.ts"
import type { Batch } from "./wire.ts"

interface Subscriber {
  readonly topic: Topic<unknown>
  readonly backlog: Backlog
  readonly filled: Latch.Latch
}

const offer = (subscriber: Subscriber, delivery: Delivery): void => {
  subscriber.backlog.add(delivery)
  subscriber.filled.openUnsafe()
}

/** Converts each item. One that the topic's schema refuses is logged and becomes a gap; the others go on. */
const convert = <T>(
  topic: Topic<unknown>,
  items: ReadonlyArray<T>,
  toEntry: (item: T) => Entry
): Delivery & { readonly report: Effect.Effect<void> } => {
  const entries: Array<Entry> = []
  let report = Effect.void
  for (const item of items) {
    try {
      entries.push(toEntry(item))
    } catch (error) {
      report = Effect.logError(`Dropped a message that does not fit the schema of topic "${topic.name}"`, error)
    }
  }
  return { entries, gap: entries.length < items.length, report }
}

/** The gap comes last, so that what a subscriber reads from the database in answer is newer than any message. */
const toEvents = <A>({ entries, gap }: Delivery): Array<Event<A>> => [
  ...(entries.length > 0 ? [{ _tag: "Messages" as const, messages: entries.map(({ message }) => message as A) }] : []),
  ...(gap ? [{ _tag: "Gap" as const }] : [])
]

/** One node's topics. */
export const layer: Layer.Layer<Topics, never, SqlClient.SqlClient> = Layer.effect(
  Topics,
  Effect.gen(function* () {
    const sql = yield* SqlClient.SqlClient
    const link = makeLink(sql)
    const node = randomUUID()
    const subscribers = new Map<string, Set<Subscriber>>()

    const onBatch = Effect.fnUntraced(function* (batch: Batch) {
      for (const { gap, messages, topic: name } of batch) {
        const decoded = new Map<Topic<unknown>, Delivery>()
        for (const subscriber of subscribers.get(name) ?? []) {
          const { topic } = subscriber
          let delivery = decoded.get(topic)
          if (delivery === undefined) {
            const { decode } = jsonCodec(topic.schema)
            const converted = convert(topic, messages, (json) => ({ json, message: decode(JSON.parse(json)) }))
            yield* converted.report
            delivery = { entries: converted.entries, gap: gap || converted.gap }
            decoded.set(topic, delivery)
          }
          offer(subscriber, delivery)
        }
      }
    })

    const onGap = (): void =>
      subscribers.forEach((group) => group.forEach((subscriber) => offer(subscriber, { entries: [], gap: true })))

    const listening = yield* makeListener(link, node, { onBatch, onGap })
    const sendToOthers = yield* makeOutbox(link, node)

    const publishNow = <A>(topic: Topic<A>, messages: ReadonlyArray<A>): Effect.Effect<void> =>
      Effect.suspend(() => {
        if (messages.length === 0) return Effect.void
        const { encode } = jsonCodec(topic.schema)
        const delivery = convert(topic, messages, (message) => ({ message, json: JSON.stringify(encode(message)) }))
        subscribers.get(topic.name)?.forEach((subscriber) => offer(subscriber, delivery))
        sendToOthers(topic, delivery)
        return delivery.report
      })

    const subscribe = Effect.fnUntraced(function* <A>(topic: Topic<A>) {
      const subscriber: Subscriber = { topic, backlog: makeBacklog(topic), filled: Latch.makeUnsafe() }
      let closed = false
      yield* listening
      yield* Effect.acquireRelease(
        Effect.sync(() => subscribers.set(topic.name, (subscribers.get(topic.name) ?? new Set()).add(subscriber))),
        () =>
          Effect.sync(() => {
            const group = subscribers.get(topic.name)
            group?.delete(subscriber)
            if (group?.size === 0) subscribers.delete(topic.name)
            closed = true
            subscriber.filled.openUnsafe()
          })
      )
      const next = Effect.map(subscriber.filled.await, () => {
        if (closed) return undefined
        subscriber.filled.closeUnsafe()
        return toEvents<A>(subscriber.backlog.take())
      })
      return Stream.fromEffectRepeat(next).pipe(
        Stream.takeWhile((events) => events !== undefined),
        Stream.flattenIterable
      )
    })

    return Topics.of({
      publish: (topic, messages) => sql.afterCommit(publishNow(topic, messages)),
      publishNow,
      subscribe
    })
  })
)
