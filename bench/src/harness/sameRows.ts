/** Checks that two sides wrote the same rows. Only new ids and times may differ, and ids must link up alike. */
import { inspect, isDeepStrictEqual } from "node:util"
import type { Database } from "./cluster.ts"

type Source = Pick<Database, "query">

/** Throws if two sides' results differ. */
export const requireSame = (what: string, actual: unknown, expected: unknown): void => {
  if (isDeepStrictEqual(actual, expected)) return
  const show = (value: unknown): string => inspect(value, { depth: 6, maxArrayLength: 6 })
  throw new Error(`The sides differ in ${what}.\nFound: ${show(actual)}\nExpected: ${show(expected)}`)
}

// The two queues store a job differently, so only its payload is compared.
const jobs = `
  select data -> 'data' as payload from rowan_jobs.job where state < 'completed'
  union all select payload::jsonb from graphile_worker._private_jobs`

/** Each row that is not part of the seed, with the order that it belongs to. */
const written = `
  select o.id::text as owner, '1 order' as kind, to_jsonb(o) as row from orders o where state <> 'pending'
  union all select record_id::text, '2 history', to_jsonb(h) - 'id' from orders_state_history h
  union all select source_id, '3 receipt ' || transport, to_jsonb(r) from rowan_receipts r
  union all select metadata ->> 'sourceId', '4 notification', to_jsonb(n) from rowan_notifications n
  union all select r.source_id, '5 job', payload
    from (${jobs}) j left join rowan_receipts r on r.id = (payload ->> 'receipt')::uuid`

const newId = /[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[\da-f]{4}-[\da-f]{12}/g
const time = /\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+)/g

const rowsByOrder = async (database: Source): Promise<ReadonlyMap<string | null, string>> => {
  const rows = await database.query<{ owner: string | null; rows: string }>(
    `select owner, string_agg(kind || ' ' || row::text, E'\\n' order by kind) as rows from (${written}) w group by owner`
  )
  return new Map(
    rows.map(({ owner, rows }) => {
      const ids = [...new Set(rows.match(newId))]
      return [owner, rows.replace(newId, (id) => `id ${ids.indexOf(id)}`).replace(time, "time")]
    })
  )
}

export interface Writer {
  readonly name: string
  readonly database: Source
  /** The orders that it was asked to confirm. Those of the first writer include all the others'. */
  readonly orders: ReadonlyArray<string>
}

/** Throws unless each writer has rows for its orders and no others, and they equal the first writer's. */
export const requireSameRows = async (writers: ReadonlyArray<Writer>): Promise<void> => {
  let reference: ReadonlyMap<string | null, string> | undefined
  for (const { database, name, orders } of writers) {
    const rows = await rowsByOrder(database)
    reference ??= rows
    requireSame(`the orders that ${name} wrote rows for`, new Set(rows.keys()), new Set(orders))
    for (const order of orders)
      requireSame(`the rows that ${name} wrote`, rows.get(order)!.split("\n"), reference.get(order)?.split("\n"))
  }
}
