/** The application's functions may throw, fail or return nonsense. None of that may reach the action. */
import { Cause, Data, Effect, Result, Schema } from "effect"
import type { Setting } from "../service.ts"
import { storable, truncate } from "../templates/escape.ts"
import { describe } from "../transports/open.ts"

/** Why an event, a channel or a message could not be made. It ends in a receipt. */
export class Fault extends Data.TaggedError("Fault")<{ readonly message: string }> {}

const readable = (error: unknown): string =>
  Result.getOrElse(
    Result.try(() => describe(error)),
    () => "unknown error"
  )

export const faultOf = (what: string, error: unknown): Fault =>
  new Fault({ message: truncate(storable(`${what} failed: ${readable(error)}`), 2000) })

/** Calls a function that may return an Effect. */
export const call = (setting: Setting, what: string, run: () => unknown): Effect.Effect<unknown, Fault> =>
  Effect.catchCause(
    Effect.suspend(() => {
      const result = run()
      if (result instanceof Promise) return Effect.promise((): Promise<unknown> => result)
      return Effect.isEffect(result) ? setting.isolate(result) : Effect.succeed(result)
    }),
    (cause) => Effect.fail(faultOf(what, Cause.squash(cause)))
  )

/** Runs code that must answer at once, such as a condition, which may run again if the action loses a race. */
export const compute = <A>(what: string, run: () => A): Effect.Effect<A, Fault> =>
  Effect.try({ try: run, catch: (error) => faultOf(what, error) })

/** Calls a function of an event's module, if there is one, and checks its answer. Null counts as no answer. */
export const ask = <A, Context>(
  setting: Setting,
  name: string,
  run: ((context: Context) => unknown) | undefined,
  context: Context,
  schema: Schema.ConstraintDecoder<A>
): Effect.Effect<A | undefined, Fault> => {
  if (run === undefined) return Effect.undefined
  const what = `The module's "${name}" function`
  return Effect.flatMap(
    call(setting, what, () => run(context)),
    (answer) =>
      answer === undefined || answer === null
        ? Effect.undefined
        : compute(what, () => Schema.decodeUnknownSync(schema)(answer, { onExcessProperty: "error" }))
  )
}
