import { type PgClient, PgConnection } from "@effect/sql-pg"
import { Effect, Queue, type Scope } from "effect"
import type { SqlClient } from "effect/sql"
import type { SqlError } from "effect/sql/SqlError"
import { listenUrls } from "./listenUrls.ts"

/** How payloads travel between the nodes of one database. */
export interface Link {
  /** Sends all the payloads or none, to every listener, this node's included. */
  readonly send: (payloads: ReadonlyArray<string>) => Effect.Effect<void, SqlError>
  /** Starts listening, and gives an effect that waits for the next payloads and fails when the connection is lost. */
  readonly listen: Effect.Effect<Effect.Effect<ReadonlyArray<string>, SqlError>, SqlError, Scope.Scope>
}

const channel = "rowan_topics"

const postgresLink = (sql: SqlClient.SqlClient, config: PgClient.PgClientConfig): Link => ({
  send: (payloads) =>
    Effect.asVoid(
      sql.unsafe(`select count(pg_notify('${channel}', payload)::text) from unnest($1::text[]) payload`, [payloads])
    ),
  // A connection of its own: one held from the pool would starve a small pool.
  listen: PgConnection.make({ ...config, url: listenUrls.get(config) ?? config.url }).pipe(
    Effect.flatMap((connection) => connection.listen(channel)),
    Effect.map((queue) => Effect.map(Queue.takeAll(queue), (all) => all.map(({ payload }) => payload)))
  )
})

const listenersByClient = new WeakMap<object, Set<Queue.Queue<string>>>()

/** PGlite lives in one process, and a LISTEN on its only connection could be undone by any fiber's rollback. */
const inProcessLink = (sql: SqlClient.SqlClient): Link => {
  const listeners = listenersByClient.get(sql) ?? new Set()
  listenersByClient.set(sql, listeners)
  return {
    send: (payloads) => Effect.sync(() => listeners.forEach((queue) => Queue.offerAllUnsafe(queue, payloads))),
    listen: Effect.gen(function* () {
      const queue = yield* Queue.unbounded<string>()
      yield* Effect.acquireRelease(
        Effect.sync(() => listeners.add(queue)),
        () => Effect.sync(() => listeners.delete(queue))
      )
      return Queue.takeAll(queue)
    })
  }
}

export const makeLink = (sql: SqlClient.SqlClient): Link =>
  sql.driver === "pg" ? postgresLink(sql, (sql as SqlClient.SqlClient & PgClient.PgClient).config) : inProcessLink(sql)
