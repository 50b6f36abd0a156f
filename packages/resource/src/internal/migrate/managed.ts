/**
 * What `migrate: "auto"` remembers in `rowan_managed`. The catalog alone cannot tell a column that the domain has lost
 * from one that was never Rowan's. Tables are held as `regclass`, so the memory follows a table that is renamed.
 */
import { Effect } from "effect"
import { SqlClient } from "effect/sql/SqlClient"
import { createHash } from "node:crypto"
import type * as Definition from "../../Definition.ts"
import { quote } from "../store/names.ts"
import { execute, hasRows, hasTable, select } from "./session.ts"
import type { Column, Table } from "./snapshot.ts"
import { literal } from "./steps.ts"

/** A column, or a unique index or foreign key that Rowan made. A table is known by its columns. */
export interface Known {
  readonly table: string
  readonly kind: "column" | "key"
  readonly name: string
  /** A column as the domain last declared it, which an existing table need not match. */
  readonly definition: Column | null
}

export interface Memory {
  readonly known: ReadonlyArray<Known>
  /** These very tables have started here before, so what is beyond them belongs to a newer node. */
  readonly seen: boolean
}

const create = `CREATE TABLE IF NOT EXISTS rowan_managed (
  domain text NOT NULL, relation regclass NOT NULL, kind text NOT NULL, name text NOT NULL, definition jsonb,
  PRIMARY KEY (domain, relation, kind, name))`

const fingerprint = (tables: ReadonlyArray<Table>): string =>
  createHash("sha256").update(JSON.stringify(tables)).digest("hex")

/** Each table is remembered under the domains that list it, since they may also run apart. */
const ownersOf = (domain: Definition.Domain, table?: string): ReadonlyArray<string> => [
  ...new Set(
    Object.values(domain.resources)
      .filter((resource) => table === undefined || resource.table === table)
      .map((resource) => resource.domain?.name ?? domain.name)
  )
]

export const recall = Effect.fnUntraced(function* (domain: Definition.Domain, tables: ReadonlyArray<Table>) {
  if (!(yield* hasTable("rowan_managed"))) return { known: [], seen: false } satisfies Memory
  const known = yield* select<Known>(
    `SELECT DISTINCT ON (c.relname, kind, name) c.relname AS table, kind, name, definition
     FROM rowan_managed JOIN pg_class c ON c.oid = relation
     WHERE kind IN ('column', 'key') AND pg_table_is_visible(c.oid)
       AND domain IN (SELECT json_array_elements_text($1::text::json))
     ORDER BY c.relname, kind, name, domain`,
    JSON.stringify([domain.name, ...ownersOf(domain)])
  )
  const seen = yield* hasRows(
    "SELECT 1 FROM rowan_managed WHERE kind = 'start' AND domain = $1::text AND name = $2::text",
    domain.name,
    fingerprint(tables)
  )
  return { known, seen } satisfies Memory
})

/** Notes `entries` and this start, and forgets what is no longer in the database. */
export const remember = Effect.fnUntraced(function* (
  domain: Definition.Domain,
  tables: ReadonlyArray<Table>,
  entries: ReadonlyArray<Known>
) {
  const sql = yield* SqlClient
  const rows = [
    ...entries.flatMap(({ table, ...entry }) =>
      ownersOf(domain, table).map((owner) => ({ ...entry, domain: owner, relation: quote(table) }))
    ),
    { domain: domain.name, relation: "rowan_managed", kind: "start", name: fingerprint(tables) }
  ]
  if (!(yield* hasTable("rowan_managed"))) yield* execute([create], "Rowan could not create its own table")
  else {
    yield* sql`DELETE FROM rowan_managed m WHERE kind IN ('column', 'key') AND NOT EXISTS (
      SELECT FROM pg_attribute WHERE m.kind = 'column' AND attrelid = m.relation AND attname = m.name
      UNION ALL SELECT FROM pg_constraint WHERE m.kind = 'key' AND conrelid = m.relation AND conname = m.name
      UNION ALL SELECT FROM pg_index JOIN pg_class c ON c.oid = indexrelid
        WHERE m.kind = 'key' AND indrelid = m.relation AND c.relname = m.name)`
  }
  yield* sql`INSERT INTO rowan_managed
    SELECT DISTINCT domain, relation::regclass, kind, name, definition
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::text::jsonb)
      AS r(domain text, relation text, kind text, name text, definition jsonb)
    ON CONFLICT (domain, relation, kind, name) DO UPDATE SET definition = excluded.definition`
})

/** The statement by which a user tells Rowan to leave a table, or one thing in it, alone. */
export const forget = (table: string, name?: string): string =>
  `DELETE FROM rowan_managed WHERE relation = ${literal(quote(table))}::regclass${name === undefined ? "" : ` AND name = ${literal(name)}`}`
