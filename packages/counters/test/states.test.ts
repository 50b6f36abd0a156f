import { expect, it } from "@effect/vitest"
import { Domain, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect } from "effect"
import { onBothDrivers } from "#testing"
import { Counters } from "../src/index.ts"
import { client, id, on, register, User } from "./shop.ts"

const shop = (counter = {}) => {
  const Order = Resource.make("order", {
    extensions: [Counters.extension(), StateMachine.extension({ states: ["pending", "confirmed", "shipped"] })],
    attributes: { id },
    belongsTo: { user: () => User },
    actions: (action) => ({
      place: action.create({ accept: ["userId"] }),
      confirm: action.update(),
      ship: action.update(),
      touch: action.update()
    }),
    stateMachine: {
      initial: "pending",
      transitions: [
        { action: "confirm", from: "pending", to: "confirmed" },
        { action: "ship", from: "confirmed", to: "shipped" }
      ]
    },
    counters: [{ name: "pending", filter: { state: "pending" }, ...counter }]
  })
  return { Order, Shop: Domain.make("shop", { resources: [User, Order], users: User }) }
}

it("sees the transitions that another extension injects", () => {
  const { actions } = Resource.info(shop().Order)
  const isHooked = ({ hooks }) => hooks.some(({ name }) => name === "broadcastCounters")
  expect([actions.confirm, actions.touch].map(isHooked)).toEqual([true, false])
  expect(() => shop({ filter: { state: "pendng" } })).toThrow('Did you mean "pending"?')
})

it("warns of a transition that triggerOn leaves out only if it enters or leaves a counted state", () => {
  const warnings = (triggerOn) => Resource.problems(() => shop({ triggerOn }).Shop).map(({ message }) => message)
  expect(warnings(["place"])).toEqual([expect.stringMatching(/^"confirm" can change/)])
  expect(warnings(["place", "confirm"])).toEqual([])
})

onBothDrivers((database) => {
  const { Order, Shop } = shop()
  it.live(
    "ends on the true value after transitions that race",
    on(
      database,
      Shop
    )(function* () {
      const ada = yield* register("Ada")
      const { records } = yield* Order.bulk.place(Array.from({ length: 40 }, () => ({ userId: ada.id })))
      const mine = yield* client(ada)
      yield* Effect.forEach(records.slice(3), (order) => Order.actions.confirm(order), { concurrency: 8 })
      yield* mine.sees({ pending: 3 })
      expect(mine.seen("pending")).toEqual(mine.seen("pending").toSorted((a, b) => b - a))
    })
  )
})
