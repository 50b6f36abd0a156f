/** An order shop: one declaration gives a stored state machine, notifications and counters. */
import { Schema } from "effect"
import { Attribute, Domain, Policy, Resource, Validation } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"

export const User = Resource.make("user", {
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    email: Attribute.email(),
    name: Schema.NonEmptyString,
    admin: Attribute.make(Schema.Boolean, { default: false })
  },
  identities: { uniqueEmail: ["email"] },
  hasMany: { orders: () => Order },
  actions: (action) => ({
    register: action.create({ accept: ["email", "name"] }),
    promote: action.update({ set: { admin: true } }),
    read: action.read()
  }),
  policies: [
    Policy.bypass([Policy.allowIf(Policy.actorMatches({ admin: true }))]),
    Policy.forActions(["register"], [Policy.allowIf(Policy.always)]),
    Policy.forActions(["read"], [Policy.allowIf(Policy.isActor)])
  ]
})

export const Order = Resource.make("order", {
  extensions: [
    StateMachine.extension({ states: ["pending", "confirmed", "shipped", "cancelled"] }),
    Dispatch.extension(),
    Counters.extension()
  ],
  attributes: { id: Attribute.uuidPrimaryKey(), number: Schema.NonEmptyString, total: Schema.Int },
  belongsTo: { user: () => User }, // adds userId, a UUID unless the resource declares that attribute itself
  actions: (action) => ({
    place: action.create({ accept: ["number", "total", "userId"] }),
    reassign: action.update({ accept: ["userId"] }),
    confirm: action.update(),
    ship: action.update(),
    cancel: action.update(),
    remove: action.destroy(),
    read: action.read()
  }),
  validations: [Validation.compare("total", { greaterThan: 0 })],
  policies: [
    Policy.bypass([Policy.allowIf(Policy.actorMatches({ admin: true }))]),
    Policy.forActions(["place", "cancel", "read"], [Policy.allowIf(Policy.relatesToActor("user"))])
  ],
  stateMachine: {
    initial: "pending",
    transitions: [
      { action: "confirm", from: "pending", to: "confirmed" },
      { action: "ship", from: "confirmed", to: "shipped" },
      { action: "cancel", from: ["pending", "confirmed"], to: "cancelled" }
    ]
  },
  dispatch: {
    events: [
      {
        name: "confirmed", // event id "order.confirmed"
        triggerOn: "confirm",
        load: ["user"],
        channels: [
          { transport: "inApp", audience: "user" },
          { transport: "email", audience: "user", delay: "5 minutes", policy: "skipIfRead" }
        ],
        content: { subject: "Order {{number}} confirmed", title: "Confirmed", message: "Thanks, {{user.name}}" }
      }
    ]
  },
  counters: [
    { name: "pendingOrders", filter: { state: "pending" }, audience: "user", invalidates: ["orders"] },
    { name: "allPendingOrders", filter: { state: "pending" }, audience: "admin", global: true }
  ]
})

export const Shop = Domain.make("shop", {
  resources: [User, Order],
  users: User,
  audiences: { admin: { filter: { admin: true } } } // "user" is the relationship of that name
})
