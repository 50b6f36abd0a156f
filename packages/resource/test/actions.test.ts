import { Actor, Attribute, Change, Filter, Resource } from "@rowanjs/resource"
import { BigDecimal, Data, Effect, Order, Schema } from "effect"
import { expect, it } from "vitest"
import { atOnce, blamed, inDomain, issues, outcome, pluck, statements } from "./support/running.ts"

class Declined extends Data.TaggedError("Declined") {}

const Person = Resource.make("person", {
  attributes: { id: Attribute.uuidPrimaryKey(), name: Schema.String },
  actions: (action) => action.defaults(["name"])
})

let customRuns = 0

const Task = Resource.make("task", {
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    title: Schema.String,
    done: Attribute.make(Schema.Boolean, { default: false }),
    note: Schema.NullOr(Schema.String),
    points: Attribute.make(Schema.Int, { default: 0 }),
    views: Attribute.make(Schema.BigInt, { default: 0n }),
    cost: Schema.NullOr(Schema.BigDecimal),
    version: Attribute.make(Schema.Int, { default: 1 }),
    deleted: Attribute.make(Schema.Boolean, { default: false })
  },
  belongsTo: { owner: { resource: () => Person, optional: true } },
  actions: (action) => ({
    create: action.create({ accept: ["title", "points"], description: "Adds a task" }),
    claim: action.create({ accept: ["title"], changes: [Change.relateActor("owner")] }),
    finish: action.update({ set: { done: true, note: Filter.actor("name") } }),
    annotate: action.update({
      arguments: { text: Schema.NonEmptyString, times: Attribute.make(Schema.Int, { default: 2 }) },
      changes: [
        Change.custom((c) =>
          c.set({ note: c.arguments.text.repeat(c.arguments.times) + ((c.context.end as string) ?? "") })
        )
      ]
    }),
    score: action.update({ changes: [Change.increment("points")] }),
    spend: action.update({
      arguments: { seen: Schema.BigInt, amount: Schema.BigDecimal },
      changes: [Change.increment("views", { by: "seen" }), Change.increment("cost", { by: "amount" })]
    }),
    double: action.update({
      changes: [
        Change.custom((changeset) =>
          Effect.map(Effect.yieldNow, () => {
            customRuns++
            changeset.set({ points: changeset.record.points * 2 })
          })
        )
      ]
    }),
    retitle: action.update({ accept: ["title"], changes: [Change.optimisticLock("version")] }),
    submit: action.update({ arguments: { version: Schema.Int }, changes: [Change.optimisticLock("version")] }),
    archive: action.destroy({ soft: true, set: { deleted: true } }),
    destroy: action.destroy(),
    everything: action.read(),
    read: action.read({ primary: true, filter: { deleted: false } }),
    plan: action.generic({
      arguments: { title: Schema.String, fail: Attribute.make(Schema.Boolean, { default: false }) },
      run: ({ fail, title }, { actor }) =>
        Effect.andThen(
          Task.actions.create({ title }),
          fail ? new Declined() : Effect.succeed(`by ${actor?.name as string}`)
        )
    }),
    attempt: action.generic({
      transaction: false,
      run: () => Effect.andThen(Task.actions.create({ title: "kept" }), new Declined())
    }),
    answer: action.generic({ run: () => 42 })
  }),
  changes: [
    Change.set({ note: "big" }, { on: ["create"], where: { points: { greaterThan: 10 } } }),
    Change.set({ done: true }, { on: ["score"], where: ({ record }) => record.title === "quick" })
  ]
})

const Comment = Resource.make("comment", {
  attributes: { id: Attribute.uuidPrimaryKey() },
  belongsTo: { author: () => Person },
  actions: (action) => ({ post: action.create({ changes: [Change.relateActor("author")] }) })
})

it("describes its actions", () => {
  expect(Resource.info(Task).actions.create).toMatchObject({ description: "Adds a task", accept: ["title", "points"] })
})

it("says what is missing when no domain runs", async () => {
  await expect(Effect.runPromise(Person.actions.read())).rejects.toThrow("Provide Domain.layer")
})

inDomain({ resources: [Person, Task, Comment], users: Person }, ({ test }) => {
  test("runs the default four", function* () {
    const ada = yield* Person.actions.create({ name: "Ada" })
    expect(yield* Person.actions.update(ada.id, { name: "Eve" })).toEqual({ id: ada.id, name: "Eve" })
    expect(yield* Person.actions.read()).toEqual([{ id: ada.id, name: "Eve" }])
    expect(yield* Person.actions.destroy(ada)).toEqual({ id: ada.id, name: "Eve" })
    for (const call of [Person.get(ada.id), Person.actions.update(ada), Person.actions.destroy(ada)]) {
      expect(yield* Effect.flip(call)).toMatchObject({ _tag: "NotFound", resource: "person", id: ada.id })
    }
  })

  test("refuses by name what it does not accept", function* () {
    expect(yield* issues(Task.actions.create({ titel: "a", done: true }))).toEqual([
      'titel: is not accepted by this action. Did you mean "title"?',
      "done: is not accepted by this action",
      "title: is required"
    ])
  })

  test("decides on the stored record, not on the caller's copy", function* () {
    const task = yield* Task.actions.create({ title: "a" })
    expect(yield* Task.actions.score({ ...task, title: "forged", points: 99 })).toMatchObject({ title: "a", points: 1 })
  })

  test("checks arguments, applies their defaults, and passes the call's context", function* () {
    const task = yield* Task.actions.create({ title: "a" })
    expect((yield* Task.actions.annotate(task, { text: " ho " }, { context: { end: "!" } })).note).toBe("hoho!")
    expect(yield* blamed(Task.actions.annotate(task, { times: "2" }))).toEqual(["times", "text"])
  })

  test("sets constants and fields of the actor", function* () {
    const task = yield* Task.actions.create({ title: "a" })
    expect(yield* Task.actions.finish(task).pipe(Actor.as({ name: "Ada" }))).toMatchObject({ done: true, note: "Ada" })
    expect((yield* Task.actions.finish(task)).note).toBeNull()
  })

  test("relates the actor, and needs one unless the relationship is optional", function* () {
    const ada = yield* Person.actions.create({ name: "Ada" })
    expect((yield* Comment.actions.post().pipe(Actor.as(ada))).authorId).toBe(ada.id)
    expect(yield* issues(Comment.actions.post())).toEqual(["authorId: needs an actor"])
    expect((yield* Task.actions.claim({ title: "a" })).ownerId).toBeNull()
  })

  test("applies resource-wide changes by `on` and `where`", function* () {
    const big = yield* Task.actions.create({ title: "quick", points: 11 })
    const small = yield* Task.actions.create({ title: "slow", points: 10 })
    expect([big.note, big.done, small.note]).toEqual(["big", false, null])
    expect((yield* Task.actions.score(big)).done).toBe(true)
    expect(yield* Task.actions.score(small)).toMatchObject({ done: false, points: 11, note: null })
  })

  test("loses no increment in a race", function* () {
    const task = yield* Task.actions.create({ title: "a" })
    const seen = yield* pluck(
      atOnce(25, () => Task.actions.score(task)),
      "points"
    )
    expect(seen.toSorted((a, b) => a - b)).toEqual(Array.from({ length: 25 }, (_, n) => n + 1))
  })

  test("increments bigints and decimals exactly, and refuses an overflow", function* () {
    const task = yield* Task.actions.create({ title: "a", points: 2 ** 31 - 1 })
    const input = { seen: 2n ** 60n + 1n, amount: BigDecimal.fromStringUnsafe("0.1") }
    yield* Effect.replicateEffect(Task.actions.spend(task, input), 3)
    const { cost, views } = yield* Task.get(task.id)
    expect([views, BigDecimal.format(cost)]).toEqual([3n * input.seen, "0.3"])
    expect(yield* blamed(Task.actions.score(task))).toEqual(["points"])
  })

  test("runs a custom change once for each call, however many race", function* () {
    const task = yield* Task.actions.create({ title: "a", points: 1 })
    customRuns = 0
    yield* atOnce(10, () => Task.actions.double(task))
    expect([customRuns, (yield* Task.get(task.id)).points]).toEqual([10, 1024])
  })

  test("lets one holder of a version through", function* () {
    const task = yield* Task.actions.create({ title: "a" })
    const outcomes = yield* atOnce(6, (n) => outcome(Task.actions.retitle(task, { title: `${n}` })))
    expect(outcomes.toSorted(Order.String)).toEqual([...Array(5).fill("Conflict"), "success"])
    expect(yield* Task.get(task.id)).toMatchObject({ version: 2, title: `${outcomes.indexOf("success")}` })
    expect(yield* blamed(Task.actions.retitle(task.id, { title: "b" }))).toEqual(["version"])
    expect(yield* outcome(Task.actions.submit(task.id, { version: 1 }))).toBe("Conflict")
    expect((yield* Task.actions.submit(task.id, { version: 2 })).version).toBe(3)
  })

  test("lets one of two racing destroys have the record", function* () {
    const task = yield* Task.actions.create({ title: "a" })
    expect((yield* atOnce(2, () => outcome(Task.actions.destroy(task)))).toSorted(Order.String)).toEqual([
      "NotFound",
      "success"
    ])
  })

  test("keeps the row of a soft destroy, which the primary read can hide", function* () {
    const task = yield* Task.actions.create({ title: "a" })
    yield* Task.actions.archive(task)
    expect(yield* outcome(Task.get(task.id))).toBe("NotFound")
    expect(yield* Task.actions.everything()).toMatchObject([{ deleted: true }])
  })

  test("runs a generic action in a transaction, unless it opts out", function* () {
    expect(yield* Task.actions.answer()).toBe(42)
    expect(yield* Task.actions.plan({ title: "planned" }).pipe(Actor.as({ name: "Ada" }))).toBe("by Ada")
    expect(yield* outcome(Task.actions.plan({ title: "undone", fail: true }))).toBe("Declined")
    expect(yield* outcome(Task.actions.attempt())).toBe("Declined")
    expect(yield* pluck(Task.actions.read(), "title")).toEqual(["planned", "kept"])
  })

  test("needs one statement for a plain create and two for a plain update", function* () {
    expect(yield* statements(Task.actions.create({ title: "a" }))).toHaveLength(1)
    expect(yield* statements(Task.actions.score((yield* Task.actions.read())[0]))).toHaveLength(2)
  })
})
