/** What `Domain.layer` does to the database before anything runs. */
import { Effect } from "effect"
import type * as Definition from "../../Definition.ts"
import type { LayerOptions } from "../../Domain.ts"
import { MigrationError } from "../../Errors.ts"
import { readCatalog, readColumns } from "./catalog.ts"
import { currentFormat, upgradeFrom } from "./format.ts"
import { recall, remember } from "./managed.ts"
import { reconcile } from "./reconcile.ts"
import { run } from "./run.ts"
import { databaseFormat, exclusively, execute, hasRows, type Migrating } from "./session.ts"
import { named, type Table } from "./snapshot.ts"
import { statementsOf } from "./steps.ts"
import { tablesOf } from "./tables.ts"

const auto = Effect.fnUntraced(function* (domain: Definition.Domain, tables: ReadonlyArray<Table>) {
  const failed = `migrate: "auto" could not bring the database up to domain "${domain.name}", and changed nothing`
  yield* execute(upgradeFrom(yield* databaseFormat), failed)
  const memory = yield* recall(domain, tables)
  const catalog = yield* readCatalog(
    tables,
    memory.known.map(({ table }) => table)
  )
  const { learned, refusals, steps, warnings } = reconcile(tables, catalog, memory)
  const standing = yield* Effect.filter(refusals, ({ when }) =>
    when === undefined ? Effect.succeed(true) : hasRows(when)
  )
  if (standing.length > 0) {
    const message = [
      `migrate: "auto" only adds, and domain "${domain.name}" needs more than that. Nothing was changed.`,
      ...standing.map(({ text }) => text),
      "Run the SQL that says what you mean, then start again."
    ].join("\n")
    return yield* new MigrationError({ message })
  }
  yield* execute(steps.flatMap(statementsOf), failed)
  if (!memory.seen || learned.length > 0) yield* remember(domain, tables, learned)
  for (const warning of warnings) yield* Effect.logWarning(warning)
})

const verify = Effect.fnUntraced(function* (domain: Definition.Domain, tables: ReadonlyArray<Table>, advice: string) {
  const format = yield* databaseFormat
  const present = yield* readColumns(tables.map(({ name }) => name))
  const lacking = tables.flatMap(({ columns, name }) => {
    const live = named(present, name)
    if (live === undefined) return [`table ${name}`]
    return columns
      .filter((column) => !named(live.columns, column.name))
      .map((column) => `column ${name}.${column.name}`)
  })
  // No recorded format means that the tables were made by other means.
  if (format > 0 && format < currentFormat) lacking.push(`format ${currentFormat} of Rowan's own tables`)
  if (lacking.length === 0) return
  const message = `The database lacks what domain "${domain.name}" needs: ${lacking.join(", ")}. ${advice}`
  return yield* new MigrationError({ message })
})

/** Brings the database to what the domain needs, as far as the layer's `migrate` option allows. */
export const migrateOnStart = (domain: Definition.Domain, mode: LayerOptions["migrate"]): Migrating<void> =>
  Effect.gen(function* () {
    const tables = yield* Effect.fromResult(tablesOf(domain))
    if (mode === "auto") return yield* exclusively(auto(domain, tables))
    if (mode === undefined) {
      const advice =
        'Run `rowan migrate run` first, or give Domain.layer { migrate: "auto" } or { migrate: { directory } }.'
      return yield* verify(domain, tables, advice)
    }
    yield* run(mode.directory)
    yield* verify(domain, tables, `The migrations in ${mode.directory} are behind: run \`rowan migrate generate\`.`)
  })
