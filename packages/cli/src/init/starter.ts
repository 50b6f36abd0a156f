/** The source of a new project. */

/** Tells the starter's modules from the user's own, which the others could not import. */
export const starterMark = "// Started by `rowan init`, and yours to change."

const domain = `${starterMark}
import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { Attribute, Domain, Policy, Resource, Validation } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Schema } from "effect"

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
  belongsTo: { user: () => User },
  actions: (action) => ({
    place: action.create({ accept: ["number", "total", "userId"] }),
    confirm: action.update(),
    ship: action.update(),
    cancel: action.update(),
    read: action.read()
  }),
  validations: [Validation.compare("total", { greaterThan: 0 })],
  policies: [
    Policy.bypass([Policy.allowIf(Policy.actorMatches({ admin: true }))]),
    Policy.forActions(["place", "cancel", "read"], [Policy.allowIf(Policy.relatesToActor("user"))])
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
        content: {
          subject: "Order {{number}} is confirmed",
          title: "Thank you, {{user.name}}",
          message: "We are getting order {{number}} ready.",
          actionUrl: "/orders/{{id}}",
          actionLabel: "See your order"
        }
      }
    ]
  },
  counters: [{ name: "pendingOrders", filter: { state: "pending" }, audience: "user" }]
})

export const Shop = Domain.make("shop", { resources: [User, Order], users: User })
`

const app = (extension: string): string => `${starterMark}
import { Counters } from "@rowanjs/counters"
import { Dispatch, Layout, Transport } from "@rowanjs/dispatch"
import { Database, Domain } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Layer } from "effect"
import { fileURLToPath } from "node:url"
import { Shop } from "./domain${extension}"

const inProject = (path: string): string => fileURLToPath(new URL(\`../\${path}\`, import.meta.url))

const Messages = Layer.unwrap(
  Effect.gen(function* () {
    const layout = yield* Layout.fromFiles({
      html: inProject("emails/layout.html"),
      text: inProject("emails/layout.txt")
    })
    // Emails are only logged. To send them, use Transport.smtp({ url, from }) instead.
    return Dispatch.layer({ layout, transports: [Transport.logging("email")], baseUrl: "http://localhost:3000" })
  })
)

/** The whole application. \`rowan worker\`, \`rowan console\` and \`rowan preview\` look for it under this name. */
export const App = StateMachine.layer().pipe(
  Layer.provideMerge(Messages),
  Layer.provideMerge(Counters.layer()),
  Layer.provideMerge(Domain.layer(Shop, { migrate: "auto" })),
  // PostgreSQL if DATABASE_URL is set. Otherwise an embedded database, for one process at a time.
  Layer.provideMerge(Database.layer({ dataDir: inProject(".data") }))
)
`

const main = (extension: string): string => `${starterMark}
import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { Actor } from "@rowanjs/resource"
import { Console, Effect } from "effect"
import { App } from "./app${extension}"
import { Order, User } from "./domain${extension}"

const program = Effect.gen(function* () {
  const email = "ada@example.com"
  const [known] = yield* User.actions.read({ filter: { email } }).pipe(Actor.system)
  const ada = known ?? (yield* User.actions.register({ email, name: "Ada" }))

  const number = \`A-\${(yield* Order.count().pipe(Actor.system)) + 1}\`
  const order = yield* Order.actions.place({ number, total: 40, userId: ada.id }).pipe(Actor.as(ada))
  yield* Console.log(\`Order \${number} is \${order.state}.\`, yield* Counters.load(ada))

  const confirmed = yield* Order.actions.confirm(order).pipe(Actor.system)
  yield* Dispatch.drain
  yield* Console.log(\`Order \${number} is \${confirmed.state}.\`, yield* Counters.load(ada))
})

await Effect.runPromise(Effect.provide(program, App))
`

/** The modules by path. */
export const sources = (extension: string): Readonly<Record<string, string>> => ({
  [`src/domain${extension}`]: domain,
  [`src/app${extension}`]: app(extension),
  [`src/main${extension}`]: main(extension)
})

export const tsconfig = `{
  "compilerOptions": {
    "target": "ES2023",
    "lib": ["ES2023"],
    "module": "NodeNext",
    "types": ["node"],
    "strict": true,
    "noEmit": true,
    "allowImportingTsExtensions": true,
    "verbatimModuleSyntax": true,
    "erasableSyntaxOnly": true,
    "skipLibCheck": true
  },
  "include": ["src"]
}
`
