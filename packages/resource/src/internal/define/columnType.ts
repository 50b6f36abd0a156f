import { SchemaAST } from "effect"
import type { ColumnType } from "../../Definition.ts"

type Kind = ColumnType["kind"]

const sqlTypes: Readonly<Record<Kind, string>> = {
  text: "text",
  uuid: "uuid",
  integer: "integer",
  number: "double precision",
  decimal: "numeric",
  bigint: "bigint",
  boolean: "boolean",
  date: "timestamptz",
  dateTime: "timestamptz",
  json: "jsonb"
}

const declarations: Readonly<Record<string, Kind>> = {
  "effect/schema/Date": "date",
  "effect/schema/DateTimeUtc": "dateTime",
  "effect/schema/BigDecimal": "decimal"
}

const idOf = (node: { readonly annotations?: unknown }): string =>
  (node.annotations as { readonly representation?: { readonly id?: string } } | undefined)?.representation?.id ?? ""

const hasCheck = (checks: ReadonlyArray<SchemaAST.Check<never>> | undefined, id: RegExp): boolean =>
  checks?.some((check) => id.test(idOf(check)) || (check._tag === "FilterGroup" && hasCheck(check.checks, id))) ?? false

const members = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> =>
  SchemaAST.isUnion(ast) ? ast.types.flatMap(members) : [ast]

const valuesOf = (ast: SchemaAST.AST): ReadonlyArray<unknown> | undefined =>
  SchemaAST.isLiteral(ast) ? [ast.literal] : SchemaAST.isEnum(ast) ? ast.enums.map(([, value]) => value) : undefined

const kindOfValue = (value: unknown): Kind => {
  if (typeof value === "number") return Number.isInteger(value) && Math.abs(value) < 2 ** 31 ? "integer" : "number"
  return typeof value === "string" ? "text" : typeof value === "bigint" ? "bigint" : "boolean"
}

const kindsOf = (ast: SchemaAST.AST): ReadonlyArray<Kind> => {
  switch (ast._tag) {
    case "String":
    case "TemplateLiteral":
      return [hasCheck(ast.checks, /\/is[UG]UID$/) ? "uuid" : "text"]
    case "Number":
      return [hasCheck(ast.checks, /\/isInt$/) ? "integer" : "number"]
    case "BigInt":
      return ["bigint"]
    case "Boolean":
      return ["boolean"]
    case "Declaration":
      return [declarations[idOf(ast)] ?? "json"]
    default:
      return valuesOf(ast)?.map(kindOfValue) ?? ["json"]
  }
}

const scalar = (options: ReadonlyArray<SchemaAST.AST>): Pick<ColumnType, "kind" | "literals"> => {
  const kinds = new Set(options.flatMap(kindsOf))
  if (kinds.has("number")) kinds.delete("integer")
  if (kinds.has("text")) kinds.delete("uuid")
  const values = options.map(valuesOf)
  const [kind = "json"] = kinds.size === 1 ? kinds : []
  return kind !== "json" && values.every((list) => list !== undefined) ? { kind, literals: values.flat() } : { kind }
}

/** The column for a Schema's decoded side. Whatever has no native column goes into `jsonb`. */
export const columnType = (ast: SchemaAST.AST, override: string | undefined): ColumnType => {
  const options = members(SchemaAST.toType(ast)).filter((member) => !SchemaAST.isNull(member))
  const [first] = options
  const isList =
    options.length === 1 && first?._tag === "Arrays" && first.elements.length <= 1 && first.rest.length === 1
  const found = scalar(isList ? [...first.elements, ...first.rest].flatMap(members) : options)
  const stored = /^jsonb?$/i.test(override ?? "") ? "json" : found.kind
  const kind = stored === "text" && /^uuid\b/i.test(override ?? "") ? "uuid" : stored
  const array = isList && kind !== "json"
  return { ...(kind === "json" ? {} : found), kind, array, sql: override ?? `${sqlTypes[kind]}${array ? "[]" : ""}` }
}
