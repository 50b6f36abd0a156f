/** What a request must pass before a page sees it. */
import { ByteSize, Effect } from "effect"
import { HttpServerRequest } from "effect/http"
import { Refusal } from "./visit.ts"

type Request = HttpServerRequest.HttpServerRequest

export const checkHost = (
  request: Request,
  allowed: ReadonlyArray<string> | undefined
): Effect.Effect<void, Refusal> => {
  const host = request.headers["host"]?.toLowerCase() ?? ""
  return allowed === undefined || allowed.includes(host) || allowed.includes(host.replace(/:\d+$/, ""))
    ? Effect.void
    : Effect.fail(new Refusal({ status: 403, message: "The console does not answer under this host name." }))
}

/**
 * Browsers set both headers themselves, and a page can change neither. `Sec-Fetch-Site` survives a proxy that rewrites
 * the host, but is only sent over HTTPS and to loopback.
 */
const isSameOrigin = ({ headers }: Request): boolean => {
  const site = headers["sec-fetch-site"]
  if (site !== undefined) return site === "same-origin"
  const origin = URL.parse(headers["origin"] ?? "")
  return origin !== null && origin.host !== "" && origin.host === headers["host"]?.toLowerCase()
}

export const checkOrigin = (request: Request): Effect.Effect<void, Refusal> =>
  isSameOrigin(request)
    ? Effect.void
    : Effect.fail(
        new Refusal({ status: 403, message: "This form was not sent from the console. Nothing was changed." })
      )

const maxFormBytes = 1024 * 1024

export const readForm = (request: Request): Effect.Effect<URLSearchParams, Refusal> => {
  const { "content-length": length, "content-type": type = "" } = request.headers
  if (!/^application\/x-www-form-urlencoded\s*(;|$)/i.test(type))
    return Effect.fail(new Refusal({ status: 415, message: "The console only takes URL-encoded forms." }))
  if (Number(length) > maxFormBytes)
    return Effect.fail(new Refusal({ status: 413, message: "A form may hold 1 MiB at most." }))
  return request.text.pipe(
    Effect.provideService(HttpServerRequest.MaxBodySize, ByteSize.bytes(maxFormBytes)),
    Effect.mapBoth({
      onSuccess: (text) => new URLSearchParams(text),
      onFailure: () => new Refusal({ status: 400, message: "The form could not be read. It may hold 1 MiB at most." })
    })
  )
}
