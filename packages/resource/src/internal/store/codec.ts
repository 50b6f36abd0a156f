/// <reference lib="es2024.string" />

/**
 * Every value travels as text in both directions. The drivers disagree on the JavaScript types of bigints, numerics,
 * dates and arrays, and agree on strings.
 */
import { BigDecimal, DateTime, Result, Schema } from "effect"
import type { Attribute, ColumnType } from "../../Definition.ts"
import { memoize } from "../memoize.ts"

export interface Codec {
  /** The SQL type to cast text to. It has no length or precision, since a cast would cut a value to fit. */
  readonly cast: string
  /** SQL for the text of an expression of this type. */
  readonly select: (expression: string) => string
  readonly parse: (text: string) => unknown
  /** Only for values that have no `problem`. */
  readonly text: (value: unknown) => string | null
  /** Why the column cannot hold a value that is not null. It never quotes the value. */
  readonly problem: (value: unknown) => string | undefined
  /** Both in one step, which for JSON is half the work. */
  readonly textOrProblem: (value: unknown) => Result.Result<string | null, string>
}

type Scalar = Pick<Codec, "parse" | "problem"> &
  Partial<Pick<Codec, "select" | "textOrProblem">> & { readonly text?: (value: never) => string }

const textProblem = (value: unknown): string | undefined => {
  if (typeof value !== "string") return "must be text"
  if (value.includes("\0")) return "must not contain a NUL character"
  return value.isWellFormed() ? undefined : "must not contain an unpaired surrogate"
}

/** PGlite drops a byte order mark from the start of a column, so text that may begin with one travels behind a dot. */
const verbatim: Scalar = {
  select: (expression) => `('.' || ${expression}::text)`,
  parse: (text) => text.slice(1),
  problem: textProblem
}

export const uuidPattern = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i

const outside = (value: number | bigint, min: number | bigint, max: number | bigint): string | undefined =>
  value >= min && value <= max ? undefined : `must be between ${min} and ${max}`

const bitsOf = (cast: string): number =>
  /^(smallint|int2)$/.test(cast) ? 15 : /^(integer|int4?)$/.test(cast) ? 31 : 63

const numberProblem = (value: unknown, cast: string): string | undefined => {
  if (!Number.isFinite(value)) return "must be a finite number"
  const held = /^(real|float4)$/.test(cast) ? Math.fround(value as number) : value
  return Number.isFinite(held) && (held !== 0 || value === 0) ? undefined : "is out of range for its column"
}

const integer = (cast: string): Scalar => {
  const limit = 2 ** Math.min(bitsOf(cast), 53)
  const min = Math.max(-limit, Number.MIN_SAFE_INTEGER)
  return {
    parse: Number,
    problem: (value) => (Number.isInteger(value) ? outside(value as number, min, limit - 1) : "must be an integer")
  }
}

const earliest = Date.parse("0001-01-01T00:00:00.000Z")
const latest = Date.parse("9999-12-31T23:59:59.999Z")

let lastIso = { millis: Number.NaN, text: "" }

/** Printing a time is slow, and the rows of one action mostly hold the same one. */
const toIso = (millis: number): string => {
  if (lastIso.millis !== millis) lastIso = { millis, text: new Date(millis).toISOString() }
  return lastIso.text
}

const time = <A>(
  expected: string,
  is: (value: unknown) => value is A,
  millis: (value: A) => number,
  make: (millis: number) => A
): Scalar => ({
  select: (expression) => `(extract(epoch FROM ${expression}) * 1000)::text`,
  parse: (text) => make(Math.floor(Number(text))),
  text: (value: A) => toIso(millis(value)),
  problem: (value) => {
    if (!is(value)) return `must be ${expected}`
    return millis(value) >= earliest && millis(value) <= latest ? undefined : "must be a time in the years 1 to 9999"
  }
})

const decimalProblem = (value: unknown): string | undefined => {
  if (!BigDecimal.isBigDecimal(value)) return "must be a BigDecimal"
  return value.scale > 16_383 || String(value.value).length - value.scale > 131_072 ? "has too many digits" : undefined
}

/** Far enough from the end of the stack that what could be written can always be read. */
const maxDepth = 256

const jsonProblem = (value: unknown, depth: number): string | undefined => {
  if (typeof value === "string") return textProblem(value)
  if (typeof value !== "object" || value === null) return undefined
  if (depth > maxDepth) return `must not be nested more than ${maxDepth} deep`
  for (const key of Object.keys(value)) {
    if (key === "__proto__") return 'must not have a key named "__proto__"'
    const found = textProblem(key) ?? jsonProblem((value as Record<string, unknown>)[key], depth + 1)
    if (found !== undefined) return found
  }
  return undefined
}

const json = (attribute: Attribute): Scalar => {
  const codec = Schema.toCodecJson(attribute.schema)
  const decode = Schema.decodeUnknownSync(codec)
  const encode = Schema.encodeUnknownSync(codec)
  const encodeChecked = (value: unknown): Result.Result<unknown, string> => {
    try {
      const encoded = encode(value)
      const problem = jsonProblem(encoded, 1)
      return problem === undefined ? Result.succeed(encoded) : Result.fail(problem)
    } catch {
      return Result.fail("cannot be stored as JSON of this attribute's Schema")
    }
  }
  return {
    // A check that was tightened later must not lock away what was stored before.
    parse: (text) => decode(JSON.parse(text), { disableChecks: true }),
    text: (value) => JSON.stringify(encode(value)),
    problem: (value) => Result.getOrUndefined(Result.flip(encodeChecked(value))),
    textOrProblem: (value) => Result.map(encodeChecked(value), (encoded) => JSON.stringify(encoded))
  }
}

const isDate = (value: unknown): value is Date => value instanceof Date
const isUtc = (value: unknown): value is DateTime.Utc => DateTime.isDateTime(value) && DateTime.isUtc(value)

const scalars: Readonly<Record<ColumnType["kind"], (attribute: Attribute, cast: string) => Scalar>> = {
  text: ({ trim, type }) =>
    trim || type.array || type.literals !== undefined ? { parse: (text) => text, problem: textProblem } : verbatim,
  uuid: () => ({
    parse: (text) => text,
    problem: (value) => (typeof value === "string" && uuidPattern.test(value) ? undefined : "must be a UUID")
  }),
  integer: (_, cast) => integer(cast),
  number: (_, cast) => ({ parse: Number, problem: (value) => numberProblem(value, cast) }),
  decimal: () => ({ parse: BigDecimal.fromStringUnsafe, text: BigDecimal.format, problem: decimalProblem }),
  bigint: (_, cast) => ({
    parse: BigInt,
    problem: (value) => {
      if (typeof value !== "bigint") return "must be a bigint"
      const limit = 2n ** BigInt(bitsOf(cast))
      return cast === "numeric" ? undefined : outside(value, -limit, limit - 1n)
    }
  }),
  boolean: () => ({
    parse: (text) => text === "true",
    problem: (value) => (typeof value === "boolean" ? undefined : "must be true or false")
  }),
  date: () =>
    time(
      "a Date",
      isDate,
      (date) => date.getTime(),
      (millis) => new Date(millis)
    ),
  dateTime: () => time("a DateTime.Utc", isUtc, DateTime.toEpochMillis, (millis) => DateTime.makeUnsafe(millis)),
  json
}

const aliases: Readonly<Record<string, string>> = {
  char: "bpchar",
  character: "bpchar",
  json: "jsonb",
  serial: "integer",
  bigserial: "bigint"
}

const inTwoSteps = (codec: Omit<Codec, "textOrProblem">): Codec => ({
  textOrProblem: (value) => {
    const problem = codec.problem(value)
    return problem === undefined ? Result.succeed(codec.text(value)) : Result.fail(problem)
  },
  ...codec
})

const makeScalar = (attribute: Attribute): Codec => {
  const bare = attribute.type.sql.replace(/\s*\([^)]*\)|\[\]/g, "")
  const cast = bare.includes('"') ? bare : (aliases[bare.toLowerCase()] ?? bare.toLowerCase())
  const { text = String, ...scalar } = scalars[attribute.type.kind](attribute, cast)
  const isJson = attribute.type.kind === "json"
  return inTwoSteps({
    cast,
    select: (expression) => `${expression}::text`,
    ...scalar,
    // To a JSON Schema, undefined can be a value like any other.
    text: (value) =>
      value === null || (value === undefined && (!isJson || scalar.problem(value) !== undefined))
        ? null
        : text(value as never)
  })
}

/** The text of a PostgreSQL array of these values. */
export const arrayText = (element: Codec, values: ReadonlyArray<unknown>): string =>
  `{${values.map((value) => `"${element.text(value)!.replace(/["\\]/g, "\\$&")}"`).join(",")}}`

const makeArray = (element: Codec): Codec =>
  inTwoSteps({
    cast: `${element.cast}[]`,
    select: (expression) =>
      `CASE WHEN ${expression} IS NOT NULL THEN to_json(ARRAY(SELECT ${element.select("e")} FROM unnest(${expression}) AS u(e)))::text END`,
    parse: (text) =>
      (JSON.parse(text) as Array<string | null>).map((item) => (item === null ? null : element.parse(item))),
    text: (value) =>
      value === null || value === undefined ? null : arrayText(element, value as ReadonlyArray<unknown>),
    problem: (value) =>
      Array.isArray(value)
        ? Array.from(value, element.problem).find((found) => found !== undefined)
        : "must be an array"
  })

/** Whether the cast of a text could fail, as it does for a label that an enum column lacks. */
export const mayNotCast = (attribute: Attribute, value: unknown): boolean => {
  const { kind, literals } = attribute.type
  if (kind !== "text" || /^(text|varchar|character varying|bpchar|citext)$/.test(scalarOf(attribute).cast)) return false
  return [value].flat().some((item) => literals?.includes(item) !== true)
}

/** The codec of the attribute's values or, for an array, of its elements. */
export const scalarOf: (attribute: Attribute) => Codec = memoize(makeScalar)

export const codecOf: (attribute: Attribute) => Codec = memoize((attribute: Attribute) =>
  attribute.type.array ? makeArray(scalarOf(attribute)) : scalarOf(attribute)
)
