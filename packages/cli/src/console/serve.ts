/** A web handler on a loopback port. */
import { Effect, type Scope } from "effect"
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { Readable } from "node:stream"
import { pipeline } from "node:stream/promises"
import { Failure, messageOf } from "../failure.ts"

type Handler = (request: Request) => Promise<Response>

// Any other name is a page that has pointed its own name at this machine. The port is free, for the sake of tunnels.
const loopbackHost = /^(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/i

const answer = async (handler: Handler, incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> => {
  const { headers, method = "GET", url = "" } = incoming
  if (!loopbackHost.test(headers.host ?? "") || !url.startsWith("/")) {
    outgoing.writeHead(403, { "content-type": "text/plain" }).end("rowan console answers only as localhost.\n")
    return
  }
  const closed = new AbortController()
  outgoing.on("close", () => closed.abort())
  const request = new Request(`http://${headers.host}${url}`, {
    method,
    headers: Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]),
    signal: closed.signal,
    ...(method !== "GET" && method !== "HEAD" && { body: Readable.toWeb(incoming), duplex: "half" })
  })
  const response = await handler(request)
  outgoing.writeHead(response.status, [...response.headers].flat())
  await pipeline(response.body ?? [], outgoing)
}

const explain = (port: number, error: NodeJS.ErrnoException): Failure => {
  const problem = error.code === "EADDRINUSE" ? "is in use" : `cannot be opened: ${messageOf(error)}`
  return new Failure({ kind: "failed", message: `port ${port} ${problem}. Choose another with --port.` })
}

export interface Listener {
  readonly url: string
  /** Requests wait until this is given their handler. */
  readonly serve: (handler: Handler) => void
  readonly close: Effect.Effect<void>
}

const close = (server: Server): Effect.Effect<void> => Effect.sync(() => server.close().closeAllConnections())

/** Takes the port, at most for the life of the scope. */
export const listen = (port: number): Effect.Effect<Listener, Failure, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.callback<Server, Failure>((resume) => {
      const server = createServer()
      server.once("error", (error) => resume(Effect.fail(explain(port, error))))
      server.listen(port, "127.0.0.1", () => resume(Effect.succeed(server)))
    }),
    close
  ).pipe(
    Effect.map((server) => {
      let serve: (handler: Handler) => void = () => {}
      const ready = new Promise<Handler>((resolve) => (serve = resolve))
      server.on("request", (incoming, outgoing) => {
        ready.then((handler) => answer(handler, incoming, outgoing)).catch(() => outgoing.destroy())
      })
      return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, serve, close: close(server) }
    })
  )
