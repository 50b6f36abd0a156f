/** The database of an application: PostgreSQL where a URL is given, and otherwise the embedded PGlite. */
import { PgClient } from "@effect/sql-pg"
import { Config, ConfigProvider, Effect, Layer, Redacted } from "effect"
import { SqlClient, SqlError } from "effect/sql"
import { mkdir } from "node:fs/promises"
import { transact } from "./internal/transact.ts"

/** Options of {@link layer}. */
export interface Options {
  /** A PostgreSQL URL. Default: the `DATABASE_URL` setting. */
  readonly url?: string | Redacted.Redacted | undefined
  /** The most PostgreSQL connections that queries may use. Default: 10. A node that listens opens one more. */
  readonly poolSize?: number | undefined
  /** The folder where PGlite keeps its data when there is no URL. Only one process at a time may open it. */
  readonly dataDir?: string | undefined
}

type Client = Layer.Layer<SqlClient.SqlClient, SqlError.SqlError>

const refuse = (message: string, cause?: unknown): Config.ConfigError =>
  new Config.ConfigError(new ConfigProvider.SourceError({ message: `Database.layer: ${message}`, cause }))

const postgres = Effect.fnUntraced(function* (
  url: string,
  poolSize: number
): Effect.fn.Return<Client, Config.ConfigError> {
  if (!/^postgres(ql)?:\/\//i.test(url)) {
    return yield* Effect.fail(refuse("the database URL must start with postgres:// or postgresql://"))
  }
  return PgClient.layerFrom(
    // The pool connects lazily, so without a query a wrong URL would only show at the first action.
    Effect.tap(
      PgClient.make({ url: Redacted.make(url), maxConnections: poolSize, keepAlive: "10 seconds" }),
      (sql) => sql`select 1`
    )
  )
})

const importPglite = Effect.tryPromise({
  try: () => import("@effect/sql-pglite"),
  catch: (cause) =>
    refuse(
      'DATABASE_URL is not set, and the embedded database needs the package "@effect/sql-pglite", ' +
        "which could not be loaded. Install it, or set DATABASE_URL.",
      cause
    )
})

const inMemory: Effect.Effect<Client, Config.ConfigError> = Effect.gen(function* () {
  if ((yield* Config.String("NODE_ENV").pipe(Config.withDefault(""))) === "production") {
    return yield* Effect.fail(
      refuse("an in-memory database is refused under NODE_ENV=production. Set DATABASE_URL, or pass { dataDir }.")
    )
  }
  const { PgliteClient } = yield* importPglite
  yield* Effect.logInfo("DATABASE_URL is not set: using an in-memory database, which is lost when the process ends")
  return PgliteClient.layer()
})

const onDisk = Effect.fnUntraced(function* (
  dataDir: string
): Effect.fn.Return<Client, Config.ConfigError | SqlError.SqlError> {
  const { PgliteClient } = yield* importPglite
  yield* Effect.tryPromise({
    try: () => mkdir(dataDir.replace(/^file:\/\//, ""), { recursive: true }),
    catch: (cause) =>
      new SqlError.SqlError({
        reason: new SqlError.ConnectionError({ cause, message: `Database.layer: cannot create dataDir "${dataDir}"` })
      })
  })
  return PgliteClient.layer({ dataDir })
})

/**
 * A `SqlClient` on the first of these that is given: `url`, the `DATABASE_URL` setting, PGlite in `dataDir`, PGlite in
 * memory. The last is logged, and is refused under `NODE_ENV=production`. PGlite needs `@effect/sql-pglite`.
 */
export const layer = (
  options: Options = {}
): Layer.Layer<SqlClient.SqlClient, Config.ConfigError | SqlError.SqlError> =>
  Layer.unwrap(
    Effect.gen(function* () {
      const { dataDir, poolSize = 10 } = options
      if (!Number.isInteger(poolSize) || poolSize < 1) {
        return yield* Effect.fail(refuse(`poolSize must be a whole number of 1 or more, not ${poolSize}`))
      }
      const given = options.url ?? (yield* Config.String("DATABASE_URL").pipe(Config.withDefault("")))
      const url = typeof given === "string" ? given : Redacted.value(given)
      if (url !== "" || options.url !== undefined) return yield* postgres(url, poolSize)
      return yield* dataDir && !dataDir.startsWith("memory://") ? onDisk(dataDir) : inMemory
    })
  )

/**
 * Runs an effect in a transaction, or under a savepoint if there is one already. It is `sql.withTransaction`, except
 * that a connection lost during a rollback or at the end of a savepoint is a `SqlError`, and not a defect.
 */
export const transaction = <A, E, R>(
  effect: Effect.Effect<A, E, R>
): Effect.Effect<A, E | SqlError.SqlError, R | SqlClient.SqlClient> =>
  SqlClient.SqlClient.use((sql) => transact(sql, effect))
