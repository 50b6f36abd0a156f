import { Attribute, Filter, Resource } from "@rowanjs/resource"
import { BigDecimal, Effect, Schema } from "effect"
import * as fc from "fast-check"
import { randomBytes } from "node:crypto"
import { expect } from "vitest"
import { blamed, inDomain, outcome } from "./support/running.ts"

const optional = (schema) => Attribute.make(schema, { nullable: true })

const fields = {
  text: optional(Schema.String),
  n: optional(Schema.Int),
  x: optional(Schema.Number),
  big: optional(Schema.BigInt),
  price: optional(Schema.BigDecimal),
  at: optional(Schema.Date),
  flag: optional(Schema.Boolean),
  tags: optional(Schema.Array(Schema.String)),
  json: optional(Schema.Json),
  map: optional(Schema.Record(Schema.String, Schema.String))
}

const Parent = Resource.make("parent", {
  attributes: { id: Attribute.integerPrimaryKey() },
  actions: (action) => action.defaults([])
})

const Thing = Resource.make("thing", {
  attributes: { id: Attribute.uuidPrimaryKey(), ...fields },
  identities: { text: ["text"] },
  belongsTo: { other: { resource: () => Thing, optional: true } },
  hasMany: { others: () => Thing },
  aggregates: { size: { count: "others" }, total: { sum: "others.price" } },
  actions: (action) => ({
    ...action.defaults([...Object.keys(fields), "otherId"]),
    ensure: action.create({ accept: [...Object.keys(fields), "otherId"], upsert: { identity: "text" } }),
    find: action.read({ arguments: { text: Schema.String }, filter: { text: Filter.arg("text") } })
  })
})

const proto = '{ "__proto__": { "polluted": "yes" } }'
const nest = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 1)

const badValues = [
  ["text", "a\0b"],
  ["text", "a\uD800"],
  ["text", 1],
  ["n", 2 ** 31],
  ["n", 1.5],
  ["n", Number.NaN],
  ["x", Number.NaN],
  ["x", Infinity],
  ["big", 2n ** 63n],
  ["price", BigDecimal.make(1n, -200_000)],
  ["at", new Date(Number.NaN)],
  ["at", new Date(8e15)],
  ["tags", ["\0"]],
  ["tags", [null]],
  ["json", { a: ["\uDC00"] }],
  ["json", { "\0": 1 }],
  ["json", { a: Number.NaN }],
  ["json", JSON.parse(proto)],
  ["json", nest(100_000)],
  ["map", JSON.parse('{ "__proto__": "a" }')],
  ["otherId", "nope"]
]

const badIds = [
  "",
  "nope",
  "\0",
  "\uD800",
  "1e3",
  1.5,
  Number.NaN,
  2 ** 63,
  2n ** 70n,
  null,
  undefined,
  {},
  [],
  Symbol("id")
]

/** Runs the checks in a transaction, whose earlier and later writes must both be kept. */
const amidWrites = Effect.fnUntraced(function* (sql, checks) {
  yield* sql.withTransaction(
    Effect.gen(function* () {
      yield* checks(yield* Thing.actions.create({ text: "before", n: 1, at: new Date(0) }))
      yield* Thing.actions.create({ text: "after" })
    })
  )
  expect(yield* Thing.count()).toBe(2)
})

const keys = [...Object.keys(fields), "id", "other", "others", "size", "total", "and", "or", "not"]
const operators = ["equals", "notEquals", "in", "notIn", "isNull", "contains", "startsWith", "endsWith", "lessThan"]
const scalar = fc.oneof(
  fc.constantFrom(
    null,
    true,
    0,
    1,
    -0.5,
    1e308,
    2 ** 31,
    "",
    "\0",
    "\uD800",
    "%",
    "1",
    "1e9",
    "1e99999",
    "-1e-16000",
    "0e200000"
  ),
  fc.constantFrom(
    "9223372036854775808",
    "2020-01-01",
    "2020-13-45",
    "0000-01-01",
    "NaN",
    "Infinity",
    "1.2.3",
    "e",
    "."
  ),
  fc.uuid(),
  fc.jsonValue({ maxDepth: 1 })
)
const entry = (names, value) =>
  fc.tuple(fc.constantFrom(...names, "__proto__", "constructor"), value).map((pair) => Object.fromEntries([pair]))
const operand = fc.oneof(scalar, scalar, fc.array(scalar, { maxLength: 2 }))
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: entry(keys, fc.oneof(operand, entry(operators, operand))), weight: 4 },
    entry(["not", "other", "others"], tie("json")),
    entry(["and", "or"], fc.array(tie("json"), { maxLength: 2 }))
  )
}))
const many = (arbitrary) => fc.array(arbitrary, { minLength: 300, maxLength: 300 })

inDomain({ resources: [Parent, Thing] }, ({ property, test }) => {
  test("refuses a value that its column cannot hold, in writes and in filters", function* (sql) {
    yield* amidWrites(sql, (thing) =>
      Effect.forEach(badValues, ([field, value]) =>
        Effect.gen(function* () {
          const input = { [field]: value }
          const bulk = Effect.flatMap(Thing.bulk.create([input]), ({ errors }) => errors[0].error)
          for (const call of [
            Thing.actions.create(input),
            Thing.actions.ensure(input),
            Thing.actions.update(thing, input),
            bulk
          ]) {
            expect((yield* blamed(call))[0].split(".")[0]).toBe(field)
          }
          expect([field, yield* outcome(Thing.count({ filter: { [field]: { equals: value } } }))]).toEqual([
            field,
            "Invalid"
          ])
        })
      )
    )
  })

  test("finds nothing for a malformed id", function* (sql) {
    const calls = [Parent, Thing].flatMap((resource) =>
      badIds.flatMap((id) => [resource.get(id), resource.actions.update(id), resource.actions.destroy({ id })])
    )
    yield* sql.withTransaction(
      Effect.gen(function* () {
        expect(new Set(yield* Effect.forEach(calls, outcome))).toEqual(new Set(["NotFound"]))
        expect(yield* Effect.forEach(badIds, (id) => Thing.can("update", id))).not.toContain(true)
        expect((yield* Thing.bulk.destroy(badIds)).errors).toHaveLength(badIds.length)
        expect(yield* outcome(Thing.getBy("text", { text: "\0" }))).toBe("NotFound")
        yield* Parent.actions.create()
      })
    )
    expect(yield* Parent.count()).toBe(1)
  })

  test("refuses what only the database can tell", function* (sql) {
    yield* amidWrites(sql, (thing) =>
      Effect.gen(function* () {
        const otherId = crypto.randomUUID()
        expect(yield* blamed(Thing.actions.create({ otherId }))).toEqual(["otherId"])
        expect(yield* blamed(Thing.actions.update(thing, { otherId }))).toEqual(["otherId"])
        expect(yield* blamed(Thing.actions.create({ text: "before" }))).toEqual(["text"])
        expect(yield* outcome(Thing.actions.create({ text: randomBytes(10_000).toString("hex") }))).toBe("Invalid")
      })
    )
  })

  test("refuses __proto__ as a key, and input that is no object", function* (sql) {
    const cyclic = {}
    cyclic.not = cyclic
    const calls = [
      ...[JSON.parse(proto), null, "text", [1]].flatMap((given) => [
        Thing.actions.create(given),
        Thing.actions.read(given),
        Thing.actions.read({ filter: given }),
        Thing.actions.read({ load: given }),
        Thing.actions.find({ arguments: given }),
        Filter.decode(Thing, given)
      ]),
      Thing.actions.read({ sort: JSON.parse(proto) }),
      Thing.actions.read({ filter: cyclic }),
      Thing.actions.find({ arguments: { text: "\0" } })
    ]
    yield* amidWrites(sql, () =>
      Effect.map(Effect.forEach(calls, outcome), (tags) => expect(tags).toEqual(calls.map(() => "Invalid")))
    )
    expect({}.polluted).toBeUndefined()
  })

  test("stores nested JSON up to a depth that the database can take", function* (sql) {
    yield* amidWrites(sql, (thing) =>
      Effect.gen(function* () {
        const store = (depth) => outcome(Thing.actions.update(thing, { json: nest(depth) }))
        expect(yield* Effect.forEach([256, 257, 3000], store)).toEqual(["success", "Invalid", "Invalid"])
      })
    )
  })

  property("answers any JSON as a filter with a result or Invalid", many(json), 4, function* (filters, sql) {
    const read = (given) => outcome(Effect.flatMap(Filter.decode(Thing, given), (filter) => Thing.count({ filter })))
    yield* amidWrites(sql, () =>
      Effect.map(Effect.forEach(filters, read), (tags) =>
        expect(new Set(tags)).toEqual(new Set(["success", "Invalid"]))
      )
    )
  })

  const sortable = ["text", "n", "x", "big", "price", "at", "flag", "tags"]
  const part = fc.oneof(
    scalar,
    scalar.map((value) => JSON.stringify([value])),
    fc.double().map(String)
  )
  const forged = fc.tuple(fc.constantFrom(...sortable), part, fc.uuid()).map(([key, ...parts]) => ({
    sort: { [key]: "asc" },
    after: Buffer.from(JSON.stringify([`${key},id`, ...parts])).toString("base64url")
  }))
  const cursor = fc.oneof({ arbitrary: forged, weight: 5 }, fc.record({ after: fc.oneof(scalar, fc.base64String()) }))

  property("answers any cursor with a page or Invalid", many(cursor), 3, function* (cursors, sql) {
    const read = (options) => outcome(Thing.page(options))
    yield* amidWrites(sql, () =>
      Effect.map(Effect.forEach(cursors, read), (tags) =>
        expect(new Set(tags)).toEqual(new Set(["success", "Invalid"]))
      )
    )
  })
})
