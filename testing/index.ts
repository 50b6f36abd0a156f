/**
 * Databases for tests. Use `it.live`: workers, pools and listeners need the real clock.
 *
 *     import { eventually, onBothDrivers, postgres } from "#testing"
 *
 *     onBothDrivers((database) => {
 *       // Each build of `database.layer` is a SqlClient on a new, empty database.
 *       it.live("stores", () => program.pipe(Effect.provide(App.pipe(Layer.provideMerge(database.layer)))))
 *
 *       // `database.create()` is one empty database whose `layer` can be built many times: restarts, several nodes.
 *       it.live("restarts", () => Effect.gen(function* () {
 *         const { layer } = yield* database.create()
 *       }))
 *     })
 *
 *     const { url, layer } = yield* postgres.create() // PostgreSQL only: child processes, real concurrency
 *     yield* eventually(readRows, (rows) => rows.length === 2)
 *
 * To crash a server, start one of your own with `startPostgres` from "#testing/postgres".
 * The role at `TEST_DATABASE_URL` must be allowed to create databases.
 */
import { PgClient } from "@effect/sql-pg"
import { PgliteClient } from "@effect/sql-pglite"
import { Effect, Layer, Redacted, type Scope } from "effect"
import { Reactivity } from "effect/reactivity"
import type { SqlClient } from "effect/sql"
import { randomUUID } from "node:crypto"
import { inspect } from "node:util"
import { describe, inject } from "vitest"
import { emptyPglite } from "./pglite.ts"

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string
  }
}

/** Client settings that both drivers take. */
export interface ClientOptions {
  readonly transformQueryNames?: (name: string) => string
  readonly transformResultNames?: (name: string) => string
}

export interface Created {
  /** A client of this database. On PostgreSQL each build has its own pool; PGlite has one client. */
  readonly layer: Layer.Layer<SqlClient.SqlClient>
}

export interface TestDatabase<C extends Created = Created> {
  readonly driver: "pglite" | "postgres"
  /** A client on a new, empty database for each build. */
  readonly layer: Layer.Layer<SqlClient.SqlClient>
  /** An empty database that lasts until the scope closes. */
  readonly create: (options?: ClientOptions) => Effect.Effect<C, never, Scope.Scope>
}

const testDatabase = <C extends Created>(
  driver: TestDatabase["driver"],
  create: TestDatabase<C>["create"]
): TestDatabase<C> => ({ driver, create, layer: Layer.unwrap(Effect.map(create(), ({ layer }) => layer)) })

const administer = (statement: string): Effect.Effect<void> =>
  Effect.suspend(() =>
    PgClient.makeClient({ url: Redacted.make(inject("postgresUrl")), connectTimeout: "1 minute" })
  ).pipe(
    Effect.flatMap((sql) => sql.unsafe(statement)),
    Effect.scoped,
    Effect.provide(Reactivity.layer),
    Effect.orDie,
    Effect.asVoid
  )

/** Databases on the run's PostgreSQL server. */
export const postgres: TestDatabase<Created & { readonly url: string }> = testDatabase(
  "postgres",
  Effect.fnUntraced(function* (options?: ClientOptions) {
    const name = `rowan_test_${randomUUID().replaceAll("-", "")}`
    yield* Effect.acquireRelease(administer(`create database ${name} template template0 encoding 'UTF8'`), () =>
      administer(`drop database ${name} with (force)`)
    )
    const url = new URL(inject("postgresUrl"))
    url.pathname = name
    const layer = PgClient.layer({ url: Redacted.make(url.href), connectTimeout: "1 minute", ...options })
    return { url: url.href, layer: Layer.fresh(Layer.orDie(layer)) }
  })
)

/** Databases on PGlite instances that the tests of one file reuse. */
export const pglite: TestDatabase = testDatabase(
  "pglite",
  Effect.fnUntraced(function* (options?: ClientOptions) {
    const client = PgliteClient.layer({ liveClient: yield* emptyPglite, ...options })
    return { layer: Layer.succeedContext(yield* Layer.build(Layer.orDie(client))) }
  })
)

/** Declares the same tests once for each driver. */
export const onBothDrivers = (tests: (database: TestDatabase) => void): void => {
  for (const database of [pglite, postgres]) describe(`on ${database.driver}`, () => tests(database))
}

/** Repeats `effect` until its result passes `check`. After a minute it dies, showing the last result. */
export const eventually = Effect.fnUntraced(function* <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  check: (value: A) => boolean = Boolean
): Effect.fn.Return<A, E, R> {
  const deadline = Date.now() + 60_000
  while (true) {
    const value = yield* effect
    if (check(value)) return value
    if (Date.now() > deadline)
      return yield* Effect.die(new Error(`Still waiting, with ${inspect(value, { depth: 4 })}`))
    yield* Effect.sleep(20)
  }
})
