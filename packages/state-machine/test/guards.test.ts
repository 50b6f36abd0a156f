import { expect, it } from "@effect/vitest"
import { Actor, Change } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Context, Effect, Layer, Schema } from "effect"
import { onBothDrivers } from "#testing"
import { scenarios, thing } from "./support/app.ts"

class Limit extends Context.Service()("Limit") {}

const attributes = { total: Schema.Int }
const isFree = ({ total }) => total === 0

const Claim = thing(
  ["open", "review", "approved", "paid"],
  {
    transitions: [
      { action: "submit", from: "open", to: "review", if: ({ total }) => Limit.useSync((limit) => total > limit) },
      { action: "submit", from: "open", to: "approved" },
      { action: "pay", from: "approved", to: "paid", unless: isFree }
    ],
    events: { submit: { unless: { check: ({ total }) => total < 0, reason: ({ total }) => `${total} is negative` } } },
    states: {
      open: { unless: { check: ({ total }) => total === 13, reason: "unlucky" } },
      paid: { if: [() => true, { check: (_, { actor }) => actor?.cashier === true, reason: "cashiers only" }] }
    }
  },
  { attributes }
)

onBothDrivers((database) => {
  const on = scenarios(database)
  const claims = (body) => on(Claim, body, Layer.succeed(Limit, 100))
  const submitted = (total) => Effect.flatMap(Claim.actions.create({ total }), (claim) => Claim.actions.submit(claim))

  it.live(
    "takes the first transition whose guards pass",
    claims(function* () {
      expect((yield* submitted(500)).state).toBe("review")
      expect((yield* submitted(50)).state).toBe("approved")
    })
  )

  it.live(
    "gives the reason of a guard on the action, the transition or the state",
    claims(function* () {
      expect((yield* Effect.flip(submitted(-1))).reason).toBe("-1 is negative")
      expect((yield* Effect.flip(Claim.actions.pay(yield* submitted(0)))).reason).toBe('"isFree" holds')
      const claim = yield* submitted(5)
      expect((yield* Effect.flip(Claim.actions.pay(claim))).message).toBe(
        'thing.pay: state cannot move from "approved" to "paid": cashiers only'
      )
      expect((yield* Claim.actions.pay(claim).pipe(Actor.as({ cashier: true }))).state).toBe("paid")
      expect((yield* Effect.flip(Claim.actions.create({ total: 13 }))).reason).toBe("unlucky")
    })
  )

  it.live(
    "answers can, and what is available, from the guards and the actor",
    claims(function* () {
      expect(yield* Claim.can("create", { total: 13 })).toBe(false)
      const claim = yield* submitted(5)
      expect(yield* Claim.can("pay", claim)).toBe(false)
      expect(yield* StateMachine.availableActions(Claim, claim)).toEqual([])
      expect(yield* StateMachine.availableActions(Claim, claim).pipe(Actor.as({ cashier: true }))).toEqual(["pay"])
      expect((yield* Claim.get(claim.id)).state).toBe("approved")
    })
  )

  it.live(
    "does not let a caller skip a guarded transition by naming a later target",
    claims(function* () {
      const claim = yield* Claim.actions.create({ total: 500 })
      expect(yield* StateMachine.availableTransitions(Claim, claim)).toEqual([{ action: "submit", to: "review" }])
      const error = yield* Effect.flip(StateMachine.transitionTo(Claim, claim, "approved"))
      expect(error.reason).toBe('the transition to "review" comes first')
    })
  )

  it.live("runs a guard once for each caller, and none of the action's code after a refusal", () => {
    const calls = []
    const guard = () => Effect.sync(() => calls.push("guard") > 0)
    const Once = thing(
      ["a", "b"],
      { transitions: [{ action: "go", from: "a", to: "b", if: guard }] },
      {
        actions: (action) => ({
          go: action.update({
            changes: [Change.custom(() => void calls.push("change")), StateMachine.transitionState("b")]
          })
        })
      }
    )
    return on(Once, function* () {
      const record = yield* Once.actions.create()
      const attempts = Array.from({ length: 5 }, () => Effect.result(Once.actions.go(record)))
      yield* Effect.all(attempts, { concurrency: "unbounded" })
      expect(calls).toEqual(["guard", "change"])
    })()
  })

  const Odd = thing(
    ["a", "b"],
    {
      transitions: [
        { action: "fail", from: "a", to: "b", if: () => Effect.fail("offline") },
        { action: "promise", from: "a", to: "b", if: () => Promise.resolve(false) },
        { action: "*", from: "a", to: "b", if: ({ total }) => total > 0 }
      ]
    },
    {
      attributes,
      changes: [Change.set({ state: "b" }, { on: ["wide"] })],
      actions: (action) => ({ wide: action.update() })
    }
  )

  it.live(
    "passes on a guard's error, refuses a Promise, and guards a transition for any action",
    on(Odd, function* () {
      const record = yield* Odd.actions.create({ total: 0 })
      expect(yield* Effect.flip(Odd.actions.fail(record))).toBe("offline")
      expect(String(yield* Effect.exit(Odd.actions.promise(record)))).toContain("returned a Promise")
      expect((yield* Effect.flip(Odd.actions.wide(record))).reason).toBe("a guard refused")
      expect((yield* Odd.actions.wide(yield* Odd.actions.create({ total: 1 }))).state).toBe("b")
    })
  )
})
