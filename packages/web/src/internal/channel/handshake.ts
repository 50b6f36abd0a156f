/** Reads a request to connect, and judges its origin. */
import { Cookies, Headers } from "effect/http"
import type { IncomingMessage } from "node:http"
import type { AnyOptions, Handshake } from "./options.ts"

const bearer = "base64url.bearer.phx."

export const protocolsOf = ({ headers }: IncomingMessage): ReadonlyArray<string> =>
  headers["sec-websocket-protocol"]?.split(",").map((protocol) => protocol.trim()) ?? []

export const handshakeOf = (request: IncomingMessage): Handshake => {
  const url = request.url ?? ""
  const token = protocolsOf(request).find((protocol) => protocol.startsWith(bearer))
  return {
    params: Object.fromEntries(new URLSearchParams(url.includes("?") ? url.slice(url.indexOf("?")) : "")),
    // The client encodes with `btoa`, which takes each character as one byte.
    authToken: token && Buffer.from(token.slice(bearer.length), "base64").toString("latin1"),
    headers: Headers.fromInput(request.headers),
    cookies: Cookies.parseHeader(request.headers.cookie ?? ""),
    remoteAddress: request.socket.remoteAddress
  }
}

/** Browsers always send an origin. Other clients hold nobody else's cookies, so they need none. */
export const isAllowed = ({ headers, socket }: IncomingMessage, origins: AnyOptions["origins"] = []): boolean => {
  const { host, origin } = headers
  if (origin === undefined) return true
  // A proxy may have ended TLS, so a plain connection does not tell the scheme.
  const schemes = "encrypted" in socket ? ["https"] : ["http", "https"]
  if (host !== undefined && schemes.some((scheme) => URL.parse(`${scheme}://${host}`)?.origin === origin)) return true
  return typeof origins === "function" ? origins(origin) : origins.includes(origin)
}
