/** The database of an application: PostgreSQL where a URL is given, and otherwise the embedded PGlite. */
import { PgClient } from "@effect/sql-pg"
import { Config, ConfigProvider, Effect, Layer, Redacted } from "effect"
import { SqlClient, SqlError } from "effect/sql"
import { mkdir } from "node:fs/promises"
import { transact } from "./internal/transact.ts"
import { lockFolder } from "./internal/store/lockFolder.ts"
import { listenUrls } from "./internal/topics/listenUrls.ts"

/** Options of {@link layer}. */
export interface Options {
  /** A PostgreSQL URL. Default: the `DATABASE_URL` setting. */
  readonly url?: string | Redacted.Redacted | undefined
  /** The most PostgreSQL connections that queries may use. Default: 10. A node that listens opens one more. */
  readonly poolSize?: number | undefined
  /** Where to LISTEN when `url` leads to a pooler in transaction mode: the same database, on a connection that lasts. */
  readonly listenUrl?: string | Redacted.Redacted | undefined
  /** False uses no named prepared statements, for a pooler that cannot keep them. Default: true. */
  readonly prepare?: boolean | undefined
  /** The folder where PGlite keeps its data when there is no URL. While one process has it open, others are refused. */
  readonly dataDir?: string | undefined
}

type Client = Layer.Layer<SqlClient.SqlClient, Config.ConfigError | SqlError.SqlError>

const refuse = (message: string, cause?: unknown): Config.ConfigError =>
  new Config.ConfigError(new ConfigProvider.SourceError({ message: `Database.layer: ${message}`, cause }))

const reveal = (url: string | Redacted.Redacted): string => (typeof url === "string" ? url : Redacted.value(url))

const checked = (name: string, url: string): Effect.Effect<Redacted.Redacted, Config.ConfigError> =>
  /^postgres(ql)?:\/\//i.test(url)
    ? Effect.succeed(Redacted.make(url))
    : Effect.fail(refuse(`${name} must start with postgres:// or postgresql://`))

/** Tells one database of one running server from any other, by whatever address it is reached. */
const identify = (sql: SqlClient.SqlClient): Effect.Effect<unknown, SqlError.SqlError> =>
  Effect.map(
    sql`select current_database() || ' ' || extract(epoch from pg_postmaster_start_time())`.values,
    (rows) => rows[0]?.[0]
  )

const connect = Effect.fnUntraced(function* (url: string, { listenUrl, poolSize, prepare }: Options) {
  const pooled = yield* checked("the database URL", url)
  const direct = listenUrl === undefined ? undefined : yield* checked("listenUrl", reveal(listenUrl))
  const sql = yield* PgClient.make({ url: pooled, maxConnections: poolSize, keepAlive: "10 seconds", prepare })
  // The pool connects lazily, so without a query a wrong URL would only show at the first action.
  yield* sql`select 1`
  if (direct === undefined) return sql
  // A listener on another database would hear nothing, and report no error.
  const heard = yield* Effect.scoped(Effect.flatMap(PgClient.makeClient({ url: direct }), identify))
  if (heard !== (yield* identify(sql)))
    return yield* Effect.fail(refuse("listenUrl leads to another server or database than the database URL does"))
  listenUrls.set(sql.config, direct)
  return sql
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
  const folder = dataDir.replace(/^file:\/\//, "")
  yield* Effect.tryPromise({
    try: () => mkdir(folder, { recursive: true }),
    catch: (cause) =>
      new SqlError.SqlError({
        reason: new SqlError.ConnectionError({ cause, message: `Database.layer: cannot create dataDir "${dataDir}"` })
      })
  })
  return Layer.provide(PgliteClient.layer({ dataDir }), Layer.effectDiscard(lockFolder(folder)))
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
      const url = reveal(given)
      if (url !== "" || options.url !== undefined) return PgClient.layerFrom(connect(url, { ...options, poolSize }))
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
