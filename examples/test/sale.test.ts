import { expect, it } from "@effect/vitest"
import { Actor, Domain } from "@rowanjs/resource"
import { Console, Effect, Layer } from "effect"
import { onBothDrivers } from "#testing"
import { Market, program, Sale, Trader } from "../src/sale.ts"

onBothDrivers((database) => {
  const App = Domain.layer(Market, { migrate: "auto" }).pipe(Layer.provideMerge(database.layer))

  it.live("prints a sale from start to end", () =>
    Effect.gen(function* () {
      const lines = []
      yield* Effect.provideService(program, Console.Console, { ...console, log: (line) => lines.push(line) })
      expect(lines).toEqual([
        "The buyer can: acknowledge, cancel",
        "Step acknowledge, by the buyer: open",
        "Step close, by the seller: completed",
        "new -> open.pending (action agree)",
        "open.pending -> open.sent (action send)",
        "open.sent -> completed (step acknowledge)",
        expect.stringMatching(/^A lamp was cancelled at \d{4}-/),
        expect.stringContaining("open --> cancelled: cancel")
      ])
    }).pipe(Effect.provide(App))
  )

  it.live("completes a sale when the buyer goes first, too", () =>
    Effect.gen(function* () {
      const [buyer, seller] = (yield* Trader.bulk.register([{ name: "Buyer" }, { name: "Seller" }])).records
      const sale = yield* Sale.actions
        .agree({ item: "A kite", buyerId: buyer.id, sellerId: seller.id })
        .pipe(Actor.as(buyer))
      yield* Sale.actions.send(sale).pipe(Actor.as(seller))
      expect((yield* Effect.flip(Sale.actions.close(sale).pipe(Actor.as(buyer))))._tag).toBe("Forbidden")
      expect((yield* Sale.actions.acknowledge(sale).pipe(Actor.as(buyer))).state).toBe("open.sent")
      expect(yield* Sale.actions.close(sale).pipe(Actor.as(seller))).toMatchObject({
        state: "completed",
        cancelledAt: null
      })
    }).pipe(Effect.provide(App))
  )
})
