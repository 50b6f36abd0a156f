/** The domain that the channel and the routes are tested on. It imports nothing of the test runner. */
import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { Actor, Attribute, Domain, Policy, Resource } from "@rowanjs/resource"
import { Layer, Schema } from "effect"

export const User = Resource.make("user", {
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    name: Schema.String,
    email: Schema.String,
    phone: Attribute.make(Schema.String, { default: "+15005550006" }),
    admin: Attribute.make(Schema.Boolean, { default: false })
  },
  actions: (action) => action.defaults(["name", "email", "admin"])
})

export const Order = Resource.make("order", {
  extensions: [Counters.extension(), Dispatch.extension()],
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    number: Schema.String,
    open: Attribute.make(Schema.Boolean, { default: true })
  },
  belongsTo: { user: () => User },
  actions: (action) => ({
    place: action.create({ accept: ["number", "userId"] }),
    close: action.update({ set: { open: false } }),
    read: action.read()
  }),
  policies: [Policy.forActions(["place", "read"], [Policy.allowIf(Policy.relatesToActor("user"))])],
  counters: [
    { name: "openOrders", filter: { open: true }, audience: "user", invalidates: ["orders"] },
    { name: "allOpenOrders", filter: { open: true }, audience: "admin", global: true }
  ],
  dispatch: {
    events: [
      {
        name: "placed",
        triggerOn: "place",
        channels: [{ transport: "inApp", audience: "user" }],
        content: { title: "Order {{number}}", message: "Thanks", actionLabel: "View", actionUrl: "/orders/{{number}}" }
      }
    ]
  }
})

export const Store = Domain.make("store", {
  resources: [User, Order],
  users: User,
  audiences: { admin: { filter: { admin: true } } }
})

export const node = (database, domains = Store, options = {}) =>
  Layer.fresh(
    Dispatch.layer({ workers: false, ...options }).pipe(
      Layer.provideMerge(Counters.layer()),
      Layer.provideMerge(Domain.layer(domains, { migrate: "auto" }))
    )
  ).pipe(Layer.provideMerge(database.layer))

export const register = (name, more = {}) =>
  User.actions.create({ name, email: `${name.toLowerCase()}@example.com`, ...more })

export const place = (user, number = "A-1") => Actor.system(Order.actions.place({ number, userId: user.id }))

/** Takes the user's id for their token. */
export const authenticate = ({ authToken, params }) => User.get(authToken ?? params.user ?? "")
