import { expect, it } from "@effect/vitest"
import { Counters } from "@rowanjs/counters"
import { Dispatch, Inbox, Transport } from "@rowanjs/dispatch"
import { Actor, Domain, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Layer, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { eventually, onBothDrivers, postgres } from "#testing"
import { Order, Shop, User } from "../src/shop.ts"

const shopOn = (database) => {
  const email = Transport.recording("email")
  const App = Dispatch.layer({ transports: [email] }).pipe(
    Layer.provideMerge(Counters.layer()),
    Layer.provideMerge(Domain.layer(Shop, { migrate: "auto" })),
    Layer.provideMerge(database.layer)
  )
  return { App, email }
}

const placeOrder = Effect.gen(function* () {
  const ada = yield* User.actions.register({ email: "ada@example.com", name: "Ada" })
  const order = yield* Order.actions.place({ number: "A-1", total: 40, userId: ada.id }).pipe(Actor.as(ada))
  return { ada, order }
})

const stored = Effect.gen(function* () {
  const sql = yield* SqlClient.SqlClient
  const [[jobs]] = yield* sql`SELECT count(*)::int FROM rowan_jobs.job`.values
  return { receipts: yield* Dispatch.Receipt.count(), notifications: yield* Inbox.Notification.count(), jobs }
}).pipe(Actor.system)

it("answers questions about the definition with no database", () => {
  const { changes, hooks } = Resource.info(Order).actions.confirm
  expect([...changes, ...hooks].map(({ addedBy, name }) => `${addedBy}.${name}`)).toEqual(
    expect.arrayContaining(["stateMachine.transitionState", "dispatch.dispatchEvent", "counters.broadcastCounters"])
  )
  expect(StateMachine.states(Order)).toEqual(["pending", "confirmed", "shipped", "cancelled"])
  expect(StateMachine.possibleNextStates(Order, { state: "pending" })).toEqual(["confirmed", "cancelled"])
  expect(Dispatch.events(Order).map(({ id }) => id)).toEqual(["order.confirmed"])
  expect(Counters.definitions(Order).map(({ name }) => name)).toEqual(["pendingOrders", "allPendingOrders"])
  expect(Domain.info(Shop).warnings).toEqual([])
})

onBothDrivers((database) => {
  it.live("a confirmation moves the order, notifies, counts, and emails after its delay", () => {
    const { App, email } = shopOn(database)
    return Effect.gen(function* () {
      const { ada, order } = yield* placeOrder
      expect(yield* Order.can("confirm", order).pipe(Actor.as(ada))).toBe(false)
      yield* Order.actions.confirm(order).pipe(Actor.system)
      const confirmed = yield* Order.actions.read({ filter: { state: "confirmed" } }).pipe(Actor.as(ada))
      expect(confirmed).toEqual([{ ...order, state: "confirmed" }])
      expect(yield* Counters.load(ada)).toEqual({ pendingOrders: 0, unreadNotifications: 1 })

      yield* Dispatch.drain
      expect(email.messages).toEqual([])
      yield* Dispatch.advance("5 minutes")
      expect(email.messages).toMatchObject([{ to: "ada@example.com", subject: "Order A-1 confirmed" }])
      const receipts = yield* Dispatch.Receipt.actions
        .read({ filter: { eventId: "order.confirmed" } })
        .pipe(Actor.system)
      expect(receipts.map(({ state }) => state)).toEqual(["sent", "sent"])
    }).pipe(Effect.provide(App))
  })

  it.live("an action that an enclosing transaction rolls back leaves no row, job, message or counter update", () => {
    const { App, email } = shopOn(database)
    return Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      const { ada, order } = yield* placeOrder
      const updates = []
      const note = ({ counter, value }) => Effect.sync(() => updates.push(`${counter} ${value}`))
      yield* Effect.forkScoped(Stream.runForEach(Counters.subscribe(ada), note))
      const seen = (count) => eventually(Effect.succeed(updates), ({ length }) => length >= count)
      yield* seen(2)

      const inside = Effect.andThen(Order.actions.confirm(order).pipe(Actor.system), Effect.flip(stored))
      expect(yield* Effect.flip(sql.withTransaction(inside))).toEqual({ receipts: 2, notifications: 1, jobs: 1 })

      expect(yield* stored).toEqual({ receipts: 0, notifications: 0, jobs: 0 })
      expect((yield* Order.get(order.id).pipe(Actor.as(ada))).state).toBe("pending")
      yield* Dispatch.advance("1 hour")
      expect(email.attempts).toEqual([])
      // Updates arrive in order, so any from the rollback would come before this one.
      yield* Order.actions.place({ number: "A-2", total: 1, userId: ada.id }).pipe(Actor.as(ada))
      yield* seen(3)
      expect(updates.slice(2)).toEqual(["pendingOrders 2"])
    }).pipe(Effect.provide(App))
  })
})

it.live("of 20 simultaneous confirmations on PostgreSQL one succeeds, with one set of messages", () => {
  const { App, email } = shopOn(postgres)
  return Effect.gen(function* () {
    const { order } = yield* placeOrder
    // Opens the pool's connections, so that the calls really overlap.
    yield* Effect.replicateEffect(Order.count(), 20, { concurrency: "unbounded" })
    const results = yield* Effect.replicateEffect(Effect.result(Order.actions.confirm(order)), 20, {
      concurrency: "unbounded"
    })
    const refusals = results.flatMap((result) => (result._tag === "Failure" ? [result.failure] : []))
    expect(refusals.map(({ _tag, from }) => `${_tag} ${from}`)).toEqual(
      Array(19).fill("NoMatchingTransition confirmed")
    )
    expect(yield* stored).toEqual({ receipts: 2, notifications: 1, jobs: 1 })
    yield* Dispatch.advance("5 minutes")
    expect(email.messages).toHaveLength(1)
  }).pipe(Actor.system, Effect.provide(App))
})
