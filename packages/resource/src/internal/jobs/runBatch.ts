import { Cause, Effect } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type { Handler, Job, Outcome, Queue } from "../../Jobs.ts"
import { pause, within } from "../realTime.ts"
import { type Claim, decodeJob, isStorableDate } from "./envelope.ts"
import type { Store } from "./store.ts"

export interface Runner<A> {
  readonly store: Store
  readonly queue: Queue<A>
  readonly handler: Handler<A>
  readonly now: () => Date
}

type Outcomes = Map<string, Outcome>

const isOutcome = (outcome: Outcome | undefined): boolean =>
  outcome?._tag === "Done" ||
  (outcome?._tag === "Failed" && typeof outcome.reason === "string") ||
  (outcome?._tag === "RetryAt" && isStorableDate(outcome.at))

/** Calls the handler and records its outcomes. When a batch fails, each job runs alone, to find which are at fault. */
const handle = <A>(runner: Runner<A>, jobs: ReadonlyArray<Job<A>>, outcomes: Outcomes): Effect.Effect<void> =>
  Effect.suspend(() => runner.handler(jobs)).pipe(
    Effect.map((given) => {
      if (!Array.isArray(given) || given.length !== jobs.length || !Array.from(given).every(isOutcome)) {
        throw new Error(`The handler must give one valid outcome for each of its ${jobs.length} jobs`)
      }
      jobs.forEach((job, index) => outcomes.set(job.id, given[index]))
    }),
    Effect.catchCause((cause) => {
      if (jobs.length > 1) return Effect.forEach(jobs, (job) => handle(runner, [job], outcomes), { discard: true })
      const { id } = jobs[0]!
      outcomes.set(id, { _tag: "Failed", reason: Cause.pretty(cause) })
      return Effect.logError(`Job ${id} of queue "${runner.queue.name}" failed`, cause)
    })
  )

const decodeAndHandle = Effect.fnUntraced(function* <A>(runner: Runner<A>, claims: Array<Claim>, outcomes: Outcomes) {
  const { queue } = runner
  const jobs: Array<Job<A>> = []
  for (const claim of claims) {
    try {
      jobs.push(decodeJob(queue, claim))
    } catch (error) {
      // Retried like any failure: during a deploy, a newer node may be able to read it.
      outcomes.set(claim.id, { _tag: "Failed", reason: `The payload cannot be read: ${String(error)}` })
      yield* Effect.logError(`Job ${claim.id} of queue "${queue.name}" has a payload that cannot be read`)
    }
  }
  if (jobs.length > 0) yield* within(handle(runner, jobs, outcomes), queue.timeoutSeconds * 1000)
  if (outcomes.size === claims.length) return
  const reason = `The handler took over ${queue.timeoutSeconds} seconds`
  for (const { id } of claims) if (!outcomes.has(id)) outcomes.set(id, { _tag: "Failed", reason })
  yield* Effect.logError(`Queue "${queue.name}": ${reason}`)
})

/** Stores the outcomes, and releases the jobs that have none. Safe to repeat: a run can be reported only once. */
const settle = Effect.fnUntraced(function* <A>(runner: Runner<A>, claims: Array<Claim>, outcomes: Outcomes) {
  const { queue, store } = runner
  const done: Array<Claim> = []
  const postponed: Array<{ claim: Claim; at: Date }> = []
  const failed = new Map<string, Array<Claim>>()
  for (const claim of claims) {
    const outcome = outcomes.get(claim.id) ?? { _tag: "RetryAt", at: runner.now() }
    if (outcome._tag === "Done") done.push(claim)
    else if (outcome._tag === "RetryAt") postponed.push({ claim, at: outcome.at })
    else failed.set(outcome.reason, [...(failed.get(outcome.reason) ?? []), claim])
  }
  if (done.length > 0) yield* store.complete(queue.name, done)
  if (postponed.length > 0) yield* store.postpone(queue.name, postponed)
  for (const [reason, group] of failed) yield* store.fail(queue.name, group, reason)
})

/**
 * Runs claimed jobs under a heartbeat and stores what became of them. Says whether any will run again. When it is
 * interrupted, it releases the unfinished ones.
 */
export const runBatch = <A>(runner: Runner<A>, claims: Array<Claim>): Effect.Effect<boolean, SqlError> => {
  const { queue, store } = runner
  const outcomes: Outcomes = new Map()
  const leaseMillis =
    1000 * claims.reduce((least, claim) => Math.min(least, claim.heartbeatSeconds ?? least), queue.leaseSeconds)

  const heartbeat = Effect.forever(
    Effect.andThen(pause(leaseMillis / 4), Effect.ignore(within(store.touch(queue.name, claims), leaseMillis / 2)))
  )

  // Outlasting a short outage spares the jobs a second run.
  const settleBefore = (deadline: number): Effect.Effect<void, SqlError> =>
    Effect.catch(settle(runner, claims, outcomes), (error) =>
      Date.now() > deadline ? Effect.fail(error) : Effect.flatMap(pause(250), () => settleBefore(deadline))
    )

  return decodeAndHandle(runner, claims, outcomes).pipe(
    Effect.flatMap(() => settleBefore(Date.now() + leaseMillis)),
    Effect.raceFirst(heartbeat),
    Effect.onInterrupt(() => Effect.ignore(within(settle(runner, claims, outcomes), 5_000), { log: "Warn" })),
    Effect.map(() => [...outcomes.values()].some((outcome) => outcome._tag !== "Done"))
  )
}
