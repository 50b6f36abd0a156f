/** pg-boss, as Effects. Nothing outside this file and its adapter knows its API or its tables. */
import { Effect, FiberSet, type Scope } from "effect"
import type { SqlClient } from "effect/sql"
import type { SqlError } from "effect/sql/SqlError"
import type { Db } from "pg-boss"
import type { AnyQueue } from "../../Jobs.ts"
import { within } from "../realTime.ts"
import { makeExecute, schema } from "./adapter.ts"
import type { Claim } from "./envelope.ts"
import { fromBossError, toDriverError } from "./errors.ts"

type Call<A = void> = Effect.Effect<A, SqlError>

export interface Store {
  /** For each queue, an INSERT of the jobs in the JSON text `$1`. */
  readonly inserts: ReadonlyMap<string, string>
  /** The only call that joins the caller's transaction. */
  readonly cancel: (queue: string, ids: ReadonlyArray<string>) => Call
  readonly fetch: (queue: string, batchSize: number) => Call<Array<Claim>>
  readonly touch: (queue: string, claims: Array<Claim>) => Call
  readonly complete: (queue: string, claims: Array<Claim>) => Call
  readonly fail: (queue: string, claims: Array<Claim>, reason: string) => Call
  /** Puts jobs back, to run at the given times, without using up a retry. */
  readonly postpone: (queue: string, jobs: ReadonlyArray<{ readonly claim: Claim; readonly at: Date }>) => Call
  /** Milliseconds until the queue's next delayed job is due, or Infinity. */
  readonly untilNext: (queue: string) => Call<number>
  /** Fails the jobs whose lease has ended, and says whether there were any. */
  readonly expireLeases: Call<boolean>
  /** pg-boss's upkeep, such as deleting finished jobs. Nodes share it out among themselves. */
  readonly maintain: Call
}

const call = <A>(run: () => Promise<A>): Call<A> => Effect.tryPromise({ try: run, catch: fromBossError })

// pg-boss has no call that puts back a running job only if the run is still the caller's. The next fetch counts a
// retry, which keeps runs apart, so the limit is raised to match.
const postpone = `
  update ${schema}.job job
  set state = 'retry', start_after = given.at, heartbeat_on = null, retry_limit = job.retry_limit + 1,
    data = job.data || jsonb_build_object('postponed', coalesce((job.data ->> 'postponed')::int, 0) + 1)
  from json_to_recordset($2::text::json) given (id uuid, run int, at timestamptz)
  where job.name = $1 and job.id = given.id and job.retry_count = given.run and job.state = 'active'`

// A job that has been due for over a second and was not fetched is locked by someone else.
const untilNext = `
  select (extract(epoch from min(start_after) - $2::text::interval - now()) * 1000)::float8 as millis
  from ${schema}.job
  where name = $1 and state < 'active' and not blocked and start_after > now() + $2::text::interval - interval '1s'`

const anyLeaseEnded = `
  select 1 as ended from ${schema}.job
  where name = any($1::text[]) and state = 'active' and heartbeat_on + heartbeat_seconds * interval '1s' < now()
  limit 1`

const queueSettings = (queue: AnyQueue) => ({
  retryLimit: queue.retryLimit,
  retryDelay: queue.retryDelaySeconds,
  retryBackoff: queue.retryDelaySeconds > 0,
  ...(queue.retryDelaySeconds > 0 ? { retryDelayMax: queue.maxRetryDelaySeconds } : {}),
  // The worker enforces the timeout itself; this is for one that keeps its lease and never reports.
  expireInSeconds: queue.timeoutSeconds + 2 * queue.leaseSeconds,
  deleteAfterSeconds: queue.keepForSeconds,
  // By default pg-boss deletes a job that has waited two weeks for a worker.
  retentionSeconds: 50 * 365 * 86_400
})

/**
 * The rows that pg-boss's own `insert` would write. Its statement allows for a score of options that Rowan never sets,
 * and PostgreSQL prepares them all on each call, in the action's own write.
 */
const insertInto = (table: string, queue: AnyQueue): string => {
  const settings = queueSettings(queue)
  const due = `coalesce("startAfter", now())`
  const values = {
    id: "coalesce(id, gen_random_uuid())",
    name: `'${queue.name}'`,
    data: "data",
    policy: "'standard'",
    start_after: due,
    keep_until: `${due} + interval '${settings.retentionSeconds} seconds'`,
    expire_seconds: settings.expireInSeconds,
    deletion_seconds: settings.deleteAfterSeconds,
    retry_limit: settings.retryLimit,
    retry_delay: settings.retryDelay,
    retry_backoff: settings.retryBackoff,
    retry_delay_max: settings.retryDelayMax ?? "null",
    // pg-boss takes a lease of under 10 seconds from a job, though not from a queue.
    heartbeat_seconds: queue.leaseSeconds
  }
  const source = `jsonb_to_recordset($1::text::jsonb) given (id uuid, data jsonb, "startAfter" timestamptz)`
  return `insert into ${schema}.${table} (${Object.keys(values).join(", ")}) select ${Object.values(values).join(", ")} from ${source} on conflict do nothing`
}

/** Starts pg-boss, which creates or upgrades its schema, and registers the queues. */
export const makeStore = Effect.fnUntraced(function* (
  sql: SqlClient.SqlClient,
  queues: ReadonlyArray<AnyQueue>,
  offsetMillis: () => number
): Effect.fn.Return<Store, SqlError, Scope.Scope> {
  const execute = makeExecute(sql, offsetMillis)
  const adapter = (run: <A>(effect: Effect.Effect<A, Error>) => Promise<A>): Db => ({
    executeSql: (text, values) =>
      run(Effect.mapBoth(execute(text, values), { onSuccess: (rows) => ({ rows }), onFailure: toDriverError }))
  })
  const runInBackground = yield* Effect.withTracerEnabled(FiberSet.makeRuntimePromise(), false)

  const { PgBoss } = yield* Effect.promise(() => import("pg-boss"))
  const boss = new PgBoss({
    db: adapter(runInBackground),
    schema,
    ...(sql.driver === "pglite" ? { backend: "pglite" } : {}),
    schedule: false,
    supervise: false,
    registerInstance: false,
    monitorIntervalSeconds: 1,
    maintenanceIntervalSeconds: 600,
    openTelemetry: { enabled: false }
  })
  boss.on("error", (error) => void runInBackground(Effect.logWarning("Job upkeep failed", error)).catch(() => {}))
  yield* Effect.addFinalizer(() =>
    Effect.ignore(
      within(
        call(() => boss.stop({ graceful: false, close: false })),
        5_000
      )
    )
  )
  // A node that loses the race to create the schema may see a duplicate in the catalogue; it then finds the schema.
  yield* Effect.retry(
    call(() => boss.start()),
    { times: 3, while: (error) => error.reason._tag === "UniqueViolation" }
  )

  const inserts = new Map<string, string>()
  for (const queue of queues) {
    yield* call(async () => {
      await boss.createQueue(queue.name, queueSettings(queue))
      await boss.updateQueue(queue.name, queueSettings(queue))
      inserts.set(queue.name, insertInto((await boss.getQueue(queue.name))!.table, queue))
    })
  }

  const names = [...inserts.keys()]
  const maintain = call(() => boss.supervise())
  return {
    inserts,
    cancel: (queue, ids) =>
      Effect.flatMap(Effect.context<never>(), (context) =>
        call(() => boss.cancel(queue, [...ids], { db: adapter(Effect.runPromiseWith(context)) }))
      ),
    fetch: (queue, batchSize) => call(() => boss.fetch<unknown>(queue, { batchSize })),
    touch: (queue, claims) => call(() => boss.touch(queue, claims)),
    complete: (queue, claims) => call(() => boss.complete(queue, claims)),
    fail: (queue, claims, reason) =>
      // jsonb refuses NUL and lone surrogates.
      call(() => boss.fail(queue, claims, { message: reason.slice(0, 2_000).replace(/[\0\p{Cs}]/gu, "\ufffd") })),
    postpone: (queue, jobs) =>
      execute(postpone, [
        queue,
        JSON.stringify(jobs.map(({ at, claim }) => ({ id: claim.id, run: claim.retryCount, at })))
      ]),
    untilNext: (queue) =>
      Effect.map(
        Effect.suspend(() => execute(untilNext, [queue, `${offsetMillis() / 1000} seconds`])),
        ([row]) => (row as { readonly millis: number | null }).millis ?? Infinity
      ),
    expireLeases: Effect.flatMap(execute(anyLeaseEnded, [names]), (rows) =>
      rows.length === 0 ? Effect.succeed(false) : Effect.as(maintain, true)
    ),
    maintain
  }
})
