/** The version of what Rowan stores: the snapshot's layout and Rowan's own tables. */
import { Effect } from "effect"
import { MigrationError } from "../../Errors.ts"

/**
 * Entry `n` holds the statements that bring a database from format `n` to `n + 1`. A release that changes a stored
 * format appends an entry, teaches `parseSnapshot` the older layout and adds a fixture. Released entries never change.
 * They run before the domain's own changes, and must allow for tables of extensions that are not in use.
 */
const upgrades: ReadonlyArray<ReadonlyArray<string>> = [
  ["CREATE TABLE IF NOT EXISTS rowan_format (version integer PRIMARY KEY)"]
]

export const currentFormat: number = upgrades.length

/** The tables in which Rowan keeps track of the others. */
export const bookkeeping: ReadonlyArray<string> = ["rowan_format", "rowan_managed", "rowan_migrations"]

/** What brings a database to today's format. One that Rowan has never touched is at 0. */
export const upgradeFrom = (format: number): ReadonlyArray<string> =>
  upgrades.flatMap((statements, from) =>
    from < format
      ? []
      : [...statements, `INSERT INTO rowan_format (version) VALUES (${from + 1}) ON CONFLICT DO NOTHING`]
  )

export const refuseNewer = (subject: string, format: number): Effect.Effect<void, MigrationError> =>
  format <= currentFormat
    ? Effect.void
    : Effect.fail(
        new MigrationError({
          message: `${subject} has format ${format}, from a newer release of Rowan. This release knows formats up to ${currentFormat}: upgrade the @rowanjs packages.`
        })
      )
