/** A timeout: a seat is held for two seconds, and released unless it is paid for by then. */
import { Attribute, Database, Domain, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Console, Effect, Layer, Schema, Stream } from "effect"
import { SqlClient } from "effect/sql"

export const Hold = Resource.make("hold", {
  extensions: [StateMachine.extension({ states: ["held", "paid", "released"] })],
  attributes: { id: Attribute.uuidPrimaryKey(), seat: Schema.NonEmptyString },
  actions: (action) => ({
    place: action.create({ accept: ["seat"] }),
    pay: action.update(),
    release: action.update(),
    read: action.read()
  }),
  stateMachine: {
    history: true,
    transitions: [
      { action: "pay", from: "held", to: "paid" },
      { action: "release", from: "held", to: "released" }
    ],
    states: { held: { timeout: "2 seconds", exit: "release" } }
  }
})

export const Theatre = Domain.make("theatre", { resources: [Hold] })

export const program = Effect.gen(function* () {
  const events = yield* StateMachine.subscribe(Hold)
  const sql = yield* SqlClient.SqlClient
  // One transaction, so that no timer can come between the hold and its payment.
  const paid = yield* sql.withTransaction(Effect.flatMap(Hold.actions.place({ seat: "A1" }), Hold.actions.pay))
  const forgotten = yield* Hold.actions.place({ seat: "A2" })
  for (const { dueAt } of StateMachine.timers(Hold, forgotten))
    yield* Console.log(`${forgotten.seat} is held until ${dueAt.toISOString()}`)

  yield* events.pipe(
    Stream.takeUntil(({ _tag, record }) => _tag === "Stopped" && record.id === forgotten.id),
    Stream.runForEach(({ _tag, record }) => Console.log(`${record.seat}: ${_tag}, ${record.state}`))
  )
  for (const hold of [paid, forgotten]) {
    for (const { to, trigger } of yield* StateMachine.history(Hold, hold, { order: "desc", limit: 1 }))
      yield* Console.log(`${hold.seat} was ${to} by ${trigger}`)
  }
}).pipe(Effect.scoped)

export const layer = StateMachine.layer().pipe(Layer.provideMerge(Domain.layer(Theatre, { migrate: "auto" })))

if (import.meta.main) await Effect.runPromise(Effect.provide(program, Layer.provideMerge(layer, Database.layer())))
