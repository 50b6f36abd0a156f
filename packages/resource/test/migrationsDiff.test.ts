import { describe, expect, it } from "@effect/vitest"
import { Effect, Result, Schema } from "effect"
import * as fc from "fast-check"
import { Attribute, Domain } from "@rowanjs/resource"
import { onBothDrivers, postgres } from "#testing"
import { readCatalog } from "../src/internal/migrate/catalog.ts"
import { diff } from "../src/internal/migrate/diff.ts"
import { reconcile } from "../src/internal/migrate/reconcile.ts"
import { widens } from "../src/internal/migrate/sqlTypes.ts"
import { migrateOnStart } from "../src/internal/migrate/start.ts"
import { isAdditive, printSteps } from "../src/internal/migrate/steps.ts"
import { tablesOf } from "../src/internal/migrate/tables.ts"
import { splitScript } from "../src/internal/splitScript.ts"
import { domain, resource, sql, structure } from "./support/schemas.ts"

const tables = (...resources) => Result.getOrThrow(tablesOf(Domain.info(domain(...resources))))
const problem = (...resources) => tablesOf(Domain.info(domain(...resources))).failure.message
const optional = Schema.NullOr(Schema.String)

describe("a domain's tables", () => {
  it("have no index that another covers, and one for each foreign key", () => {
    const Box = resource("box")
    const Item = resource(
      "item",
      { a: optional, b: optional },
      {
        belongsTo: { box: () => Box, lid: () => Box },
        identities: { place: ["boxId", "a"], again: ["boxId", "a"], id: ["id"] },
        indexes: { a: ["a"], ab: ["a", "b"], place: ["boxId", "a"], second: ["b", "lidId"] }
      }
    )
    const names = tables(Box, Item)[1].indexes.map(({ name }) => name)
    expect(names).toEqual(["item_place_key", "item_ab_idx", "item_second_idx", "item_lid_id_idx"])
  })

  it("give indexes names that nothing else has, within 63 bytes", () => {
    const all = tables(
      resource("a", { x: optional }, { indexes: { bC: ["x"] } }),
      resource("aB", { x: optional }, { indexes: { c: ["x"] } }),
      resource("aPkey"),
      resource("long", {}, { table: "é".repeat(31) })
    )
    const names = all.flatMap((table) => [table, table.primaryKey, ...table.indexes].map(({ name }) => name))
    expect(new Set(names).size).toBe(10)
    expect(names.filter((name) => Buffer.byteLength(name) > 63)).toEqual([])
  })

  const on = (name, attributes, rest?) => resource(name, attributes, { table: "shared", ...rest })

  it("merge resources that share one", () => {
    const role = (value) => Attribute.make(Schema.String, { default: value })
    const [table, ...others] = tables(
      on("a", { role: role("a"), x: optional }),
      on("b", { role: role("b"), y: role("y") })
    )
    expect(others).toEqual([])
    expect(table.columns.map((column) => [column.name, column.default])).toEqual([
      ["id", null],
      ["role", null],
      ["x", null],
      ["y", "'y'"]
    ])
  })

  it("refuse resources that contradict each other", () => {
    expect(problem(on("a", { x: optional }), on("b", { x: Schema.Int }))).toContain(
      'column "x" is a nullable text in "a" and a required integer in "b"'
    )
    expect(problem(on("a", { x: Schema.Int }), on("b", {}))).toContain('"b" creates rows without it')
    expect(problem(on("a", {}), on("b", { id: Attribute.uuidPrimaryKey({ column: "key" }) }))).toContain("primary key")
    const Box = resource("box")
    const linked = (name, onDelete) => on(name, {}, { belongsTo: { box: { resource: () => Box, onDelete } } })
    expect(problem(Box, linked("a", "cascade"), linked("b", "restrict"))).toContain("foreign key of both a.box")
    expect(problem(resource("rowanFormat"))).toContain("Rowan keeps this name")
  })
})

it("takes only lossless type changes for widenings", () => {
  const safe = [
    "int>bigint",
    "int>float8",
    "bigint>numeric",
    "varchar(3)>text",
    "uuid>text",
    "numeric(5,2)>numeric(7,3)"
  ]
  const lossy = ["bigint>int", "bigint>float8", "text>varchar(9)", "numeric(5,2)>numeric(5,3)", "int>int[]", "int>text"]
  expect([...safe, ...lossy].filter((pair) => widens(...pair.split(">")))).toEqual(safe)
})

const tableNames = ["order", "a", "a_b", 'We"ird']
const columnNames = ["b_c", "c", "select", "X y"]
const kinds = [
  [Schema.String, "it's;\n"],
  [Schema.String, "a", { caseInsensitive: true }],
  [Schema.String, "b", { columnType: "varchar(9)" }],
  [Schema.Int, -1],
  [Schema.Int, 2, { columnType: "bigint" }],
  [Schema.Int, undefined, { generated: true }],
  [Schema.Number, 0.5],
  [Schema.Boolean, true],
  [Schema.Date, new Date(0)],
  [Schema.Array(Schema.String), ["a"]],
  [Schema.Struct({ a: Schema.Int }), { a: 1 }]
]
const someOf = (keys, value) =>
  fc.dictionary(fc.constantFrom(...keys), value, { maxKeys: keys.length + 2, noNullPrototype: true })
const lists = someOf(["c", "bC"], fc.shuffledSubarray([...columnNames, "upId"], { minLength: 1, maxLength: 2 }))
const plans = someOf(
  tableNames,
  fc.record({
    key: fc.record({ column: fc.constantFrom("id", "id", "key"), integer: fc.boolean() }),
    columns: someOf(columnNames, fc.tuple(fc.constantFrom(...kinds), fc.boolean(), fc.boolean())),
    identities: lists,
    indexes: lists,
    parents: someOf(
      ["up", "side"],
      fc.tuple(fc.constantFrom(...tableNames), fc.constantFrom("restrict", "cascade", "setNull"))
    )
  })
)

const build = (plan) => {
  const made = {}
  for (const [table, { columns, identities, indexes, key, parents }] of Object.entries(plan)) {
    const attributes = {
      id: (key.integer ? Attribute.integerPrimaryKey : Attribute.uuidPrimaryKey)({ column: key.column })
    }
    for (const [column, [[schema, value, options], nullable, hasDefault]] of Object.entries(columns))
      attributes[column] = Attribute.make(schema, {
        ...options,
        column,
        nullable,
        ...(hasDefault && { default: value })
      })
    const belongsTo = {}
    for (const [name, [parent, onDelete]] of Object.entries(parents)) {
      if (plan[parent] === undefined) continue
      belongsTo[name] = { resource: () => made[parent], onDelete, optional: true }
      attributes[`${name}Id`] = plan[parent].key.integer
        ? Schema.NullOr(Schema.Int)
        : Attribute.uuid({ nullable: true })
    }
    const usable = (keys) =>
      Object.fromEntries(
        Object.entries(keys).filter(([, list]) =>
          list.every((a) => a in attributes && attributes[a].schema?.ast._tag !== "Objects")
        )
      )
    const rest = {
      table,
      belongsTo,
      identities: usable(identities),
      indexes: usable(indexes),
      actions: (a) => ({ read: a.read() })
    }
    made[table] = resource(`r${tableNames.indexOf(table)}`, attributes, rest)
  }
  return Domain.info(domain(resource("fixed"), ...Object.values(made)))
}

/** Answers the first question as the error offers, by a rename where `renames` says so, until none is left. */
const settle = (from, to, renames) => {
  const decisions = { rename: [], drop: [], change: [] }
  for (let round = 0; round < 100; round++) {
    const result = diff(from, to, decisions)
    if (Result.isSuccess(result)) return result.success
    const offers = Array.from(result.failure.message.matchAll(/^ {4}--(\w+) (.*?) {2}\(/gm), ([, verb, word]) => ({
      verb,
      word: word.startsWith('"') ? JSON.parse(word) : word
    }))
    const rename =
      offers.find(({ verb, word }) => verb === "rename" && !word.includes(".")) ??
      offers.find(({ verb }) => verb === "rename")
    const { verb, word } =
      (renames && rename) || offers.find((offer) => offer.verb !== "keep" && !offer.word.includes("="))
    decisions[verb].push(word)
  }
  throw new Error("The questions never end")
}

const reset = Effect.suspend(() => sql("DROP SCHEMA public CASCADE", "CREATE SCHEMA public"))

onBothDrivers((database) => {
  it.live("a database migrated from a to b equals one created at b", () =>
    Effect.gen(function* () {
      const run = Effect.runPromiseWith(yield* Effect.context())
      const apply = (steps) => sql(...splitScript(printSteps(steps).join("\n")))
      const property = fc.asyncProperty(plans, plans, fc.boolean(), (first, second, renames) =>
        Effect.gen(function* () {
          const [a, b] = [first, second].map((plan) => Result.getOrThrow(tablesOf(build(plan))))
          const creation = Result.getOrThrow(diff([], b))
          expect(creation.every(isAdditive)).toBe(true)
          expect(diff(b, b)).toEqual(Result.succeed([]))
          yield* reset
          yield* apply(creation)
          const created = yield* structure
          yield* reset
          yield* apply(Result.getOrThrow(diff([], a)))
          yield* apply(settle(a, b, renames))
          expect(yield* structure).toEqual(created)
          const live = reconcile(b, yield* readCatalog(b), { known: [], seen: false })
          expect([live.steps, live.refusals]).toEqual([[], []])
        }).pipe(run)
      )
      const numRuns = database.driver === "postgres" ? 30 : 10
      yield* Effect.promise(() => fc.assert(property, { seed: 3, numRuns, endOnFailure: true }))
    }).pipe(Effect.provide(database.layer))
  )
})

it.live("auto starts on any other domain's tables once its advice is taken", () =>
  Effect.gen(function* () {
    const run = Effect.runPromiseWith(yield* Effect.context())
    const property = fc.asyncProperty(plans, plans, fc.nat(2), (first, second, pick) =>
      Effect.gen(function* () {
        const b = build(second)
        yield* reset
        yield* migrateOnStart(b, "auto")
        const created = yield* structure
        yield* reset
        yield* migrateOnStart(build(first), "auto")
        for (let round = 0; ; round++) {
          const result = yield* Effect.result(migrateOnStart(b, "auto"))
          if (Result.isSuccess(result)) break
          const { message } = result.failure
          const problem = /^ {2}\S.*\n((?: {4}.*\n)+)/m.exec(message)
          expect(problem !== null && round < 50, message).toBe(true)
          const choices = problem[1].split(/^ {4}\S.*\n/m).slice(1)
          yield* sql(...splitScript(choices[pick % choices.length].replace("<value>", "NULL")))
        }
        const needed = created.filter((line) => line.includes("FOREIGN KEY")).map((line) => line.split("FOREIGN")[1])
        const migrated = yield* structure
        for (const key of needed) expect(migrated.join("\n")).toContain(key)
        yield* migrateOnStart(b, undefined)
        yield* migrateOnStart(b, "auto")
        expect(yield* structure).toEqual(migrated)
      }).pipe(run)
    )
    yield* Effect.promise(() => fc.assert(property, { seed: 5, numRuns: 40, endOnFailure: true }))
  }).pipe(Effect.provide(postgres.layer))
)
