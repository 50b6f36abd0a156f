import { Counters } from "@rowanjs/counters"
import { Actor, Attribute, Domain, Resource } from "@rowanjs/resource"
import { Effect, Layer, Schema } from "effect"
import { Dispatch, Inbox, Transport } from "../../src/index.ts"

export const User = Resource.make("user", {
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    name: Schema.String,
    email: Schema.NullOr(Schema.String),
    phone: Schema.NullOr(Schema.String),
    role: Attribute.make(Schema.String, { default: "customer" }),
    region: Schema.NullOr(Schema.String),
    hook: Schema.NullOr(Schema.String),
    password: Attribute.make(Schema.String, { default: "hunter2", sensitive: true })
  },
  actions: (action) => action.defaults(["name", "email", "phone", "role", "region", "hook"])
})

/** A shop whose orders have these events. */
export const shop = (events, { audiences = {}, resources = [] } = {}) => {
  const Order = Resource.make("order", {
    extensions: [Dispatch.extension()],
    attributes: {
      id: Attribute.uuidPrimaryKey(),
      number: Attribute.make(Schema.String, { default: "A-1" }),
      total: Attribute.make(Schema.Int, { default: 40 }),
      dueAt: Schema.NullOr(Schema.Date),
      card: Attribute.make(Schema.String, { default: "4242-card", sensitive: true })
    },
    belongsTo: { user: () => User },
    actions: (action) => ({
      place: action.create({ accept: ["number", "total", "dueAt", "userId"] }),
      confirm: action.update({ accept: ["total", "userId"] }),
      pay: action.update({
        arguments: {
          note: Schema.optional(Schema.String),
          pin: Attribute.make(Schema.String, { sensitive: true, default: "pin-77" })
        }
      }),
      remove: action.destroy(),
      read: action.read()
    }),
    dispatch: { events }
  })
  const domain = Domain.make("shop", {
    resources: [User, Order, ...resources],
    users: User,
    audiences: { admin: { filter: { role: "admin" } }, customers: { filter: { role: "customer" } }, ...audiences }
  })
  /** Registers Ada, and places an order of hers. */
  const place = Effect.fnUntraced(function* (input = {}) {
    const ada = yield* register("Ada")
    return { ada, order: yield* Order.actions.place({ userId: ada.id, ...input }) }
  })
  return { Order, domain, place }
}

export const register = (name, more = {}) =>
  User.actions.create({ name, email: `${name.toLowerCase()}@example.com`, ...more })

/** One node. It has no workers unless the options ask for them. */
export const node = (database, domain, options = {}) =>
  Layer.fresh(
    Dispatch.layer({ workers: false, ...options }).pipe(
      Layer.provideMerge(Counters.layer()),
      Layer.provideMerge(Domain.layer(domain, { migrate: "auto" }))
    )
  ).pipe(Layer.provideMerge(database.layer))

export const toUser = (transport, more = {}) => ({ transport, audience: "user", ...more })

/** An event on `place`. */
export const placed = (channels, more = {}) => ({
  name: "placed",
  triggerOn: "place",
  channels,
  content: { subject: "Order {{number}}", message: "Total {{total}}" },
  ...more
})

/** Runs a test in a shop with a recording "email" transport. */
export const inShop = (database, events, options, test) => {
  const { audiences, resources, respond, transports = [], ...rest } = options
  const email = Transport.recording("email", { respond })
  const made = shop(events, { audiences, resources })
  return Effect.gen(() => test({ ...made, email })).pipe(
    Effect.scoped,
    Effect.provide(node(database, made.domain, { transports: [email, ...transports], ...rest }))
  )
}

/** Oldest first. */
export const receipts = (filter = {}) => Actor.system(Dispatch.Receipt.actions.read({ filter, sort: { id: "asc" } }))

export const states = (filter = {}) =>
  Effect.map(receipts(filter), (all) =>
    all.map(({ reason, state }) => (reason === null ? state : `${state}: ${reason}`))
  )

export const inbox = (user, options = {}) => Effect.map(Inbox.recent(user, options), (page) => page.notifications)

export const tagOf = (effect) => Effect.map(Effect.flip(effect), (error) => error._tag)
