/** A real channel on loopback, over a small domain. */
import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { Attribute, Domain, Resource } from "@rowanjs/resource"
import { Channel } from "@rowanjs/web"
import { Effect, Exit, Layer, ManagedRuntime, Schema, Scope } from "effect"
import { once } from "node:events"
import { createServer } from "node:http"
import { afterAll, expect, onTestFinished } from "vitest"
import { Store } from "../../src/index.ts"

export const User = Resource.make("user", {
  attributes: { id: Attribute.uuidPrimaryKey(), admin: Schema.Boolean },
  actions: (action) => action.defaults(["admin"])
})

export const Order = Resource.make("order", {
  extensions: [Counters.extension(), Dispatch.extension()],
  attributes: { id: Attribute.uuidPrimaryKey(), number: Schema.String },
  belongsTo: { user: () => User },
  actions: (action) => action.defaults(["number", "userId"]),
  counters: [
    { name: "orders", audience: "user", invalidates: ["orders"] },
    { name: "allOrders", audience: "admin", global: true, invalidates: ["desk"] }
  ],
  dispatch: {
    events: [
      {
        name: "placed",
        triggerOn: "create",
        channels: [{ transport: "inApp", audience: "user" }],
        content: { title: "{{number}}", message: "Thanks" }
      }
    ]
  }
})

export const Shop = Domain.make("shop", {
  resources: [User, Order],
  users: User,
  audiences: { admin: { filter: { admin: true } } }
})

/** One application for a suite. Each test has users, servers and stores of its own, which end with it. */
export const useShop = (database) => {
  const runtime = ManagedRuntime.make(
    Dispatch.layer({ workers: false }).pipe(
      Layer.provideMerge(Counters.layer()),
      Layer.provideMerge(Domain.layer(Shop, { migrate: "auto" })),
      Layer.provideMerge(database.layer)
    )
  )
  afterAll(() => runtime.dispose())
  const run = (effect) => runtime.runPromise(effect)

  const serve = async (options = {}, files = {}) => {
    const http = createServer(({ url }, response) => {
      response.setHeader("content-type", url.endsWith(".js") ? "text/javascript" : "text/html")
      response.end(files[url])
    })
    const sockets = new Set()
    http.on("upgrade", (_, socket) => sockets.add(socket.on("close", () => sockets.delete(socket))))
    const tokens = []
    const authenticate = ({ authToken }) => (tokens.push(authToken), User.get(authToken?.split(" ")[0] ?? ""))
    const scope = Scope.makeUnsafe()
    await run(Scope.provide(Channel.attach(http, { authenticate, ...options }), scope))
    await once(http.listen(0, "127.0.0.1"), "listening")
    const { port } = http.address()
    const stop = () => {
      http.close().closeAllConnections()
      for (const socket of sockets) socket.destroy()
    }
    onTestFinished(() => (stop(), Effect.runPromise(Scope.close(scope, Exit.void))))
    const origin = `http://127.0.0.1:${port}`
    return { origin, sockets, tokens, stop, start: () => once(http.listen(port, "127.0.0.1"), "listening") }
  }

  return {
    run,
    serve,
    register: (admin = false) => run(User.actions.create({ admin })),
    place: (user, number = "A-1") => run(Order.actions.create({ number, userId: user.id }))
  }
}

/** A store that has been asked to connect, with all that it has told its callbacks. */
export const open = (server, user, options = {}) => {
  const seen = { invalidated: [], errors: [], statuses: [] }
  const store = Store.make({
    url: `${server.origin}/socket`,
    userId: user.id,
    token: () => user.id,
    timeout: 60_000,
    onInvalidate: (keys, cause) => seen.invalidated.push([cause, ...keys]),
    onError: (error) => seen.errors.push(error),
    ...options
  })
  store.subscribe(({ status }) => seen.statuses.at(-1) === status || seen.statuses.push(status))
  const release = store.connect()
  onTestFinished(release)
  return { ...store, ...seen, release, reaches: (state) => expect.poll(store.getState).toMatchObject(state) }
}

export const join = async (server, user, options = {}) => {
  const store = open(server, user, options)
  await store.reaches({ status: "connected" })
  return store
}
