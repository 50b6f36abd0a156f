/** Carries a user's counters and notifications to their browser, over a WebSocket that speaks Phoenix Channels V2. */
import { type Domain, type DslError, Topic } from "@rowanjs/resource"
import { Effect, type Layer, type Scope } from "effect"
import { HttpRouter } from "effect/http"
import type { Server } from "node:http"
import { addRoute, listen } from "./internal/channel/adapters.ts"
import { disconnects, makeEndpoint } from "./internal/channel/endpoint.ts"
import type { AnyOptions, HandlerServices, Options } from "./internal/channel/options.ts"
import { idOf } from "./internal/channel/user.ts"

export type { Client, Handler, Handlers, Handshake, Limits, Options, Request } from "./internal/channel/options.ts"
export { Refused } from "./internal/channel/replies.ts"

/** What a channel needs, when the application's own functions need `R`. */
export type Services<R = never> = Domain.Runtime | Topic.Topics | Exclude<R, Scope.Scope>

/**
 * Adds the channel to Effect's router, for `NodeHttpServer`. It uses the `Counters.layer` that it is given, or starts
 * one. In a domain with notifications it does not start without `Dispatch.layer`.
 */
export const route = <User extends object, RAuth = never, RJoin = never, RState = never, Own = unknown>(
  options: Options<User, RAuth, RJoin, RState, Own>
): Layer.Layer<never, DslError, HttpRouter.HttpRouter | Services<RAuth | RJoin | RState | HandlerServices<Own>>> =>
  HttpRouter.use((router) =>
    Effect.flatMap(makeEndpoint(options as AnyOptions), (endpoint) => addRoute(router, endpoint))
  )

/** Serves the channel on a Node server until the scope closes. Other paths are left to its other listeners. */
export const attach = <User extends object, RAuth = never, RJoin = never, RState = never, Own = unknown>(
  server: Server,
  options: Options<User, RAuth, RJoin, RState, Own>
): Effect.Effect<void, DslError, Scope.Scope | Services<RAuth | RJoin | RState | HandlerServices<Own>>> =>
  Effect.flatMap(makeEndpoint(options as AnyOptions), (endpoint) => listen(server, endpoint))

/**
 * Closes a user's sockets on every node, once the current transaction commits, as after a logout. Their clients
 * reconnect, and so are authenticated again.
 */
export const disconnect = (user: object): Effect.Effect<void, never, Services> =>
  Effect.flatMap(idOf(user), (id) => Topic.publish(disconnects, [id]))
