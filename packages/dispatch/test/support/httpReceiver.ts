import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http"
import { createServer as createSecureServer } from "node:https"
import type { AddressInfo } from "node:net"
import { Effect } from "effect"

export interface Received {
  readonly method: string
  readonly path: string
  readonly headers: IncomingHttpHeaders
  readonly body: string
}

export interface Answer {
  readonly status?: number
  readonly headers?: Record<string, string>
  /** Anything but a string is sent as JSON. */
  readonly body?: unknown
}

/** Gives the answer, or undefined after taking over the response, as to hang or stream. */
export type Handler = (request: Received, response: ServerResponse) => Answer | undefined

/** An HTTP server on loopback, until the scope closes. Answers pushed to `next` come before the handler's. */
export const httpReceiver = Effect.fnUntraced(function* (
  handler: Handler = () => ({}),
  tls?: { cert: string; key: string }
) {
  const requests: Array<Received> = []
  const next: Array<Answer> = []
  const sockets = { opened: 0, closed: 0 }
  const server = tls === undefined ? createServer() : createSecureServer(tls)
  server.on("request", (incoming, response) => {
    const chunks: Array<Buffer> = []
    incoming.on("data", (chunk: Buffer) => chunks.push(chunk))
    incoming.on("end", () => {
      const { headers, method = "", url = "" } = incoming
      const request = { method, path: url, headers, body: Buffer.concat(chunks).toString() }
      requests.push(request)
      const answer = next.shift() ?? handler(request, response)
      if (answer === undefined) return
      const { body = "", status = 200 } = answer
      response.writeHead(status, answer.headers).end(typeof body === "string" ? body : JSON.stringify(body))
    })
  })
  server.on("connection", (socket) => {
    sockets.opened++
    socket.on("close", () => sockets.closed++)
  })
  yield* Effect.acquireRelease(
    Effect.callback<void>((resume) => void server.listen(0, "127.0.0.1", () => resume(Effect.void))),
    () => Effect.callback<void>((resume) => server.close(() => resume(Effect.void)).closeAllConnections())
  )
  const { port } = server.address() as AddressInfo
  return { url: `${tls ? "https" : "http"}://127.0.0.1:${port}`, port, requests, next, sockets }
})
