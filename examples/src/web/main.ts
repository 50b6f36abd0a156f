/** Serves the web shop on loopback, at `PORT`, on the embedded database or on `DATABASE_URL`. */
import { NodeHttpServer, NodeRuntime } from "@effect/platform-node"
import { Counters } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { Database, Domain } from "@rowanjs/resource"
import { Channel, Console } from "@rowanjs/web"
import { Config, Effect, Layer } from "effect"
import { HttpRouter, HttpServer, HttpServerResponse } from "effect/http"
import { createServer } from "node:http"
import { extname } from "node:path"
import { Api } from "./api.ts"
import { bundle } from "./bundle.ts"
import { Nursery } from "./nursery.ts"
import { seed } from "./seed.ts"
import { accountOf, consoleCookie } from "./signIn.ts"

const types: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" }

const Page = HttpRouter.addAll(
  (await bundle()).map((file) => {
    const body = Buffer.from(file.type === "chunk" ? file.code : file.source)
    const contentType = types[extname(file.fileName)] ?? "application/octet-stream"
    const path = file.fileName === "index.html" ? "/" : (`/${file.fileName}` as const)
    return HttpRouter.route("GET", path, HttpServerResponse.uint8Array(body, { contentType }))
  })
)

const Routes = Layer.mergeAll(
  Page,
  Api,
  Channel.route({ authenticate: ({ authToken }) => accountOf(authToken) }),
  Console.routes({
    allowedHosts: ["127.0.0.1", "localhost"],
    authorize: ({ cookies }) =>
      Effect.map(accountOf(cookies[consoleCookie]), (account) => (account?.admin ? { actor: account } : "refuse"))
  })
)

const App = Layer.effectDiscard(seed).pipe(
  Layer.provideMerge(Dispatch.layer()),
  Layer.provideMerge(Counters.layer()),
  Layer.provideMerge(Domain.layer(Nursery, { migrate: "auto" })),
  Layer.provideMerge(Database.layer())
)

const Server = Layer.unwrap(
  Effect.map(Config.Int("PORT").pipe(Config.withDefault(4000)), (port) =>
    NodeHttpServer.layer(createServer, { host: "127.0.0.1", port })
  )
).pipe(Layer.tapError(() => Effect.logError("The shop could not listen. Set PORT to a free port.")))

const announce = HttpServer.addressFormattedWith((url) => Effect.log(`The shop is open at ${url}`))

Layer.effectDiscard(announce).pipe(
  Layer.provide(HttpRouter.serve(Routes, { disableLogger: true, disableListenLog: true })),
  Layer.provide(App),
  Layer.provide(Server),
  Layer.launch,
  NodeRuntime.runMain
)
