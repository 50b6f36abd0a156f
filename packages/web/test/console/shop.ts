/** A domain with something of everything that the console shows. */
import type { TestDatabase } from "#testing"
import { it } from "@effect/vitest"
import { Dispatch, DeliveryError, Transport } from "@rowanjs/dispatch"
import { Actor, Attribute, Domain, Hook, Policy, Resource, Validation } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Layer, Schema } from "effect"

const admins = Policy.bypass([Policy.allowIf(Policy.actorMatches({ admin: true }))])

const dot = Buffer.from("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7", "base64")

export const User = Resource.make("user", {
  description: "Customers and staff.",
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    name: Schema.NonEmptyString,
    email: Attribute.email(),
    admin: Attribute.make(Schema.Boolean, { default: false }),
    phone: Attribute.make(Schema.String, { nullable: true, sensitive: true })
  },
  hasMany: { orders: () => Order },
  actions: (action) => ({
    register: action.create({ accept: ["name", "email", "admin", "phone"] }),
    edit: action.update({ accept: ["name", "phone"] }),
    read: action.read()
  }),
  policies: [admins, Policy.forActions(["read"], [Policy.allowIf(Policy.isActor)])]
})

export const Order = Resource.make("order", {
  description: "What a customer has asked for.",
  extensions: [
    StateMachine.extension({ states: ["pending", "review", "confirmed", "shipped", "cancelled"] }),
    Dispatch.extension()
  ],
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    number: Schema.NonEmptyString,
    total: Schema.Int,
    createdAt: Attribute.createTimestamp(),
    note: Schema.NullOr(Schema.String)
  },
  belongsTo: { user: () => User },
  actions: (action) => ({
    place: action.create({ accept: ["number", "total", "note", "userId"] }),
    amend: action.update({ accept: ["total", "note"] }),
    confirm: action.update(),
    vet: action.update(),
    ship: action.update(),
    cancel: action.update(),
    remove: action.destroy(),
    crash: action.update({ hooks: [Hook.beforeAction(() => Effect.die(new Error("a secret stack")))] }),
    read: action.read()
  }),
  validations: [Validation.compare("total", { greaterThan: 0 })],
  policies: [admins, Policy.forActions(["place", "cancel", "read"], [Policy.allowIf(Policy.relatesToActor("user"))])],
  stateMachine: {
    history: true,
    transitions: [
      { action: "confirm", from: "pending", to: "review", if: { name: "large", check: (order) => order.total > 1000 } },
      { action: "confirm", from: "pending", to: "confirmed" },
      { action: "vet", from: "review", decision: "approve", to: "confirmed" },
      { action: "ship", from: "confirmed", to: "shipped" },
      { action: "cancel", from: ["pending", "confirmed"], to: "cancelled" }
    ],
    states: {
      review: {
        steps: [
          {
            action: "vet",
            participant: { name: "staff", is: (actor) => actor["admin"] === true },
            decisions: ["approve", "hold"]
          }
        ]
      }
    }
  },
  dispatch: {
    events: [
      {
        name: "confirmed",
        triggerOn: "confirm",
        load: ["user"],
        channels: [
          { transport: "inApp", audience: "user" },
          { transport: "email", audience: "user" }
        ],
        content: { subject: "Order {{number}} confirmed", title: "Confirmed", message: "Thanks, {{user.name}}" }
      },
      {
        name: "shipped",
        triggerOn: "ship",
        channels: [{ transport: "sms", audience: "user", delay: "1 day" }],
        content: { message: "Order {{number}} is on its way" }
      },
      {
        name: "newsletter",
        channels: [{ transport: "email", audience: "user" }],
        content: { subject: "News" },
        module: {
          html: ({ values }) => `<!doctype html><html><body>${String(values["html"])}</body></html>`,
          attachments: () => [{ filename: "dot.gif", content: dot, contentType: "image/gif", contentId: "dot" }]
        }
      }
    ]
  }
})

const Receipt = Resource.make(Dispatch.Receipt.name, { ...Dispatch.receiptBase, attributes: {}, policies: [admins] })

export const Shop = Domain.make("shop", { resources: [User, Order, Receipt], users: User })

/** The application, and a provider that refuses each message while `outbox.down` is set. */
export const makeShop = () => {
  const outbox = { down: false, sent: [] as Array<Transport.Message> }
  const send = (message: Transport.Message) =>
    Effect.suspend(() =>
      outbox.down
        ? Effect.fail(new DeliveryError({ message: `no mailbox ${message.to}`, permanent: true }))
        : Effect.sync(() => void outbox.sent.push(message))
    )
  const transports = [Transport.make({ name: "email", send }), Transport.make({ name: "sms", send })]
  const app = Dispatch.layer({ transports, workers: false }).pipe(
    Layer.provideMerge(Domain.layer(Shop, { migrate: "auto" }))
  )
  return { app, outbox }
}

export const phone = "+15550100199"

export const people = Effect.all({
  admin: User.actions.register({ name: "Admin", email: "admin@example.com", admin: true }),
  ada: User.actions.register({ name: "Ada", email: "ada@example.com", phone }),
  bob: User.actions.register({ name: "Bob", email: "bob@example.com" })
}).pipe(Actor.system)

export const place = (user: { id: string }, number: string, total = 40) =>
  Actor.system(Order.actions.place({ number, total, userId: user.id }))

/** Declares a test that runs in a new shop, with its people registered. */
export const shopTest =
  (database: TestDatabase) =>
  (name: string, body: (shop: Effect.Success<typeof people> & { outbox: Outbox }) => Generator<any, void, any>) =>
    it.live(name, () => {
      const { app, outbox } = makeShop()
      return Effect.flatMap(people, (found) => Effect.gen(() => body({ ...found, outbox }))).pipe(
        Effect.scoped,
        Effect.provide(app.pipe(Layer.provideMerge(database.layer)))
      ) as Effect.Effect<void>
    })

type Outbox = ReturnType<typeof makeShop>["outbox"]
