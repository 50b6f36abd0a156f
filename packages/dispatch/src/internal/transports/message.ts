import { Predicate, Schema } from "effect"

const optionalText = Schema.optional(Schema.String)

/** A file sent with an email. */
export const Attachment = Schema.Struct({
  filename: Schema.String,
  /** The bytes, in base64. */
  content: Schema.String.check(Schema.isBase64()),
  contentType: optionalText,
  /** Makes the file an inline image, which the HTML shows as `cid:` and this id. */
  contentId: optionalText
})

/** A file sent with an email. */
export type Attachment = typeof Attachment.Type

/** A rendered message as a receipt holds it: plain JSON. Later releases must go on decoding version 1. */
export const StoredMessage = Schema.Struct({
  version: Schema.Literal(1),
  /** The recipient's address or the destination's name; only a label when there is a `url`. */
  to: Schema.String,
  /** A destination that came from data. It is a field of its own so that data can never name a secret destination. */
  url: optionalText,
  subject: Schema.String,
  /** The body, with its values escaped as the transport's `escape` asks. Every other text is plain. */
  text: Schema.String,
  /** The whole HTML part, or "" for a transport without `html`. */
  html: Schema.String,
  /** The same on every attempt. */
  idempotencyKey: Schema.NonEmptyString,
  eventId: Schema.String,
  /** When the event happened, in ISO 8601. */
  timestamp: Schema.String,
  title: optionalText,
  actionUrl: optionalText,
  actionLabel: optionalText,
  from: optionalText,
  replyTo: optionalText,
  cc: Schema.optional(Schema.Array(Schema.String)),
  bcc: Schema.optional(Schema.Array(Schema.String)),
  headers: Schema.optional(Schema.Record(Schema.String, Schema.String)),
  unsubscribeUrl: optionalText,
  attachments: Schema.optional(Schema.Array(Attachment)),
  /** A webhook's payload. */
  data: Schema.optional(Schema.Json)
})

/** A rendered message as a receipt holds it. */
export type StoredMessage = typeof StoredMessage.Type

/** What a transport is asked to send. Only `attempt` differs between the attempts of one delivery. */
export interface Message extends Omit<StoredMessage, "version"> {
  /** Counts from 1. */
  readonly attempt: number
}

/** JSON with sorted keys, so that a message gives the same bytes before and after `jsonb` has reordered it. */
export const stableJson = (value: unknown): string =>
  JSON.stringify(value, (_, inner: unknown) =>
    Predicate.isObject(inner)
      ? Object.fromEntries(Object.entries(inner).toSorted(([a], [b]) => (a < b ? -1 : 1)))
      : inner
  )
