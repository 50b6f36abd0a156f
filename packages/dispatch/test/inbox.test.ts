import { eventually, onBothDrivers, postgres } from "#testing"
import { expect, it } from "@effect/vitest"
import { Counters } from "@rowanjs/counters"
import { Actor } from "@rowanjs/resource"
import { Effect, Layer, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { Inbox } from "../src/index.ts"
import { inbox, inShop, node, placed, register, shop, tagOf, toUser, User } from "./support/shop.ts"

const events = [
  placed([toUser("inApp")]),
  placed([toUser("inApp")], { name: "paid", triggerOn: "pay", domain: "billing" })
]
const titles = (items) => items.map(({ title }) => title)

const collect = Effect.fnUntraced(function* (stream) {
  const seen = []
  yield* Effect.forkScoped(Stream.runForEach(stream, (item) => Effect.sync(() => seen.push(item))))
  return { seen, until: (check) => eventually(Effect.succeed(seen), check) }
})

onBothDrivers((database) => {
  it.live("recent notifications come newest first, in pages, by domain or unread", () =>
    inShop(database, events, {}, function* ({ Order, place }) {
      const { ada, order } = yield* place({ number: "1" })
      for (const number of ["2", "3"]) yield* Order.actions.place({ number, userId: ada.id })
      yield* Effect.all([Order.actions.pay(order), place({ number: "another's" })])
      const first = yield* Inbox.recent(ada, { limit: 3 })
      expect(titles(first.notifications)).toEqual(["Order 1", "Order 3", "Order 2"])
      expect(yield* Inbox.recent(ada, { limit: 3, after: first.next })).toMatchObject({
        notifications: [{ title: "Order 1" }],
        next: undefined
      })
      expect(yield* inbox(ada, { domain: "billing" })).toMatchObject([{ metadata: { eventId: "order.paid" } }])
      expect(yield* Inbox.markRead(ada, first.notifications[1].id)).toMatchObject({ read: true })
      expect(titles(yield* inbox(ada, { unreadOnly: true, domain: ["shop"] }))).toEqual(["Order 2", "Order 1"])
      expect(yield* tagOf(Inbox.recent(ada, { after: "nonsense" }))).toBe("Invalid")
    })
  )

  it.live("only the owner reads or marks a notification", () =>
    inShop(database, events, {}, function* ({ place }) {
      const [{ ada }, { ada: other }] = [yield* place(), yield* place()]
      const [{ id }] = yield* inbox(ada)
      expect(yield* tagOf(Inbox.markRead(other, id))).toBe("Forbidden")
      expect(yield* tagOf(Actor.system(Inbox.markRead(other, id)))).toBe("Forbidden")
      expect(yield* tagOf(Actor.as(other)(Inbox.Notification.get(id)))).toBe("NotFound")
      expect(yield* tagOf(Inbox.Notification.actions.markRead(id))).toBe("Forbidden")
      expect(yield* tagOf(Inbox.subscribe({}))).toBe("Forbidden")
      expect(yield* Inbox.markAllRead(other)).toBe(1)
      expect([yield* Counters.load(ada), yield* Counters.load(other)]).toEqual([
        { unreadNotifications: 1 },
        { unreadNotifications: 0 }
      ])
    })
  )

  it.live("a subscriber that falls behind is told of the gap", () =>
    inShop(database, events, {}, function* ({ Order }) {
      const ada = yield* register("Ada")
      const behind = yield* Inbox.subscribe(ada)
      const { until } = yield* collect(yield* Inbox.subscribe(ada))
      for (const total of [600, 1200]) {
        yield* Order.bulk.place(Array(600).fill({ userId: ada.id }))
        yield* until((seen) => seen.length === total)
      }
      const seen = yield* (yield* collect(behind)).until((all) => all.length > 1000)
      expect(seen.slice(999)).toMatchObject([{ _tag: "Created" }, { _tag: "Gap" }])
    })
  )
})

it.live("changes and the unread count reach every tab on every node, and nobody else", () =>
  Effect.gen(function* () {
    const created = yield* postgres.create()
    const { domain, Order } = shop(events)
    const [here, there] = [yield* Layer.build(node(created, domain)), yield* Layer.build(node(created, domain))]
    yield* Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      const ada = yield* register("Ada")
      const { records: others } = yield* User.bulk.create(Array(1000).fill({ name: "Other" }))
      const listen = (user, context) => Effect.flatMap(Effect.provide(Inbox.subscribe(user), context), collect)
      const bystanders = yield* Effect.forEach(others, (user) => listen(user, there))
      const tabs = [yield* listen(ada, here), yield* listen(ada, there)]
      const badge = yield* collect(Stream.provide(Counters.subscribe(ada), there))

      const place = (number) => Order.actions.place({ number, userId: ada.id })
      yield* place("undone").pipe(Effect.andThen(Effect.fail("no")), sql.withTransaction, Effect.flip)
      for (const number of ["1", "2", "3"]) yield* place(number)
      const items = (yield* inbox(ada)).toReversed()
      for (const tab of tabs) yield* tab.until((seen) => seen.length === 3)
      yield* badge.until((seen) => seen.at(-1)?.value === 3)
      yield* Effect.all([Inbox.markRead(ada, items[0].id), Inbox.markRead(ada, items[0].id)])
      yield* badge.until((seen) => seen.at(-1).value === 2)
      yield* Inbox.markAllRead(ada)
      yield* badge.until((seen) => seen.at(-1).value === 0)
      for (const tab of tabs) {
        expect(yield* tab.until((seen) => seen.at(-1)._tag === "AllRead")).toEqual([
          ...items.map((notification) => ({ _tag: "Created", notification })),
          { _tag: "Read", id: items[0].id },
          { _tag: "AllRead", upTo: items[2].timestamp }
        ])
      }
      expect(bystanders.flatMap(({ seen }) => seen)).toEqual([])

      yield* sql`select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and query ilike 'listen%'`
      yield* tabs[1].until((seen) => seen.at(-1)._tag === "Gap")
    }).pipe(Effect.provide(here))
  })
)
