import { Domain } from "@rowanjs/resource"
import type { Console } from "@rowanjs/web"
import { Effect, Layer } from "effect"
import { Command, Flag } from "effect/cli"
import { listen } from "../console/serve.ts"
import { usage } from "../failure.ts"
import * as flags from "../flags.ts"
import { explainMissingService, findApp, noApp, startApp } from "../load/app.ts"
import { readStored } from "../load/stored.ts"
import { need } from "../optional.ts"
import { untilStopped } from "../signals.ts"
import { note, print } from "../terminal.ts"

type Authorize = Effect.Effect<Console.Access, unknown, Domain.Runtime>

const path = "/console"

/** The user is read again for each request, so that a change of role shows at once. */
const accessAs = Effect.fnUntraced(function* (
  id: string | undefined
): Effect.fn.Return<Authorize, unknown, Domain.Runtime> {
  if (id === undefined) return Effect.succeed("system" as const)
  const { resources, users = "" } = yield* Domain.current
  const resource = resources[users] ?? (yield* usage("--as needs a domain that names its `users`."))
  const access = Effect.map(readStored(resource, id), (actor) => ({ actor }))
  return yield* Effect.as(access, access)
})

export const consoleCommand = Command.make(
  "console",
  {
    port: Flag.Int("port").pipe(
      Flag.withAlias("p"),
      Flag.withDescription("The port on 127.0.0.1 (default: 4747). 0 takes a free one"),
      Flag.withDefault(4747)
    ),
    as: flags.optional(Flag.String("as"), "Act as this user, under the policies (default: as system)", "id"),
    withoutWorkers: flags.toggle("without-workers", "Leave deliveries and timeouts to other processes"),
    app: flags.app,
    domain: flags.domain
  },
  Effect.fnUntraced(function* ({ as, port, withoutWorkers, ...options }) {
    if (port < 0 || port > 65_535) return yield* usage(`--port must be between 0 and 65535, not ${port}.`)
    const { Console } = yield* need("rowan console", "@rowanjs/web")
    const { HttpEffect, HttpRouter, HttpServerResponse } = yield* Effect.promise(() => import("effect/http"))
    const app = (yield* findApp(options)) ?? (yield* noApp("rowan console"))
    const { close, serve, url } = yield* listen(port)
    const context = yield* startApp(app, { workers: !withoutWorkers })
    yield* Effect.gen(function* () {
      const access = yield* accessAs(as)
      const routes = Layer.merge(
        Console.routes({ path, authorize: () => Effect.provideContext(access, context) }),
        HttpRouter.add("GET", "/", HttpServerResponse.redirect(path))
      )
      const respond = yield* HttpRouter.toHttpEffect(routes)
      serve(HttpEffect.toWebHandler(respond))
    }).pipe(Effect.provideContext(context), explainMissingService)
    const who = as === undefined ? "It acts as system, so no policy applies" : `It acts as user ${as}`
    yield* untilStopped(Effect.andThen(print(`Console: ${url}${path}`), note(`${who}. Stop with Ctrl+C.`)))
    yield* close
  }, Effect.scoped)
).pipe(Command.withDescription("Browse records, charts and receipts in a browser on this machine"))
