/** The shop's tables as Drizzle sees them. Columns that the glue leaves to their defaults are left out. */
import { boolean, integer, jsonb, pgTable, text, timestamp, uuid } from "drizzle-orm/pg-core"

const zoned = { withTimezone: true } as const

export const users = pgTable("users", {
  id: uuid().primaryKey(),
  email: text().notNull(),
  name: text().notNull(),
  admin: boolean().notNull()
})

export const orders = pgTable("orders", {
  id: uuid().primaryKey(),
  number: text().notNull(),
  total: integer().notNull(),
  userId: uuid("user_id").notNull(),
  state: text().notNull()
})

export const history = pgTable("orders_state_history", {
  recordId: uuid("record_id").notNull(),
  at: timestamp(zoned).notNull(),
  from: text("from_state"),
  to: text("to_state").notNull(),
  action: text().notNull(),
  trigger: text().notNull(),
  actorId: text("actor_id")
})

export const notifications = pgTable("rowan_notifications", {
  id: uuid().primaryKey(),
  recipientId: text("recipient_id").notNull(),
  eventId: text("event_id").notNull(),
  occurrenceId: uuid("occurrence_id").notNull(),
  domain: text().notNull(),
  type: text().notNull(),
  title: text().notNull(),
  message: text().notNull(),
  metadata: jsonb().notNull(),
  createdAt: timestamp("created_at", zoned).notNull()
})

export const receipts = pgTable("rowan_receipts", {
  id: uuid().primaryKey(),
  eventId: text("event_id").notNull(),
  occurrenceId: uuid("occurrence_id").notNull(),
  transport: text().notNull(),
  audience: text(),
  recipientId: text("recipient_id"),
  to: text(),
  message: jsonb(),
  attempts: integer(),
  sourceResource: text("source_resource").notNull(),
  sourceId: text("source_id"),
  category: text().notNull(),
  optional: boolean().notNull(),
  sentAt: timestamp("sent_at", zoned),
  createdAt: timestamp("created_at", zoned).notNull(),
  updatedAt: timestamp("updated_at", zoned).notNull(),
  state: text().notNull()
})
