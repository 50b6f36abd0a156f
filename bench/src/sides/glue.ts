/** The same job on Drizzle, XState and graphile-worker: a transaction, a row lock, and the job added inside it. */
import { and, count, eq, sql } from "drizzle-orm"
import { drizzle } from "drizzle-orm/node-postgres"
import { v7 } from "uuid"
import { transition } from "xstate"
import type { Confirmation } from "../shop/data.ts"
import { machine, snapshots } from "../shop/machine.ts"
import { type Frame, makePool, type PeerOptions } from "../shop/peers.ts"
import { history, notifications, orders, receipts, users } from "../shop/tables.ts"
import { confirmer } from "./calling.ts"
import type { Confirmer } from "./kinds.ts"

const eventId = "order.confirmed"

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)

interface Messages {
  readonly notification: typeof notifications.$inferInsert
  readonly inApp: typeof receipts.$inferInsert
  readonly email: typeof receipts.$inferInsert
}

const compose = (
  frame: Frame,
  order: typeof orders.$inferSelect,
  user: typeof users.$inferSelect,
  at: Date
): Messages => {
  const [occurrenceId, inAppId, emailId] = [v7(), v7(), v7()]
  const title = "Confirmed"
  const text = `Thanks, ${user.name}`
  const html = frame[0] + escapeHtml(order.number) + frame[1] + escapeHtml(user.name) + frame[2]
  const message = {
    version: 1,
    eventId,
    title,
    subject: `Order ${order.number} confirmed`,
    timestamp: at.toISOString()
  }
  const source = { category: eventId, sourceResource: "order", sourceId: order.id }
  const common = { eventId, occurrenceId, recipientId: user.id, createdAt: at }
  const receipt = { ...common, ...source, audience: "user", optional: true, updatedAt: at }
  const metadata = { ...source, eventId, domain: "shop", actionRequired: false }
  return {
    notification: { ...common, id: inAppId, domain: "shop", type: "info", title, message: text, metadata },
    inApp: {
      ...receipt,
      id: inAppId,
      transport: "inApp",
      to: user.id,
      message: { ...message, to: user.id, text, html: "", idempotencyKey: inAppId },
      state: "sent",
      attempts: 1,
      sentAt: at
    },
    email: {
      ...receipt,
      id: emailId,
      transport: "email",
      to: user.email,
      message: { ...message, to: user.email, text: `${title}\n\n${text}`, html, idempotencyKey: emailId },
      state: "pending"
    }
  }
}

export const open = ({ frame, recounts, url }: PeerOptions & { readonly recounts: boolean }): Confirmer => {
  const db = drizzle(makePool(url))
  const isPending = eq(orders.state, "pending")
  const allPending = db.select({ count: count() }).from(orders).where(isPending).prepare("all_pending")
  const ownPending = db
    .select({ count: count() })
    .from(orders)
    .where(and(isPending, eq(orders.userId, sql.placeholder("user"))))
    .prepare("own_pending")

  const confirm = ({ actor, orderId }: Confirmation): Promise<string> =>
    db.transaction(async (tx) => {
      const [found] = await tx
        .select({ order: orders, user: users })
        .from(orders)
        .innerJoin(users, eq(users.id, orders.userId))
        .where(eq(orders.id, orderId))
        .for("no key update", { of: orders })
      if (found === undefined) throw new Error("Not found")
      const { order, user } = found
      if (!actor.admin && order.userId !== actor.id) throw new Error("Forbidden")
      const to = transition(machine, snapshots[order.state]!, { type: "confirm" })[0].value as string
      if (to === order.state) throw new Error("No such transition")

      const at = new Date()
      const { email, inApp, notification } = compose(frame, order, user, at)
      const entry = { recordId: order.id, at, from: order.state, to, action: "confirm", trigger: "action" }
      await tx.update(orders).set({ state: to }).where(eq(orders.id, order.id))
      await tx.insert(history).values({ ...entry, actorId: actor.id })
      await tx.insert(notifications).values(notification)
      await tx.insert(receipts).values([inApp, email])
      const payload = JSON.stringify({ receipt: email.id, transport: "email" })
      await tx.execute(sql`select 1 from graphile_worker.add_job('deliver', ${payload}::json)`)
      return user.id
    })

  return confirmer(async (confirmation) => {
    const user = await confirm(confirmation)
    if (recounts) await Promise.all([ownPending.execute({ user }), allPending.execute()])
  })
}
