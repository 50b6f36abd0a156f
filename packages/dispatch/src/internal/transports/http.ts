// Node's own client, not Effect's: it lets a connection be checked as it is made, and writes no URL to a span or error.
import * as Http from "node:http"
import * as Https from "node:https"
import { Clock, Duration, Effect, Option, Predicate, Schema } from "effect"
import { DeliveryError } from "../../Errors.ts"

/** A request's headers and body. */
export interface Request {
  readonly headers: Readonly<Record<string, string>>
  readonly body: string
}

/** A server's answer, with no more than the first 64 kB of its body. */
export interface Reply {
  readonly status: number
  readonly headers: Http.IncomingHttpHeaders
  readonly body: string
  /** What `Retry-After` asked for. */
  readonly retryAfter: Duration.Duration | undefined
}

const longestReply = 64 * 1024

/** A number of seconds, as a header or a JSON field gives it. */
export const seconds = (value: unknown): Duration.Duration | undefined => {
  const count = Predicate.isString(value) && value.trim() !== "" ? Number(value) : value
  return Predicate.isNumber(count) && Number.isFinite(count) && count >= 0
    ? Duration.millis(Math.ceil(count * 1000))
    : undefined
}

const retryAfterOf = (header: string | undefined, now: number): Duration.Duration | undefined =>
  seconds(header) ?? (header?.endsWith("GMT") ? seconds(Math.max(0, Date.parse(header) - now) / 1000) : undefined)

const unreachable = (error: NodeJS.ErrnoException): DeliveryError =>
  error instanceof DeliveryError
    ? error
    : new DeliveryError({ message: `The request failed: ${error.message || error.code || error.name}` })

/** Posts once, and follows no redirect. Interruption closes the connection. */
export const post = (url: URL, request: Request, agent?: Http.Agent): Effect.Effect<Reply, DeliveryError> =>
  Clock.clockWith((clock) =>
    Effect.callback<Reply, DeliveryError>((resume, signal) => {
      const headers = { "user-agent": "Rowan", "content-length": Buffer.byteLength(request.body), ...request.headers }
      const client = url.protocol === "https:" ? Https : Http
      const outgoing = client.request(url, { method: "POST", headers, agent, signal }, (incoming) => {
        const chunks: Array<Buffer> = []
        let size = 0
        // The status says whether the message was taken, so a body that is cut short is no failure.
        const finish = (): void =>
          resume(
            Effect.succeed({
              status: incoming.statusCode ?? 0,
              headers: incoming.headers,
              body: Buffer.concat(chunks, Math.min(size, longestReply)).toString(),
              retryAfter: retryAfterOf(incoming.headers["retry-after"], clock.currentTimeMillisUnsafe())
            })
          )
        outgoing.off("error", fail).on("error", finish)
        incoming.on("error", finish).on("close", finish)
        incoming.on("data", (chunk: Buffer) => {
          chunks.push(chunk)
          size += chunk.length
          if (size >= longestReply) incoming.destroy()
        })
      })
      const fail = (error: Error): void => resume(Effect.fail(unreachable(error)))
      outgoing.on("error", fail).end(request.body)
    })
  )

const decodeObject = Schema.decodeUnknownOption(Schema.fromJsonString(Schema.JsonObject))

/** The fields of a JSON reply; none if it is anything else, such as a proxy's error page. */
export const fieldsOf = (reply: Reply): Readonly<Record<string, unknown>> =>
  Option.getOrElse(decodeObject(reply.body), () => ({}))

/** Whether the status is 2xx. */
export const succeeded = (reply: Reply): boolean => reply.status >= 200 && reply.status < 300

/** The error for a reply that is not 2xx. Unless told otherwise, only 408, 429 and 5xx are worth another attempt. */
export const refusal = (
  provider: string,
  reply: Reply,
  overrides: Partial<Pick<DeliveryError, "permanent" | "retryAfter">> = {}
): DeliveryError => {
  const detail = reply.status >= 300 && reply.status < 400 ? "redirects are not followed" : reply.body.trim()
  return new DeliveryError({
    message: `${provider} answered ${reply.status}${detail === "" ? "" : `: ${detail}`}`,
    permanent: overrides.permanent ?? (reply.status < 500 && reply.status !== 408 && reply.status !== 429),
    retryAfter: overrides.retryAfter ?? reply.retryAfter
  })
}
