import { describe, expect, it } from "@effect/vitest"
import { Counters } from "@rowanjs/counters"
import { Inbox } from "@rowanjs/dispatch"
import { Actor } from "@rowanjs/resource"
import { Effect, Exit, Scope } from "effect"
import { SqlClient } from "effect/sql"
import { onBothDrivers } from "#testing"
import * as Channel from "../src/Channel.ts"
import { join, open, servers, until } from "./support/sockets.ts"
import { node, Order, place, register, User } from "./support/store.ts"

onBothDrivers((database) => {
  const test = (name, body) => it.live(name, () => Effect.gen(body).pipe(Effect.scoped, Effect.provide(node(database))))

  describe.each(Object.entries(servers))("served by %s", (_, serve) => {
    test("sends the state after the join reply, then counters and notifications as they change", function* () {
      const ada = yield* register("Ada")
      yield* place(ada, "A-1")
      const client = yield* join(yield* serve(), ada)
      const item = (number) => ({
        id: expect.any(String),
        type: "info",
        title: `Order ${number}`,
        message: "Thanks",
        read: false,
        timestamp: expect.stringMatching(/^\d{4}-.+Z$/),
        metadata: expect.objectContaining({ eventId: "order.placed" }),
        actionLabel: "View",
        actionUrl: `/orders/${number}`
      })
      expect(client.log).toEqual([
        ["phx_reply", { status: "ok", response: {} }],
        ["initial_state", { counters: { openOrders: 1, unreadNotifications: 1 }, notifications: [item("A-1")] }]
      ])
      yield* place(ada, "A-2")
      expect(yield* client.gets("new_notification")).toEqual([item("A-2")])
      yield* client.sees({ openOrders: 2, unreadNotifications: 2 })
      expect(client.seen("counter_updated")).toContainEqual({
        counter: "openOrders",
        value: 2,
        metadata: { invalidate_queries: ["orders"] }
      })
    })

    test("closes with 1001 on shutdown, and the client catches up after the restart", function* () {
      const ada = yield* register("Ada")
      const first = yield* Scope.make()
      const port = yield* Scope.provide(serve(), first)
      const client = yield* join(port, ada)
      yield* Scope.close(first, Exit.void)
      expect(yield* until(() => client.closes[0])).toBe(1001)
      yield* place(ada)
      yield* serve({}, port)
      yield* client.sees({ openOrders: 1 })
      expect(client.notifications).toHaveLength(1)
    })
  })

  test("gives a customer nothing of another user's, and refuses their topic", function* () {
    const [ada, root] = [yield* register("Ada"), yield* register("Root", { admin: true })]
    const port = yield* servers.route()
    const [customer, admin] = [yield* join(port, ada), yield* join(port, root)]
    const intruder = yield* open(port, ada, { topic: `user:${root.id}` })
    expect(yield* intruder.joined).toEqual({ status: "error", response: { reason: "unauthorized" } })
    yield* place(root)
    yield* Counters.push(root, "for_root", { n: 1 })
    yield* admin.sees({ allOpenOrders: 1, unreadNotifications: 1 })
    expect(yield* admin.gets("for_root")).toEqual([{ n: 1 }])
    yield* Counters.push(ada, "last")
    yield* customer.gets("last")
    expect(customer.log.map(([event]) => event)).toEqual(["phx_reply", "initial_state", "last"])
    expect(customer.counters).toEqual({ openOrders: 0, unreadNotifications: 0 })
    expect(intruder.counters).toBeUndefined()
  })

  test("marks as read in one tab, and every tab has the right badge", function* () {
    const ada = yield* register("Ada")
    for (const number of ["1", "2", "3"]) yield* place(ada, number)
    const port = yield* servers.route()
    const tabs = [yield* join(port, ada), yield* join(port, ada)]
    const { id } = tabs[0].notifications[1]
    expect(yield* tabs[0].request("mark_notification_read", { id })).toEqual({ status: "ok", response: {} })
    for (const tab of tabs) {
      expect(yield* tab.gets("notification_read")).toEqual([{ id }])
      yield* tab.sees({ unreadNotifications: 2 })
    }
    expect(yield* tabs[1].request("mark_all_notifications_read")).toEqual({ status: "ok", response: {} })
    for (const tab of tabs) {
      expect(yield* tab.gets("all_notifications_read")).toEqual([{}])
      yield* tab.sees({ unreadNotifications: 0 })
    }
  })

  test("refuses to mark another user's notification, or one that is not named", function* () {
    const [ada, bob] = [yield* register("Ada"), yield* register("Bob")]
    yield* place(bob)
    const [{ id }] = (yield* Inbox.recent(bob)).notifications
    const client = yield* join(yield* servers.route(), ada)
    const reasonFor = (payload) =>
      Effect.map(client.request("mark_notification_read", payload), ({ response }) => response.reason)
    expect(yield* reasonFor({ id })).toBe("forbidden")
    expect(yield* reasonFor({ id: ada.id })).toBe("not found")
    expect(yield* reasonFor({ id: "no\u0000uuid" })).toBe("not found")
    for (const payload of [{}, { id: { id } }, null]) expect(yield* reasonFor(payload)).toBe("invalid")
    yield* client.request("mark_all_notifications_read")
    expect((yield* Inbox.recent(bob)).notifications[0].read).toBe(false)
  })

  test("recounts on refresh_counters", function* () {
    const root = yield* register("Root", { admin: true })
    yield* place(root)
    const client = yield* join(yield* servers.route(), root)
    yield* SqlClient.SqlClient.use((sql) => sql`update "order" set open = false`)
    expect(yield* client.request("refresh_counters")).toEqual({
      status: "ok",
      response: { counters: { openOrders: 0, allOpenOrders: 0, unreadNotifications: 1 } }
    })
  })

  test("stops a counter when its user leaves the audience, and starts it when they come back", function* () {
    const root = yield* register("Root", { admin: true })
    const client = yield* join(yield* servers.route(), root)
    yield* User.actions.update(root, { admin: false })
    expect(yield* client.gets("counter_removed")).toEqual([{ counter: "allOpenOrders" }])
    yield* place(root)
    yield* client.sees({ openOrders: 1 })
    expect((yield* client.request("refresh_counters")).response.counters).not.toHaveProperty("allOpenOrders")
    expect(client.seen("counter_updated").map(({ counter }) => counter)).not.toContain("allOpenOrders")
    yield* User.actions.update(root, { admin: true })
    yield* client.sees({ allOpenOrders: 1 })
  })

  test("sends nothing for an action that is rolled back", function* () {
    const ada = yield* register("Ada")
    const client = yield* join(yield* servers.route(), ada)
    const sql = yield* SqlClient.SqlClient
    yield* Effect.flip(sql.withTransaction(Effect.andThen(place(ada, "lost"), Effect.fail("no"))))
    const order = yield* place(ada, "kept")
    yield* client.sees({ openOrders: 1 })
    yield* Actor.system(Order.actions.close(order))
    yield* client.sees({ openOrders: 0 })
    expect((yield* client.gets("new_notification")).map(({ title }) => title)).toEqual(["Order kept"])
  })

  test("closes one user's sockets on disconnect, and authenticates them again", function* () {
    const [ada, bob] = [yield* register("Ada"), yield* register("Bob")]
    const port = yield* servers.route()
    const [hers, his] = [yield* join(port, ada), yield* join(port, bob)]
    yield* Channel.disconnect(ada)
    yield* hers.gets("initial_state", 2)
    expect([hers.closes, his.closes]).toEqual([[1008], []])
  })
})
