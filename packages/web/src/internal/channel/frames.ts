/** The V2 wire format: JSON text, `[join_ref, ref, topic, event, payload]`. */
import { Data, Option, Result, Schema } from "effect"

export interface Frame {
  readonly joinRef: string | null
  readonly ref: string | null
  readonly topic: string
  readonly event: string
  readonly payload: unknown
}

export class MalformedFrame extends Data.TaggedError("MalformedFrame")<{ readonly message: string }> {}

const Ref = Schema.NullOr(Schema.String)
const parse = Schema.decodeUnknownOption(
  Schema.fromJsonString(Schema.Tuple([Ref, Ref, Schema.String, Schema.String, Schema.Unknown]))
)

export const decode = (text: string): Result.Result<Frame, MalformedFrame> =>
  Option.match(parse(text), {
    onNone: () => Result.fail(new MalformedFrame({ message: "Expected JSON: [join_ref, ref, topic, event, payload]" })),
    onSome: ([joinRef, ref, topic, event, payload]) => Result.succeed({ joinRef, ref, topic, event, payload })
  })

// As in resource ids, a bigint is written as text.
const withBigInts = (_: string, value: unknown): unknown => (typeof value === "bigint" ? String(value) : value)

/** Throws if the payload has no JSON form. */
export const encode = ({ event, joinRef, payload, ref, topic }: Frame): string => {
  const fields = [joinRef, ref, topic, event, payload]
  try {
    return JSON.stringify(fields)
  } catch {
    return JSON.stringify(fields, withBigInts)
  }
}

export const reply = (to: Frame, status: "ok" | "error", response: unknown = {}): string =>
  encode({ ...to, event: "phx_reply", payload: { status, response: response ?? {} } })

export const broadcast = (topic: string, event: string, payload: unknown): string =>
  encode({ joinRef: null, ref: null, topic, event, payload })

/** Ends the channel that `join` opened. After `phx_error` the client joins again. */
export const ending = (join: Frame, event: "phx_close" | "phx_error", payload: object = {}): string =>
  encode({ ...join, ref: join.joinRef, event, payload })
