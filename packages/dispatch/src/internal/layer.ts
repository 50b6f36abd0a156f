import { Actor, Domain, type DslError, Extension, Jobs } from "@rowanjs/resource"
import { Context, Effect, Option, Scope } from "effect"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { TransportConfigError } from "../Errors.ts"
import { startWorkers } from "./delivery/workers.ts"
import { previewStored, send, type SendOptions } from "./events/byHand.ts"
import { makeHub } from "./inbox/hub.ts"
import { inApp } from "./inbox/transport.ts"
import { type AnyOptions, verifyOptions } from "./options.ts"
import { Dispatch, type Dispatcher } from "./service.ts"
import { Receipt } from "./store/receipt.ts"
import { query } from "./store/sql.ts"
import { verifyTransports } from "./verifiers/verifyTransports.ts"

const unused = {
  path: ["resources"],
  message: "no resource uses Dispatch.extension(). To run Dispatch.layer without events, list Dispatch.Receipt."
}

/** Inside a transaction it takes a savepoint, and checks it, since the effect may have caught a statement's failure. */
const contained = <A, R>(sql: SqlClient, effect: Effect.Effect<A, unknown, R>): Effect.Effect<A, unknown, R> =>
  Effect.flatMap(Effect.serviceOption(sql.transactionService), (transaction) =>
    Option.isNone(transaction) ? effect : sql.withTransaction(Effect.tap(effect, () => query(sql, "SELECT 1")))
  )

export const makeDispatcher = Effect.fnUntraced(function* (
  options: AnyOptions
): Effect.fn.Return<Dispatcher, DslError | SqlError | TransportConfigError, Domain.Services | SqlClient | Scope.Scope> {
  const domain = yield* Domain.current
  const misuse = Extension.refuse(domain, [
    ...verifyOptions(options),
    ...(Receipt.name in domain.resources ? [] : [unused])
  ])
  if (misuse !== undefined) return yield* misuse
  const transports = new Map([inApp, ...(options.transports ?? [])].map((transport) => [transport.name, transport]))
  const unserved = Extension.refuse(domain, verifyTransports(domain, transports))
  if (unserved !== undefined) return yield* unserved

  const sql = yield* SqlClient
  const jobs = yield* Jobs.Jobs
  const built = Context.omit(Scope.Scope, sql.transactionService)(yield* Effect.context<never>())
  const provide: Dispatcher["provide"] = (effect) =>
    Effect.updateContext(
      effect,
      (current: Context.Context<never>) => Context.merge(services, current) as Context.Context<unknown>
    )
  const dispatcher: Dispatcher = {
    domain,
    options,
    sql,
    jobs,
    transports,
    provide,
    hub: yield* makeHub,
    now: () => new Date(Date.now() + jobs.offsetMillis()),
    isolate: (effect) => provide(Actor.system(contained(sql, effect))),
    byHand: {
      preview: (input) => provide(previewStored(dispatcher, input as { readonly eventId: string })),
      send: (input) =>
        send(dispatcher, input["eventId"] as string, { ...input, record: input["recordId"] } as SendOptions)
    }
  }
  const services: Context.Context<Dispatch> = Context.add(built, Dispatch, dispatcher)
  yield* provide(startWorkers(dispatcher))
  return dispatcher
})
