import { onBothDrivers } from "#testing"
import { expect, it } from "@effect/vitest"
import { Dispatch, Inbox, Preferences } from "@rowanjs/dispatch"
import { Actor, Jobs, Migrations } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect } from "effect"
import { SqlClient } from "effect/sql"
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { node, Offer } from "./stored/application.ts"

const stored = join(import.meta.dirname, "stored")
const fixtures = readdirSync(stored).filter((name) => name.startsWith("format-"))

const insert = (table, rows) =>
  SqlClient.SqlClient.use((sql) => {
    const columns = Object.keys(rows[0]).map((name) => `"${name}"`)
    return sql.unsafe(
      `INSERT INTO ${table} (${columns.join()}) OVERRIDING SYSTEM VALUE
       SELECT ${columns.join()} FROM json_populate_recordset(null::${table}, $1::text::json)`,
      [JSON.stringify(rows)]
    )
  })

const restore = Effect.fnUntraced(function* (fixture, tables) {
  const sql = yield* SqlClient.SqlClient
  yield* Migrations.run({ directory: join(stored, fixture, "migrations") })
  for (const [table, rows] of Object.entries(tables)) yield* insert(`"${table}"`, rows)
  for (const table of ["offer_state_history", "offer_state_steps"])
    yield* sql.unsafe(`SELECT setval(pg_get_serial_sequence('${table}', 'id'), max(id)) FROM ${table}`)
})

onBothDrivers((database) => {
  it.live.each(fixtures)("finishes the work that a release of %s stored", (fixture) =>
    Effect.gen(function* () {
      const { "rowan_jobs.job": jobs, ...tables } = JSON.parse(readFileSync(join(stored, fixture, "rows.json"), "utf8"))
      const [[ada], [{ id }]] = [tables.user, tables.offer]
      const { message, id: receiptId } = tables.rowan_receipts.find(({ transport }) => transport === "email")
      const work = Effect.fnUntraced(function* (queue) {
        yield* insert("rowan_jobs.job", [jobs.find(({ name }) => name === queue)])
        yield* Jobs.drain()
      })
      const sent = []
      yield* restore(fixture, tables)

      yield* Effect.gen(function* () {
        // Past every due time, whatever today's date is.
        yield* Jobs.advance(Math.max(0, ...jobs.map((job) => Date.parse(job.start_after) - Date.now())) + 1000)
        const offer = yield* Offer.get(id)
        expect((yield* StateMachine.steps(Offer, offer)).map(({ status }) => status)).toEqual(["completed", "open"])
        expect((yield* Inbox.recent(ada)).notifications).toMatchObject([{ title: "Reviewed at 12.5", read: false }])
        expect(yield* Preferences.list(ada)).toEqual([{ transport: "sms" }])

        yield* work("rowan.dispatch.email")
        expect(sent).toMatchObject([
          { to: ada.email, subject: "Reviewed at 12.5", html: message.html, idempotencyKey: receiptId }
        ])

        yield* work("rowan.dispatch.statuses")
        expect(yield* Dispatch.Receipt.get(receiptId)).toMatchObject({ state: "sent", providerStatus: "delivered" })

        yield* work("rowan.dispatch.audiences")
        expect(sent.filter(({ subject }) => subject === "12.5 until 2030-01-02")).toHaveLength(101)

        yield* work("rowan.state-machine.timeouts")
        expect(yield* StateMachine.history(Offer, offer)).toMatchObject([
          { from: null, to: "open" },
          { to: "lapsed", trigger: "timeout" }
        ])

        yield* Preferences.unsubscribe(new URL(message.unsubscribeUrl).searchParams.get("token"))
        expect(yield* Preferences.list(ada)).toContainEqual({ category: "offer.reviewed", transport: "email" })
      }).pipe(Actor.system, Effect.provide(node(sent)))
    }).pipe(Effect.provide(database.layer))
  )
})
