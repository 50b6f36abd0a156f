import { Schema } from "effect"
import { Attribute, Change, Domain, Filter, Policy, Resource, Validation } from "@rowanjs/resource"

export const User = Resource.make("user", {
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    email: Attribute.email(),
    name: Schema.NonEmptyString,
    admin: Attribute.make(Schema.Boolean, { default: false })
  },
  identities: { uniqueEmail: ["email"] },
  belongsTo: { manager: { resource: () => User, optional: true } },
  hasMany: { orders: () => Order, reports: () => User },
  aggregates: { orderCount: { count: "orders" }, spent: { sum: "orders.total" } },
  calculations: { initial: (user) => user.name.slice(0, 1) },
  actions: (action) => ({
    register: action.create({ accept: ["email", "name", "managerId"] }),
    ensure: action.create({ accept: ["email", "name"], upsert: { identity: "uniqueEmail" } }),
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
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    number: Schema.NonEmptyString,
    total: Schema.Int,
    placedAt: Attribute.createTimestamp()
  },
  belongsTo: { user: () => User },
  actions: (action) => ({
    place: action.create({ accept: ["number", "total", "userId"] }),
    add: action.update({ arguments: { amount: Schema.Int }, changes: [Change.increment("total", { by: "amount" })] }),
    remove: action.destroy(),
    read: action.read(),
    over: action.read({ arguments: { min: Schema.Int }, filter: { total: { greaterThan: Filter.arg("min") } } })
  }),
  validations: [Validation.compare("total", { greaterThan: 0 })],
  policies: [
    Policy.bypass([Policy.allowIf(Policy.actorMatches({ admin: true }))]),
    Policy.forActions(["place", "add", "read", "over"], [Policy.allowIf(Policy.relatesToActor("user"))])
  ]
})

export const Shop = Domain.make("shop", { resources: [User, Order], users: User })
