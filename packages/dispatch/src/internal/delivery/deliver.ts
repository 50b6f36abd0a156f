/** Sends a batch of one transport's deliveries. Each result is stored as it comes, whatever the others do. */
import { Jobs } from "@rowanjs/resource"
import { type Cause, Duration, Effect, Fiber, Queue, Schedule } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type { Dispatcher } from "../service.ts"
import type { Outcome } from "../transports/open.ts"
import { type Attempt, beginAttempts, endAttempts, type Ending } from "./attempts.ts"
import { type Backoff, waitAfter } from "./backoff.ts"
import { type Job, judge, type Outcomes } from "./judge.ts"
import type { Sender } from "./sender.ts"

/** Jobs that have waited this long for a busy transport go back, for other nodes to take. */
const patienceMillis = 5000
/** An attempt whose worker was lost is made again even past the limit, but not for ever: it may be what kills them. */
const mostLost = 25

export interface Courier {
  readonly dispatcher: Dispatcher
  readonly backoff: Backoff
  /** True once the node is shutting down. */
  readonly isClosing: () => boolean
}

const refused = (message: string, permanent: boolean): Effect.Effect<Outcome> =>
  Effect.succeed({ _tag: "Failed", message, permanent, retryAfter: undefined })

const run = (
  { backoff }: Courier,
  sender: Sender,
  { job, message, number, obstacle }: Attempt
): Effect.Effect<Outcome> => {
  if (message === undefined) return refused("The stored message cannot be read", true)
  if (number > backoff.attempts + mostLost && job.attempt > mostLost)
    return refused("Too many attempts were lost with their workers", true)
  return obstacle === undefined ? sender.send(message) : refused(obstacle, false)
}

const endingOf = ({ backoff, dispatcher }: Courier, { job, number }: Attempt, outcome: Outcome): Ending => {
  const common = { id: job.data.receipt, attempt: number }
  if (outcome._tag === "Sent") {
    // The provider's id is indexed, and an index entry has a limit.
    const provider = outcome.providerId && Array.from(outcome.providerId).slice(0, 500).join("")
    return { ...common, state: "sent", provider, reply: outcome.reply, logged: outcome.loggedOnly }
  }
  if (outcome.permanent || number >= backoff.attempts)
    return { ...common, state: "permanentlyFailed", error: outcome.message }
  const wait = waitAfter(backoff, number, Math.random(), outcome.retryAfter && Duration.toMillis(outcome.retryAfter))
  return { ...common, state: "failed", error: outcome.message, again: new Date(dispatcher.now().getTime() + wait) }
}

/** Gives each job an outcome, except those that it did not get to. */
export const deliver = Effect.fnUntraced(function* (
  courier: Courier,
  sender: Sender,
  jobs: ReadonlyArray<Job>,
  outcomes: Outcomes
): Effect.fn.Return<void, SqlError> {
  const { dispatcher } = courier
  const lookAgain = (millis: number): Jobs.Outcome => Jobs.retryAt(new Date(dispatcher.now().getTime() + millis))
  /** Attempts that have begun, and whose end is not stored. */
  const open = new Map<Attempt, Ending | undefined>()
  const ended = yield* Queue.unbounded<Attempt, Cause.Done>()
  let reserved = 0
  const release = (count: number): void => {
    reserved -= count
    sender.release(count)
  }

  const attempt = (one: Attempt): Effect.Effect<void> =>
    Effect.map(run(courier, sender, one), (outcome) => {
      open.set(one, endingOf(courier, one, outcome))
      Queue.offerUnsafe(ended, one)
      release(1)
    })

  const feed = Effect.gen(function* () {
    const deadline = performance.now() + patienceMillis
    const sends: Array<Fiber.Fiber<void>> = []
    for (let next = 0; next < jobs.length && !courier.isClosing() && performance.now() < deadline;) {
      const count = sender.reserve(jobs.length - next)
      reserved += count
      if (count === 0) {
        yield* Effect.timeoutOption(sender.room, deadline - performance.now())
        continue
      }
      const due = yield* judge(dispatcher, jobs.slice(next, (next += count)), outcomes)
      for (const { job } of due) outcomes.set(job.id, lookAgain(1000))
      const attempts = yield* beginAttempts(dispatcher, due)
      for (const one of attempts) open.set(one, undefined)
      release(count - attempts.length)
      sends.push(
        yield* Effect.forkChild(Effect.forEach(attempts, attempt, { concurrency: "unbounded", discard: true }))
      )
    }
    yield* Fiber.awaitAll(sends)
    yield* Queue.end(ended)
  })

  const store = Effect.fnUntraced(function* (attempts: ReadonlyArray<Attempt>) {
    // Outlasting a short outage of the database spares the recipients a second copy.
    const taken = yield* Effect.retry(
      endAttempts(
        dispatcher,
        attempts.map((one) => open.get(one)!)
      ),
      {
        schedule: Schedule.spaced("250 millis"),
        times: 60
      }
    )
    for (const one of attempts) {
      const { again, id } = open.get(one)!
      open.delete(one)
      // Another attempt has the receipt. This job must outlive it, in case that one's worker has no lease.
      if (!taken.has(id)) outcomes.set(one.job.id, lookAgain(15_000))
      else outcomes.set(one.job.id, again === undefined ? Jobs.done : Jobs.retryAt(again))
    }
  })

  const storeAll = Effect.catchTag(
    Effect.forever(Effect.flatMap(Queue.takeAll(ended), store)),
    "Done",
    () => Effect.void
  )

  const abandon = Effect.suspend(() => {
    release(reserved)
    if (open.size === 0) return Effect.void
    const error = "The worker stopped during this attempt, so it may or may not have been sent"
    const endings = Array.from(
      open,
      ([{ job, number }, ending]): Ending => ending ?? { id: job.data.receipt, attempt: number, state: "failed", error }
    )
    return Effect.ignore(Effect.timeout(Effect.interruptible(endAttempts(dispatcher, endings)), "3 seconds"))
  })

  yield* Effect.ensuring(Effect.all([feed, storeAll], { concurrency: 2, discard: true }), abandon)
})
