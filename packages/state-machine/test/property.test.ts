import { expect, it } from "@effect/vitest"
import { Attribute, Domain, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, References, Schema } from "effect"
import * as fc from "fast-check"
import { onBothDrivers } from "#testing"
import { domainLayer } from "./support/app.ts"

const states = ["a", "b", "p.x", "p.y", "c"]
const actions = ["one", "two", "three"]
const name = fc.constantFrom(...states, "p")
const names = fc.uniqueArray(name, { minLength: 1, maxLength: 3 })
const isEven = (_, context) => context.arguments.n % 2 === 0

const transition = fc.record(
  {
    action: fc.constantFrom(...actions),
    from: fc.oneof(name, names, fc.constant("*"), fc.record({ except: names })),
    to: name,
    if: fc.constant(isEven)
  },
  { requiredKeys: ["action", "from"], noNullPrototype: true }
)
const machine = fc.array(transition, { minLength: 2, maxLength: 8 })
const calls = fc.array(fc.tuple(fc.constantFrom(...actions), fc.nat(3)), { minLength: 5, maxLength: 15 })

const declare = (transitions) =>
  Resource.make("thing", {
    extensions: [StateMachine.extension({ states })],
    attributes: { id: Attribute.uuidPrimaryKey() },
    actions: (action) => ({
      create: action.create(),
      ...Object.fromEntries(actions.map((key) => [key, action.update({ arguments: { n: Schema.Int } })]))
    }),
    stateMachine: { history: true, transitions }
  })

/** Reads the declaration as it is written, without the table. */
const model = (transitions, state, action, n) => {
  const covers = (list) => [list].flat().some((item) => item === state || state.startsWith(`${item}.`))
  const taken = transitions.find(
    ({ from, ...rest }) =>
      rest.action === action &&
      (from === "*" || (from.except ? !covers(from.except) : covers(from))) &&
      (rest.if === undefined || n % 2 === 0)
  )
  return taken && (taken.to === "p" ? "p.x" : (taken.to ?? state))
}

it("has a pure function that agrees with the declaration", () =>
  fc.assert(
    fc.property(machine, calls, (transitions, list) => {
      const resource = declare(transitions)
      for (const state of states) {
        for (const [action, n] of list) {
          const outcome = StateMachine.transition(resource, { state }, action, { arguments: { n } })
          expect(outcome.to).toBe(model(transitions, state, action, n))
        }
      }
    }),
    { seed: 1, numRuns: 100 }
  ))

onBothDrivers((database) => {
  const drive = Effect.fnUntraced(function* (transitions, list, resource) {
    const record = yield* resource.actions.create()
    const expected = [{ from: null, to: "a", action: "create" }]
    for (const [action, n] of list) {
      const state = expected.at(-1).to
      const outcome = StateMachine.transition(resource, { state }, action, { arguments: { n } })
      const isEvent = transitions.some((candidate) => candidate.action === action)
      expect(yield* resource.can(action, record, { n })).toBe(outcome.ok || !isEvent)
      const result = yield* Effect.result(resource.actions[action](record, { n }))
      expect(result.failure?._tag).toBe(outcome.ok || !isEvent ? undefined : "NoMatchingTransition")
      if (outcome.ok) expected.push({ from: state, to: outcome.to, action })
    }
    expect((yield* resource.get(record.id)).state).toBe(expected.at(-1).to)
    expect(yield* StateMachine.history(resource, record)).toMatchObject(expected)
  })

  it.live("stores the state and history that the pure function predicts", () =>
    Effect.gen(function* () {
      yield* Effect.provide(Effect.void, domainLayer([declare([])]))
      const context = yield* Effect.context()
      const property = fc.asyncProperty(machine, calls, (transitions, list) => {
        const resource = declare(transitions)
        const run = drive(transitions, list, resource).pipe(
          Effect.provide(Domain.layer(Domain.make("test", { resources: [resource] })))
        )
        return Effect.runPromiseWith(context)(run)
      })
      yield* Effect.promise(() => fc.assert(property, { seed: 2, numRuns: 20 }))
    }).pipe(Effect.provide(database.layer), Effect.provideService(References.MinimumLogLevel, "Error"))
  )
})
