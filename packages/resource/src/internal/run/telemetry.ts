import { Cause, Effect, Exit, Metric, Predicate } from "effect"
import type * as Definition from "../../Definition.ts"

/** Wraps a call of an action in its span, and counts and times it. No input or attribute is recorded. */
export type Telemetry = <A, E>(effect: Effect.Effect<A, E>) => Effect.Effect<A, E>

const boundaries = [0.5, 1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000]

const outcomeOf = (exit: Exit.Exit<unknown, unknown>): string => {
  if (Exit.isSuccess(exit)) return "success"
  const failure = exit.cause.reasons.find(Cause.isFailReason)
  if (failure === undefined) return Cause.hasInterruptsOnly(exit.cause) ? "interrupted" : "defect"
  return Predicate.hasProperty(failure.error, "_tag") ? String(failure.error._tag) : "failure"
}

export const makeTelemetry = (resource: string, { kind, name: action }: Definition.Action): Telemetry => {
  const span = {
    captureStackTrace: false,
    attributes: { "rowan.resource": resource, "rowan.action": action, "rowan.kind": kind }
  }
  const duration = Metric.histogram("rowan_action_duration_ms", {
    description: "How long calls of an action take",
    attributes: { resource, action },
    boundaries
  })
  const counters = new Map<string, Metric.Counter<number>>()
  const calls = (outcome: string): Metric.Counter<number> => {
    let counter = counters.get(outcome)
    if (counter === undefined) {
      const attributes = { resource, action, outcome }
      counters.set(
        outcome,
        (counter = Metric.counter("rowan_actions_total", { description: "Calls of an action", attributes }))
      )
    }
    return counter
  }
  return (effect) =>
    Effect.withFiber(({ context }) => {
      const start = performance.now()
      return Effect.onExitPrimitive(Effect.withSpan(effect, `${resource}.${action}`, span), (exit) => {
        duration.updateUnsafe(performance.now() - start, context)
        calls(outcomeOf(exit)).updateUnsafe(1, context)
        return undefined
      })
    })
}
