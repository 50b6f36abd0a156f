/** Background jobs for extensions. A job commits with the transaction that enqueues it and runs at least once. */
import { Context, type Duration, Effect, type Schema, type Scope } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import { makeQueue } from "./internal/jobs/options.ts"

/** A named kind of job. Plain data, with its durations in whole seconds. */
export interface Queue<A> {
  readonly name: string
  readonly schema: Schema.Codec<A, unknown>
  readonly retryLimit: number
  readonly retryDelaySeconds: number
  readonly maxRetryDelaySeconds: number
  readonly leaseSeconds: number
  readonly timeoutSeconds: number
  readonly keepForSeconds: number
}

/** A queue of any payload. */
export type AnyQueue = Queue<unknown>

/** Options of {@link queue}. Durations are rounded up to whole seconds. */
export interface QueueOptions<A> {
  /** The payload, stored in this schema's JSON form. It must go on decoding what earlier releases stored. */
  readonly schema: Schema.Codec<A, unknown>
  /** How many times a failed job runs again. A lost lease is a failure. Default: 10. */
  readonly retryLimit?: number | undefined
  /** The wait before the first retry. It doubles each time, with jitter; 0 retries at once. Default: 1 second. */
  readonly retryDelay?: Duration.Input | undefined
  /** The longest wait before a retry. Default: 1 hour. */
  readonly maxRetryDelay?: Duration.Input | undefined
  /** How long a worker may go without a heartbeat before it loses its jobs. Default: 30 seconds. */
  readonly lease?: Duration.Input | undefined
  /** How long a batch may run before it is interrupted and its jobs fail. Default: 15 minutes. */
  readonly timeout?: Duration.Input | undefined
  /** How long a finished job's row, and so its id, is kept. Default: 1 day. */
  readonly keepFor?: Duration.Input | undefined
}

/** A job to enqueue. */
export interface NewJob<A> {
  readonly data: A
  /** A UUID. The job is ignored if the queue already holds this id, finished or not. Default: a random one. */
  readonly id?: string | undefined
  /** The job does not start before this time. Compute it from {@link now}. */
  readonly startAfter?: Date | undefined
}

/** A job as its handler receives it. */
export interface Job<A> {
  readonly id: string
  readonly data: A
  /** 1, plus the number of times that the job has failed. */
  readonly attempt: number
}

/** What became of one job: {@link done}, {@link failed} or {@link retryAt}. */
export type Outcome =
  | { readonly _tag: "Done" }
  | { readonly _tag: "Failed"; readonly reason: string }
  | { readonly _tag: "RetryAt"; readonly at: Date }

/**
 * Runs a batch and gives one outcome for each job, in the same order. If it fails or dies, it is called again with
 * each job alone, and only the jobs that fail alone count as failed.
 */
export type Handler<A, R = never> = (jobs: ReadonlyArray<Job<A>>) => Effect.Effect<ReadonlyArray<Outcome>, unknown, R>

/** Options of {@link work}. */
export interface WorkOptions {
  /** The most jobs in one call of the handler. Default: 200. */
  readonly batchSize?: number | undefined
  /** How many batches may run at once. Default: 1. */
  readonly concurrency?: number | undefined
  /** With `false`, the handler runs only in {@link drain}. Default: true. */
  readonly start?: boolean | undefined
  /** How long running batches get to finish when the scope closes, before their jobs are released. Default: 10 s. */
  readonly shutdownGrace?: Duration.Input | undefined
}

/** The service behind this module. `Domain.layer` provides it, with the queues that the domain's extensions declare. */
export class Jobs extends Context.Service<
  Jobs,
  {
    /**
     * The INSERT that would enqueue `jobs`, not executed, for use as a CTE of a larger statement. `text` is constant
     * for a queue, and its only parameter, `$1`, takes `json`; NULL inserts nothing. Call `wake` after the commit.
     */
    readonly insertStatement: <A>(
      queue: Queue<A>,
      jobs: ReadonlyArray<NewJob<NoInfer<A>>>
    ) => Effect.Effect<{ readonly text: string; readonly json: string }, SqlError>
    /** Tells the idle workers of a queue, on every node, to look for jobs now. */
    readonly wake: (queueName: string) => Effect.Effect<void>
    /** See {@link enqueue}. */
    readonly enqueue: <A>(queue: Queue<A>, jobs: ReadonlyArray<NewJob<NoInfer<A>>>) => Effect.Effect<void, SqlError>
    /** See {@link cancel}. */
    readonly cancel: (queue: AnyQueue, ids: ReadonlyArray<string>) => Effect.Effect<void, SqlError>
    /** See {@link work}. */
    readonly work: <A, R>(
      queue: Queue<A>,
      handler: Handler<A, R>,
      options?: WorkOptions
    ) => Effect.Effect<void, SqlError, R | Scope.Scope>
    /** See {@link drain}. */
    readonly drain: (queues?: ReadonlyArray<AnyQueue>) => Effect.Effect<void, SqlError>
    /** See {@link advance}. */
    readonly advance: (duration: Duration.Input) => Effect.Effect<void>
    /** How far {@link advance} has moved the time: {@link now} is `Date.now()` plus this. */
    readonly offsetMillis: () => number
    /** The names of the queues for which this node has started a worker. */
    readonly working: () => ReadonlyArray<string>
  }
>()("@rowanjs/resource/Jobs/Jobs") {}

/** Provide `false` to a layer, and none of its workers start, whatever their options say. `drain` still runs them. */
export const WorkersEnabled: Context.Reference<boolean> = Context.Reference("@rowanjs/resource/Jobs/WorkersEnabled", {
  defaultValue: () => true
})

/** Declares a queue. The name, which is stored with each job, may hold letters, digits and `_ - . /`. */
export const queue: <A>(name: string, options: QueueOptions<A>) => Queue<A> = makeQueue

/** The job is finished. */
export const done: Outcome = Object.freeze({ _tag: "Done" })

/** The job failed. It runs again after the queue's retry delay, until the retry limit. The reason is stored. */
export const failed = (reason: string): Outcome => ({ _tag: "Failed", reason })

/** The job runs again at the given time. This is no failure, so it uses up no retry. */
export const retryAt = (at: Date): Outcome => ({ _tag: "RetryAt", at })

/** Adds jobs in the current transaction, if there is one, and wakes the workers after it commits. */
export const enqueue = <A>(
  queue: Queue<A>,
  jobs: ReadonlyArray<NewJob<NoInfer<A>>>
): Effect.Effect<void, SqlError, Jobs> => Jobs.use((service) => service.enqueue(queue, jobs))

/**
 * Withdraws jobs, in the current transaction if there is one. A job that is running is not interrupted, and is not
 * retried. Ids that are unknown or finished are ignored.
 */
export const cancel = (queue: AnyQueue, ids: ReadonlyArray<string>): Effect.Effect<void, SqlError, Jobs> =>
  Jobs.use((service) => service.cancel(queue, ids))

/** Runs a queue's jobs through `handler` until the scope closes. The handler gets the services that are present now. */
export const work = <A, R = never>(
  queue: Queue<A>,
  handler: Handler<NoInfer<A>, R>,
  options?: WorkOptions
): Effect.Effect<void, SqlError, Jobs | R | Scope.Scope> => Jobs.use((service) => service.work(queue, handler, options))

/**
 * Runs every job that is due, and those that they enqueue, through this node's handlers, and waits for the batches
 * that this node is already running. Default: every queue with a handler. Not for use in a transaction or a handler.
 */
export const drain = (queues?: ReadonlyArray<AnyQueue>): Effect.Effect<void, SqlError, Jobs> =>
  Jobs.use((service) => service.drain(queues))

/** The time as the queues see it: the real time, moved by {@link advance}. */
export const now: Effect.Effect<Date, never, Jobs> = Jobs.use((service) =>
  Effect.sync(() => new Date(Date.now() + service.offsetMillis()))
)

/** For tests: moves {@link now} forward on this node, so that delayed jobs and retries fall due. Leases do not move. */
export const advance = (duration: Duration.Input): Effect.Effect<void, never, Jobs> =>
  Jobs.use((service) => service.advance(duration))
