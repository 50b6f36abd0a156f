/** Begins and ends attempts, many to a statement. An attempt's number is its fence: only the newest may report a failure. */
import { Effect, Result, Schema } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type { Dispatcher } from "../service.ts"
import { list, query, time } from "../store/sql.ts"
import { may } from "../store/states.ts"
import { type Message, StoredMessage } from "../transports/message.ts"
import type { Due } from "./judge.ts"

/** An attempt that has begun. `message` is undefined if the stored one cannot be read. */
export interface Attempt extends Due {
  readonly number: number
  readonly message: Message | undefined
}

/** How an attempt ended, as the receipt will say. */
export interface Ending {
  readonly id: string
  readonly attempt: number
  readonly state: "sent" | "failed" | "permanentlyFailed"
  readonly error?: string | undefined
  /** When a failed delivery is tried again. */
  readonly again?: Date | undefined
  readonly provider?: string | undefined
  readonly reply?: string | undefined
  readonly logged?: boolean | undefined
}

/** SQL for the receipt's errors with one more. `at` is a parameter in ISO 8601. */
export const withError = (message: string, at: string): string =>
  `r.errors || jsonb_build_array(jsonb_build_object('attempt', r.attempts, 'at', ${at}::text, 'message', ${message}))`

const lost = "'The worker was lost during this attempt, so it may or may not have been sent'::text"

const begin = `
  WITH locked AS (SELECT id FROM rowan_receipts WHERE id = ANY(${list("$1", "uuid")}) FOR NO KEY UPDATE SKIP LOCKED)
  UPDATE rowan_receipts r
  SET state = 'sending', attempts = r.attempts + 1, updated_at = ${time("$3")},
    errors = CASE WHEN r.state = 'sending' THEN ${withError(lost, "$3")} ELSE r.errors END
  FROM locked
  WHERE r.id = locked.id AND ${may("start")} AND r.reason IS NULL
    AND (r.job_id IS NULL OR r.job_id = ANY(${list("$2", "uuid")}))
  RETURNING r.id::text, r.attempts::text, r.message::text`

const decode = Schema.decodeUnknownResult(StoredMessage)

const readMessage = (json: string | null, attempt: number): Message | undefined => {
  const stored = decode(JSON.parse(json ?? "null"))
  if (Result.isFailure(stored)) return undefined
  const { version: _, ...message } = stored.success
  return { ...message, attempt }
}

/** Marks receipts as `sending`. Those that someone else has changed or is changing are left out. */
export const beginAttempts = (
  dispatcher: Dispatcher,
  due: ReadonlyArray<Due>
): Effect.Effect<ReadonlyArray<Attempt>, SqlError> => {
  if (due.length === 0) return Effect.succeed([])
  const byReceipt = new Map(due.map((one) => [one.job.data.receipt, one]))
  const later = due.filter(({ job }) => job.id !== job.data.receipt).map(({ job }) => job.id)
  const parameters = [JSON.stringify([...byReceipt.keys()]), JSON.stringify(later), dispatcher.now().toISOString()]
  return Effect.map(query<[string, string, string | null]>(dispatcher.sql, begin, parameters), (rows) =>
    rows
      .toSorted(([a], [b]) => (a < b ? -1 : 1))
      .map(([id, number, json]) => ({
        ...byReceipt.get(id)!,
        number: Number(number),
        message: readMessage(json, Number(number))
      }))
  )
}

// A success is true whichever attempt reports it. Rows are locked in the order that `cancelOn` locks them in.
const end = `
  WITH given AS (
    SELECT * FROM json_to_recordset($1::text::json)
      v(id uuid, attempt int, state text, error text, again timestamptz, provider text, reply text, logged boolean)
  ), locked AS (
    SELECT v.* FROM rowan_receipts r JOIN given v USING (id) WHERE r.id = ANY(ARRAY(SELECT id FROM given))
    ORDER BY r.id FOR NO KEY UPDATE OF r
  )
  UPDATE rowan_receipts r
  SET state = v.state, error = v.error, updated_at = ${time("$2")},
    errors = CASE WHEN v.error IS NULL THEN r.errors ELSE ${withError("v.error", "$2")} END,
    reason = CASE WHEN v.state = 'failed' THEN r.reason END,
    send_at = CASE WHEN v.state = 'failed' THEN v.again ELSE r.send_at END,
    sent_at = CASE WHEN v.state = 'sent' THEN ${time("$2")} END,
    provider_id = v.provider, provider_reply = v.reply, logged_only = coalesce(v.logged, false)
  FROM locked v
  WHERE r.id = v.id AND CASE v.state
    WHEN 'sent' THEN ${may("succeed")}
    WHEN 'failed' THEN ${may("fail")} AND r.attempts = v.attempt
    ELSE ${may("giveUp")} AND r.attempts = v.attempt END
  RETURNING r.id::text`

/** Stores how attempts ended, and gives the ids of the receipts that took the news. */
export const endAttempts = (
  dispatcher: Dispatcher,
  endings: ReadonlyArray<Ending>
): Effect.Effect<ReadonlySet<string>, SqlError> =>
  Effect.suspend(() =>
    Effect.map(
      query<[string]>(dispatcher.sql, end, [JSON.stringify(endings), dispatcher.now().toISOString()]),
      (rows) => new Set(rows.flat())
    )
  )
