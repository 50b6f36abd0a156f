/** A channel's notifications. Changes that were made while a list was read are replayed after it, so they may be in it. */
import { Inbox } from "@rowanjs/dispatch"
import type { Domain, QueryError } from "@rowanjs/resource"
import { Effect, type Semaphore } from "effect"
import type { Push } from "./counts.ts"
import type { AnyOptions } from "./options.ts"

type Read<A> = Effect.Effect<A, QueryError, Domain.Runtime>

export interface Notifications {
  /** The latest ones, serialized, to replace the client's. */
  readonly list: Read<Array<unknown>>
  /** Sends a change. False if the client needs the whole list instead. */
  readonly relay: (change: Inbox.Change) => Read<boolean>
}

export const none: Notifications = { list: Effect.succeed([]), relay: () => Effect.succeed(false) }

/** How many sent ids are remembered. No list is longer. */
const remembered = 1000

export const makeNotifications = (
  { domains, notifications = {} }: AnyOptions,
  reads: Semaphore.Semaphore,
  user: object,
  push: Push
): Notifications => {
  const { limit = 50, serialize = (item) => item } = notifications
  const domain = domains?.map(({ name }) => name)
  let sent = new Set<string>()

  const recent = (options: Inbox.RecentOptions): Read<ReadonlyArray<Inbox.Item>> =>
    Effect.map(reads.withPermit(Inbox.recent(user, { ...options, domain })), (page) => page.notifications)

  // One notification that the serializer cannot take must not lock its user out of the channel.
  const serialized = (item: Inbox.Item): Effect.Effect<Array<unknown>> =>
    Effect.catchCause(
      Effect.sync(() => [serialize(item, user)]),
      (cause) => Effect.as(Effect.logError(`Channel: notification ${item.id} could not be serialized`, cause), [])
    )

  const list = Effect.gen(function* () {
    const items = limit === 0 ? [] : yield* recent({ limit })
    sent = new Set(items.map(({ id }) => id).toReversed())
    return (yield* Effect.forEach(items, serialized)).flat()
  })

  const relay = Effect.fnUntraced(function* (change: Inbox.Change) {
    switch (change._tag) {
      case "Created": {
        const { id, metadata } = change.notification
        if (sent.has(id) || domain?.includes(metadata["domain"] as string) === false) return true
        if (sent.add(id).size > remembered) sent.delete(sent.values().next().value!)
        for (const payload of yield* serialized(change.notification)) push("new_notification", payload)
        return true
      }
      case "Read":
        push("notification_read", { id: change.id })
        return true
      case "AllRead": {
        // The client may already hold a notification that came after the marking, and would show it as read.
        const unread = yield* recent({ limit: remembered, unreadOnly: true })
        if (unread.some(({ id }) => sent.has(id))) return false
        push("all_notifications_read", {})
        return true
      }
      case "Gap":
        return false
    }
  })

  return { list, relay }
}
