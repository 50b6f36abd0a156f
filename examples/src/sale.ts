/**
 * A workflow: a sale is pending, then sent. The buyer acknowledges and the seller closes, in either order, and the
 * second of those completes the sale. Cancelling stamps the time.
 */
import { Actor, Attribute, Database, Domain, Policy, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Console, Effect, Layer, Schema } from "effect"

export const Trader = Resource.make("trader", {
  attributes: { id: Attribute.uuidPrimaryKey(), name: Schema.NonEmptyString },
  actions: (action) => ({ register: action.create({ accept: ["name"] }), read: action.read() })
})

export const Sale = Resource.make("sale", {
  extensions: [StateMachine.extension({ states: ["open.pending", "open.sent", "completed", "cancelled"] })],
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    item: Schema.NonEmptyString,
    cancelledAt: Attribute.make(Schema.Date, { nullable: true })
  },
  belongsTo: { buyer: () => Trader, seller: () => Trader },
  actions: (action) => ({
    agree: action.create({ accept: ["item", "buyerId", "sellerId"] }),
    send: action.update(),
    acknowledge: action.update(),
    close: action.update(),
    cancel: action.update(),
    read: action.read()
  }),
  policies: [
    Policy.forAll([Policy.allowIf(Policy.relatesToActor("buyer")), Policy.allowIf(Policy.relatesToActor("seller"))]),
    Policy.forActions(["send"], [Policy.allowIf(Policy.relatesToActor("seller"))])
  ],
  stateMachine: {
    history: true,
    transitions: [
      { action: "send", from: "open.pending", to: "open.sent" },
      { action: ["acknowledge", "close"], from: "open.sent", completed: "all", to: "completed" },
      { action: "cancel", from: "open", to: "cancelled" }
    ],
    states: {
      "open.sent": {
        parallel: true,
        steps: [
          { action: "acknowledge", participant: "buyer" },
          { action: "close", participant: "seller" }
        ]
      },
      cancelled: { beforeEnter: (_, { now, set }) => set({ cancelledAt: now }) }
    }
  }
})

export const Market = Domain.make("market", { resources: [Trader, Sale], users: Trader })

export const program = Effect.gen(function* () {
  const buyer = yield* Trader.actions.register({ name: "Buyer" })
  const seller = yield* Trader.actions.register({ name: "Seller" })
  const [asBuyer, asSeller] = [Actor.as(buyer), Actor.as(seller)]
  const agree = (item: string) => asBuyer(Sale.actions.agree({ item, buyerId: buyer.id, sellerId: seller.id }))

  const sale = yield* agree("A bicycle")
  yield* asSeller(Sale.actions.send(sale))
  yield* Console.log(`The buyer can: ${(yield* asBuyer(StateMachine.availableActions(Sale, sale))).join(", ")}`)
  yield* asSeller(Sale.actions.close(sale))
  for (const { participant, status, step } of yield* asBuyer(StateMachine.steps(Sale, sale)))
    yield* Console.log(`Step ${step}, by the ${participant}: ${status}`)
  yield* asBuyer(StateMachine.run(Sale, sale, "acknowledge", { metadata: { condition: "as described" } }))
  for (const { action, from, to, trigger } of yield* asBuyer(StateMachine.history(Sale, sale)))
    yield* Console.log(`${from ?? "new"} -> ${to} (${trigger} ${action})`)

  const cancelled = yield* asBuyer(Sale.actions.cancel(yield* agree("A lamp")))
  yield* Console.log(`${cancelled.item} was cancelled at ${cancelled.cancelledAt?.toISOString()}`)
  yield* Console.log(StateMachine.chart(Sale))
})

if (import.meta.main) {
  const App = Domain.layer(Market, { migrate: "auto" }).pipe(Layer.provideMerge(Database.layer()))
  await Effect.runPromise(Effect.provide(program, App))
}
