import { postgres } from "#testing"
import { PgClient } from "@effect/sql-pg"
import { expect, it } from "@effect/vitest"
import {
  Actor,
  Attribute,
  Change,
  Domain,
  Extension,
  Jobs,
  Policy,
  Resource,
  Validation,
  Write
} from "@rowanjs/resource"
import { Context, Effect, Exit, Fiber, Layer, Redacted, Schedule, Schema } from "effect"
import { SqlClient } from "effect/sql"
import * as fc from "fast-check"
import { connect } from "node:net"
import { atOnce, blamed, forkOutside, observed, outcome, pluck } from "./support/running.ts"

const Entry = Resource.make("entry", {
  attributes: {
    id: Attribute.integerPrimaryKey(),
    name: Schema.String,
    n: Schema.Int,
    note: Attribute.make(Schema.NullOr(Schema.String), { trim: false })
  },
  actions: (action) => action.defaults(["name", "n"])
})

const Echo = Jobs.queue("echo", { schema: Schema.String })

const journal = Extension.make({
  name: "journal",
  transformers: [
    {
      name: "journal",
      transform: (draft) => {
        const run = (writes) =>
          writes.flatMap(({ record: { n, name, note } }) => [
            ...(note === "quiet" ? [] : [Write.create(Entry, "create", [{ name, n, note }])]),
            ...(note === "echo" ? [Write.enqueue(Echo, [{ data: `${name} ${n}` }])] : [])
          ])
        draft.addQueue(Echo)
        for (const action of ["open", "bump", "close"])
          draft.addStep(action, { phase: "beside", name: "journal", repeatable: true, run })
      }
    }
  ]
})

const Tally = Resource.make("tally", {
  extensions: [journal],
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    name: Schema.String,
    n: Attribute.make(Schema.Int, { default: 0 }),
    note: Attribute.make(Schema.NullOr(Schema.String), { trim: false }),
    extra: Schema.NullOr(Schema.Struct({ size: Schema.Int }))
  },
  identities: { uniqueName: ["name"] },
  actions: (action) => ({
    add: action.create({ accept: ["name"] }),
    open: action.create({ accept: ["name", "note"] }),
    bump: action.update({ accept: ["name", "note"], changes: [Change.increment("n")] }),
    close: action.destroy(),
    read: action.read({ sort: { name: "asc" } })
  }),
  validations: [Validation.notEquals("note", "wrong")],
  policies: [
    Policy.forActions(
      ["add", "open", "bump", "close", "read"],
      [Policy.forbidIf(Policy.actorMatches({ banned: true })), Policy.allowIf(Policy.always)]
    )
  ]
})

const Tallies = Domain.make("tallies", { resources: [Tally, Entry] })

/** The body gets the SQL client and four stored records, named a to d. */
const test = (name, body, options = () => ({})) =>
  it.live(name, () =>
    Effect.gen(function* () {
      const url = new URL((yield* postgres.create()).url)
      const client = PgClient.layer({ url: Redacted.make(url.href), connectTimeout: "1 minute", ...options(url) })
      yield* Effect.gen(function* () {
        const { records } = yield* Tally.bulk.add(["a", "b", "c", "d"].map((name) => ({ name })))
        const sql = yield* SqlClient.SqlClient
        yield* Effect.gen(() => body(sql, records))
      }).pipe(
        Actor.as({ id: "0", banned: false }),
        Effect.provide(Layer.provideMerge(Domain.layer(Tallies, { migrate: "auto" }), client))
      )
    })
  )

const together = (items, call) => atOnce(items.length, (index) => call(items[index], index))

const commits = (sql, table) =>
  Effect.map(sql`select count(distinct xmin::text)::int from ${sql(table)}`.values, ([[count]]) => count)

const counts = pluck(Tally.read(), "n")

const entries = Effect.map(Entry.read(), (rows) => rows.map(({ n, name }) => `${name} ${n}`).toSorted())

const trigger = (sql, event, body) =>
  Effect.andThen(
    sql.unsafe(`create function meddle() returns trigger language plpgsql as $$ begin ${body}; return new; end $$`),
    sql.unsafe(`create trigger meddle before ${event} on tally for each row execute function meddle()`)
  )

test("concurrent updates read and write in two statements, and each gets its own record", function* (sql, tallies) {
  const notes = ["echo", "quiet", 'two\nlines, "quoted" \\n ]', "echo"]
  const { exit, spans } = yield* observed(
    together(tallies, (tally, i) => Tally.actions.bump(tally, { note: notes[i] }))
  )
  expect(exit.value).toEqual(tallies.map((tally, i) => ({ ...tally, n: 1, note: notes[i] })))
  expect(spans.filter(({ attributes }) => attributes.get("db.query.text")?.includes('"tally"'))).toHaveLength(2)
  expect(yield* entries).toEqual(["a 1", "c 1", "d 1"])
  expect(yield* Entry.count({ filter: { note: notes[2] } })).toBe(1)
  expect(yield* sql`select data ->> 'data' from rowan_jobs.job order by 1`.values).toEqual([["a 1"], ["d 1"]])
})

test("concurrent creates and destroys share a commit too", function* (sql, tallies) {
  const names = ["w", "x", "y", "z"]
  expect(
    yield* pluck(
      together(names, (name) => Tally.actions.open({ name })),
      "name"
    )
  ).toEqual(names)
  expect(yield* commits(sql, "entry")).toBe(1)
  expect(yield* together(tallies, (tally) => Tally.actions.close(tally))).toEqual(tallies)
  expect(yield* commits(sql, "entry")).toBe(2)
  expect(yield* pluck(Tally.read(), "name")).toEqual(names)
  expect(yield* entries).toHaveLength(8)
})

test("a call that is refused leaves the others alone", function* (_, [a, b, c, d]) {
  const calls = [
    Tally.actions.bump(a).pipe(Actor.as({ id: "1", banned: true })),
    Tally.actions.bump(b, { note: "wrong" }),
    Tally.actions.bump(crypto.randomUUID()),
    Tally.actions.bump(c),
    Tally.actions.bump(d)
  ]
  expect(yield* together(calls, outcome)).toEqual(["Forbidden", "Invalid", "NotFound", "success", "success"])
  expect(yield* entries).toEqual(["c 1", "d 1"])
})

test("a call that the database refuses leaves the others alone", function* (_, [a, b, c]) {
  const results = yield* together(
    [
      blamed(Tally.actions.bump(a, { name: "d" })),
      Tally.actions.bump(b, { name: "e" }),
      Tally.actions.bump(c, { name: "f" })
    ],
    (call) => call
  )
  expect(results).toMatchObject([["name"], { n: 1 }, { n: 1 }])
  const opened = yield* together(["x", "a", "y"], (name) => outcome(Tally.actions.open({ name })))
  expect(opened).toEqual(["success", "Invalid", "success"])
  expect(yield* entries).toEqual(["e 1", "f 1", "x 0", "y 0"])
})

test("a row that cannot be read fails its own call alone", function* (sql, tallies) {
  yield* sql`update tally set extra = '"text"' where name = 'b'`
  const exits = yield* together(tallies, (tally) => Effect.exit(Tally.actions.bump(tally)))
  expect(exits.map(Exit.isSuccess)).toEqual([true, false, true, true])
})

test("nothing is written beside a row that a trigger drops", function* (sql, tallies) {
  yield* trigger(sql, "insert or update", "if new.name in ('b', 'x') then return null; end if")
  const bumped = yield* together(tallies, (tally) => outcome(Tally.actions.bump(tally, { note: "echo" })))
  expect(bumped).toEqual(["success", "Conflict", "success", "success"])
  const opened = yield* together(["x", "y", "z"], (name) => Effect.option(Tally.actions.open({ name })))
  expect(opened.map(({ value }) => value?.name)).toEqual([undefined, "y", "z"])
  expect(yield* entries).toEqual(["a 1", "c 1", "d 1", "y 0", "z 0"])
  expect(yield* sql`select 1 from rowan_jobs.job`).toHaveLength(3)
})

test("a locked row holds up its own call alone, which then sees what was written", function* (sql, [a, ...others]) {
  const blocked = yield* sql.withTransaction(
    Effect.gen(function* () {
      yield* sql`update tally set n = 10 where name = 'a'`
      const fibers = yield* Effect.forEach([a, ...others], (tally) => forkOutside(sql, Tally.actions.bump(tally)))
      yield* Fiber.joinAll(fibers.slice(1))
      return fibers[0]
    })
  )
  yield* Fiber.join(blocked)
  expect(yield* entries).toEqual(["a 11", "b 1", "c 1", "d 1"])
  expect(yield* atOnce(10, () => sql`show lock_timeout`.values)).toEqual(Array(10).fill([["0"]]))
})

test("a create that waits for another's identity holds up no other", function* (sql) {
  const blocked = yield* sql.withTransaction(
    Effect.gen(function* () {
      yield* Tally.actions.add({ name: "x" })
      const fibers = yield* Effect.forEach(["x", "y", "z"], (name) => forkOutside(sql, Tally.actions.open({ name })))
      yield* Fiber.joinAll(fibers.slice(1))
      return fibers[0]
    })
  )
  expect(yield* blamed(Fiber.join(blocked))).toEqual(["name"])
})

test("racing calls lose no update, and write one entry each", function* (_, tallies) {
  const picks = yield* Effect.promise(() => fc.sample(fc.nat(3), { seed: 8, numRuns: 120 }))
  yield* Effect.forEach(picks, (pick) => Tally.actions.bump(tallies[pick]), { concurrency: 12 })
  const totals = tallies.map((_, index) => picks.filter((pick) => pick === index).length)
  expect(yield* counts).toEqual(totals)
  const expected = tallies.flatMap(({ name }, i) => Array.from({ length: totals[i] }, (_, n) => `${name} ${n + 1}`))
  expect(yield* entries).toEqual(expected.toSorted())
})

test(
  "a call that is interrupted while it waits for a connection writes nothing",
  function* (sql) {
    const fibers = yield* sql.withTransaction(
      Effect.gen(function* () {
        const fibers = yield* Effect.forEach(["x", "y", "z"], (name) => forkOutside(sql, Tally.actions.open({ name })))
        yield* Effect.repeat(sql.poolStats, { until: ({ pending }) => pending > 0, schedule: Schedule.spaced(5) })
        yield* Fiber.interrupt(fibers[0])
        return fibers.slice(1)
      })
    )
    yield* Fiber.joinAll(fibers)
    expect(yield* entries).toEqual(["y 0", "z 0"])
  },
  () => ({ maxConnections: 1 })
)

const untilAsleep = (sql) =>
  sql`select 1 from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'`.pipe(
    Effect.repeat({ until: (rows) => rows.length > 0, schedule: Schedule.spaced(5) })
  )

test("a call that is interrupted in a statement ends with it, and the others succeed", function* (sql, tallies) {
  yield* trigger(sql, "update", "perform pg_sleep(0.4)")
  const [first, ...others] = yield* Effect.forEach(tallies, (tally) => Effect.forkChild(Tally.actions.bump(tally)))
  yield* untilAsleep(sql)
  yield* Fiber.interrupt(first)
  expect(yield* counts).toEqual([1, 1, 1, 1])
  expect(yield* Fiber.joinAll(others)).toHaveLength(3)
})

test("a statement is cancelled when all its calls are interrupted", function* (sql, tallies) {
  yield* trigger(sql, "update", "perform pg_sleep(600)")
  const all = yield* Effect.forkChild(together(tallies, (tally) => Tally.actions.bump(tally)))
  yield* untilAsleep(sql)
  yield* Fiber.interrupt(all)
  expect(yield* sql`select n from tally for update nowait`.values).toEqual([[0], [0], [0], [0]])
})

let losesAnswer = false

test(
  "a write whose answer is lost fails each call, and is not sent again",
  function* (_, tallies) {
    losesAnswer = true
    expect(yield* together(tallies, (tally) => outcome(Tally.actions.bump(tally)))).toEqual(Array(4).fill("SqlError"))
    expect(yield* counts).toEqual([1, 1, 1, 1])
    expect(yield* entries).toHaveLength(4)
  },
  ({ hostname, port }) => ({
    stream: () => {
      const socket = connect(Number(port), hostname)
      const push = socket.push.bind(socket)
      let isWrite = false
      const write = socket.write.bind(socket)
      socket.write = (bytes) => ((isWrite = losesAnswer && Buffer.from(bytes).includes("rowan_written")), write(bytes))
      socket.push = (bytes) => (isWrite ? ((losesAnswer = false), socket.destroy(), false) : push(bytes))
      return socket
    }
  })
)

const Tenant = Context.Reference("test/Tenant", { defaultValue: () => "none" })

const seen = []

test(
  "calls share nothing where each connection is set up for its caller",
  function* (sql, tallies) {
    yield* together(tallies, (tally) => Effect.provideService(Tally.actions.bump(tally), Tenant, tally.name))
    expect(tallies.map(({ name }) => seen.filter((tenant) => tenant === name).length)).toEqual([2, 2, 2, 2])
    expect(yield* commits(sql, "entry")).toBe(4)
  },
  () => ({ onAcquire: Effect.map(Tenant, (name) => void seen.push(name)) })
)
