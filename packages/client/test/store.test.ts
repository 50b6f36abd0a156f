import { Counters } from "@rowanjs/counters"
import { Channel } from "@rowanjs/web"
import { Effect } from "effect"
import { SqlClient } from "effect/sql"
import { describe, expect, it } from "vitest"
import { onBothDrivers, postgres } from "#testing"
import { RequestError, Store } from "../src/index.ts"
import { counters } from "./support/generated.ts"
import { join, open, Order, User, useShop } from "./support/server.ts"

onBothDrivers((database) => {
  const { place, register, run, serve } = useShop(database)

  it("starts from the defaults, then follows counts and notifications", async () => {
    const user = await register()
    await place(user, "A-1")
    const store = open(await serve(), user, { counters })
    expect(store.getState()).toMatchObject({ loaded: false, counts: { orders: 0 }, available: [] })
    await store.reaches({
      loaded: true,
      counts: { orders: 1, allOrders: 0 },
      available: ["orders", "unreadNotifications"]
    })
    await place(user, "A-2")
    await store.reaches({
      counts: { orders: 2, unreadNotifications: 2 },
      notifications: [{ title: "A-2" }, { title: "A-1" }]
    })
    expect(store.invalidated.filter((call) => call.includes("orders")).map(([cause]) => cause)).toEqual([
      "sync",
      "update"
    ])
    expect(store.statuses).toEqual(["connecting", "connected"])
    expect(store.errors).toEqual([])
  })

  it("shows in every tab what one marks as read", async () => {
    const [server, user] = [await serve(), await register()]
    for (const number of ["A-1", "A-2", "A-3"]) await place(user, number)
    const tabs = [await join(server, user), await join(server, user)]
    await tabs[0].markRead(tabs[0].getState().notifications[1].id)
    const notifications = [{ read: false }, { read: true }, { read: false }]
    for (const tab of tabs) await tab.reaches({ counts: { unreadNotifications: 2 }, notifications })
    await tabs[1].markAllRead()
    const allRead = notifications.map(() => ({ read: true }))
    for (const tab of tabs) await tab.reaches({ counts: { unreadNotifications: 0 }, notifications: allRead })
  })

  it("catches up after an outage, and invalidates even where a count is the same", async () => {
    const [server, user] = [await serve(), await register()]
    const first = await place(user, "A-1")
    const store = await join(server, user, { counters })
    server.stop()
    await store.reaches({ status: "reconnecting", error: expect.any(Error), counts: { orders: 1 } })
    await run(Order.actions.destroy(first))
    await place(user, "A-2")
    store.invalidated.length = 0
    await server.start()
    await store.reaches({ status: "connected", error: undefined, counts: { orders: 1, unreadNotifications: 2 } })
    expect(store.getState().notifications.map(({ title }) => title)).toEqual(["A-2", "A-1"])
    expect(store.invalidated[0]).toEqual(expect.arrayContaining(["sync", "orders"]))
    expect(store.invalidated.flat()).not.toContain("desk")
    expect(store.statuses).toEqual(["connecting", "connected", "reconnecting", "connected"])
  })
})

describe("a store", () => {
  const { place, register, run, serve } = useShop(postgres)

  it("drops a counter when its user leaves the audience, online or not", async () => {
    const [server, online, away] = [await serve(), await register(true), await register(true)]
    await place(online)
    const stores = [await join(server, online, { counters }), await join(server, away, { counters })]
    for (const store of stores) expect(store.getState().counts.allOrders).toBeGreaterThan(0)
    stores[1].release()
    for (const store of stores) store.invalidated.length = 0
    for (const user of [online, away]) await run(User.actions.update(user, { admin: false }))
    const release = stores[1].connect()
    for (const store of stores) {
      await store.reaches({ counts: { allOrders: 0 }, available: ["orders", "unreadNotifications"] })
      expect(store.invalidated.flat()).toContain("desk")
    }
    release()
  })

  it("learns query keys from updates when it has no generated module", async () => {
    const user = await register()
    const store = await join(await serve(), user)
    expect(store.invalidated).toEqual([["sync"]])
    await place(user)
    await store.reaches({ counts: { orders: 1 } })
    await run(Channel.disconnect(user))
    await expect.poll(() => store.invalidated.findLast(([cause]) => cause === "sync")).toContain("orders")
  })

  it("recounts on request", async () => {
    const user = await register()
    const { id } = await place(user)
    const store = await join(await serve(), user)
    await run(SqlClient.SqlClient.use((sql) => sql`delete from "order" where id = ${id}`))
    await store.refresh()
    expect(store.getState().counts.orders).toBe(0)
  })

  it("asks for a token on every attempt, and outlasts a failure and a refusal", async () => {
    const [server, user] = [await serve(), await register()]
    const errors = []
    // Question marks give the "/" that standard base64 may not carry in a subprotocol.
    const answers = [new Error("no session"), "expired", `${user.id} ???first`, `${user.id} ???second`]
    const token = async () => {
      errors.push(store.getState().error?.message)
      const answer = answers.shift()
      if (answer instanceof Error) throw answer
      return answer
    }
    const store = open(server, user, { token })
    await store.reaches({ status: "connected" })
    await run(Channel.disconnect(user))
    await expect.poll(() => store.statuses).toEqual(["connecting", "connected", "reconnecting", "connected"])
    expect(server.tokens).toEqual(["expired", `${user.id} ???first`, `${user.id} ???second`])
    expect(errors.slice(1, 3)).toEqual(["The token function failed: no session", expect.stringContaining("refused")])
  })

  it("tries again when a token never comes, and opens nothing for one that comes too late", async () => {
    const [server, user] = [await serve(), await register()]
    const asked = []
    const store = open(server, user, { timeout: 50, token: () => new Promise((resolve) => asked.push(resolve)) })
    await expect.poll(() => asked.length).toBeGreaterThan(1)
    expect(store.getState()).toMatchObject({
      status: "connecting",
      error: { message: expect.stringContaining("50 ms") }
    })
    store.release()
    for (const resolve of asked) resolve(`${user.id} late`)
    await join(server, user)
    expect(server.tokens).toEqual([user.id])
  })

  it("says why a join is refused", async () => {
    const store = open(await serve(), await register(), { userId: "someone-else" })
    await store.reaches({ status: "connecting", loaded: false, error: { event: "join", reason: "unauthorized" } })
  })

  it("shares one socket until its last holder lets go, and can start again at once", async () => {
    const [server, user] = [await serve(), await register()]
    const store = await join(server, user)
    const second = store.connect()
    store.release()
    store.release()
    await store.refresh()
    expect(server.tokens).toHaveLength(1)
    second()
    const third = store.connect()
    await place(user)
    await store.reaches({ status: "connected", counts: { orders: 1 } })
    third()
    await expect.poll(() => server.sockets.size).toBe(0)
    expect(store.statuses.slice(2)).toEqual(["disconnected", "connecting", "connected", "disconnected"])
  })

  it("passes on custom events, join parameters, added state and requests", async () => {
    const server = await serve({
      join: (params, { push }) => push("welcome", params),
      initialState: () => Effect.succeed({ theme: "dark" }),
      handlers: { echo: (payload) => Effect.succeed(payload) }
    })
    const user = await register()
    const store = open(server, user, { joinParams: { page: "home" } })
    const heard = []
    store.on("welcome", (payload) => heard.push(payload))
    store.on("import_done", (payload) => heard.push(payload))
    store.on("import_done", () => heard.push("removed"))()
    expect(await store.request("echo", { early: true })).toEqual({ early: true })
    await run(Counters.push(user, "import_done", { rows: 3 }))
    await expect.poll(() => heard).toEqual([{ page: "home" }, { rows: 3 }])
    expect(store.getState().extra).toEqual({ theme: "dark" })
  })

  it("rejects a request that is refused, unanswerable or cut off", async () => {
    const [server, user, other] = [
      await serve({ handlers: { hang: () => Effect.never } }),
      await register(),
      await register()
    ]
    await place(other)
    const [theirs] = (await join(server, other)).getState().notifications
    const store = await join(server, user)
    await expect(store.markRead(theirs.id)).rejects.toMatchObject({ name: "RequestError", reason: "forbidden" })
    await expect(store.request("nothing")).rejects.toThrow('"nothing" failed: unknown event')
    await expect(store.request("phx_leave")).rejects.toThrow("belongs to the protocol")
    await expect(store.request("hang", { size: 1n })).rejects.toThrow(TypeError)
    const waiting = store.request("hang")
    store.release()
    await expect(waiting).rejects.toMatchObject({ reason: "disconnected" })
    await expect(store.markAllRead()).rejects.toThrow(RequestError)
    server.stop()
    await expect(open(server, user, { timeout: 20 }).refresh()).rejects.toMatchObject({ reason: "timeout" })
  })

  it("keeps one copy of a repeated notification, and survives bad events and failing callbacks", async () => {
    const user = await register()
    const { id } = await place(user)
    const server = await serve({ handlers: { send: ({ event, payload }, { push }) => push(event, payload) } })
    const store = await join(server, user, { onInvalidate: () => Promise.reject(new Error("invalidate")) })
    const [held] = store.getState().notifications
    await store.markRead(held.id)
    await store.reaches({ counts: { unreadNotifications: 0 }, notifications: [{ read: true }] })
    const before = store.getState()
    await store.request("send", { event: "new_notification", payload: held })
    await store.request("send", { event: "counter_updated", payload: { counter: "orders", value: "many" } })
    expect(store.getState()).toBe(before)

    store.subscribe(() => {
      throw new Error("listener")
    })
    const counts = []
    store.subscribe((state) => counts.push(state.counts.orders))
    await run(Order.actions.destroy(id))
    await expect.poll(() => counts).toEqual([0])
    expect(store.getState().notifications).toBe(before.notifications)
    expect(new Set(store.errors.map(({ message }) => message))).toEqual(
      new Set(["invalidate", 'Store: ignored a malformed "counter_updated"', "listener"])
    )
  })

  it.each([
    [{ userId: undefined }, "userId must be"],
    [{ url: "socket" }, "url must be"],
    [{ url: "/socket?token=1" }, "url must be"],
    [{ token: "abc" }, "token must be a function"],
    [{ counters: counters.defaultCounts }, "counters must be the generated module"],
    [{ timeout: 0 }, "timeout must be"]
  ])("refuses the option %o", (options, message) => {
    expect(() => Store.make({ userId: 1, ...options })).toThrow(message)
  })

  it("needs a whole URL outside a browser", () => {
    const store = Store.make({ userId: 1 })
    expect(store.connect).toThrow("url must be whole")
    expect(store.getState().status).toBe("disconnected")
  })
})
