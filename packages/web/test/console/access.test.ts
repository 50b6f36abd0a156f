import { postgres } from "#testing"
import { Actor } from "@rowanjs/resource"
import { Console } from "@rowanjs/web"
import { Context, Effect, Layer, Logger } from "effect"
import { HttpRouter, HttpServerResponse } from "effect/http"
import { expect, it } from "vitest"
import { Order, place, shopTest, User } from "./shop.ts"
import { consoleAs, listen } from "./site.ts"

const test = shopTest(postgres)

const stateOf = (order) => Effect.map(Actor.system(Order.get(order.id)), ({ state }) => state)

it("refuses wrong options at once", () => {
  const authorize = () => "system"
  for (const [options, message] of [
    [undefined, /"authorize" is required/],
    [{ authorize: true }, /"authorize" is required/],
    [{ authorize, path: "console" }, /"path" must/],
    [{ authorize, path: "/:tenant" }, /"path" must/],
    [{ authorize, allowedHosts: [] }, /"allowedHosts" must/],
    [{ authorize, allowedHosts: ["http://localhost"] }, /"allowedHosts" must/],
    [{ authorize, allowedHost: ["localhost"] }, /no option "allowedHost"/]
  ])
    expect(() => Console.routes(options)).toThrow(message)
})

test("takes anything but a grant as a refusal, on every page, and shows nothing of the domain", function* ({ ada }) {
  const order = yield* place(ada, "A-1")
  let answer
  const warnings = []
  const logger = Logger.layer([Logger.make(({ message }) => warnings.push(String(message)))])
  const site = yield* listen(Console.routes({ authorize: () => answer })).pipe(Effect.provide(logger))
  for (answer of ["refuse", undefined, true, ada, { actor: null }, Promise.resolve("system"), Effect.fail("no")]) {
    for (const path of [
      "",
      "/resources/order",
      "/resources/order/counts?machine=state",
      "/receipts/email",
      "/events"
    ]) {
      const { html, status } = yield* site.get(`/console${path}`)
      expect([path, status, /shop|order/.test(html)]).toEqual([path, 403, false])
    }
    expect((yield* site.post(`/console/resources/order/actions/cancel?id=${order.id}`)).status).toBe(403)
  }
  expect(yield* stateOf(order)).toBe("pending")
  expect(warnings[0]).toContain("authorize must give")
})

test("asks on each request, with the application's services, and sends a response as it is", function* ({ ada, bob }) {
  class Sessions extends Context.Service<Sessions, Map<string, string>>()("Sessions") {}
  const authorize = Effect.fn(function* (request) {
    const id = (yield* Sessions).get(request.cookies["session"])
    return id === undefined ? HttpServerResponse.redirect("/login") : { actor: yield* Actor.system(User.get(id)) }
  })
  const sessions = new Map(Object.entries({ a: ada.id, b: bob.id }))
  const site = yield* listen(Console.routes({ authorize })).pipe(Effect.provideService(Sessions, sessions))
  expect((yield* site.get("/console", { cookie: "session=a" })).text).toContain("Acting as Ada")
  expect((yield* site.get("/console", { cookie: "session=b" })).text).toContain("Acting as Bob")
  expect(yield* site.get("/console")).toMatchObject({ status: 302, headers: { location: "/login" } })
})

test("reads, counts and acts under the actor's policies", function* ({ ada, bob }) {
  const [mine, theirs] = [yield* place(ada, "A-1"), yield* place(bob, "B-1")]
  const site = yield* consoleAs(ada).pipe(Actor.system)
  const list = yield* site.get("/console/resources/order")
  expect(list.text).toContain("A-1")
  expect(list.text).not.toContain("B-1")
  expect(JSON.parse((yield* site.get("/console/resources/order/counts?machine=state")).html)[0]).toEqual([
    "pending",
    "1"
  ])
  expect((yield* site.get(`/console/resources/order/record?id=${theirs.id}`)).status).toBe(404)
  expect((yield* site.get("/console/resources/order/actions/place")).html).not.toContain(bob.id)

  const { html } = yield* site.get(`/console/resources/order/record?id=${mine.id}`)
  expect(html.match(/(?<=actions\/)\w+/g)).toEqual(["cancel"])
  const refused = yield* site.post(`/console/resources/order/actions/confirm?id=${mine.id}`)
  expect(refused).toMatchObject({ status: 403, text: expect.stringContaining("order.confirm is not allowed") })
  expect((yield* site.post(`/console/resources/order/actions/cancel?id=${theirs.id}`)).status).toBe(404)
  expect([yield* stateOf(mine), yield* stateOf(theirs)]).toEqual(["pending", "pending"])

  const asSystem = yield* consoleAs("system")
  expect((yield* asSystem.get("/console/resources/order")).text).toMatch(/Acting as system.*B-1.*A-1/)
})

test("writes only on a POST from its own origin", function* ({ ada }) {
  const order = yield* place(ada, "A-1")
  const site = yield* consoleAs("system")
  const path = `/console/resources/order/actions/cancel?id=${order.id}`
  for (const headers of [
    {},
    { origin: "null" },
    { origin: "http://elsewhere.test" },
    { origin: "http://127.0.0.1" },
    { origin: site.origin, "sec-fetch-site": "same-site" },
    { "sec-fetch-site": "cross-site" }
  ])
    expect([headers, (yield* site.post(path, {}, headers)).status]).toEqual([headers, 403])
  expect((yield* site.get(path)).status).toBe(200)
  expect((yield* site.send("PUT", path, { origin: site.origin })).status).toBe(405)
  expect(yield* stateOf(order)).toBe("pending")

  const proxied = { origin: "https://public.test", "sec-fetch-site": "same-origin" }
  expect((yield* site.post(path, {}, proxied)).status).toBe(303)
  expect(yield* stateOf(order)).toBe("cancelled")
})

test("answers only under the allowed host names", function* () {
  const allowedHosts = ["LocalHost", "[::1]", "admin.test:8080"]
  const site = yield* listen(Console.routes({ authorize: () => "system", allowedHosts }))
  const status = (host) => Effect.map(site.get("/console", { host }), (reply) => reply.status)
  expect(yield* Effect.forEach(["localhost:4000", "[::1]:4000", "admin.test:8080"], status)).toEqual([200, 200, 200])
  expect(yield* Effect.forEach(["rebound.test", "localhost.test", "admin.test:81"], status)).toEqual([403, 403, 403])
})

test("mounts at any path, also under a router's prefix", function* () {
  const routes = (path) => Console.routes({ path, authorize: () => "system" })
  const prefixed = Layer.effect(
    HttpRouter.HttpRouter,
    HttpRouter.HttpRouter.useSync((router) => router.prefixed("/staff"))
  )
  for (const { base, layer } of [
    { base: "", layer: routes("/") },
    { base: "/a/b", layer: routes("/a/b/") },
    { base: "/staff/tools", layer: routes("/tools").pipe(Layer.provide(prefixed)) }
  ]) {
    const site = yield* listen(layer)
    expect((yield* site.get(base || "/")).html).toContain(`href="${base}/resources/order"`)
    expect((yield* site.get(`${base}/resources/order`)).status).toBe(200)
    expect((yield* site.get(`${base}/console.css`)).headers["content-type"]).toMatch(/^text\/css/)
  }
})

test("confines its pages and keeps them out of caches", function* () {
  const { headers } = yield* (yield* consoleAs("system")).get("/console")
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none';.*frame-ancestors 'none'/)
  expect(headers["content-security-policy"]).not.toContain("unsafe")
  expect(headers["cache-control"]).toBe("no-store")
})
