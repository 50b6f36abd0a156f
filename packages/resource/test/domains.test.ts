import { describe, expect, it } from "@effect/vitest"
import { Effect, Layer, Logger, Schema } from "effect"
import { Attribute, Change, Domain, Extension, Resource, Validation, Write } from "@rowanjs/resource"
import { onBothDrivers } from "#testing"
import { attributes, domainTransforming, lines, make, thrownBy, transforming } from "./support/definitions.ts"

const domain = (...resources) => Domain.make("shop", { resources })
const child = (parts, name = "item") => make({ actions: () => ({}), ...parts }, name)
const Plain = make({}, "plain")

const entry = (extra = {}, parts = {}) =>
  make({ attributes: { ...attributes, ...extra }, actions: (action) => action.defaults(["total"]), ...parts }, "entry")
const Entry = entry()
const logging = transforming("log", (draft) => {
  const run = (writes) => [
    Write.create(
      Entry,
      "create",
      writes.map(({ record }) => ({ total: record.total }))
    )
  ]
  draft.addResource(Entry)
  draft.addStep("create", { phase: "beside", name: "log", repeatable: true, run })
})
const Logged = make({ extensions: [logging] })

const doubling = domainTransforming("doubling", (draft) => {
  const run = (changeset) => changeset.set({ total: changeset.record.total * 2 })
  draft.resource("plain").addStep("create", { phase: "change", name: "double", run })
})

const User = child({ hasMany: { tickets: () => Ticket }, actions: (action) => action.defaults([]) }, "user")
const belonging = { belongsTo: { user: () => User }, actions: (action) => action.defaults(["userId"]) }
const Ticket = make(belonging, "ticket")
const Invoice = make(belonging, "invoice")
const Support = Domain.make("support", { resources: [User, Ticket], users: User })
const Billing = Domain.make("billing", { resources: [Invoice], users: User })

describe("Domain.make", () => {
  const Twice = child({ belongsTo: { buyer: () => Parent, seller: () => Parent } })
  const Parent = child({ hasMany: { items: () => Twice } }, "parent")
  const Counted = child({ attributes: { id: Attribute.integerPrimaryKey() } }, "counted")
  const loading = transforming("ext", (draft) =>
    draft.addStep("create", { phase: "beside", name: "x", load: ["usr"], run: () => [] })
  )

  // oxfmt-ignore
  it.each([
    ["the first argument must be a name", () => Domain.make(undefined, { resources: [] })],
    ["the second argument must be the options", () => Domain.make("shop", [Plain])],
    ['user: no option "user". Did you mean "users"?', () => Domain.make("shop", { resources: [], user: Plain })],
    ["resources[0]: expected a resource", () => domain(() => Plain)],
    ['resources[1]: resource "plain" is listed twice', () => domain(Plain, Plain)],
    ['resources[1]: another resource is already named "plain"', () => domain(Plain, make({}, "plain"))],
    ['belongsTo.plain: resource "plain" is not in the domain', () => domain(child({ belongsTo: { plain: () => Plain } }))],
    ["belongsTo.plain: its function does not return a resource", () => domain(child({ belongsTo: { plain: () => "plain" } }))],
    ['"plain" has no belongsTo that leads to "item"', () => domain(Plain, child({ hasMany: { plains: () => Plain } }))],
    ['as buyer and seller. Choose one with "via"', () => domain(Parent, Twice)],
    ['the key of "counted" is a bigint', () => domain(Counted, child({ belongsTo: { counted: () => Counted } }))],
    ["actions.read.filter.plain.totl: no ", () => domain(Plain, child({ belongsTo: { plain: () => Plain }, actions: (a) => ({ read: a.read({ filter: { plain: { totl: 1 } } }) }) }))],
    ["aggregates.n: ", () => domain(Plain, child({ belongsTo: { plain: () => Plain }, aggregates: { n: { sum: "plain.totl" } } }))],
    ["calculations.n: ", () => domain(child({ calculations: { n: { load: ["nothing"], calculate: () => 1 } } }))],
    ['"usr"', () => domain(make({ extensions: [loading] }))],
    ["is the primary read", () => domain(child({ actions: (a) => ({ over: a.read({ arguments: { n: Schema.Int } }) }) }))],
    ['so the domain needs "users"', () => Domain.make("shop", { resources: [], audiences: { admin: { filter: {} } } })],
    ["audiences.admin.filter.totl: no ", () => Domain.make("shop", { resources: [Plain], users: Plain, audiences: { admin: { filter: { totl: 1 } } } })],
    ["another has that name on another table", () => domain(Logged, entry({}, { table: "other" }))],
    ['actions: "destroy" is missing', () => domain(Logged, entry({}, { actions: (a) => ({ create: a.create(), read: a.read(), update: a.update() }) }))],
    ["attributes.note: is required, but the extension", () => domain(Logged, entry({ note: Schema.String }, { actions: (a) => a.defaults(["note"]) }))],
    ['domain transformer "doublingPass" of "doubling" threw Error: the domain has no resource "plain"', () => domain(make({ extensions: [doubling] }))]
  ])("reports: %s", (expected, declare) => {
    expect(lines(declare)).toEqual([expect.stringContaining(expected)])
  })

  it("tells the problems of all resources in one error, each with its own resource and location", () => {
    const lost = (name) => child({ belongsTo: { plain: () => Plain } }, name)
    expect(thrownBy(() => domain(lost("a"), lost("b"))).message.split("\n")).toEqual([
      expect.stringMatching(/^domain "shop" has 2 problems \(.*domains\.test\.ts:\d+\)$/),
      expect.stringMatching(/^ {2}a \(.*definitions\.ts:\d+\) belongsTo\.plain: /),
      expect.stringMatching(/^ {2}b \(/)
    ])
  })
})

describe("domain passes", () => {
  it("change the domain's copy, and leave the resource and other domains as they were", () => {
    const changed = Domain.info(domain(Plain, make({ extensions: [doubling] }))).resources.plain
    expect(changed.actions.create.changes).toMatchObject([{ name: "double", addedBy: "doubling" }])
    expect(Resource.info(Plain).actions.create.changes).toEqual([])
    expect(Domain.info(domain(Plain)).resources.plain.actions.create.changes).toEqual([])
  })

  it("run once each, in their declared order, and store data", () => {
    const Trail = Extension.key<string>("trail")
    const marking = (name, ordering) =>
      domainTransforming(
        name,
        (draft) => draft.store(Trail, `${Extension.stored(draft.definition, Trail) ?? ""}${name}`),
        ordering
      )
    const extensions = [marking("a", { after: ["b"] }), marking("b")]
    expect(Extension.stored(Domain.info(domain(make({ extensions }), child({ extensions }))), Trail)).toBe("ba")
    expect(() => domain(make({ extensions: [extensions[0], marking("b", { after: ["a"] })] }))).toThrow(
      "cycle: aPass (a) -> bPass (b) -> aPass (a)"
    )
  })

  it("give an action that they add the resource-wide steps", () => {
    const adding = domainTransforming("adding", (draft) =>
      draft.resource("order").add("actions", "touch", Extension.action.update())
    )
    const { order } = Domain.info(
      domain(make({ extensions: [adding], validations: [Validation.present("total")] }))
    ).resources
    expect(order.actions.touch.changes).toMatchObject([{ name: "present" }])
  })

  it("have their work verified", () => {
    const wrong = domainTransforming("wrong", (draft) =>
      draft.resource("plain").addStep("update", Change.increment("totl"))
    )
    expect(Resource.problems(() => domain(Plain, make({ extensions: [wrong] })))).toMatchObject([
      { resource: "plain", suggestion: "total" }
    ])
  })

  it("verify without being able to write", () => {
    const verifying = (verify) =>
      domain(make({ extensions: [Extension.make({ name: "ext", domainVerifiers: [verify] })] }))
    expect(
      Resource.problems(() => verifying(() => [{ resource: "order", path: ["x"], message: "no." }]))
    ).toMatchObject([{ severity: "error", resource: "order", path: "x" }])
    expect(() => verifying(({ resources }) => [delete resources.order.actions.read])).toThrow(
      'a domain verifier of "ext" threw TypeError'
    )
  })
})

describe("Domain.layer, before it touches the database", () => {
  const Elsewhere = Domain.make("elsewhere", { resources: [Plain], users: Plain })

  it.live.each([
    ['migrat: no option "migrat". Did you mean "migrate"?', Support, { migrat: "auto" }],
    ['migrate: no value "atuo". Did you mean "auto"?', Support, { migrate: "atuo" }],
    ["migrate: expected", Support, { migrate: true }],
    ["the second argument must be options", Support, Billing.name],
    ["the second argument must be options", Support, null],
    ["must be a domain from Domain.make", User],
    ["must be a domain from Domain.make", []],
    ["must be a domain from Domain.make", [Support, undefined]],
    ['resource "user" is needed, but not listed', Billing],
    ["need the same users", [Support, Elsewhere]],
    ['already named "ticket"', [Support, domain(make({}, "ticket"))]]
  ])("refuses: $0", ([expected, domains, options]) =>
    Effect.gen(function* () {
      const error = yield* Effect.flip(Layer.build(Domain.layer(domains, options)))
      expect(error).toMatchObject({ _tag: "DslError", message: expect.stringContaining(expected) })
    })
  )
})

onBothDrivers((database) => {
  const running = (domains) =>
    Effect.provide(Domain.layer(domains, { migrate: "auto" }).pipe(Layer.provideMerge(database.layer)))

  it.live("runs several domains around one user resource, with what their extensions add", () =>
    Effect.gen(function* () {
      const user = yield* User.actions.create()
      yield* Ticket.actions.create({ userId: user.id })
      yield* Invoice.actions.create({ userId: user.id })
      const load = { user: { load: ["tickets"] } }
      expect(yield* Invoice.actions.read({ load })).toMatchObject([{ user: { tickets: [{ userId: user.id }] } }])

      yield* Logged.actions.create({ total: 3 })
      expect(yield* Entry.actions.read()).toMatchObject([{ total: 3 }])
      expect((yield* Plain.actions.create({ total: 2 })).total).toBe(4)
    }).pipe(running([Billing, Support, domain(Logged, Plain, child({ extensions: [doubling] }))]))
  )

  const Mine = entry({ note: Attribute.make(Schema.String, { default: "none" }) })

  it.live("lets an application's resource stand in for an extension's, which keeps working", () =>
    Effect.gen(function* () {
      yield* Logged.actions.create({ total: 3 })
      expect(yield* Mine.actions.read()).toMatchObject([{ total: 3, note: "none" }])
      expect(yield* Entry.actions.read()).toMatchObject([{ total: 3 }])
    }).pipe(running(domain(Logged, Mine)))
  )

  it.live("logs each warning once, however often and in whatever company the domain starts", () =>
    Effect.gen(function* () {
      const warn = (message) => () => [{ path: ["x"], severity: "warning", message }]
      const extension = Extension.make({
        name: "ext",
        verifiers: [warn("one.")],
        domainVerifiers: [warn(`two on ${database.driver}.`)]
      })
      const Warned = Domain.make(database.driver, { resources: [make({ extensions: [extension] }, database.driver)] })
      const logged = []
      const logger = Logger.make(({ logLevel, message }) => logLevel === "Warn" && logged.push(...message))
      const { layer } = yield* database.create()
      for (const domains of [Warned, Warned, [Warned, Support]]) {
        yield* Effect.void.pipe(
          Effect.provide(
            Domain.layer(domains, { migrate: "auto" }).pipe(Layer.provide([layer, Logger.layer([logger])]))
          )
        )
      }
      expect(logged).toEqual([expect.stringMatching(/:\d+\) x: one\.$/), expect.stringMatching(/:\d+\) x: two on/)])
    })
  )
})
