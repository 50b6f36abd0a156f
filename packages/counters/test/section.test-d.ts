import { type ActionError, Attribute, type Domain, Filter, type QueryError, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { type Effect, Schema, type Stream } from "effect"
import { expectTypeOf } from "vitest"
import { Counters } from "../src/index.ts"

const id = Attribute.uuidPrimaryKey()
const User = Resource.make("user", { attributes: { id } })

// Resources that count each other are still inferred.
const Cart = Resource.make("cart", {
  extensions: [Counters.extension()],
  attributes: { id, state: Schema.Literals(["open", "paid"]) },
  belongsTo: { user: () => User },
  actions: (action) => ({ pay: action.update({ set: { state: "paid" } }) }),
  counters: [
    { name: "open", filter: { state: "open", user: { id: Filter.actor() } }, triggerOn: "pay", owner: "user" },
    { name: "mine", audience: { attribute: "userId" }, triggerOn: ["pay"] },
    { name: "items", resource: { of: () => Item, filter: { quantity: 1 } }, owner: "cart.user" }
  ]
})
const Item = Resource.make("item", {
  extensions: [Counters.extension()],
  attributes: { id, quantity: Schema.Int },
  belongsTo: { cart: () => Cart },
  counters: [
    { name: "carts", resource: () => Cart, audience: { resolve: () => [] } },
    { name: "items", owner: "cart.user" }
  ]
})
expectTypeOf<Resource.RecordOf<typeof Item>["quantity"]>().toEqualTypeOf<number>()
expectTypeOf(Cart.actions.pay("id")).toEqualTypeOf<
  Effect.Effect<Resource.RecordOf<typeof Cart>, ActionError, Domain.Runtime>
>()

expectTypeOf(Counters.load("id")).toEqualTypeOf<
  Effect.Effect<Readonly<Record<string, number>>, QueryError, Domain.Runtime>
>()
expectTypeOf(Counters.subscribe({ id: 1 })).toEqualTypeOf<Stream.Stream<Counters.Update, never, Counters.Counters>>()

const extensions = [Counters.extension()] as const
const attributes = { id, state: Schema.Literals(["open", "paid"]) }
const belongsTo = { user: () => User }

Resource.make("a", { extensions, attributes, belongsTo, counters: [{ name: "n", filter: { state: ["open"] } }] })
// @ts-expect-error: no such attribute
Resource.make("a", { extensions, attributes, counters: [{ name: "n", filter: { stat: "open" } }] })
// @ts-expect-error: no such attribute beside a right one
Resource.make("a", { extensions, attributes, counters: [{ name: "n", filter: { state: "open", idd: "1" } }] })
// @ts-expect-error: no such state
Resource.make("a", { extensions, attributes, counters: [{ name: "n", filter: { state: "opn" } }] })
// @ts-expect-error: no such attribute
Resource.make("a", { extensions, attributes, counters: [{ name: "n", audience: { attribute: "userID" } }] })
// @ts-expect-error: no such relationship
Resource.make("a", { extensions, attributes, belongsTo, counters: [{ name: "n", owner: "usr.team" }] })
// @ts-expect-error: no such option
Resource.make("a", { extensions, attributes, counters: [{ name: "n", invalidate: [] }] })
// @ts-expect-error: a section without its extension
Resource.make("a", { attributes, counters: [{ name: "n" }] })
// oxfmt-ignore
// @ts-expect-error: no such action
Resource.make("a", { extensions, attributes, actions: (action) => ({ pay: action.update() }), counters: [{ name: "n", triggerOn: "py" }] })
// oxfmt-ignore
// @ts-expect-error: no such action
Resource.make("a", { extensions, attributes, actions: (action) => ({ pay: action.update() }), counters: [{ name: "n", triggerOn: ["pay", "py"] }] })

// A state is an attribute that another extension adds.
const both = [Counters.extension(), StateMachine.extension({ states: ["pending", "done"] })] as const
Resource.make("a", { extensions: both, attributes: { id }, counters: [{ name: "n", filter: { state: "done" } }] })
// @ts-expect-error: no such state
Resource.make("a", { extensions: both, attributes: { id }, counters: [{ name: "n", filter: { state: "don" } }] })
