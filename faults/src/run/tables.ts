/** Reads the database in plain SQL, on connections that no fault but a crash touches. */
import { PgClient } from "@effect/sql-pg"
import { Effect, ManagedRuntime, Redacted } from "effect"
import { SqlClient } from "effect/sql"
import type { Counts, Evidence, User } from "../check/evidence.ts"

type Stored = Pick<Evidence, "orders" | "history" | "shipments" | "receipts" | "inbox" | "unfinished">

export interface Tables {
  readonly addUsers: (users: ReadonlyArray<User>) => Promise<unknown>
  /** The names of the nodes that are inside a transaction that writes notifications for a large audience. */
  readonly expanding: () => Promise<ReadonlyArray<string>>
  readonly isIdle: () => Promise<boolean>
  readonly counts: () => Promise<Evidence["counts"]>
  readonly read: () => Promise<Stored>
}

const unfinished = `
  select format('job %s of %s is %s: %s', id, name, state, output) as work from rowan_jobs.job where state <> 'completed'
  union all select format('audience %s is at page %s', id, step) from rowan_dispatch_marks`

const counts = `
  select u.id::text, jsonb_strip_nulls(jsonb_build_object(
    'pendingOrders', (select count(*) from orders where user_id = u.id and state = 'pending'),
    'unreadNotifications', (select count(*) from rowan_notifications where recipient_id = u.id::text and not read),
    'allPendingOrders', case when role = 'admin' then (select count(*) from orders where state = 'pending') end
  )) as counts from users u`

const stored: Record<Exclude<keyof Stored, "unfinished">, string> = {
  orders: `select id, user_id::text as "userId", state, stamp from orders`,
  history: `
    select record_id as order, from_state as from, to_state as to, action, trigger, metadata ->> 'call' as call,
      (extract(epoch from at) * 1000)::float8 as at
    from orders_state_history order by id`,
  shipments: `select order_id as order, stamp from shipments`,
  receipts: `select transport, "to", message ->> 'subject' as label, id::text as key, state from rowan_receipts`,
  inbox: `select 'inApp' as transport, recipient_id as to, title as label, id::text as key from rowan_notifications`
}

export const openTables = (url: string): Tables => {
  const runtime = ManagedRuntime.make(PgClient.layer({ url: Redacted.make(url), maxConnections: 2 }))
  const query = <A extends object>(text: string, values: ReadonlyArray<unknown> = []): Promise<ReadonlyArray<A>> =>
    runtime.runPromise(
      SqlClient.SqlClient.use((sql) => sql.unsafe<A>(text, values)).pipe(
        // The first statement after a crash may meet a dead connection.
        Effect.retry({ times: 3 })
      )
    )

  return {
    addUsers: (users) =>
      query("insert into users select * from json_populate_recordset(null::users, $1::text::json)", [
        JSON.stringify(users)
      ]),
    expanding: async () => {
      const rows = await query<{ name: string }>(`
        select application_name as name from pg_stat_activity join pg_locks using (pid)
        where relation in ('rowan_dispatch_marks'::regclass, 'rowan_notifications'::regclass)
          and mode = 'RowExclusiveLock'
        group by pid, application_name having count(*) = 2`)
      return rows.map(({ name }) => name)
    },
    isIdle: async () => (await query(`${unfinished} limit 1`)).length === 0,
    counts: async () =>
      Object.fromEntries((await query<{ id: string; counts: Counts }>(counts)).map((row) => [row.id, row.counts])),
    read: async () => {
      const tables = await Promise.all(Object.entries(stored).map(async ([name, text]) => [name, await query(text)]))
      const left = await query<{ work: string }>(unfinished)
      return { ...Object.fromEntries(tables), unfinished: left.map(({ work }) => work) } as Stored
    }
  }
}
