import { Attribute, Change, Domain, Extension, Resource, Write } from "@rowanjs/resource"
import { Effect, Schema } from "effect"
import { expect, it } from "vitest"
import { atOnce, inDomain, outcome, pluck, statements } from "./support/running.ts"

const Entry = Resource.make("entry", {
  attributes: { id: Attribute.integerPrimaryKey(), n: Schema.Int, owner: Schema.String },
  identities: { once: ["owner", "n"] },
  actions: (action) => action.defaults(["n", "owner"])
})

const Owner = Resource.make("owner", {
  attributes: { id: Attribute.uuidPrimaryKey(), name: Schema.String },
  actions: (action) => action.defaults(["name"])
})

const record = (writes) => [
  Write.create(
    Entry,
    "create",
    writes.map(({ loaded }) => ({ n: loaded.n, owner: loaded.owner.name }))
  )
]

const journal = Extension.make({
  name: "journal",
  transformers: [
    {
      name: "journal",
      transform: (draft) => {
        const step = { phase: "beside", name: "journal", load: ["owner"], run: record }
        draft.addStep("quick", { ...step, repeatable: true })
        draft.addStep("locking", step)
      }
    }
  ]
})

const Tally = Resource.make("tally", {
  extensions: [journal],
  attributes: { id: Attribute.uuidPrimaryKey(), n: Attribute.make(Schema.Int, { default: 0 }) },
  belongsTo: { owner: () => Owner },
  actions: (action) => ({
    create: action.create({ accept: ["ownerId"] }),
    quick: action.update({ accept: ["ownerId"], changes: [Change.increment("n")] }),
    locking: action.update({ accept: ["ownerId"], changes: [Change.increment("n")] })
  })
})

const tallyOf = (name) =>
  Effect.flatMap(Owner.actions.create({ name }), ({ id }) => Tally.actions.create({ ownerId: id }))

inDomain({ resources: [Entry, Owner, Tally] }, ({ test }) => {
  test("sends an extension's rows in the action's own statement", function* () {
    expect(yield* statements(Tally.actions.quick(yield* tallyOf("ada")))).toHaveLength(2)
    expect(yield* Entry.actions.read()).toMatchObject([{ n: 1, owner: "ada" }])
  })

  test("writes nothing beside an attempt that loses a race", function* () {
    const tally = yield* tallyOf("ada")
    yield* atOnce(20, (n) => Tally.actions[n % 4 === 0 ? "locking" : "quick"](tally))
    expect(yield* pluck(Entry.actions.read(), "n")).toEqual(Array.from({ length: 20 }, (_, n) => n + 1))
  })

  for (const action of ["quick", "locking"]) {
    test(`loads from the record as written (${action})`, function* () {
      const bob = yield* Owner.actions.create({ name: "bob" })
      yield* Tally.actions[action](yield* tallyOf("ada"), { ownerId: bob.id })
      expect(yield* pluck(Entry.actions.read(), "owner")).toEqual(["bob"])
    })

    test(`keeps a row and what is written beside it together, also in bulk (${action})`, function* () {
      const tallies = yield* Effect.forEach(["ada", "bob", "eve"], tallyOf)
      yield* Entry.actions.create({ owner: "bob", n: 1 })
      expect(yield* outcome(Tally.actions[action](tallies[1]))).toBe("SqlError")
      expect((yield* Tally.bulk[action](tallies)).errors).toMatchObject([{ index: 1 }])
      expect(yield* pluck(Resource.untyped(Tally).read(), "n")).toEqual([1, 0, 1])
      expect(yield* pluck(Entry.actions.read(), "owner")).toEqual(["bob", "ada", "eve"])
    })
  }
})

const seen = []

const lookingUp = (lookUp) => {
  const run = (writes) => (
    seen.push(...writes.map(({ found, loaded }) => [new Set(found.map(({ n }) => n)), Object.keys(loaded)])),
    []
  )
  const step = { phase: "beside", name: "look", repeatable: true, lookUp, run }
  const transform = (draft) => ["create", "update"].forEach((action) => draft.addStep(action, step))
  return Resource.make("note", {
    extensions: [Extension.make({ name: "look", transformers: [{ name: "look", transform }] })],
    attributes: { id: Attribute.uuidPrimaryKey(), author: Schema.Int },
    actions: (action) => action.defaults(["author"])
  })
}

const Note = lookingUp({ resource: "entry", from: "author", to: "owner" })

inDomain({ resources: [Entry, Note] }, ({ test }) => {
  test("looks rows up by the text of a key, with the action's own read unless the key changes", function* () {
    seen.length = 0
    yield* Entry.bulk.create([
      { n: 1, owner: "7" },
      { n: 2, owner: "7" },
      { n: 3, owner: "8" }
    ])
    const note = yield* Note.actions.create({ author: 9 })
    yield* Note.actions.update(note, { author: 7 })
    expect(yield* statements(Note.actions.update(note))).toHaveLength(2)
    expect(seen.map(([found]) => found)).toEqual([new Set(), new Set([1, 2]), new Set([1, 2])])
    for (const [, keys] of seen) expect(keys.toSorted()).toEqual(["author", "id"])
  })
})

it.each([
  [{ resource: "entyr", from: "author", to: "owner" }, 'no resource "entyr". Did you mean "entry"?'],
  [{ resource: "entry", from: "id", to: "n" }, '"id" cannot be compared with "n".']
])("refuses a wrong look-up at load", (lookUp, message) => {
  expect(() => Domain.make("notes", { resources: [Entry, lookingUp(lookUp)] })).toThrow(message)
})
