/** Applies migration files, and keeps the record of which have run. */
import { Effect } from "effect"
import { Migrator } from "effect/sql"
import { SqlClient } from "effect/sql/SqlClient"
import { MigrationError } from "../../Errors.ts"
import type { Status } from "../../Migrations.ts"
import { readCatalog } from "./catalog.ts"
import { compare, type Directory, type File, readDirectory, snapshotFile } from "./directory.ts"
import { upgradeFrom } from "./format.ts"
import { reconcile } from "./reconcile.ts"
import { databaseFormat, exclusively, execute, hasTable, type Migrating, reasonOf, select } from "./session.ts"
import { statementsOf } from "./steps.ts"

// The Migrator's own columns, with room for timestamps as numbers, and a checksum.
const createHistory = `CREATE TABLE IF NOT EXISTS rowan_migrations (
  migration_id bigint PRIMARY KEY, created_at timestamptz NOT NULL DEFAULT now(), name text NOT NULL, checksum text)`

interface Applied {
  readonly id: number
  readonly name: string
  readonly at: string
  readonly checksum: string | null
}

const statusOf = Effect.fnUntraced(function* ({ files }: Directory) {
  yield* databaseFormat
  const history = (yield* hasTable("rowan_migrations"))
    ? yield* select<Applied>("SELECT migration_id AS id, name, created_at AS at, checksum FROM rowan_migrations")
    : []
  const latest = Math.max(-1, ...history.map(({ id }) => id))
  const isRecordOf = (file: File, row: Applied): boolean =>
    row.id === file.id && (row.name === file.name || row.checksum === file.checksum)
  const present = files.map((file): Status => {
    const { id, name } = file
    const row = history.find((candidate) => isRecordOf(file, candidate))
    if (row === undefined) return { id, name, state: id > latest ? "pending" : "outOfOrder", appliedAt: undefined }
    return { id, name, state: row.checksum === file.checksum ? "applied" : "edited", appliedAt: new Date(row.at) }
  })
  const missing = history
    .filter((row) => !files.some((file) => isRecordOf(file, row)))
    .map(({ at, id, name }): Status => ({ id, name, state: "missing", appliedAt: new Date(at) }))
  return [...missing, ...present].toSorted((a, b) => a.id - b.id)
})

export const status = (directory: string): Migrating<ReadonlyArray<Status>> =>
  Effect.flatMap(readDirectory(directory, "fail"), statusOf)

const transactionControl =
  /^(begin|start\s+transaction|commit|end|abort|prepare\s+transaction|rollback(?![\s\S]*\bto\b))\b/i

/** The files that are still to run, if it is safe to run them. */
const pendingIn = Effect.fnUntraced(function* (directory: Directory, statuses: ReadonlyArray<Status>) {
  const late = statuses.filter(({ state }) => state === "outOfOrder").map(({ name }) => name)
  if (late.length > 0) {
    const last = statuses.findLast(({ appliedAt }) => appliedAt !== undefined)!
    const message = `${late.join(", ")} in ${directory.path} has not run, but ${last.name} already has. This happens when branches merge. Check that it still applies, and give it a number above ${statuses.at(-1)!.id}.`
    return yield* new MigrationError({ message })
  }
  const pending = directory.files.filter((file) => statuses.some((s) => s.state === "pending" && s.id === file.id))
  for (const { path, statements } of pending) {
    const control = statements.find((statement) => transactionControl.test(statement))
    if (control === undefined) continue
    const message = `${path} has the statement ${control.split("\n")[0]}. Each file already runs in a transaction of its own: remove it.`
    return yield* new MigrationError({ message })
  }
  return pending
})

const settings = "SELECT name, setting FROM pg_settings WHERE context IN ('user', 'superuser')"

const apply = Effect.fnUntraced(function* (file: File) {
  const sql = yield* SqlClient
  const wasAuto = (yield* hasTable("rowan_managed")) && !(yield* hasTable("rowan_migrations"))
  const hint = wasAuto ? ' (migrate: "auto" built this database, so it may need `rowan migrate baseline`)' : ""
  const context = `${file.path} failed, and none of it was applied${hint}`
  const script = Effect.gen(function* () {
    const before = JSON.stringify(yield* select(settings))
    yield* execute([...file.statements, "SET CONSTRAINTS ALL IMMEDIATE"], context)
    // The connection goes back to the application's pool, so what the file SET must end with the file.
    yield* select(
      `SELECT set_config(name, old.setting, false) FROM (${settings}) new
       JOIN json_to_recordset($1::text::json) AS old(name text, setting text) USING (name)
       WHERE old.setting <> new.setting`,
      before
    )
  })
  yield* execute([createHistory], context)
  const loader = Effect.succeed([[file.id, file.name, Effect.succeed(script)] as const])
  yield* Effect.mapError(Migrator.make({})({ loader, table: "rowan_migrations" }), (error) => {
    if (error._tag === "SqlError") return new MigrationError({ message: `${context}: ${reasonOf(error)}` })
    return error.cause instanceof MigrationError
      ? error.cause
      : new MigrationError({ message: `${context}: ${String(error.cause)}` })
  })
  yield* sql`UPDATE rowan_migrations SET checksum = ${file.checksum} WHERE name = ${file.name}`
  // A directory of nothing but hand-written files records no format by itself.
  if ((yield* databaseFormat) === 0) yield* execute(upgradeFrom(0), context)
})

export const run = Effect.fnUntraced(function* (path: string) {
  const directory = yield* readDirectory(path, "fail")
  const statuses = yield* statusOf(directory)
  for (const { name, state } of statuses) {
    if (state === "edited") yield* Effect.logWarning(`${name} was edited after it ran here. It does not run again.`)
    if (state === "missing") yield* Effect.logWarning(`${name} has run on this database, but is not in ${path}.`)
  }
  const applied: Array<string> = []
  let remaining = (yield* pendingIn(directory, statuses)).length
  while (remaining > 0) {
    // Another node may have run some of the files in the meantime.
    const [next, ...rest] = yield* exclusively(
      Effect.tap(
        Effect.flatMap(statusOf(directory), (current) => pendingIn(directory, current)),
        ([file]) => (file === undefined ? Effect.void : apply(file))
      )
    )
    remaining = rest.length
    if (next === undefined) break
    applied.push(next.name)
    yield* Effect.logInfo(`Applied migration ${next.name}`)
  }
  return applied
})

export const baseline = Effect.fnUntraced(function* (path: string) {
  const sql = yield* SqlClient
  const directory = yield* readDirectory(path, "fail")
  const { files, snapshot } = directory
  if (snapshot === undefined) {
    return yield* new MigrationError({
      message: `${path} has no ${snapshotFile}. Run \`rowan migrate generate\` first.`
    })
  }
  const record = Effect.gen(function* () {
    if ((yield* statusOf(directory)).some(({ appliedAt }) => appliedAt !== undefined)) {
      return yield* new MigrationError({
        message: "This database has run migrations already, so it needs no baseline."
      })
    }
    const { refusals, steps } = reconcile(snapshot.tables, yield* readCatalog(snapshot.tables), {
      known: [],
      seen: false
    })
    const gaps = [
      ...refusals.filter(({ when }) => when === undefined).map(({ text }) => text),
      ...steps.flatMap(statementsOf).map((text) => `${text};`.replace(/^/gm, "    "))
    ]
    if (gaps.length > 0) {
      const message = `The database does not match the snapshot in ${path}, so nothing was recorded. It needs:\n${gaps.join("\n")}`
      return yield* new MigrationError({ message })
    }
    yield* execute([createHistory, ...upgradeFrom(yield* databaseFormat)], "The baseline could not be recorded")
    // Hand-written files that are newer than the snapshot stay pending.
    const { unlisted } = compare(directory)
    const included = files.slice(0, files.findLastIndex((file) => !unlisted.includes(file)) + 1)
    for (const { checksum, id, name } of included) {
      yield* sql`INSERT INTO rowan_migrations (migration_id, name, checksum) VALUES (${String(id)}::text::bigint, ${name}, ${checksum})`
    }
    return included.map(({ name }) => name)
  })
  return yield* exclusively(record)
})
