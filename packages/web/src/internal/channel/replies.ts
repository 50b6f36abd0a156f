/** What a client is told of a failure. Only what it may know leaves the server; the rest is logged. */
import { Forbidden, Invalid, NotFound } from "@rowanjs/resource"
import { Cause, Data, Effect, Schema } from "effect"
import { type Frame, reply } from "./frames.ts"

/** Fail a join or a handler with this to send the client an `error` reply of `{ reason, ...details }`. */
export class Refused extends Data.TaggedError("Refused")<{
  readonly reason: string
  readonly details?: Readonly<Record<string, unknown>> | undefined
}> {
  override get message(): string {
    return this.reason
  }
}

const explain = (error: unknown): object | undefined => {
  if (error instanceof Refused) return { ...error.details, reason: error.reason }
  if (error instanceof Forbidden) return { reason: "forbidden" }
  if (error instanceof NotFound) return { reason: "not found" }
  if (error instanceof Invalid) return { reason: "invalid", issues: error.issues }
  if (Schema.isSchemaError(error)) return { reason: "invalid", issues: [{ path: [], message: error.message }] }
  return undefined
}

export const refusal = (to: Frame, reason: string): string => reply(to, "error", { reason })

export const failure = (to: Frame, cause: Cause.Cause<unknown>): Effect.Effect<string> => {
  const response = Cause.hasFails(cause) ? explain(Cause.squash(cause)) : undefined
  if (response !== undefined) return Effect.succeed(reply(to, "error", response))
  return Effect.as(Effect.logError(`Channel: "${to.event}" failed on ${to.topic}`, cause), refusal(to, "server error"))
}
