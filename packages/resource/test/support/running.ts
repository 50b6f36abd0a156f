import { Domain } from "@rowanjs/resource"
import { Context, Effect, Layer, Logger, ManagedRuntime, Tracer } from "effect"
import { SqlClient, Statement } from "effect/sql"
import * as fc from "fast-check"
import { afterAll, it } from "vitest"
import { onBothDrivers } from "#testing"

/**
 * Declares tests that share one running domain for each driver. Each starts with empty tables. With `tables`, these
 * statements make the tables instead of Rowan.
 */
export const inDomain = (options, declare) =>
  onBothDrivers((database) => {
    const { services = Layer.empty, tables, ...parts } = options
    const domain = Domain.make("test", parts)
    const create = SqlClient.SqlClient.use((sql) => Effect.forEach(tables ?? [], (text) => sql.unsafe(text)))
    const runtime = ManagedRuntime.make(
      Domain.layer(domain, tables === undefined ? { migrate: "auto" } : {}).pipe(
        Layer.provide(Layer.effectDiscard(create)),
        Layer.provideMerge(services),
        Layer.provideMerge(database.layer)
      )
    )
    afterAll(() => runtime.dispose())
    const names = Object.values(Domain.info(domain).resources).map(({ table }) => `"${table.replaceAll('"', '""')}"`)
    const empty = SqlClient.SqlClient.use((sql) => sql.unsafe(`TRUNCATE ${names.join(", ")} RESTART IDENTITY`))
    const run = (body, ...values) =>
      runtime.runPromise(
        Effect.andThen(
          empty,
          SqlClient.SqlClient.use((sql) => Effect.gen(() => body(...values, sql)))
        )
      )
    declare({
      driver: database.driver,
      /** The body is a generator function that receives the SQL client. */
      test: (name, body) => it(name, () => run(body)),
      /** The body receives a generated value and the SQL client. */
      property: (name, arbitrary, numRuns, body) =>
        it(name, async () => {
          await fc.assert(
            fc.asyncProperty(arbitrary, (value) => run(body, value)),
            { seed: 20_261, numRuns, endOnFailure: true }
          )
        })
    })
  })

/** The `_tag` of an effect's failure, or "success". */
export const outcome = (effect) =>
  Effect.match(effect, { onFailure: (error) => error._tag, onSuccess: () => "success" })

/** The issues of the `Invalid` that an effect fails with, each as "path: message". */
export const issues = (effect) =>
  Effect.flatMap(Effect.flip(effect), (error) =>
    error._tag === "Invalid"
      ? Effect.succeed(error.issues.map(({ message, path }) => `${path.join(".")}: ${message}`))
      : Effect.die(error)
  )

/** The fields that the `Invalid` of an effect blames. */
export const blamed = (effect) => Effect.map(issues(effect), (lines) => lines.map((line) => line.split(":")[0]))

export const pluck = (effect, key) => Effect.map(effect, (records) => records.map((record) => record[key]))

export const atOnce = (count, make) =>
  Effect.all(
    Array.from({ length: count }, (_, index) => make(index)),
    { concurrency: "unbounded" }
  )

/** The statements that an effect sends, apart from those that begin and end transactions. */
export const statements = (effect) =>
  Effect.suspend(() => {
    const sent = []
    const note = (statement) => Effect.sync(() => (sent.push(statement.compile()[0]), statement))
    return Effect.as(Effect.provideService(effect, Statement.CurrentTransformer, note), sent)
  })

/** An effect's exit, with its spans and its log in three formats. */
export const observed = Effect.fnUntraced(function* (effect) {
  const spans = []
  const logs = []
  const tracer = Tracer.make({
    span: (options) => {
      spans.push(new Tracer.NativeSpan(options))
      return spans.at(-1)
    }
  })
  const loggers = [Logger.formatJson, Logger.formatLogFmt, Logger.formatSimple].map((format) =>
    Logger.map(format, (line) => void logs.push(line))
  )
  const exit = yield* effect.pipe(Effect.exit, Effect.withTracer(tracer), Effect.provide(Logger.layer(loggers)))
  return { exit, spans, logs }
})

/** Waits until another connection waits for a lock. */
export const untilBlocked = (sql) =>
  sql`SELECT 1 FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))`.pipe(
    Effect.delay(10),
    Effect.repeat({ until: (rows) => rows.length > 0 })
  )

/** Forks an effect outside the current transaction. */
export const forkOutside = (sql, effect) =>
  Effect.forkDetach(Effect.updateContext(effect, Context.omit(sql.transactionService)))
