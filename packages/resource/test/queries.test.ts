import { Actor, Attribute, Filter, Resource } from "@rowanjs/resource"
import { Effect, Schema, Stream } from "effect"
import * as fc from "fast-check"
import { expect } from "vitest"
import { blamed, inDomain, issues, pluck, statements } from "./support/running.ts"

const Song = Resource.make("song", {
  attributes: {
    id: Attribute.integerPrimaryKey(),
    title: Attribute.make(Schema.String, { default: "" }),
    plays: Schema.NullOr(Schema.Int),
    at: Schema.NullOr(Schema.Date),
    by: Attribute.email({ nullable: true }),
    live: Attribute.make(Schema.Boolean, { default: false }),
    genre: Attribute.make(Schema.Literals(["folk", "jazz"]), { default: "folk" }),
    tags: Attribute.make(Schema.Array(Schema.String), { default: [] })
  },
  actions: (action) => ({
    ...action.defaults(["title", "plays", "at", "by", "live", "genre", "tags"]),
    mine: action.read({ filter: { by: Filter.actor("email") } }),
    popular: action.read({
      arguments: { min: Attribute.make(Schema.Int, { default: 2 }) },
      filter: { plays: { greaterThanOrEqual: Filter.arg("min") } },
      sort: { plays: "desc" }
    })
  })
})

const songs = Song.bulk.create([
  { title: "100%", plays: 1, by: "ada@example.com", tags: ["x", "y"] },
  { title: "a_b", plays: 2, at: new Date("2020-01-01"), genre: "jazz", tags: ["y"] },
  { title: "axb", plays: 3, at: new Date("2021-01-01") },
  { title: `it's "\\"; --`, plays: null }
])

const ids = (filter) => pluck(Song.actions.read({ filter }), "id")
const numbered = (count) => Song.bulk.create(Array.from({ length: count }, (_, plays) => ({ plays })))

inDomain({ resources: [Song] }, ({ property, test }) => {
  test("filters by values, lists, nulls and comparisons", function* () {
    yield* songs
    for (const [filter, expected] of [
      [{ plays: 2 }, [2]],
      [{ plays: [1, null] }, [1, 4]],
      [{ plays: [] }, []],
      [{ plays: null }, [4]],
      [{ plays: { notEquals: 2 } }, [1, 3, 4]],
      [{ plays: { greaterThan: 1, lessThan: 3 } }, [2]],
      [{ at: { lessThan: new Date("2020-06-01") } }, [2]],
      [{ tags: { contains: "y" } }, [1, 2]],
      [{ tags: ["y"] }, [2]],
      [{ or: [{ genre: "jazz" }, { not: { plays: { isNull: false } } }] }, [2, 4]],
      [{ or: [] }, []]
    ]) {
      expect([filter, yield* ids(filter)]).toEqual([filter, expected])
    }
  })

  test("stops counting at a limit", function* () {
    yield* songs
    expect(yield* Song.count({ limit: 3 })).toBe(3)
    expect(yield* Song.count({ limit: 3, filter: { genre: "jazz" } })).toBe(1)
    expect((yield* Effect.flip(Song.count({ limit: -1 })))._tag).toBe("Invalid")
  })

  test("keeps %, _, backslashes and quotes as text", function* () {
    yield* songs
    const containing = (part) => ids({ title: { contains: part } })
    expect(yield* Effect.forEach(["%", "_", "'", '"\\"; --', "A"], containing)).toEqual([[1], [2], [4], [4], []])
    expect(yield* ids({ title: { startsWith: "a_" } })).toEqual([2])
    expect(yield* ids({ title: { endsWith: "%" } })).toEqual([1])
    expect(yield* ids({ title: [`it's "\\"; --`, "a%"] })).toEqual([4])
  })

  test("adds the caller's filter to a read action's own, with values from arguments and the actor", function* () {
    yield* songs
    expect(yield* pluck(Song.actions.popular(), "plays")).toEqual([3, 2])
    const options = { arguments: { min: 1 }, filter: { genre: "folk" } }
    expect(yield* pluck(Song.actions.popular({ ...options, sort: { id: "asc" } }), "plays")).toEqual([1, 3])
    expect(yield* Song.actions.popular.count(options)).toBe(2)
    expect(yield* pluck(Song.actions.mine(), "id").pipe(Actor.as({ email: "ADA@example.com" }))).toEqual([1])
    expect(yield* Song.actions.mine().pipe(Actor.as({ email: null }))).toEqual([])
  })

  test("counts, tests and aggregates", function* () {
    yield* songs
    const none = { filter: { plays: 9 } }
    expect(yield* Effect.all([Song.count(), Song.exists(), Song.exists(none)])).toEqual([4, true, false])
    const figures = (options) => Effect.forEach(["sum", "min", "max"], (kind) => Song.aggregate(kind, "plays", options))
    expect([yield* figures(), yield* figures(none)]).toEqual([
      [6, 1, 3],
      [0, null, null]
    ])
    expect(yield* blamed(Song.aggregate("sum", "title"))).toEqual(["title"])
  })

  test("names what is wrong with a query", function* () {
    const wrong = (options) => Effect.map(issues(Song.page(options)), ([line]) => line)
    expect(yield* wrong({ filter: { titel: "a" } })).toContain('Did you mean "title"?')
    expect(yield* wrong({ filter: { genre: "jaz" } })).toContain('Did you mean "jazz"?')
    expect(yield* wrong({ filter: { plays: undefined } })).toContain("filter.plays: is undefined")
    expect(yield* wrong({ filter: { plays: { contains: 1 } } })).toContain("does not apply")
    expect(yield* wrong({ sort: { plays: "up" } })).toBe('sort.plays: must be "asc" or "desc"')
    expect(yield* wrong({ limit: 0 })).toBe("limit: must be a whole number of 1 or more")
    expect(yield* wrong({ where: {} })).toContain('no option "where"')
    yield* songs
    const { next } = yield* Song.page({ limit: 1, sort: { plays: "asc" } })
    expect(yield* wrong({ after: next, sort: { plays: "desc" } })).toBe("after: is not a cursor of this sort")
  })

  const sortable = {
    title: fc.constantFrom("", "a", "b"),
    plays: fc.constantFrom(null, 1, 2),
    at: fc.constantFrom(null, new Date(-1), new Date(1)),
    by: fc.constantFrom(null, "a@b", "A@B", "B@b"),
    live: fc.boolean()
  }
  const sortKey = fc.tuple(fc.constantFrom(...Object.keys(sortable), "id"), fc.constantFrom("asc", "desc"))
  const paging = fc.record({
    inputs: fc.array(fc.record(sortable), { maxLength: 12, size: "max" }),
    keys: fc.uniqueArray(sortKey, { maxLength: 3, selector: ([name]) => name }),
    limit: fc.integer({ min: 1, max: 4 })
  })

  property(
    "joins pages of both kinds, and a stream, into the sorted whole",
    paging,
    40,
    function* ({ inputs, keys, limit }) {
      const { records } = yield* Song.bulk.create(inputs)
      const rank = (value) =>
        value === null ? Infinity : typeof value === "string" ? (value.toLowerCase().codePointAt(0) ?? 0) : +value
      const total = [...keys, ["id", keys.at(-1)?.[1]]]
      const whole = records.toSorted((a, b) => {
        const [name, direction] = total.find(([key]) => rank(a[key]) !== rank(b[key]))
        return rank(a[name]) < rank(b[name]) === (direction === "desc") ? 1 : -1
      })
      const sort = Object.fromEntries(keys)
      const pages = [yield* Song.page({ sort, limit, count: true })]
      while (pages.at(-1).next !== undefined) pages.push(yield* Song.page({ sort, limit, after: pages.at(-1).next }))
      const byOffset = yield* Effect.forEach(pages, (_, n) => Song.page({ sort, limit, offset: n * limit }))
      expect([pages[0].total, pages.length]).toEqual([inputs.length, Math.max(1, Math.ceil(inputs.length / limit))])
      expect(pages.flatMap((page) => page.records)).toEqual(whole)
      expect(byOffset.flatMap((page) => page.records)).toEqual(whole)
      expect(yield* Song.actions.read({ sort })).toEqual(whole)
      expect(yield* Stream.runCollect(Song.stream({ sort, batchSize: limit }))).toEqual(whole)
    }
  )

  test("goes on from a cursor whose record is gone", function* () {
    yield* numbered(60)
    const first = yield* Song.page()
    yield* Song.bulk.destroy(first.records)
    expect([first.records.length, (yield* Song.page({ after: first.next })).records[0].id]).toEqual([50, 51])
  })

  test("streams one batch at a time, and lets the consumer write", function* () {
    yield* numbered(50)
    expect(yield* statements(Stream.runDrain(Stream.take(Song.stream({ batchSize: 10 }), 15)))).toHaveLength(2)
    const window = Song.stream({ batchSize: 2, offset: 3, limit: 5 })
    expect(yield* pluck(Stream.runCollect(window), "plays")).toEqual([3, 4, 5, 6, 7])
    yield* Stream.runForEach(Song.stream({ batchSize: 7 }), (song) => Song.actions.destroy(song))
    expect(yield* Song.count()).toBe(0)
  })

  test("decodes a filter from JSON", function* () {
    yield* songs
    const json = JSON.parse('{ "at": { "greaterThan": "2020-06-01T00:00:00Z" }, "or": [{ "plays": [2, 3] }] }')
    expect(yield* ids(yield* Filter.decode(Song, json))).toEqual([3])
    expect(yield* blamed(Filter.decode(Song, { by: { scope: "actor", path: ["email"] } }))).toEqual([
      "by.scope",
      "by.path"
    ])
    expect(yield* issues(Filter.decode(Song, { by: Filter.actor("email") }))).toEqual([": the filter must be JSON"])
  })

  test("takes an untrusted filter up to each limit, and no further", function* () {
    const nested = (depth) => Array.from({ length: depth - 1 }).reduce((not) => ({ not }), { plays: 1 })
    for (const [make, limit, message] of [
      [nested, 8, "is nested more than 8 deep"],
      [(n) => ({ or: Array(n - 1).fill({ plays: 1 }) }), 100, "has over 100 conditions"],
      [(n) => ({ plays: Array(n).fill(1) }), 1000, "lists over 1000 values"],
      [(n) => ({ title: "a".repeat(n) }), 1000, "has a text of over 1000 characters"]
    ]) {
      expect(yield* ids(yield* Filter.decode(Song, make(limit)))).toEqual([])
      expect(yield* issues(Filter.decode(Song, make(limit + 1)))).toEqual([`: the filter ${String(message)}`])
      expect(yield* issues(Filter.decode(Song, make(100_000)))).toHaveLength(1)
    }
    expect(yield* issues(Filter.decode(Song, nested(3), { depth: 2 }))).toHaveLength(1)
    expect(yield* issues(Filter.decode(Song, nested(9), { depth: undefined }))).toHaveLength(1)
  })

  test("stops reading an untrusted filter at the limit", function* () {
    let reads = 0
    const or = Array.from({ length: 900 }, () =>
      Object.defineProperty({}, "plays", { enumerable: true, get: () => ++reads })
    )
    yield* issues(Filter.decode(Song, { or }))
    expect(reads).toBe(99)
  })
})
