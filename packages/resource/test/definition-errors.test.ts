import { describe, expect, it } from "@effect/vitest"
import { Schema } from "effect"
import { readFileSync } from "node:fs"
import {
  Attribute,
  Change,
  Domain,
  DslError,
  Extension,
  Filter,
  Hook,
  Policy,
  Resource,
  Validation
} from "@rowanjs/resource"
import { attributes, lines, make, thrownBy } from "./support/definitions.ts"

const Other = make({}, "other")
const other = () => Other
const noop = () => {}

const Event = Schema.Struct({
  triggerOn: Schema.String,
  channel: Schema.optional(Schema.Struct({ transport: Schema.Literals(["email", "inApp"]) }))
})
function* verifyTriggers({ actions }, section) {
  for (const [index, { triggerOn }] of (section?.events ?? []).entries()) {
    if (triggerOn in actions) continue
    yield Extension.unknown(["notify", "events", index, "triggerOn"], "action", triggerOn, Object.keys(actions))
  }
}
const notify = () =>
  Extension.make({
    name: "notify",
    section: { key: "notify", schema: Schema.Struct({ events: Schema.Array(Event) }) },
    verifiers: [verifyTriggers]
  })

it("tells all problems in one error, with resource, source location, path and suggestion", () => {
  const definition = {
    extensions: [notify()],
    attributes,
    actions: (action) => ({ place: action.create({ accept: ["totl"] }), confirm: action.update() }),
    notify: { events: [{ triggerOn: "confrim" }] }
  }
  const error = thrownBy(() => Resource.make("order", definition)) // the place
  const line =
    readFileSync(import.meta.filename, "utf8")
      .split("\n")
      .findIndex((text) => text.endsWith("// the place")) + 1
  const location = `packages/resource/test/definition-errors.test.ts:${line}`
  expect(error).toBeInstanceOf(DslError)
  expect(String(error).split("\n")).toEqual([
    `DslError: resource "order" has 2 problems (${location})`,
    '  actions.place.accept[0]: no attribute "totl". Did you mean "total"? Attributes: id, total.',
    '  notify.events[0].triggerOn: no action "confrim". Did you mean "confirm"? Actions: place, confirm.'
  ])
  expect(error.stack).toContain(String(error))
  expect(error.problems[1]).toEqual({
    severity: "error",
    resource: "order",
    path: "notify.events[0].triggerOn",
    message: 'no action "confrim". Did you mean "confirm"? Actions: place, confirm.',
    suggestion: "confirm",
    location
  })
})

const acting = (build) => ({ actions: (action) => ({ go: build(action) }) })
const holding = (x) => ({ attributes: { ...attributes, x } })
const validating = (validation) => ({ validations: [validation] })
const changing = (change) => ({ changes: [change] })
const checking = (check) => ({ policies: [Policy.forAll([Policy.allowIf(check)])] })
const notifying = (event) => ({ extensions: [notify()], notify: { events: [{ triggerOn: "create", ...event }] } })

// Each row is one mistake, and the start of the one problem that it must cause.
// oxfmt-ignore
const mistakes = {
  "unknown keys": [
    [() => ({ polices: [] }), 'polices: no option "polices". Did you mean "policies"?'],
    [() => holding(Attribute.make(Schema.NullOr(Schema.Int), { nulable: true })), 'attributes.x.nulable: no option "nulable". Did you mean "nullable"?'],
    [() => acting((a) => a.update({ acept: [] })), 'actions.go.acept: no option "acept". Did you mean "accept"?'],
    [() => acting((a) => a.create({ upsert: { identity: "x", updat: [] } })), "actions.go.upsert.updat: no option"],
    [() => ({ belongsTo: { other: { resource: other, optionl: true } } }), "belongsTo.other.optionl: no option"],
    [() => notifying({ channel: { transport: "email", delay: 1 } }), "notify.events[0].channel.delay: no option"],
    [() => validating(Validation.present("total", { mesage: "x" })), 'validations[0].mesage: no option "mesage". Did you mean "message"? Options: on, where, message.'],
    [() => validating(Validation.compare("total", { greaterThen: 0 })), 'validations[0].bounds.greaterThen: no option "greaterThen". Did you mean "greaterThan"?'],
    [() => validating(Validation.length("total", { max: 3, mn: 1 })), "validations[0].limits.mn: no option"],
    [() => validating(Validation.custom(noop, { feild: "total" })), "validations[0].feild: no option"],
    [() => changing(Change.set({ total: 1 }, { message: "x" })), "changes[0].message: no option"],
    [() => acting((a) => a.update({ changes: [Change.increment("total", { bye: 2 })] })), "actions.go.changes[0].bye: no option"],
    [() => ({ hooks: [Hook.afterCommit(noop, { when: {} })] }), "hooks[0].when: no option"],
    [() => ({ policies: [Policy.bypass([], { action: ["read"] })] }), 'policies[0].action: no option "action". Did you mean "actions"?']
  ],
  "wrong types and misplaced parts": [
    [() => ({ extensions: [notify] }), "extensions[0]: expected an extension, as a call of extension() returns"],
    [() => ({ attributes: undefined }), "attributes: expected object"],
    [() => holding(String), "attributes.x: expected a Schema or an Attribute"],
    [() => holding(Attribute.email), "attributes.x: expected a Schema or an Attribute"],
    [() => ({ belongsTo: { other: Other } }), "belongsTo.other: got the resource itself"],
    [() => ({ hasMany: { others: { resource: Other } } }), "hasMany.others.resource: expected a function that returns the resource"],
    [() => ({ actions: { read: {} } }), "actions: expected a function, such as (action) =>"],
    [() => ({ actions: noop }), "actions: must return an object of actions"],
    [() => ({ actions: async () => ({}) }), "actions: must return an object of actions"],
    [() => ({ actions: () => JSON.parse("{") }), "actions: the function threw SyntaxError"],
    [() => acting((a) => a.read), "actions.go: expected an action from the builder"],
    [() => acting((a) => a.craete()), 'actions.go: no action kind "craete". Did you mean "create"?'],
    [() => acting((a) => a.update(["total"])), "actions.go: takes an object of options."],
    [() => acting((a) => a.generic({})), "actions.go.run: is required."],
    [() => notifying({ channel: { transport: "emial" } }), 'notify.events[0].channel.transport: no value "emial". Did you mean "email"?'],
    [() => validating(Validation.present), "validations[0]: expected a Change or a Validation"],
    [() => validating(Hook.afterAction(noop)), "validations[0]: expected a Change or a Validation"],
    [() => validating(Validation.present("total", "is needed")), "validations[0]: its last argument must be an object"],
    [() => validating(Validation.present("total", { on: "create" })), "validations[0].on: expected array"],
    [() => validating(Validation.match("total", "^a")), "validations[0].pattern: expected a RegExp"],
    [() => validating(Validation.compare("total", {})), "validations[0].bounds: needs one of greaterThan"],
    [() => ({ hooks: [Hook.beforeAction("log")] }), "hooks[0].run: expected a function"],
    [() => ({ hooks: [noop] }), "hooks[0]: expected a Hook"],
    [() => ({ policies: [Policy.allowIf(Policy.always)] }), "policies[0]: expected a policy"],
    [() => ({ policies: [Policy.forAll([Policy.always])] }), "policies[0].rules[0]: expected a rule"],
    [() => ({ policies: [Policy.forActions(undefined, [])] }), "policies[0].actions: expected array"],
    [() => checking(Policy.actorMatches("admin")), "policies[0].rules[0].values: expected object"],
    [() => checking(Policy.custom("mine")), "policies[0].rules[0].run: expected a function"]
  ],
  "what the core verifies": [
    [() => ({ attributes: { total: attributes.total } }), "attributes: there is no primary key"],
    [() => holding(Attribute.uuidPrimaryKey()), "attributes: id and x are each a primary key"],
    [() => ({ attributes: { ...attributes, id: Attribute.uuid({ primaryKey: true, nullable: true }) } }), "attributes.id: a primary key is"],
    [() => holding(Attribute.uuid({ nullable: true, column: "total" })), 'attributes.x: column "total" is already used'],
    [() => holding(Attribute.uuid({ nullable: true, column: "xmin" })), "attributes.x: PostgreSQL keeps"],
    [() => holding(Attribute.uuid({ nullable: true, column: "x".repeat(64) })), 'attributes.x: column "xxx'],
    [() => holding(Attribute.make(Schema.Int, { default: "1" })), "attributes.x.default: does not fit"],
    [() => ({ table: "x".repeat(64) }), 'table: "xxx'],
    [() => ({ calculations: { or: noop } }), "calculations.or: filters need this name"],
    [() => ({ hasMany: { total: other } }), "hasMany.total: the name is already used in attributes"],
    [() => ({ hasOne: { x: other }, hasMany: { x: other } }), "hasMany.x: is already defined in hasOne"],
    [() => ({ identities: { one: ["totl"] } }), 'identities.one[0]: no attribute "totl"'],
    [() => ({ indexes: { one: ["totl"] } }), 'indexes.one[0]: no attribute "totl"'],
    [() => ({ belongsTo: { x: { resource: other, optional: true, attribute: "total" } } }), "belongsTo.x: is optional, so"],
    [() => ({ belongsTo: { x: { resource: other, onDelete: "setNull", attribute: "total" } } }), 'belongsTo.x: "setNull" needs'],
    [() => ({ aggregates: { n: {} } }), "aggregates.n: needs exactly one of"],
    [() => ({ aggregates: { n: { count: "xs" } } }), 'aggregates.n.count: no relationship "xs"'],
    [() => ({ hasMany: { xs: other }, aggregates: { n: { sum: "xs" } } }), 'aggregates.n.sum: must be "xs.<attribute>"'],
    [() => acting((a) => a.update({ accept: ["id"] })), 'actions.go.accept[0]: "id" is read-only'],
    [() => acting((a) => a.update({ accept: ["total"], arguments: { total: Schema.Int } })), 'actions.go.accept[0]: "total" is also an argument'],
    [() => acting((a) => a.create({ upsert: { identity: "x" } })), 'actions.go.upsert.identity: no identity "x"'],
    [() => acting((a) => a.update({ set: { total: "1" } })), "actions.go.set.total: does not fit"],
    [() => acting((a) => a.read({ filter: { totl: 1 } })), "actions.go.filter.totl: no "],
    [() => acting((a) => a.read({ filter: { total: Filter.arg("min") } })), 'actions.go.filter.total: no argument "min"'],
    [() => acting((a) => a.read({ sort: { totl: "asc" } })), "actions.go.sort.totl: no "],
    [() => ({ actions: (a) => ({ x: a.read({ primary: true }), y: a.read({ primary: true }) }) }), 'actions.y.primary: "x" is already'],
    [() => holding(Schema.String), 'actions.create: can never succeed: "x" is required'],
    [() => validating(Validation.present("totl")), 'validations[0]: no attribute "totl"'],
    [() => validating(Validation.present("total", { on: ["updat"] })), 'validations[0].on[0]: no action "updat"'],
    [() => acting((a) => a.update({ validations: [Validation.present("total", { on: ["og"] })] })), 'actions.go.validations[0].on[0]: no action "og"'],
    [() => validating(Validation.present("total", { where: { totl: 1 } })), "validations[0].where.totl: no "],
    [() => changing(Change.increment("id")), 'changes[0]: "id" is not a number'],
    [() => changing(Change.relateActor("user")), 'changes[0]: no belongsTo relationship "user"'],
    [() => ({ policies: [Policy.forActions(["raed"], [])] }), 'policies[0].actions[0]: no action "raed"'],
    [() => checking(Policy.relatesToActor("user")), 'policies[0].rules[0]: no relationship "user"'],
    [() => checking(Policy.matches({ totl: 1 })), "policies[0].rules[0].totl: no "]
  ]
}

describe.each(Object.entries(mistakes))("%s", (_, rows) => {
  it.each(rows.map(([parts, start]) => [start, parts]))("%s", (start, parts) => {
    expect(lines(() => make(parts())).map((line) => line.slice(0, start.length))).toEqual([start])
  })
})

it("says that a section's extension is missing", () => {
  expect(() => make({ notify: { events: [] } })).toThrow(
    /no option "notify".* its extension is missing from "extensions"/
  )
})

it("does not take a custom step for the built-in one of the same name", () => {
  expect(lines(() => make(changing(Change.custom(noop, { name: "relateActor" }))))).toEqual([])
})

it("counts the user's policies as written, whatever an extension puts before them", () => {
  const transform = (draft) => draft.addPolicy(Policy.bypass([]), "first")
  const extensions = [Extension.make({ name: "ext", transformers: [{ name: "bypass", transform }] })]
  const policies = [Policy.forActions(["raed"], [])]
  expect(Resource.problems(() => make({ extensions, policies }))).toMatchObject([{ path: "policies[0].actions[0]" }])
})

/** A domain that uses every part of the DSL, each value of which passes through `v`. */
// oxfmt-ignore
const everything = (v) => {
  const User = Resource.make(v("user"), v({
    attributes: v({ id: v(Attribute.uuidPrimaryKey(v({ column: v("key") }))), name: Attribute.make(v(Schema.String), v({ trim: v(false) })) }),
    table: v("people"),
    identities: v({ one: v([v("name")]) }),
    hasMany: v({ orders: v({ resource: v(() => Order), via: v("user") }) }),
    aggregates: v({ spent: v({ sum: v("orders.total"), filter: v({ total: v(1) }) }) }),
    calculations: v({ rich: v({ load: v([v("spent")]), calculate: v(noop) }) })
  }))
  const Order = Resource.make("order", {
    extensions: v([v(notify())]),
    attributes,
    belongsTo: v({ user: v({ resource: v(() => User), onDelete: v("cascade") }) }),
    actions: v((a) => v({
      create: v(a.create(v({ accept: v([v("userId")]), set: v({ total: v(1) }), arguments: v({ n: v(Schema.Int) }) }))),
      read: a.read({ filter: v({ user: v({ name: Filter.actor(v("name")) }) }), sort: v({ total: v("asc") }) }),
      run: a.generic({ run: v(noop), returns: v(Schema.Int) })
    })),
    validations: v([
      v(Validation.present(v("total"), v({ on: v([v("create")]), where: v({ total: 1 }), message: v("x") }))),
      Validation.compare("total", v({ lessThan: { field: v("n") } })),
      Validation.oneOf("total", v([1])),
      Validation.match("id", v(/-/)),
      Validation.length("id", v({ min: v(1) })),
      Validation.confirm(v("total"), v("n")),
      Validation.custom(v(noop), v({ field: v("total") }))
    ]),
    changes: v([Change.set(v({ total: 2 })), Change.increment(v("total"), { by: v(1) }), Change.relateActor(v("user")), Change.optimisticLock(v("total")), Change.custom(v(noop))]),
    hooks: v([v(Hook.afterAction(v(noop), v({ name: v("x") })))]),
    policies: v([
      v(Policy.bypass(v([v(Policy.allowIf(v(Policy.actorMatches(v({ admin: true })))))]), v({ kinds: v([v("read")]) }))),
      Policy.forActions(v([v("create")]), [Policy.allowIf(Policy.relatesToActor(v("user")))]),
      Policy.forKinds(v(["read"]), [Policy.allowIf(Policy.matches(v({ total: 1 }))), Policy.allowIf(Policy.custom(v("x"), v(noop)))])
    ]),
    notify: v({ events: v([v({ triggerOn: v("create") })]) })
  })
  return Domain.make(v("shop"), v({ resources: v([v(User), v(Order)]), users: v(User), audiences: v({ admin: v({ filter: v({ name: "x" }) }) }) }))
}

it("never trips over a wrong value, wherever it stands, and never lets a symbol pass", () => {
  let places = 0
  expect(lines(() => everything((value) => (places++, value)))).toEqual([])
  const symbol = Symbol("junk")
  const faults = []
  for (let place = 0; place < places; place++) {
    for (const junk of [undefined, null, 7, "junk", true, [], [null], {}, noop, Other, symbol]) {
      let seen = 0
      try {
        everything((value) => (seen++ === place ? junk : value))
        if (junk === symbol) faults.push([place, "accepted"])
      } catch (error) {
        if (!(error instanceof DslError) || error.cause !== undefined) faults.push([place, junk, String(error)])
      }
    }
  }
  expect(faults).toEqual([])
})
