/** Hands an endpoint the upgrade requests of Effect's server, or of a plain one. */
import { Effect, FiberSet, type Scope } from "effect"
import { type HttpRouter, HttpServerResponse } from "effect/http"
import { IncomingMessage, type Server, STATUS_CODES } from "node:http"
import type { Duplex } from "node:stream"
import type { Endpoint, Refusal } from "./endpoint.ts"

const respond = ({ message, status }: Refusal): HttpServerResponse.HttpServerResponse =>
  HttpServerResponse.text(message, { status })

/**
 * It upgrades Node's own request, since the socket of `request.upgrade` has the whole server's frame limit, 100 MB by
 * default, and does not show its backlog.
 */
export const addRoute = (router: HttpRouter.HttpRouter, { connect, path }: Endpoint): Effect.Effect<void> =>
  router.add("GET", path, ({ source }) => {
    if (!(source instanceof IncomingMessage))
      return Effect.succeed(respond({ status: 501, message: "The channel needs HTTP/1.1 on NodeHttpServer" }))
    if (!("upgrade" in source && source.upgrade === true))
      return Effect.succeed(respond({ status: 426, message: "Connect with a WebSocket" }))
    // Once the connection has closed, the response is only logged.
    return Effect.map(connect(source, Buffer.alloc(0)), (refusal) =>
      refusal === undefined ? HttpServerResponse.empty({ status: 101 }) : respond(refusal)
    )
  })

const refuse = (socket: Duplex, { message, status }: Refusal): void => {
  const headers = `Connection: close\r\nContent-Type: text/plain\r\nContent-Length: ${Buffer.byteLength(message)}`
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${message}`, () => socket.destroy())
}

/** The path that each listener of this module serves. */
const paths = new WeakMap<object, string>()

export const listen = Effect.fnUntraced(function* (
  server: Server,
  { connect, path }: Endpoint
): Effect.fn.Return<void, never, Scope.Scope> {
  const fork = yield* FiberSet.makeRuntime<never, void, never>()
  const onUpgrade = (request: IncomingMessage, socket: Duplex, head: Buffer): void => {
    const wanted = request.url?.split("?")[0]
    // Node leaves a request open that no listener takes.
    const isStray = (): boolean => {
      const listeners = server.listeners("upgrade")
      return listeners[0] === onUpgrade && listeners.every((other) => paths.has(other) && paths.get(other) !== wanted)
    }
    if (wanted !== path && !isStray()) return
    socket.on("error", () => socket.destroy())
    if (wanted !== path) return refuse(socket, { status: 404, message: "No WebSocket is served at this path" })
    fork(
      connect(request, head).pipe(
        Effect.map((refusal) => refusal && refuse(socket, refusal)),
        Effect.onInterrupt(() => Effect.sync(() => socket.destroy()))
      )
    )
  }
  paths.set(onUpgrade, path)
  yield* Effect.acquireRelease(
    Effect.sync(() => server.on("upgrade", onUpgrade)),
    () => Effect.sync(() => server.off("upgrade", onUpgrade))
  )
})
