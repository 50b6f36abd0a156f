/** The text of writes. Each returns the rows that it wrote, under the alias `t`. */
import type * as Definition from "../../Definition.ts"
import { memoize } from "../memoize.ts"
import { codecOf } from "./codec.ts"
import { encodeRows, insertRows, whole } from "./insertRows.ts"
import { quote } from "./names.ts"
import { column, root, type Statement } from "./statement.ts"
import type { Table } from "./table.ts"

type Attributes = ReadonlyArray<Definition.Attribute>

const names = (attributes: Attributes): string => attributes.map((attribute) => quote(attribute.column)).join(", ")

/** Returns the rows in the order given. */
export const insert = (statement: Statement, table: Table, records: ReadonlyArray<Definition.Row>): string => {
  const [only] = records
  const returning = `RETURNING ${table.columns("t")}`
  if (records.length > 1 || table.inserted.length === 0)
    return `${insertRows(statement, table, [encodeRows(table, records)], whole)} ${returning}`
  const values = table.inserted.map((attribute) => statement.value(attribute, only![attribute.name]))
  return `INSERT INTO ${table.name} AS t (${names(table.inserted)}) VALUES (${values.join(", ")}) ${returning}`
}

/** What must still be true of a single row for its write to happen. */
export type Guard =
  /** Nobody has written the row since it was read. */
  | { readonly version: string }
  /** These attributes still have the texts that were read. */
  | { readonly unchanged: ReadonlyArray<readonly [Definition.Attribute, string | null]> }

export interface Edit {
  readonly id: unknown
  readonly record: Definition.Row
  readonly guard: Guard
}

const locate = (statement: Statement, { key }: Table, { guard, id }: Edit): string => {
  const conditions =
    "version" in guard
      ? [`t.xmin = ${statement.text(guard.version)}::xid`]
      : guard.unchanged.map(
          ([attribute, text]) =>
            `${codecOf(attribute).select(column(root, attribute))} IS NOT DISTINCT FROM ${statement.text(text)}`
        )
  return [`${column(root, key)} = ${statement.value(key, id)}`, ...conditions].join(" AND ")
}

/** The most calls in one statement. Larger groups save little more, and would leave the database's other cores idle. */
export const mostSharing = 16

const markers = memoize((key: Definition.Attribute): { id: Definition.Attribute; version: Definition.Attribute } => ({
  id: { ...key, name: ".id", column: "rowan_id" },
  version: { ...key, name: ".version", column: "rowan_version", type: { kind: "text", sql: "xid", array: false } }
}))

/** Several edits as rows under the alias `v`, and the condition that joins each to its stored row. */
const locateAll = (statement: Statement, { key }: Table, changed: Attributes, edits: ReadonlyArray<Edit>): string => {
  const { id, version } = markers(key)
  const records = edits.map(({ guard, id: value, record }) => {
    const row: Record<string, unknown> = { [id.name]: value, [version.name]: "version" in guard && guard.version }
    for (const { name } of changed) row[name] = record[name]
    return row
  })
  const joined = `v WHERE ${column(root, key)} = v.rowan_id`
  if (!("version" in edits[0]!.guard)) return `${statement.rows([id, ...changed], records)} ${joined}`
  // The limit is never exceeded. Without it the planner expects 100 rows, and would rather scan a table than look them up.
  const rows = `(SELECT * FROM ${statement.rows([id, version, ...changed], records)} v LIMIT ${mostSharing})`
  return `${rows} ${joined} AND t.xmin = v.rowan_version`
}

/** Several rows return their position as a last column. Unless they are guarded by version, they must be locked. */
export const update = (statement: Statement, table: Table, changed: Attributes, edits: ReadonlyArray<Edit>): string => {
  const assign = (value: (attribute: Definition.Attribute) => string): string => {
    // A write that changes nothing must still take its turn among other writers.
    const idle = table.inserted.findLast((attribute) => attribute !== table.key) ?? table.key
    if (changed.length === 0) return `${quote(idle.column)} = ${column(root, idle)}`
    return changed.map((attribute) => `${quote(attribute.column)} = ${value(attribute)}`).join(", ")
  }
  const returning = `RETURNING ${table.columns("t")}`
  if (edits.length === 1) {
    const set = assign((attribute) => statement.value(attribute, edits[0]!.record[attribute.name]))
    return `UPDATE ${table.name} t SET ${set} WHERE ${locate(statement, table, edits[0]!)} ${returning}`
  }
  const set = assign((attribute) => column({ name: "v" }, attribute))
  return `UPDATE ${table.name} t SET ${set} FROM ${locateAll(statement, table, changed, edits)} ${returning}, v.rowan_n::text`
}

/** As `update`. */
export const remove = (statement: Statement, table: Table, edits: ReadonlyArray<Edit>): string => {
  const returning = `RETURNING ${table.columns("t")}`
  if (edits.length === 1) return `DELETE FROM ${table.name} t WHERE ${locate(statement, table, edits[0]!)} ${returning}`
  return `DELETE FROM ${table.name} t USING ${locateAll(statement, table, [], edits)} ${returning}, v.rowan_n::text`
}
