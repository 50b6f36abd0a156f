import { describe, expect, it } from "@effect/vitest"
import { Effect, Schema } from "effect"
import * as fs from "node:fs"
import { join } from "node:path"
import { Attribute, Migrations } from "@rowanjs/resource"
import { onBothDrivers, postgres } from "#testing"
import { domain, folder, refusal, resource, sql, start, structure } from "./support/schemas.ts"
import { Shop } from "./support/shop.ts"

const items = (attributes, rest?) => domain(resource("item", attributes, rest))
const optional = Schema.NullOr(Schema.String)
const write = (directory, files) => {
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(directory, name), text)
}
const contents = (directory) =>
  Object.fromEntries(fs.readdirSync(directory).map((name) => [name, fs.readFileSync(join(directory, name), "utf8")]))
const states = (directory) =>
  Effect.map(Migrations.status({ directory }), (all) => all.map(({ name, state }) => `${name} ${state}`))

describe("generate", () => {
  const test = (name, body) => it.live(name, () => Effect.flatMap(folder, Effect.fnUntraced(body)))

  test("writes numbered files, and nothing without a change", function* (parent) {
    const directory = join(parent, "db", "migrations")
    const first = yield* Migrations.generate(items({}), { directory })
    expect(yield* Migrations.generate(items({}), { directory })).toEqual({ _tag: "Unchanged" })
    const second = yield* Migrations.generate(items({ note: optional }), { directory })
    expect(second.sql).toMatch(/^--.*\n\nALTER TABLE "item" ADD COLUMN "note" text;\n$/)
    yield* Migrations.generate(items({ note: optional, b: optional }), { directory, name: "../Add B!" })
    expect(contents(directory)).toEqual({
      "0001_initial.sql": first.sql,
      "0002_add_item_note.sql": second.sql,
      "0003_add_b.sql": expect.stringContaining('"b" text'),
      "snapshot.json": expect.stringContaining('"format": 1')
    })
  })

  test("only reports in check mode", function* (directory) {
    const check = (app) => Migrations.generate(app, { directory, check: true })
    expect(yield* refusal(check(items({})))).toContain('CREATE TABLE "item"')
    expect(contents(directory)).toEqual({})
    yield* Migrations.generate(items({}), { directory })
    expect(yield* check(items({}))).toEqual({ _tag: "Unchanged" })
  })

  test("lists every open question, and refuses an answer to none", function* (directory) {
    yield* Migrations.generate(domain(resource("item", { a: optional, n: Schema.Number }), resource("box")), {
      directory
    })
    const before = contents(directory)
    const next = items({ b: Schema.String, n: Schema.Int })
    const message = yield* refusal(Migrations.generate(next, { directory, drop: ["item.aa"], rename: ["box=item"] }))
    for (const words of [
      "--rename item.a=b",
      "--drop item.a ",
      "--keep box",
      "--change item.b=EXPRESSION",
      "--change item.n "
    ])
      expect(message).toContain(words)
    expect(message).toContain('--drop item.aa matches no such change. Did you mean "item.a"?')
    expect(message).toContain("--rename box=item matches no such change")
    expect(contents(directory)).toEqual(before)
  })

  test("acknowledges a hand-written migration", function* (directory) {
    yield* Migrations.generate(items({ a: optional }), { directory })
    const acknowledge = Migrations.generate(items({ b: optional }), { directory, acknowledge: true })
    expect(yield* refusal(acknowledge)).toContain("0002_my_change.sql first")
    write(directory, { "0002_rename.sql": "ALTER TABLE item RENAME a TO b" })
    expect(yield* acknowledge).toEqual({ _tag: "Acknowledged", files: ["0002_rename.sql"] })
    expect(yield* Migrations.generate(items({ b: optional }), { directory })).toEqual({ _tag: "Unchanged" })
  })

  test("notices a snapshot that is out of step, damaged or too new", function* (directory) {
    const generate = Migrations.generate(items({ a: optional }), { directory })
    yield* Migrations.generate(items({}), { directory })
    const early = contents(directory)["snapshot.json"]
    const { path } = yield* generate
    fs.renameSync(path, path.replace("0002", "0007"))
    expect(yield* generate).toEqual({ _tag: "Unchanged" })
    for (const [text, words] of [
      [early, "does not include 0007_add_item_a.sql"],
      [early.replace("0001_initial", "0001_other"), "0001_other.sql, which is gone"],
      [`<<<<<<< HEAD\n${early}`, "merge conflict"],
      [early.slice(0, 40), "is not a snapshot"],
      ['{ "format": 1, "migrations": [] }', "tables"],
      ['{ "format": 2, "unknown": true }', "format 2, from a newer release"]
    ]) {
      write(directory, { "snapshot.json": text })
      expect(yield* refusal(generate)).toContain(words)
    }
    fs.rmSync(join(directory, "snapshot.json"))
    expect(yield* refusal(generate)).toContain("snapshot.json is missing")
  })
})

onBothDrivers((database) => {
  const test = (name, body) =>
    it.live(name, () => Effect.provide(Effect.flatMap(folder, Effect.fnUntraced(body)), database.layer))

  test("carries rows through renames, fills and conversions", function* (directory) {
    const first = items({ full: Schema.String, size: Schema.String, note: optional, old: Schema.Int, a: optional })
    yield* Migrations.generate(first, { directory })
    expect(yield* states(directory)).toEqual(["0001_initial.sql pending"])
    yield* start(first, { directory })
    yield* sql("INSERT INTO item VALUES (gen_random_uuid(), 'Ada King', '12', NULL, 7, 'x')")

    const Thing = resource("thing", { given: Schema.String, size: Schema.Int, note: Schema.String, b: optional })
    expect(yield* refusal(start(domain(Thing), { directory }))).toMatch(/table thing.*rowan migrate generate/)
    yield* Migrations.generate(domain(Thing), {
      directory,
      rename: ["item=thing", "item.a=b"],
      drop: ["thing.full"],
      keep: ["thing.old"],
      change: [`thing.given=split_part("full", ' ', 1)`, "thing.size", "thing.note='a=b'"]
    })
    yield* start(domain(Thing), { directory }, Thing.actions.create({ given: "Bo", size: 1, note: "n" }))
    expect(yield* sql("SELECT given, size, note, b, old FROM thing ORDER BY 1")).toEqual([
      ["Ada", 12, "a=b", "x", 7],
      ["Bo", 1, "n", null, null]
    ])
    expect(yield* Migrations.run({ directory })).toEqual([])
    expect(yield* sql("SELECT version FROM rowan_format")).toEqual([[1]])
  })

  test("fails a narrowing rather than cut or round a value", function* (directory) {
    yield* Migrations.generate(items({ a: Schema.String, n: Schema.Number }), { directory })
    yield* Migrations.run({ directory })
    yield* sql("INSERT INTO item VALUES (gen_random_uuid(), 'long', 1.5)")
    const next = items({ a: Attribute.make(Schema.String, { columnType: "varchar(2)" }), n: Schema.Int })
    yield* Migrations.generate(next, { directory, change: ["item.a", "item.n"] })
    expect(yield* refusal(Migrations.run({ directory }))).toContain("too long")
    yield* sql("UPDATE item SET a = 'ok'")
    expect(yield* refusal(Migrations.run({ directory }))).toContain("invalid input syntax for type integer")
  })

  test("runs scripts as people write and save them", function* (directory) {
    const script = `-- it's; a comment
      CREATE TABLE log ("a;b" text); /* outer /* inner; */ it's still; a comment */
      CREATE FUNCTION f() RETURNS text LANGUAGE plpgsql AS $é$ BEGIN RETURN $$x;\ny$$; END $é$;
      CREATE FUNCTION g() RETURNS text BEGIN ATOMIC SELECT 1; SELECT CASE WHEN true THEN 'é;' END; END;
      CREATE RULE r AS ON DELETE TO log DO INSTEAD (SELECT 1; NOTIFY a);
      INSERT INTO log VALUES (f()), (g()), (E'\\';--'), ('$1 ?');; -- the end`
    write(directory, {
      "1_windows.sql": `\uFEFF${script.replaceAll("\n", "\r\n")}`,
      "2_empty.sql": "-- nothing\n",
      "10-powershell.SQL": Buffer.from("\uFEFFINSERT INTO log VALUES ('ü')", "utf16le"),
      "20300101120000_dump.sql": "SELECT set_config('search_path', '', false); SET lock_timeout = 7",
      "README.md": "Not a migration",
      "._1_windows.sql": "\0"
    })
    expect(yield* Migrations.run({ directory })).toHaveLength(4)
    expect((yield* sql("SELECT * FROM log")).flat()).toEqual(["x;\ny", "é;", "';--", "$1 ?", "ü"])
    expect(yield* sql("SHOW lock_timeout")).toEqual([["0"]])
    write(directory, { "1_windows.sql": `-- Reworded\n${script}`, "2_empty.sql": "SELECT 1" })
    expect((yield* states(directory)).slice(0, 2)).toEqual(["1_windows.sql applied", "2_empty.sql edited"])
  })

  test("names the file that fails, and keeps none of it", function* (directory) {
    write(directory, { "1_a.sql": "CREATE TABLE a ()", "2_b.sql": "CREATE TABLE b (); SELECT nope", "3_c.sql": "" })
    expect(yield* refusal(Migrations.run({ directory }))).toMatch(
      /2_b.sql failed.*"nope" does not exist\n +SELECT nope/
    )
    expect(yield* states(directory)).toEqual(["1_a.sql applied", "2_b.sql pending", "3_c.sql pending"])
    write(directory, { "2_b.sql": "CREATE TABLE b (); COMMIT; SELECT nope" })
    expect(yield* refusal(Migrations.run({ directory }))).toContain("2_b.sql has the statement COMMIT")
    write(directory, { "2_b.sql": "CREATE TABLE b ()" })
    expect(yield* Migrations.run({ directory })).toEqual(["2_b.sql", "3_c.sql"])
  })

  test("reports files that would be skipped or misread", function* (directory) {
    write(directory, { "1_a.sql": "SELECT 1", "3_c.sql": "SELECT 3" })
    yield* Migrations.run({ directory })
    for (const [name, text, words] of [
      ["2_b.sql", "SELECT 2", "has not run, but 3_c.sql already has"],
      ["03_d.sql", "SELECT 4", "03_d.sql and 3_c.sql"],
      ["fix.sql", "SELECT 4", "fix.sql has no number"],
      ["4_latin.sql", Buffer.from("SELECT 'é'", "latin1"), "4_latin.sql is not UTF-8"],
      ["4_open.sql", "SELECT 1; /* SELECT 2;", "unterminated"]
    ]) {
      write(directory, { [name]: text })
      expect(yield* refusal(Migrations.run({ directory }))).toContain(words)
      fs.rmSync(join(directory, name))
    }
    fs.rmSync(join(directory, "3_c.sql"))
    expect(yield* Migrations.run({ directory })).toEqual([])
    write(directory, { "3_other.sql": "SELECT 'other'" })
    expect(yield* states(directory)).toEqual(["1_a.sql applied", "3_c.sql missing", "3_other.sql outOfOrder"])
    expect(yield* refusal(Migrations.run({ directory: join(directory, "typo") }))).toContain("no such directory")
    yield* sql("INSERT INTO rowan_format VALUES (99)")
    expect(yield* refusal(Migrations.run({ directory }))).toContain("newer release")
  })

  test("takes over a database that auto built", function* (directory) {
    yield* Migrations.generate(items({ a: optional }), { directory })
    yield* start(items({}), "auto")
    expect(yield* refusal(Migrations.baseline({ directory }))).toContain('ADD COLUMN "a" text')
    yield* start(items({ a: optional }), "auto")
    expect(yield* refusal(Migrations.run({ directory }))).toContain("rowan migrate baseline")
    expect(yield* Migrations.baseline({ directory })).toEqual(["0001_initial.sql"])
    expect(yield* refusal(Migrations.baseline({ directory }))).toContain("needs no baseline")
    yield* Migrations.generate(items({ a: optional, b: optional }), { directory })
    expect(yield* Migrations.run({ directory })).toEqual(["0002_add_item_b.sql"])
  })

  it.live("works through a client that transforms names", () =>
    Effect.gen(function* () {
      const shout = (name) => name.toUpperCase()
      const snake = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
      const { layer } = yield* database.create({ transformQueryNames: snake, transformResultNames: shout })
      const directory = yield* folder
      yield* Migrations.generate(Shop, { directory })
      yield* Effect.provide(Effect.andThen(start(Shop, { directory }), start(Shop, "auto")), layer)
      expect(yield* Effect.provide(states(directory), layer)).toEqual(["0001_initial.sql applied"])
    })
  )

  test("opens and continues a directory of format 1", function* (directory) {
    fs.cpSync(new URL("fixtures/migrations-format-1", import.meta.url), directory, { recursive: true })
    const User = resource("user", { email: Attribute.email() }, { identities: { email: ["email"] } })
    const attributes = { id: Attribute.integerPrimaryKey(), total: Attribute.make(Schema.Int, { default: 0 }) }
    const belongsTo = { user: { resource: () => User, onDelete: "cascade" } }
    const app = domain(User, resource("order", { ...attributes, note: optional }, { belongsTo }))
    const { sql: text } = yield* Migrations.generate(app, { directory })
    expect(text.match(/^(ALTER|CREATE|DROP) .*"(user|order)".*/gm)).toEqual([
      'ALTER TABLE "order" ADD COLUMN "note" text;'
    ])
    yield* start(app, { directory })
    expect(yield* structure).toContain("order total integer required 0")
  })
})

it.live("applies each file once when several nodes run at once", () =>
  Effect.gen(function* () {
    const { layer } = yield* postgres.create()
    const directory = yield* folder
    write(directory, {
      "1_a.sql": "CREATE TABLE a (n int); SELECT pg_sleep(0.1)",
      "2_b.sql": "INSERT INTO a VALUES (1)"
    })
    const node = Effect.provide(Effect.zip(Migrations.run({ directory }), sql("SELECT n FROM a")), layer)
    const results = yield* Effect.all([node, node, node, node], { concurrency: "unbounded" })
    expect(
      results
        .flatMap(([applied]) => applied)
        .map(String)
        .toSorted()
    ).toEqual(["1_a.sql", "2_b.sql"])
    for (const [, rows] of results) expect(rows).toEqual([[1]])
  })
)
