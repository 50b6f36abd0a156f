import { expect, it } from "@effect/vitest"
import { BigDecimal, Effect, Logger, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { Attribute, Domain, Resource } from "@rowanjs/resource"
import { onBothDrivers, postgres } from "#testing"
import { domain, refusal, resource, sql, start, structure } from "./support/schemas.ts"
import { Shop } from "./support/shop.ts"

const auto = (app, program?) => start(app, "auto", program)
const items = (attributes, rest?) => domain(resource("item", attributes, rest))
const optional = Schema.NullOr(Schema.String)
const id = "00000000-0000-4000-8000-000000000001"

/** The statements that a refusal lists under a choice. */
const advice = (message, label) => {
  const block = new RegExp(`^ {4}${label}.*:\\n((?: {6}.*\\n)+)`, "m").exec(message)
  expect(block, message).not.toBeNull()
  return block[1].trimEnd().split("\n")
}

/** Expects a refusal that changes nothing, does as it says, and starts. */
const follow = Effect.fnUntraced(function* (app, label, value = "") {
  const before = yield* structure
  const message = yield* refusal(auto(app))
  expect(yield* structure).toEqual(before)
  yield* sql(...advice(message, label).map((text) => text.replace("<value>", value)))
  yield* auto(app)
  return message
})

onBothDrivers((database) => {
  const test = (name, body) => it.live(name, () => Effect.provide(Effect.gen(body), database.layer))

  test("adds tables, columns, keys and widenings around existing rows", function* () {
    yield* auto(items({ count: Schema.Int, label: Schema.String }))
    yield* sql(`INSERT INTO item VALUES ('${id}', 1, 'a')`)
    const defaults = {
      text: Attribute.make(Schema.String, { default: "it's; a \\ \r\n-- é" }),
      tags: Attribute.make(Schema.Array(Schema.String), { default: ['a"b', "c,d"] }),
      json: Attribute.make(Schema.Struct({ a: Schema.String }), { default: { a: "'\n" } }),
      price: Attribute.make(Schema.BigDecimal, { default: BigDecimal.fromStringUnsafe("-1.5") }),
      at: Attribute.make(Schema.Date, { default: new Date(5) }),
      flag: Attribute.make(Schema.Boolean, { default: false }),
      low: Attribute.make(Schema.Int, { default: -3 })
    }
    const Box = resource("box")
    const Item = resource(
      "item",
      { count: Attribute.make(Schema.Int, { columnType: "bigint" }), label: optional, ...defaults },
      { identities: { label: ["label"] }, belongsTo: { box: { resource: () => Box, optional: true } } }
    )
    const [old, fresh] = yield* auto(
      domain(Item, Box),
      Effect.all([Item.get(id), Item.actions.create({ count: 2 ** 40 })])
    )
    expect(old).toEqual({ ...fresh, id, count: 1, label: "a" })
    expect(yield* structure).toEqual(
      expect.arrayContaining([
        "CREATE INDEX item_box_id_idx ON item USING btree (box_id)",
        "CREATE UNIQUE INDEX item_label_key ON item USING btree (label)",
        "item item_box_id_fkey FOREIGN KEY (box_id) REFERENCES box(id)"
      ])
    )
  })

  test("lets the database choose generated values", function* () {
    const Ticket = Resource.make("ticket", {
      attributes: { id: Attribute.integerPrimaryKey(), token: Attribute.uuid({ generated: true }) },
      actions: (action) => ({ open: action.create() })
    })
    const ticket = yield* auto(domain(Ticket), Ticket.actions.open())
    expect(ticket).toEqual({ id: 1, token: expect.stringMatching(/^[0-9a-f-]{36}$/) })
  })

  test("never turns a renamed attribute into an empty column, in either direction", function* () {
    const [first, second] = [items({ note: optional }), items({ remark: optional })]
    yield* auto(first)
    yield* sql(`INSERT INTO item VALUES ('${id}', 'kept')`)
    expect(yield* follow(second, "If it is now remark")).toContain("no longer has column item.note")
    expect(yield* sql("SELECT remark FROM item")).toEqual([["kept"]])
    yield* follow(first, "If it is now note")
    expect(yield* sql("SELECT note FROM item")).toEqual([["kept"]])
  })

  test("follows a renamed table, and still knows its columns", function* () {
    yield* auto(items({ note: optional }, { identities: { note: ["note"] } }))
    yield* sql(`INSERT INTO item VALUES ('${id}', 'kept')`)
    const next = domain(resource("Thing", { remark: optional }, { table: "A Thing", identities: { note: ["remark"] } }))
    yield* sql(...advice(yield* refusal(auto(next)), "If it is now A Thing"))
    yield* follow(next, "If it is now remark")
    expect(yield* sql('SELECT remark FROM "A Thing"')).toEqual([["kept"]])
    expect((yield* structure).filter((line) => line.includes("INDEX"))).toHaveLength(2)
  })

  test("asks whether a removed column or table is to be deleted or kept", function* () {
    const Box = resource("box")
    const belongsTo = { box: () => Box }
    yield* auto(domain(Box, resource("item", { a: Schema.String, b: optional }, { belongsTo })))
    yield* follow(domain(Box, resource("item", { a: Schema.String }, { belongsTo })), "To delete")
    yield* follow(domain(Box, resource("item", { a: Schema.String })), "To keep")
    yield* follow(items({ a: Schema.String }), "To keep")
    const Item = resource("item", { a: Schema.String, c: optional })
    yield* auto(domain(Item), Item.actions.create({ a: "x" }))
    expect(yield* sql("SELECT a, box_id, (SELECT count(*)::text FROM box) FROM item")).toEqual([["x", null, "0"]])
    yield* follow(domain(Box), "To delete")
    expect((yield* structure).join()).not.toContain("item")
  })

  test("refuses each narrowing with SQL that settles it", function* () {
    yield* auto(items({ size: Attribute.make(Schema.String, { default: "1" }), note: optional }))
    yield* sql(`INSERT INTO item (id) VALUES ('${id}')`)
    const size = Attribute.make(Schema.Int, { default: 2 })
    yield* follow(items({ size, note: optional }), "To convert")
    yield* follow(items({ size, note: Schema.String }), "To require", "'none'")
    yield* follow(items({ size, note: Schema.String, at: Schema.Int }), "Or, unless", "size + 4")
    expect(yield* sql("SELECT size, note, at FROM item")).toEqual([[1, "none", 5]])
  })

  test("adds a required column without a default while there are no rows", function* () {
    yield* auto(items({}))
    yield* auto(items({ size: Schema.Int }))
    expect(yield* structure).toContain("item size integer required")
  })

  test("refuses to drop an identity or to change an on-delete rule", function* () {
    const Box = resource("box")
    const app = (onDelete, identities) =>
      domain(
        Box,
        resource("item", { a: optional }, { identities, belongsTo: { box: { resource: () => Box, onDelete } } })
      )
    yield* auto(app("restrict", { a: ["a"] }))
    yield* auto(app("restrict", { renamed: ["a"] }))
    yield* follow(app("restrict", {}), "To stop enforcing")
    yield* follow(app("cascade", {}), "If the domain is right")
    const lines = (yield* structure).join("\n")
    expect(lines).toContain("ON DELETE CASCADE")
    expect(lines).not.toContain("item_a_key")
  })

  test("changes nothing when rows break a new identity, and quotes none of them", function* () {
    yield* auto(items({ a: optional }))
    yield* sql("INSERT INTO item SELECT gen_random_uuid(), 'private' FROM generate_series(1, 2)")
    const before = yield* structure
    const message = yield* refusal(auto(items({ a: optional, b: optional }, { identities: { a: ["a"] } })))
    expect(message).toContain('could not create unique index "item_a_key"')
    expect(message).not.toContain("private")
    expect(yield* structure).toEqual(before)
  })

  test("leaves alone existing tables that serve the domain", function* () {
    yield* sql(
      "CREATE TYPE mood AS ENUM ('calm', 'busy')",
      "CREATE TABLE teams (id serial CONSTRAINT pk PRIMARY KEY, legacy text)",
      `CREATE TABLE people (id uuid PRIMARY KEY, "Mail" varchar(80), nick varchar(9) CONSTRAINT one UNIQUE,
        mood mood NOT NULL, team_id integer NOT NULL CONSTRAINT fk REFERENCES teams ON DELETE RESTRICT, extra date)`,
      'CREATE UNIQUE INDEX by_mail ON people (lower("Mail" COLLATE "C"))',
      "CREATE INDEX by_team ON people (team_id, extra)",
      "CREATE VIEW nicks AS SELECT id, nick FROM people",
      "INSERT INTO teams DEFAULT VALUES"
    )
    const before = yield* structure
    const Team = resource("team", { id: Attribute.integerPrimaryKey() }, { table: "teams" })
    const person = (mood, more = {}) =>
      resource(
        "person",
        { email: Attribute.email({ column: "Mail" }), nick: optional, mood, teamId: Schema.Int, ...more },
        { table: "people", identities: { email: ["email"], nick: ["nick"] }, belongsTo: { team: () => Team } }
      )
    const Mood = Schema.Literals(["calm", "busy"])
    const Nick = resource("nicks", { nick: optional })
    expect(yield* refusal(auto(domain(Team, person(Mood))))).toContain('columnType: "mood"')
    const misspelt = person(Attribute.make(Mood, { columnType: "mod" }))
    expect(yield* refusal(auto(domain(Team, misspelt)))).toContain("the type mod, which does not exist")

    const mood = Attribute.make(Mood, { columnType: "public.mood" })
    const Person = person(mood)
    const create = Person.actions.create({ email: "a@example.com", mood: "calm", teamId: 1 })
    expect((yield* auto(domain(Team, Person, Nick), create)).mood).toBe("calm")
    expect(yield* structure).toEqual(before)
    yield* auto(domain(Team, person(mood, { age: Schema.NullOr(Schema.Int) }), Nick))
    expect(new Set(yield* structure)).toEqual(new Set([...before, "people age integer"]))
  })

  test("refuses an existing table whose nulls or key the domain cannot work with", function* () {
    yield* sql("CREATE TABLE item (id uuid, a text)", `INSERT INTO item VALUES ('${id}', NULL)`)
    const message = yield* refusal(auto(items({ a: Schema.String })))
    expect(message).toContain("item.a holds null")
    expect(message).toContain('ADD CONSTRAINT "item_pkey" PRIMARY KEY ("id")')
  })

  test("lets an older node and another application start beside a newer one", function* () {
    const older = items({ n: Schema.Int })
    const n = Attribute.make(Schema.BigDecimal)
    const newer = domain(resource("item", { n, b: optional }, { identities: { b: ["b"] } }), resource("box"))
    const other = Domain.make("billing", { resources: [resource("item", { c: optional })] })
    for (const app of [older, newer, other]) yield* auto(app)
    const before = yield* structure
    for (const app of [older, newer, other, older]) yield* auto(app)
    expect(yield* structure).toEqual(before)
    expect(before).toEqual(expect.arrayContaining(["item n numeric required", "item b text", "item c text"]))
  })

  test("warns when it adds a column beside others that it knows nothing of", function* () {
    yield* sql("CREATE TABLE item (id uuid PRIMARY KEY, remark text NOT NULL)")
    const logged = []
    yield* Effect.provide(auto(items({ note: optional })), Logger.layer([Logger.make((l) => logged.push(l.message))]))
    expect(logged.join()).toContain("Added note to the existing table item, which also has remark")
    expect(logged.join()).toContain("item.remark is required and not in the domain")
  })

  test("lets domains that ran together run apart", function* () {
    const both = [items({}), Domain.make("depot", { resources: [resource("box")] })]
    for (const app of [both, ...both]) yield* auto(app)
    expect(yield* refusal(auto(Domain.make("depot", { resources: [resource("crate")] })))).toContain("table box")
  })

  test("stops the start when a table or column is lacking", function* () {
    expect(yield* refusal(start(items({}), undefined))).toContain("needs: table item. Run `rowan migrate run`")
    yield* auto(items({}))
    yield* start(items({}), undefined)
    expect(yield* refusal(start(items({ a: optional }), undefined))).toContain("needs: column item.a.")
  })

  test("refuses a database from a newer release", function* () {
    yield* auto(items({}))
    expect(yield* sql("SELECT version FROM rowan_format")).toEqual([[1]])
    yield* sql("INSERT INTO rowan_format VALUES (99)")
    for (const mode of ["auto", undefined])
      expect(yield* refusal(start(items({}), mode))).toContain("format 99, from a newer release")
  })
})

it.live("starts several nodes at once, whatever the default isolation", () =>
  Effect.gen(function* () {
    const { layer, url } = yield* postgres.create()
    const name = new URL(url).pathname.slice(1)
    yield* Effect.provide(sql(`ALTER DATABASE ${name} SET default_transaction_isolation = 'repeatable read'`), layer)
    const nodes = Array.from({ length: 4 }, () => Effect.provide(auto(Shop), layer))
    yield* Effect.all(nodes, { concurrency: "unbounded" })
    const lines = yield* Effect.provide(structure, layer)
    expect(lines.filter((line) => line.includes("FOREIGN KEY"))).toHaveLength(2)
  })
)

it.live("starts beside a transaction that blocks every lock but a reader's", () =>
  Effect.gen(function* () {
    const { layer, url } = yield* postgres.create()
    yield* Effect.provide(sql(`ALTER DATABASE ${new URL(url).pathname.slice(1)} SET lock_timeout = '5s'`), layer)
    yield* Effect.provide(auto(Shop), layer)
    const hold = Effect.gen(function* () {
      yield* sql('LOCK TABLE "user", "order", rowan_managed, rowan_format IN EXCLUSIVE MODE')
      return yield* Effect.promise(() => Effect.runPromiseExit(Effect.provide(auto(Shop), layer)))
    })
    const exit = yield* Effect.provide(
      Effect.flatMap(SqlClient.SqlClient, (client) => client.withTransaction(hold)),
      layer
    )
    expect(exit._tag).toBe("Success")
  })
)
