import { Actor, Attribute, Filter, Hook, Policy, Resource } from "@rowanjs/resource"
import { Effect, Metric, Option, Schema, Stream } from "effect"
import { expect } from "vitest"
import { inDomain, observed } from "./support/running.ts"

const Note = Resource.make("note", {
  attributes: {
    id: Attribute.integerPrimaryKey(),
    owner: Schema.String,
    gone: Attribute.make(Schema.Boolean, { default: false })
  },
  actions: (action) => ({
    ...action.defaults(["owner"]),
    read: action.read({ filter: { gone: false } }),
    archive: action.destroy({ soft: true, set: { gone: true } }),
    handOver: action.create({
      accept: ["owner"],
      hooks: [Hook.afterAction((note) => Note.actions.update(note, { owner: "bob" }))]
    })
  }),
  policies: [
    Policy.forKinds(["read"], [Policy.allowIf(Policy.matches({ owner: Filter.actor("name") }))]),
    Policy.forKinds(["create", "update", "destroy"], [Policy.allowIf(Policy.actorPresent)])
  ]
})

const asAda = Actor.as({ name: "ada" })

/** What a subscriber is told while `writes` runs. Its stream ends with its scope. */
const heard = (as, writes) =>
  Effect.flatMap(Effect.scoped(Effect.tap(as(Resource.subscribe(Note)), asAda(writes))), Stream.runCollect)

const brief = ({ action, previous, record }) => `${action} ${previous?.owner ?? "-"} ${record.owner}`

inDomain({ resources: [Note] }, ({ test }) => {
  test("gives each call a span, under its caller's and without its input", function* () {
    const { spans } = yield* observed(
      asAda(Note.actions.handOver({ owner: "private" })).pipe(Effect.withSpan("request"))
    )
    const ancestry = (span) => [span.name, ...Option.toArray(span.parent).flatMap(ancestry)]
    const inner = spans.find(({ name }) => name === "note.update")
    expect(ancestry(inner)).toEqual(["note.update", "sql.transaction", "note.handOver", "request"])
    expect(Object.fromEntries(inner.attributes)).toEqual({
      "rowan.resource": "note",
      "rowan.action": "update",
      "rowan.kind": "update"
    })
    expect(JSON.stringify(spans.map(({ attributes }) => [...attributes.values()].map(String)))).not.toContain("private")
    const refused = yield* observed(Note.actions.create({ owner: "a" }))
    expect(refused.spans.map(({ name, status }) => [name, status.exit._tag])).toEqual([["note.create", "Failure"]])
  })

  test("counts calls by outcome, and times them", function* () {
    const create = Note.actions.create
    const calls = [
      asAda(create({ owner: "a" })),
      asAda(create({ owner: "b" })),
      create({ owner: "c" }),
      create({}),
      Note.get(1)
    ]
    const snapshot = yield* Effect.andThen(Effect.forEach(calls, Effect.exit), Metric.snapshot).pipe(
      Effect.provideService(Metric.MetricRegistry, new Map())
    )
    const lines = snapshot.map(
      ({ attributes, id, state }) => `${id} ${Object.values(attributes).join(" ")} ${state.count}`
    )
    expect(lines.toSorted()).toEqual([
      "rowan_action_duration_ms note create 4",
      "rowan_action_duration_ms note read 1",
      "rowan_actions_total note create Forbidden 1",
      "rowan_actions_total note create Invalid 1",
      "rowan_actions_total note create success 2",
      "rowan_actions_total note read NotFound 1"
    ])
  })

  test("tells a subscriber of committed writes in their order, and of no others", function* (sql) {
    const writes = Effect.all([
      Note.actions.handOver({ owner: "ada" }),
      Effect.ignore(sql.withTransaction(Effect.andThen(Note.actions.destroy(1), Effect.fail("undone")))),
      Note.bulk.create([{ owner: "x" }, {}, { owner: "y" }]),
      Note.actions.destroy(1)
    ])
    const all = yield* heard(Actor.system, writes)
    expect(all.map(brief)).toEqual(["handOver - ada", "update ada bob", "create - x", "create - y", "destroy bob bob"])
    expect(all.at(-1)).toMatchObject({ resource: "note", kind: "destroy", deleted: true, actor: { name: "ada" } })
  })

  test("tells a subscriber only what it may read", function* () {
    const writes = Effect.all([
      Note.bulk.create([{ owner: "ada" }, { owner: "bob" }]),
      Note.actions.update(1, { owner: "bob" }),
      Note.actions.archive(1),
      Note.actions.update(2, { owner: "eve" })
    ])
    const all = yield* heard(Actor.as({ name: "bob" }), writes)
    expect(all.map(brief)).toEqual(["create - bob", "update - bob", "archive bob bob"])
    expect(all.map(({ actor }) => actor)).toEqual([undefined, undefined, undefined])
  })
})
