import type { Attribute } from "../../Definition.ts"
import { codecOf, mayNotCast } from "../store/codec.ts"
import { compared } from "../store/names.ts"
import { column, root, type Statement } from "../store/statement.ts"
import type { Table, Wire } from "../store/table.ts"
import type { SortKey } from "./sort.ts"

/** A row's sort keys as the text of parameters. */
export type Position = ReadonlyArray<string | null>

const signature = (keys: ReadonlyArray<SortKey>): string =>
  keys.map(({ attribute, descending }) => `${descending ? "-" : ""}${attribute.name}`).join()

const toParameter = (attribute: Attribute, wire: unknown): string | null | undefined => {
  if (wire === null) return attribute.nullable ? null : undefined
  if (typeof wire !== "string") return undefined
  const codec = codecOf(attribute)
  const value = codec.parse(wire)
  if (codec.problem(value) !== undefined) return undefined
  if (attribute.type.literals !== undefined && mayNotCast(attribute, value)) return undefined
  const text = codec.text(value)!
  const { array, kind } = attribute.type
  if (array || (kind !== "date" && kind !== "dateTime")) return text
  // A Date drops the microseconds that other writers store, and a page would then repeat or skip rows.
  const digits = Number(/\.(\d{1,3})/.exec(wire)?.[1]?.padEnd(3, "0") ?? 0)
  const micros = wire.startsWith("-") && digits > 0 ? 1000 - digits : digits
  return text.replace("Z", `${String(micros).padStart(3, "0")}Z`)
}

export const encodeCursor = (keys: ReadonlyArray<SortKey>, table: Table, wire: Wire): string => {
  const values = keys.map(({ attribute }) => wire[table.attributes.indexOf(attribute)] ?? null)
  return Buffer.from(JSON.stringify([signature(keys), ...values])).toString("base64url")
}

/** Undefined for anything but a cursor of this sort. */
export const decodeCursor = (keys: ReadonlyArray<SortKey>, cursor: unknown): Position | undefined => {
  if (typeof cursor !== "string") return undefined
  try {
    const [sort, ...values] = JSON.parse(Buffer.from(cursor, "base64url").toString()) as Array<unknown>
    if (sort !== signature(keys) || values.length !== keys.length) return undefined
    const position = keys.map(({ attribute }, index) => toParameter(attribute, values[index]))
    return position.every((text) => text !== undefined) ? position : undefined
  } catch {
    return undefined
  }
}

/** The condition for rows that sort after a position. Null sorts as the greatest value. */
export const after = (statement: Statement, keys: ReadonlyArray<SortKey>, position: Position): string => {
  const terms = keys.map(({ attribute, descending }, index) => {
    const text = position[index] ?? null
    const right = text === null ? null : compared(attribute, `${statement.text(text)}::${codecOf(attribute).cast}`)
    return { left: compared(attribute, column(root, attribute)), right, descending, nullable: attribute.nullable }
  })
  const [first] = terms
  // An index can serve a row comparison directly.
  if (terms.every((term) => !term.nullable && term.descending === first!.descending)) {
    const side = (key: "left" | "right"): string => `(${terms.map((term) => term[key]).join(", ")})`
    return `${side("left")} ${first!.descending ? "<" : ">"} ${side("right")}`
  }
  return terms.reduceRight((rest, { descending, left, right }) => {
    if (right === null) return `(${descending ? `${left} IS NOT NULL OR ` : ""}${left} IS NULL AND ${rest})`
    const beyond = descending ? `${left} < ${right}` : `${left} > ${right} OR ${left} IS NULL`
    return `(${beyond} OR ${left} = ${right} AND ${rest})`
  }, "false")
}
