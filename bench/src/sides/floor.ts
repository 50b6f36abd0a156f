/** The least that the job can cost: one prepared statement, with the policy, the transition and the messages in SQL. */
import { v7 } from "uuid"
import { makePool, type PeerOptions } from "../shop/peers.ts"
import { confirmer } from "./calling.ts"
import type { Confirmer } from "./kinds.ts"

const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`

const receipt = (transport: string, id: string, to: string, text: string, html: string, rest: string): string => `(
  ${id}, '${transport}', ${to},
  jsonb_build_object('version', 1, 'to', ${to}, 'subject', 'Order ' || number || ' confirmed', 'title', 'Confirmed',
    'text', ${text}, 'html', ${html}, 'idempotencyKey', ${id}, 'eventId', 'order.confirmed', 'timestamp', now()),
  ${rest})`

const statement = ([before, between, after]: ReadonlyArray<string>, result: string): string => `
  with confirmed as (
    update orders o set state = 'confirmed' from users u
    where o.id = $1::uuid and o.state = 'pending' and (o.user_id = $2::uuid or $3::boolean) and u.id = o.user_id
    returning o.id, o.number, u.id::text as recipient, u.email, u.name
  ), history as (
    insert into orders_state_history (record_id, at, from_state, to_state, action, trigger, actor_id)
    select id, now(), 'pending', 'confirmed', 'confirm', 'action', $2 from confirmed
  ), notification as (
    insert into rowan_notifications
      (id, recipient_id, event_id, occurrence_id, domain, type, title, message, metadata, created_at)
    select $5::uuid, recipient, 'order.confirmed', $4::uuid, 'shop', 'info', 'Confirmed', 'Thanks, ' || name,
      jsonb_build_object('eventId', 'order.confirmed', 'domain', 'shop', 'category', 'order.confirmed',
        'actionRequired', false, 'sourceResource', 'order', 'sourceId', id), now()
    from confirmed
  ), receipts as (
    insert into rowan_receipts (id, transport, "to", message, state, attempts, sent_at, event_id, occurrence_id,
      audience, recipient_id, source_resource, source_id, category, optional, created_at, updated_at)
    select r.*, 'order.confirmed', $4, 'user', recipient, 'order', id, 'order.confirmed', true, now(), now()
    from confirmed, lateral (values
      ${receipt("inApp", "$5", "recipient", "'Thanks, ' || name", "''", "'sent', 1, now()")},
      ${receipt("email", "$6::uuid", "email", "E'Confirmed\\n\\nThanks, ' || name", `${before} || number || ${between} || name || ${after}`, "'pending', 0, null")}
    ) r
  ), job as (
    insert into rowan_jobs.job_common (id, name, data, policy, heartbeat_seconds, expire_seconds, deletion_seconds,
      keep_until, retry_limit, retry_delay, retry_backoff, retry_delay_max)
    select $6, 'rowan.dispatch.email',
      jsonb_build_object('v', 1, 'data', jsonb_build_object('receipt', $6, 'transport', 'email')),
      'standard', 15, 21630, 3600, now() + interval '50 years', 1000000, 1, true, 10
    from confirmed
  )
  select ${result} from confirmed`

export interface Options extends PeerOptions {
  /** Has each commit notify the relay of what is left of so many pending orders. */
  readonly notifyFrom?: number
}

export const open = ({ frame, notifyFrom, url }: Options): Confirmer => {
  const pool = makePool(url)
  const text = statement(frame.map(literal), notifyFrom === undefined ? "id" : "pg_notify('pending', $7)")
  let pending = notifyFrom
  return confirmer(async ({ actor, orderId }) => {
    const values = [orderId, actor.id, actor.admin, v7(), v7(), v7(), ...(pending === undefined ? [] : [--pending])]
    const { rowCount } = await pool.query({ name: "confirm", text, values })
    if (rowCount !== 1) throw new Error("Refused")
  })
}
