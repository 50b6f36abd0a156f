import { Inbox } from "@rowanjs/dispatch"
import { Actor } from "@rowanjs/resource"
import { Effect } from "effect"
import { SqlClient } from "effect/sql"
import { Account, Order, Plant } from "./nursery.ts"

const plants = [
  { id: "cactus", name: "Desert cactus", blurb: "Forgives a long holiday.", price: 14 },
  { id: "fern", name: "Woodland fern", blurb: "Happiest in the shade.", price: 18 },
  { id: "snake", name: "Snake plant", blurb: "Stands tall in any corner.", price: 24 },
  { id: "rowan", name: "Rowan sapling", blurb: "Red berries by autumn.", price: 36 }
] as const

const [cactus, fern, snake, rowan] = plants

const fill = Effect.gen(function* () {
  const admin = yield* Account.actions.open({ id: "admin", name: "Demo admin", admin: true })
  const customer = yield* Account.actions.open({ id: "customer", name: "Demo customer" })
  const other = yield* Account.actions.open({ id: "other", name: "Another customer" })
  for (const plant of plants) yield* Plant.actions.add(plant)

  const orders = [
    { by: customer, plant: fern, steps: ["confirm", "ship", "deliver"] },
    { by: other, plant: cactus, steps: ["confirm"] },
    { by: customer, plant: snake, steps: ["confirm", "ship"] },
    { by: other, plant: rowan, steps: [] }
  ] as const
  for (const [index, { by, plant, steps }] of orders.entries()) {
    const input = { number: `R-${1001 + index}`, total: plant.price, plantId: plant.id }
    const order = yield* Order.actions.place(input).pipe(Actor.as(by))
    for (const step of steps) yield* Order.actions[step](order).pipe(Actor.as(admin))
    // The first order is old news.
    if (index === 0) yield* Effect.forEach([customer, admin], (account) => Inbox.markAllRead(account))
  }
})

/** Fills an empty shop, and leaves one that has been used as it is. */
export const seed = Effect.gen(function* () {
  const sql = yield* SqlClient.SqlClient
  if ((yield* Account.count()) === 0) yield* sql.withTransaction(fill)
}).pipe(Actor.system)
