import { expect, it } from "@effect/vitest"
import { Effect, Layer, Stream } from "effect"
import { Actor, Domain, Resource } from "@rowanjs/resource"
import { onBothDrivers } from "#testing"
import { Order, Shop, User } from "./support/shop.ts"

onBothDrivers((database) => {
  const App = Domain.layer(Shop, { migrate: "auto" }).pipe(Layer.provideMerge(database.layer))

  it.live("runs each kind of action under the policies", () =>
    Effect.gen(function* () {
      const ada = yield* User.actions.register({ email: " Ada@example.com ", name: "Ada" })
      const bob = yield* User.actions.register({ email: "bob@example.com", name: "Bob", managerId: ada.id })
      expect(ada).toEqual({ id: ada.id, email: "Ada@example.com", name: "Ada", admin: false, managerId: null })
      const taken = yield* Effect.flip(User.actions.register({ email: "ada@EXAMPLE.com", name: "Ada" }))
      expect(taken.issues).toEqual([{ path: ["email"], message: "has already been taken" }])

      const input = { number: "A-1", total: 40, userId: ada.id }
      expect((yield* Effect.flip(Order.actions.place(input).pipe(Actor.as(bob))))._tag).toBe("Forbidden")
      const order = yield* Order.actions.place(input).pipe(Actor.as(ada))
      expect(yield* Order.can("remove", order).pipe(Actor.as(ada))).toBe(false)
      expect((yield* Resource.explain(Order, "add", order).pipe(Actor.as(ada))).summary).toContain("user is the actor")
      expect((yield* Effect.flip(Order.get(order.id).pipe(Actor.as(bob))))._tag).toBe("NotFound")

      const additions = Array.from({ length: 20 }, () => Order.actions.add(order, { amount: 1 }))
      yield* Effect.all(additions, { concurrency: "unbounded" }).pipe(Actor.as(ada))
      expect(yield* Order.actions.over({ arguments: { min: 59 } }).pipe(Actor.as(ada))).toMatchObject([{ total: 60 }])

      const load = { orders: { load: ["user"] }, reports: true, spent: true, orderCount: true, initial: true }
      expect(yield* User.get(ada.id, { load }).pipe(Actor.as(ada))).toMatchObject({
        orders: [{ placedAt: order.placedAt, user: { name: "Ada" } }],
        reports: [],
        spent: 60,
        orderCount: 1,
        initial: "A"
      })
      expect((yield* Order.actions.remove(order.id).pipe(Actor.system)).total).toBe(60)
      expect(yield* Order.count().pipe(Actor.system)).toBe(0)
    }).pipe(Effect.provide(App))
  )

  it.live("upserts, writes in bulk and reads in pages", () =>
    Effect.gen(function* () {
      const first = yield* User.actions.ensure({ email: "ada@example.com", name: "A" })
      expect(yield* User.actions.ensure({ email: "ADA@example.com", name: "Ada" })).toMatchObject({ id: first.id })

      const inputs = Array.from({ length: 7 }, (_, n) => ({ number: `A-${n}`, total: n, userId: first.id }))
      const placed = yield* Order.bulk.place([...inputs, { number: "B", total: 1, userId: crypto.randomUUID() }])
      expect(placed.errors.map(({ error, index }) => [index, error.issues[0].path])).toEqual([
        [0, ["total"]],
        [7, ["userId"]]
      ])
      const added = yield* Order.bulk.add({ filter: { total: { greaterThan: 3 } } }, { amount: 10 })
      expect(added.records.map(({ total }) => total)).toEqual([14, 15, 16])

      const sort = { placedAt: "asc", total: "desc" }
      const page = yield* Order.page({ sort, limit: 4, count: true })
      const rest = yield* Order.page({ sort, after: page.next })
      expect([page.total, rest.next, rest.records.map(({ total }) => total)]).toEqual([6, undefined, [2, 1]])
      expect(yield* Stream.runCount(Order.stream({ batchSize: 2 }))).toBe(6)
      expect((yield* Order.bulk.remove(placed.records)).records).toHaveLength(6)
    }).pipe(Actor.system, Effect.provide(App))
  )
})
