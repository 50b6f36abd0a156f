import { Actor, Attribute, Change, Resource, Validation } from "@rowanjs/resource"
import { BigDecimal, Context, Effect, Schema } from "effect"
import { describe, expect, it } from "vitest"
import { inDomain, issues } from "./support/running.ts"

/** The messages of a changeset's issues. It needs no database and no domain. */
const messages = (changeset) =>
  Effect.runSync(
    Effect.match(changeset, {
      onSuccess: () => [],
      onFailure: (error) => error.issues.map(({ message, path }) => `${path.join(".")}: ${message}`)
    })
  )

const attributes = {
  text: Schema.NullOr(Schema.String),
  email: Attribute.email({ nullable: true }),
  n: Schema.NullOr(Schema.Int),
  price: Schema.NullOr(Schema.BigDecimal),
  from: Schema.NullOr(Schema.Date),
  to: Schema.NullOr(Schema.Date),
  tags: Schema.NullOr(Schema.Array(Schema.String))
}

const formWith = (...validations) => {
  const options = { accept: Object.keys(attributes), arguments: { again: Schema.NullOr(Schema.String) }, validations }
  return Resource.make("form", {
    attributes: { id: Attribute.uuidPrimaryKey(), ...attributes },
    actions: (action) => ({ create: action.create(options), update: action.update(options) })
  })
}

const decimal = BigDecimal.fromStringUnsafe
const [early, late] = [new Date(1), new Date(2)]

describe.each([
  ["present", (o) => Validation.present("n", o), [{ n: 0 }], [{}], "n: must be present"],
  ["present, of text", (o) => Validation.present("text", o), [{ text: "a" }], [{ text: " " }], "text: must be present"],
  ["absent", (o) => Validation.absent("text", o), [{}, { text: "" }], [{ text: "a" }], "text: must be absent"],
  ["equals", (o) => Validation.equals("n", 1, o), [{ n: 1 }], [{ n: 2 }, {}], "n: must be 1"],
  [
    "equals, of an email",
    (o) => Validation.equals("email", "a@b.c", o),
    [{ email: "A@B.c" }],
    [{}],
    'email: must be "a@b.c"'
  ],
  ["notEquals", (o) => Validation.notEquals("n", 1, o), [{ n: 2 }, {}], [{ n: 1 }], "n: must not be 1"],
  ["oneOf", (o) => Validation.oneOf("n", [1, 2], o), [{ n: 2 }, {}], [{ n: 3 }], "n: must be one of 1, 2"],
  [
    "greaterThan",
    (o) => Validation.compare("n", { greaterThan: 1 }, o),
    [{ n: 2 }, {}],
    [{ n: 1 }],
    "n: must be greater than 1"
  ],
  [
    "greaterThanOrEqual",
    (o) => Validation.compare("n", { greaterThanOrEqual: 1 }, o),
    [{ n: 1 }],
    [{ n: 0 }],
    "n: must be at least 1"
  ],
  [
    "lessThanOrEqual, of a decimal",
    (o) => Validation.compare("price", { lessThanOrEqual: decimal("9.5") }, o),
    [{ price: decimal("9.50") }],
    [{ price: decimal("10") }],
    "price: must be at most 9.5"
  ],
  [
    "lessThan another field",
    (o) => Validation.compare("from", { lessThan: { field: "to" } }, o),
    [{ from: early, to: late }, { from: early }],
    [{ from: late, to: late }],
    "from: must be less than to"
  ],
  [
    "match",
    (o) => Validation.match("text", /^a/g, o),
    [{ text: "a" }, { text: "a" }, {}],
    [{ text: "ba" }],
    "text: must match /^a/g"
  ],
  [
    "length, min",
    (o) => Validation.length("text", { min: 2 }, o),
    [{ text: "ab" }, {}],
    [{ text: "😀" }],
    "text: must have a length of at least 2"
  ],
  [
    "length, max",
    (o) => Validation.length("tags", { max: 1 }, o),
    [{ tags: ["a"] }],
    [{ tags: ["a", "b"] }],
    "tags: must have a length of at most 1"
  ],
  [
    "length, exactly",
    (o) => Validation.length("text", { exactly: 1 }, o),
    [{ text: "a" }],
    [{ text: "" }],
    "text: must have a length of exactly 1"
  ],
  [
    "confirm",
    (o) => Validation.confirm("text", "again", o),
    [{ text: "a", again: "a" }, {}],
    [{ text: "a", again: "b" }, { text: "a" }],
    "again: must match text"
  ],
  [
    "custom",
    (o) => Validation.custom(({ record }) => record.n !== 1, { field: "n", ...o }),
    [{}],
    [{ n: 1 }],
    "n: is not valid"
  ],
  [
    "custom, as an Effect",
    (o) => Validation.custom(({ record }) => Effect.succeed(record.n !== 1 || "is odd"), o),
    [{}],
    [{ n: 1 }],
    ": is odd"
  ]
])("%s", (_, make, passing, failing, message) => {
  const check = (options, input) => messages(formWith(make(options)).changeset("create", input))

  it("passes and refuses", () => {
    const Form = formWith(make())
    for (const input of passing) expect(messages(Form.changeset("create", input))).toEqual([])
    for (const input of failing) expect(messages(Form.changeset("create", input))).toEqual([message])
  })

  it("takes message, where and on", () => {
    const [input] = failing
    expect(check({ message: "no" }, input)).toEqual([`${message.split(":")[0]}: no`])
    expect(check({ where: { again: "never" } }, input)).toEqual([])
    expect(check({ where: { again: { notEquals: "never" } }, on: ["create"] }, input)).toEqual([message])
    expect(check({ on: ["update"] }, input)).toEqual([])
  })
})

describe("a changeset without a database", () => {
  class Rates extends Context.Service()("Rates") {}

  const Quote = Resource.make("quote", {
    attributes: {
      id: Attribute.uuidPrimaryKey(),
      net: Schema.Int,
      gross: Schema.Int,
      by: Schema.NullOr(Schema.String)
    },
    actions: (action) => action.defaults(["net"]),
    changes: [
      Change.custom((c) => Rates.useSync((rate) => c.set({ gross: c.record.net * rate, by: c.actor?.name ?? null })))
    ],
    validations: [Validation.compare("gross", { lessThan: 100 })]
  })
  const priced = Effect.provideService(Rates, 2)

  it("has defaults, changes, services and the actor", () => {
    const { record } = Effect.runSync(Quote.changeset("create", { net: 4 }).pipe(priced, Actor.as({ name: "Ada" })))
    expect(record).toEqual({ id: expect.any(String), net: 4, gross: 8, by: "Ada" })
    expect(messages(priced(Quote.changeset("create", { net: 50 })))).toEqual(["gross: must be less than 100"])
  })

  it("starts an update from the stored record, which it needs", () => {
    const stored = { id: crypto.randomUUID(), net: 1, gross: 2, by: null }
    const changeset = Effect.runSync(priced(Quote.changeset("update", { net: 2 }, { stored })))
    expect([changeset.changed("gross"), changeset.changed("by"), stored.gross]).toEqual([true, false, 2])
    expect(messages(priced(Quote.changeset("update", {})))[0]).toContain("needs the `stored` record")
  })

  it("asks for a confirmation only when the field changes", () => {
    const Form = formWith(Validation.confirm("text", "again"))
    const update = (input) => messages(Form.changeset("update", input, { stored: { text: "a" } }))
    expect([update({ n: 1 }), update({ text: "b" })]).toEqual([[], ["again: must match text"]])
  })
})

const Person = Resource.make("person", {
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    kind: Schema.Literals(["employee", "customer"]),
    department: Schema.NullOr(Schema.String),
    admin: Attribute.make(Schema.Boolean, { default: false })
  },
  actions: (action) => ({
    newEmployee: action.create({ accept: ["department", "admin"], set: { kind: "employee" } }),
    newCustomer: action.create({ accept: ["department"], set: { kind: "customer" } }),
    update: action.update({ accept: ["kind", "department", "admin"] })
  }),
  validations: [
    Validation.present("department", { where: { kind: "employee" } }),
    Validation.absent("department", { where: { kind: "customer" } }),
    Validation.equals("kind", "employee", { where: { admin: true }, message: "only employees can be admins" })
  ]
})

inDomain({ resources: [Person] }, ({ test }) => {
  test("holds employees, customers and admins to their rules", function* () {
    expect(yield* issues(Person.actions.newEmployee())).toEqual(["department: must be present"])
    expect(yield* issues(Person.actions.newCustomer({ department: "x" }))).toEqual(["department: must be absent"])
    expect(yield* issues(Person.actions.newCustomer({ admin: true }))).toEqual([
      "admin: is not accepted by this action"
    ])
    const boss = yield* Person.actions.newEmployee({ department: "sales", admin: true })
    expect(yield* issues(Person.actions.update(boss, { kind: "customer" }))).toEqual([
      "department: must be absent",
      "kind: only employees can be admins"
    ])
    expect(yield* Person.get(boss.id)).toEqual(boss)
    const retired = { kind: "customer", department: null, admin: false }
    expect(yield* Person.actions.update(boss, retired)).toMatchObject(retired)
  })
})
