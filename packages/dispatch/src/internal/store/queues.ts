/** Dispatch's queues. Their names and payloads are stored, so later releases must go on reading them. */
import { Jobs, Write } from "@rowanjs/resource"
import { Schema } from "effect"

// Receipts count the attempts. A job that ran out of retries would leave its receipt waiting for ever.
const settings = { retryLimit: 1_000_000, maxRetryDelay: "10 seconds", lease: "15 seconds", keepFor: "1 hour" } as const

const Delivery = Schema.Struct({ receipt: Schema.String.check(Schema.isGUID()), transport: Schema.String })

export type Delivery = typeof Delivery.Type

const named = ["email", "sms", "slack", "discord", "webhook"]
const shared = ["other0", "other1", "other2"]

/**
 * A backlog in one lane does not delay the others. The set is fixed, rather than taken from the definitions, so that
 * deliveries outlive the events that made them.
 */
export const lanes: ReadonlyArray<Jobs.Queue<Delivery>> = [...named, ...shared].map((lane) =>
  Jobs.queue(`rowan.dispatch.${lane}`, { ...settings, schema: Delivery, timeout: "6 hours" })
)

export const laneOf = (transport: string): Jobs.Queue<Delivery> => {
  if (named.includes(transport)) return lanes[named.indexOf(transport)]!
  return lanes[named.length + (Buffer.from(transport).reduce((sum, byte) => sum + byte, 0) % shared.length)]!
}

/** The job that delivers a receipt. The first has the receipt's id. */
export const deliveryJob = (job: string, delivery: Delivery, startAfter?: Date): Write.Write =>
  Write.enqueue(laneOf(delivery.transport), [{ id: job, data: delivery, startAfter }])

const Page = Schema.Struct({
  version: Schema.Literal(1),
  /** The mark whose `step` says which page is next. It is gone once the audience is done or cancelled. */
  ticket: Schema.String,
  step: Schema.Int,
  /** A snapshot of the occurrence, the route and any listed members. */
  snapshot: Schema.String,
  after: Schema.optional(Schema.String)
})

export type Page = typeof Page.Type

/** Expands large audiences. */
export const pages: Jobs.Queue<Page> = Jobs.queue("rowan.dispatch.audiences", {
  ...settings,
  schema: Page,
  maxRetryDelay: "1 minute"
})

const EarlyStatus = Schema.Struct({
  version: Schema.Literal(1),
  providerId: Schema.String,
  status: Schema.Literals(["queued", "sent", "delayed", "delivered", "failed", "complained"]),
  error: Schema.optional(Schema.String),
  transport: Schema.optional(Schema.String),
  arrivedAt: Schema.Date
})

export type EarlyStatus = typeof EarlyStatus.Type

/** Holds the status callbacks that arrived before their receipt had the provider's id. */
export const earlyStatuses: Jobs.Queue<EarlyStatus> = Jobs.queue("rowan.dispatch.statuses", {
  ...settings,
  schema: EarlyStatus
})

export const queues: ReadonlyArray<Jobs.AnyQueue> = [...lanes, pages, earlyStatuses]
