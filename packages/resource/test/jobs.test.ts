import { eventually, onBothDrivers, postgres } from "#testing"
import { startPostgres } from "#testing/postgres"
import { PgClient } from "@effect/sql-pg"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Exit, Fiber, Latch, Layer, Logger, Queue, Redacted, Schema, Scope, String as Text } from "effect"
import { SqlClient } from "effect/sql"
import { PgBoss } from "pg-boss"
import { makeExecute } from "../src/internal/jobs/adapter.ts"
import { layer as jobsLayer } from "../src/internal/jobs/layer.ts"
import { splitScript } from "../src/internal/splitScript.ts"
import { makeStore } from "../src/internal/jobs/store.ts"
import { layer as topicsLayer } from "../src/internal/topics/layer.ts"
import * as Jobs from "../src/Jobs.ts"

const Mail = Jobs.queue("mail", { schema: Schema.String, retryLimit: 2, retryDelay: "1 minute" })
const Quick = Jobs.queue("quick", { schema: Schema.String, retryDelay: 0, lease: "1 second" })
const Rich = Jobs.queue("rich", { schema: Schema.Struct({ sentAt: Schema.Date, first_name: Schema.String }) })
const Brief = Jobs.queue("brief", { schema: Schema.String, timeout: "1 second", retryLimit: 0 })

const node = (client, queues = [Mail, Quick, Rich, Brief]) =>
  Layer.fresh(jobsLayer(queues).pipe(Layer.provide(topicsLayer))).pipe(
    Layer.provideMerge(client),
    Layer.provideMerge(Logger.layer([]))
  )

const run = (text, values?) => SqlClient.SqlClient.use((sql) => sql.unsafe(text, values))
const transaction = (effect) => SqlClient.SqlClient.use((sql) => sql.withTransaction(effect))
const rolledBack = (effect) => Effect.ignore(transaction(Effect.andThen(effect, Effect.fail("undo"))))
const enqueue = (queue, ...items) =>
  Jobs.enqueue(
    queue,
    items.map((data) => ({ data }))
  )
const states = Effect.map(run("select state::text from rowan_jobs.job order by 1"), (rows) => rows.map((r) => r.state))
const allCompleted = eventually(states, (all) => all.every((state) => state === "completed"))
const later = (duration) => Effect.andThen(Jobs.advance(duration), Jobs.drain())

/** Registers a handler that runs `each` on every job, and gives the jobs that it has seen. */
const record = (queue, options = {}, each = (_job) => Effect.succeed(Jobs.done)) => {
  const seen = []
  const handler = (jobs) => Effect.forEach(jobs, (job) => (seen.push(job), each(job)))
  return Effect.as(Jobs.work(queue, handler, { start: false, ...options }), seen)
}
const dataOf = (seen) => seen.map((job) => job.data)
const untilSeen = (seen, count) => eventually(Effect.sync(() => seen.length >= count))

onBothDrivers((database) => {
  const test = (name, body) =>
    it.live(name, () => Effect.gen(body).pipe(Effect.scoped, Effect.provide(node(database.layer))))

  test("names the queues that it works on, and starts no worker where WorkersEnabled is false", function* () {
    const held = yield* record(Mail, { start: true }).pipe(Effect.provideService(Jobs.WorkersEnabled, false))
    const seen = yield* record(Quick, { start: true })
    expect((yield* Jobs.Jobs).working()).toEqual(["quick"])
    yield* enqueue(Mail, "waits")
    yield* enqueue(Quick, "runs")
    yield* untilSeen(seen, 1)
    expect(held).toEqual([])
    yield* Jobs.drain()
    expect(dataOf(held)).toEqual(["waits"])
  })

  describe("enqueueing", () => {
    test("commits and rolls back with the transaction, and so does cancelling", function* () {
      const seen = yield* record(Mail)
      const [kept, withdrawn] = [crypto.randomUUID(), crypto.randomUUID()]
      yield* rolledBack(enqueue(Mail, "undone"))
      yield* transaction(
        Effect.all([
          Jobs.enqueue(Mail, [{ id: kept, data: "kept" }]),
          Jobs.enqueue(Mail, [{ id: withdrawn, data: "withdrawn" }]),
          rolledBack(enqueue(Mail, "undone in a savepoint")),
          Jobs.cancel(Mail, [withdrawn, crypto.randomUUID()])
        ])
      )
      yield* rolledBack(Jobs.cancel(Mail, [kept]))
      yield* Jobs.enqueue(Mail, [{ id: kept, data: "same id" }])
      yield* Jobs.drain()
      expect(seen).toEqual([{ id: kept, data: "kept", attempt: 1 }])
    })

    test("loses nothing to another fiber's rollback", function* () {
      const [handling, inside] = [Latch.makeUnsafe(), Latch.makeUnsafe()]
      const seen = yield* record(Mail, {}, () => Effect.as(Effect.andThen(handling.open, inside.await), Jobs.done))
      yield* enqueue(Mail, "a")
      const draining = yield* Effect.forkChild(Jobs.drain())
      yield* handling.await
      const other = yield* Effect.forkChild(rolledBack(Effect.andThen(inside.open, Effect.sleep(200))))
      yield* inside.await
      yield* enqueue(Quick, "b")
      yield* Fiber.joinAll([other, draining])
      expect(yield* states).toEqual(["completed", "created"])
      expect(dataOf(seen)).toEqual(["a"])
    })

    test("writes the row that pg-boss's own insert would", function* () {
      const sql = yield* SqlClient.SqlClient
      const runPromise = Effect.runPromiseWith(yield* Effect.context())
      const db = {
        executeSql: async (text, values) => ({ rows: await runPromise(makeExecute(sql, () => 0)(text, values)) })
      }
      const boss = new PgBoss({ db, schema: "rowan_jobs" })
      const startAfter = new Date("2040-01-01T00:00:00Z")
      for (const queue of [Mail, Quick]) {
        yield* Jobs.enqueue(queue, [{ data: "a", startAfter }])
        const job = { data: { v: 1, data: "a" }, startAfter, heartbeatSeconds: queue.leaseSeconds }
        yield* Effect.promise(() => boss.insert(queue.name, [job]))
      }
      const alike =
        "select count(*)::int as n from rowan_jobs.job j group by to_jsonb(j) - 'id' - 'created_on' - 'trace_context'"
      expect(yield* run(alike)).toEqual([{ n: 2 }, { n: 2 }])
    })

    test("gives an INSERT that works as a CTE, and inserts nothing for NULL", function* () {
      const seen = yield* record(Mail)
      const { json, text } = yield* (yield* Jobs.Jobs).insertStatement(Mail, [{ data: "a" }])
      expect(text).not.toMatch(/notify|returning/i)
      expect(text.match(/\$\d+/g)).toEqual(["$1"])
      const statement = `with jobs as (${text.replace("$1", () => "(select $1::text where $2)")}) select 1`
      yield* run(statement, [json, false])
      expect(yield* states).toEqual([])
      yield* run(statement, [json, true])
      yield* Jobs.drain()
      expect(dataOf(seen)).toEqual(["a"])
    })

    test("names the cause of misuse", function* () {
      const refusals = [
        [enqueue(Jobs.queue("stray", { schema: Schema.String }), "a"), 'declares queue "stray"'],
        [enqueue(Mail, 1), "Expected string"],
        [Jobs.enqueue(Mail, [{ data: "a", id: "7" }]), "not a UUID"],
        [Jobs.enqueue(Mail, [{ data: "a", startAfter: new Date(NaN) }]), "startAfter"],
        [Jobs.cancel(Mail, ["7"]), "not a UUID"],
        [Jobs.drain([Mail]), "no handler"],
        [transaction(Jobs.drain()), "in a transaction"]
      ]
      for (const [effect, cause] of refusals) expect((yield* Effect.flip(effect)).message).toContain(cause)
      expect(yield* states).toEqual([])
    })

    it.live("keeps any payload, whatever name transforms the client has, and reads it after a restart", () =>
      Effect.gen(function* () {
        const transforms = { transformQueryNames: Text.camelToSnake, transformResultNames: Text.snakeToCamel }
        const { layer } = yield* database.create(transforms)
        const items = ["Ada 🌳", "nul \0", "half \ud83c"].map((first_name) => ({ sentAt: new Date(7), first_name }))
        yield* enqueue(Rich, ...items).pipe(Effect.provide(node(layer)))
        const seen = yield* Effect.tap(record(Rich), Jobs.drain()).pipe(Effect.scoped, Effect.provide(node(layer)))
        expect(new Set(dataOf(seen))).toEqual(new Set(items))
      })
    )

    it.live("creates no schema when there are no queues", () =>
      Effect.gen(function* () {
        yield* Jobs.drain()
        expect(yield* run("select 1 from pg_namespace where nspname = 'rowan_jobs'")).toEqual([])
      }).pipe(Effect.provide(node(database.layer, [])))
    )
  })

  describe("outcomes", () => {
    test("retries a failed job after its delay, up to the limit", function* () {
      const seen = yield* record(Mail, {}, () => Effect.succeed(Jobs.failed("no \0 luck")))
      yield* enqueue(Mail, "a")
      yield* Jobs.advance("1 day")
      yield* Jobs.drain()
      yield* later("10 seconds")
      expect(seen).toHaveLength(1)
      for (let round = 0; round < 4; round++) yield* later("1 hour")
      expect(seen.map((job) => job.attempt)).toEqual([1, 2, 3])
      expect(yield* run("select state::text, output from rowan_jobs.job")).toEqual([
        { state: "failed", output: { message: "no \ufffd luck" } }
      ])
    })

    test("retryAt waits for its time and uses up no retry", function* () {
      const seen = yield* record(Mail, {}, () =>
        Effect.map(Jobs.now, (now) => (seen.length <= 4 ? Jobs.retryAt(new Date(+now + 7_200_000)) : Jobs.failed("no")))
      )
      yield* enqueue(Mail, "a")
      yield* Jobs.drain()
      yield* later("1 hour")
      expect(seen).toHaveLength(1)
      for (let round = 0; round < 8; round++) yield* later("2 hours")
      expect(seen.map((job) => job.attempt)).toEqual([1, 1, 1, 1, 1, 2, 3])
    })

    test("a broken payload, a defect and a bad outcome each fail only their own job", function* () {
      yield* record(Mail, {}, ({ data }) =>
        data === "defect" ? Effect.die("boom") : Effect.succeed(data === "outcome" ? undefined : Jobs.done)
      )
      yield* enqueue(Mail, "a", "defect", "payload", "outcome", "b")
      yield* run(`update rowan_jobs.job set data = '{"v": 1, "data": 5}' where data ->> 'data' = 'payload'`)
      yield* Jobs.drain()
      const rows = yield* run("select data ->> 'data' as data, state::text from rowan_jobs.job")
      expect(Object.fromEntries(rows.map((row) => [row.data, row.state]))).toEqual({
        a: "completed",
        b: "completed",
        defect: "retry",
        outcome: "retry",
        5: "retry"
      })
    })

    test("a worker started in a transaction outlives it", function* () {
      yield* transaction(record(Mail, { start: true }, () => Effect.as(run("select 1"), Jobs.done)))
      yield* enqueue(Mail, "a")
      expect(yield* allCompleted).toHaveLength(1)
    })

    test("fails a batch that outlasts the timeout", function* () {
      yield* record(Brief, {}, () => Effect.never)
      yield* enqueue(Brief, "a")
      yield* Jobs.drain()
      expect(yield* states).toEqual(["failed"])
    })
  })

  it.live("upkeep deletes finished jobs after keepFor, and never waiting ones", () =>
    Effect.gen(function* () {
      yield* record(Mail)
      yield* Effect.all([enqueue(Mail, "old", "new"), enqueue(Quick, "waiting"), Jobs.drain()])
      yield* run(`update rowan_jobs.job set completed_on = completed_on - interval '2 days',
        keep_until = keep_until - interval '1 year' where data ->> 'data' <> 'new'`)
      const store = yield* makeStore(yield* SqlClient.SqlClient, [Mail, Quick], () => 0)
      yield* store.maintain
      expect(yield* states).toEqual(["completed", "created"])
    }).pipe(Effect.scoped, Effect.provide(node(database.layer)))
  )

  describe("draining", () => {
    test("runs what handlers enqueue, across queues, and leaves what is not due", function* () {
      const mail = yield* record(Mail, { batchSize: 2, concurrency: 2 })
      yield* record(Quick, {}, ({ data }) => Effect.as(enqueue(Mail, data), Jobs.done))
      yield* enqueue(Quick, "a", "b", "c", "d", "e")
      yield* Jobs.enqueue(Mail, [{ data: "late", startAfter: new Date(+(yield* Jobs.now) + 40 * 86_400_000) }])
      yield* Jobs.drain([Mail])
      expect(mail).toEqual([])
      yield* later("39 days")
      expect(new Set(dataOf(mail))).toEqual(new Set("abcde"))
      yield* later("1 day")
      expect(dataOf(mail).slice(5)).toEqual(["late"])
    })

    test("waits for a batch that a worker is running", function* () {
      const seen = yield* record(Mail, { start: true, concurrency: 2 }, () => Effect.as(Effect.sleep(300), Jobs.done))
      yield* enqueue(Mail, "a")
      yield* untilSeen(seen, 1)
      yield* Jobs.drain()
      expect(yield* states).toEqual(["completed"])
    })
  })

  describe("workers", () => {
    test("start a delayed job by themselves, and not before its time", function* () {
      let startedAt
      yield* record(Mail, { start: true }, () => Effect.sync(() => ((startedAt = Date.now()), Jobs.done)))
      const startAfter = new Date(Date.now() + 300)
      yield* Jobs.enqueue(Mail, [{ data: "a", startAfter }])
      yield* allCompleted
      expect(startedAt).toBeGreaterThanOrEqual(+startAfter)
    })

    test("renew the lease while they work", function* () {
      const seen = yield* record(Quick, { start: true, shutdownGrace: 0 }, () => Effect.never)
      yield* enqueue(Quick, "a")
      yield* eventually(run("select 1 from rowan_jobs.job where heartbeat_on > started_on"), (rows) => rows.length > 0)
      expect(seen).toHaveLength(1)
    })

    test("lose an ended lease, and their late report changes nothing", function* () {
      for (const late of [Jobs.done, Jobs.failed("late"), Jobs.retryAt(new Date())]) {
        const [first, second] = [Latch.makeUnsafe(), Latch.makeUnsafe()]
        const [stale, fresh] = [yield* Scope.make(), yield* Scope.make()]
        const staleSeen = yield* record(Mail, { start: true }, () => Effect.as(first.await, late)).pipe(
          Scope.provide(stale)
        )
        yield* enqueue(Mail, "a")
        yield* untilSeen(staleSeen, 1)
        const seen = yield* record(Mail, { start: true }, () => Effect.as(second.await, Jobs.done)).pipe(
          Scope.provide(fresh)
        )
        // What a worker that was frozen for an hour leaves behind.
        const freeze = run(`update rowan_jobs.job set heartbeat_on = now() - interval '1 hour', retry_delay = 0,
          retry_backoff = false where state = 'active' and retry_count = 0`)
        yield* eventually(Effect.map(freeze, () => seen.length > 0))
        yield* Effect.andThen(first.open, Scope.close(stale, Exit.void))
        expect(yield* states).toEqual(["active"])
        yield* Effect.andThen(second.open, Scope.close(fresh, Exit.void))
        expect(yield* states).toEqual(["completed"])
        expect(seen.map((job) => job.attempt)).toEqual([2])
        yield* run("delete from rowan_jobs.job")
      }
    })

    test("finish their batch on shutdown, or release it after the grace", function* () {
      const stopDuring = (effect, shutdownGrace) =>
        enqueue(Mail, "a").pipe(
          Effect.andThen(record(Mail, { start: true, shutdownGrace }, () => Effect.as(effect, Jobs.done))),
          Effect.flatMap((seen) => untilSeen(seen, 1)),
          Effect.scoped
        )
      yield* stopDuring(Effect.sleep(200), "1 minute")
      expect(yield* states).toEqual(["completed"])
      yield* stopDuring(Effect.never, 10)
      const seen = yield* record(Mail)
      yield* Jobs.drain()
      expect(seen.map((job) => job.attempt)).toEqual([1])
    })
  })
})

it.live("nodes that start at once share the jobs, and each job runs once", () =>
  Effect.gen(function* () {
    const { layer } = yield* postgres.create()
    const nodes = yield* Effect.forEach([1, 2, 3, 4], () => Layer.build(node(layer)), { concurrency: "unbounded" })
    const seen = yield* Effect.forEach(nodes.slice(1), (context) =>
      Effect.provide(record(Mail, { start: true, batchSize: 50, concurrency: 2 }), context)
    )
    const items = Array.from({ length: 2_000 }, (_, index) => String(index))
    yield* Effect.provide(Effect.andThen(enqueue(Mail, ...items), allCompleted), nodes[0])
    expect(dataOf(seen.flat()).toSorted((a, b) => a - b)).toEqual(items)
  })
)

it.live("a commit tells the other nodes which queue to wake, and a rollback does not", () =>
  Effect.gen(function* () {
    const notifications = yield* (yield* SqlClient.SqlClient).listen("rowan_topics")
    yield* rolledBack(enqueue(Quick, "a"))
    yield* transaction(enqueue(Mail, "a"))
    const { payload } = yield* Queue.take(notifications)
    expect(payload).toContain("mail")
    expect(payload).not.toContain("quick")
  }).pipe(Effect.scoped, Effect.provide(node(postgres.layer)))
)

it.live("a worker outlives a crash of the database, in the middle of a job", () =>
  Effect.gen(function* () {
    const server = yield* Effect.acquireRelease(
      Effect.promise(() => startPostgres({ durable: true })),
      (server) => Effect.promise(server.stop)
    )
    yield* Effect.gen(function* () {
      const crashed = Latch.makeUnsafe()
      const seen = yield* record(Quick, { start: true }, () => Effect.as(crashed.await, Jobs.done))
      yield* enqueue(Quick, "before")
      yield* untilSeen(seen, 1)
      yield* Effect.promise(server.crash)
      yield* crashed.open
      yield* Effect.promise(server.start)
      yield* eventually(Effect.isSuccess(enqueue(Quick, "after")))
      expect(yield* allCompleted).toHaveLength(2)
      expect(new Set(dataOf(seen))).toEqual(new Set(["before", "after"]))
    }).pipe(Effect.scoped, Effect.provide(node(PgClient.layer({ url: Redacted.make(server.url) }))))
  })
)

it("refuses a queue with wrong options", () => {
  const schema = Schema.String
  expect(() => Jobs.queue("it's", { schema })).toThrow("a name may hold")
  expect(() => Jobs.queue("a", {})).toThrow("schema")
  expect(() => Jobs.queue("a", { schema, retryLimit: -1 })).toThrow("retryLimit")
  expect(() => Jobs.queue("a", { schema, lease: "soon" })).toThrow("lease")
})

it("splits a script only at the semicolons that end statements", () => {
  const statements = ["select ';', E'\\';', \"a;b\"", "do $x$ begin perform $$;$$; end $x$", "select $1"]
  expect(splitScript(`-- it's; a comment\n${statements.join("; /* ; */")};;`)).toEqual(statements)
})
