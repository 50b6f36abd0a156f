import { Attribute } from "@rowanjs/resource"
import { Schema } from "effect"
import type { StoredMessage } from "../transports/message.ts"

const fixed = <S extends Schema.ConstraintCodec<unknown, unknown>>(
  schema: S,
  description: string,
  fallback?: S["Type"]
): Attribute.Attribute<S["Type"], "readOnly"> => {
  const options = { readOnly: true, description, ...(fallback !== undefined && { default: fallback }) }
  return Attribute.make(schema, options as {}) as Attribute.Attribute<S["Type"], "readOnly">
}

const Text = Schema.NullOr(Schema.String)
const Time = Schema.NullOr(Schema.Date)

// Workers check it when they send. Checked here, one damaged row would make every list of receipts fail.
const Message = Schema.Json as unknown as Schema.Codec<StoredMessage>

const Failure = Schema.Struct({ attempt: Schema.Int, at: Schema.Date, message: Schema.String })

/** The attributes of every receipt, but for the state machine's `state`. The workers' SQL names their columns. */
export const receiptAttributes = {
  id: Attribute.uuidPrimaryKey({ description: "Also the idempotency key of every attempt." }),
  eventId: fixed(Schema.String, "The event that caused it."),
  occurrenceId: fixed(Schema.String.check(Schema.isGUID()), "Shared by the receipts of one happening of the event."),
  transport: fixed(Schema.String, "Empty if the event failed before its channels were known."),
  audience: fixed(Text, "The channel's audience."),
  recipientId: fixed(Text, "The user's id, if the recipient is a user."),
  to: fixed(Text, "The address, or the destination's name."),
  message: fixed(Schema.NullOr(Message), "The whole message. Null if it could not be made."),
  reason: fixed(Text, "Why it was skipped."),
  attempts: fixed(Schema.Int, "How many attempts have begun.", 0),
  error: fixed(Text, "Why the latest attempt failed."),
  errors: fixed(Schema.Array(Failure), "Every failure, oldest first.", []),
  providerId: fixed(Text, "The provider's id for the message."),
  providerReply: fixed(Text, "What the provider answered."),
  providerStatus: fixed(Text, "The furthest status that the provider's callbacks have reported."),
  loggedOnly: fixed(Schema.Boolean, "The transport only wrote the message to the log.", false),
  sourceResource: fixed(Schema.String, "The resource that the event belongs to."),
  sourceId: fixed(Text, "The id of the record that caused it."),
  sourceUrl: fixed(Text, "Where the recipient sees that record."),
  sourceLabel: fixed(Text, "What to call that record."),
  adminUrl: fixed(Text, "Where an administrator sees that record."),
  category: fixed(Schema.String, "What the recipient would opt out of."),
  optional: fixed(Schema.Boolean, "The recipient's preferences apply.", false),
  skipIfRead: fixed(Schema.Boolean, "It is skipped if the recipient has read the notification.", false),
  limitCount: fixed(Schema.NullOr(Schema.Int), "The most messages that the recipient gets in a period."),
  limitMillis: fixed(Schema.NullOr(Schema.Finite), "The length of that period."),
  cancelKey: fixed(Text, "The record whose actions can withdraw it."),
  cancelOn: fixed(Schema.NullOr(Schema.Array(Schema.String)), "Those actions."),
  jobId: fixed(Schema.NullOr(Schema.String.check(Schema.isGUID())), "The job that took over from the first one."),
  sendAt: fixed(Time, "The next attempt is not made before this time."),
  sentAt: fixed(Time, "When the transport accepted it."),
  createdAt: Attribute.createTimestamp(),
  updatedAt: Attribute.updateTimestamp()
}
