import type { Aggregate, Attribute, ColumnType } from "../../Definition.ts"

const counted: ColumnType = { kind: "integer", array: false, sql: "bigint" }
const answered: ColumnType = { kind: "boolean", array: false, sql: "boolean" }

/** Why an attribute cannot be aggregated in this way, if it cannot. */
export const unsuited = (kind: Aggregate["kind"], { name, sensitive, type }: Attribute): string | undefined => {
  const numeric = ["integer", "number", "decimal", "bigint"]
  const kinds = kind === "sum" ? numeric : [...numeric, "text", "date", "dateTime"]
  if (sensitive) return `"${name}" is sensitive`
  return type.array || !kinds.includes(type.kind) ? `cannot take the ${kind} of "${name}", a ${type.sql}` : undefined
}

/** Describes an aggregate's value as if it were an attribute. `like` is the one aggregated; for a count, any will do. */
export const resultOf = (name: string, kind: Aggregate["kind"], like: Attribute): Attribute => {
  const summed: ColumnType = like.type.kind === "integer" ? counted : { ...like.type, literals: undefined }
  const type = kind === "count" ? counted : kind === "exists" ? answered : kind === "sum" ? summed : like.type
  return { ...like, name, type, nullable: true, caseInsensitive: false, sensitive: false }
}
