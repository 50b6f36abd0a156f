/** How PostgreSQL's types relate to one another, judged from their names. */

interface Parsed {
  readonly base: string
  readonly modifiers: ReadonlyArray<number>
  readonly array: boolean
}

const aliases = new Map(
  Object.entries({
    smallint: ["int2", "smallserial", "serial2"],
    integer: ["int", "int4", "serial", "serial4"],
    bigint: ["int8", "bigserial", "serial8"],
    numeric: ["decimal"],
    real: ["float4"],
    "double precision": ["float8", "float"],
    boolean: ["bool"],
    varchar: ["character varying"],
    bpchar: ["character", "char"],
    timestamptz: ["timestamp with time zone"],
    timestamp: ["timestamp without time zone"],
    text: [],
    uuid: [],
    date: [],
    json: [],
    jsonb: []
  }).flatMap(([base, others]) => [base, ...others].map((name) => [name, base] as const))
)

const parse = (type: string): Parsed => {
  const name = type.replace(/\s*\([^)]*\)|\s*\[\d*\]/g, "").trim()
  const folded = name.includes('"') ? name : name.toLowerCase().replace(/\s+/g, " ")
  const modifiers = /\(([^)]*)\)/.exec(type)?.[1]?.split(",").map(Number) ?? (/^char(acter)?$/.test(folded) ? [1] : [])
  const base = aliases.get(folded) ?? folded
  if (base === "numeric" && modifiers.length === 1) modifiers.push(0)
  return { base, modifiers, array: type.trimEnd().endsWith("]") }
}

const integerDigits = new Map(Object.entries({ smallint: 5, integer: 10, bigint: 19 }))

export const isBuiltIn = (type: string): boolean => aliases.has(parse(type).base)

export const isInteger = (type: string): boolean => !parse(type).array && integerDigits.has(parse(type).base)

export const isJson = (type: string): boolean => /^jsonb?$/.test(bare(type))

/** Without length or precision. A cast to `varchar(3)` cuts a longer value short, where an assignment refuses it. */
export const bare = (type: string): string => `${parse(type).base}${parse(type).array ? "[]" : ""}`

export const sameType = (a: string, b: string): boolean =>
  bare(a) === bare(b) && parse(a).modifiers.join() === parse(b).modifiers.join()

/** Whether every value of one type is also a value of the other. */
export const widens = (fromType: string, toType: string): boolean => {
  const [from, to] = [parse(fromType), parse(toType)]
  if (from.array !== to.array) return false
  const [fromSize = Infinity, fromScale = 0] = from.modifiers
  const [toSize = Infinity, toScale = 0] = to.modifiers
  const digits = integerDigits.get(from.base)
  switch (to.base) {
    case "text":
    case "varchar":
      return from.base === "uuid" ? toSize >= 36 : ["text", "varchar"].includes(from.base) && toSize >= fromSize
    case "numeric":
      if (digits !== undefined) return toScale >= 0 && toSize - toScale >= digits
      if (from.base !== "numeric") return false
      return toSize === Infinity || (toScale >= fromScale && toSize - toScale >= fromSize - fromScale)
    case "double precision":
      return from.base === "real" || (digits ?? Infinity) <= 10
    default:
      return (digits ?? Infinity) <= (integerDigits.get(to.base) ?? 0)
  }
}

const families: ReadonlyArray<ReadonlyArray<string>> = [
  ["smallint", "integer", "bigint"],
  ["text", "varchar", "bpchar", "citext"],
  ["real", "double precision"],
  ["json", "jsonb"]
]

/** Whether an attribute of the wanted type can read, write and filter a column of another as it stands. */
export const serves = (columnType: string, wantedType: string): boolean => {
  const [column, wanted] = [parse(columnType), parse(wantedType)]
  if (column.array !== wanted.array) return false
  if (column.base === wanted.base) return true
  // PostgreSQL has no operators between arrays of different types.
  if (column.array) return false
  if (column.base === "numeric" && wanted.base === "double precision") return true
  return families.some((family) => family.includes(column.base) && family.includes(wanted.base))
}
