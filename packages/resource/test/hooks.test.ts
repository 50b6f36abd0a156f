import { Actor, Attribute, Change, Hook, Policy, Resource, Validation } from "@rowanjs/resource"
import { Cause, Data, Deferred, Effect, Exit, Fiber, Order, Schema, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { beforeEach, expect } from "vitest"
import { atOnce, forkOutside, inDomain, issues, observed, outcome, pluck, untilBlocked } from "./support/running.ts"

class Declined extends Data.TaggedError("Declined") {}

let trail = []
beforeEach(() => void (trail = []))
const note = (what) => () => Effect.sync(() => void trail.push(what))

const Entry = Resource.make("entry", {
  attributes: { id: Attribute.integerPrimaryKey(), text: Schema.String },
  actions: (action) => action.defaults(["text"]),
  hooks: [Hook.afterCommit(({ text }) => void trail.push(`committed ${text}`))]
})

const log = (text) => Entry.actions.create({ text })
const entries = pluck(Entry.actions.read(), "text")

/** Runs whatever the test put into the call's context under this name. */
const from =
  (name) =>
  (first, changeset = first) =>
    changeset.context[name]?.(first, changeset)

const scripted = [
  Hook.beforeAction(from("before")),
  Hook.afterAction(from("after")),
  Hook.afterCommit(from("commit")),
  Hook.afterTransaction(from("end"))
]

const Doc = Resource.make("doc", {
  attributes: {
    id: Attribute.integerPrimaryKey(),
    title: Schema.String,
    n: Attribute.make(Schema.Int, { default: 0 })
  },
  actions: (action) => ({
    create: action.create({ accept: ["title"], hooks: scripted }),
    update: action.update({ accept: ["title"], hooks: scripted }),
    destroy: action.destroy({ hooks: scripted }),
    plain: action.update({ accept: ["title", "n"] }),
    untitled: action.create({ hooks: scripted }),
    bump: action.update({ changes: [Change.increment("n")], hooks: scripted }),
    traced: action.create({
      accept: ["title"],
      hooks: [
        Hook.afterTransaction(note("afterTransaction")),
        Hook.afterCommit(note("afterCommit")),
        Hook.afterAction(note("afterAction")),
        Hook.beforeAction(note("beforeAction")),
        Hook.beforeAction(note("skipped"), { where: { title: "other" } })
      ],
      validations: [Validation.custom(note("validation")), Validation.notEquals("title", "bad")],
      changes: [Change.custom(note("change 1")), Change.custom(note("change 2"))]
    })
  }),
  changes: [Change.custom(note("wide change"), { on: ["traced"] })],
  hooks: [Hook.beforeAction(note("wide beforeAction"), { on: ["traced"] })]
})

const phases = [Hook.beforeAction, Hook.afterAction, Hook.afterCommit, Hook.afterTransaction]
const everyHook = phases.map((phase) => phase(note("hook")))
const guarded = { hooks: everyHook, validations: [Validation.custom(note("validation"))] }

const Vault = Resource.make("vault", {
  attributes: { id: Attribute.integerPrimaryKey() },
  actions: (action) => ({
    create: action.create({ ...guarded, changes: [Change.custom(note("change"))] }),
    update: action.update({ ...guarded, changes: [Change.custom(note("change"))] }),
    destroy: action.destroy(guarded),
    read: action.read(guarded),
    watch: action.read({ hooks: [Hook.afterAction(note("hook"))] }),
    open: action.generic({ ...guarded, run: note("run") })
  }),
  policies: [Policy.forAll([Policy.allowIf(Policy.actorMatches({ keeper: true }))])]
})

inDomain({ resources: [Entry, Doc, Vault] }, ({ driver, test }) => {
  const create = (context) => Doc.actions.create({ title: "a" }, { context })

  test("runs steps in the order written, and hooks by phase", function* () {
    yield* Doc.actions.traced({ title: "a" })
    expect(trail.join(", ")).toBe(
      "validation, change 1, change 2, wide change, beforeAction, wide beforeAction, afterAction, afterCommit, afterTransaction"
    )
  })

  test("runs only the after-transaction hook once a validation has failed", function* () {
    expect(yield* outcome(Doc.actions.traced({ title: "bad" }))).toBe("Invalid")
    expect(trail).toEqual(["validation", "change 1", "change 2", "wide change", "afterTransaction"])
  })

  test("runs no user code for a refused caller, in any kind of action", function* () {
    const vault = yield* Vault.actions.create().pipe(Actor.system)
    trail = []
    const calls = [
      Vault.actions.create(),
      Vault.actions.update(vault),
      Vault.actions.destroy(vault),
      Vault.actions.read(),
      Vault.count(),
      Stream.runCollect(Vault.stream()),
      Vault.actions.open(),
      Vault.bulk.create([{}, {}]),
      Vault.bulk.update([vault]),
      Vault.bulk.destroy({ filter: {} })
    ]
    for (const call of calls) expect(yield* outcome(call.pipe(Actor.as({ keeper: false })))).toBe("Forbidden")
    expect(yield* Vault.actions.watch()).toEqual([])
    expect(trail).toEqual([])
    expect(yield* Vault.actions.read().pipe(Actor.as({ keeper: true }))).toEqual([vault])
    expect(trail).toEqual(["validation", "hook", "hook", "hook", "hook"])
  })

  test("lets a before-hook supply a value or refuse", function* () {
    const untitled = (before) => Doc.actions.untitled({}, { context: { before } })
    expect((yield* untitled((changeset) => changeset.set({ title: " late " }))).title).toBe("late")
    expect(yield* issues(untitled(undefined))).toEqual(["title: is required"])
    expect(yield* issues(create({ before: (changeset) => changeset.addIssue("title", "no") }))).toEqual(["title: no"])
  })

  test("writes again what an after-hook sets", function* () {
    const doc = yield* create({ after: ({ id }, changeset) => changeset.set({ title: `doc-${id}` }) })
    expect([doc.title, (yield* Doc.get(doc.id)).title]).toEqual(["doc-1", "doc-1"])
  })

  test("keeps neither write, and announces neither, when the outer action fails after an inner one", function* () {
    const context = { before: () => log("before"), after: () => Effect.andThen(log("after"), new Declined()) }
    expect(yield* outcome(create({ ...context, commit: note("outer") }))).toBe("Declined")
    expect([yield* Doc.count(), yield* entries, trail]).toEqual([0, [], []])
  })

  test("rolls back on a defect, and refuses a hook that returns a Promise", function* () {
    const exit = yield* Effect.exit(create({ before: () => log("before"), after: async () => {} }))
    expect(Cause.pretty(exit.cause)).toContain("Effect.promise")
    expect([yield* Doc.count(), yield* entries]).toEqual([0, []])
  })

  test("rolls back when interrupted, and says so to the after-transaction hook", function* () {
    const reached = yield* Deferred.make()
    const after = () => Effect.andThen(Deferred.succeed(reached, undefined), Effect.never)
    const fiber = yield* Effect.forkChild(create({ after, end: (exit) => log(`${Exit.hasInterrupts(exit)}`) }))
    yield* Deferred.await(reached)
    yield* Fiber.interrupt(fiber)
    expect([yield* Doc.count(), yield* entries]).toEqual([0, ["true"]])
  })

  if (driver === "postgres") {
    test("commits nothing behind its hooks' back when interrupted while it waits", function* (sql) {
      const entry = yield* log("a")
      yield* sql.withTransaction(
        Effect.gen(function* () {
          yield* sql`LOCK TABLE entry IN SHARE MODE`
          const fiber = yield* forkOutside(sql, Entry.actions.update(entry, { text: "b" }))
          yield* untilBlocked(sql)
          yield* Fiber.interrupt(fiber)
        })
      )
      expect([yield* entries, trail]).toEqual([["a"], ["committed a"]])
    })
  }

  test("goes on after an inner action's failure that a hook handles", function* () {
    yield* create({ after: () => Effect.ignore(create({ after: () => Effect.andThen(log("inner"), new Declined()) })) })
    expect([yield* Doc.count(), yield* entries]).toEqual([1, []])
  })

  test("passes the actor, but not the context, to nested actions", function* () {
    const inner = () => create({ before: ({ actor, context }) => void trail.push(actor.name, "outer" in context) })
    yield* create({ outer: true, after: inner }).pipe(Actor.as({ name: "Ada" }))
    expect(trail).toEqual(["Ada", false])
  })

  test("shows the failure to an after-transaction hook, whose own action stays", function* () {
    const end = (exit) => log(Cause.squash(exit.cause)._tag)
    expect(yield* outcome(create({ after: () => new Declined(), end }))).toBe("Declined")
    expect([yield* Doc.count(), yield* entries]).toEqual([0, ["Declined"]])
  })

  test("only logs the failure of an after-commit hook", function* () {
    const { exit, logs } = yield* observed(create({ commit: () => new Declined() }))
    expect([exit._tag, yield* Doc.count()]).toEqual(["Success", 1])
    expect(logs[0]).toContain("failed after the commit")
  })

  test("holds after-commit hooks until the user's transaction commits", function* (sql) {
    const work = Effect.all([log("a"), Effect.ignore(sql.withTransaction(Effect.andThen(log("b"), new Declined())))])
    yield* sql.withTransaction(Effect.andThen(work, note("end of transaction")))
    expect(trail.splice(0)).toEqual(["end of transaction", "committed a"])
    yield* Effect.ignore(sql.withTransaction(Effect.andThen(log("c"), new Declined())))
    expect([trail, yield* entries]).toEqual([[], ["a"]])
  })

  test("ties what an after-transaction hook writes to the user's transaction", function* (sql) {
    const failing = Effect.ignore(create({ after: () => new Declined(), end: () => log("noted") }))
    yield* Effect.ignore(sql.withTransaction(Effect.andThen(failing, new Declined())))
    expect(yield* entries).toEqual([])
    yield* sql.withTransaction(failing)
    expect([yield* Doc.count(), yield* entries]).toEqual([0, ["noted"]])
  })

  test("shares a transaction with raw SQL, in a hook and around the action", function* (sql) {
    const copy = () => SqlClient.SqlClient.use((client) => client`INSERT INTO entry (text) SELECT title FROM doc`)
    const work = Effect.gen(function* () {
      yield* sql`INSERT INTO doc (title, n) VALUES ('raw', 0)`
      yield* Doc.actions.update(1, { title: "changed" }, { context: { before: copy, after: copy } })
      return yield* entries
    })
    expect(yield* Effect.flip(sql.withTransaction(Effect.flatMap(work, Effect.fail)))).toEqual(["raw", "changed"])
    expect([yield* Doc.count(), yield* entries]).toEqual([0, []])
  })

  test("runs each hook once under contention, among writers that take no lock", function* () {
    const doc = yield* create({})
    const context = { before: note("before"), after: note("after"), commit: note("commit"), end: note("end") }
    yield* atOnce(20, (n) =>
      n % 2 === 0 ? Doc.actions.bump(doc, {}, { context }) : Doc.actions.plain(doc, { title: `${n}` })
    )
    expect((yield* Doc.get(doc.id)).n).toBe(10)
    expect(trail.toSorted(Order.String)).toEqual(
      ["after", "before", "commit", "end"].flatMap((name) => Array(10).fill(name))
    )
  })

  test("keeps what a hook wrote to its own row, or fails rather than overwrite it", function* () {
    const doc = yield* create({})
    const own = (input) => (changeset) => Resource.untyped(changeset.resource).run("plain", { target: doc, input })
    const update = (title, input) => Doc.actions.update(doc, { title }, { context: { before: own(input) } })
    expect(yield* update("b", { n: 5 })).toMatchObject({ title: "b", n: 5 })
    expect(yield* outcome(update("c", { title: "inner" }))).toBe("Conflict")
  })

  test("shows a destroy's hooks the row before it goes and the record after", function* () {
    const count = () => Effect.map(Doc.count(), (n) => trail.push(n))
    const context = { before: count, after: count, commit: ({ title }) => void trail.push(title) }
    yield* Doc.actions.destroy(yield* create({}), {}, { context })
    expect(trail).toEqual([1, 0, "a"])
  })
})
