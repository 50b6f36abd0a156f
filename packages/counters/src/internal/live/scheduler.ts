/** Runs a node's database work: each task once at a time, coalesced, and within the node's budgets. */
import type { Domain } from "@rowanjs/resource"
import { Cause, Clock, Duration, Effect, Exit, FiberSet, Latch, type Scope } from "effect"
import { type Budget, costOf, type History, isIdle, isSmall, noHistory, remember, spend } from "./pace.ts"

/** Why a task should run, from the least pressing to the most. */
export const Urgency = { timer: 0, mark: 1, join: 2 } as const
export type Urgency = (typeof Urgency)[keyof typeof Urgency]

export interface Job {
  /** Tasks of one group take turns with other groups, so that many of one kind cannot starve the rest. */
  readonly group: string
  /** Completes "… failed". */
  readonly description: string
  /** Returns what to do with the result, which is not charged as database time. */
  readonly run: (urgency: Urgency) => Effect.Effect<() => void, unknown, Domain.Runtime>
  readonly onFailure?: (() => void) | undefined
}

export interface Task {
  /** Has the job run once more, starting after this call. */
  readonly request: (urgency: Urgency) => void
  /** Waits until what has been requested so far has run, well or not, or the node has stopped. */
  readonly settled: Effect.Effect<void>
  readonly isBusy: () => boolean
}

export interface Limits {
  readonly share: number
  readonly idleShare: number
  readonly timeout: number
}

interface Lane {
  readonly groups: Map<string, Set<() => Effect.Effect<void, never, Domain.Runtime>>>
  readonly concurrency: number
  budget: Budget | undefined
  running: number
  resting: boolean
}

/** Rests follow the database's time, so they must not stop under a TestClock. */
export const pause = (millis: number): Effect.Effect<void> => Clock.Clock.defaultValue().sleep(Duration.millis(millis))

/** The wait before the next try, after so many failures in a row. */
export const backoff = (failures: number): number => Math.min(30_000, 100 * 2 ** failures)

const makeLane = (concurrency: number, budget?: Omit<Budget, "readyAt">): Lane => ({
  groups: new Map(),
  concurrency,
  budget: budget && { ...budget, readyAt: -Infinity },
  running: 0,
  resting: false
})

export const makeScheduler = Effect.fnUntraced(function* (
  limits: Limits
): Effect.fn.Return<(job: Job) => Task, never, Domain.Runtime | Scope.Scope> {
  const fork = yield* FiberSet.makeRuntime<Domain.Runtime, unknown, never>()
  const closed = Latch.makeUnsafe()
  yield* Effect.addFinalizer(() => closed.open)
  const joining = makeLane(4)
  const prompt = makeLane(2, { share: limits.idleShare, burst: 500, longestRest: 2000 })
  const paced = makeLane(1, { share: limits.share, burst: 25, longestRest: 60_000 })
  const later = (millis: number, then: () => void): void => void fork(Effect.map(pause(millis), then))

  const pump = (lane: Lane): void => {
    while (!lane.resting && lane.running < lane.concurrency && lane.groups.size > 0) {
      const wait = (lane.budget?.readyAt ?? -Infinity) - performance.now()
      if (wait > 0) {
        lane.resting = true
        return later(wait, () => {
          lane.resting = false
          pump(lane)
        })
      }
      const [name, group] = lane.groups.entries().next().value!
      const start = group.values().next().value
      lane.groups.delete(name)
      if (start === undefined) continue
      group.delete(start)
      if (group.size > 0) lane.groups.set(name, group)
      lane.running++
      fork(start())
    }
  }

  // Deferred, so that a batch of marks is taken in whole before any count starts.
  const wake = (lane: Lane): void => queueMicrotask(() => pump(lane))

  return (job) => {
    let history: History = noHistory
    let wanted: Urgency | undefined
    let queued: { readonly lane: Lane; readonly group: Set<typeof start> } | undefined
    let waiting: Array<Latch.Latch> = []
    let current: Array<Latch.Latch> | undefined
    let failures = 0
    let retrying = false

    const laneFor = (urgency: Urgency): Lane => {
      if (urgency === Urgency.timer || !isSmall(history)) return paced
      if (urgency === Urgency.join) return joining
      return failures === 0 && isIdle(history, performance.now()) ? prompt : paced
    }

    const enqueue = (urgency: Urgency): void => {
      queued?.group.delete(start)
      const lane = laneFor(urgency)
      const name = urgency === Urgency.timer ? "" : job.group
      const group = lane.groups.get(name) ?? new Set()
      lane.groups.set(name, group.add(start))
      queued = { lane, group }
      wake(lane)
    }

    const request = (urgency: Urgency): void => {
      if (wanted !== undefined && wanted >= urgency) return
      wanted = urgency
      if (current === undefined) enqueue(urgency)
    }

    const fail = (): void => {
      job.onFailure?.()
      if (retrying) return
      retrying = true
      later(backoff(failures), () => {
        retrying = false
        if (failures > 0) request(Urgency.mark)
      })
    }

    const start = (): Effect.Effect<void, never, Domain.Runtime> => {
      const { lane } = queued!
      const urgency = wanted!
      const waiters = (current = waiting)
      waiting = []
      queued = wanted = undefined
      const began = performance.now()
      const attempt = Effect.timeout(
        Effect.suspend(() => job.run(urgency)),
        limits.timeout
      )
      return Effect.flatMap(Effect.exit(attempt), (exit) => {
        const now = performance.now()
        history = remember(history, now - began, now)
        lane.budget &&= spend(lane.budget, costOf(history), now)
        failures = Exit.isSuccess(exit) ? 0 : failures + 1
        if (Exit.isSuccess(exit)) exit.value()
        else fail()
        current = undefined
        lane.running--
        if (wanted !== undefined) enqueue(wanted)
        wake(lane)
        for (const done of waiters) done.openUnsafe()
        return Exit.isFailure(exit) && failures === 1 && !Cause.hasInterruptsOnly(exit.cause)
          ? Effect.logError(`${job.description} failed, and will be tried again`, exit.cause)
          : Effect.void
      })
    }

    return {
      request,
      isBusy: () => wanted !== undefined || current !== undefined || failures > 0,
      settled: Effect.suspend(() => {
        const waiters = wanted === undefined ? current : waiting
        if (waiters === undefined) return Effect.void
        const done = Latch.makeUnsafe()
        waiters.push(done)
        return Effect.raceFirst(done.await, closed.await)
      })
    }
  }
})
