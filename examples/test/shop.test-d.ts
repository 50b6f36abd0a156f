import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { type ActionError, Attribute, type Domain, Resource } from "@rowanjs/resource"
import { type NoMatchingTransition, StateMachine } from "@rowanjs/state-machine"
import type { Effect } from "effect"
import { expectTypeOf } from "vitest"
import { Order } from "../src/shop.ts"

const confirm = Order.actions.confirm("id")
expectTypeOf<Effect.Success<typeof confirm>["state"]>().toEqualTypeOf<
  "pending" | "confirmed" | "shipped" | "cancelled"
>()
expectTypeOf<Effect.Error<typeof confirm>>().toEqualTypeOf<ActionError | NoMatchingTransition>()
expectTypeOf<Effect.Services<typeof confirm>>().toEqualTypeOf<Domain.Runtime | Dispatch.Dispatch>()
expectTypeOf<Effect.Services<ReturnType<typeof Order.actions.ship>>>().toEqualTypeOf<Domain.Runtime>()

// The three extensions together still catch each other's names.
const extensions = [
  Counters.extension(),
  Dispatch.extension(),
  StateMachine.extension({ states: ["open", "done"] })
] as const
const attributes = { id: Attribute.uuidPrimaryKey() }

Resource.make("task", {
  extensions,
  attributes,
  actions: (action) => ({ finish: action.update() }),
  // @ts-expect-error: no such state
  stateMachine: { transitions: [{ action: "finish", from: "open", to: "dnoe" }] }
})

Resource.make("task", {
  extensions,
  attributes,
  actions: (action) => ({ finish: action.update() }),
  // @ts-expect-error: no such action
  dispatch: { events: [{ name: "finished", triggerOn: "finnish", channels: [] }] }
})

Resource.make("task", {
  extensions,
  attributes,
  // @ts-expect-error: no such state
  counters: [{ name: "open", filter: { state: "opne" }, audience: "actor" }]
})
