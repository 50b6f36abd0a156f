/** How migrations talk to the database. */
import { Effect } from "effect"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import { MigrationError } from "../../Errors.ts"
import { refuseNewer } from "./format.ts"

export type Migrating<A> = Effect.Effect<A, MigrationError | SqlError, SqlClient>

/** The rows of a query, by way of JSON, which no driver and no name transform of the user's client alters. */
export const select = <A>(query: string, ...params: ReadonlyArray<string>): Migrating<ReadonlyArray<A>> =>
  Effect.flatMap(SqlClient, (sql) =>
    Effect.map(
      sql.unsafe(`SELECT coalesce(json_agg(found), '[]')::text FROM (${query}) found`, params).values,
      (rows) => JSON.parse(rows[0]![0] as string) as ReadonlyArray<A>
    )
  )

export const hasRows = (query: string, ...params: ReadonlyArray<string>): Migrating<boolean> =>
  Effect.map(select(`${query} LIMIT 1`, ...params), (rows) => rows.length > 0)

/** Not by `to_regclass`, whose cache can miss a table that was created while this node waited for the lock. */
export const hasTable = (name: string): Migrating<boolean> =>
  hasRows("SELECT 1 FROM pg_class WHERE relname = $1::text::name AND pg_table_is_visible(oid)", name)

/** The server's own words. Its detail is left out, since that quotes stored values. */
export const reasonOf = (error: SqlError): string =>
  (error.reason.cause as { readonly message?: string } | undefined)?.message ?? error.message

/** Runs statements in order. A failure says `context`, the reason and the statement. */
export const execute = Effect.fnUntraced(function* (
  statements: ReadonlyArray<string>,
  context: string
): Effect.fn.Return<void, MigrationError, SqlClient> {
  const sql = yield* SqlClient
  for (const text of statements) {
    yield* Effect.mapError(sql.unsafe(text).unprepared, (error) => {
      const shown = text.length > 600 ? `${text.slice(0, 600)}…` : text
      return new MigrationError({ message: `${context}: ${reasonOf(error)}\n${shown.replace(/^/gm, "    ")}` })
    })
  }
})

/** One transaction, which no other node's migration overlaps. The lock ends with it, so a pooler cannot strand it. */
export const exclusively = <A>(work: Migrating<A>): Migrating<A> =>
  Effect.flatMap(SqlClient, (sql) =>
    sql.withTransaction(
      Effect.gen(function* () {
        // Under a stricter default, a node that waited would not see what the one before it did.
        yield* sql`SET TRANSACTION ISOLATION LEVEL READ COMMITTED`
        yield* sql`SELECT pg_advisory_xact_lock(hashtext('rowan.migrate'))::text`
        return yield* work
      })
    )
  )

/** The format of Rowan's own tables, or 0 where none is recorded. Fails on one that this release does not know. */
export const databaseFormat: Migrating<number> = Effect.gen(function* () {
  if (!(yield* hasTable("rowan_format"))) return 0
  const [row] = yield* select<{ format: number }>("SELECT coalesce(max(version), 0) AS format FROM rowan_format")
  yield* refuseNewer("The database", row!.format)
  return row!.format
})
