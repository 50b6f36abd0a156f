import { Context, Effect } from "effect"

/** Gives handlers the services that their route was built with. A request's own, such as its span, come first. */
export const capture = <R>(): Effect.Effect<<A, E>(handler: Effect.Effect<A, E, R>) => Effect.Effect<A, E>, never, R> =>
  Effect.map(
    Effect.context<R>(),
    (built) => (handler) =>
      Effect.updateContext(handler, (current: Context.Context<never>) => Context.merge(built, current))
  )
