import { onBothDrivers } from "#testing"
import { startPostgres } from "#testing/postgres"
import { PgClient } from "@effect/sql-pg"
import { expect, it } from "@effect/vitest"
import { Effect, Redacted } from "effect"
import { SqlClient } from "effect/sql"
import { vi } from "vitest"

const run = (statement: string) => SqlClient.SqlClient.use((sql) => sql.unsafe(statement))

onBothDrivers((database) => {
  it.live("gives every build an empty database", () =>
    Effect.gen(function* () {
      for (let build = 0; build < 2; build++) {
        const rows = yield* run("create table note as select upper('é') as text").pipe(
          Effect.andThen(run("create schema other")),
          Effect.andThen(run("select * from note")),
          Effect.provide(database.layer)
        )
        expect(rows).toEqual([{ text: "É" }])
      }
    })
  )

  it.live("keeps a created database between builds", () =>
    Effect.gen(function* () {
      const { layer } = yield* database.create()
      yield* run("create table note as select 1 as id").pipe(Effect.provide(layer))
      expect(yield* run("select * from note").pipe(Effect.provide(layer))).toEqual([{ id: 1 }])
    })
  )
})

it.live("a durable server keeps its commits through a crash", () =>
  Effect.gen(function* () {
    const server = yield* Effect.acquireRelease(
      Effect.promise(() => startPostgres({ durable: true })),
      (server) => Effect.promise(server.stop)
    )
    const connected = Effect.provide(PgClient.layer({ url: Redacted.make(server.url) }))
    yield* connected(run("create table note as select 1 as id"))
    yield* Effect.promise(server.crash)
    expect((yield* Effect.flip(connected(run("select 1"))))._tag).toBe("SqlError")
    yield* Effect.promise(server.start)
    expect(yield* connected(run("select * from note"))).toEqual([{ id: 1 }])
  })
)

it("refuses a POSTGRES_BIN that holds no server", async ({ onTestFinished }) => {
  vi.stubEnv("POSTGRES_BIN", import.meta.dirname)
  onTestFinished(() => void vi.unstubAllEnvs())
  await expect(startPostgres()).rejects.toThrow(`POSTGRES_BIN is ${import.meta.dirname}, which holds no postgres`)
})
