import { expect, it } from "@effect/vitest"
import { Counters } from "@rowanjs/counters"
import { Inbox } from "@rowanjs/dispatch"
import { Effect, Layer } from "effect"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { connect, createServer } from "node:net"
import { postgres } from "#testing"
import * as Channel from "../src/Channel.ts"
import { join, servers, until } from "./support/sockets.ts"
import { node, place, register, User } from "./support/store.ts"

/** Stands between the other node and PostgreSQL, so that its listener can be cut and kept away. */
const relayTo = Effect.fnUntraced(function* (databaseUrl) {
  const url = new URL(databaseUrl)
  const target = { host: url.hostname, port: Number(url.port || 5432) }
  const listeners = new Set()
  const state = { isCut: false }
  const server = createServer((inner) => {
    const outer = connect(target)
    inner.on("data", (data) => {
      if (!data.includes("LISTEN")) return
      if (state.isCut) outer.destroy()
      else listeners.add(inner)
    })
    for (const [from, to] of [
      [inner, outer],
      [outer, inner]
    ])
      from
        .setNoDelay()
        .on("error", () => {})
        .on("close", () => to.destroy())
        .pipe(to)
  })
  yield* Effect.promise(() => once(server.listen(0, "127.0.0.1"), "listening"))
  yield* Effect.addFinalizer(() => Effect.sync(() => server.close()))
  url.host = `127.0.0.1:${server.address().port}`
  const cut = Effect.sync(() => {
    state.isCut = true
    expect(listeners.size).toBe(1)
    for (const socket of listeners) socket.destroy()
  })
  return { url: url.href, cut, mend: Effect.sync(() => (state.isCut = false)) }
})

const otherNode = Effect.fnUntraced(function* (url) {
  const script = new URL("support/otherNode.ts", import.meta.url).pathname
  const child = spawn(process.execPath, ["--conditions=rowan-source", script, url], {
    stdio: ["ignore", "pipe", "inherit"]
  })
  yield* Effect.addFinalizer(() => Effect.sync(() => child.kill("SIGKILL")))
  let output = ""
  child.stdout.on("data", (data) => (output += data))
  return Number(yield* until(() => /port (\d+)/.exec(output)?.[1]))
})

it.live("carries writes to a socket on another process, which converges after its listener is cut", () =>
  Effect.gen(function* () {
    const database = yield* postgres.create()
    yield* Effect.gen(function* () {
      const relay = yield* relayTo(database.url)
      const [ada, root] = [yield* register("Ada", { admin: true }), yield* register("Root", { admin: true })]
      const port = yield* otherNode(relay.url)
      const [far, admin, near] = [
        yield* join(port, ada),
        yield* join(port, root),
        yield* join(yield* servers.route(), ada)
      ]

      for (const number of ["1", "2"]) yield* place(ada, number)
      yield* Counters.push(ada, "hello", { from: "afar" })
      yield* far.sees({ openOrders: 2, allOpenOrders: 2, unreadNotifications: 2 })
      expect(yield* far.gets("hello")).toEqual([{ from: "afar" }])
      const [{ id }] = yield* far.gets("new_notification", 2)
      yield* far.request("mark_notification_read", { id })
      expect(yield* near.gets("notification_read")).toEqual([{ id }])
      yield* near.sees({ unreadNotifications: 1 })

      // Once a third node has heard of these, they have gone past the one that is cut off.
      const third = yield* Layer.build(node(database))
      const witness = yield* join(yield* Effect.provideContext(servers.attach(), third), root)
      yield* relay.cut
      yield* Inbox.markAllRead(ada)
      yield* User.actions.update(ada, { admin: false })
      yield* place(ada, "3")
      yield* Counters.push(root, "flushed")
      yield* witness.gets("flushed")
      expect([far.counters.openOrders, far.notifications.length]).toEqual([2, 2])
      yield* relay.mend
      yield* far.sees({ openOrders: 3, allOpenOrders: undefined, unreadNotifications: 1 })
      yield* admin.sees({ allOpenOrders: 3 })
      yield* far.gets("initial_state", 2)
      expect(far.notifications.map(({ read, title }) => `${title} ${read}`)).toEqual([
        "Order 3 false",
        "Order 2 true",
        "Order 1 true"
      ])
      expect(far.seen("counter_updated")).not.toContainEqual(
        expect.objectContaining({ counter: "allOpenOrders", value: 3 })
      )
      expect(far.closes).toEqual([])

      yield* Channel.disconnect(ada)
      expect(yield* until(() => far.closes[0])).toBe(1008)
    }).pipe(Effect.scoped, Effect.provide(node(database)))
  })
)
