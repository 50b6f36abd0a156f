import { postgres } from "#testing"
import { expect, it } from "@effect/vitest"
import { Dispatch, Transport } from "@rowanjs/dispatch"
import { Domain } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Layer, Tracer } from "effect"
import { SqlClient } from "effect/sql"
import { perform } from "../src/app/perform.ts"
import { Shop } from "../src/app/shop.ts"

const transports = [Transport.recording("email"), Transport.recording("webhook")]

const App = StateMachine.layer({ workers: false }).pipe(
  Layer.provideMerge(Dispatch.layer({ transports, workers: false })),
  Layer.provideMerge(Domain.layer(Shop, { migrate: "auto" })),
  Layer.provideMerge(postgres.layer)
)

it.live("the shop has actions that take a transaction, and actions that take none", () =>
  Effect.gen(function* () {
    const sql = yield* SqlClient.SqlClient
    const actor = crypto.randomUUID()
    yield* sql`insert into users (id, email, role) values (${actor}, 'a@shop.test', 'customer')`

    const transacted = {}
    for (const action of ["place", "hold", "confirm", "ship"]) {
      const spans = []
      const tracer = Tracer.make({
        span: (options) => {
          spans.push(options.name)
          return new Tracer.NativeSpan(options)
        }
      })
      const call = perform({ id: action, actor, mode: "single", moves: [{ action, order: "a" }] })
      expect(yield* Effect.withTracer(call, tracer)).toMatchObject({ results: [{ to: expect.any(String) }] })
      transacted[action] = spans.includes("sql.transaction")
    }
    expect(transacted).toEqual({ place: false, hold: false, confirm: false, ship: true })
  }).pipe(Effect.provide(App))
)
