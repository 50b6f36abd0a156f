/** The application under test. Every message's subject is its label: the action, the order and the order's stamp. */
import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { Attribute, Domain, Hook, Policy, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Data, Effect, Schema } from "effect"
import { holdMillis } from "../check/rules.ts"

export class Declined extends Data.TaggedError("Declined") {}

export const User = Resource.make("user", {
  table: "users",
  attributes: { id: Attribute.uuidPrimaryKey(), email: Attribute.email(), role: Schema.String },
  actions: (action) => ({ read: action.read() })
})

const Shipment = Resource.make("shipment", {
  table: "shipments",
  attributes: { id: Attribute.uuidPrimaryKey(), orderId: Schema.String, stamp: Schema.String },
  actions: (action) => ({ book: action.create({ accept: ["orderId", "stamp"] }) })
})

const event = <const Name extends string>(name: Name) => {
  const label = `${name} {{id}} {{stamp}}`
  return { name, triggerOn: name, content: { subject: label, title: label, message: label } }
}

const inApp = { transport: "inApp", audience: "user" } as const
const email = { transport: "email", audience: "user" } as const
const webhook = { transport: "webhook", destination: "erp" } as const

export const Order = Resource.make("order", {
  table: "orders",
  extensions: [
    StateMachine.extension({ states: ["pending", "held", "confirmed", "shipped", "cancelled", "announced"] }),
    Dispatch.extension(),
    Counters.extension()
  ],
  attributes: { id: Attribute.make(Schema.String, { primaryKey: true }), stamp: Schema.String },
  belongsTo: { user: () => User },
  actions: (action) => ({
    place: action.create({ accept: ["id", "stamp", "userId"] }),
    hold: action.update({ accept: ["stamp"] }),
    release: action.update(),
    confirm: action.update({ accept: ["stamp"] }),
    // Its guard and its hook make this the one action that takes a transaction and a row lock by itself.
    ship: action.update({
      accept: ["stamp"],
      arguments: { declined: Schema.Boolean },
      hooks: [
        Hook.afterAction((order, changeset) =>
          Effect.andThen(
            Shipment.actions.book({ orderId: order.id, stamp: order.stamp }),
            changeset.arguments.declined ? Effect.fail(new Declined()) : Effect.void
          )
        )
      ]
    }),
    cancel: action.update({ accept: ["stamp"] }),
    announce: action.update({ accept: ["stamp"] }),
    read: action.read()
  }),
  policies: [Policy.forAll([Policy.allowIf(Policy.relatesToActor("user"))])],
  stateMachine: {
    initial: "pending",
    history: true,
    transitions: [
      { action: "hold", from: ["pending", "held"], to: "held" },
      { action: "release", from: "held", to: "pending" },
      { action: "confirm", from: ["pending", "held"], to: "confirmed" },
      { action: "ship", from: "confirmed", to: "shipped", if: (order) => Effect.succeed(order.stamp !== "") },
      { action: "cancel", from: ["pending", "held", "confirmed"], to: "cancelled" },
      { action: "announce", from: "pending", to: "announced" }
    ],
    states: { held: { timeout: `${holdMillis} millis`, exit: "release" } }
  },
  dispatch: {
    events: [
      { ...event("place"), channels: [inApp] },
      { ...event("release"), channels: [inApp, webhook] },
      { ...event("confirm"), channels: [inApp, email] },
      { ...event("ship"), channels: [email, webhook] },
      // A worker writes a delayed notification, not the action.
      { ...event("cancel"), channels: [{ ...inApp, delay: "200 millis" }, webhook] },
      {
        ...event("announce"),
        channels: [
          { ...inApp, audience: "readers" },
          { ...email, audience: "editors" }
        ]
      }
    ]
  },
  counters: [
    { name: "pendingOrders", filter: { state: "pending" }, audience: "user" },
    { name: "allPendingOrders", filter: { state: "pending" }, audience: "admin", global: true }
  ]
})

export const Shop = Domain.make("shop", {
  resources: [User, Order, Shipment],
  users: User,
  audiences: {
    admin: { filter: { role: "admin" } },
    readers: { filter: { role: "reader" } },
    editors: { filter: { role: "editor" } }
  }
})
