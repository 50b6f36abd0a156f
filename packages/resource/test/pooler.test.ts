import { postgres } from "#testing"
import { expect, it } from "@effect/vitest"
import { Effect, Layer, Redacted, Schema, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { Database, Domain, Topic } from "../src/index.ts"

const column = (text) => SqlClient.SqlClient.use((sql) => Effect.map(sql.unsafe(text).values, (rows) => rows.flat()))
const node = (options) =>
  Layer.fresh(Domain.layer(Domain.make("empty", { resources: [] })).pipe(Layer.provideMerge(Database.layer(options))))

it.live("prepares no statement with prepare: false", () =>
  Effect.gen(function* () {
    const { url } = yield* postgres.create()
    const prepared = (prepare) =>
      SqlClient.SqlClient.use((sql) => sql.withTransaction(column("select name from pg_prepared_statements"))).pipe(
        Effect.provide(Database.layer({ url, prepare }))
      )
    expect(yield* prepared(false)).toEqual([])
    expect(yield* prepared(undefined)).not.toEqual([])
  })
)

it.live("listens at listenUrl, and hears other nodes there", () =>
  Effect.gen(function* () {
    const { url } = yield* postgres.create()
    const direct = new URL(url)
    direct.searchParams.set("application_name", "direct")
    const News = Topic.make("news", Schema.String)
    const listening = yield* Layer.build(node({ url, listenUrl: Redacted.make(direct.href) }))
    const publishing = yield* Layer.build(node({ url }))

    const events = yield* Effect.provide(Topic.subscribe(News), listening)
    const listeners = column(
      "select application_name from pg_stat_activity where datname = current_database() and query ilike 'listen%'"
    )
    expect(yield* Effect.provide(listeners, publishing)).toEqual(["direct"])
    yield* Effect.provide(Topic.publish(News, ["hello"]), publishing)
    expect(yield* Stream.runCollect(Stream.take(events, 1))).toMatchObject([{ messages: ["hello"] }])
  })
)

it.live("does not start with a listenUrl that is malformed, absent or of another database", () =>
  Effect.gen(function* () {
    const [{ url }, other] = [yield* postgres.create(), yield* postgres.create()]
    const refusal = (listenUrl) => Effect.flip(Layer.build(Database.layer({ url, listenUrl })))
    const absent = new URL(url)
    absent.pathname += "_missing"
    expect((yield* refusal("")).message).toContain("listenUrl must start with postgres://")
    expect((yield* refusal(absent.href))._tag).toBe("SqlError")
    expect((yield* refusal(other.url)).message).toContain("listenUrl leads to another server or database")
  })
)
