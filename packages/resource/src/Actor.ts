import { Effect } from "effect"
import type { Row } from "./Definition.ts"
import { anonymous as nobody, Caller, system as trusted } from "./internal/run/caller.ts"

/** Runs an effect, and every action inside it, on behalf of an actor: any object. Null and undefined are anonymous. */
export const as =
  (actor: object | null | undefined) =>
  <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
    Effect.provideService(self, Caller, actor == null ? nobody : { actor: actor as Row, system: false })

/** Runs an effect with no actor and without policies. Validations, extensions and hooks still apply. */
export const system = <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.provideService(self, Caller, trusted)

/** The current actor. Undefined for an anonymous caller and under `Actor.system`. */
export const current: Effect.Effect<Row | undefined> = Effect.map(Caller, (caller) => caller.actor)

/** Whether policies are being skipped. */
export const isSystem: Effect.Effect<boolean> = Effect.map(Caller, (caller) => caller.system)
