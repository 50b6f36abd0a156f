import { Context, Data, Effect, Schema } from "effect"
import { expectTypeOf } from "vitest"
import {
  type ActionError,
  Attribute,
  Change,
  Domain,
  Extension,
  Filter,
  Hook,
  Policy,
  Resource,
  Validation
} from "@rowanjs/resource"
import { Order, User } from "./support/shop.ts"

type UserRecord = {
  readonly id: string
  readonly email: string
  readonly name: string
  readonly admin: boolean
  readonly managerId: string | null
}

// Records and inputs, for resources that refer to each other and to themselves.
expectTypeOf<Resource.RecordOf<typeof User>>().toEqualTypeOf<UserRecord>()
expectTypeOf<Parameters<typeof Order.actions.place>[0]>().toEqualTypeOf<{
  readonly number: string
  readonly total: number
  readonly userId: string
}>()
expectTypeOf(User.actions.promote("id")).toEqualTypeOf<Effect.Effect<UserRecord, ActionError, Domain.Runtime>>()

Effect.gen(function* () {
  const user = yield* User.get("id", {
    load: { manager: true, orders: { filter: { total: 1 }, load: ["user"] }, spent: true, initial: true }
  })
  expectTypeOf(user.manager).toEqualTypeOf<UserRecord | null>()
  expectTypeOf(user.orders[0]!.user).toEqualTypeOf<UserRecord | null>()
  expectTypeOf(user.orders[0]!.placedAt).toEqualTypeOf<Date>()
  expectTypeOf(user.spent).toEqualTypeOf<number>()
  expectTypeOf(user.initial).toEqualTypeOf<string>()
  expectTypeOf(yield* User.actions.read({ filter: { orders: { user: { admin: true } } } })).toEqualTypeOf<
    Array<UserRecord>
  >()
  yield* User.getBy("uniqueEmail", { email: "a@example.com" })

  // @ts-expect-error: no such action
  yield* Order.actions.plcae({})
  // @ts-expect-error: not accepted
  yield* User.actions.register({ email: "", name: "", admin: true })
  // @ts-expect-error: accepts nothing
  yield* User.actions.promote("id", { admin: true })
  // @ts-expect-error: the argument is required
  yield* Order.actions.add("id")
  // @ts-expect-error: the argument is required
  yield* Order.actions.over()
  // @ts-expect-error: no such attribute, one relationship away
  yield* Order.actions.read({ filter: { user: { admni: true } } })
  // @ts-expect-error: no such relationship
  yield* Order.get("id", { load: ["usr"] })
  // @ts-expect-error: no such relationship
  yield* Order.get("id", { load: { user: true, usr: true } })
  // @ts-expect-error: no such action
  yield* Order.can("remov", "id")
})

// The errors and services of the user's own code.
class Declined extends Data.TaggedError("Declined") {}
class Late extends Data.TaggedError("Late") {}
class Bank extends Context.Service<Bank, { charge(amount: number): Effect.Effect<void, Declined> }>()("Bank") {}
class Flags extends Context.Service<Flags, { on: boolean }>()("Flags") {}

const Invoice = Resource.make("invoice", {
  attributes: {
    id: Attribute.integerPrimaryKey(),
    total: Schema.Int,
    note: Attribute.make(Schema.String, { nullable: true })
  },
  belongsTo: { user: () => User },
  actions: (action) => ({
    ...action.defaults(["total", "note"]),
    pay: action.update({
      arguments: { tip: Schema.Int },
      changes: [Change.custom(({ arguments: { tip }, record }) => Bank.use((bank) => bank.charge(record.total + tip)))],
      validations: [Validation.compare("tip", { lessThan: { field: "total" } })]
    }),
    quote: action.generic({ arguments: { n: Schema.Int }, run: ({ n }) => Effect.as(Flags, `${n}`) })
  }),
  validations: [
    Validation.custom(({ record }) => record.total > 0),
    Validation.present("note", { where: { total: 1 } })
  ],
  hooks: [
    Hook.afterAction((invoice) => (invoice.total > 1 ? Effect.fail(new Late()) : Effect.void), { on: ["destroy"] })
  ],
  policies: [
    Policy.forActions(["pay"], [Policy.forbidIf(Policy.matches({ total: 0, user: { id: Filter.actor() } }))]),
    Policy.forAll([
      Policy.allowIf(Policy.custom("flag", ({ record }) => Flags.useSync(({ on }) => on && record?.total === 1)))
    ])
  ]
})

const pay = Invoice.actions.pay(1, { tip: 1 })
expectTypeOf<Effect.Error<typeof pay>>().toEqualTypeOf<ActionError | Declined>()
expectTypeOf<Effect.Services<typeof pay>>().toEqualTypeOf<Domain.Runtime | Bank>()
expectTypeOf<Effect.Error<ReturnType<typeof Invoice.actions.destroy>>>().toEqualTypeOf<ActionError | Late>()
expectTypeOf<Effect.Error<ReturnType<typeof Invoice.actions.update>>>().toEqualTypeOf<ActionError>()
expectTypeOf(Invoice.actions.quote({ n: 1 })).toEqualTypeOf<
  Effect.Effect<string, ActionError, Domain.Runtime | Flags>
>()
expectTypeOf(Domain.make("billing", { resources: [Invoice] })).toEqualTypeOf<Domain.Domain<Flags>>()

// Mistakes in a definition.
const attributes = { id: Attribute.uuidPrimaryKey(), total: Schema.Int }

// @ts-expect-error: no such attribute
Resource.make("a", { attributes, actions: (action) => ({ add: action.create({ accept: ["totl"] }) }) })
// @ts-expect-error: read-only
Resource.make("a", { attributes, actions: (action) => ({ add: action.create({ accept: ["id"] }) }) })
// @ts-expect-error: wrong type
Resource.make("a", { attributes, actions: (action) => ({ add: action.update({ set: { total: "1" } }) }) })
// @ts-expect-error: no such option
Resource.make("a", { attributes, actions: (action) => ({ add: action.update({ acept: [] }) }) })
// @ts-expect-error: no such attribute
Resource.make("a", { attributes, validations: [Validation.present("totl")] })
// @ts-expect-error: no such attribute
Resource.make("a", { attributes, validations: [Validation.compare("totl", { greaterThan: 0 })] })
// @ts-expect-error: wrong type
Resource.make("a", { attributes, validations: [Validation.equals("total", "1")] })
// oxfmt-ignore
// @ts-expect-error: no such action
Resource.make("a", { attributes, actions: (action) => action.defaults([]), validations: [Validation.present("total", { on: ["ad"] })] })
// oxfmt-ignore
// @ts-expect-error: no such action
Resource.make("a", { attributes, actions: (action) => action.defaults([]), policies: [Policy.forActions(["raed"], [])] })
// oxfmt-ignore
// @ts-expect-error: no such relationship
Resource.make("a", { attributes, belongsTo: { user: () => User }, policies: [Policy.forAll([Policy.allowIf(Policy.relatesToActor("usr"))])] })
// @ts-expect-error: no such attribute
Resource.make("a", { attributes, policies: [Policy.forAll([Policy.allowIf(Policy.matches({ totl: 1 }))])] })
// @ts-expect-error: no such attribute
Resource.make("a", { attributes, identities: { unique: ["totl"] } })
// @ts-expect-error: a section without its extension
Resource.make("a", { attributes, audit: {} })

// An extension's section, attributes, actions, errors and services.
interface AuditSection<R, Action> {
  readonly on: ReadonlyArray<Action>
  readonly check?: (record: R) => unknown
}
type CheckOf<Written> = Written extends { audit: { check: (record: never) => infer Out } } ? Out : never
interface AuditTypes extends Extension.Types {
  readonly sections: Extension.Section<"audit", AuditSection<this["record"], this["action"]>>
  readonly attributes: { readonly auditedAt: Attribute.Attribute<Date | null, "readOnly"> }
  readonly error: Extension.ErrorOf<CheckOf<this["written"]>>
  readonly services: Extension.ServicesOf<CheckOf<this["written"]>>
  readonly layer: never
}
declare const audit: () => Extension.Extension<AuditTypes>

const Audited = Resource.make("audited", {
  extensions: [audit()],
  attributes,
  actions: (action) => ({ touch: action.update() }),
  audit: { on: ["touch"], check: (record) => Bank.use((bank) => bank.charge(record.total)) }
})
const touch = Audited.actions.touch("id")
expectTypeOf<Effect.Success<typeof touch>["auditedAt"]>().toEqualTypeOf<Date | null>()
expectTypeOf<Effect.Error<typeof touch>>().toEqualTypeOf<ActionError | Declined>()
expectTypeOf<Effect.Services<typeof touch>>().toEqualTypeOf<Domain.Runtime | Bank>()

// oxfmt-ignore
// @ts-expect-error: no such action
Resource.make("a", { extensions: [audit()], attributes, actions: (action) => ({ touch: action.update() }), audit: { on: ["tuoch"] } })
// @ts-expect-error: no such key in the section
Resource.make("a", { extensions: [audit()], attributes, audit: { on: [], chek: () => 1 } })
