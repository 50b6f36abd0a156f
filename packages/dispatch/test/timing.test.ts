import { onBothDrivers, postgres } from "#testing"
import { expect, it } from "@effect/vitest"
import { Actor } from "@rowanjs/resource"
import { Deferred, Effect, Fiber, Layer } from "effect"
import { Dispatch, Inbox, Transport } from "../src/index.ts"
import { inbox, inShop, node, placed, receipts, register, shop, states, toUser } from "./support/shop.ts"

const hours = (count) => new Date(Date.now() + count * 3_600_000)

onBothDrivers((database) => {
  it.live("nothing goes out before its delay or its time", () => {
    const at = (subject, timing) => toUser("email", { ...timing, content: { subject } })
    const channels = [
      at("past", { at: new Date(0) }),
      at("delay", { delay: "1 hour" }),
      at("date", { at: hours(2) }),
      at("attribute", { at: "dueAt" }),
      at("both", { at: "dueAt", delay: "1 hour" }),
      at("function", { at: ({ record }) => new Date(record.dueAt.getTime() + 2 * 3_600_000) }),
      at("never", { at: () => null })
    ]
    return inShop(database, [placed(channels)], {}, function* ({ email, place }) {
      yield* place({ dueAt: hours(3) })
      expect(yield* states()).toEqual(["pending", ...Array(5).fill("scheduled"), "skipped: no_send_time"])
      yield* Dispatch.advance("50 minutes")
      for (const subject of ["past", "delay", "date", "attribute", "both", "function"]) {
        expect(email.messages.map((message) => message.subject)).toEqual([subject])
        email.clear()
        yield* Dispatch.advance("1 hour")
      }
    })
  })

  it.live("a delayed notification appears when it is due", () =>
    inShop(
      database,
      [placed([toUser("inApp", { delay: "1 hour" })], { metadata: { type: "error" } })],
      {},
      function* ({ place }) {
        const { ada } = yield* place()
        yield* Dispatch.drain
        expect(yield* inbox(ada)).toEqual([])
        yield* Dispatch.advance("1 hour")
        expect(yield* inbox(ada)).toMatchObject([{ title: "Order A-1", type: "error", metadata: { domain: "shop" } }])
        expect(yield* states()).toEqual(["sent"])
      }
    )
  )

  it.live("skipIfRead is judged at send time, by this occurrence's notification", () => {
    const events = [placed([toUser("inApp"), toUser("email", { delay: "5 minutes", policy: "skipIfRead" })])]
    return inShop(database, events, {}, function* ({ email, Order, place }) {
      const { ada } = yield* place()
      yield* Inbox.markRead(ada, (yield* inbox(ada))[0].id)
      yield* Order.actions.place({ number: "unread", userId: ada.id })
      yield* Dispatch.advance("5 minutes")
      expect(email.messages).toMatchObject([{ subject: "Order unread" }])
      expect(yield* states({ transport: "email" })).toEqual(["skipped: already_read", "sent"])
    })
  })

  it.live("cancelOn withdraws the waiting deliveries of that record and channel only", () => {
    const reminder = toUser("email", {
      delay: "1 day",
      cancelOn: ["pay", "remove"],
      content: { subject: "Pay {{number}}" }
    })
    return inShop(
      database,
      [placed([reminder, toUser("email", { delay: "1 day" })])],
      {},
      function* ({ email, Order, place }) {
        const [paid, removed] = [yield* place(), yield* place({ number: "B" }), yield* place({ number: "C" })]
        yield* Order.actions.pay(paid.order)
        yield* Order.actions.remove(removed.order)
        expect(yield* states({ sourceId: paid.order.id })).toEqual(["skipped: cancelled", "scheduled"])
        yield* Dispatch.advance("1 day")
        expect(email.messages.map(({ subject }) => subject).toSorted()).toEqual([
          "Order A-1",
          "Order B",
          "Order C",
          "Pay C"
        ])
      }
    )
  })

  it.live("an action can withdraw a reminder and set a new one", () => {
    const events = [
      placed([toUser("email", { delay: "1 day" })], { triggerOn: ["place", "confirm"], cancelOn: "confirm" })
    ]
    return inShop(database, events, {}, function* ({ Order, place }) {
      yield* Order.actions.confirm((yield* place()).order)
      expect(yield* states()).toEqual(["skipped: cancelled", "scheduled"])
    })
  })

  it.live("a delivery that is cancelled while it is being sent is not tried again", () => {
    const [began, fails] = [Deferred.makeUnsafe(), Deferred.makeUnsafe()]
    const respond = () => Effect.andThen(Deferred.succeed(began, true), Deferred.await(fails))
    return inShop(
      database,
      [placed([toUser("email")], { cancelOn: "pay" })],
      { respond },
      function* ({ email, Order, place }) {
        const { order } = yield* place()
        const draining = yield* Effect.forkChild(Dispatch.drain)
        yield* Deferred.await(began)
        yield* Order.actions.pay(order)
        yield* Deferred.fail(fails, "down")
        yield* Fiber.join(draining)
        yield* Dispatch.advance("1 hour")
        expect([email.attempts.length, yield* states()]).toEqual([1, ["skipped: cancelled"]])
      }
    )
  })

  it.live("a limit counts per recipient over a sliding period, and a retry counts once", () => {
    const respond = ({ attempt }) => (attempt === 1 ? Effect.fail("down") : Effect.void)
    const limit = { count: 2, per: "1 hour" }
    const events = [placed([toUser("email", { limit }), toUser("inApp", { limit: { ...limit, count: 1 } })])]
    return inShop(database, events, { respond }, function* ({ Order, place }) {
      const { ada } = yield* place()
      const again = Order.actions.place({ userId: ada.id })
      yield* Effect.all([again, again, place()])
      yield* Dispatch.drain
      yield* Dispatch.advance("1 minute")
      expect(yield* states({ transport: "email" })).toEqual(["sent", "sent", "skipped: rate_limited", "sent"])
      expect(yield* inbox(ada)).toHaveLength(1)
      yield* Effect.andThen(Dispatch.advance("61 minutes"), again)
      yield* Dispatch.drain
      expect(yield* inbox(ada)).toHaveLength(2)
    })
  })

  it.live("send-now and cancel act on one waiting receipt", () =>
    inShop(database, [placed([toUser("email", { delay: "1 day" })])], {}, function* ({ email, place }) {
      yield* Effect.all([place(), place({ number: "B" })])
      const [first, second] = yield* receipts()
      yield* Actor.system(
        Effect.all([Dispatch.Receipt.actions.sendNow(first), Dispatch.Receipt.actions.cancel(second)])
      )
      yield* Dispatch.drain
      expect(email.messages).toMatchObject([{ idempotencyKey: first.id }])
      yield* Dispatch.advance("2 days")
      expect([email.attempts.length, yield* states()]).toEqual([1, ["sent", "skipped: cancelled"]])
    })
  )
})

it.live("a limit holds across nodes", () =>
  Effect.gen(function* () {
    const created = yield* postgres.create()
    const { domain, Order } = shop([placed([toUser("email", { limit: { count: 3, per: "1 hour" } })])])
    const email = Transport.recording("email")
    const nodes = yield* Effect.forEach([1, 2, 3], () => Layer.build(node(created, domain, { transports: [email] })))
    const ada = yield* Effect.provide(register("Ada"), nodes[0])
    yield* Effect.provide(Order.bulk.place(Array(600).fill({ userId: ada.id })), nodes[0])
    yield* Effect.forEach(nodes, (context) => Effect.provide(Dispatch.drain, context), { concurrency: 3 })
    expect(email.messages).toHaveLength(3)
    expect(yield* Effect.provide(receipts({ reason: "rate_limited" }), nodes[1])).toHaveLength(597)
  })
)
