/** The shop's JSON routes. They hold no rules: each runs an action as the caller, and the policies decide. */
import { Actor, Conflict, Forbidden, Invalid, NotFound } from "@rowanjs/resource"
import { NoMatchingTransition, StateMachine } from "@rowanjs/state-machine"
import { Effect, Schema } from "effect"
import { HttpRouter, HttpServerRequest, HttpServerResponse } from "effect/http"
import type { OrderView, PlantView, Session } from "./views.ts"
import { Order, Plant } from "./nursery.ts"
import { accountOf, consoleCookie } from "./signIn.ts"

const json = HttpServerResponse.jsonUnsafe
const refuse = (status: number, message: string) => Effect.succeed(json({ message }, { status }))
const cookie = { path: "/console", httpOnly: true, sameSite: "strict" } as const

const explain = <E>(error: E): Effect.Effect<HttpServerResponse.HttpServerResponse, E> => {
  if (error instanceof Invalid || Schema.isSchemaError(error)) return refuse(400, error.message)
  if (error instanceof Forbidden) return refuse(403, error.message)
  if (error instanceof NotFound) return refuse(404, error.message)
  if (error instanceof NoMatchingTransition || error instanceof Conflict) return refuse(409, error.message)
  return Effect.fail(error)
}

const asCaller = <E, R>(answer: Effect.Effect<unknown, E, R>) =>
  Effect.gen(function* () {
    const { headers } = yield* HttpServerRequest.HttpServerRequest
    const account = yield* accountOf(headers["authorization"]?.replace(/^Bearer /, ""))
    if (account === undefined) return yield* refuse(401, "Sign in first.")
    return json(yield* Actor.as(account)(answer))
  }).pipe(Effect.catch(explain))

const signIn = Effect.gen(function* () {
  const { id } = yield* HttpRouter.schemaPathParams(Schema.Struct({ id: Schema.String }))
  const account = yield* accountOf(id)
  if (account === undefined) return yield* refuse(404, `There is no account "${id}".`)
  const response = json({ account, token: account.id } satisfies Session)
  return account.admin ? HttpServerResponse.setCookieUnsafe(response, consoleCookie, account.id, cookie) : response
}).pipe(Effect.catch(explain))

const signOut = Effect.succeed(HttpServerResponse.expireCookieUnsafe(json({}), consoleCookie, cookie))

const plants = Effect.map(Plant.actions.read({ sort: { price: "asc" } }), (all): ReadonlyArray<PlantView> => all)

const orders = Effect.gen(function* () {
  const sort = { placedAt: "desc", number: "desc" } as const
  const latest = yield* Order.actions.read({ sort, limit: 50, load: ["customer", "plant"] })
  return yield* Effect.forEach(latest, (order) =>
    Effect.map(StateMachine.availableActions(Order, order), (actions): OrderView => {
      const { customer, id, number, plant, plantId, state, total } = order
      return { id, number, state, total, plantId, plant: plant?.name ?? "", customer: customer?.name ?? "", actions }
    })
  )
})

const place = Effect.gen(function* () {
  const { id } = yield* HttpRouter.schemaPathParams(Schema.Struct({ id: Schema.String }))
  const plant = yield* Plant.get(id)
  // Good enough for a label. Orders are told apart by their ids.
  const number = `R-${1001 + (yield* Actor.system(Order.count()))}`
  return yield* Order.actions.place({ number, total: plant.price, plantId: plant.id })
})

const Move = Schema.Struct({ id: Schema.String, action: Schema.Literals(["confirm", "ship", "deliver", "cancel"]) })
const move = Effect.flatMap(HttpRouter.schemaPathParams(Move), ({ action, id }) => Order.actions[action](id))

export const Api = HttpRouter.addAll([
  HttpRouter.route("POST", "/api/sign-in/:id", signIn),
  HttpRouter.route("POST", "/api/sign-out", signOut),
  HttpRouter.route("GET", "/api/plants", asCaller(plants)),
  HttpRouter.route("POST", "/api/plants/:id/order", asCaller(place)),
  HttpRouter.route("GET", "/api/orders", asCaller(orders)),
  HttpRouter.route("POST", "/api/orders/:id/:action", asCaller(move))
])
