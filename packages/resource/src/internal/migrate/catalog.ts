/** What the database holds, from PostgreSQL's catalog. */
import { Effect } from "effect"
import { type Migrating, select } from "./session.ts"
import type { ForeignKey, Index, Table } from "./snapshot.ts"
import { bare, isBuiltIn } from "./sqlTypes.ts"

export interface LiveColumn {
  readonly name: string
  readonly type: string
  /** What the type stands for, if it is an SQL domain. */
  readonly baseType: string
  readonly nullable: boolean
  readonly hasDefault: boolean
  readonly identity: boolean
}

export interface LiveIndex extends Index {
  /** The constraint that owns the index, if one does. */
  readonly constraint: "primaryKey" | "other" | null
}

export interface LiveForeignKey extends Omit<ForeignKey, "onDelete"> {
  readonly onDelete: ForeignKey["onDelete"] | "setDefault"
}

export interface LiveTable {
  readonly name: string
  /** A view or a foreign table, which takes no keys and no changes. */
  readonly isView: boolean
  readonly columns: ReadonlyArray<LiveColumn>
  /** Only those that could stand in for one of Rowan's: valid B-trees over all rows. */
  readonly indexes: ReadonlyArray<LiveIndex>
  readonly foreignKeys: ReadonlyArray<LiveForeignKey>
}

export interface Catalog {
  readonly tables: ReadonlyArray<LiveTable>
  /** The names that a new index cannot have. */
  readonly taken: ReadonlyArray<string>
  /** PostgreSQL's spelling of each type that the user defined, or null if there is no such type. */
  readonly types: ReadonlyMap<string, string | null>
}

// Names resolve through the search path, as they do in the statements of actions.
const relations = `FROM json_array_elements_text($1::text::json) AS wanted(name)
  JOIN pg_class c ON c.oid = to_regclass(quote_ident(wanted.name)) AND c.relkind IN ('r', 'p', 'v', 'm', 'f')`

const list = (query: string): string => `(SELECT coalesce(json_agg(item), '[]') FROM (${query}) item)`

const columns = list(`
  SELECT a.attname AS name, format_type(a.atttypid, a.atttypmod) AS type, NOT a.attnotnull AS nullable,
    format_type(coalesce(nullif(t.typbasetype, 0), t.oid), NULL) AS "baseType",
    a.atthasdef AS "hasDefault", a.attidentity <> '' AS identity
  FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
  WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum`)

const indexes = list(`
  SELECT x.relname AS name, i.indisunique AS unique,
    CASE WHEN i.indisprimary THEN 'primaryKey'
      WHEN EXISTS (SELECT FROM pg_constraint WHERE conrelid = c.oid AND conindid = x.oid AND contype = 'u') THEN 'other'
    END AS constraint,
    ARRAY(SELECT pg_get_indexdef(x.oid, n, true) FROM generate_series(1, i.indnkeyatts) n ORDER BY n) AS parts
  FROM pg_index i JOIN pg_class x ON x.oid = i.indexrelid JOIN pg_am m ON m.oid = x.relam
  WHERE i.indrelid = c.oid AND i.indisvalid AND i.indpred IS NULL AND m.amname = 'btree'`)

const foreignKeys = list(`
  SELECT k.conname AS name, a.attname AS column, p.relname AS parent, b.attname AS "parentColumn",
    CASE k.confdeltype WHEN 'c' THEN 'cascade' WHEN 'n' THEN 'setNull' WHEN 'd' THEN 'setDefault' ELSE 'restrict'
    END AS "onDelete"
  FROM pg_constraint k JOIN pg_class p ON p.oid = k.confrelid
  JOIN pg_attribute a ON a.attrelid = k.conrelid AND a.attnum = k.conkey[1]
  JOIN pg_attribute b ON b.attrelid = k.confrelid AND b.attnum = k.confkey[1]
  WHERE k.conrelid = c.oid AND k.contype = 'f' AND cardinality(k.conkey) = 1 AND k.conparentid = 0`)

const lowered = /^lower\(+("(?:[^"]|"")+"|[^\s():]+)\)*(?:::text)?\)* COLLATE "C"\)*(?:::text)?\)$/

/** Any other expression comes out as a column that no table has. */
const toPart = (text: string): Index["parts"][number] => {
  const inner = lowered.exec(text)?.[1]
  const name = inner ?? text
  const column = name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name
  return { column, caseInsensitive: inner !== undefined }
}

/** The columns of those of the tables that exist. */
export const readColumns = (
  names: ReadonlyArray<string>
): Migrating<ReadonlyArray<Pick<LiveTable, "name" | "columns">>> =>
  select(`SELECT wanted.name, ${columns} AS columns ${relations}`, JSON.stringify(names))

type Row = Omit<LiveTable, "indexes"> & {
  readonly indexes: ReadonlyArray<Omit<LiveIndex, "parts"> & { readonly parts: ReadonlyArray<string> }>
}

/** What there is of the wanted tables, and of `others`. */
export const readCatalog = Effect.fnUntraced(function* (
  wanted: ReadonlyArray<Table>,
  others: ReadonlyArray<string> = []
) {
  const rows = yield* select<Row>(
    `SELECT wanted.name, c.relkind NOT IN ('r', 'p') AS "isView", ${columns} AS columns, ${indexes} AS indexes,
       ${foreignKeys} AS "foreignKeys" ${relations}`,
    JSON.stringify([...new Set([...wanted.map(({ name }) => name), ...others])])
  )
  const taken = yield* select<{ name: string }>(
    `SELECT relname AS name FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
     WHERE n.nspname = ANY (current_schemas(false))`
  )
  const custom = new Set(
    wanted.flatMap((table) => table.columns.map(({ type }) => type)).filter((type) => !isBuiltIn(type))
  )
  const types =
    custom.size === 0
      ? []
      : yield* select<{ name: string; spelling: string | null }>(
          "SELECT name, format_type(to_regtype(name), NULL) AS spelling FROM json_array_elements_text($1::text::json) t(name)",
          JSON.stringify([...custom])
        )
  const catalog: Catalog = {
    tables: rows.map((row) => ({
      ...row,
      indexes: row.indexes.map((index) => ({ ...index, parts: index.parts.map(toPart) }))
    })),
    taken: taken.map(({ name }) => name),
    types: new Map(types.map(({ name, spelling }) => [name, spelling === null ? null : bare(spelling)]))
  }
  return catalog
})
