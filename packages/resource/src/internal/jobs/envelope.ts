/** The stored form of a payload. Every later release must go on reading version 1. */
import { Schema } from "effect"
import type { Job, NewJob, Queue } from "../../Jobs.ts"
import { jsonCodec } from "../jsonCodec.ts"
import { uuidPattern } from "../store/codec.ts"

const Envelope = Schema.Struct({
  v: Schema.Literal(1),
  data: Schema.optionalKey(Schema.Unknown),
  /** In place of `data`: its JSON text, when it holds characters that jsonb refuses. */
  text: Schema.optionalKey(Schema.String),
  /** How many of the job's runs ended without being failures. */
  postponed: Schema.optionalKey(Schema.Int)
})

const decodeEnvelope = Schema.decodeUnknownSync(Envelope)

// JSON.stringify escapes NUL and lone surrogates, and leaves surrogate pairs as they are.
const refusedByJsonb = /\\u(?:0000|d[89a-f])/

export const isJobId = (id: string): boolean => uuidPattern.test(id)

/** Whether PostgreSQL can read the date's ISO form. */
export const isStorableDate = (date: unknown): boolean =>
  date instanceof Date && date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999

/** The JSON parameter of a queue's INSERT. Throws for a job that cannot be stored. */
export const encodeJobs = <A>(queue: Queue<A>, jobs: ReadonlyArray<NewJob<A>>): string => {
  const { encode } = jsonCodec(queue.schema)
  const rows = jobs.map(({ data, id, startAfter }) => {
    if (id !== undefined && !isJobId(id)) throw new Error(`id "${id}" is not a UUID`)
    if (startAfter !== undefined && !isStorableDate(startAfter)) throw new Error("startAfter is not a valid date")
    const encoded = encode(data)
    const row = (envelope: typeof Envelope.Type): string => JSON.stringify({ id, startAfter, data: envelope })
    const json = row({ v: 1, data: encoded })
    return refusedByJsonb.test(json) ? row({ v: 1, text: JSON.stringify(encoded) }) : json
  })
  return `[${rows.join(",")}]`
}

/** A job that this node holds. `retryCount` identifies the run: pg-boss ignores a report about an earlier one. */
export interface Claim {
  readonly id: string
  readonly retryCount: number
  readonly heartbeatSeconds: number | null
  readonly data: unknown
}

/** Throws for a payload that this release or this schema cannot read. */
export const decodeJob = <A>(queue: Queue<A>, claim: Claim): Job<A> => {
  const { data, postponed = 0, text } = decodeEnvelope(claim.data)
  return {
    id: claim.id,
    data: jsonCodec(queue.schema).decode(text === undefined ? data : JSON.parse(text)),
    attempt: claim.retryCount - postponed + 1
  }
}
