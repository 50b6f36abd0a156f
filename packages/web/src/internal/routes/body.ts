import { ByteSize, Effect } from "effect"
import { type HttpServerError, HttpServerRequest } from "effect/http"

/** The body, or the status to refuse it with. Reading stops at the limit. */
export const readBody = (
  request: HttpServerRequest.HttpServerRequest,
  limit: number
): Effect.Effect<Uint8Array<ArrayBuffer> | 400 | 413> =>
  request.arrayBuffer.pipe(
    Effect.provideService(HttpServerRequest.MaxBodySize, ByteSize.bytes(limit)),
    Effect.match({
      onSuccess: (body) => new Uint8Array(body),
      onFailure: ({ reason }: HttpServerError.HttpServerError) =>
        reason._tag === "RequestParseError" && reason.reason === "BodyTooLarge" ? 413 : 400
    })
  )

/** The query of a request, with its `?`, exactly as it was sent. */
export const queryOf = ({ url }: HttpServerRequest.HttpServerRequest): string =>
  url.includes("?") ? url.slice(url.indexOf("?")) : ""
