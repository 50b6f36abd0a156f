/** Applies what providers report after they have accepted a message. */
import { Jobs } from "@rowanjs/resource"
import { Effect } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type { Dispatcher } from "../service.ts"
import { type EarlyStatus, earlyStatuses } from "../store/queues.ts"
import { list, query, time } from "../store/sql.ts"
import { may } from "../store/states.ts"
import { storable, truncate } from "../templates/escape.ts"
import type { StatusUpdate } from "../transports/callbacks.ts"
import { withError } from "./attempts.ts"

/** `ignored`: the receipt is as far already. `deferred`: no receipt has the id yet, so a job looks again for an hour. */
export type StatusResult = "applied" | "ignored" | "deferred"

// Delivered and failed are both final, so whichever is reported first stands.
const ranks: Readonly<Record<StatusUpdate["status"], number>> = {
  queued: 1,
  sent: 2,
  delayed: 3,
  delivered: 4,
  failed: 4,
  complained: 5
}

const bounces = `$3::text = 'failed' AND ${may("bounce")}`

const advance = `
  WITH found AS (
    SELECT id, provider_status FROM rowan_receipts
    WHERE provider_id = $1::text AND transport = coalesce($2::text, transport) ORDER BY id FOR NO KEY UPDATE
  ), moved AS (
    UPDATE rowan_receipts r
    SET provider_status = $3::text, updated_at = ${time("$6")},
      state = CASE WHEN ${bounces} THEN 'permanentlyFailed' ELSE r.state END,
      error = CASE WHEN ${bounces} THEN $5::text ELSE r.error END,
      errors = CASE WHEN ${bounces} THEN ${withError("$5::text", "$6")} ELSE r.errors END
    FROM found
    WHERE r.id = found.id AND (found.provider_status IS NULL OR found.provider_status = ANY(${list("$4")}))
    RETURNING 1
  )
  SELECT CASE WHEN EXISTS (SELECT FROM moved) THEN 'applied' WHEN EXISTS (SELECT FROM found) THEN 'ignored' ELSE 'deferred' END`

const apply = (dispatcher: Dispatcher, update: EarlyStatus): Effect.Effect<StatusResult, SqlError> => {
  const { error = "The provider reported a failure", providerId, status, transport = null } = update
  const earlier = Object.entries(ranks).flatMap(([name, rank]) => (rank < ranks[status] ? [name] : []))
  const parameters = [providerId, transport, status, JSON.stringify(earlier), error, dispatcher.now().toISOString()]
  return Effect.map(query<[StatusResult]>(dispatcher.sql, advance, parameters), (rows) => rows[0]![0])
}

export const applyStatus = Effect.fnUntraced(function* (
  dispatcher: Dispatcher,
  { error, providerId, status }: StatusUpdate,
  transport: string | undefined
): Effect.fn.Return<StatusResult, SqlError> {
  if (!Object.hasOwn(ranks, status))
    return yield* Effect.die(new TypeError(`No status "${status}". Statuses: ${Object.keys(ranks).join(", ")}.`))
  const update: EarlyStatus = {
    version: 1,
    providerId: storable(providerId),
    status,
    error: error && truncate(storable(error), 2000),
    transport,
    arrivedAt: dispatcher.now()
  }
  const result = yield* apply(dispatcher, update)
  if (result === "deferred") yield* dispatcher.jobs.enqueue(earlyStatuses, [{ data: update }])
  return result
})

const hour = 3_600_000

export const applyEarlyStatuses =
  (dispatcher: Dispatcher): Jobs.Handler<EarlyStatus> =>
  (jobs) =>
    Effect.forEach(jobs, ({ data }) =>
      Effect.map(apply(dispatcher, data), (result) => {
        const now = dispatcher.now().getTime()
        const age = now - data.arrivedAt.getTime()
        return result !== "deferred" || age > hour ? Jobs.done : Jobs.retryAt(new Date(now + Math.max(500, age / 2)))
      })
    )
