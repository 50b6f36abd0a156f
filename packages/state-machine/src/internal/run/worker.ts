/** Runs the timers that fall due. */
import { Actor, type Definition, Domain, Jobs, NotFound, Resource } from "@rowanjs/resource"
import { Cause, Effect, Layer, Metric } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import { NoMatchingTransition } from "../../Errors.ts"
import { findMachine } from "../table/machine.ts"
import { progressIn, visitOf } from "../table/progress.ts"
import { outdated } from "./passage.ts"
import { withRequest } from "./request.ts"
import { queue, type Timer, Timers } from "./timers.ts"

type Result = "fired" | "stale" | "failed"

const keyOf = ({ attributes, primaryKey }: Definition.Resource, text: string): unknown => {
  const { kind } = attributes[primaryKey]!.type
  return kind === "integer" ? Number(text) : kind === "bigint" ? BigInt(text) : text
}

const fire = Effect.fnUntraced(function* (
  domain: Definition.Domain,
  { data, id }: Jobs.Job<Timer>
): Effect.fn.Return<Result, unknown, Domain.Runtime> {
  const { state } = data
  const definition = domain.resources[data.resource]
  const machine = definition && findMachine(definition, data.machine)
  // Another node may run a domain, or a release, that has it.
  if (definition === undefined || machine === undefined)
    return yield* Effect.die(new Error(`This node has no machine "${data.machine}" on a resource "${data.resource}"`))
  const exit = machine.states.get(state)?.timeout === undefined ? undefined : machine.exits.get(state)
  if (exit === undefined) {
    yield* Effect.logWarning(`A timer of ${data.resource} ${data.record} was dropped: "${state}" has no timeout now`)
    return "stale"
  }
  const resource = Resource.untyped(definition)
  const target = keyOf(definition, data.record)
  // Most timers are stale, and their action should not even start. It checks again, against the row that it writes.
  const [seen] = yield* resource
    .read({ filter: { [definition.primaryKey]: target } })
    .pipe(Effect.catchTag("Invalid", () => Effect.succeed([])))
  if (seen !== undefined && visitOf(progressIn(machine, seen), state)?.timer?.id !== id) return "stale"
  const request = { machine: machine.name, to: exit.to, exit: true, timer: { state, id } }
  const isStale = (error: unknown): boolean =>
    error instanceof NotFound
      ? error.resource === data.resource && error.id === data.record
      : error instanceof NoMatchingTransition && error.reason === outdated
  return yield* resource.run(exit.action, { target, ...withRequest(request) }).pipe(
    Effect.as<Result>("fired"),
    Effect.catchIf(isStale, () => Effect.succeed<Result>("stale"))
  )
})

const handle = (
  domain: Definition.Domain,
  job: Jobs.Job<Timer>
): Effect.Effect<Jobs.Outcome, never, Domain.Runtime> => {
  const { machine, record, resource, state } = job.data
  const count = (outcome: Result): Effect.Effect<void> => {
    const attributes = { resource, machine, state, outcome }
    return Metric.update(Metric.counter("rowan_state_timeouts_total", { description: "Timers run", attributes }), 1)
  }
  return Effect.matchCauseEffect(Actor.system(fire(domain, job)), {
    onSuccess: (result) => Effect.as(count(result), Jobs.done),
    onFailure: (cause) => {
      const next = job.attempt > queue.retryLimit ? "for the last time" : "and will be retried"
      return Effect.logError(`The timeout of ${resource} ${record} in "${state}" failed ${next}`, cause).pipe(
        Effect.andThen(count("failed")),
        Effect.as(Jobs.failed(Cause.pretty(cause)))
      )
    }
  })
}

/** How `StateMachine.layer` runs. */
export interface LayerOptions {
  /** With `false`, this node sets timers and runs them only in `drain`. Default: true. */
  readonly workers?: boolean | undefined
}

const hasTimers = (domain: Definition.Domain): boolean =>
  Object.values(domain.resources).some(({ queues }) => queues.some(({ name }) => name === queue.name))

/**
 * Runs timeouts. A domain without any does not need it. Timeouts run their actions with the services that this layer is
 * given, so provide it with whatever their guards, callbacks and hooks use.
 */
export const layer = ({ workers = true }: LayerOptions = {}): Layer.Layer<
  Timers,
  SqlError,
  Domain.Runtime | Jobs.Jobs
> =>
  Layer.effect(
    Timers,
    Effect.gen(function* () {
      const domain = yield* Domain.current
      const service = { workers }
      const handler: Jobs.Handler<Timer, Domain.Runtime> = (jobs) =>
        Effect.forEach(jobs, (job) => handle(domain, job), { concurrency: 4 }).pipe(
          Effect.provideService(Timers, service)
        )
      if (hasTimers(domain)) yield* Jobs.work(queue, handler, { start: workers, batchSize: 50 })
      return service
    })
  )

/** Runs every timeout that is due and waits for it, with or without workers. */
export const drain: Effect.Effect<void, SqlError, Timers | Domain.Runtime | Jobs.Jobs> = Effect.flatMap(
  Effect.andThen(Timers, Domain.current),
  (domain) => (hasTimers(domain) ? Jobs.drain([queue]) : Effect.void)
)
