import { Actor, Attribute, Domain, Policy, Resource } from "@rowanjs/resource"
import { Context, Effect, Layer, Logger, Schema, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { eventually } from "#testing"
import { Counters } from "../src/index.ts"

export const id = Attribute.uuidPrimaryKey()
export const admins = Policy.bypass([Policy.allowIf(Policy.actorMatches({ admin: true }))])

export const User = Resource.make("user", {
  attributes: {
    id,
    name: Schema.String,
    admin: Attribute.make(Schema.Boolean, { default: false }),
    region: Attribute.make(Schema.String, { default: "north" })
  },
  actions: (action) => ({
    register: action.create({ accept: ["name", "admin", "region"] }),
    rename: action.update({ accept: ["name"] }),
    move: action.update({ accept: ["region"] }),
    promote: action.update({ set: { admin: true } }),
    demote: action.update({ set: { admin: false } }),
    remove: action.destroy(),
    read: action.read()
  })
})

export const Order = Resource.make("order", {
  extensions: [Counters.extension()],
  attributes: {
    id,
    note: Attribute.make(Schema.String, { default: "" }),
    state: Attribute.make(Schema.Literals(["pending", "confirmed"]), { default: "pending" })
  },
  belongsTo: { user: { resource: () => User, onDelete: "cascade" } },
  actions: (action) => ({
    place: action.create({ accept: ["userId"] }),
    annotate: action.update({ accept: ["note"] }),
    reassign: action.update({ accept: ["userId"] }),
    confirm: action.update({ set: { state: "confirmed" } }),
    remove: action.destroy(),
    read: action.read()
  }),
  policies: [admins, Policy.forActions(["place", "read"], [Policy.allowIf(Policy.relatesToActor("user"))])],
  counters: [
    { name: "pendingOrders", filter: { state: "pending" }, audience: "user", invalidates: ["orders"] },
    { name: "allPendingOrders", filter: { state: "pending" }, audience: "admin", global: true }
  ]
})

export const audiences = { admin: { filter: { admin: true } } }
export const Shop = Domain.make("shop", { resources: [User, Order], users: User, audiences })

export const register = (name, more = {}) => User.actions.register({ name, ...more })
export const place = (user) => Order.actions.place({ userId: user.id })

/**
 * Records the node's statements, and lets a test stand between a count and its result.
 * `spy.around = (run, text) => Effect` applies to counts only.
 */
export const makeSpy = () => {
  const spy = { statements: [], counts: [], logs: [], around: (run) => run }
  const watched = (sql) =>
    new Proxy(sql, {
      get: (target, key) =>
        key !== "unsafe"
          ? target[key]
          : (text, params) => {
              const statement = target.unsafe(text, params)
              if (text.includes("pg_notify")) return statement
              spy.statements.push(text)
              if (!/^SELECT count/i.test(text)) return statement
              spy.counts.push(text)
              return { values: Effect.suspend(() => spy.around(statement.values, text)) }
            }
    })
  spy.layer = Layer.merge(
    Layer.effect(SqlClient.SqlClient, Effect.map(SqlClient.SqlClient, watched)),
    Logger.layer([Logger.make(({ message }) => void spy.logs.push(String(message)))])
  )
  return spy
}

export const Spy = Context.Service("test/Spy")

/** The layers of one node. With `options` false it has no Counters layer. */
export const node = (database, domain = Shop, options = {}) =>
  Layer.suspend(() => {
    const spy = makeSpy()
    return (options === false ? Layer.empty : Counters.layer(options)).pipe(
      Layer.provideMerge(Domain.layer(domain, { migrate: "auto" })),
      Layer.provideMerge(Layer.merge(spy.layer, Layer.succeed(Spy, spy))),
      Layer.provideMerge(database.layer)
    )
  })

/** A test body that runs as system on a node of its own. */
export const on = (database, domain, options) => (body) => () =>
  Effect.gen(body).pipe(Actor.system, Effect.scoped, Effect.provide(node(database, domain, options)))

/** Watches a user, and keeps the values as a client would. */
export const client = Effect.fnUntraced(function* (user, selection) {
  const watch = yield* Counters.watch(user, selection)
  const values = { ...watch.initial }
  const events = []
  yield* Effect.forkScoped(
    Stream.runForEach(watch.events, (event) =>
      Effect.sync(() => {
        events.push(event)
        if (event._tag === "Updated") values[event.counter] = event.value
        if (event._tag === "Withdrawn") delete values[event.counter]
      })
    )
  )
  const sees = (expected) =>
    eventually(
      Effect.sync(() => values),
      () => Object.entries(expected).every(([name, value]) => values[name] === value)
    )
  const seen = (counter) => events.filter((event) => event.counter === counter).map((event) => event.value)
  return { ...watch, values, events, sees, seen }
})

export const until = (check) => eventually(Effect.sync(check))
