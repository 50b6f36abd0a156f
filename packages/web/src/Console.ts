/** Pages for looking into a running domain and acting on it. Unrelated to Effect's own `Console` module. */
import { Domain } from "@rowanjs/resource"
import { Context, Effect, Layer, Option } from "effect"
import { HttpRouter, type HttpServerRequest, type HttpServerResponse } from "effect/http"
import type { SqlClient } from "effect/sql/SqlClient"
import { checkOptions } from "./internal/console/options.ts"
import { serve } from "./internal/console/serve.ts"

/**
 * Whom a request acts as: an actor, under the policies, or `"system"`, which skips them. `"refuse"` answers 403, and a
 * response, such as a redirect to a login page, is sent as it is.
 */
export type Access = { readonly actor: object } | "system" | "refuse" | HttpServerResponse.HttpServerResponse

/** How the console is mounted. */
export interface Options<R = never> {
  /** Asked on every request. A failure is a refusal. */
  readonly authorize: (request: HttpServerRequest.HttpServerRequest) => Access | Effect.Effect<Access, unknown, R>
  /** `/console` unless given. */
  readonly path?: string | undefined
  /**
   * The only `Host` names to answer, each with or without a port. Give it whenever `authorize` asks for no credentials,
   * as on loopback: otherwise any web site can reach the console by pointing a name of its own at its address.
   */
  readonly allowedHosts?: ReadonlyArray<string> | undefined
}

type Needs = Domain.Runtime | SqlClient

/**
 * Adds the console to the router. Provide it with the application's whole layer, since actions run with the services
 * that this layer was built with. Throws `TypeError` for wrong options.
 */
export const routes = <R = never>(
  options: Options<R>
): Layer.Layer<
  never,
  never,
  HttpRouter.HttpRouter | Needs | HttpRouter.Request.From<"Requires", Exclude<R, HttpRouter.Provided | Needs>>
> => {
  const { allowedHosts, authorize, path } = checkOptions(options)
  return Layer.effectDiscard(
    Effect.gen(function* () {
      const services = yield* Effect.context<Needs>()
      const domain = yield* Domain.current
      const router = yield* HttpRouter.HttpRouter
      yield* router.add("*", `${path}/*` as HttpRouter.PathInput, (request) =>
        Effect.flatMap(HttpRouter.RouteContext, ({ route }) => {
          const base = `${Option.getOrElse(route.prefix, () => "")}${path}`
          return serve({ allowedHosts, authorize, base, domain, path }, request)
        }).pipe(Effect.updateContext((own: Context.Context<HttpRouter.RouteContext>) => Context.merge(services, own)))
      )
    })
  )
}
