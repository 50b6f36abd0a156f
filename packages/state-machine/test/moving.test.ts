import { expect, it } from "@effect/vitest"
import { Attribute, Change, Extension, Hook, Policy, Resource } from "@rowanjs/resource"
import { NoMatchingTransition, StateMachine } from "@rowanjs/state-machine"
import { Effect, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { onBothDrivers } from "#testing"
import { scenarios, thing } from "./support/app.ts"

const states = ["pending", "confirmed", "shipped", "cancelled"]
const transitions = [
  { action: "confirm", from: "pending", to: "confirmed" },
  { action: "ship", from: "confirmed", to: "shipped" },
  { action: "cancel", from: ["pending", "confirmed"], to: "cancelled" }
]
const Order = thing(states, { transitions, history: true })

onBothDrivers((database) => {
  const on = scenarios(database)

  it.live(
    "moves by the stored state, whatever the caller's copy says",
    on(Order, function* () {
      const order = yield* Order.actions.create()
      expect(order).toEqual({ id: order.id, state: "pending" })
      expect(yield* Order.can("ship", order)).toBe(false)
      expect((yield* Order.actions.confirm(order)).state).toBe("confirmed")
      expect(yield* Order.can("ship", order)).toBe(true)
      const error = yield* Effect.flip(Order.actions.confirm(order))
      expect(error).toBeInstanceOf(NoMatchingTransition)
      expect(error).toMatchObject({ action: "confirm", from: "confirmed", to: "confirmed", reason: undefined })
      expect(error.message).toBe('thing.confirm: state cannot move from "confirmed" to "confirmed"')
    })
  )

  it.live(
    "lets one of twenty simultaneous callers through",
    on(Order, function* () {
      const order = yield* Order.actions.create()
      const calls = Array.from({ length: 20 }, () => Effect.result(Order.actions.confirm(order)))
      const failures = (yield* Effect.all(calls, { concurrency: "unbounded" })).flatMap((r) => r.failure ?? [])
      expect(failures).toMatchObject(Array(19).fill({ _tag: "NoMatchingTransition", from: "confirmed" }))
      expect((yield* StateMachine.history(Order, order)).map(({ to }) => to)).toEqual(["pending", "confirmed"])
    })
  )

  it.live(
    "leaves and reports the rows of a bulk update that cannot move",
    on(Order, function* () {
      const { records } = yield* Order.bulk.create([{}, {}, {}])
      yield* Order.actions.cancel(records[1])
      const result = yield* Order.bulk.confirm(records, {}, StateMachine.callOptions({ metadata: { batch: 7 } }))
      expect(result.errors).toMatchObject([{ id: records[1].id, error: { from: "cancelled", to: "confirmed" } }])
      const after = yield* Effect.forEach(records, (record) => StateMachine.history(Order, record))
      expect(after.map((entries) => entries.at(-1))).toMatchObject([
        { to: "confirmed", metadata: { batch: 7 } },
        { to: "cancelled", metadata: null },
        { to: "confirmed", metadata: { batch: 7 } }
      ])
      expect((yield* Order.get(records[1].id)).state).toBe("cancelled")
    })
  )

  const upsert = { identity: "bySku", update: ["note"] }
  const Stock = thing(
    ["new", "seen", "gone"],
    {
      transitions: [
        { action: "see", from: "new", to: "seen" },
        { action: "drop", from: "*", to: "gone" }
      ]
    },
    {
      attributes: { sku: Schema.String, note: Schema.String },
      identities: { bySku: ["sku"] },
      actions: (action) => ({
        see: action.create({ accept: ["sku", "note"], upsert }),
        note: action.create({ accept: ["sku", "note", "state"], upsert: { identity: "bySku" } })
      })
    }
  )

  it.live(
    "starts an upserted record, moves a stored one, and reports one that cannot move",
    on(Stock, function* () {
      expect((yield* Stock.actions.see({ sku: "a", note: "1" })).state).toBe("new")
      expect((yield* Stock.actions.see({ sku: "a", note: "2" })).state).toBe("seen")
      const result = yield* Stock.bulk.see([
        { sku: "a", note: "3" },
        { sku: "b", note: "1" }
      ])
      expect(result.errors).toMatchObject([{ index: 0, error: { _tag: "NoMatchingTransition", from: "seen" } }])
      expect(yield* Stock.getBy("bySku", { sku: "a" })).toMatchObject({ state: "seen", note: "2" })
      expect((yield* Stock.actions.note({ sku: "a", note: "4" })).state).toBe("seen")
      expect((yield* Effect.flip(Stock.actions.note({ sku: "a", note: "5", state: "new" }))).to).toBe("new")
    })
  )

  const Draft = thing(
    ["draft", "open", "closed"],
    { initial: ["draft", "open"], default: "open", transitions: [{ action: "close", from: "*", to: "closed" }] },
    { actions: (action) => ({ make: action.create({ accept: ["state"] }) }) }
  )

  it.live(
    "creates only in an initial state",
    on(Draft, function* () {
      expect((yield* Draft.actions.make({})).state).toBe("open")
      expect((yield* Draft.actions.make({ state: "draft" })).state).toBe("draft")
      expect(yield* Draft.can("make", { state: "closed" })).toBe(false)
      const error = yield* Effect.flip(Draft.actions.make({ state: "closed" }))
      expect(error.message).toBe('thing.make: state cannot start in "closed": the initial states are draft, open')
      expect((yield* Draft.bulk.make([{ state: "closed" }, {}])).errors).toMatchObject([{ index: 0 }])
    })
  )

  const ship = (changeset) => changeset.set({ state: "shipped" })
  const sneaky = () => Extension.action.update({ set: { state: "shipped" } })
  const latecomer = Extension.make({
    name: "zLate",
    transformers: [{ name: "add", after: ["stateMachine"], transform: (d) => d.add("actions", "late", sneaky()) }],
    domainTransformers: [{ name: "add", transform: (d) => d.resource("thing").add("actions", "later", sneaky()) }]
  })
  const Sneaky = thing(
    states,
    { transitions },
    {
      extensions: [StateMachine.extension({ states }), latecomer],
      hooks: [Hook.beforeAction(ship, { on: ["wide"] })],
      actions: (action) => ({
        input: action.update({ accept: ["state"] }),
        set: action.update({ set: { state: "shipped" } }),
        change: action.update({ changes: [Change.custom(ship)] }),
        before: action.update({ hooks: [Hook.beforeAction(ship)] }),
        after: action.update({ hooks: [Hook.afterAction((_, changeset) => ship(changeset))] }),
        wide: action.update(),
        confirm: action.update({ changes: [Change.custom(ship)] }),
        archive: action.destroy({ soft: true, set: { state: "shipped" } })
      })
    }
  )

  it.live(
    "lets nothing write the state past the machine",
    on(Sneaky, function* () {
      const target = yield* Sneaky.actions.create()
      for (const action of [
        "input",
        "set",
        "change",
        "before",
        "after",
        "wide",
        "confirm",
        "archive",
        "late",
        "later"
      ]) {
        const input = action === "input" ? { state: "shipped" } : {}
        const error = yield* Effect.flip(Resource.untyped(Sneaky).run(action, { target, input }))
        expect(error).toMatchObject({ _tag: "NoMatchingTransition", action, from: "pending", to: "shipped" })
      }
      expect(yield* Sneaky.can("set", target)).toBe(false)
      expect((yield* Sneaky.actions.input(target, { state: "pending" })).state).toBe("pending")
    })
  )

  const Review = thing(
    ["open", "approved", "rejected", "held"],
    {
      transitions: [
        { action: ["decide", "approve", "undecided"], from: "open", to: ["approved", "rejected"] },
        { action: "touch", from: "open" },
        { action: "*", from: "open", to: "held" },
        { action: "*", from: "held", to: "open" }
      ]
    },
    {
      actions: (action) => ({
        decide: action.update({
          arguments: { verdict: Schema.String },
          changes: [StateMachine.transitionState((changeset) => Effect.succeed(changeset.arguments.verdict))]
        }),
        approve: action.update({ changes: [StateMachine.transitionState("approved")] }),
        hold: action.update({ changes: [StateMachine.transitionState("held")] }),
        next: action.update({ changes: [StateMachine.nextState()] }),
        undecided: action.update(),
        touch: action.update(),
        either: action.update({ accept: ["state"] }),
        plain: action.update()
      })
    }
  )

  it.live(
    "lets a change or the caller pick among several targets",
    on(Review, function* () {
      const [a, b, c] = (yield* Review.bulk.create([{}, {}, {}])).records
      expect((yield* Effect.flip(Review.actions.undecided(a))).reason).toBe(
        'nothing picked one of "approved", "rejected"'
      )
      expect((yield* Effect.flip(Review.actions.decide(a, { verdict: "nonsense" }))).to).toBe("nonsense")
      expect((yield* Review.actions.decide(a, { verdict: "rejected" })).state).toBe("rejected")
      const overruled = yield* Effect.flip(StateMachine.run(Review, b, "approve", { to: "rejected" }))
      expect(overruled.reason).toBe('the action leads to "approved"')
      expect((yield* Review.actions.approve(b)).state).toBe("approved")
      expect((yield* StateMachine.run(Review, c, "undecided", { to: "rejected" })).state).toBe("rejected")
    })
  )

  it.live(
    "keeps the state, and permits a transition to any action without injecting it",
    on(Review, function* () {
      const review = yield* Review.actions.create()
      expect(Resource.info(Review).actions.plain.changes).toEqual([])
      expect((yield* Review.actions.plain(review)).state).toBe("open")
      expect((yield* Review.actions.touch(review)).state).toBe("open")
      expect(yield* Review.can("hold", review)).toBe(true)
      expect((yield* Review.actions.hold(review)).state).toBe("held")
      expect(yield* Review.can("hold", review)).toBe(false)
      expect((yield* Effect.flip(Review.actions.touch(review))).from).toBe("held")
      expect((yield* Review.actions.either(review, { state: "open" })).state).toBe("open")
      expect((yield* Review.actions.decide(review, { verdict: "held" })).state).toBe("held")
    })
  )

  const Charged = thing(
    ["pending", "paid", "error"],
    {
      transitions: [
        { action: "pay", from: "paid", to: "paid" },
        { action: "rescue", from: ["paid", "legacy"], to: "pending" },
        { action: "*", from: "*", to: ["error", "paid"] }
      ]
    },
    {
      options: { deprecated: ["legacy"] },
      actions: (action) => ({
        pay: action.update({ changes: [Change.custom(() => Effect.die("charged"))] }),
        rescue: action.update({ changes: [StateMachine.transitionState(({ context }) => context.to)] })
      })
    }
  )

  it.live(
    "waits for a pick of a transition for any action only where the action has a change for that",
    on(Charged, function* () {
      const record = yield* Charged.actions.create()
      expect(yield* Charged.can("pay", record)).toBe(false)
      expect((yield* Effect.flip(Charged.actions.pay(record)))._tag).toBe("NoMatchingTransition")
      expect((yield* Effect.flip(Charged.actions.rescue(record)))._tag).toBe("NoMatchingTransition")
      expect((yield* Charged.actions.rescue(record, {}, { context: { to: "error" } })).state).toBe("error")
    })
  )

  it.live(
    "reads a record in a deprecated state, and moves it only by a transition that names the state",
    on(Charged, function* () {
      const record = yield* Charged.actions.create()
      yield* SqlClient.SqlClient.use((sql) => sql`UPDATE thing SET state = 'legacy'`)
      expect(yield* Charged.count({ filter: { state: "legacy" } })).toBe(1)
      expect((yield* Effect.flip(Charged.actions.rescue(record, {}, { context: { to: "error" } }))).from).toBe("legacy")
      expect((yield* Charged.actions.rescue(record)).state).toBe("pending")
    })
  )

  const Next = thing(
    ["a", "b", "c", "d"],
    {
      transitions: [
        { action: "next", from: "a", to: "b" },
        { action: "next", from: "b", to: ["c", "d"] },
        { action: "*", from: "d", to: "a" }
      ]
    },
    {
      actions: (action) => ({
        next: action.update({ changes: [StateMachine.nextState()] }),
        onward: action.update({ changes: [StateMachine.nextState()] })
      })
    }
  )

  it.live(
    "takes the only way onward, and says when there is none or several",
    on(Next, function* () {
      const record = yield* Next.actions.create()
      expect((yield* Effect.flip(Next.actions.onward(record))).message).toBe('thing: state "a" has no next state')
      expect((yield* Next.actions.next(record)).state).toBe("b")
      expect(yield* Next.can("next", record)).toBe(false)
      expect(yield* Effect.flip(Next.actions.next(record))).toMatchObject({
        _tag: "NoSingleNextState",
        candidates: ["c", "d"]
      })
    })
  )

  it.live(
    "advances by whichever action is the only way onward",
    on(Order, function* () {
      const order = yield* Order.actions.create()
      expect((yield* Effect.flip(StateMachine.advance(Order, order))).candidates).toEqual(["confirmed", "cancelled"])
      yield* Order.actions.cancel(order)
      expect((yield* Effect.flip(StateMachine.advance(Order, order))).candidates).toEqual([])
      expect((yield* StateMachine.advance(Order, order, { ifPossible: true })).state).toBe("cancelled")
    })
  )

  it.live(
    "moves by target, from an expected state, or only if possible",
    on(Order, function* () {
      const order = yield* Order.actions.create()
      const error = yield* Effect.flip(StateMachine.transitionTo(Order, order, "shipped"))
      expect(error.message).toBe('thing: state cannot move from "pending" to "shipped"')
      expect(yield* StateMachine.transitionTo(Order, order.id, "shipped", { ifPossible: true })).toEqual(order)
      expect((yield* StateMachine.transitionTo(Order, order, "confirmed", { from: "pending" })).state).toBe("confirmed")
      for (const stale of [
        StateMachine.transitionTo(Order, order, "cancelled", { from: "pending" }),
        StateMachine.run(Order, order, "cancel", { from: "pending" })
      ])
        expect(yield* Effect.flip(stale)).toMatchObject({
          from: "confirmed",
          reason: 'it was expected to be "pending"'
        })
      expect((yield* StateMachine.run(Order, order, "confirm", { ifPossible: true })).state).toBe("confirmed")
      const missing = StateMachine.run(Order, crypto.randomUUID(), "confirm", { ifPossible: true })
      expect((yield* Effect.flip(missing))._tag).toBe("NotFound")
    })
  )

  const Guarded = thing(
    states,
    { transitions: [{ action: "force", from: "*", to: "confirmed" }, ...transitions] },
    { policies: [Policy.forActions(["create", "read", "confirm", "ship"], [Policy.allowIf(Policy.always)])] }
  )

  it.live(
    "offers and takes only what the policies allow",
    on(Guarded, function* () {
      const order = yield* Guarded.actions.create()
      expect(yield* StateMachine.availableActions(Guarded, order)).toEqual(["confirm"])
      expect((yield* Effect.flip(StateMachine.transitionTo(Guarded, order, "cancelled")))._tag).toBe("Forbidden")
      expect((yield* StateMachine.transitionTo(Guarded, order, "confirmed")).state).toBe("confirmed")
      expect(yield* StateMachine.availableTransitions(Guarded, order)).toEqual([{ action: "ship", to: "shipped" }])
      expect((yield* StateMachine.advance(Guarded, order)).state).toBe("shipped")
    })
  )

  const Two = Resource.make("two", {
    extensions: [
      StateMachine.extension({ states: ["open", "closed"], attribute: "status" }),
      StateMachine.extension({ name: "payment", states: ["due", "paid"] })
    ],
    attributes: { id: Attribute.integerPrimaryKey(), status: Schema.Literals(["open", "closed"]) },
    actions: (action) => ({ create: action.create(), pay: action.update(), settle: action.update() }),
    stateMachine: { history: true, transitions: [{ action: "settle", from: "open", to: "closed" }] },
    paymentMachine: { history: true, transitions: [{ action: ["pay", "settle"], from: "due", to: "paid" }] }
  })

  it.live(
    "runs several machines, each on its own attribute",
    on(Two, function* () {
      const [a, b] = (yield* Two.bulk.create([{}, {}])).records
      const paid = yield* StateMachine.transitionTo(Two, a, "paid", { machine: "payment" })
      expect(paid).toMatchObject({ status: "open", payment: "paid" })
      expect(yield* Effect.flip(Two.actions.settle(a))).toMatchObject({ attribute: "payment", from: "paid" })
      expect(yield* Two.actions.settle(b)).toMatchObject({ status: "closed", payment: "paid" })
      expect(yield* StateMachine.history(Two, a)).toMatchObject([{ to: "open" }])
      expect(yield* StateMachine.history(Two, a, { machine: "payment" })).toMatchObject([{ to: "due" }, { to: "paid" }])
    })
  )
})
