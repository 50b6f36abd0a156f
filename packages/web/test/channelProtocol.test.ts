import { describe, expect, it } from "@effect/vitest"
import { Counters } from "@rowanjs/counters"
import { Effect } from "effect"
import { SqlClient } from "effect/sql"
import { postgres } from "#testing"
import * as Channel from "../src/Channel.ts"
import { join, plainServer, raw, rawJoin, servers, until } from "./support/sockets.ts"
import { authenticate, node, register } from "./support/store.ts"

const test = (name, body) =>
  it.live(name, () =>
    Effect.flatMap(register("Ada"), (ada) => Effect.gen(() => body(ada))).pipe(
      Effect.scoped,
      Effect.provide(node(postgres))
    )
  )

const ok = { status: "ok", response: {} }
const refused = (reason) => ({ status: "error", response: { reason } })
const heartbeat = (client, ref = "h") => client.ask(null, ref, "phoenix", "heartbeat", {})
const statusOf = (...request) => Effect.map(raw(...request), ({ status }) => status)

describe.each(Object.entries(servers))("served by %s", (_, serve) => {
  test("gives authenticate the params, the token, the headers and the cookies", function* (ada) {
    const seen = []
    const port = yield* serve({ path: "/live/", authenticate: (given) => Effect.sync(() => (seen.push(given), ada)) })
    const client = yield* raw(
      port,
      { name: "a b&c", vsn: "2.0.0" },
      {
        path: "/live/websocket",
        protocols: [`base64url.bearer.phx.${btoa("a>>é").replaceAll("=", "")}`.replace("/", "_"), "phoenix"],
        headers: { Cookie: "session=s%201; theme=dark", "X-Tenant": "t" }
      }
    )
    expect(client.socket.protocol).toBe("phoenix")
    expect(seen).toMatchObject([
      {
        params: { name: "a b&c" },
        authToken: "a>>é",
        cookies: { session: "s 1", theme: "dark" },
        headers: { "x-tenant": "t" },
        remoteAddress: "127.0.0.1"
      }
    ])
  })

  test("refuses whoever is not authenticated, and tells that from a fault of its own", function* (ada) {
    const sql = yield* SqlClient.SqlClient
    const answers = {
      nobody: Effect.succeed(null),
      failure: Effect.fail("expired"),
      defect: Effect.die("bug"),
      database: sql`select from nowhere`,
      noId: Effect.succeed({ name: "Ada" }),
      ada: Effect.succeed(ada)
    }
    const port = yield* serve({ authenticate: ({ params }) => answers[params.as] })
    const statuses = yield* Effect.forEach(Object.keys(answers), (as) => statusOf(port, { as }))
    expect(statuses).toEqual([403, 403, 503, 503, 503, 101])
    expect(yield* statusOf(port, { as: "ada", vsn: "1.0.0" })).toBe(400)
    expect(yield* statusOf(port, { as: "ada" }, { path: "/elsewhere" })).toBe(404)
  })

  test("admits its own origin and those listed, and no other", function* (ada) {
    const from = (port, origin, headers = {}) => statusOf(port, { user: ada.id }, { origin, headers })
    const port = yield* serve()
    expect(yield* from(port, `http://127.0.0.1:${port}`)).toBe(101)
    expect(yield* from(port, "https://shop.test", { host: "shop.test:443" })).toBe(101)
    for (const origin of ["http://127.0.0.1:1", "https://shop.test", "null", `http://127.0.0.1:${port}.shop.test`])
      expect(yield* from(port, origin)).toBe(403)
    for (const origins of [["https://shop.test"], (origin) => origin === "https://shop.test"]) {
      const other = yield* serve({ origins })
      expect([yield* from(other, "https://shop.test"), yield* from(other, "http://shop.test")]).toEqual([101, 403])
    }
  })

  test("closes on the header of a frame that is too large, before its body comes", function* (ada) {
    const client = yield* rawJoin(yield* serve({ limits: { frameBytes: 1000 } }), ada)
    expect(yield* client.ask(null, "h", "phoenix", "heartbeat", { padding: "x".repeat(900) })).toEqual(ok)
    // A masked text frame that announces 1,001 bytes and brings none.
    client.socket._socket.write(Buffer.from([0x81, 0xfe, 0x03, 0xe9, 0, 0, 0, 0]))
    expect(yield* client.closed).toBe(1009)
  })

  test("refuses requests over the rate, answers heartbeats still, and cuts off a flood", function* (ada) {
    const port = yield* serve({ limits: { requestsPerSecond: 1, requestBurst: 10 } })
    const [client, other] = [yield* rawJoin(port, ada), yield* rawJoin(port, ada)]
    for (let ref = 0; ref < 16; ref++) client.send("j", String(ref), client.topic, "nothing", {})
    client.send("k", "k", client.topic, "phx_join", {})
    expect(yield* heartbeat(client)).toEqual(ok)
    expect(yield* client.replyTo("0")).toEqual(refused("unknown event"))
    for (const ref of ["15", "k"]) expect(yield* client.replyTo(ref)).toEqual(refused("rate limited"))
    for (let ref = 0; ref < 200; ref++) client.send(null, "flood", "phoenix", "heartbeat", {})
    expect(yield* client.closed).toBe(1008)
    expect(yield* heartbeat(other)).toEqual(ok)
    for (let count = 0; count < 200; count++) other.socket.ping()
    expect(yield* other.closed).toBe(1008)
  })

  test("drops a client that does not read, and goes on serving the user's others", function* (ada) {
    let joined = 0
    const port = yield* serve({
      limits: { backlogBytes: 100_000 },
      join: () =>
        Effect.acquireRelease(
          Effect.sync(() => joined++),
          () => Effect.sync(() => joined--)
        ),
      handlers: { bulk: (_, { push }) => Effect.replicateEffect(push("bulk", "x".repeat(1e6)), 40, { discard: true }) }
    })
    const [slow, other] = [yield* rawJoin(port, ada), yield* join(port, ada)]
    slow.socket.pause()
    slow.send("j", "1", slow.topic, "bulk", {})
    yield* until(() => joined === 1)
    slow.socket.resume()
    // The close frame waits behind the backlog, so the connection may be cut first.
    expect([1013, 1006]).toContain(yield* slow.closed)
    expect(slow.frames.length).toBeLessThan(40)
    yield* Counters.push(ada, "hello")
    expect(yield* other.gets("hello")).toEqual([{}])
  })

  test("closes a silent socket while one that beats lives on, and gives up on a hung authenticate", function* (ada) {
    const port = yield* serve({
      limits: { heartbeatTimeout: "1500 millis" },
      authenticate: ({ params }) => (params.hang ? Effect.never : Effect.succeed(ada))
    })
    const beating = yield* raw(port, {})
    yield* Effect.sync(() => beating.send(null, "b", "phoenix", "heartbeat", {})).pipe(
      Effect.delay(100),
      Effect.forever,
      Effect.forkScoped
    )
    const silent = yield* raw(port, {})
    expect(yield* statusOf(port, { hang: "yes" })).toBe(503)
    expect(yield* silent.closed).toBe(1001)
    expect(yield* heartbeat(beating)).toEqual(ok)
  })

  test("closes only the socket that sent a malformed frame", function* (ada) {
    const port = yield* serve()
    const bystander = yield* join(port, ada)
    const cases = [
      ["{", 1007],
      ['{"topic":"phoenix","event":"heartbeat"}', 1007],
      ['[1,2,"phoenix","heartbeat",{}]', 1007],
      [Buffer.from([0xff, 0xfe]), 1007],
      [Buffer.from("[]"), 1003, true]
    ]
    for (const [data, code, binary = false] of cases) {
      const client = yield* rawJoin(port, ada)
      client.socket.send(data, { binary })
      expect(yield* client.closed).toBe(code)
    }
    expect((yield* bystander.request("refresh_counters")).status).toBe("ok")
    expect(bystander.closes).toEqual([])
  })
})

test("answers joins, leaves, stale refs and unknown topics as Phoenix does", function* (ada) {
  const client = yield* rawJoin(yield* servers.route(), ada)
  const { frames, topic } = client
  expect(frames[0]).toEqual(["j", "j", topic, "phx_reply", ok])
  expect(frames[1].slice(0, 4)).toEqual([null, null, topic, "initial_state"])
  yield* heartbeat(client)
  expect(frames[2]).toEqual([null, "h", "phoenix", "phx_reply", ok])
  expect(yield* client.ask("r", "r", "room:1", "phx_join", {})).toEqual(refused("unmatched topic"))
  expect(yield* client.ask("r", "s", "room:1", "refresh_counters", {})).toEqual(refused("unmatched topic"))
  for (const event of ["constructor", "__proto__"])
    expect(yield* client.ask("j", event, topic, event, {})).toEqual(refused("unknown event"))

  expect(yield* client.ask("k", "k", topic, "phx_join", {})).toEqual(ok)
  expect(frames).toContainEqual(["j", "j", topic, "phx_close", {}])
  client.send("j", "stale", topic, "phx_leave", {})
  client.send("j", "stale", topic, "refresh_counters", {})
  yield* Counters.push(ada, "phx_close")
  yield* Counters.push(ada, "once")
  expect((yield* client.ask("k", "1", topic, "refresh_counters", {})).status).toBe("ok")
  yield* until(() => frames.some((frame) => frame[3] === "once"))
  const count = (event) => frames.filter((frame) => frame[3] === event).length
  expect([count("once"), count("phx_close"), frames.some(([, ref]) => ref === "stale")]).toEqual([1, 1, false])

  yield* client.ask("k", "2", topic, "phx_leave", {})
  yield* Counters.push(ada, "after")
  expect(yield* client.ask("k", "3", topic, "refresh_counters", {})).toEqual(refused("unmatched topic"))
  expect(frames.slice(-3, -1)).toEqual([
    ["k", "2", topic, "phx_reply", ok],
    ["k", "k", topic, "phx_close", {}]
  ])
})

test("holds requests that follow a join at once, and bounds those that wait", function* (ada) {
  const port = yield* servers.route({
    limits: { requestsPerSecond: 1e9, requestBurst: 3 },
    handlers: { hang: () => Effect.never }
  })
  const client = yield* raw(port, { user: ada.id })
  const topic = `user:${ada.id}`
  client.send("j", "j", topic, "phx_join", {})
  expect((yield* client.ask("j", "r", topic, "refresh_counters", {})).status).toBe("ok")
  for (const ref of ["1", "2", "3", "4", "5"]) client.send("j", ref, topic, "hang", {})
  expect(yield* client.replyTo("5")).toEqual(refused("rate limited"))
})

test("tells a plain GET of the route to upgrade", function* () {
  const port = yield* servers.route()
  expect((yield* Effect.promise(() => fetch(`http://127.0.0.1:${port}/socket/websocket`))).status).toBe(426)
})

test("shares a plain server with other channels and other upgrade listeners", function* (ada) {
  const server = yield* plainServer()
  for (const path of ["/a", "/b"]) yield* Channel.attach(server, { authenticate, path })
  const at = (path) => statusOf(server.address().port, { user: ada.id }, { path: `${path}/websocket` })
  expect([yield* at("/a"), yield* at("/b"), yield* at("/c")]).toEqual([101, 101, 404])
  server.on("upgrade", ({ url }, socket) => url.startsWith("/c") && socket.end("HTTP/1.1 418 Mine\r\n\r\n"))
  expect([yield* at("/a"), yield* at("/c")]).toEqual([101, 418])
})
