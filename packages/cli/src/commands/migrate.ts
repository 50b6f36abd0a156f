import { Database, Migrations } from "@rowanjs/resource"
import { ConfigProvider, Effect, Layer, Logger } from "effect"
import { Command, Flag } from "effect/cli"
import type { SqlClient } from "effect/sql/SqlClient"
import { existsSync } from "node:fs"
import { join } from "node:path"
import { Failure, shortPath, usage } from "../failure.ts"
import * as flags from "../flags.ts"
import { loadDomains } from "../load/domain.ts"
import { tableProblem } from "../load/problems.ts"
import { project } from "../load/project.ts"
import { counted, print, printJson, table, withProgress } from "../terminal.ts"

const directory = flags.optional(Flag.Path("directory"), "The folder of the SQL files (default: migrations)", "folder")
const dataDir = flags.optional(
  Flag.Path("data-dir"),
  "Use the PGlite database in this folder, not DATABASE_URL",
  "folder"
)

const directoryOf = (flag: string | undefined): Effect.Effect<string, Failure> =>
  Effect.map(project, ({ migrations, root }) => shortPath(flag ?? migrations ?? join(root, "migrations")))

/** Never the in-memory database that `Database.layer` falls back on: migrating it would only look like success. */
const databaseOf = Effect.fnUntraced(function* (flag: string | undefined, mayCreate: boolean) {
  const url = process.env["DATABASE_URL"]
  if (flag === undefined && url) return Database.layer({ url })
  const folder = flag ?? (yield* project).dataDir
  if (folder === undefined || folder.includes("memory:"))
    return yield* usage("there is no database to migrate. Set DATABASE_URL, or give --data-dir for PGlite on disk.")
  if (!mayCreate && !existsSync(join(folder, "PG_VERSION")))
    return yield* new Failure({ kind: "database", message: `there is no PGlite database in ${shortPath(folder)}.` })
  return Layer.provide(Database.layer({ dataDir: folder }), ConfigProvider.layer(ConfigProvider.fromUnknown({})))
})

const onDatabase = Effect.fnUntraced(function* <A, E>(
  options: Record<"directory" | "dataDir", string | undefined> & { readonly doing: string; readonly mayCreate?: true },
  work: (options: Migrations.Options) => Effect.Effect<A, E, SqlClient>
) {
  const directory = yield* directoryOf(options.directory)
  const database = yield* databaseOf(options.dataDir, options.mayCreate === true && existsSync(directory))
  const context = yield* withProgress("Opening the database")(Layer.build(database))
  return yield* work({ directory }).pipe(Effect.provideContext(context), withProgress(options.doing))
}, Effect.scoped)

const generate = Command.make(
  "generate",
  {
    domain: flags.domain,
    directory,
    name: flags.optional(Flag.String("name"), "What follows the number in the file's name", "words"),
    rename: flags.repeated("rename", "Rename a table or a column, and keep its data", "table[.column]=new"),
    drop: flags.repeated("drop", "Delete a table or a column, and its data", "table[.column]"),
    keep: flags.repeated("keep", "Leave a table or a column in the database, unused", "table[.column]"),
    change: flags.repeated("change", "Allow a narrowing, with the SQL for existing rows", "table.column[=sql]"),
    acknowledge: flags.toggle("acknowledge", "Your own files already lead to the domain: only update the snapshot"),
    check: flags.check
  },
  Effect.fnUntraced(function* ({ domain, ...options }) {
    if (options.acknowledge && options.check)
      return yield* usage("--acknowledge writes, so it does not go with --check.")
    const { domains } = yield* loadDomains(domain)
    const problem = yield* tableProblem(domains)
    if (problem !== undefined) return yield* new Failure({ kind: "definition", message: problem })
    const directory = yield* directoryOf(options.directory)
    const result = yield* Migrations.generate(domains, { ...options, directory }).pipe(
      Effect.catchTag(
        "MigrationError",
        ({ message }) => new Failure({ kind: options.check ? "stale" : "failed", message })
      )
    )
    if (result._tag === "Unchanged") return yield* print(`The migrations in ${directory} are up to date.`)
    if (result._tag === "Written")
      return yield* print(`Wrote ${result.path}\nReview it, then run \`rowan migrate run\`.`)
    yield* print(
      `Updated the snapshot${result.files.length > 0 ? `, which now includes ${result.files.join(", ")}` : ""}.`
    )
  })
).pipe(
  Command.withDescription("Write the next SQL file, if the domain has changed. Needs no database"),
  Command.withExamples([{ command: "rowan migrate generate --rename order.total=amount --drop coupon" }])
)

/** The runner logs each file as it finishes, which is this command's progress. */
const plainLogs = Logger.layer([
  Logger.make(({ logLevel, message }) => {
    const text = [message].flat().join(" ")
    if (logLevel === "Info") process.stdout.write(`${text}\n`)
    else process.stderr.write(`${logLevel === "Warn" ? "warning" : logLevel.toLowerCase()}: ${text}\n`)
  })
])

const run = Command.make(
  "run",
  { directory, dataDir },
  Effect.fnUntraced(function* (options) {
    const applied = yield* onDatabase({ ...options, doing: "Migrating", mayCreate: true }, Migrations.run)
    yield* print(
      applied.length === 0 ? "The database is up to date." : `Done: ${counted(applied.length, "migration")}.`
    )
  }, Effect.provide(plainLogs))
).pipe(Command.withDescription("Apply the pending files to DATABASE_URL"))

const status = Command.make(
  "status",
  { directory, dataDir, json: flags.json },
  Effect.fnUntraced(function* ({ json, ...options }) {
    const all = yield* onDatabase({ ...options, doing: "Reading the migrations" }, Migrations.status)
    const migrations = all.map((it) => ({ ...it, appliedAt: it.appliedAt?.toISOString() ?? null }))
    if (json) return yield* printJson({ version: 1, migrations })
    const pending = all.filter(({ appliedAt }) => appliedAt === undefined).length
    const rows = table(migrations.map(({ appliedAt, name, state }) => [name, state, appliedAt ?? ""]))
    yield* print(
      [...rows, `${counted(all.length, "migration")}, ${pending === 0 ? "none" : pending} to run.`].join("\n")
    )
  })
).pipe(Command.withDescription("List the migrations and whether each has run"))

const baseline = Command.make(
  "baseline",
  { directory, dataDir },
  Effect.fnUntraced(function* (options) {
    const recorded = yield* onDatabase({ ...options, doing: "Comparing the tables" }, Migrations.baseline)
    yield* print(recorded.length === 0 ? "There was nothing to record." : `Recorded as applied: ${recorded.join(", ")}`)
  })
).pipe(Command.withDescription("Record the files as applied on a database that already has their tables"))

export const migrate = Command.make("migrate").pipe(
  Command.withDescription("Generate and run migrations"),
  Command.withSubcommands([generate, run, status, baseline])
)
