import { expect, it } from "@effect/vitest"
import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { Actor, Attribute, Domain, Jobs, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Console, Effect, Layer, Stream } from "effect"
import { eventually, onBothDrivers } from "#testing"
import { layer, program } from "../src/timeout.ts"

const User = Resource.make("user", {
  attributes: { id: Attribute.uuidPrimaryKey() },
  actions: (action) => ({ register: action.create() })
})

const Offer = Resource.make("offer", {
  extensions: [StateMachine.extension({ states: ["open", "lapsed"] }), Dispatch.extension(), Counters.extension()],
  attributes: { id: Attribute.uuidPrimaryKey() },
  belongsTo: { user: () => User },
  actions: (action) => ({ make: action.create({ accept: ["userId"] }), lapse: action.update() }),
  stateMachine: {
    transitions: [{ action: "lapse", from: "open", to: "lapsed" }],
    states: { open: { timeout: "1 day" } }
  },
  dispatch: {
    events: [
      {
        name: "lapsed",
        triggerOn: "lapse",
        channels: [{ transport: "inApp", audience: "user" }],
        content: { title: "Lapsed", message: "The offer is {{state}}" }
      }
    ]
  },
  counters: [{ name: "openOffers", filter: { state: "open" }, audience: "user" }]
})

onBothDrivers((database) => {
  const App = StateMachine.layer({ workers: false }).pipe(
    Layer.provideMerge(Dispatch.layer({ transports: [], workers: false })),
    Layer.provideMerge(Counters.layer()),
    Layer.provideMerge(
      Domain.layer(Domain.make("offers", { resources: [User, Offer], users: User }), { migrate: "auto" })
    ),
    Layer.provideMerge(database.layer)
  )

  it.live("sends the events and updates the counters of the action that a timeout runs", () =>
    Effect.gen(function* () {
      const user = yield* User.actions.register()
      yield* Offer.actions.make({ userId: user.id })
      const values = []
      const note = ({ counter, value }) => Effect.sync(() => counter === "openOffers" && values.push(value))
      yield* Effect.forkScoped(Stream.runForEach(Counters.subscribe(user), note))
      yield* eventually(Effect.sync(() => values.length === 1))
      yield* Jobs.advance("25 hours")
      yield* StateMachine.drain
      const receipts = yield* Dispatch.Receipt.actions.read().pipe(Actor.system)
      expect(receipts).toMatchObject([{ eventId: "offer.lapsed" }])
      yield* eventually(Effect.sync(() => values.length === 2))
      expect(values).toEqual([1, 0])
    }).pipe(Effect.scoped, Effect.provide(App))
  )

  it.live("releases the seat that was not paid for", () =>
    Effect.gen(function* () {
      const lines = []
      yield* Effect.provideService(program, Console.Console, { ...console, log: (line) => lines.push(line) })
      expect(lines).toEqual([
        expect.stringMatching(/^A2 is held until /),
        "A1: Started, held",
        "A1: StateChanged, paid",
        "A1: Stopped, paid",
        "A2: Started, held",
        "A2: StateChanged, released",
        "A2: Stopped, released",
        "A1 was paid by action",
        "A2 was released by timeout"
      ])
    }).pipe(Effect.provide(Layer.provideMerge(layer, database.layer)))
  )
})
