import { Attribute, Resource } from "@rowanjs/resource"
import { BigDecimal, DateTime, Duration, Effect, Equal, Option, Schema, Stream } from "effect"
import * as fc from "fast-check"
import { expect, it } from "vitest"
import { blamed, inDomain, issues, pluck } from "./support/running.ts"
import { date, decimal, number, text } from "./support/values.ts"

const list = (element) => fc.array(element, { maxLength: 3 })
const bigint = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })

class Point extends Schema.Class("Point")({ x: Schema.Int }) {}

const kinds = {
  text: [Attribute.make(Schema.String, { trim: false }), text, "text"],
  uuid: [Attribute.uuid(), fc.uuid(), "uuid"],
  integer: [Schema.Int, fc.integer(), "int4"],
  wide: [Attribute.make(Schema.Int, { columnType: "bigint" }), fc.maxSafeInteger(), "int8"],
  number: [Schema.Number, number, "float8"],
  decimal: [Schema.BigDecimal, decimal, "numeric"],
  bigint: [Schema.BigInt, bigint, "int8"],
  boolean: [Schema.Boolean, fc.boolean(), "bool"],
  date: [Schema.Date, date, "timestamptz"],
  dateTime: [Schema.DateTimeUtc, date.map((value) => DateTime.makeUnsafe(value)), "timestamptz"],
  literal: [Schema.Literals(["a", "b c"]), fc.constantFrom("a", "b c"), "text"],
  level: [Schema.Literals([1, 2]), fc.constantFrom(1, 2), "int4"],
  nullable: [Schema.NullOr(Schema.Int), fc.option(fc.integer()), "int4"],
  texts: [Schema.Array(Schema.String), list(text), "_text"],
  numbers: [Schema.NullOr(Schema.Array(Schema.Number)), fc.option(list(number)), "_float8"],
  bigints: [Schema.Array(Schema.BigInt), list(bigint), "_int8"],
  booleans: [Schema.Array(Schema.Boolean), list(fc.boolean()), "_bool"],
  dates: [Schema.Array(Schema.Date), list(date), "_timestamptz"],
  decimals: [Schema.Array(Schema.BigDecimal), list(decimal), "_numeric"],
  struct: [
    Schema.Struct({ at: Schema.Date, big: Schema.BigInt, n: Schema.Number, note: Schema.String }),
    fc.record({ at: date, big: bigint, n: number, note: text }, { noNullPrototype: true }),
    "jsonb"
  ],
  union: [Schema.Union([Schema.String, Schema.Int]), fc.oneof(text, fc.integer()), "jsonb"],
  option: [Schema.Option(Schema.String), fc.option(text).map(Option.fromNullishOr), "jsonb"],
  bytes: [Schema.Uint8Array, fc.uint8Array({ maxLength: 4 }), "jsonb"],
  duration: [Schema.Duration, fc.nat().map(Duration.millis), "jsonb"],
  point: [Point, fc.integer().map((x) => new Point({ x })), "jsonb"],
  parsed: [Schema.FiniteFromString, number, "float8"],
  matrix: [Schema.Array(Schema.Array(Schema.Int)), list(list(fc.integer())), "jsonb"]
}
const column = (index) => Object.fromEntries(Object.entries(kinds).map(([name, kind]) => [name, kind[index]]))

const Sample = Resource.make("sample", {
  attributes: { id: Attribute.integerPrimaryKey(), ...column(0) },
  belongsTo: { box: { resource: () => Box, optional: true } },
  actions: (action) => action.defaults([...Object.keys(kinds), "boxId"])
})

const Box = Resource.make("box", {
  attributes: { id: Attribute.uuidPrimaryKey() },
  hasMany: { samples: () => Sample },
  actions: (action) => action.defaults([])
})

let serial = 0

const Profile = Resource.make("profile", {
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    handle: Schema.String.check(Schema.isMinLength(2), Schema.isMaxLength(5), Schema.isPattern(/^[a-z]+$/)),
    age: Schema.NullOr(Schema.Int.check(Schema.isBetween({ minimum: 0, maximum: 150 }))),
    plan: Attribute.make(Schema.Literals(["free", "paid"]), { default: "free" }),
    email: Attribute.email({ nullable: true }),
    poem: Attribute.make(Schema.String, { trim: false, default: "" }),
    serial: Attribute.make(Schema.Int, { default: () => ++serial, readOnly: true }),
    createdAt: Attribute.createTimestamp(),
    updatedAt: Attribute.updateTimestamp()
  },
  actions: (action) => action.defaults(["handle", "age", "plan", "email", "poem"])
})

it("refuses an optional key that its column could not hold", () => {
  const attributes = { id: Attribute.uuidPrimaryKey(), nick: Schema.optionalKey(Schema.String) }
  expect(() => Resource.make("user", { attributes })).toThrow("attributes.nick: is an optional key")
})

const differences = (record, values) => Object.keys(values).filter((key) => !Equal.equals(record[key], values[key]))

inDomain({ resources: [Sample, Box, Profile] }, ({ property, test }) => {
  test("gives each kind its column", function* (sql) {
    const rows = yield* sql`
      SELECT column_name::text, udt_name::text FROM information_schema.columns WHERE table_name = 'sample'`.values
    const { dateTime, ...rest } = column(2)
    expect(Object.fromEntries(rows)).toEqual({ ...rest, date_time: dateTime, id: "int8", box_id: "uuid" })
  })

  const values = fc.record(column(1), { noNullPrototype: true })

  property(
    "returns every value as it was given, by every way in and out",
    fc.tuple(values, values),
    25,
    function* ([a, b]) {
      const box = yield* Box.actions.create()
      const first = yield* Sample.actions.create({ ...a, boxId: box.id })
      expect(differences(first, a)).toEqual([])
      expect(differences(yield* Sample.get(first.id), a)).toEqual([])
      expect(differences((yield* Box.get(box.id, { load: ["samples"] })).samples[0], a)).toEqual([])
      const filter = Object.fromEntries(Object.entries(a).map(([key, equals]) => [key, { equals }]))
      expect(yield* Sample.count({ filter })).toBe(1)
      expect(differences(yield* Sample.actions.update(first, b), b)).toEqual([])
      const { records } = yield* Sample.bulk.create([a, a])
      expect(records.map((record) => differences(record, a))).toEqual([[], []])
      const updated = yield* Sample.bulk.update(records, b)
      expect(updated.records.map((record) => differences(record, b))).toEqual([[], []])
    }
  )

  test("generates keys: ordered UUIDs and counted integers", function* () {
    const ids = yield* pluck(Effect.replicateEffect(Box.actions.create(), 3), "id")
    expect(ids.toSorted()).toEqual(ids)
    expect(ids[0]).toMatch(/^[\da-f]{8}-[\da-f]{4}-7/)
    const { records } = yield* Sample.bulk.create(
      yield* Effect.promise(() => fc.sample(values, { seed: 1, numRuns: 3 }))
    )
    expect(records.map(({ id }) => id)).toEqual([1, 2, 3])
    expect((yield* Sample.get("2")).id).toBe(2)
  })

  test("applies static and computed defaults, and null where it is allowed", function* () {
    const first = yield* Profile.actions.create({ handle: "ada" })
    const second = yield* Profile.actions.create({ handle: "bob", plan: "paid", age: undefined })
    expect(first).toMatchObject({ plan: "free", age: null, email: null })
    expect(second).toMatchObject({ plan: "paid", age: null, serial: first.serial + 1 })
  })

  test("sets both timestamps on a create, and only one on an update", function* (sql) {
    const created = yield* Profile.actions.create({ handle: "ada" })
    expect(created.updatedAt).toEqual(created.createdAt)
    yield* sql`UPDATE profile SET created_at = 'epoch', updated_at = 'epoch'`
    const updated = yield* Profile.actions.update(created, { age: 3 })
    expect(updated.createdAt).toEqual(new Date(0))
    expect(updated.updatedAt.getTime()).toBeGreaterThanOrEqual(created.updatedAt.getTime())
  })

  test("holds input to length, range, pattern and one-of constraints, all at once", function* () {
    for (const handle of ["a", "abcdef", "AB"]) {
      expect(yield* blamed(Profile.actions.create({ handle }))).toEqual(["handle"])
    }
    const wrong = { handle: "a", age: 151, plan: "gold", email: "nobody" }
    expect(yield* blamed(Profile.actions.create(wrong))).toEqual(["handle", "age", "plan", "email"])
    expect(yield* issues(Profile.actions.create({ plan: null }))).toEqual(["plan: is required", "handle: is required"])
    expect(yield* Profile.count()).toBe(0)
  })

  test("leaves out what an update leaves out, and clears what it sets to null", function* () {
    const profile = yield* Profile.actions.create({ handle: "ada", age: 36, email: "ada@example.com" })
    const updated = yield* Profile.actions.update(profile, { age: null, email: undefined })
    expect(updated).toMatchObject({ handle: "ada", age: null, email: "ada@example.com" })
  })

  test("refuses a read-only attribute", function* () {
    expect(yield* blamed(Profile.actions.create({ handle: "ada", serial: 1, createdAt: new Date() }))).toEqual([
      "serial",
      "createdAt"
    ])
  })

  test("trims text before checking it, unless the attribute opts out", function* () {
    const profile = yield* Profile.actions.create({ handle: "\t ada   \n", poem: "  so  " })
    expect(profile).toMatchObject({ handle: "ada", poem: "  so  " })
    expect(yield* blamed(Profile.actions.create({ handle: " a " }))).toEqual(["handle"])
  })

  test("compares emails without regard to case, beyond ASCII too", function* () {
    yield* Profile.bulk.create([
      { handle: "ada", email: "Ada@Example.com" },
      { handle: "emile", email: "Émile@example.com" }
    ])
    const handles = (email) => pluck(Profile.actions.read({ filter: { email } }), "handle")
    expect(yield* handles("aDA@example.COM")).toEqual(["ada"])
    expect(yield* handles(["éMILE@example.com"])).toEqual(["emile"])
    expect(yield* handles({ startsWith: "ÉM" })).toEqual(["emile"])
    expect(yield* handles({ endsWith: "@EXAMPLE.COM" })).toEqual(["ada", "emile"])
    expect((yield* Profile.actions.read())[0].email).toBe("Ada@Example.com")
  })
})

const Customer = Resource.make("customer", {
  table: "tblCustomers",
  attributes: {
    id: Attribute.integerPrimaryKey({ column: "CustNo", columnType: "integer" }),
    code: Attribute.make(Schema.String, { column: "cust code", columnType: "varchar(4)" }),
    credit: Attribute.make(Schema.BigDecimal, { columnType: "numeric(6,2)", nullable: true }),
    rank: Attribute.make(Schema.Int, { columnType: "smallint", nullable: true }),
    weight: Attribute.make(Schema.Number, { columnType: "real", nullable: true }),
    mood: Attribute.make(Schema.String, { columnType: "mood", nullable: true }),
    tier: Attribute.make(Schema.Literals(["low", "high"]), { columnType: "tier", default: "low" }),
    seenAt: Attribute.make(Schema.Date, { columnType: "timestamp", nullable: true }),
    extra: Attribute.make(Schema.Struct({ a: Schema.Int }), { columnType: "json", nullable: true }),
    shout: Attribute.make(Schema.String, { generated: true })
  },
  identities: { code: ["code"] },
  actions: (action) => action.defaults(["code", "credit", "rank", "weight", "mood", "tier", "seenAt", "extra"])
})

const tables = [
  "CREATE TYPE mood AS ENUM ('calm', 'cross')",
  "CREATE TYPE tier AS ENUM ('low', 'high')",
  `CREATE TABLE "tblCustomers" (
    "CustNo" serial PRIMARY KEY, "cust code" varchar(4) NOT NULL CONSTRAINT uq UNIQUE, credit numeric(6,2),
    rank smallint CONSTRAINT lucky CHECK (rank <> 13), weight real, mood mood, tier tier NOT NULL, seen_at timestamp,
    extra json, shout text GENERATED ALWAYS AS (upper("cust code")) STORED, unmapped text NOT NULL DEFAULT 'kept')`
]

inDomain({ resources: [Customer], tables }, ({ test }) => {
  test("fits an existing table with its own names and types", function* (sql) {
    const seenAt = new Date("2020-02-03T04:05:06.789Z")
    const input = { code: "ab", rank: 7, weight: 0.5, mood: "calm", tier: "high", seenAt, extra: { a: 1 } }
    const created = yield* Customer.actions.create({ ...input, credit: BigDecimal.fromStringUnsafe("1.005") })
    expect(created).toMatchObject({ ...input, id: 1, shout: "AB" })
    expect(BigDecimal.format(created.credit)).toBe("1.01")
    expect(yield* Customer.count({ filter: input })).toBe(1)
    expect(yield* Customer.actions.update(1, { code: "cd" })).toMatchObject({ shout: "CD" })
    expect(yield* sql`SELECT "cust code", unmapped FROM "tblCustomers"`.values).toEqual([["cd", "kept"]])
  })

  test("turns what an existing table refuses into Invalid", function* (sql) {
    yield* sql.withTransaction(
      Effect.gen(function* () {
        yield* Customer.actions.create({ code: "ab" })
        const refused = (input) => issues(Customer.actions.create({ code: "new", ...input }))
        expect(yield* refused({ code: "ab" })).toEqual(["code: has already been taken"])
        expect(yield* refused({ code: "abcde" })).toEqual(["code: must have at most 4 characters"])
        expect(yield* refused({ rank: 32_768 })).toEqual(["rank: must be between -32768 and 32767"])
        expect(yield* refused({ weight: 1e300 })).toEqual(["weight: is out of range for its column"])
        expect(yield* refused({ rank: 13 })).toEqual([': breaks the constraint "lucky"'])
        expect(yield* refused({ credit: BigDecimal.fromBigInt(10_000n) })).toEqual([
          ": a number is out of range for its column"
        ])
        expect(yield* refused({ mood: "glad" })).toHaveLength(1)
        expect(yield* Customer.count({ filter: { mood: "glad" } })).toBe(0)
        expect(yield* Customer.count({ filter: { mood: { notIn: ["glad"] }, tier: ["low"] } })).toBe(1)
      })
    )
    expect(yield* Customer.count()).toBe(1)
  })

  test("pages past times that are finer than a Date", function* (sql) {
    yield* sql`INSERT INTO "tblCustomers" ("cust code", tier, seen_at) VALUES
      ('a', 'low', '2020-01-01 00:00:00.000900'), ('b', 'low', '2020-01-01 00:00:00.000100'),
      ('c', 'low', '1960-01-01 00:00:00.000300'), ('d', 'low', '1960-01-01 00:00:00.000200')`
    const codes = yield* pluck(Stream.runCollect(Customer.stream({ sort: { seenAt: "asc" }, batchSize: 1 })), "code")
    expect(codes).toEqual(["d", "c", "b", "a"])
  })
})

const Select = Resource.make("select", {
  attributes: { id: Attribute.uuidPrimaryKey({ column: "primary" }), order: Schema.Int, t: Schema.String },
  identities: { unique: ["order"] },
  hasMany: { join: () => User },
  aggregates: { all: { sum: "join.limit" } },
  actions: (action) => action.defaults(["order", "t"])
})

const User = Resource.make("user", {
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    limit: Attribute.make(Schema.Int, { column: 'a "quoted" $1 ?' }),
    constructor: Attribute.make(Schema.String, { default: "x" })
  },
  belongsTo: { from: () => Select },
  actions: (action) => action.defaults(["limit", "fromId"])
})

inDomain({ resources: [Select, User] }, ({ test }) => {
  test("takes reserved words as names", function* () {
    const select = yield* Select.actions.create({ order: 1, t: "t" })
    const { records } = yield* User.bulk.create([1, 2].map((limit) => ({ limit, fromId: select.id })))
    expect(records[0].constructor).toBe("x")
    yield* User.bulk.update(records, { limit: 5 })
    const options = { filter: { join: { limit: 5 }, t: "t" }, sort: { order: "desc" }, load: ["join", "all"] }
    expect(yield* Select.actions.read(options)).toMatchObject([{ all: 10, join: [{ limit: 5 }, { limit: 5 }] }])
    expect(yield* blamed(Select.actions.create({ order: 1, t: "" }))).toEqual(["order"])
    yield* User.bulk.destroy(records)
    expect((yield* Select.actions.destroy(select)).order).toBe(1)
  })
})
