import type { Definition, Jobs } from "@rowanjs/resource"
import { Context, type Effect } from "effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { Hub } from "./inbox/hub.ts"
import type { AnyOptions } from "./options.ts"
import type { Transport } from "./transports/transport.ts"

/** What rendering a message needs, with or without a database. */
export interface Setting {
  readonly domain: Definition.Domain | undefined
  readonly options: AnyOptions
  /** Runs the application's own Effect, so that its failure harms nothing else. */
  readonly isolate: <A>(effect: Effect.Effect<A, unknown, unknown>) => Effect.Effect<A, unknown>
}

/** One node's dispatch. */
export interface Dispatcher extends Setting {
  readonly domain: Definition.Domain
  readonly sql: SqlClient
  readonly jobs: Jobs.Jobs["Service"]
  /** By name, `inApp` included. */
  readonly transports: ReadonlyMap<string, Transport<unknown>>
  readonly hub: Hub
  readonly now: () => Date
  /** Adds the services that the layer was built with to the current ones. */
  readonly provide: <A, E>(effect: Effect.Effect<A, E, unknown>) => Effect.Effect<A, E>
  /** What the receipt resource's generic actions run. They cannot import it, since it imports them. */
  readonly byHand: Readonly<Record<"preview" | "send", (input: Definition.Row) => Effect.Effect<unknown, unknown>>>
}

/** The service that actions with events need. `Dispatch.layer` provides it. */
export interface Dispatch {
  readonly "~@rowanjs/dispatch/Dispatch": true
}

export const Dispatch: Context.Service<Dispatch, Dispatcher> = Context.Service<Dispatch, Dispatcher>(
  "@rowanjs/dispatch/Dispatch.layer"
)
