import { Context, Data, Effect, Schema, type Stream } from "effect"
import { HttpApi, HttpApiBuilder, HttpApiEndpoint, HttpApiGroup } from "effect/http-api"
import { expectTypeOf } from "vitest"
import {
  type ActionError,
  Attribute,
  Change,
  type Domain,
  Filter,
  Forbidden,
  Hook,
  Invalid,
  type Query,
  type QueryError,
  Resource,
  Validation
} from "@rowanjs/resource"
import { Order, User } from "./support/shop.ts"

type OrderRecord = Resource.RecordOf<typeof Order>
type UserRecord = Resource.RecordOf<typeof User>

// Every form of a read.
Effect.gen(function* () {
  expectTypeOf(yield* Order.page({ sort: { total: "desc" } })).toEqualTypeOf<Query.Page<OrderRecord>>()
  expectTypeOf((yield* Order.page({ load: ["user"] })).records[0]!.user).toEqualTypeOf<UserRecord | null>()
  expectTypeOf(Order.stream()).toEqualTypeOf<Stream.Stream<OrderRecord, QueryError, Domain.Runtime>>()
  expectTypeOf(yield* Order.aggregate("sum", "total")).toEqualTypeOf<number>()
  expectTypeOf(yield* Order.aggregate("max", "placedAt")).toEqualTypeOf<Date | null>()
  expectTypeOf((yield* User.load([], ["orderCount"]))[0]!.orderCount).toEqualTypeOf<number>()
  expectTypeOf(yield* Order.count({ filter: yield* Filter.decode(Order, {}) })).toEqualTypeOf<number>()
  expectTypeOf(yield* Resource.subscribe(Order)).toEqualTypeOf<
    Stream.Stream<Resource.Committed<OrderRecord>, QueryError>
  >()

  // @ts-expect-error: not loaded
  expectTypeOf((yield* Order.get("id")).user)
  // @ts-expect-error: wrong type
  yield* Order.count({ filter: { total: { greaterThan: "1" } } })
  // @ts-expect-error: a number contains nothing
  yield* Order.count({ filter: { total: { contains: 1 } } })
  // @ts-expect-error: no such attribute
  yield* Order.page({ sort: { totl: "asc" } })
  // @ts-expect-error: the argument is required
  yield* Order.actions.over.count()
  // @ts-expect-error: not the identity's attribute
  yield* User.getBy("uniqueEmail", { name: "Ada" })
  // @ts-expect-error: a read has no bulk form
  yield* Order.bulk.read([])
  // @ts-expect-error: no such attribute
  yield* Order.bulk.remove({ filter: { totl: 1 } })
})

// What the user's own functions receive, and what their errors and services become.
class Declined extends Data.TaggedError("Declined") {}
class Mailer extends Context.Service<Mailer, { readonly send: Effect.Effect<void, Declined> }>()("Mailer") {}

type Account = { readonly id: number; readonly name: string; readonly token: string }

const Account = Resource.make("account", {
  attributes: {
    id: Attribute.integerPrimaryKey(),
    name: Schema.String,
    token: Attribute.make(Schema.String, { sensitive: true, default: "" })
  },
  calculations: { length: (account) => (expectTypeOf(account).toEqualTypeOf<Account>(), account.name.length) },
  actions: (action) => ({
    open: action.create({
      accept: ["name", "token"],
      arguments: { days: Attribute.make(Schema.Int, { default: 1 }) },
      changes: [Change.custom((changeset) => void expectTypeOf(changeset.arguments.days).toEqualTypeOf<number>())],
      validations: [Validation.custom(({ stored }) => void expectTypeOf(stored).toEqualTypeOf<Account | undefined>())],
      hooks: [
        Hook.afterCommit((account) => {
          expectTypeOf(account).toEqualTypeOf<Account>()
          return Mailer.use((mailer) => mailer.send)
        })
      ]
    }),
    close: action.destroy({ hooks: [Hook.beforeAction(() => Effect.fail(new Declined()))] }),
    touch: action.update({
      hooks: [Hook.afterAction((account, { resource }) => Resource.untyped(resource).get(account.id))]
    })
  })
})

// An after-commit hook's failure is only logged.
expectTypeOf(Account.actions.open({ name: "a" })).toEqualTypeOf<
  Effect.Effect<Account, ActionError, Domain.Runtime | Mailer>
>()
expectTypeOf(Account.bulk.close([1, { id: 2 }])).toEqualTypeOf<
  Effect.Effect<Resource.BulkResult<Account, ActionError | Declined>, QueryError, Domain.Runtime>
>()
expectTypeOf(Account.actions.touch(1)).toEqualTypeOf<Effect.Effect<Account, ActionError, Domain.Runtime>>()
expectTypeOf<Effect.Services<ReturnType<typeof Order.changeset<"place">>>>().toBeNever()
expectTypeOf<keyof typeof Account.schema.Type>().toEqualTypeOf<"id" | "name">()

// An action's input Schema as the payload of an endpoint.
const Api = HttpApi.make("api").add(
  HttpApiGroup.make("orders").add(
    HttpApiEndpoint.post("place", "/", {
      payload: Order.actions.place.input,
      success: Order.schema,
      error: [Invalid, Forbidden]
    })
  )
)
HttpApiBuilder.group(Api, "orders", (handlers) =>
  handlers.handle("place", ({ payload }) => {
    expectTypeOf(payload).toEqualTypeOf<{ readonly number: string; readonly total: number; readonly userId: string }>()
    return Order.actions.place(payload).pipe(Effect.catchTag(["SqlError", "NotFound", "Conflict"], Effect.die))
  })
)
