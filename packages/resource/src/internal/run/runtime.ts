import { type Cause, Context, type Effect, type Queue } from "effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type * as Definition from "../../Definition.ts"
import type { Jobs } from "../../Jobs.ts"
import type { Any as AnyResource } from "../../Resource.ts"
import type { Plan } from "./plan.ts"

/** A running domain. */
export interface Engine {
  readonly domain: Definition.Domain
  readonly sql: SqlClient
  readonly jobs: Jobs["Service"]
  readonly plans: ReadonlyMap<string, Plan>
  /** Throws for a resource that is not part of the domain. */
  readonly plan: (resource: AnyResource) => Plan
  readonly subscribers: Map<string, Set<Queue.Queue<Definition.Written, Cause.Done>>>
  /** Adds the services that the layer was built with, which custom policy checks may use. */
  readonly withLayerServices: <A, E>(effect: Effect.Effect<A, E>) => Effect.Effect<A, E>
}

/** The service that every action needs. `Domain.layer` provides it. */
export interface Runtime {
  readonly "~@rowanjs/resource/Runtime": true
}

export const Runtime: Context.Service<Runtime, Engine> = Context.Service<Runtime, Engine>(
  "@rowanjs/resource/Domain.Runtime"
)
