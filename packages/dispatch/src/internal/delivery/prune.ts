import { Effect } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type { Dispatcher } from "../service.ts"
import { sentByHand } from "../store/mark.ts"
import { query, time } from "../store/sql.ts"

const batch = 5000

/** In batches, so that no transaction is long, and past what other nodes are deleting. */
const deleteAll = Effect.fnUntraced(function* (
  { sql }: Dispatcher,
  table: string,
  condition: string,
  before: Date
): Effect.fn.Return<number, SqlError> {
  const text = `
    WITH gone AS (
      DELETE FROM ${table} WHERE id = ANY(ARRAY(
        SELECT id FROM ${table} WHERE ${condition} < ${time("$1")} LIMIT ${batch} FOR UPDATE SKIP LOCKED
      )) RETURNING 1
    ) SELECT count(*)::text FROM gone`
  for (let total = 0; ;) {
    const count = Number((yield* query(sql, text, [before.toISOString()]))[0]![0])
    total += count
    if (count < batch) return total
  }
})

/** Deletes the marks of limits that have run out and, given an age, older receipts and idempotency keys. */
export const prune = Effect.fnUntraced(function* (
  dispatcher: Dispatcher,
  ageMillis: number | undefined
): Effect.fn.Return<number, SqlError> {
  const now = dispatcher.now()
  yield* deleteAll(dispatcher, "rowan_dispatch_marks", "expires_at", now)
  if (ageMillis === undefined) return 0
  const before = new Date(now.getTime() - ageMillis)
  yield* deleteAll(dispatcher, "rowan_dispatch_marks", `key = '${sentByHand}' AND created_at`, before)
  const finished = "state IN ('sent', 'permanentlyFailed', 'skipped') AND updated_at"
  return yield* deleteAll(dispatcher, "rowan_receipts", finished, before)
})
