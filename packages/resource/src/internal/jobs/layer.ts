import { Context, Duration, Effect, Layer, Option, Schema, type Scope, Stream } from "effect"
import { SqlClient } from "effect/sql"
import type { SqlError } from "effect/sql/SqlError"
import {
  type AnyQueue,
  type Handler,
  Jobs,
  type NewJob,
  type Queue,
  WorkersEnabled,
  type WorkOptions
} from "../../Jobs.ts"
import * as Topic from "../../Topic.ts"
import { encodeJobs, isJobId } from "./envelope.ts"
import { jobsError } from "./errors.ts"
import { workSettings } from "./options.ts"
import { makeStore, type Store } from "./store.ts"
import { supervise } from "./supervise.ts"
import { makeWorker, type Worker } from "./worker.ts"

const wakeUps = Topic.make("rowan.jobs", Schema.String, { fold: true })

const distinct = (queues: ReadonlyArray<AnyQueue>): Effect.Effect<Array<AnyQueue>, SqlError> => {
  const byName = new Map(queues.map((queue) => [queue.name, queue]))
  const settings = (queue: AnyQueue | undefined): string => JSON.stringify({ ...queue, schema: undefined })
  const clash = queues.find((queue) => settings(queue) !== settings(byName.get(queue.name)))
  return clash === undefined
    ? Effect.succeed([...byName.values()])
    : Effect.fail(jobsError(`queue "${clash.name}" is declared twice, with different options`))
}

const make = Effect.fnUntraced(function* (declared: ReadonlyArray<AnyQueue>) {
  const sql = yield* SqlClient.SqlClient
  const topics = yield* Topic.Topics
  const queues = yield* distinct(declared)
  const names = queues.map((queue) => queue.name)
  const workers = new Set<Worker>()
  const started = new Set<Worker>()
  let offset = 0
  const offsetMillis = (): number => offset
  const now = (): Date => new Date(Date.now() + offset)
  const store = queues.length === 0 ? undefined : yield* makeStore(sql, queues, offsetMillis)

  const unknownQueue = ({ name }: AnyQueue): Effect.Effect<never, SqlError> =>
    Effect.fail(jobsError(`no extension of the domain declares queue "${name}". Queues: ${names.join(", ") || "none"}`))
  const storeOf = (queue: AnyQueue): Effect.Effect<Store, SqlError> =>
    store?.inserts.has(queue.name) ? Effect.succeed(store) : unknownQueue(queue)

  const wake = (name: string): Effect.Effect<void> => topics.publishNow(wakeUps, [name])
  if (store !== undefined) yield* Effect.forkScoped(supervise(store, queues, topics.publishNow(wakeUps, names)))

  const insertStatement = <A>(
    queue: Queue<A>,
    jobs: ReadonlyArray<NewJob<A>>
  ): Effect.Effect<{ text: string; json: string }, SqlError> => {
    const text = store?.inserts.get(queue.name)
    if (text === undefined) return unknownQueue(queue)
    return Effect.try({
      try: () => ({ text, json: encodeJobs(queue, jobs) }),
      catch: (cause) => jobsError(`a job for queue "${queue.name}" cannot be stored: ${String(cause)}`, cause)
    })
  }

  const enqueue = Effect.fnUntraced(function* <A>(queue: Queue<A>, jobs: ReadonlyArray<NewJob<A>>) {
    const { json, text } = yield* insertStatement(queue, jobs)
    if (jobs.length === 0) return
    yield* sql.unsafe(text, [json])
    yield* sql.afterCommit(wake(queue.name))
  })

  const cancel = Effect.fnUntraced(function* (queue: AnyQueue, ids: ReadonlyArray<string>) {
    const store = yield* storeOf(queue)
    const wrong = ids.find((id) => !isJobId(id))
    if (wrong !== undefined) return yield* jobsError(`cannot cancel job "${wrong}": the id is not a UUID`)
    if (ids.length > 0) yield* store.cancel(queue.name, ids)
  })

  const startWorker = Effect.fnUntraced(function* <A, R>(
    queue: Queue<A>,
    handler: Handler<A, R>,
    options?: WorkOptions
  ): Effect.fn.Return<void, SqlError, R | Scope.Scope> {
    const settings = workSettings(queue.name, (yield* WorkersEnabled) ? options : { ...options, start: false })
    const context = yield* Effect.context<R>()
    const provided: Handler<A> = (jobs) => Effect.provideContext(Effect.scoped(handler(jobs)), context)
    const runner = { store: yield* storeOf(queue), queue, handler: provided, now }
    // Subscribed before the first fetch, so that no job falls between the two.
    const events = settings.start ? yield* topics.subscribe(wakeUps) : Stream.empty
    const worker = yield* makeWorker(runner, settings, wake(queue.name))
    yield* Stream.runForEach(events, (event) =>
      event._tag === "Gap" || event.messages.includes(queue.name) ? Effect.sync(worker.wake) : Effect.void
    ).pipe(Effect.forkScoped)
    yield* Effect.acquireRelease(
      Effect.sync(() => {
        workers.add(worker)
        if (settings.start) started.add(worker)
      }),
      () =>
        Effect.sync(() => {
          workers.delete(worker)
          started.delete(worker)
        })
    )
  })

  // A worker outlives any transaction that it was started in.
  const work = <A, R>(
    queue: Queue<A>,
    handler: Handler<A, R>,
    options?: WorkOptions
  ): Effect.Effect<void, SqlError, R | Scope.Scope> =>
    Effect.updateContext(
      startWorker(queue, handler, options),
      (context: Context.Context<R | Scope.Scope>) => Context.omit(sql.transactionService)(context) as typeof context
    )

  const drain = Effect.fnUntraced(function* (only?: ReadonlyArray<AnyQueue>) {
    if (Option.isSome(yield* Effect.serviceOption(sql.transactionService))) {
      return yield* jobsError("drain cannot run in a transaction, whose jobs do not exist until it commits")
    }
    const chosen = [...workers].filter((worker) => only?.some(({ name }) => name === worker.queue) ?? true)
    const unhandled = only?.find(({ name }) => !chosen.some((worker) => worker.queue === name))
    if (unhandled !== undefined) return yield* jobsError(`cannot drain queue "${unhandled.name}": it has no handler`)
    if (store !== undefined) yield* store.expireLeases

    const progress = (): number => chosen.reduce((sum, worker) => sum + worker.batchesFinished(), 0)
    for (let before = -1; before !== progress();) {
      before = progress()
      yield* Effect.forEach(chosen, (worker) => worker.drainOnce, { concurrency: "unbounded", discard: true })
    }
  })

  const advance = (duration: Duration.Input): Effect.Effect<void> =>
    Effect.sync(() => {
      const millis = Math.ceil(Duration.toMillis(duration))
      if (!Number.isFinite(millis) || millis < 0) throw new RangeError("Jobs.advance: give a finite, positive duration")
      offset += millis
      for (const worker of workers) worker.wake()
    })

  const working = (): ReadonlyArray<string> => [...new Set(Array.from(started, ({ queue }) => queue))]

  return Jobs.of({ insertStatement, wake, enqueue, cancel, work, drain, advance, offsetMillis, working })
})

/** One node's jobs. With no queues it leaves the database alone. */
export const layer = (
  queues: ReadonlyArray<AnyQueue>
): Layer.Layer<Jobs, SqlError, SqlClient.SqlClient | Topic.Topics> => Layer.effect(Jobs, make(queues))
