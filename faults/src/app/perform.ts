/** Runs a caller's request, and says what an application would tell that caller. */
import { Actor, Database } from "@rowanjs/resource"
import { NoMatchingTransition, StateMachine } from "@rowanjs/state-machine"
import { Data, Effect } from "effect"
import { SqlError } from "effect/sql"
import type { Answer, Move, Request, Result } from "../check/evidence.ts"
import { Order } from "./shop.ts"

class RolledBack extends Data.TaggedError("RolledBack") {}

const optionsOf = ({ id }: Request) => StateMachine.callOptions({ metadata: { call: id } })

const refusal = (error: { readonly _tag: string }): Result => ({
  error: error._tag,
  from: error instanceof NoMatchingTransition ? error.from : undefined
})

const act = Effect.fnUntraced(function* (request: Request, { action, declined = false, order }: Move) {
  const { actor, id: stamp } = request
  const options = optionsOf(request)
  if (action === "place") return yield* Order.actions.place({ id: order, stamp, userId: actor }, options)
  if (action === "ship") return yield* Order.actions.ship(order, { stamp, declined }, options)
  return yield* Order.actions[action](order, { stamp }, options)
})

const attempt = (request: Request, move: Move) =>
  act(request, move).pipe(
    Effect.map(({ state }): Result => ({ to: state })),
    Effect.catch((error) => (SqlError.isSqlError(error) ? Effect.fail(error) : Effect.succeed(refusal(error))))
  )

const inBulk = Effect.fnUntraced(function* (request: Request) {
  const { actor: userId, id: stamp, moves } = request
  const ids = moves.map(({ order }) => order)
  const inputs = ids.map((id) => ({ id, stamp, userId }))
  const { errors, records } =
    moves[0]!.action === "place"
      ? yield* Order.bulk.place(inputs, optionsOf(request))
      : yield* Order.bulk.cancel(ids, { stamp }, optionsOf(request))
  return ids.map((id, position): Result => {
    const record = records.find((order) => order.id === id)
    return record ? { to: record.state } : refusal(errors.find(({ index }) => index === position)!.error)
  })
})

const inTransaction = Effect.fnUntraced(function* (request: Request) {
  const { mode, moves } = request
  return yield* Effect.forEach(moves, (move) => attempt(request, move)).pipe(
    Effect.filterOrFail(
      (results) => mode !== "rollback" && results.every((result, index) => "to" in result || moves[index]!.optional),
      () => new RolledBack()
    ),
    Database.transaction,
    Effect.catchTag("RolledBack", (error) => Effect.succeed(moves.map(() => refusal(error))))
  )
})

/** Fails with anything that is neither a refusal nor a failure of the database, which no fault should cause. */
export const perform = Effect.fnUntraced(
  function* (request: Request) {
    if (request.mode === "bulk") return yield* inBulk(request)
    if (request.mode === "single") return [yield* attempt(request, request.moves[0]!)]
    return yield* inTransaction(request)
  },
  (effect, { actor }) =>
    effect.pipe(
      Actor.as({ id: actor }),
      Effect.map((results): Answer => ({ outcome: "answered", results })),
      Effect.catchTag("SqlError", () => Effect.succeed<Answer>({ outcome: "unknown", why: "databaseFailed" }))
    )
)
