import { expect, it } from "@effect/vitest"
import { Attribute, Domain, Filter, Policy, Resource } from "@rowanjs/resource"
import { Effect, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { onBothDrivers } from "#testing"
import { Counters } from "../src/index.ts"
import { client, id, on, register, Spy, User } from "./shop.ts"

const yes = Attribute.make(Schema.Boolean, { default: true })

const store = ({ cart = {}, item = {}, product = {} }) => {
  const extensions = [Counters.extension()]
  const Product = Resource.make("product", {
    attributes: { id, inStock: yes },
    actions: (action) => action.defaults(["inStock"]),
    ...product
  })
  const Cart = Resource.make("cart", {
    extensions,
    attributes: { id, open: yes },
    belongsTo: { user: () => User },
    hasMany: { items: () => Item },
    aggregates: {
      units: { sum: "items.quantity" },
      most: { max: "items.quantity" },
      big: { count: "items", filter: { quantity: { greaterThan: 2 } } }
    },
    actions: (action) => action.defaults(["userId", "open"]),
    ...cart
  })
  const Item = Resource.make("item", {
    extensions,
    attributes: { id, quantity: Attribute.make(Schema.Int, { default: 1 }) },
    belongsTo: {
      cart: { resource: () => Cart, onDelete: "cascade" },
      product: { resource: () => Product, optional: true, onDelete: "setNull" }
    },
    actions: (action) => action.defaults(["cartId", "productId", "quantity"]),
    ...item
  })
  return { Cart, Item, Product, Store: Domain.make("store", { resources: [User, Product, Cart, Item], users: User }) }
}

const shoppers = Effect.fnUntraced(function* (Cart) {
  const [ada, bob] = [yield* register("Ada"), yield* register("Bob")]
  const [cart, other] = yield* Effect.forEach([ada, bob], (user) => Cart.actions.create({ userId: user.id }))
  return { ada, bob, cart, other, first: yield* client(ada), second: yield* client(bob) }
})

onBothDrivers((database) => {
  const test = (name, parts, body) => {
    const made = store(parts)
    it.live(
      name,
      on(database, made.Store)(() => body(made))
    )
  }
  const owned = (more = {}) => ({ counters: [{ name: "items", owner: "cart.user", ...more }] })

  test("follows an owner path through writes to any resource on it", { item: owned() }, function* ({ Cart, Item }) {
    const { bob, cart, first, other, second } = yield* shoppers(Cart)
    const spy = yield* Spy
    spy.counts.length = 0
    const item = yield* Item.actions.create({ cartId: cart.id })
    yield* first.sees({ items: 1 })
    expect(spy.counts).toHaveLength(1)
    yield* Item.actions.create({ cartId: cart.id })
    yield* Item.actions.update(item, { cartId: other.id })
    yield* Effect.all([first.sees({ items: 1 }), second.sees({ items: 1 })])
    yield* Cart.actions.update(cart, { userId: bob.id })
    yield* Effect.all([first.sees({ items: 0 }), second.sees({ items: 2 })])
    yield* Cart.actions.destroy(cart)
    yield* second.sees({ items: 1 })
  })

  {
    const { Cart, Item, Store } = store({ item: owned() })
    it.live(
      "costs the writer no statement, even with an owner path",
      on(
        database,
        Store,
        false
      )(function* () {
        const cart = yield* Cart.actions.create({ userId: (yield* register("Ada")).id })
        const spy = yield* Spy
        spy.statements.length = 0
        yield* Item.actions.create({ cartId: cart.id })
        expect(spy.statements).toEqual([expect.stringMatching(/^INSERT/)])
      })
    )
  }

  test(
    "follows a filter through relationships, and a key that a delete sets to null",
    { item: owned({ filter: { product: { inStock: true } } }) },
    function* ({ Cart, Item, Product }) {
      const { cart, first } = yield* shoppers(Cart)
      const [product, spy] = [yield* Product.actions.create({}), yield* Spy]
      yield* Item.actions.create({ cartId: cart.id, productId: product.id })
      yield* first.sees({ items: 1 })
      spy.counts.length = 0
      yield* Product.actions.update(product, { inStock: false })
      yield* first.sees({ items: 0 })
      expect(spy.counts).toHaveLength(1)
      yield* Product.actions.update(product, { inStock: true })
      yield* first.sees({ items: 1 })
      yield* Product.actions.destroy(product)
      yield* first.sees({ items: 0 })
    }
  )

  const readable = (check) => [Policy.forKinds(["read"], [Policy.allowIf(check)])]
  const hidden = {
    "a read policy that goes through a relationship": {
      item: { ...owned(), policies: readable(Policy.matches({ cart: { open: true } })) }
    },
    "the read policy of a resource on the path": {
      item: owned(),
      cart: { policies: readable(Policy.matches({ open: true })) }
    },
    "a custom check": { item: owned(), cart: { policies: readable(Policy.custom("open", () => ({ open: true }))) } },
    "the filter of a read action": {
      item: owned(),
      cart: {
        actions: (action) => ({ ...action.defaults(["userId", "open"]), read: action.read({ filter: { open: true } }) })
      }
    }
  }
  for (const [name, parts] of Object.entries(hidden)) {
    test(`follows ${name}`, parts, function* ({ Cart, Item }) {
      const { cart, first } = yield* shoppers(Cart)
      yield* Item.actions.create({ cartId: cart.id })
      yield* first.sees({ items: 1 })
      yield* Cart.actions.update(cart, { open: false })
      yield* first.sees({ items: 0 })
    })
  }

  const aggregates = ["units", "most", "big"].map((name) => ({ name, aggregate: name }))
  test("takes a named aggregate over the user's rows", { cart: { counters: aggregates } }, function* ({ Cart, Item }) {
    const { ada, cart, first, second } = yield* shoppers(Cart)
    const spare = yield* Cart.actions.create({ userId: ada.id })
    const item = yield* Item.actions.create({ cartId: cart.id, quantity: 2 })
    yield* Item.actions.create({ cartId: spare.id, quantity: 3 })
    yield* first.sees({ units: 5, most: 3, big: 1 })
    yield* Item.actions.update(item, { quantity: 4 })
    yield* first.sees({ units: 7, most: 4, big: 2 })
    yield* Item.actions.destroy(item)
    yield* first.sees({ units: 3, most: 3, big: 1 })
    expect(second.values).toEqual({ units: 0, most: 0, big: 0 })
  })

  const things = { cart: { counters: [{ name: "things" }] }, item: owned({ name: "things" }) }
  test("adds up the resources that one counter counts", things, function* ({ Cart, Item }) {
    const { cart, first } = yield* shoppers(Cart)
    expect(first.initial).toEqual({ things: 1 })
    yield* Item.actions.create({ cartId: cart.id })
    yield* first.sees({ things: 2 })
  })

  const sharing = (item) => {
    const Cart = Resource.make("cart", {
      extensions: [Counters.extension()],
      attributes: { id },
      belongsTo: { user: () => User },
      actions: (action) => action.defaults(["userId"]),
      counters: [
        {
          name: "items",
          resource: { of: () => Item, filter: { id: { isNull: false } } },
          owner: "cart.userId",
          invalidates: ["cart", "totals"]
        }
      ]
    })
    const Item = Resource.make("item", {
      attributes: { id },
      belongsTo: { cart: () => Cart },
      actions: (action) => action.defaults(["cartId"]),
      ...item
    })
    return { Cart, Item, Store: Domain.make("store", { resources: [User, Cart, Item], users: User }) }
  }
  for (const [name, item, invalidates] of [
    ["counts another resource, which needs no extension", {}, ["cart", "totals"]],
    [
      "merges the invalidations of one counter on two resources, and counts each row once",
      { extensions: [Counters.extension()], ...owned({ invalidates: ["totals", "items"] }) },
      ["cart", "totals", "items"]
    ]
  ]) {
    const { Cart, Item, Store } = sharing(item)
    it.live(
      name,
      on(
        database,
        Store
      )(function* () {
        const { cart, first } = yield* shoppers(Cart)
        yield* Item.actions.create({ cartId: cart.id })
        yield* first.sees({ items: 1 })
        expect(first.events).toEqual([{ _tag: "Updated", counter: "items", value: 1, invalidates }])
      })
    )
  }

  const tidy = (action) => ({
    ...action.defaults(["cartId"]),
    tidy: action.update()
  })
  test(
    "recounts on the listed actions alone, even one that changes nothing visible",
    { item: { ...owned({ triggerOn: ["tidy"] }), actions: tidy } },
    function* ({ Cart, Item }) {
      const { cart, first } = yield* shoppers(Cart)
      const item = yield* Item.actions.create({ cartId: cart.id })
      yield* Item.actions.create({ cartId: cart.id })
      yield* (yield* SqlClient.SqlClient)`insert into item (id, quantity, cart_id) values (gen_random_uuid(), 1, ${cart.id})`
      yield* Item.actions.tidy(item)
      yield* first.sees({ items: 3 })
      expect(first.seen("items")).toEqual([3])
    }
  )

  const Team = Resource.make("team", {
    attributes: { id, plan: Attribute.make(Schema.String, { default: "free" }) },
    manyToMany: { members: { resource: () => Player, through: () => Seat } },
    actions: (action) => action.defaults(["plan"])
  })
  const Player = Resource.make("player", {
    attributes: { id },
    belongsTo: { home: { resource: () => Team, optional: true, onDelete: "setNull" } },
    actions: (action) => action.defaults(["homeId"])
  })
  const Seat = Resource.make("seat", {
    attributes: { id },
    belongsTo: { team: { resource: () => Team, onDelete: "cascade" }, player: () => Player },
    actions: (action) => action.defaults(["teamId", "playerId"])
  })
  const Task = Resource.make("task", {
    extensions: [Counters.extension()],
    attributes: { id, plan: Attribute.make(Schema.String, { default: "pro" }) },
    belongsTo: { team: { resource: () => Team, onDelete: "cascade" } },
    actions: (action) => action.defaults(["teamId"]),
    counters: [
      { name: "tasks", audience: "team.members" },
      { name: "paid", audience: { filter: { home: { plan: "pro" } } }, global: true },
      { name: "onPlan", audience: { filter: {} }, filter: { plan: Filter.actor("home.plan") } }
    ]
  })
  const League = Domain.make("league", { resources: [Team, Player, Seat, Task], users: Player })

  it.live(
    "follows owners through a join resource, and audiences and actors through relationships",
    on(
      database,
      League
    )(function* () {
      const team = yield* Team.actions.create({})
      const ada = yield* Player.actions.create({ homeId: team.id })
      const mine = yield* client(ada)
      yield* Task.actions.create({ teamId: team.id })
      const seat = yield* Seat.actions.create({ teamId: team.id, playerId: ada.id })
      yield* mine.sees({ tasks: 1 })
      yield* Task.actions.create({ teamId: team.id })
      yield* mine.sees({ tasks: 2, paid: undefined, onPlan: 0 })
      yield* Seat.actions.destroy(seat)
      yield* mine.sees({ tasks: 0 })
      yield* Seat.actions.create({ teamId: team.id, playerId: ada.id })
      yield* mine.sees({ tasks: 2 })
      yield* Team.actions.update(team, { plan: "pro" })
      yield* mine.sees({ paid: 2, onPlan: 2 })
      yield* Team.actions.destroy(team)
      expect(yield* mine.sees({ tasks: 0, paid: undefined, onPlan: 0 })).toEqual({ tasks: 0, onPlan: 0 })
    })
  )
})
