import { Actor, Attribute, Change, Filter, Hook, Policy, Resource } from "@rowanjs/resource"
import { Context, Effect, Layer, Schema, Stream } from "effect"
import { expect } from "vitest"
import { inDomain, outcome, pluck, statements } from "./support/running.ts"

const { actorMatches, allowIf, allowUnless, always, forActions, forbidIf, forbidUnless, matches } = Policy
const id = Attribute.integerPrimaryKey()

class Hours extends Context.Service()("Hours") {}

const User = Resource.make("user", {
  attributes: { id: Attribute.uuidPrimaryKey(), name: Schema.String },
  hasMany: { carts: () => Cart },
  actions: (action) => action.defaults(["name"]),
  policies: [forActions(["create"], [allowIf(always)]), forActions(["read"], [allowIf(Policy.isActor)])]
})

const Cart = Resource.make("cart", {
  attributes: { id: Attribute.uuidPrimaryKey(), shared: Attribute.make(Schema.Boolean, { default: false }) },
  belongsTo: { owner: () => User },
  hasMany: { items: () => Item },
  aggregates: {
    size: { count: "items" },
    worth: { sum: "items.price" },
    dearest: { max: "items.price" },
    filled: { exists: "items" }
  },
  calculations: { prices: { load: ["items"], calculate: ({ items }) => items.map(({ price }) => price) } },
  actions: (action) => ({
    ...action.defaults(["ownerId", "shared"]),
    holding: action.read({ arguments: { price: Schema.Int }, filter: { items: { price: Filter.arg("price") } } })
  }),
  policies: [
    Policy.bypass([allowIf(matches({ shared: true }))], { kinds: ["read"] }),
    Policy.forAll([allowIf(Policy.relatesToActor("owner"))])
  ]
})

const hookRuns = []

const Item = Resource.make("item", {
  attributes: { id, price: Schema.Int },
  belongsTo: { cart: () => Cart },
  actions: (action) => ({
    ...action.defaults(["price", "cartId"]),
    divert: action.create({
      accept: ["price", "cartId"],
      arguments: { to: Attribute.uuid() },
      changes: [Change.custom((changeset) => changeset.set({ cartId: changeset.arguments.to }))],
      hooks: [Hook.beforeAction(() => void hookRuns.push("divert"))]
    })
  }),
  policies: [Policy.forAll([allowIf(Policy.relatesToActor("cart.owner"))])]
})

const admin = Policy.bypass([allowIf(actorMatches({ admin: true }))], { actions: ["excused", "unlisted", "strict"] })

/** One action for each rule under test. */
const rules = {
  forbidFirst: [forbidIf(matches({ locked: true })), allowIf(always)],
  allowFirst: [allowIf(always), forbidIf(matches({ locked: true }))],
  undecided: [forbidIf(matches({ locked: true }))],
  unless: [forbidUnless(Policy.actorPresent), allowUnless(matches({ locked: true }))],
  sameTeam: [allowIf(matches({ team: Filter.actor("team") }))],
  anyTeam: [allowIf(matches({ team: { in: Filter.actor("teams") } }))],
  otherTeam: [allowUnless(matches({ team: Filter.actor("team") }))],
  notSameTeam: [forbidIf(matches({ team: Filter.actor("team") })), allowIf(always)],
  notBanned: [forbidIf(actorMatches({ banned: true })), allowIf(always)],
  notGuest: [allowUnless(actorMatches({ profile: { role: ["guest", "bot"] } }))],
  unvetoed: [forbidIf(matches({ myVetoes: { greaterThan: 0 } })), allowIf(always)],
  excused: [forbidIf(always)],
  both: [allowIf(Policy.actorPresent)],
  inHours: [allowIf(Policy.custom("in hours", ({ actor }) => Hours.useSync((hours) => hours.includes(actor?.hour))))],
  unlocked: [allowIf(Policy.custom("unlocked", ({ record }) => record?.locked === false))],
  hasCart: [allowIf(Policy.custom("has a cart", () => Cart.exists()))]
}

const Doc = Resource.make("doc", {
  attributes: { id, locked: Attribute.make(Schema.Boolean, { default: false }), team: Schema.NullOr(Schema.String) },
  hasMany: { vetoes: () => Veto },
  aggregates: { myVetoes: { count: "vetoes", filter: { team: Filter.actor("team") } } },
  actions: (action) => ({
    create: action.create({ accept: ["locked", "team"] }),
    read: action.read(),
    ...Object.fromEntries([...Object.keys(rules), "unlisted", "strict"].map((name) => [name, action.update()])),
    refund: action.generic({ arguments: { amount: Schema.Int }, run: () => "paid" }),
    purge: action.generic({ run: () => "purged" })
  }),
  policies: [
    forActions(["strict"], [allowIf(matches({ locked: false }))]),
    admin,
    ...Object.entries(rules).map(([name, list]) => forActions([name], list)),
    forActions(["both"], [allowIf(matches({ locked: false }))]),
    Policy.forKinds(["read"], [allowIf(Policy.custom("own team", () => ({ team: Filter.actor("team") })))]),
    forActions(["refund"], [allowIf(Policy.custom("small", (request) => request.arguments.amount < 10))]),
    forActions(["purge"], [allowUnless(matches({ locked: true }))])
  ]
})

const Veto = Resource.make("veto", {
  attributes: { id, team: Schema.String, docId: Schema.Int },
  belongsTo: { doc: () => Doc },
  actions: (action) => action.defaults(["team", "docId"])
})

/** Whether the action is allowed, having checked that `can`, `explain` and the action itself agree. */
const allowed = Effect.fnUntraced(function* (action, actor, values = {}) {
  const doc = "id" in values ? values : yield* Actor.system(Doc.actions.create(values))
  const [can, { allowed: explained }, ran] = yield* Effect.all([
    Doc.can(action, doc),
    Resource.explain(Doc, action, doc),
    outcome(Doc.actions[action](doc))
  ]).pipe(Actor.as(actor))
  expect([explained, ran]).toEqual([can, can ? "success" : "Forbidden"])
  return can
})

const shop = Effect.gen(function* () {
  const [ada, bob] = yield* Effect.forEach(["Ada", "Bob"], (name) => User.actions.create({ name }))
  const cart = yield* Cart.actions.create({ ownerId: ada.id, shared: true }).pipe(Actor.as(ada))
  const bobs = yield* Cart.actions.create({ ownerId: bob.id }).pipe(Actor.as(bob))
  const item = yield* Item.actions.create({ cartId: cart.id, price: 7 }).pipe(Actor.as(ada))
  return { ada, bob, cart, bobs, item }
})

const services = Layer.succeed(Hours, [9, 10])

inDomain({ resources: [User, Cart, Item, Doc, Veto], users: User, services }, ({ test }) => {
  test("lets the first decisive rule win, and takes no decision as no", function* () {
    expect(yield* allowed("forbidFirst", {}, { locked: true })).toBe(false)
    expect(yield* allowed("forbidFirst", {})).toBe(true)
    expect(yield* allowed("allowFirst", {}, { locked: true })).toBe(true)
    expect(yield* allowed("undecided", {})).toBe(false)
    expect(yield* allowed("unless", {})).toBe(true)
    expect(yield* allowed("unless", undefined)).toBe(false)
    expect(yield* allowed("unless", {}, { locked: true })).toBe(false)
  })

  test("needs every policy that applies, and at least one", function* () {
    expect(yield* allowed("both", {})).toBe(true)
    expect(yield* allowed("both", {}, { locked: true })).toBe(false)
    expect(yield* allowed("both", null)).toBe(false)
    expect(yield* allowed("unlisted", {})).toBe(false)
  })

  test("lets a bypass excuse the policies after it, and no others", function* () {
    expect(yield* allowed("excused", { admin: true })).toBe(true)
    expect(yield* allowed("unlisted", { admin: true })).toBe(true)
    expect(yield* allowed("excused", { admin: false })).toBe(false)
    expect(yield* allowed("strict", { admin: true }, { locked: true })).toBe(false)
    expect(yield* allowed("undecided", { admin: true })).toBe(false)
  })

  test("counts a missing actor or a null field against the caller, under allow and forbid alike", function* () {
    const actor = { team: "a", teams: ["a"], banned: false, profile: { role: "staff" } }
    const nulls = { team: null, teams: null, banned: null, profile: { role: null } }
    for (const [action, team] of [
      ["sameTeam", "a"],
      ["anyTeam", "a"],
      ["otherTeam", "b"],
      ["notSameTeam", "b"],
      ["notBanned", "a"],
      ["notGuest", "a"],
      ["unvetoed", "a"]
    ]) {
      expect([action, yield* allowed(action, actor, { team })]).toEqual([action, true])
      for (const unknown of [undefined, {}, nulls]) {
        const answers = [yield* allowed(action, unknown, { team }), yield* allowed(action, unknown, { team: null })]
        expect([action, ...answers]).toEqual([action, false, false])
      }
    }
  })

  test("judges by an aggregate", function* () {
    const doc = yield* Actor.system(Doc.actions.create())
    yield* Veto.actions.create({ docId: doc.id, team: "a" })
    expect(yield* allowed("unvetoed", { team: "a" }, doc)).toBe(false)
    expect(yield* allowed("unvetoed", { team: "b" }, doc)).toBe(true)
  })

  test("asks custom checks, with the layer's services and as the caller", function* () {
    const { bob, cart } = yield* shop
    yield* Actor.system(Cart.actions.update(cart, { shared: false }))
    expect([yield* allowed("inHours", { hour: 9 }), yield* allowed("inHours", { hour: 3 })]).toEqual([true, false])
    expect([yield* allowed("unlocked", {}), yield* allowed("unlocked", {}, { locked: true })]).toEqual([true, false])
    expect([yield* allowed("hasCart", bob), yield* allowed("hasCart", {})]).toEqual([true, false])
  })

  test("filters a read by what a custom check answers", function* () {
    yield* Actor.system(Doc.bulk.create([{ team: "a" }, { team: "b" }, { team: null }]))
    expect(yield* pluck(Doc.actions.read(), "team").pipe(Actor.as({ team: "b" }))).toEqual(["b"])
    expect(yield* Doc.actions.read().pipe(Actor.as({ team: null }))).toEqual([])
  })

  test("judges a generic action by its arguments, and never passes a check on the record", function* () {
    expect(yield* Doc.actions.refund({ amount: 9 })).toBe("paid")
    expect(yield* outcome(Doc.actions.refund({ amount: 10 }))).toBe("Forbidden")
    expect(yield* Doc.can("refund", { amount: 10 })).toBe(false)
    expect(yield* outcome(Doc.actions.purge())).toBe("Forbidden")
    expect(yield* Actor.system(Doc.actions.purge())).toBe("purged")
  })

  test("enforces a rule on a parent's parent in SQL", function* () {
    const { ada, bob, cart, item } = yield* shop
    const calls = [
      Item.get(item.id),
      Item.actions.create({ cartId: cart.id, price: 1 }),
      Item.actions.update(item, { price: 1 }),
      Item.actions.destroy(item)
    ]
    const outcomes = Effect.forEach(calls, outcome)
    expect(yield* outcomes.pipe(Actor.as(bob))).toEqual(["NotFound", "Forbidden", "Forbidden", "Forbidden"])
    expect(yield* outcomes.pipe(Actor.as(ada))).toEqual(Array(4).fill("success"))
    expect(yield* statements(Item.actions.read().pipe(Actor.as(bob)))).toEqual([expect.stringContaining('FROM "cart"')])
  })

  test("judges an update on the stored row, not on the caller's copy or the input", function* () {
    const { bob, bobs, item } = yield* shop
    const moved = Item.actions.update({ ...item, cartId: bobs.id }, { cartId: bobs.id })
    expect(yield* outcome(moved.pipe(Actor.as(bob)))).toBe("Forbidden")
  })

  test("judges a create again when a change alters what the policy read", function* () {
    const { bob, bobs, cart } = yield* shop
    const diverted = Item.actions.divert({ cartId: bobs.id, price: 1, to: cart.id })
    expect(yield* outcome(diverted.pipe(Actor.as(bob)))).toBe("Forbidden")
    expect([hookRuns, yield* Actor.system(Item.count())]).toEqual([[], 1])
  })

  test("gives a refused read nothing, in every form", function* () {
    const { bob } = yield* shop
    const forms = [Item.actions.read(), Item.page({ count: true }), Stream.runCollect(Item.stream()), Item.count()]
    const all = Effect.all([...forms, Item.exists(), Item.aggregate("sum", "price"), Item.aggregate("max", "price")])
    for (const actor of [bob, undefined]) {
      expect(yield* all.pipe(Actor.as(actor))).toEqual([[], { records: [], total: 0 }, [], 0, false, 0, null])
    }
  })

  test("lets hidden related rows affect no load, aggregate, calculation or filter", function* () {
    const { ada, bob, cart } = yield* shop
    const load = ["items", "owner", "size", "worth", "dearest", "filled", "prices"]
    const hidden = { items: [], owner: null, size: 0, worth: 0, dearest: null, filled: false, prices: [] }
    expect(yield* Cart.get(cart.id, { load }).pipe(Actor.as(bob))).toEqual({ ...cart, ...hidden })
    expect(yield* Cart.load([cart], load).pipe(Actor.as(bob))).toEqual([{ ...cart, ...hidden }])
    expect(yield* Cart.get(cart.id, { load }).pipe(Actor.as(ada))).toMatchObject({ owner: ada, worth: 7, prices: [7] })
    const probes = [{ items: { price: 7 } }, { owner: { name: "Ada" } }, { worth: 7 }, { not: { items: null } }]
    const counts = Effect.all([
      ...probes.map((filter) => Cart.count({ filter })),
      Cart.actions.holding.count({ arguments: { price: 7 } })
    ])
    expect(yield* counts.pipe(Actor.as(ada))).toEqual([1, 1, 1, 1, 1])
    expect(yield* counts.pipe(Actor.as(bob))).toEqual([0, 0, 0, 0, 0])
  })

  test("answers `can` for a create before its form is filled in, and for reads", function* () {
    const { ada, bob, cart, item } = yield* shop
    const questions = Effect.all([
      Item.can("create"),
      Item.can("create", { cartId: cart.id }),
      Item.can("read"),
      Item.can("read", item),
      Item.can("update", 999)
    ])
    expect(yield* questions.pipe(Actor.as(ada))).toEqual([true, true, true, true, false])
    expect(yield* questions.pipe(Actor.as(bob))).toEqual([true, false, true, false, false])
    expect(yield* questions).toEqual([false, false, false, false, false])
  })

  test("explains a refusal to the developer, and not to the caller", function* () {
    const doc = yield* Actor.system(Doc.actions.create({ locked: true }))
    expect((yield* Resource.explain(Doc, "forbidFirst", doc)).summary).toBe(
      "doc.forbidFirst is refused\n  policies[2] did not pass: forbid if the record matches { locked: true }"
    )
    expect((yield* Resource.explain(Doc, "unlisted", doc)).summary).toContain("no policy applies")
    const refusal = yield* Effect.flip(Doc.actions.forbidFirst(doc))
    expect(JSON.parse(JSON.stringify(refusal))).toEqual({ _tag: "Forbidden", resource: "doc", action: "forbidFirst" })
    expect(refusal.message).toBe("doc.forbidFirst is not allowed")
  })

  test("skips policies for the system, until an actor is set again", function* () {
    const { bob } = yield* shop
    expect(yield* Actor.system(Effect.all([Item.count(), Item.count().pipe(Actor.as(bob))]))).toEqual([1, 0])
    expect(yield* outcome(Actor.system(Item.actions.create({})))).toBe("Invalid")
  })
})
