import { NodeHttpServer } from "@effect/platform-node"
import { Actor, Domain, Forbidden, Invalid, NotFound } from "@rowanjs/resource"
import { Effect, Layer, ManagedRuntime, Schema, Stream } from "effect"
import { HttpRouter, HttpServer } from "effect/http"
import { HttpApi, HttpApiBuilder, HttpApiEndpoint, HttpApiGroup, OpenApi } from "effect/http-api"
import { SqlClient } from "effect/sql"
import { createServer } from "node:http"
import { expect, it, onTestFinished } from "vitest"
import { onBothDrivers } from "#testing"
import { Order, Shop, User } from "./support/shop.ts"

const error = [Invalid, Forbidden, NotFound]

const Api = HttpApi.make("shop")
  .add(
    HttpApiGroup.make("shop").add(
      HttpApiEndpoint.post("register", "/users", { payload: User.actions.register.input, success: User.schema, error }),
      HttpApiEndpoint.post("place", "/orders", { payload: Order.actions.place.input, success: Order.schema, error }),
      HttpApiEndpoint.post("add", "/orders/:id", {
        params: { id: Schema.String },
        payload: Order.actions.add.input,
        success: Order.schema,
        error
      })
    )
  )
  .annotate(HttpApi.PayloadParseOptions, { onExcessProperty: "error" })

const served = (request, action) =>
  action.pipe(Actor.as({ id: request.headers["x-user"] }), Effect.catchTag(["SqlError", "Conflict"], Effect.die))

const Handlers = HttpApiBuilder.group(Api, "shop", (handlers) =>
  handlers
    .handle("register", ({ payload, request }) => served(request, User.actions.register(payload)))
    .handle("place", ({ payload, request }) => served(request, Order.actions.place(payload)))
    .handle("add", ({ params, payload, request }) => served(request, Order.actions.add(params.id, payload)))
)

it("describes an action's input in OpenAPI", () => {
  const { schema } = OpenApi.fromApi(Api).paths["/users"].post.requestBody.content["application/json"]
  expect([Object.keys(schema.properties), schema.required]).toEqual([
    ["email", "name", "managerId"],
    ["email", "name"]
  ])
})

it("decodes a form with an action's input Schema, trimming as the action does", () => {
  const { validate } = Schema.toStandardSchemaV1(User.actions.register.input)["~standard"]
  expect(validate({ email: " a@b.c ", name: "A" })).toEqual({ value: { email: "a@b.c", name: "A" } })
  expect(validate({ email: "a", name: " " }).issues.map(({ path }) => path)).toEqual([["email"], ["name"]])
})

onBothDrivers((database) => {
  const App = Domain.layer(Shop, { migrate: "auto" }).pipe(Layer.provideMerge(database.layer))
  const start = (layer) => {
    const runtime = ManagedRuntime.make(layer)
    onTestFinished(() => runtime.dispose())
    return runtime
  }

  it("serves actions over HTTP, with a status for each error", async () => {
    const routes = HttpApiBuilder.layer(Api).pipe(Layer.provide(Handlers))
    const runtime = start(
      HttpRouter.serve(routes, { disableLogger: true, disableListenLog: true }).pipe(
        Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 })),
        Layer.provide(App)
      )
    )
    const { address } = await runtime.runPromise(HttpServer.HttpServer)
    const post = async (path, body, user = "") => {
      const headers = { "content-type": "application/json", "x-user": user, connection: "close" }
      const url = `http://127.0.0.1:${address.port}${path}`
      const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(body) })
      return [response.status, JSON.parse((await response.text()) || "null")]
    }

    const [, ada] = await post("/users", { email: " ada@example.com", name: "Ada" })
    expect(ada).toMatchObject({ email: "ada@example.com", admin: false })
    expect(await post("/users", { email: "ADA@example.com", name: "Ada" })).toMatchObject([
      422,
      { _tag: "Invalid", issues: [{ path: ["email"], message: "has already been taken" }] }
    ])
    expect((await post("/users", { email: "eve@example.com", name: "Eve", admin: true }))[0]).toBe(400)

    const input = { number: "A-1", total: 40, userId: ada.id }
    expect(await post("/orders", input)).toEqual([403, { _tag: "Forbidden", resource: "order", action: "place" }])
    const [, order] = await post("/orders", input, ada.id)
    expect(order.placedAt).toMatch(/^\d{4}-.*Z$/)
    expect(await post(`/orders/${order.id}`, { amount: 2 }, ada.id)).toMatchObject([200, { total: 42 }])
    expect(await post("/orders/nope", { amount: 2 }, ada.id)).toMatchObject([404, { _tag: "NotFound" }])
  })

  it("serves code that does not use Effect, through a ManagedRuntime", async () => {
    const runtime = start(App)
    const run = (actor, effect): Promise<any> => runtime.runPromise(effect.pipe(Actor.as(actor)))
    const ada = await run(null, User.actions.register({ email: "ada@example.com", name: "Ada" }))
    const place = (total) => Order.actions.place({ number: "A", total, userId: ada.id })
    await expect(run(null, place(1))).rejects.toBeInstanceOf(Forbidden)

    const together = (...effects) => SqlClient.SqlClient.use((sql) => sql.withTransaction(Effect.all(effects)))
    await expect(run(ada, together(place(1), place(0)))).rejects.toBeInstanceOf(Invalid)
    await run(ada, together(place(2), place(3)))

    const totals = []
    const orders = await run(ada, Stream.toAsyncIterableEffect(Order.stream()))
    for await (const order of orders) totals.push(order.total)
    expect(totals).toEqual([2, 3])
  })
})
