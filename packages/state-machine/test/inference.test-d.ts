import { type ActionError, Attribute, type Definition, type Domain, Resource } from "@rowanjs/resource"
import { type NoMatchingTransition, type NoSingleNextState, StateMachine } from "@rowanjs/state-machine"
import { Context, Data, Effect, Schema } from "effect"
import { expectTypeOf } from "vitest"

class Declined extends Data.TaggedError("Declined") {}
class Late extends Data.TaggedError("Late") {}
class Jammed extends Data.TaggedError("Jammed") {}
class Bank extends Context.Service<Bank, { covers(amount: number): Effect.Effect<boolean, Declined> }>()("Bank") {}
class Depot extends Context.Service<Depot, { open: boolean }>()("Depot") {}

type State = "pending" | "active.packing" | "active.sent" | "done" | "old"

const User = Resource.make("user", { attributes: { id: Attribute.uuidPrimaryKey() }, hasMany: { orders: () => Order } })

const Order = Resource.make("order", {
  extensions: [
    StateMachine.extension({ states: ["pending", "active.packing", "active.sent", "done"], deprecated: ["old"] }),
    StateMachine.extension({ name: "payment", states: ["due", "paid"] })
  ],
  attributes: { id: Attribute.uuidPrimaryKey(), total: Schema.Int },
  belongsTo: { user: () => User },
  actions: (action) => ({
    place: action.create({ accept: ["total", "state"] }),
    confirm: action.update(),
    send: action.update({ arguments: { carrier: Schema.String } }),
    finish: action.update({ changes: [StateMachine.transitionState("done")] }),
    pay: action.update({ changes: [StateMachine.transitionState("paid", { machine: "payment" })] }),
    pick: action.update({
      changes: [
        StateMachine.transitionState(({ record }) => Depot.useSync(() => (record.total > 1 ? "done" : "active")))
      ]
    }),
    next: action.update({ changes: [StateMachine.nextState(), StateMachine.stop({ where: { total: 0 } })] }),
    read: action.read()
  }),
  stateMachine: {
    transitions: [
      { action: "confirm", from: "pending", to: "active", if: (order) => Bank.use((bank) => bank.covers(order.total)) },
      { action: "send", from: "active.packing", to: "active.sent", unless: [{ check: (order) => order.total === 0 }] },
      { action: ["finish", "pick", "next"], from: "pending", to: "done" }
    ],
    events: { finish: { after: [() => Effect.fail(new Late())] } },
    states: {
      "active.packing": {
        steps: [{ action: "send", participant: "user" }],
        beforeLeave: (order, { from, set, to }) => {
          expectTypeOf(order.state).toEqualTypeOf<State>()
          expectTypeOf(to).toEqualTypeOf<State>()
          expectTypeOf(from).toEqualTypeOf<State | undefined>()
          // @ts-expect-error: wrong type
          set({ total: "1" })
          return Effect.fail(new Jammed())
        }
      }
    }
  },
  paymentMachine: { transitions: [{ action: "pay", from: "due", to: "paid" }] }
})

type Order = Resource.RecordOf<typeof Order>
type Base = ActionError | NoMatchingTransition
type Runs<E = never, S = never> = Effect.Effect<Order, Base | E, Domain.Runtime | S>

expectTypeOf<Order["state"]>().toEqualTypeOf<State>()
expectTypeOf<Order["payment"]>().toEqualTypeOf<"due" | "paid">()

// Errors and services show in the actions that they apply to, and in no others.
expectTypeOf(Order.actions.place({ total: 1 })).toEqualTypeOf<Runs>()
expectTypeOf(Order.actions.confirm("id")).toEqualTypeOf<Runs<Declined, Bank>>()
expectTypeOf(Order.actions.send("id", { carrier: "" })).toEqualTypeOf<Runs<Jammed>>()
expectTypeOf(Order.actions.finish("id")).toEqualTypeOf<Runs<Late>>()
expectTypeOf(Order.actions.pay("id")).toEqualTypeOf<Runs>()
expectTypeOf(Order.actions.pick("id")).toEqualTypeOf<Runs<never, Depot>>()
expectTypeOf(Order.actions.next("id")).toEqualTypeOf<Runs<NoSingleNextState>>()
expectTypeOf<Extract<Effect.Error<ReturnType<typeof Order.count>>, NoMatchingTransition>>().toBeNever()
expectTypeOf(StateMachine.run(Order, "id", "confirm", { from: "pending" })).toEqualTypeOf<Runs<Declined, Bank>>()
expectTypeOf(StateMachine.transitionTo(Order, "id", "done", { action: "finish" })).toEqualTypeOf<Runs<Late>>()
expectTypeOf<Effect.Services<typeof anyAction>>().toEqualTypeOf<Domain.Runtime | Bank | Depot>()
const anyAction = StateMachine.transitionTo(Order, "id", "paid", { machine: "payment" })

expectTypeOf(StateMachine.states(Order)).toEqualTypeOf<Array<State>>()
expectTypeOf(StateMachine.states(Order, { machine: "payment" })).toEqualTypeOf<Array<"due" | "paid">>()
expectTypeOf(StateMachine.possibleNextStates(Order, { state: "pending" })).toEqualTypeOf<Array<State>>()
expectTypeOf(StateMachine.transition(Order, { state: "pending" }, "confirm").to).toEqualTypeOf<State | undefined>()
Order.actions.confirm("id", {}, StateMachine.callOptions({ from: "pending", metadata: { a: 1 } }))
StateMachine.history(Order, "id", { filter: { to: "done", trigger: "timeout" } })

// @ts-expect-error: no such state
StateMachine.possibleNextStates(Order, { state: "pendng" })
// @ts-expect-error: no such state
StateMachine.isIn(Order, { state: "pending" }, "actve")
// @ts-expect-error: no such action
StateMachine.transition(Order, { state: "pending" }, "confrim")
// @ts-expect-error: a state of the other machine
StateMachine.transitionTo(Order, "id", "paid")
// @ts-expect-error: no such machine
StateMachine.chart(Order, { machine: "paymnt" })
// @ts-expect-error: wrong input
StateMachine.run(Order, "id", "send", { input: { carrier: 1 } })
// @ts-expect-error: the action needs its input
StateMachine.run(Order, "id", "send")

// Untyped.
declare const subject: Resource.Any | Definition.Resource
declare const row: Definition.Row
expectTypeOf(StateMachine.states(subject, { machine: "any" })).toEqualTypeOf<Array<string>>()
expectTypeOf(StateMachine.possibleNextStates(subject, row)).toEqualTypeOf<Array<string>>()
expectTypeOf(StateMachine.availableActions(subject, "id")).toEqualTypeOf<
  Effect.Effect<Array<string>, ActionError, Domain.Runtime>
>()
expectTypeOf(StateMachine.run(Resource.untyped(subject), row, "any", { input: { a: 1 } })).toEqualTypeOf<
  Effect.Effect<Definition.Row, Base, Domain.Runtime>
>()
StateMachine.history(subject, 1, { machine: "any", limit: 5 })

// Timeouts ask for the layer, and the attribute can be named.
const extensions = [StateMachine.extension({ states: ["a", "b"], attribute: "status" })] as const
const attributes = { id: Attribute.uuidPrimaryKey() }
const Timed = Resource.make("timed", {
  extensions,
  attributes,
  actions: (action) => ({ go: action.update() }),
  stateMachine: { transitions: [{ action: "go", from: "a", to: "b" }], states: { a: { timeout: "1 hour" } } }
})
expectTypeOf<Effect.Services<ReturnType<typeof Timed.actions.go>>>().toEqualTypeOf<
  Domain.Runtime | StateMachine.Timers
>()
expectTypeOf(StateMachine.possibleNextStates(Timed, { status: "a" })).toEqualTypeOf<Array<"a" | "b">>()

// Mistakes in a definition.
Resource.make("wrong", {
  extensions: [StateMachine.extension({ states: ["a", "b"] })],
  attributes,
  // @ts-expect-error: no such state
  actions: (action) => ({ go: action.update({ changes: [StateMachine.transitionState("c")] }) }),
  stateMachine: { transitions: [] }
})
// oxfmt-ignore
// @ts-expect-error: no such state
Resource.make("a", { extensions, attributes, actions: (action) => ({ go: action.update() }), stateMachine: { initial: "c", transitions: [] } })
// oxfmt-ignore
// @ts-expect-error: no such state
Resource.make("a", { extensions, attributes, actions: (action) => ({ go: action.update() }), stateMachine: { transitions: [{ action: "go", from: "c", to: "b" }] } })
// oxfmt-ignore
// @ts-expect-error: no such state
Resource.make("a", { extensions, attributes, actions: (action) => ({ go: action.update() }), stateMachine: { transitions: [{ action: "go", from: "a", to: ["b", "c"] }] } })
// oxfmt-ignore
// @ts-expect-error: no such action
Resource.make("a", { extensions, attributes, actions: (action) => ({ go: action.update() }), stateMachine: { transitions: [{ action: "og", from: "a", to: "b" }] } })
// oxfmt-ignore
// @ts-expect-error: no such state
Resource.make("a", { extensions, attributes, actions: (action) => ({ go: action.update() }), stateMachine: { transitions: [], states: { c: {} } } })
// oxfmt-ignore
// @ts-expect-error: no such action
Resource.make("a", { extensions, attributes, actions: (action) => ({ go: action.update() }), stateMachine: { transitions: [], events: { og: {} } } })
// oxfmt-ignore
// @ts-expect-error: no such action
Resource.make("a", { extensions, attributes, actions: (action) => ({ go: action.update() }), stateMachine: { transitions: [], states: { a: { exit: "og" } } } })
// oxfmt-ignore
// @ts-expect-error: no such relationship
Resource.make("a", { extensions, attributes, actions: (action) => ({ go: action.update() }), stateMachine: { transitions: [], states: { a: { steps: [{ action: "go", participant: "usr" }] } } } })
// oxfmt-ignore
// @ts-expect-error: no such attribute
Resource.make("a", { extensions, attributes, actions: (action) => ({ go: action.update() }), stateMachine: { transitions: [{ action: "go", from: "a", if: (record) => record.totl > 0 }] } })
// oxfmt-ignore
// @ts-expect-error: not a boolean
Resource.make("a", { extensions, attributes, actions: (action) => ({ go: action.update() }), stateMachine: { transitions: [{ action: "go", from: "a", if: (record) => record.id }] } })
