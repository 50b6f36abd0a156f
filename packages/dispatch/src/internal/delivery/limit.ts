/** Limits per recipient and period. Each message that is let through leaves a mark that lasts for the period. */
import { createHash } from "node:crypto"
import { Effect } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type { Dispatcher } from "../service.ts"
import { list, query, supervised, time } from "../store/sql.ts"

export interface Limited {
  readonly id: string
  /** Messages with the same subject count together. */
  readonly subject: string
  readonly count: number
  readonly millis: number
}

// In one order on every node, so that two batches cannot deadlock.
const lock = `
  SELECT pg_advisory_xact_lock(hash)::text
  FROM (SELECT DISTINCT hashtextextended(key, 0) AS hash FROM unnest(${list("$1")}) key ORDER BY hash) hashes`

const read = `SELECT key, id::text FROM rowan_dispatch_marks WHERE key = ANY(${list("$1")}) AND expires_at > ${time("$2")}`

const mark = `
  INSERT INTO rowan_dispatch_marks (id, key, step, created_at, expires_at)
  SELECT id, key, 0, ${time("$2")}, until FROM json_to_recordset($1::text::json) v(id uuid, key text, until timestamptz)
  ON CONFLICT (id) DO UPDATE SET expires_at = excluded.expires_at`

/** The ids of the receipts that are over their limit. A receipt that was let through before is not counted twice. */
export const overLimit = (
  dispatcher: Dispatcher,
  receipts: ReadonlyArray<Limited>
): Effect.Effect<ReadonlyArray<string>, SqlError> => {
  if (receipts.length === 0) return Effect.succeed([])
  const { sql } = dispatcher
  const keyed = receipts
    .map((receipt) => ({ ...receipt, key: createHash("sha256").update(receipt.subject).digest("base64url") }))
    .toSorted((a, b) => (a.id < b.id ? -1 : 1))
  const keys = JSON.stringify(keyed.map(({ key }) => key))
  return Effect.gen(function* () {
    yield* query(sql, lock, [keys])
    const now = dispatcher.now()
    const holders = new Map(keyed.map(({ key }) => [key, new Set<string>()]))
    for (const [key, id] of yield* query<[string, string]>(sql, read, [keys, now.toISOString()]))
      holders.get(key)!.add(id)
    const admitted: Array<object> = []
    const refused: Array<string> = []
    for (const { count, id, key, millis } of keyed) {
      const held = holders.get(key)!
      if (held.has(id) || held.size < count) {
        held.add(id)
        admitted.push({ id, key, until: new Date(now.getTime() + millis) })
      } else refused.push(id)
    }
    if (admitted.length > 0) yield* query(sql, mark, [JSON.stringify(admitted), now.toISOString()])
    return refused
  }).pipe((admit) => supervised(sql, 15, admit))
}
