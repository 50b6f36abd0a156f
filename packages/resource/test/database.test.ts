import { postgres } from "#testing"
import { expect, it, vi } from "@effect/vitest"
import { ConfigProvider, Effect, Layer, Logger, Redacted } from "effect"
import { SqlClient } from "effect/sql"
import { spawnSync } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Database from "../src/Database.ts"

const using = (env: Record<string, string>, options?: Database.Options) =>
  Effect.provide(Database.layer(options).pipe(Layer.provide(ConfigProvider.layer(ConfigProvider.fromUnknown(env)))))
const run = (text: string) => SqlClient.SqlClient.use((sql) => sql.unsafe(text))
const driver = SqlClient.SqlClient.use((sql) => Effect.succeed(sql.driver))

it.live("takes url first, then DATABASE_URL, before dataDir", () =>
  Effect.gen(function* () {
    const [first, second] = [yield* postgres.create(), yield* postgres.create()]
    const name = Effect.map(run("select current_database()::text as name"), ([row]) => row.name)
    const env = { DATABASE_URL: first.url, NODE_ENV: "production" }
    expect(first.url).toContain(yield* name.pipe(using(env, { dataDir: "unused" })))
    expect(second.url).toContain(yield* name.pipe(using(env, { url: Redacted.make(second.url) })))
  })
)

it.live("opens no more connections than poolSize", () =>
  Effect.gen(function* () {
    const { url } = yield* postgres.create()
    const queries = Array.from({ length: 12 }, () => run("select pg_backend_pid() as pid from pg_sleep(0.02)"))
    const rows = yield* Effect.all(queries, { concurrency: "unbounded" }).pipe(using({}, { url, poolSize: 2 }))
    expect(new Set(rows.map(([row]) => row.pid)).size).toBeLessThanOrEqual(2)
  })
)

it.live("fails to start on a database that does not exist", () =>
  Effect.gen(function* () {
    const url = new URL((yield* postgres.create()).url)
    url.pathname += "_missing"
    expect((yield* Effect.flip(driver.pipe(using({ DATABASE_URL: url.href }))))._tag).toBe("SqlError")
  })
)

it.live.each([
  [{ NODE_ENV: "production" }, {}, "NODE_ENV=production"],
  [{ NODE_ENV: "production", DATABASE_URL: "" }, { dataDir: "memory://" }, "NODE_ENV=production"],
  [{ DATABASE_URL: "mysql://ada:secret@127.0.0.1/shop" }, {}, "postgres://"],
  [{}, { url: "" }, "postgres://"],
  [{}, { poolSize: 0 }, "poolSize"]
])("refuses %j with %j", ([env, options, cause]) =>
  Effect.gen(function* () {
    const error = yield* Effect.flip(driver.pipe(using(env, options)))
    expect(error.message).toContain(cause)
    expect(error.message).not.toContain("secret")
  })
)

it.live("says so when it runs in memory", () =>
  Effect.gen(function* () {
    const lines: Array<string> = []
    const logger = Logger.layer([Logger.make(({ message }) => lines.push(String(message)))])
    expect(yield* driver.pipe(using({}), Effect.provide(logger))).toBe("pglite")
    expect(lines).toEqual([expect.stringContaining("in-memory")])
  })
)

it.live("keeps data in dataDir, which it creates", () =>
  Effect.gen(function* () {
    const parent = mkdtempSync(join(tmpdir(), "rowan-"))
    yield* Effect.addFinalizer(() => Effect.sync(() => rmSync(parent, { recursive: true })))
    const onDisk = using({ NODE_ENV: "production" }, { dataDir: join(parent, "nested", "data") })
    yield* onDisk(run("create table note as select 1 as id"))
    expect(yield* onDisk(run("select * from note"))).toEqual([{ id: 1 }])
  })
)

it.live("refuses a dataDir that is open, and takes over one whose process has ended", () =>
  Effect.gen(function* () {
    const dataDir = mkdtempSync(join(tmpdir(), "rowan-"))
    yield* Effect.addFinalizer(() => Effect.sync(() => rmSync(dataDir, { recursive: true })))
    const refusal = Effect.map(Effect.flip(using({}, { dataDir })(driver)), ({ message }) => message)
    writeFileSync(join(dataDir, "rowan.pid"), `${process.ppid}\n`)
    expect(yield* refusal).toContain(`is open in process ${process.ppid}`)
    writeFileSync(join(dataDir, "rowan.pid"), `${spawnSync(process.execPath, ["--version"]).pid}\n`)
    expect(yield* using({}, { dataDir })(refusal)).toContain(`is open in process ${process.pid}`)
  })
)

it.live("names the package when PGlite is not installed", () =>
  Effect.gen(function* () {
    vi.doMock("@effect/sql-pglite", () => Promise.reject(new Error("Cannot find package")))
    yield* Effect.addFinalizer(() => Effect.sync(() => vi.doUnmock("@effect/sql-pglite")))
    expect((yield* Effect.flip(driver.pipe(using({})))).message).toContain('"@effect/sql-pglite"')
  })
)
