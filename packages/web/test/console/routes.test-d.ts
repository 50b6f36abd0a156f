import type { Domain } from "@rowanjs/resource"
import { Console } from "@rowanjs/web"
import { Context, Effect, type Layer } from "effect"
import { type HttpRouter, HttpServerResponse } from "effect/http"
import type { SqlClient } from "effect/sql/SqlClient"
import { expectTypeOf } from "vitest"

class Sessions extends Context.Service<Sessions, Map<string, { readonly id: string }>>()("Sessions") {}

type Always = HttpRouter.HttpRouter | Domain.Runtime | SqlClient

const open = Console.routes({ authorize: () => Effect.succeed("system") })
expectTypeOf<Layer.Services<typeof open>>().toEqualTypeOf<Always>()

const guarded = Console.routes({
  authorize: (request) =>
    Effect.gen(function* () {
      const session = request.cookies["session"]
      if (session === undefined) return HttpServerResponse.redirect("/login")
      const actor = (yield* Sessions).get(session)
      return actor === undefined ? "refuse" : { actor }
    })
})
expectTypeOf<Layer.Services<typeof guarded>>().toEqualTypeOf<Always | HttpRouter.Request<"Requires", Sessions>>()

// @ts-expect-error authorize is required
Console.routes({ path: "/admin" })

// @ts-expect-error a yes does not say whom to act as
Console.routes({ authorize: () => true })

// @ts-expect-error nor does a missing actor
Console.routes({ authorize: () => ({ actor: undefined }) })
