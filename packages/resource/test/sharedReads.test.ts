import { Actor, Attribute, Database, Policy, Resource } from "@rowanjs/resource"
import { Effect, Exit, Schema } from "effect"
import * as fc from "fast-check"
import { afterEach, beforeEach, expect, vi } from "vitest"
import { atOnce, inDomain, observed, outcome } from "./support/running.ts"

const Owner = Resource.make("owner", {
  attributes: { id: Attribute.uuidPrimaryKey(), name: Schema.String },
  hasMany: { notes: () => Note },
  aggregates: { noteCount: { count: "notes" } },
  actions: (action) => action.defaults(["name"])
})

const Note = Resource.make("note", {
  table: `it's "$1"`,
  attributes: {
    id: Attribute.integerPrimaryKey(),
    n: Attribute.make(Schema.Int, { column: "$2" }),
    text: Attribute.make(Schema.String, { trim: false, default: " $1 " }),
    secret: Attribute.make(Schema.String, { sensitive: true, default: "s" }),
    extra: Schema.NullOr(Schema.Struct({ size: Schema.Int }))
  },
  belongsTo: { owner: () => Owner },
  actions: (action) => action.defaults(["n", "ownerId"]),
  policies: [Policy.forActions(["read"], [Policy.allowIf(Policy.relatesToActor("owner"))])]
})

/** Four owners with 0, 3, 6 and 9 notes. */
const seed = Effect.gen(function* () {
  const owners = (yield* Owner.bulk.create(["a", "b", "c", "d"].map((name) => ({ name })))).records
  const notes = owners.flatMap(({ id }, i) =>
    Array.from({ length: 3 * i }, (_, n) => ({ n: (n * 5) % 7, ownerId: id }))
  )
  return { owners, notes: (yield* Note.bulk.create(notes)).records }
}).pipe(Actor.system)

/** What the owners get when they read at once, and the number of statements for it. */
const asEach = (owners, read) =>
  Effect.map(observed(atOnce(owners.length, (i) => read(i).pipe(Actor.as(owners[i])))), ({ exit, spans }) => ({
    answers: exit.value,
    sent: spans.filter(({ attributes }) => attributes.get("db.query.text")?.includes("SELECT")).length
  }))

const inTurn = (owners, read) => Effect.forEach(owners, (owner, i) => read(i).pipe(Actor.as(owner)))

// How long a read seems to take is up to the test.
let tick = 0
beforeEach(() => {
  let now = (tick = 0)
  vi.spyOn(performance, "now").mockImplementation(() => (now += tick))
})
afterEach(() => vi.restoreAllMocks())

inDomain({ resources: [Owner, Note] }, ({ driver, property, test }) => {
  const shared = driver === "pglite" ? 4 : 1

  const query = fc.record({
    form: fc.constantFrom("page", "read", "owners"),
    sort: fc.constantFrom({ n: "asc" }, { n: "desc" }, { id: "desc" }),
    load: fc.constantFrom([], ["owner"], { owner: { load: ["noteCount"] } }),
    window: fc.constantFrom({}, { limit: 2 }, { limit: 4, offset: 1 }),
    least: fc.array(fc.nat(4), { minLength: 4, maxLength: 4 })
  })

  property("concurrent reads get what each gets alone", query, 40, function* ({ form, least, load, sort, window }) {
    const { owners } = yield* seed
    const read = (i) =>
      form === "owners"
        ? Owner.read({ sort: { name: "desc" }, load: ["notes", "noteCount"], ...window })
        : Note[form]({ filter: { n: { greaterThanOrEqual: least[i] } }, sort, load, ...window })
    const answers = yield* inTurn(owners, read)
    expect(yield* asEach(owners, read)).toEqual({ answers, sent: shared })
  })

  test("each actor is held to their own policy", function* () {
    const { notes, owners } = yield* seed
    const read = () => outcome(Note.get(notes[0].id))
    yield* inTurn(owners, read)
    expect(yield* asEach(owners, read)).toEqual({
      answers: ["NotFound", "success", "NotFound", "NotFound"],
      sent: shared
    })
  })

  test("a row that cannot be decoded fails its own read alone", function* (sql) {
    const { notes, owners } = yield* seed
    yield* sql.unsafe(`update "it's ""$1""" set extra = '"text"' where id = ${notes[0].id}`)
    const read = () => Effect.map(Effect.exit(Note.read({ limit: 11 })), Exit.isSuccess)
    yield* inTurn(owners, read)
    expect(yield* asEach(owners, read)).toEqual({ answers: [true, false, true, true], sent: shared })
  })

  if (driver === "pglite") return

  test("a read that the database fails leaves the others alone", function* (sql) {
    const { owners } = yield* seed
    const read = (i) => outcome(Owner.read({ filter: { id: owners[i].id } }))
    yield* inTurn(owners, read)
    yield* sql`alter table owner rename to real_owner`
    yield* sql`create view owner as select id, case name when 'b' then (1 / (length(name) - 1))::text end as name from real_owner`
    const { answers } = yield* asEach(owners, read)
    yield* sql`drop view owner`
    yield* sql`alter table real_owner rename to owner`
    expect(answers).toEqual(["success", "SqlError", "success", "success"])
  })

  test("a query is shared only once it has been quick, and not for a while after it was slow", function* () {
    const { owners } = yield* seed
    const read = () => Note.read({ limit: 12 })
    const sent = Effect.map(asEach(owners, read), ({ sent }) => sent)
    expect([yield* sent, yield* sent]).toEqual([4, 1])
    tick = 30
    expect(yield* sent).toBe(1)
    tick = 0
    expect(yield* Effect.replicateEffect(sent, 26)).toEqual([...Array(25).fill(4), 1])
  })

  test("reads in a transaction, or with a sensitive value, are not shared", function* () {
    const { owners } = yield* seed
    for (const read of [() => Database.transaction(Note.read()), () => Note.read({ filter: { secret: "s" } })]) {
      const answers = yield* inTurn(owners, read)
      const { exit, spans } = yield* observed(atOnce(4, (i) => read().pipe(Actor.as(owners[i]))))
      expect(exit.value).toEqual(answers)
      expect(spans.filter(({ attributes }) => attributes.get("db.query.text")?.includes("UNION"))).toEqual([])
    }
  })
})
