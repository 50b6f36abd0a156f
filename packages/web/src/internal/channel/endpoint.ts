/** Admits connections and keeps the sockets, for either kind of server. */
import { Counters } from "@rowanjs/counters"
import { Dispatch, Inbox } from "@rowanjs/dispatch"
import { Domain, type DslError, Extension, Topic } from "@rowanjs/resource"
import { Cause, Context, Effect, FiberSet, Layer, Option, Schema, type Scope, Semaphore, Stream } from "effect"
import { isSqlError } from "effect/sql/SqlError"
import type { IncomingMessage } from "node:http"
import type { Duplex } from "node:stream"
import { type WebSocket, WebSocketServer } from "ws"
import { serveChannel, type Services, type Shared } from "./channel.ts"
import { makeConnection } from "./connection.ts"
import { handshakeOf, isAllowed, protocolsOf } from "./handshake.ts"
import { type AnyOptions, boundsOf, verifyOptions } from "./options.ts"
import { idOf } from "./user.ts"
import { CloseCode, makeWire, type Wire } from "./wire.ts"

/** The ids of users whose sockets are to close. */
export const disconnects: Topic.Topic<string> = Topic.make("rowan.channel.disconnect.1", Schema.String, { fold: true })

/** The HTTP answer to a request that is not admitted. */
export interface Refusal {
  readonly status: number
  readonly message: string
}

export interface Endpoint {
  readonly path: `/${string}`
  /** Gives the refusal, or takes over the connection and waits until it has closed. */
  readonly connect: (request: IncomingMessage, head: Buffer) => Effect.Effect<Refusal | undefined>
}

interface Admitted {
  readonly user: object
  readonly id: string
}

const unauthorized: Refusal = { status: 403, message: "Not authenticated" }
const unavailable: Refusal = { status: 503, message: "Try again later" }

const closed = (socket: Duplex): Effect.Effect<void> =>
  Effect.callback((resume) =>
    socket.destroyed ? resume(Effect.void) : void socket.once("close", () => resume(Effect.void))
  )

const admit = Effect.fnUntraced(
  function* (
    { options, warn }: Shared,
    request: IncomingMessage
  ): Effect.fn.Return<Admitted | Refusal, unknown, Domain.Runtime> {
    if (!isAllowed(request, options.origins)) {
      warn(
        `Channel: refused the origin ${JSON.stringify(request.headers.origin)}. If it is yours, add it to "origins".`
      )
      return { status: 403, message: "This origin may not connect" }
    }
    const handshake = handshakeOf(request)
    if (handshake.params["vsn"]?.startsWith("2.") === false)
      return { status: 400, message: "Only version 2 of the Phoenix protocol is spoken: use vsn=2.0.0" }
    const user = yield* Effect.scoped(options.authenticate(handshake))
    return user ? { user, id: yield* idOf(user) } : unauthorized
  },
  Effect.catchCause((cause) =>
    Cause.hasDies(cause) || isSqlError(Cause.squash(cause))
      ? Effect.as(Effect.logError("Channel: authenticate failed", cause), unavailable)
      : Effect.succeed(unauthorized)
  )
)

const noDispatch = {
  path: ["Channel"],
  message: "the domain has notifications, so the channel must be provided with Dispatch.layer."
}

/** Without a counters layer there would be no unread count and no pushed events, so the channel starts its own. */
const servicesFor = Effect.gen(function* () {
  const given = yield* Effect.context<Domain.Runtime>()
  const hasCounters = Option.isSome(Context.getOption(given, Counters.Counters))
  const own = hasCounters ? Context.empty() : yield* Layer.build(Layer.fresh(Counters.layer()))
  return Context.merge(given, own) as Context.Context<Services>
})

export const makeEndpoint = Effect.fnUntraced(function* (
  options: AnyOptions
): Effect.fn.Return<Endpoint, DslError, Domain.Runtime | Topic.Topics | Scope.Scope> {
  const domain = yield* Domain.current
  const hasInbox = Inbox.Notification.name in domain.resources
  const lacksDispatch = hasInbox && !(yield* Dispatch.isProvided)
  const misuse = Extension.refuse(domain, [...verifyOptions(options, domain), ...(lacksDispatch ? [noDispatch] : [])])
  if (misuse !== undefined) return yield* misuse

  const bounds = boundsOf(options.limits)
  const services = yield* servicesFor
  const fork = yield* Effect.provideContext(FiberSet.makeRuntime<Services, void, never>(), services)
  const warned = new Set<string>()
  const shared: Shared = {
    options,
    hasInbox,
    reads: Semaphore.makeUnsafe(4),
    // Strangers choose some of these, so each is logged once, and only so many.
    warn: (message) => {
      if (warned.size >= 20 || warned.has(message)) return
      warned.add(message)
      fork(Effect.logWarning(message))
    }
  }
  const server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    autoPong: false,
    maxPayload: bounds.frameBytes
  })
  const sockets = new Map<Duplex, { readonly id: string; readonly wire: Wire }>()
  let isStopping = false

  const shutDown = (socket: Duplex): Effect.Effect<void> =>
    Effect.suspend(() => {
      sockets.get(socket)?.wire.close(CloseCode.goingAway, "Server shutting down")
      return sockets.has(socket) ? closed(socket) : Effect.void
    })
  yield* Effect.addFinalizer(() => {
    isStopping = true
    return Effect.forEach([...sockets.keys()], shutDown, { concurrency: "unbounded", discard: true })
  })

  yield* Stream.runForEach(yield* Topic.subscribe(disconnects), (event) =>
    Effect.sync(() => {
      const ids = new Set(event._tag === "Messages" ? event.messages : [])
      for (const { id, wire } of sockets.values()) if (ids.has(id)) wire.close(CloseCode.policy, "Disconnected")
    })
  ).pipe(Effect.forkScoped)

  const keep = (socket: Duplex, webSocket: WebSocket, { id, user }: Admitted): void => {
    const wire = makeWire(webSocket, bounds, (opened) =>
      makeConnection(opened, {
        topic: `user:${id}`,
        maxWaiting: bounds.requestBurst,
        serve: (join) => fork(serveChannel(shared, user, join))
      })
    )
    sockets.set(socket, { id, wire })
    socket.once("close", () => sockets.delete(socket))
    // Effect's server ends upgraded connections before any route hears of its shutdown. `ws` ends one only when closing.
    const end = socket.end.bind(socket) as (...rest: Array<unknown>) => Duplex
    socket.end = (...rest: Array<unknown>) => {
      if (webSocket.readyState === webSocket.OPEN) wire.close(CloseCode.goingAway, "Server shutting down")
      return end(...rest)
    }
  }

  const connect: Endpoint["connect"] = Effect.fnUntraced(function* (request, head) {
    const { socket } = request
    const admitted = yield* admit(shared, request).pipe(
      Effect.timeoutOrElse({ duration: bounds.heartbeatTimeout, orElse: () => Effect.succeed(unavailable) }),
      Effect.provideContext(services)
    )
    if ("status" in admitted) return admitted
    if (isStopping) return unavailable
    // `ws` selects the first that is offered, which must never be the token.
    request.headers["sec-websocket-protocol"] = protocolsOf(request).find((protocol) => protocol === "phoenix")
    server.handleUpgrade(request, socket, head, (webSocket) => keep(socket, webSocket, admitted))
    yield* Effect.onInterrupt(closed(socket), () => shutDown(socket))
    return undefined
  })

  return { path: `${(options.path ?? "/socket").replace(/\/$/, "")}/websocket` as `/${string}`, connect }
})
