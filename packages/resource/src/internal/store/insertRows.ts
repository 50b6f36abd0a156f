/** An INSERT whose rows travel as one JSON parameter, with members named by position. */
import type * as Definition from "../../Definition.ts"
import { memoize } from "../memoize.ts"
import { type Codec, codecOf } from "./codec.ts"
import { quote } from "./names.ts"
import type { Statement } from "./statement.ts"
import type { Table } from "./table.ts"

interface Field {
  readonly attribute: Definition.Attribute
  readonly codec: Codec
  /** The text of a value as a member of a JSON object. */
  readonly member: (text: string) => string
  readonly declared: string
  readonly select: string
  readonly absent: string
}

const toField = (attribute: Definition.Attribute, index: number): Field => {
  const codec = codecOf(attribute)
  const { cast } = codec
  const isJson = attribute.type.kind === "json"
  // A document is spared a round of quoting. It goes in a list, or one that is just null would become SQL's null.
  const isDocument = isJson && cast === "jsonb"
  const key = `"${index}":`
  return {
    attribute,
    codec,
    member: (text) => key + (isDocument ? `[${text}]` : JSON.stringify(text)),
    declared: `"${index}" ${isJson && !isDocument ? "text" : cast}`,
    select: isDocument ? `v."${index}" -> 0` : `v."${index}"::${cast}`,
    absent: `NULL::${cast}`
  }
}

/** The text before and after the parameter. */
type Shape = readonly [head: string, tail: string]

const mostShapes = 100

/** PostgreSQL sets up each declared column on every call, so a column that is null in all rows is left undeclared. */
const insertion = memoize((table: Table) => {
  const fields = table.inserted.map(toField)
  const list = fields.length === 0 ? "" : `(${table.inserted.map(({ column }) => quote(column)).join(", ")}) `
  const shapes = new Map<string, Shape>()
  const shapeOf = (present: Buffer): Shape => {
    const key = present.toString("latin1")
    let shape = shapes.get(key)
    if (shape === undefined) {
      const values = fields.map(({ absent, select }, index) => (present[index] ? select : absent))
      const declared = fields.filter((_, index) => present[index]).map((field) => field.declared)
      const head = `INSERT INTO ${table.name} AS t ${list}SELECT ${values.join(", ")} FROM jsonb_to_recordset(`
      if (shapes.size >= mostShapes) shapes.clear()
      shapes.set(key, (shape = [head, `::jsonb) v(${declared.join(", ") || "nothing text"})`]))
    }
    return shape
  }
  return { fields, shapeOf }
})

/**
 * SQL for the text of a JSON list of rows. Each part is one call's rows, separated by commas, and may be empty. Where
 * the SQL gives null, nothing is inserted.
 */
export type Parts = (statement: Statement, parts: ReadonlyArray<string>) => string

export const whole: Parts = (statement, parts) => statement.text(`[${parts.filter((part) => part !== "").join(",")}]`)

/** One call's rows for one table. */
export interface Encoded {
  /** JSON objects, separated by commas. */
  readonly json: string
  /** The positions of the fields that any of them has. */
  readonly present: ReadonlyArray<boolean>
}

type TextOf = (attribute: Definition.Attribute, codec: Codec, record: Definition.Row) => string | null

const plainText: TextOf = ({ name }, codec, record) => codec.text(record[name])

export const encodeRows = (table: Table, records: ReadonlyArray<Definition.Row>, textOf = plainText): Encoded => {
  const { fields } = insertion(table)
  const present = fields.map(() => false)
  const objects = records.map((record) => {
    let members = ""
    for (let index = 0; index < fields.length; index++) {
      const { attribute, codec, member } = fields[index]!
      const text = textOf(attribute, codec, record)
      if (text === null) continue
      present[index] = true
      members += members === "" ? member(text) : `,${member(text)}`
    }
    return `{${members}}`
  })
  return { json: objects.join(","), present }
}

/** It returns nothing. `calls` has the rows of each call that has any. */
export const insertRows = (
  statement: Statement,
  table: Table,
  calls: ReadonlyArray<Encoded | undefined>,
  parts: Parts
): string => {
  const { fields, shapeOf } = insertion(table)
  statement.sensitive ||= table.sensitive
  const present = Buffer.allocUnsafe(fields.length).fill(0)
  for (const rows of calls)
    for (let index = 0; index < fields.length; index++) if (rows?.present[index] === true) present[index] = 1
  const [head, tail] = shapeOf(present)
  return (
    head +
    parts(
      statement,
      calls.map((rows) => rows?.json ?? "")
    ) +
    tail
  )
}
