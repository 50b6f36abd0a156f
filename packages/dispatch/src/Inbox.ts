/** A user's in-app notifications. Each function acts as the user that it is given, who reaches only their own. */
import type { ActionError, Domain, Forbidden, QueryError } from "@rowanjs/resource"
import { Effect, type Scope, type Stream } from "effect"
import { type Change, type Item, toItem } from "./internal/inbox/hub.ts"
import { Dispatch } from "./internal/service.ts"
import { Notification } from "./internal/store/notification.ts"
import { asUser, type User } from "./internal/user.ts"

export type { Change, Item } from "./internal/inbox/hub.ts"
export { Notification } from "./internal/store/notification.ts"

/** Which notifications to read. */
export interface RecentOptions {
  /** 50 unless given. */
  readonly limit?: number | undefined
  /** The `next` of the page before. */
  readonly after?: string | undefined
  /** Only those of events in this domain, or in any of these. */
  readonly domain?: string | ReadonlyArray<string> | undefined
  readonly unreadOnly?: boolean | undefined
}

/** Some notifications, newest first. */
export interface Page {
  readonly notifications: ReadonlyArray<Item>
  /** Undefined on the last page. */
  readonly next: string | undefined
}

const doing = (action: string): { resource: string; action: string } => ({ resource: Notification.name, action })

/** A page of a user's notifications, newest first. */
export const recent = (user: User, options: RecentOptions = {}): Effect.Effect<Page, QueryError, Domain.Runtime> =>
  asUser(user, doing("read"), (recipientId) => {
    const { after, domain, limit = 50, unreadOnly } = options
    const filter = { recipientId, ...(domain !== undefined && { domain }), ...(unreadOnly === true && { read: false }) }
    return Effect.map(Notification.page({ filter, limit, after }), ({ next, records }) => ({
      notifications: records.map(toItem),
      next
    }))
  })

/** Marks a notification as read. Another user's is `Forbidden`. */
export const markRead = (user: User, id: string): Effect.Effect<Item, ActionError, Domain.Runtime> =>
  asUser(user, doing("markRead"), () => Effect.map(Notification.actions.markRead(id), toItem))

/** Marks all of a user's notifications as read, and says how many were not. */
export const markAllRead = (user: User): Effect.Effect<number, QueryError, Domain.Runtime> =>
  asUser(user, doing("markAllRead"), (recipientId) =>
    Effect.map(Notification.bulk.markAllRead({ filter: { recipientId, read: false } }), ({ records }) => records.length)
  )

/**
 * The changes to a user's inbox on any node, until the scope closes. It is live when the effect returns, so subscribe
 * first and read `recent` second.
 */
export const subscribe = (
  user: User
): Effect.Effect<Stream.Stream<Change>, Forbidden, Dispatch | Domain.Runtime | Scope.Scope> =>
  asUser(user, doing("read"), (userId) => Dispatch.use(({ hub }) => hub.subscribe(userId)))
