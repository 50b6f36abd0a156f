import { expect, it } from "@effect/vitest"
import { Counters } from "@rowanjs/counters"
import { Inbox } from "@rowanjs/dispatch"
import { Effect, Latch, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { eventually, onBothDrivers, postgres } from "#testing"
import { join, open, rawJoin, servers, until } from "./support/sockets.ts"
import { node, place, register } from "./support/store.ts"

/** Holds up whoever passes, and tells when someone has arrived. */
const gate = () => {
  const [arrived, opened] = [Latch.makeUnsafe(), Latch.makeUnsafe()]
  return { pass: Effect.andThen(arrived.open, opened.await), arrived: arrived.await, open: opened.open }
}

const unread = (client) => client.notifications.filter(({ read }) => !read).map(({ title }) => title)
const valuesOf = (client, name) =>
  client.log.flatMap(([event, payload]) => {
    if (event === "counter_updated") return payload.counter === name ? [payload.value] : []
    return (payload.counters ?? payload.response?.counters)?.[name] ?? []
  })

onBothDrivers((database) => {
  const test = (name, body) =>
    it.live(name, () =>
      Effect.flatMap(register("Ada"), (ada) => Effect.gen(() => body(ada))).pipe(
        Effect.scoped,
        Effect.provide(node(database))
      )
    )

  test("misses nothing that commits between reading the state and sending it", function* (ada) {
    yield* place(ada, "before")
    const held = gate()
    const client = yield* open(yield* servers.route({ initialState: () => Effect.as(held.pass, {}) }), ada)
    yield* held.arrived
    yield* Inbox.markAllRead(ada)
    yield* place(ada, "during")
    yield* Counters.push(ada, "meanwhile")
    yield* held.open
    yield* Effect.all([client.gets("meanwhile"), client.gets("new_notification")])
    yield* client.sees({ openOrders: 2, unreadNotifications: 1 })
    expect(client.log[1]).toMatchObject(["initial_state", { counters: { openOrders: 1 } }])
    expect([unread(client), client.notifications.length]).toEqual([["Order during"], 2])
  })

  test("repeats nothing, and marks nothing wrongly, of what commits before the list is read", function* (ada) {
    yield* place(ada, "old")
    // Holds the join between its subscribing and its reading, in the counters.
    const held = gate()
    const counters = yield* Counters.Counters
    const slowed = { ...counters, watch: (...given) => Effect.andThen(held.pass, counters.watch(...given)) }
    const client = yield* open(yield* Effect.provideService(servers.route(), Counters.Counters, slowed), ada)
    yield* held.arrived
    yield* Inbox.markAllRead(ada)
    yield* place(ada, "new")
    yield* held.open
    yield* client.gets("initial_state", 2)
    expect(client.seen("all_notifications_read")).toEqual([])
    expect([unread(client), client.notifications.length]).toEqual([["Order new"], 2])
    expect(client.seen("new_notification")).toEqual([])
  })

  test("never sends an older value after a newer one, while writes race joins and refreshes", function* (ada) {
    const port = yield* servers.route()
    const writes = Effect.forEach(
      Array.from({ length: 40 }, (_, index) => String(index)),
      (number) => place(ada, number),
      { concurrency: 2 }
    )
    const visit = (index) =>
      Effect.tap(Effect.delay(join(port, ada), index * 20), (client) =>
        Effect.replicateEffect(client.request("refresh_counters"), 3)
      )
    const [clients] = yield* Effect.all([Effect.forEach([0, 1, 2, 3, 4], visit, { concurrency: 5 }), writes], {
      concurrency: 2
    })
    for (const client of clients) {
      yield* client.sees({ openOrders: 40, unreadNotifications: 40 })
      yield* until(() => new Set(unread(client)).size === 40)
      const values = valuesOf(client, "openOrders")
      expect(values).toEqual(values.toSorted((a, b) => a - b))
      expect(client.notifications).toHaveLength(40)
    }
  })

  test("resynchronises after a gap with the values of the moment that it sends them", function* (ada) {
    const held = gate()
    let states = 0
    const initialState = () => Effect.as(states++ === 1 ? held.pass : Effect.void, {})
    const lost = Latch.makeUnsafe()
    const gap = Stream.fromEffect(Effect.as(lost.await, { _tag: "Gap" }))
    const counters = yield* Counters.Counters
    const watch = (...given) =>
      Effect.map(counters.watch(...given), (real) => ({ ...real, events: Stream.merge(real.events, gap) }))
    const client = yield* join(
      yield* Effect.provideService(servers.route({ initialState }), Counters.Counters, { ...counters, watch }),
      ada
    )
    yield* lost.open
    yield* held.arrived
    yield* place(ada)
    yield* client.sees({ openOrders: 1 })
    yield* held.open
    expect((yield* client.gets("initial_state", 2))[1].counters.openOrders).toBe(1)
    yield* until(() => client.notifications.length === 1)
  })

  test("carries out the requests of a client that goes away at once", function* (ada) {
    for (const number of ["1", "2"]) yield* place(ada, number)
    const client = yield* rawJoin(yield* servers.route(), ada)
    client.send("j", "r", client.topic, "refresh_counters", {})
    for (const { id } of client.frames[1][4].notifications)
      client.send("j", id, client.topic, "mark_notification_read", { id })
    client.socket.close(1001)
    const { notifications } = yield* eventually(Inbox.recent(ada), (page) => unread(page).length === 0)
    expect(notifications).toHaveLength(2)
  })

  test("sends no value for a count that fails, and the true one once it works", function* (ada) {
    const sql = yield* SqlClient.SqlClient
    yield* place(ada)
    const port = yield* servers.route()
    const early = yield* join(port, ada)
    yield* sql`alter table "order" rename to away`
    const late = yield* join(port, ada)
    expect(late.counters).toEqual({ unreadNotifications: 1 })
    yield* early.request("refresh_counters")
    yield* sql`alter table away rename to "order"`
    yield* late.sees({ openOrders: 1 })
    expect(new Set([...valuesOf(early, "openOrders"), ...valuesOf(late, "openOrders")])).toEqual(new Set([1]))
  })

  test("has the client join again when the inbox cannot be read", function* (ada) {
    const sql = yield* SqlClient.SqlClient
    yield* place(ada)
    const client = yield* join(yield* servers.route(), ada)
    yield* sql.withTransaction(
      Effect.andThen(Inbox.markAllRead(ada), sql`alter table rowan_notifications rename to away`)
    )
    yield* client.gets("phx_error")
    yield* until(() => client.seen("phx_reply").some(({ response }) => response.reason === "server error"))
    yield* sql`alter table away rename to rowan_notifications`
    yield* client.gets("initial_state", 2)
    expect([unread(client), client.notifications.length, client.closes]).toEqual([[], 1, []])
  })
})

it.live("gives each of a crowd that joins at once their own state, and then a shared counter", () =>
  Effect.gen(function* () {
    const names = Array.from({ length: 200 }, (_, index) => `User${index}`)
    const users = yield* Effect.forEach(names, (name) => register(name, { admin: true }), { concurrency: 8 })
    const port = yield* servers.attach()
    const crowd = Effect.forEach(users, (user) => join(port, user), { concurrency: "unbounded" })
    const [clients] = yield* Effect.all([crowd, place(users[0])], { concurrency: 2 })
    for (const [index, client] of clients.entries())
      yield* client.sees({ allOpenOrders: 1, openOrders: index === 0 ? 1 : 0 })
    expect(clients.filter((client) => client.seen("initial_state").length !== 1)).toEqual([])
  }).pipe(Effect.scoped, Effect.provide(node(postgres)))
)
