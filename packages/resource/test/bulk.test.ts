import { Actor, Attribute, Change, Filter, Hook, Policy, Resource, Validation } from "@rowanjs/resource"
import { Data, Effect, Schema } from "effect"
import { expect } from "vitest"
import { atOnce, blamed, inDomain, outcome, pluck, statements } from "./support/running.ts"

class Declined extends Data.TaggedError("Declined") {}

const trail = []

const Shelf = Resource.make("shelf", {
  attributes: { id: Attribute.uuidPrimaryKey(), keeper: Schema.String },
  actions: (action) => action.defaults(["keeper"])
})

const Book = Resource.make("book", {
  attributes: {
    id: Attribute.integerPrimaryKey(),
    code: Schema.String,
    copies: Attribute.make(Schema.Int, { default: 0 })
  },
  identities: { code: ["code"] },
  belongsTo: { shelf: () => Shelf },
  actions: (action) => ({
    ...action.defaults(["code", "copies", "shelfId"]),
    donate: action.create({ accept: ["code", "shelfId"], arguments: { donor: Schema.String } }),
    restock: action.update({ changes: [Change.increment("copies")] }),
    audit: action.update({
      changes: [Change.increment("copies")],
      hooks: [
        Hook.beforeAction(({ record }) => Effect.andThen(Shelf.actions.create({ keeper: record.code }), Effect.void)),
        Hook.afterAction(({ code }) => (code === "b1" ? new Declined() : undefined)),
        Hook.afterCommit(({ code }) => void trail.push(`commit ${code}`)),
        Hook.afterTransaction((exit, { record }) => void trail.push(`${exit._tag} ${record.code}`))
      ]
    })
  }),
  validations: [Validation.compare("copies", { lessThan: 100 })],
  policies: [Policy.forAll([Policy.allowIf(Policy.matches({ shelf: { keeper: Filter.actor("name") } }))])]
})

const asAda = Actor.as({ name: "ada" })

const inputs = Effect.fnUntraced(function* (count, keeper = "ada") {
  const shelf = yield* Shelf.actions.create({ keeper })
  return Array.from({ length: count }, (_, n) => ({
    code: `${keeper === "ada" ? "b" : keeper}${n}`,
    shelfId: shelf.id
  }))
})

const books = (count, keeper) =>
  Effect.flatMap(inputs(count, keeper), (list) => Effect.map(Actor.system(Book.bulk.create(list)), (r) => r.records))

const failures = ({ errors }) => errors.map(({ error, index }) => [index, error.issues?.[0].path[0] ?? error._tag])

inDomain({ resources: [Shelf, Book] }, ({ test }) => {
  test("writes in batches, policies included", function* () {
    const list = yield* inputs(250)
    const verbs = (effect) => Effect.map(statements(asAda(effect)), (sent) => sent.map((text) => text[0]).join(""))
    const options = { batchSize: 100 }
    expect(yield* verbs(Book.bulk.create(list, options))).toBe("SISISI")
    const all = yield* asAda(Book.actions.read())
    expect(all.map(({ code }) => code)).toEqual(list.map(({ code }) => code))
    expect(yield* verbs(Book.bulk.restock(all, {}, options))).toBe("SSSUSSUSSU")
    expect(yield* asAda(Book.aggregate("sum", "copies"))).toBe(250)
    expect(yield* verbs(Book.bulk.destroy({ filter: {} }, {}, options))).toBe("SSSDSSDSSD")
    expect(yield* verbs(Book.bulk.donate(list.map((input) => ({ ...input, donor: input.code }))))).toBe("SI")
  })

  test("reports each row that cannot be created, and keeps the others in order", function* () {
    const list = yield* inputs(8)
    const [foreign] = yield* inputs(1, "bob")
    list[1].copies = "many"
    list[2].copies = 100
    list[4].code = "b0"
    list[5] = foreign
    list[6] = null
    const result = yield* asAda(Book.bulk.create(list))
    expect(failures(result)).toEqual([
      [1, "copies"],
      [2, "copies"],
      [4, "code"],
      [5, "Forbidden"],
      [6, "Invalid"]
    ])
    expect(result.records.map(({ code }) => code)).toEqual(["b0", "b3", "b7"])
    expect(yield* Actor.system(Book.actions.read())).toEqual(result.records)
  })

  test("finds the one row that the database refuses in few statements", function* () {
    const list = yield* inputs(256)
    list[100].shelfId = crypto.randomUUID()
    const checked = Effect.map(Book.bulk.create(list), (result) => expect(failures(result)).toEqual([[100, "shelfId"]]))
    expect(yield* statements(Actor.system(checked))).toHaveLength(17)
    expect(yield* Actor.system(Book.count())).toBe(255)
  })

  test("reports missing, malformed and forbidden targets with their ids", function* () {
    const [mine] = yield* books(1)
    const [theirs] = yield* books(1, "bob")
    const result = yield* asAda(Book.bulk.restock([999, theirs, mine.id, "x"]))
    expect(result.errors.map(({ error, id }) => [id, error._tag])).toEqual([
      [999, "NotFound"],
      [theirs.id, "Forbidden"],
      ["x", "NotFound"]
    ])
    expect(yield* pluck(Actor.system(Book.actions.read()), "copies")).toEqual([1, 0])
  })

  test("acts on a target as often as it is listed", function* () {
    const [book] = yield* books(1)
    expect((yield* asAda(Book.bulk.restock([book, book]))).records.map(({ copies }) => copies)).toEqual([1, 2])
    expect(failures(yield* asAda(Book.bulk.destroy([book, book])))).toEqual([[1, "NotFound"]])
  })

  test("takes by filter only the rows that the actor may read", function* () {
    yield* Effect.all([books(2), books(2, "bob")])
    const result = yield* asAda(Book.bulk.destroy({ filter: { code: { endsWith: "1" } } }))
    expect(result).toMatchObject({ records: [{ code: "b1" }], errors: [] })
    expect(yield* Actor.system(Book.count())).toBe(3)
  })

  test("fails whole when the refusal depends on no row", function* () {
    const list = yield* inputs(2)
    expect(yield* outcome(Book.bulk.create(list))).toBe("Forbidden")
    expect(yield* outcome(Book.bulk.donate(list.map((input) => ({ ...input, donor: "x" }))))).toBe("Forbidden")
    expect(yield* outcome(Book.bulk.restock({ filter: {} }))).toBe("Forbidden")
  })

  test("refuses a malformed call, and does nothing for an empty one", function* () {
    expect(yield* blamed(asAda(Book.bulk.create([], { batchSize: 0 })))).toEqual(["batchSize"])
    expect(yield* blamed(asAda(Book.bulk.update([1], { copies: "x" })))).toEqual(["copies"])
    for (const targets of [{}, { filter: undefined }, { filter: { code: undefined } }, { code: "b1" }, undefined]) {
      expect(yield* outcome(asAda(Book.bulk.destroy(targets)))).toBe("Invalid")
    }
    expect(yield* asAda(Book.bulk.create([]))).toEqual({ records: [], errors: [] })
  })

  test("runs hooks once for each row, and undoes only the failed row's writes", function* () {
    const result = yield* asAda(Book.bulk.audit(yield* books(3)))
    expect(failures(result)).toEqual([[1, "Declined"]])
    expect(trail.splice(0)).toEqual(["commit b0", "commit b2", "Success b0", "Failure b1", "Success b2"])
    expect(yield* pluck(Shelf.actions.read(), "keeper")).toEqual(["ada", "b0", "b2"])
    expect(yield* pluck(asAda(Book.actions.read()), "copies")).toEqual([1, 0, 1])
  })

  test("is undone with the user's transaction", function* (sql) {
    yield* Effect.ignore(sql.withTransaction(Effect.andThen(books(3), new Declined())))
    expect(yield* Actor.system(Book.count())).toBe(0)
  })

  test("fails whole when no row is to blame", function* (sql) {
    const list = yield* inputs(4)
    const broken = Effect.andThen(sql`ALTER TABLE book DROP COLUMN copies`, Actor.system(Book.bulk.create(list)))
    expect(yield* outcome(sql.withTransaction(broken))).toBe("SqlError")
  })

  test("neither deadlocks nor loses a write when calls meet in opposite orders", function* () {
    const all = yield* books(20)
    yield* asAda(atOnce(4, (n) => Book.bulk.restock(n % 2 === 0 ? all : all.toReversed(), {}, { batchSize: 2 })))
    expect(yield* pluck(asAda(Book.actions.read()), "copies")).toEqual(Array(20).fill(4))
  })
})
