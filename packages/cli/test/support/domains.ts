/** The sources of the projects under test. */

export const doors = `import { Attribute, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"

const swinging = (name: string) =>
  Resource.make(name, {
    extensions: [StateMachine.extension({ states: ["shut", "ajar"] })],
    attributes: { id: Attribute.uuidPrimaryKey() },
    actions: (action) => ({ fit: action.create(), open: action.update() }),
    stateMachine: { initial: "shut", transitions: [{ action: "open", from: "shut", to: "ajar" }] }
  })

export const Door = swinging("door")
export const Gate = swinging("gate")
export const Wall = Resource.make("wall", { attributes: { id: Attribute.uuidPrimaryKey() } })
`

export const notes = (
  attributes = "body: Schema.String"
) => `import { Attribute, Domain, Resource } from "@rowanjs/resource"
import { Schema } from "effect"

const Note = Resource.make("note", { attributes: { id: Attribute.uuidPrimaryKey(), ${attributes} } })

export default Domain.make("notes", { resources: [Note] })
`

export const shop = `import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { Attribute, Domain, Policy, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Schema } from "effect"

export const User = Resource.make("user", {
  attributes: { id: Attribute.uuidPrimaryKey(), email: Attribute.email() },
  actions: (action) => action.defaults(["email"])
})

export const Order = Resource.make("order", {
  extensions: [StateMachine.extension({ states: ["pending", "paid"] }), Dispatch.extension(), Counters.extension()],
  attributes: { id: Attribute.uuidPrimaryKey(), number: Schema.String, dueAt: Schema.NullOr(Schema.Date), total: Schema.NullOr(Schema.Int) },
  belongsTo: { user: () => User },
  actions: (action) => ({
    place: action.create({ accept: ["number", "userId"] }),
    pay: action.update(),
    read: action.read()
  }),
  policies: [Policy.forActions(["read"], [Policy.allowIf(Policy.relatesToActor("user"))])],
  stateMachine: { initial: "pending", transitions: [{ action: "pay", from: "pending", to: "paid" }] },
  dispatch: {
    events: [
      {
        name: "placed",
        triggerOn: "place",
        load: ["user"],
        channels: [
          { transport: "email", audience: "user" },
          { transport: "inApp", audience: "user", at: "dueAt" }
        ],
        content: { subject: "Order {{number}}", message: "For {{user.email}}" }
      }
    ]
  },
  counters: [
    { name: "pendingOrders", filter: { state: "pending" }, audience: "user" },
    { name: "paidOrders", filter: { state: "paid" }, audience: "user" }
  ]
})

export const Shop = Domain.make("shop", { resources: [User, Order], users: User })
`

/** Its transport reports each send, and holds it until the process is signalled. */
export const app = `import { Counters } from "@rowanjs/counters"
import { Dispatch, Layout, Transport } from "@rowanjs/dispatch"
import { Database, Domain } from "@rowanjs/resource"
import { Effect, Layer } from "effect"
import { Shop } from "./domain.ts"

const email = Transport.make({
  name: "email",
  send: ({ subject }) =>
    Effect.callback((resume) => {
      for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => setTimeout(() => resume(Effect.void), 100))
      console.error("sending " + subject)
    })
})
const layout = Layout.make({ html: "<main>{{content}}</main>" })

export const make = (workers: boolean) =>
  Dispatch.layer({ transports: [email], layout, workers }).pipe(
    Layer.provideMerge(Counters.layer()),
    Layer.provideMerge(Domain.layer(Shop, { migrate: "auto" })),
    Layer.provideMerge(Database.layer())
  )

export const App = make(true)
`

/** Places an order for each of two users, sends nothing, and prints the first order. */
export const seed = `import { Actor } from "@rowanjs/resource"
import { Effect } from "effect"
import { make } from "./app.ts"
import { Order, User } from "./domain.ts"

const place = (number: string) =>
  Effect.flatMap(User.actions.create({ email: number + "@example.com" }), ({ id }) =>
    Order.actions.place({ number, userId: id })
  )
const [first] = await Effect.runPromise(Effect.forEach(["A-1", "B-2"], place).pipe(Actor.system, Effect.provide(make(false))))
console.log(JSON.stringify(first))
`
