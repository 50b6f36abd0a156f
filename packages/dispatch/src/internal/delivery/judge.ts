/** Decides, at the time of sending, which of some jobs' receipts are to be sent. */
import { Jobs } from "@rowanjs/resource"
import { Effect } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type { Question } from "../options.ts"
import { checkPreferences } from "../preferences/check.ts"
import type { Dispatcher } from "../service.ts"
import type { Delivery } from "../store/queues.ts"
import { list, query, time } from "../store/sql.ts"
import { may } from "../store/states.ts"
import { type Limited, overLimit } from "./limit.ts"

export type Job = Jobs.Job<Delivery>

/** What has become of each job so far, by its id. */
export type Outcomes = Map<string, Jobs.Outcome>

/** A delivery that is to be attempted. With an `obstacle`, the attempt fails without reaching the transport. */
export interface Due {
  readonly job: Job
  readonly obstacle: string | undefined
}

interface Standing {
  readonly id: string
  readonly job: string
  /** Set while the time has not come. */
  readonly early: string | null
  readonly reason: string | null
  readonly question: Question | null
  readonly limit: Omit<Limited, "id"> | null
}

// The queue goes by the database's clock, so this must too, or a node whose clock lags would spin.
const standings = `
  SELECT json_build_object(
    'id', r.id,
    'job', coalesce(r.job_id, r.id),
    'early', CASE WHEN r.send_at > now() + $2::text::interval THEN (extract(epoch FROM r.send_at) * 1000)::text END,
    'reason', coalesce(r.reason, CASE WHEN r.skip_if_read THEN (
      SELECT 'already_read' FROM rowan_notifications n
      WHERE n.recipient_id = r.recipient_id AND n.occurrence_id = r.occurrence_id AND n.read LIMIT 1) END),
    'question', CASE WHEN r.optional THEN
      json_build_object('userId', r.recipient_id, 'category', r.category, 'transport', r.transport, 'eventId', r.event_id) END,
    'limit', CASE WHEN r.limit_count IS NOT NULL THEN json_build_object(
      'subject', json_build_array(r.event_id, r.transport, r.limit_count, r.limit_millis,
        coalesce(r.recipient_id, r.message ->> 'url', r."to"))::text,
      'count', r.limit_count, 'millis', r.limit_millis) END
  )::text
  FROM rowan_receipts r WHERE r.id = ANY(${list("$1", "uuid")}) AND ${may("start")}`

const skip = `
  WITH locked AS (SELECT id FROM rowan_receipts WHERE id = ANY(${list("$1", "uuid")}) ORDER BY id FOR NO KEY UPDATE)
  UPDATE rowan_receipts r SET state = 'skipped', reason = $2::text::jsonb ->> r.id::text, updated_at = ${time("$3")}
  FROM locked WHERE r.id = locked.id AND ${may("skip")}`

/** Skips what should no longer go, gives an outcome to each job that has nothing to send now, and returns the rest. */
export const judge = Effect.fnUntraced(function* (
  dispatcher: Dispatcher,
  jobs: ReadonlyArray<Job>,
  outcomes: Outcomes
): Effect.fn.Return<ReadonlyArray<Due>, SqlError> {
  const { sql } = dispatcher
  const ids = JSON.stringify(jobs.map(({ data }) => data.receipt))
  const rows = yield* query<[string]>(sql, standings, [ids, `${dispatcher.jobs.offsetMillis()} milliseconds`])
  const byJob = new Map(rows.map(([json]) => JSON.parse(json) as Standing).map((standing) => [standing.job, standing]))
  const skipped = new Map<string, string>()
  const open: Array<Standing & { readonly of: Job }> = []
  for (const job of jobs) {
    const standing = byJob.get(job.id)
    if (standing === undefined) outcomes.set(job.id, Jobs.done)
    else if (standing.early !== null) outcomes.set(job.id, Jobs.retryAt(new Date(Math.ceil(Number(standing.early)))))
    else open.push({ ...standing, of: job })
  }
  for (const { id, reason } of open) if (reason !== null) skipped.set(id, reason)

  const asked = open.filter(({ id, question }) => question !== null && !skipped.has(id))
  const answers = yield* checkPreferences(
    dispatcher,
    asked.map(({ question }) => question!)
  )
  const obstacles = new Map<string, string>()
  for (const [index, answer] of answers.entries()) {
    if (answer === false) skipped.set(asked[index]!.id, "user_opted_out")
    else if (answer !== true) obstacles.set(asked[index]!.id, answer.message)
  }

  const limited = open.flatMap(({ id, limit }) =>
    limit === null || skipped.has(id) || obstacles.has(id) ? [] : [{ id, ...limit }]
  )
  for (const id of yield* overLimit(dispatcher, limited)) skipped.set(id, "rate_limited")

  if (skipped.size > 0) {
    const reasons = JSON.stringify(Object.fromEntries(skipped))
    yield* query(sql, skip, [JSON.stringify([...skipped.keys()]), reasons, dispatcher.now().toISOString()])
  }
  for (const { id, job } of open) if (skipped.has(id)) outcomes.set(job, Jobs.done)
  return open.filter(({ id }) => !skipped.has(id)).map(({ id, of }) => ({ job: of, obstacle: obstacles.get(id) }))
})
