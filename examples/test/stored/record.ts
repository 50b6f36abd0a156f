/**
 * Writes a fixture: the migrations of the application, and its rows with work still waiting.
 *
 *     pnpm exec node --conditions=rowan-source examples/test/stored/record.ts examples/test/stored/format-2
 */
import { PgliteClient } from "@effect/sql-pglite"
import { Dispatch, Preferences } from "@rowanjs/dispatch"
import { Actor, Migrations } from "@rowanjs/resource"
import { BigDecimal, Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"
import { mkdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { node, Offer, Offers, User } from "./application.ts"

const [folder] = process.argv.slice(2)
if (folder === undefined) throw new Error("Name the new fixture's folder")
// Fails on a folder that exists, so that no fixture is overwritten.
mkdirSync(folder)

// Parents first.
const tables = [
  "user",
  "offer",
  "offer_state_history",
  "offer_state_steps",
  "rowan_receipts",
  "rowan_notifications",
  "rowan_opt_outs",
  "rowan_dispatch_marks"
]

await Effect.gen(function* () {
  yield* Migrations.generate(Offers, { directory: join(folder, "migrations"), name: "initial" })
  const ada = yield* User.actions.create({ email: "ada@example.com" })
  const input = { price: BigDecimal.make(1250n, 2), until: new Date("2030-01-02"), userId: ada.id }
  const offer = yield* Offer.actions.make(input)
  yield* Offer.actions.review(offer).pipe(Actor.as(ada))
  yield* Offer.actions.announce(offer)
  yield* Preferences.optOut(ada, { transport: "sms" })
  yield* Dispatch.applyStatus({ providerId: ada.email, status: "delivered" })

  const sql = yield* SqlClient.SqlClient
  const rowsOf = (query) =>
    Effect.map(sql.unsafe(`SELECT json_agg(found)::text FROM (${query}) found`).values, ([[json]]) => JSON.parse(json))
  const rows = {}
  for (const table of tables) rows[table] = yield* rowsOf(`SELECT * FROM "${table}"`)
  // The other columns are pg-boss's, which upgrades them itself.
  rows["rowan_jobs.job"] = yield* rowsOf("SELECT id, name, data, start_after FROM rowan_jobs.job")
  writeFileSync(join(folder, "rows.json"), `${JSON.stringify(rows, undefined, 2)}\n`)
}).pipe(Effect.provide(node([]).pipe(Layer.provideMerge(PgliteClient.layer()))), Effect.runPromise)
