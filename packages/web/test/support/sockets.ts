/** Servers on loopback, and two kinds of client: the stock `phoenix` one, and a bare WebSocket. */
import { NodeHttpServer } from "@effect/platform-node"
import { Context, Effect, Layer } from "effect"
import { HttpRouter, HttpServer } from "effect/http"
import { once } from "node:events"
import { createServer } from "node:http"
import { Socket } from "phoenix"
import { WebSocket } from "ws"
import { eventually } from "#testing"
import * as Channel from "../../src/Channel.ts"
import { authenticate } from "./store.ts"

export const until = (check) => eventually(Effect.sync(check))

/** Serves routes until the scope closes, and gives the port. */
export const serveRoutes = (routes, port = 0) =>
  HttpRouter.serve(routes, { disableLogger: true, disableListenLog: true }).pipe(
    Layer.provideMerge(NodeHttpServer.layer(createServer, { port, host: "127.0.0.1" })),
    Layer.fresh,
    Layer.build,
    Effect.map((context) => Context.get(context, HttpServer.HttpServer).address.port)
  )

export const plainServer = (port = 0) =>
  Effect.acquireRelease(
    Effect.promise(async () => {
      const server = createServer((_, response) => response.end("plain")).listen(port, "127.0.0.1")
      await once(server, "listening")
      return server
    }),
    (server) => Effect.promise(() => once(server.close(), "close"))
  )

/** Each way to serve the channel. Both give the port. */
export const servers = {
  route: (options = {}, port = 0) => serveRoutes(Channel.route({ authenticate, ...options }), port),
  attach: (options = {}, port = 0) =>
    Effect.flatMap(plainServer(port), (server) =>
      Effect.as(Channel.attach(server, { authenticate, ...options }), server.address().port)
    )
}

const outcome = (push) =>
  Effect.callback((resume) => {
    for (const status of ["ok", "error", "timeout"])
      push.receive(status, (response) => resume(Effect.succeed({ status, response })))
  })

/** A stock client that keeps its state as the protocol says, and has sent its join. */
export const open = Effect.fnUntraced(function* (port, user, { params = {}, topic = `user:${user.id}` } = {}) {
  const socket = new Socket(`ws://127.0.0.1:${port}/socket`, {
    authToken: user.id,
    timeout: 60_000,
    reconnectAfterMs: () => 50,
    rejoinAfterMs: () => 50
  })
  yield* Effect.addFinalizer(() => Effect.sync(() => socket.disconnect()))
  const channel = socket.channel(topic, params)
  const client = {
    socket,
    channel,
    log: [],
    closes: [],
    counters: undefined,
    notifications: undefined,
    seen: (name) => client.log.filter(([event]) => event === name).map(([, payload]) => payload),
    request: (event, payload = {}) => Effect.suspend(() => outcome(channel.push(event, payload))),
    sees: (counters) =>
      eventually(
        Effect.sync(() => client.counters),
        (now) => Object.entries(counters).every(([name, value]) => now?.[name] === value)
      ),
    gets: (name, count = 1) =>
      Effect.map(
        until(() => client.seen(name).length >= count),
        () => client.seen(name)
      )
  }
  const markRead = (matches) =>
    (client.notifications = client.notifications.map((n) => (matches(n) ? { ...n, read: true } : n)))
  channel.onMessage = (event, payload) => {
    if (!event.startsWith("chan_reply")) client.log.push([event, payload])
    return payload
  }
  channel.on("initial_state", ({ counters, notifications }) => void Object.assign(client, { counters, notifications }))
  channel.on(
    "counter_updated",
    ({ counter, value }) => void (client.counters = { ...client.counters, [counter]: value })
  )
  channel.on("counter_removed", ({ counter }) => void (client.counters = { ...client.counters, [counter]: undefined }))
  channel.on("new_notification", (item) => void (client.notifications = [item, ...client.notifications]))
  channel.on("notification_read", ({ id }) => void markRead((item) => item.id === id))
  channel.on("all_notifications_read", () => void markRead(() => true))
  socket.onClose(({ code }) => void client.closes.push(code))
  socket.connect()
  return Object.assign(client, { joined: outcome(channel.join()) })
})

/** A stock client that has its first state. */
export const join = (port, user, options = {}) =>
  Effect.tap(open(port, user, options), (client) => client.gets("initial_state"))

/** A bare WebSocket. `status` is that of the handshake. */
export const raw = Effect.fnUntraced(function* (
  port,
  query,
  { path = "/socket/websocket", protocols, ...options } = {}
) {
  const socket = new WebSocket(
    `ws://127.0.0.1:${port}${path}?${new URLSearchParams(query).toString()}`,
    protocols,
    options
  )
  yield* Effect.addFinalizer(() => Effect.sync(() => socket.terminate()))
  const client = {
    socket,
    frames: [],
    status: undefined,
    code: undefined,
    send: (...frame) => socket.send(JSON.stringify(frame)),
    replyTo: (ref) => until(() => client.frames.find((frame) => frame[1] === ref && frame[3] === "phx_reply")?.[4]),
    ask: (...frame) => Effect.suspend(() => (client.send(...frame), client.replyTo(frame[1]))),
    closed: until(() => client.code)
  }
  socket.on("message", (data) => client.frames.push(JSON.parse(data)))
  socket.on("close", (code) => (client.code = code))
  socket.on("error", () => {})
  client.status = yield* Effect.callback((resume) => {
    socket.on("open", () => resume(Effect.succeed(101)))
    socket.on("unexpected-response", (_, response) => resume(Effect.succeed(response.statusCode)))
    socket.on("close", () => resume(Effect.succeed(0)))
  })
  return client
})

/** A bare WebSocket that has joined with the ref "j" and has its first state. */
export const rawJoin = Effect.fnUntraced(function* (port, user) {
  const client = yield* raw(port, { user: user.id, vsn: "2.0.0" })
  const topic = `user:${user.id}`
  client.send("j", "j", topic, "phx_join", {})
  yield* until(() => client.frames.some((frame) => frame[3] === "initial_state"))
  return Object.assign(client, { topic })
})
