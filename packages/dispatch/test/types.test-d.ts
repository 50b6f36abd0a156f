import { Attribute, type Domain, Policy, Resource } from "@rowanjs/resource"
import { Context, Effect, type Layer, Schema } from "effect"
import type { SqlClient } from "effect/sql/SqlClient"
import { expectTypeOf } from "vitest"
import { Dispatch, Transport } from "../src/index.ts"

class Brand extends Context.Service<Brand, string>()("Brand") {}
class Tax extends Context.Service<Tax, string>()("Tax") {}

const User = Resource.make("user", { attributes: { id: Attribute.uuidPrimaryKey(), name: Schema.String } })
const attributes = { id: Attribute.uuidPrimaryKey(), total: Schema.Int, dueAt: Schema.NullOr(Schema.Date) }
const channels = [{ transport: "inApp", audience: "user" }] as const

const apart = Dispatch.eventModule<{ total: number; user: { name: string } }, Tax>({
  subject: ({ record }) => Tax.useSync((tax) => `${record.user.name} ${record.total} ${tax}`),
  text: () => Effect.map(User.count(), String)
})

const Order = Resource.make("order", {
  extensions: [Dispatch.extension()],
  attributes,
  belongsTo: { user: () => User },
  actions: (action) => ({
    place: action.create({ accept: ["total"] }),
    confirm: action.update(),
    ship: action.update(),
    pay: action.update(),
    refund: action.update(),
    touch: action.update()
  }),
  dispatch: {
    events: [
      {
        name: "placed",
        triggerOn: "place",
        cancelOn: "refund",
        load: ["user", "user.team"],
        when: ({ record }) => {
          expectTypeOf(record.total).toEqualTypeOf<number>()
          return true
        },
        channels: [{ transport: "email", at: "dueAt", cancelOn: ["pay"] }]
      },
      {
        name: "confirmed",
        triggerOn: ["confirm"],
        when: { total: { greaterThan: 1 } },
        channels: [{ transport: "email", at: ({ record }) => record.dueAt }],
        module: {
          from: ({ record }) => {
            expectTypeOf(record.dueAt).toEqualTypeOf<Date | null>()
            return Brand.useSync(String)
          }
        }
      },
      { name: "shipped", triggerOn: "ship", load: ["user"], channels, module: apart }
    ]
  }
})

type Needs<K extends keyof typeof Order.actions> = Effect.Services<ReturnType<(typeof Order.actions)[K]>>

expectTypeOf<Needs<"place">>().toEqualTypeOf<Domain.Runtime | Dispatch.Dispatch>()
expectTypeOf<Needs<"pay">>().toEqualTypeOf<Domain.Runtime | Dispatch.Dispatch>()
expectTypeOf<Needs<"refund">>().toEqualTypeOf<Domain.Runtime | Dispatch.Dispatch>()
expectTypeOf<Needs<"confirm">>().toEqualTypeOf<Domain.Runtime | Dispatch.Dispatch | Brand>()
expectTypeOf<Needs<"ship">>().toEqualTypeOf<Domain.Runtime | Dispatch.Dispatch | Tax>()
expectTypeOf<Needs<"touch">>().toEqualTypeOf<Domain.Runtime>()
expectTypeOf<Effect.Services<ReturnType<typeof Order.changeset<"place">>>>().toEqualTypeOf<never>()

// Mistakes in a definition.
const base = { extensions: [Dispatch.extension()], attributes, belongsTo: { user: () => User } } as const
const wrongTotal = Dispatch.eventModule<{ total: string }>({})

// oxfmt-ignore
Resource.make("a", { ...base, actions: (action) => ({ pay: action.update() }), dispatch: { events: [
  { name: "fine", triggerOn: "pay", load: ["user"], channels },
  // @ts-expect-error: no such relationship
  { name: "c", load: ["usr"], channels },
  // @ts-expect-error: not a time
  { name: "d", channels: [{ transport: "email", at: "total" }] },
  // @ts-expect-error: no such attribute
  { name: "e", when: ({ record }) => record.totl > 1, channels },
  // @ts-expect-error: no such attribute
  { name: "f", when: { totl: 1 }, channels },
  // @ts-expect-error: a subject is text
  { name: "g", channels, module: { subject: () => 1 } },
  // @ts-expect-error: the module is for other records
  { name: "h", channels, module: wrongTotal }
] } })

// oxfmt-ignore
// @ts-expect-error: no such action
Resource.make("a", { ...base, actions: (action) => ({ pay: action.update() }), dispatch: { events: [{ name: "a", triggerOn: "py", channels }] } })
// oxfmt-ignore
// @ts-expect-error: no such action
Resource.make("a", { ...base, actions: (action) => ({ pay: action.update() }), dispatch: { events: [{ name: "a", channels: [{ transport: "email", cancelOn: ["py"] }] }] } })

// @ts-expect-error: a service that the module does not declare
Dispatch.eventModule<{}>({ subject: () => Brand.useSync(String) })

// The layer asks for the services of its transports and of the preference service.
const layer = Dispatch.layer({
  transports: [Transport.logging("sms"), Transport.make({ name: "email", send: () => Brand.useSync(() => {}) })],
  preferences: { allows: () => Tax.useSync(Boolean) }
})
expectTypeOf<Layer.Services<typeof layer>>().toEqualTypeOf<Domain.Services | SqlClient | Brand | Tax>()
const recorded = Dispatch.layer({ transports: [Transport.recording("email")] })
expectTypeOf<Layer.Services<typeof recorded>>().toEqualTypeOf<Domain.Services | SqlClient>()
const bare = Dispatch.layer()
expectTypeOf<Layer.Services<typeof bare>>().toEqualTypeOf<Domain.Services | SqlClient>()

// Receipts, and an application's own.
expectTypeOf<Dispatch.Receipt["state"]>().toEqualTypeOf<Dispatch.ReceiptState>()
expectTypeOf<NonNullable<Dispatch.Receipt["message"]>["subject"]>().toEqualTypeOf<string>()
// @ts-expect-error: no such state
Dispatch.Receipt.actions.read({ filter: { state: "snet" } })

const Own = Resource.make(Dispatch.Receipt.name, {
  ...Dispatch.receiptBase,
  attributes: { note: Schema.NullOr(Schema.String) },
  belongsTo: { user: { resource: () => User, optional: true } },
  actions: (action) => ({ annotate: action.update({ accept: ["note"] }) }),
  policies: [Policy.forActions(["annotate", "retry"], [Policy.allowIf(Policy.matches({ transport: "email" }))])]
})
const retried = Own.actions.retry("id")
expectTypeOf<Pick<Effect.Success<typeof retried>, "note" | "userId" | "attempts" | "state">>().toEqualTypeOf<{
  readonly note: string | null
  readonly userId: string | null
  readonly attempts: number
  readonly state: Dispatch.ReceiptState
}>()
