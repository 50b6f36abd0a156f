/** The shop on Rowan, through its public API, with default settings. */
import { Counters } from "@rowanjs/counters"
import { Dispatch, Transport } from "@rowanjs/dispatch"
import { Attribute, Database, Domain, Policy, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Layer, ManagedRuntime, Schema } from "effect"

const User = Resource.make("user", {
  table: "users",
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    email: Attribute.email(),
    name: Schema.NonEmptyString,
    admin: Attribute.make(Schema.Boolean, { default: false })
  },
  actions: (action) => ({ read: action.read() }),
  policies: [Policy.forActions(["read"], [Policy.allowIf(Policy.isActor)])]
})

export const Order = Resource.make("order", {
  table: "orders",
  extensions: [
    StateMachine.extension({ states: ["pending", "confirmed", "shipped", "cancelled"] }),
    Dispatch.extension(),
    Counters.extension()
  ],
  attributes: { id: Attribute.uuidPrimaryKey(), number: Schema.NonEmptyString, total: Schema.Int },
  belongsTo: { user: () => User },
  actions: (action) => ({
    confirm: action.update(),
    ship: action.update(),
    cancel: action.update(),
    read: action.read()
  }),
  policies: [
    Policy.bypass([Policy.allowIf(Policy.actorMatches({ admin: true }))]),
    Policy.forActions(["confirm", "cancel", "read"], [Policy.allowIf(Policy.relatesToActor("user"))])
  ],
  stateMachine: {
    initial: "pending",
    history: true,
    transitions: [
      { action: "confirm", from: "pending", to: "confirmed" },
      { action: "ship", from: "confirmed", to: "shipped" },
      { action: "cancel", from: ["pending", "confirmed"], to: "cancelled" }
    ]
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
        name: "announced",
        channels: [{ transport: "email", audience: "customers" }],
        content: { subject: "News", message: "Hello, {{recipient.name}}" }
      }
    ]
  },
  counters: [
    { name: "pendingOrders", filter: { state: "pending" }, audience: "user" },
    { name: "allPendingOrders", filter: { state: "pending" }, audience: "admin", global: true }
  ]
})

export const Shop = Domain.make("shop", {
  resources: [User, Order],
  users: User,
  audiences: { admin: { filter: { admin: true } }, customers: { filter: { admin: false } } }
})

export interface NodeOptions {
  /** What the email transport does. Without it, the node only enqueues. */
  readonly send?: (message: Transport.Message) => void
}

export const transports = (send?: NodeOptions["send"]): ReadonlyArray<Transport.Transport> => [
  Transport.make({ name: "email", send: (message) => Effect.sync(() => send?.(message)) })
]

export const shopLayer = (url: string, { send }: NodeOptions = {}) =>
  Dispatch.layer({
    transports: transports(send),
    workers: send !== undefined
  }).pipe(
    Layer.provideMerge(Counters.layer()),
    Layer.provideMerge(Domain.layer(Shop, { migrate: "auto" })),
    Layer.provideMerge(Database.layer({ url }))
  )

export type Node = ManagedRuntime.ManagedRuntime<Layer.Success<ReturnType<typeof shopLayer>>, unknown>

/** A running node. The caller disposes of it. */
export const startNode = async (url: string, options?: NodeOptions): Promise<Node> => {
  const node = ManagedRuntime.make(shopLayer(url, options))
  await node.runPromise(Effect.void)
  return node
}
