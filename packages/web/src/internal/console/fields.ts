/** Values of attributes and arguments to the text of a form or an address, and back. */
import type { Definition } from "@rowanjs/resource"
import { BigDecimal, DateTime, Option, Result, Schema, SchemaAST } from "effect"

type Field = Definition.Attribute

export interface Shape {
  readonly kind: Definition.ColumnType["kind"]
  readonly choices: ReadonlyArray<unknown> | undefined
}

const membersOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> =>
  SchemaAST.isUnion(ast)
    ? ast.types.flatMap(membersOf)
    : SchemaAST.isNull(ast) || SchemaAST.isUndefined(ast)
      ? []
      : [ast]

/** An optional argument has the column type JSON whatever it holds, but nobody should have to quote a word. */
export const shapeOf = ({ schema, type }: Field): Shape => {
  if (type.array) return { kind: "json", choices: undefined }
  const members = type.kind === "json" ? membersOf(SchemaAST.toType(schema.ast)) : []
  const areAll = (is: (ast: SchemaAST.AST) => boolean): boolean => members.length > 0 && members.every(is)
  if (type.kind === "boolean" || areAll(SchemaAST.isBoolean))
    return { kind: "boolean", choices: type.literals ?? [true, false] }
  if (areAll(SchemaAST.isLiteral))
    return { kind: "text", choices: members.filter(SchemaAST.isLiteral).map(({ literal }) => literal) }
  const kind = areAll(SchemaAST.isString) ? "text" : areAll(SchemaAST.isNumber) ? "number" : type.kind
  return { kind, choices: type.literals }
}

const jsonCodec = (field: Field): Schema.Codec<unknown, unknown> => Schema.toCodecJson(Schema.toType(field.schema))

/** The action runs the checks, and reports them by field. */
const unchecked = { disableChecks: true }

export const millisOf = (value: unknown): number | undefined =>
  value instanceof Date ? value.getTime() : DateTime.isDateTime(value) ? DateTime.toEpochMillis(value) : undefined

export const toText = (field: Field, value: unknown): string => {
  if (value === null || value === undefined) return ""
  if (shapeOf(field).kind === "json")
    return JSON.stringify(Schema.encodeUnknownSync(jsonCodec(field))(value, unchecked), null, 2)
  const millis = millisOf(value)
  if (millis !== undefined) return new Date(millis).toISOString().slice(0, 19)
  return BigDecimal.isBigDecimal(value) ? BigDecimal.format(value) : String(value as string)
}

const parseTime = (text: string): Date | undefined => {
  const [, day, time = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? []
  const date = new Date(`${day}T${time}${zone}`)
  // Date takes 30 February for a day in March.
  return !Number.isNaN(date.getTime()) && new Date(day!).toISOString().startsWith(day!) ? date : undefined
}

const parseJson = (field: Field, text: string): Result.Result<unknown, string> =>
  Result.try({ try: (): unknown => JSON.parse(text), catch: () => "must be JSON" }).pipe(
    Result.flatMap((json) =>
      Result.try({
        try: () => Schema.decodeUnknownSync(jsonCodec(field))(json, unchecked),
        catch: (error) => (Schema.isSchemaError(error) && !field.sensitive ? error.message : "has the wrong shape")
      })
    )
  )

export const fromText = (field: Field, given: string): Result.Result<unknown, string> => {
  const { choices, kind } = shapeOf(field)
  const text = given.trim()
  const or = (value: unknown, problem: string): Result.Result<unknown, string> =>
    value === undefined ? Result.fail(problem) : Result.succeed(value)
  if (choices !== undefined) {
    const choice = choices.find((candidate) => String(candidate) === given)
    return or(choice, `must be one of ${choices.map(String).join(", ")}`)
  }
  switch (kind) {
    case "text":
      return Result.succeed(given)
    case "uuid":
      return or(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.exec(text)?.[0], "must be a UUID")
    case "integer":
    case "number":
      return or(/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined, "must be a number")
    case "bigint":
      return or(/^[+-]?\d{1,100}$/.test(text) ? BigInt(text) : undefined, "must be a whole number")
    case "decimal":
      return or(text === "" ? undefined : Option.getOrUndefined(BigDecimal.fromString(text)), "must be a number")
    case "date":
    case "dateTime": {
      const date = parseTime(text)
      return or(
        date && kind === "dateTime" ? DateTime.makeUnsafe(date) : date,
        "must be a time, such as 2030-01-31T09:00"
      )
    }
    default:
      return parseJson(field, text)
  }
}
