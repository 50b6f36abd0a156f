/** Expands a large audience, one page to a job. */
import { type Audience, type Domain, Jobs, Write } from "@rowanjs/resource"
import { Effect } from "effect"
import type { Dispatcher } from "../service.ts"
import { type Page, pages } from "../store/queues.ts"
import { query, supervised } from "../store/sql.ts"
import { eventsIn } from "./event.ts"
import type { Snapshot } from "./fanOut.ts"
import { thaw } from "./json.ts"
import { addressTo, failedReceipt, writesFor } from "./receipts.ts"
import { findAudience, membersOf } from "./recipients.ts"
import { Fault } from "./userCode.ts"

/** During a deployment another node may know what this one does not, so a fault is not final at once. */
const patience = 8

const advance =
  "UPDATE rowan_dispatch_marks SET step = step + 1 WHERE id = $1::text::uuid AND step = $2::text::int RETURNING 1"
const finish = "DELETE FROM rowan_dispatch_marks WHERE id = $1::text::uuid"

/** Writes a page's receipts, and gives the cursor of the next. */
const writePage = Effect.fnUntraced(function* (
  dispatcher: Dispatcher,
  { listed, needsModule, occurrence, route }: Snapshot,
  after: string | undefined
): Effect.fn.Return<string | undefined, unknown, Domain.Runtime> {
  const { domain } = dispatcher
  const { eventId } = occurrence.context
  const module = eventsIn(domain).find(({ id }) => id === eventId)?.module
  if (needsModule && module === undefined)
    return yield* new Fault({ message: `Event "${eventId}" has lost its module.` })
  const transport = dispatcher.transports.get(route.transport)
  if (transport === undefined) return yield* new Fault({ message: `No transport is named "${route.transport}".` })
  const audience: Audience.Found =
    listed === undefined
      ? yield* findAudience(domain, occurrence.resource, route.audience!)
      : { ...listed, kind: "list", name: route.audience ?? "recipients", source: occurrence.resource }
  const limit = transport.html && module?.attachments !== undefined ? 20 : 500
  const { members, next } = yield* membersOf(domain, audience, occurrence, { limit, after })
  const sending = { occurrence, route, module, transport }
  const messages = members.map((member) => addressTo(dispatcher, sending, audience, member))
  yield* Write.run(yield* writesFor(dispatcher, messages))
  return next
})

/** The ticket moves on in the page's own transaction, so a job that runs again after a crash finds nothing to do. */
const expandPage = Effect.fnUntraced(function* (
  dispatcher: Dispatcher,
  { attempt, data }: Jobs.Job<Page>
): Effect.fn.Return<void, unknown, Domain.Runtime> {
  const { sql } = dispatcher
  if ((yield* query(sql, advance, [data.ticket, String(data.step)])).length === 0) return
  const snapshot = thaw(data.snapshot) as Snapshot
  const after = yield* Effect.catch(writePage(dispatcher, snapshot, data.after), (error) =>
    error instanceof Fault && attempt >= patience
      ? Effect.as(Write.run([failedReceipt(snapshot.occurrence, snapshot.route, error)]), undefined)
      : Effect.fail(error)
  )
  if (after === undefined) yield* query(sql, finish, [data.ticket])
  else yield* dispatcher.jobs.enqueue(pages, [{ data: { ...data, step: data.step + 1, after } }])
})

export const expandPages =
  (dispatcher: Dispatcher): Jobs.Handler<Page, Domain.Runtime> =>
  (jobs) =>
    Effect.forEach(jobs, (job) => Effect.as(supervised(dispatcher.sql, 60, expandPage(dispatcher, job)), Jobs.done))
