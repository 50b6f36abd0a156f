import { Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { Attribute, Domain, Resource } from "@rowanjs/resource"

/** A resource with a UUID key, whose actions accept every attribute. */
export const resource = (name, attributes = {}, rest = {}) =>
  Resource.make(name, {
    attributes: { id: Attribute.uuidPrimaryKey(), ...attributes },
    actions: (action) => ({
      create: action.create({
        accept: Object.keys(attributes).filter(
          (key) => !attributes[key].options?.generated && !attributes[key].options?.readOnly
        )
      }),
      read: action.read()
    }),
    ...rest
  })

export const domain = (...resources) => Domain.make("shop", { resources })

/** Starts a domain on the current database, runs `program` and stops. */
export const start = (app, migrate, program = Effect.void) =>
  Effect.provide(program, Layer.fresh(Domain.layer(app, { migrate })))

/** The message of the `MigrationError` that an effect fails with. */
export const refusal = (effect) =>
  Effect.flatMap(Effect.flip(effect), (error) =>
    error._tag === "MigrationError" ? Effect.succeed(error.message) : Effect.die(error)
  )

/** Runs statements, and returns the rows of the last as lists. */
export const sql = Effect.fnUntraced(function* (...statements) {
  const client = yield* SqlClient.SqlClient
  let rows = []
  for (const text of statements) rows = yield* client.unsafe(text).valuesUnprepared
  return rows
})

/** A folder that lasts until the scope closes. */
export const folder = Effect.acquireRelease(
  Effect.sync(() => fs.mkdtempSync(join(tmpdir(), "rowan-migrations-"))),
  (path) => Effect.sync(() => fs.rmSync(path, { recursive: true }))
)

/** PostgreSQL's own account of the user's tables in the current schema. */
export const structure = Effect.map(
  Effect.suspend(() =>
    sql(`
    WITH t AS (SELECT oid, relname FROM pg_class
      WHERE relkind = 'r' AND relnamespace = current_schema()::text::regnamespace AND relname !~ '^rowan_')
    SELECT concat_ws(' ', relname, attname, format_type(atttypid, atttypmod), CASE WHEN attnotnull THEN 'required' END,
        CASE WHEN attidentity <> '' THEN 'identity' END, pg_get_expr(adbin, adrelid))
      FROM t JOIN pg_attribute ON attrelid = t.oid AND attnum > 0 AND NOT attisdropped
      LEFT JOIN pg_attrdef ON adrelid = t.oid AND adnum = attnum
    UNION ALL SELECT pg_get_indexdef(indexrelid, 0, true) FROM t JOIN pg_index ON indrelid = t.oid
    UNION ALL SELECT concat_ws(' ', relname, conname, pg_get_constraintdef(c.oid))
      FROM t JOIN pg_constraint c ON conrelid = t.oid AND contype IN ('p', 'f')`)
  ),
  (rows) => rows.map(String).toSorted()
)
