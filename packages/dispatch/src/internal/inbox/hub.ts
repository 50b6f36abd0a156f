/** A node's inbox subscribers. They share one subscription to the topic, and one read for each batch of news. */
import { Actor, type Domain, Topic } from "@rowanjs/resource"
import { Array as Arrays, Deferred, Effect, Queue, type Schema, type Scope, Stream } from "effect"
import { Notification } from "../store/notification.ts"
import { type Change as Published, changes } from "./changes.ts"

/** A notification as a client shows it. */
export interface Item {
  readonly id: string
  readonly type: Notification["type"]
  readonly title: string
  readonly message: string
  readonly read: boolean
  readonly timestamp: Date
  /** `eventId`, `domain`, `category`, `actionRequired`, `sourceResource`, `sourceId`, and the event's own `data`. */
  readonly metadata: Schema.JsonObject
  readonly actionLabel: string | null
  readonly actionUrl: string | null
}

/** What happened in an inbox. After a `Gap`, changes may have been missed: read the recent notifications again. */
export type Change =
  | { readonly _tag: "Created"; readonly notification: Item }
  | { readonly _tag: "Read"; readonly id: string }
  /** `upTo` is the timestamp of the newest notification that was marked. */
  | { readonly _tag: "AllRead"; readonly upTo: Date }
  | { readonly _tag: "Gap" }

export const toItem = (notification: Notification): Item => {
  const { actionLabel, actionUrl, createdAt, id, message, metadata, read, title, type } = notification
  return { id, type, title, message, read, timestamp: createdAt, metadata, actionLabel, actionUrl }
}

export interface Hub {
  readonly subscribe: (userId: string) => Effect.Effect<Stream.Stream<Change>, never, Scope.Scope>
}

/** How many changes may wait for one subscriber. */
const capacity = 1000
const gap: Change = { _tag: "Gap" }

// Once the queue is over its capacity, its last change is a gap, which covers all that are dropped.
const offer = (queue: Queue.Queue<Change>, change: Change): void => {
  const size = Queue.sizeUnsafe(queue)
  if (size <= capacity) Queue.offerUnsafe(queue, size === capacity ? gap : change)
}

export const makeHub: Effect.Effect<Hub, never, Domain.Runtime | Topic.Topics | Scope.Scope> = Effect.gen(function* () {
  const subscribers = new Map<string, Set<Queue.Queue<Change>>>()
  const tell = (userId: string, change: Change): void =>
    subscribers.get(userId)?.forEach((queue) => offer(queue, change))

  const relay = Effect.fnUntraced(function* (batch: ReadonlyArray<Published>) {
    const id = batch.filter(([, kind]) => kind === "created").map((change) => change[2])
    const created = id.length === 0 ? [] : yield* Actor.system(Notification.actions.read({ filter: { id } }))
    const byId = new Map(created.map((notification) => [notification.id, toItem(notification)]))
    for (const [userId, kind, detail] of batch) {
      if (kind === "read") tell(userId, { _tag: "Read", id: detail })
      else if (kind === "allRead") tell(userId, { _tag: "AllRead", upTo: new Date(detail) })
      else if (byId.has(detail)) tell(userId, { _tag: "Created", notification: byId.get(detail)! })
    }
  })

  const onEvent = (event: Topic.Event<Published>): Effect.Effect<void, never, Domain.Runtime> => {
    if (event._tag === "Gap") return Effect.sync(() => subscribers.forEach((_, userId) => tell(userId, gap)))
    const watched = event.messages.filter(([userId]) => subscribers.has(userId))
    const missed = (batch: ReadonlyArray<Published>): Effect.Effect<void> =>
      Effect.sync(() => new Set(batch.map(([userId]) => userId)).forEach((userId) => tell(userId, gap)))
    return Effect.forEach(
      Arrays.chunksOf(watched, 500),
      (batch) => Effect.catchCause(relay(batch), () => missed(batch)),
      {
        discard: true
      }
    )
  }

  // A node that nobody subscribes on need not listen.
  const wanted = yield* Deferred.make<void>()
  const live = yield* Deferred.make<void>()
  yield* Effect.gen(function* () {
    yield* Deferred.await(wanted)
    const events = yield* Topic.subscribe(changes)
    yield* Deferred.succeed(live, undefined)
    yield* Stream.runForEach(events, onEvent)
  }).pipe(Effect.scoped, Effect.forkScoped)

  const subscribe = Effect.fnUntraced(function* (userId: string) {
    const queue = yield* Queue.unbounded<Change>()
    yield* Effect.acquireRelease(
      Effect.sync(() =>
        subscribers.set(userId, (subscribers.get(userId) ?? new Set<Queue.Queue<Change>>()).add(queue))
      ),
      () => {
        const queues = subscribers.get(userId)!
        if (queues.delete(queue) && queues.size === 0) subscribers.delete(userId)
        return Queue.shutdown(queue)
      }
    )
    yield* Deferred.succeed(wanted, undefined)
    yield* Deferred.await(live)
    return Stream.fromQueue(queue)
  })
  return { subscribe }
})
