import { expect, it } from "@effect/vitest"
import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { Actor, Attribute, Domain, Resource } from "@rowanjs/resource"
import { Context, Effect, Layer, Schema } from "effect"
import { onBothDrivers } from "#testing"
import * as Channel from "../src/Channel.ts"
import { join, open, servers, until } from "./support/sockets.ts"
import { node, Order, place, register, Store, User } from "./support/store.ts"

const owned = {
  attributes: { id: Attribute.uuidPrimaryKey() },
  belongsTo: { user: () => User },
  actions: (action) => action.defaults(["userId"])
}
const duty = { ids: [] }
const Ticket = Resource.make("ticket", {
  ...owned,
  extensions: [Counters.extension()],
  counters: [{ name: "tickets" }, { name: "queue", audience: "onDuty", global: true }]
})
const Desk = Domain.make("desk", {
  resources: [User, Ticket],
  users: User,
  audiences: { onDuty: { resolve: () => Effect.sync(() => duty.ids) } }
})
const Memo = Resource.make("memo", {
  ...owned,
  extensions: [Dispatch.extension()],
  dispatch: {
    events: [
      {
        name: "written",
        triggerOn: "create",
        channels: [{ transport: "inApp", audience: "user" }],
        content: { title: "Memo", message: "Read me" }
      }
    ]
  }
})
const Office = Domain.make("office", { resources: [User, Memo], users: User })
const Tally = Domain.make("tally", {
  resources: [Ticket],
  users: User,
  audiences: { onDuty: { filter: { admin: true } } }
})
const Notes = Domain.make("notes", { resources: [Memo], users: User })

const refused = (reason, more = {}) => ({ status: "error", response: { reason, ...more } })
const titles = (items) => items.map(({ title }) => title)

onBothDrivers((database) => {
  const bare = (domain) => Domain.layer(domain, { migrate: "auto" }).pipe(Layer.provideMerge(database.layer))
  const test = (name, body, layer = node(database)) =>
    it.live(name, () =>
      Effect.flatMap(register("Ada"), (ada) => Effect.gen(() => body(ada))).pipe(Effect.scoped, Effect.provide(layer))
    )

  test("starts with the 50 latest notifications, or as many as it is told", function* (ada) {
    for (let number = 1; number <= 52; number++) yield* Effect.delay(place(ada, String(number)), 2)
    const listed = (notifications) =>
      Effect.flatMap(servers.route({ notifications }), (port) =>
        Effect.map(join(port, ada), (client) => titles(client.notifications))
      )
    expect(yield* listed(undefined)).toEqual(Array.from({ length: 50 }, (_, index) => `Order ${52 - index}`))
    expect(yield* listed({ limit: 2 })).toEqual(["Order 52", "Order 51"])
    expect(yield* listed({ limit: 0 })).toEqual([])
  })

  test("serializes notifications its own way, and leaves out one that it cannot", function* (ada) {
    const serialize = ({ title }, user) => {
      if (title === "Order bad") throw new Error("cannot")
      return { text: `${user.name}: ${title}` }
    }
    for (const number of ["1", "bad"]) yield* place(ada, number)
    const client = yield* join(yield* servers.route({ notifications: { serialize } }), ada)
    for (const number of ["bad", "2"]) yield* place(ada, number)
    yield* client.gets("new_notification")
    expect(client.notifications).toEqual([{ text: "Ada: Order 2" }, { text: "Ada: Order 1" }])
  })

  test(
    "keeps to the chosen domains",
    function* (ada) {
      const everywhere = Effect.all([
        Memo.actions.create({ userId: ada.id }),
        Ticket.actions.create({ userId: ada.id }),
        place(ada)
      ])
      yield* everywhere
      const client = yield* join(yield* servers.route({ domains: [Store] }), ada)
      expect(client.counters).toEqual({ openOrders: 1, unreadNotifications: 2 })
      yield* everywhere
      yield* client.gets("new_notification")
      yield* client.sees({ openOrders: 2 })
      expect(titles(client.notifications)).toEqual(["Order A-1", "Order A-1"])
      expect(client.counters).not.toHaveProperty("tickets")
    },
    node(database, [Store, Tally, Notes])
  )

  test("lets join refuse, respond, push and hold a resource until the user leaves", function* (ada) {
    let present = 0
    const port = yield* servers.route({
      join: Effect.fnUntraced(function* (params, { push }) {
        if (params.version !== 2) return yield* new Channel.Refused({ reason: "too old", details: { need: 2 } })
        yield* Effect.acquireRelease(
          Effect.sync(() => present++),
          () => Effect.sync(() => present--)
        )
        yield* push("welcome", { big: 1n })
        return { actor: (yield* Actor.current).name }
      }),
      initialState: ({ user }) => Effect.succeed({ name: user.name, notifications: ["mine"] })
    })
    expect(yield* (yield* open(port, ada)).joined).toEqual(refused("too old", { need: 2 }))
    const client = yield* join(port, ada, { params: { version: 2 } })
    yield* client.gets("welcome")
    expect(client.log).toEqual([
      ["phx_reply", { status: "ok", response: { actor: "Ada" } }],
      ["initial_state", { counters: { openOrders: 0, unreadNotifications: 0 }, notifications: ["mine"], name: "Ada" }],
      ["welcome", { big: "1" }]
    ])
    expect(present).toBe(1)
    client.channel.leave()
    yield* until(() => present === 0)
  })

  test("runs added handlers as the user, and keeps faults to itself", function* (ada) {
    const Greeting = Context.Service("Greeting")
    const bob = yield* register("Bob")
    const circular = {}
    circular.self = circular
    const handlers = {
      greet: (_, { user }) => Greeting.useSync((word) => `${String(word)}, ${user.name}`),
      place: (payload) => Effect.asVoid(Order.actions.place(payload)),
      parse: Schema.decodeUnknownEffect(Schema.Finite),
      fails: () => Effect.fail(new Error("password=hunter2")),
      throws: () => {
        throw new Error("password=hunter2")
      },
      circular: () => Effect.succeed(circular)
    }
    const client = yield* join(yield* Effect.provideService(servers.route({ handlers }), Greeting, "Hello"), ada)
    for (const event of ["fails", "throws", "circular"])
      expect(yield* client.request(event)).toEqual(refused("server error"))
    expect(yield* client.request("greet")).toEqual({ status: "ok", response: "Hello, Ada" })
    expect(yield* client.request("place", { number: "1", userId: bob.id })).toEqual(refused("forbidden"))
    expect(yield* client.request("place", { userId: ada.id })).toMatchObject(
      refused("invalid", { issues: [{ path: ["number"] }] })
    )
    expect(yield* client.request("parse")).toMatchObject(refused("invalid"))
    expect((yield* client.request("place", { number: "1", userId: ada.id })).status).toBe("ok")
    expect(client.seen("initial_state")).toHaveLength(1)
  })

  test("wraps or turns off a built-in handler", function* (ada) {
    const handlers = {
      mark_all_notifications_read: (_, { builtIn }) => Effect.as(builtIn, { audited: true }),
      refresh_counters: false
    }
    yield* place(ada)
    const client = yield* join(yield* servers.route({ handlers }), ada)
    expect(yield* client.request("refresh_counters")).toEqual(refused("unknown event"))
    expect((yield* client.request("mark_all_notifications_read")).response).toEqual({ audited: true })
    yield* client.sees({ unreadNotifications: 0 })
  })

  test(
    "serves a domain with only counters, and a function's audience only to its members",
    function* (ada) {
      const bob = yield* register("Bob")
      duty.ids = [ada.id]
      const port = yield* servers.route()
      const [hers, his] = [yield* join(port, ada), yield* join(port, bob)]
      expect(hers.seen("initial_state")).toEqual([{ counters: { tickets: 0, queue: 0 }, notifications: [] }])
      expect(his.counters).toEqual({ tickets: 0 })
      duty.ids = [bob.id]
      yield* Ticket.actions.create({ userId: ada.id })
      yield* hers.sees({ tickets: 1, queue: undefined })
      yield* his.sees({ queue: 1 })
      expect(hers.seen("counter_updated").map(({ counter }) => counter)).toEqual(["tickets"])
      expect(yield* hers.request("mark_all_notifications_read")).toEqual(refused("unknown event"))
    },
    Counters.layer().pipe(Layer.provideMerge(bare(Desk)))
  )

  test(
    "serves a domain with only dispatch, unread count included, with no counters layer",
    function* (ada) {
      const client = yield* join(yield* servers.attach(), ada)
      yield* Memo.actions.create({ userId: ada.id })
      expect(titles(yield* client.gets("new_notification"))).toEqual(["Memo"])
      yield* client.sees({ unreadNotifications: 1 })
    },
    Dispatch.layer({ workers: false }).pipe(Layer.provideMerge(bare(Office)))
  )

  test(
    "refuses to start with wrong options or without dispatch, naming each mistake",
    function* () {
      const { problems } = yield* Effect.flip(
        servers.route({
          authenticate: undefined,
          path: "socket",
          origins: ["https://shop.test/"],
          domains: [Desk],
          notifications: { limit: -1 },
          handlers: { phx_join: () => Effect.void, ping: "pong" },
          limits: { frameByte: 1, requestBurst: 0, heartbeatTimeout: "soon" }
        })
      )
      // oxfmt-ignore
      expect(problems.map(({ path }) => path.replace("Channel.", "")).toSorted()).toEqual([
        "Channel", "authenticate", "domains", "handlers.phx_join", "handlers.ping", "limits", "limits.heartbeatTimeout",
        "limits.requestBurst", "notifications.limit", "origins", "path"
      ])
    },
    bare(Store)
  )
})
