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
const outlast = Schedule.max([Schedule.spaced("250 millis"), Schedule.recurs(60)])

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

interface Batch extends Courier {
  readonly sender: Sender
  readonly outcomes: Outcomes
  /** Attempts that have begun, and whose end is not stored. */
  readonly open: Map<Attempt, Ending | undefined>
  readonly ended: Queue.Queue<Attempt, Cause.Done>
  /** How many of the sender's places it holds. */
  reserved: number
}

const lookAgain = ({ dispatcher }: Batch, millis: number): Jobs.Outcome =>
  Jobs.retryAt(new Date(dispatcher.now().getTime() + millis))

/** How many places the batch got. Zero means that the transport stayed busy. */
const reserve = (batch: Batch, wanted: number, first: Job, millis: number): Effect.Effect<number> => {
  let granted = 0
  const grant = (count: number): void => void (batch.reserved += granted = count)
  return Effect.map(
    Effect.timeoutOption(batch.sender.reserve({ wanted, first: first.data.receipt, grant }), millis),
    () => granted
  )
}

const release = (batch: Batch, count: number): void => {
  batch.reserved -= count
  batch.sender.release(count)
}

const attempt = (batch: Batch, one: Attempt): Effect.Effect<void> =>
  Effect.map(run(batch, batch.sender, one), (outcome) => {
    batch.open.set(one, endingOf(batch, one, outcome))
    Queue.offerUnsafe(batch.ended, one)
    release(batch, 1)
  })

// The generators stand at the top level: V8 keeps what an inner one closes over until its next full collection.
const feed = Effect.fnUntraced(function* (batch: Batch, jobs: ReadonlyArray<Job>): Effect.fn.Return<void, SqlError> {
  const { dispatcher, open, outcomes, sender } = batch
  const deadline = performance.now() + patienceMillis
  const sends: Array<Fiber.Fiber<void>> = []
  for (let next = 0; next < jobs.length && !batch.isClosing() && performance.now() < deadline;) {
    const count = yield* reserve(batch, jobs.length - next, jobs[next]!, deadline - performance.now())
    if (count === 0 || batch.isClosing()) {
      release(batch, count)
      break
    }
    const due = yield* judge(dispatcher, jobs.slice(next, (next += count)), outcomes)
    // This stands only for a receipt that someone else has locked or changed meanwhile.
    const unclaimed = lookAgain(batch, 1000)
    for (const { job } of due) outcomes.set(job.id, unclaimed)
    const attempts = yield* beginAttempts(dispatcher, due)
    for (const one of attempts) open.set(one, undefined)
    release(batch, count - attempts.length)
    const sending = Effect.forEach(attempts, (one) => attempt(batch, one), {
      concurrency: sender.concurrency,
      discard: true
    })
    sends.push(yield* Effect.forkChild(sending))
  }
  yield* Fiber.awaitAll(sends)
  yield* Queue.end(batch.ended)
})

const store = Effect.fnUntraced(function* (
  batch: Batch,
  attempts: ReadonlyArray<Attempt>
): Effect.fn.Return<void, SqlError> {
  const { dispatcher, open, outcomes } = batch
  const endings = attempts.map((one) => open.get(one)!)
  // Outlasting a short outage of the database spares the recipients a second copy.
  const taken = yield* Effect.retry(endAttempts(dispatcher, endings), outlast)
  for (const [index, one] of attempts.entries()) {
    const { again, id } = endings[index]!
    open.delete(one)
    // Another attempt has the receipt. This job must outlive it, in case that one's worker has no lease.
    if (!taken.has(id)) outcomes.set(one.job.id, lookAgain(batch, 15_000))
    else outcomes.set(one.job.id, again === undefined ? Jobs.done : Jobs.retryAt(again))
  }
})

/** After an interruption or a failure, leaves no receipt in `sending` if the database can be reached. */
const abandon = (batch: Batch): Effect.Effect<void> => {
  release(batch, batch.reserved)
  if (batch.open.size === 0) return Effect.void
  const error = "The worker stopped during this attempt, so it may or may not have been sent"
  const endings = Array.from(
    batch.open,
    ([{ job, number }, ending]): Ending => ending ?? { id: job.data.receipt, attempt: number, state: "failed", error }
  )
  return Effect.ignore(Effect.timeout(Effect.interruptible(endAttempts(batch.dispatcher, endings)), "3 seconds"))
}

/** Gives each job an outcome, except those that it did not get to. */
export const deliver = (
  courier: Courier,
  sender: Sender,
  jobs: ReadonlyArray<Job>,
  outcomes: Outcomes
): Effect.Effect<void, SqlError> =>
  Effect.flatMap(Queue.unbounded<Attempt, Cause.Done>(), (ended) => {
    const batch: Batch = { ...courier, sender, outcomes, ended, open: new Map(), reserved: 0 }
    const storeAll = Effect.flatMap(Queue.takeAll(ended), (attempts) => store(batch, attempts)).pipe(
      Effect.forever,
      Effect.catchTag("Done", () => Effect.void)
    )
    return Effect.ensuring(
      Effect.all([feed(batch, jobs), storeAll], { concurrency: 2, discard: true }),
      Effect.suspend(() => abandon(batch))
    )
  })
