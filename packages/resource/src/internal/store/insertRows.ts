/** An INSERT whose rows travel as one JSON parameter, with members named by position. */
import type * as Definition from "../../Definition.ts"
import { memoize } from "../memoize.ts"
import { codecOf } from "./codec.ts"
import { quote } from "./names.ts"
import type { Statement } from "./statement.ts"
import type { Table } from "./table.ts"

interface Field {
  readonly name: string
  /** Its value as a member of a JSON object, or nothing for null. */
  readonly member: (value: unknown) => string
  readonly declared: string
  readonly select: string
  readonly absent: string
}

const toField = (attribute: Definition.Attribute, index: number): Field => {
  const { cast, text } = codecOf(attribute)
  const isJson = attribute.type.kind === "json"
  // A document is spared a round of quoting. It goes in a list, or one that is just null would become SQL's null.
  const isDocument = isJson && cast === "jsonb"
  const key = `,"${index}":`
  return {
    name: attribute.name,
    member: (value) => {
      const given = text(value)
      return given === null ? "" : key + (isDocument ? `[${given}]` : JSON.stringify(given))
    },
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

/** It returns nothing. `gate` wraps the parameter. */
export const insertRows = (
  statement: Statement,
  table: Table,
  records: ReadonlyArray<Definition.Row>,
  gate: (parameter: string) => string = (parameter) => parameter
): string => {
  const { fields, shapeOf } = insertion(table)
  statement.sensitive ||= table.sensitive
  const present = Buffer.allocUnsafe(fields.length).fill(0)
  const rows = records.map((record) => {
    let members = ""
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]!
      const member = field.member(record[field.name])
      if (member !== "") present[index] = 1
      members += member
    }
    return `{${members.slice(1)}}`
  })
  const [head, tail] = shapeOf(present)
  return head + gate(statement.text(`[${rows.join(",")}]`)) + tail
}
