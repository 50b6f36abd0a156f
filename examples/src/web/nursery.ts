/** The domain of the web shop: a plant nursery whose orders go from pending to delivered. */
import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { Attribute, Change, Domain, Policy, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Schema } from "effect"

const adminMayDoAnything = Policy.bypass([Policy.allowIf(Policy.actorMatches({ admin: true }))])

export const Account = Resource.make("account", {
  table: "nursery_account",
  attributes: {
    // Fixed names as ids keep an open page signed in when the in-memory database starts afresh.
    id: Attribute.make(Schema.NonEmptyString, { primaryKey: true }),
    name: Schema.NonEmptyString,
    admin: Attribute.make(Schema.Boolean, { default: false })
  },
  actions: (action) => ({ open: action.create({ accept: ["id", "name", "admin"] }), read: action.read() }),
  policies: [adminMayDoAnything, Policy.forActions(["read"], [Policy.allowIf(Policy.isActor)])]
})

export const Plant = Resource.make("plant", {
  table: "nursery_plant",
  attributes: {
    id: Attribute.make(Schema.NonEmptyString, { primaryKey: true }),
    name: Schema.NonEmptyString,
    blurb: Schema.String,
    price: Schema.Int
  },
  actions: (action) => ({ add: action.create({ accept: ["id", "name", "blurb", "price"] }), read: action.read() }),
  policies: [adminMayDoAnything, Policy.forActions(["read"], [Policy.allowIf(Policy.always)])]
})

const toCustomer = { transport: "inApp", audience: "user" } as const
const toAdmins = { transport: "inApp", audience: "admin" } as const
const link = { actionLabel: "View order", actionUrl: "#order-{{number}}" }
const mine = { audience: "user", group: "customer", invalidates: ["orders"] } as const
const everyones = { audience: "admin", global: true, group: "admin", invalidates: ["orders"] } as const

export const Order = Resource.make("order", {
  table: "nursery_order",
  extensions: [
    StateMachine.extension({ states: ["pending", "confirmed", "shipped", "delivered", "cancelled"] }),
    Dispatch.extension(),
    Counters.extension()
  ],
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    number: Schema.NonEmptyString,
    total: Schema.Int,
    customerId: Schema.NonEmptyString,
    plantId: Schema.NonEmptyString,
    placedAt: Attribute.createTimestamp()
  },
  belongsTo: { customer: () => Account, plant: () => Plant },
  actions: (action) => ({
    place: action.create({ accept: ["number", "total", "plantId"], changes: [Change.relateActor("customer")] }),
    confirm: action.update(),
    ship: action.update(),
    deliver: action.update(),
    cancel: action.update(),
    read: action.read()
  }),
  policies: [
    adminMayDoAnything,
    Policy.forActions(["place", "cancel", "read"], [Policy.allowIf(Policy.relatesToActor("customer"))])
  ],
  stateMachine: {
    initial: "pending",
    history: true,
    transitions: [
      { action: "confirm", from: "pending", to: "confirmed" },
      { action: "ship", from: "confirmed", to: "shipped" },
      { action: "deliver", from: "shipped", to: "delivered" },
      { action: "cancel", from: ["pending", "confirmed"], to: "cancelled" }
    ]
  },
  dispatch: {
    events: [
      {
        name: "placed",
        triggerOn: "place",
        load: ["customer", "plant"],
        channels: [toAdmins],
        content: { title: "New order {{number}}", message: "{{customer.name}} ordered a {{plant.name}}.", ...link }
      },
      {
        name: "confirmed",
        triggerOn: "confirm",
        load: ["plant"],
        channels: [toCustomer],
        content: { title: "Order {{number}} confirmed", message: "We are potting your {{plant.name}}.", ...link }
      },
      {
        name: "shipped",
        triggerOn: "ship",
        load: ["plant"],
        channels: [toCustomer],
        content: { title: "Order {{number}} shipped", message: "Your {{plant.name}} is on its way.", ...link }
      },
      {
        name: "delivered",
        triggerOn: "deliver",
        load: ["plant"],
        channels: [toCustomer],
        content: { title: "Order {{number}} delivered", message: "Your {{plant.name}} has arrived.", ...link },
        metadata: { type: "success" }
      },
      {
        name: "cancelled",
        triggerOn: "cancel",
        load: ["plant"],
        channels: [toCustomer, toAdmins],
        content: { title: "Order {{number}} cancelled", message: "The {{plant.name}} stays with us.", ...link },
        metadata: { type: "warning" }
      }
    ]
  },
  counters: [
    { name: "pendingOrders", filter: { state: "pending" }, ...mine },
    { name: "confirmedOrders", filter: { state: "confirmed" }, ...mine },
    { name: "shippedOrders", filter: { state: "shipped" }, ...mine },
    { name: "allPendingOrders", filter: { state: "pending" }, ...everyones },
    { name: "allConfirmedOrders", filter: { state: "confirmed" }, ...everyones },
    { name: "allShippedOrders", filter: { state: "shipped" }, ...everyones }
  ]
})

/** Lets the admin see everyone's receipts in the console. */
const Receipt = Resource.make(Dispatch.Receipt.name, {
  ...Dispatch.receiptBase,
  attributes: {},
  policies: [adminMayDoAnything]
})

export const Nursery = Domain.make("nursery", {
  resources: [Account, Plant, Order, Receipt],
  users: Account,
  audiences: { admin: { filter: { admin: true } } }
})
