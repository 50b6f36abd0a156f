/** The data that an event is previewed with. */
import type { Dispatch } from "@rowanjs/dispatch"
import type { Definition } from "@rowanjs/resource"
import { Effect, Predicate, Result, Schema } from "effect"
import { buffer } from "node:stream/consumers"
import { type Failure, unknownName, usage } from "../failure.ts"
import { readBytes } from "../files.ts"
import { parseJson } from "../json.ts"

type Row = Definition.Row

const parts = ["record", "previous", "recipient", "actor", "arguments", "values"] as const

export type Sample = { readonly [K in keyof Dispatch.Sample]?: Row | undefined }

/** Reads a file, standard input for "-", or JSON that is given in place. */
export const readSample = Effect.fnUntraced(function* (given: string): Effect.fn.Return<Sample, Failure> {
  const isInline = /^\s*[{[]/.test(given)
  const source = isInline ? "--sample" : given === "-" ? "standard input" : given
  const bytes = isInline
    ? Buffer.from(given)
    : yield* given === "-" ? Effect.promise(() => buffer(process.stdin)) : readBytes(given)
  if (bytes === undefined) return yield* usage(`there is no file ${given} (--sample).`)
  const sample = yield* parseJson(bytes, source)
  if (!Predicate.isObject(sample)) return yield* usage(`${source} must hold an object, such as { "record": { … } }.`)
  for (const [key, value] of Object.entries(sample)) {
    if (!parts.some((part) => part === key))
      return yield* usage(`${source}: ${unknownName("key", key, parts).message} The record's fields go under "record".`)
    if (value !== null && !Predicate.isObject(value)) return yield* usage(`${source}: "${key}" must be an object.`)
  }
  return Object.fromEntries(Object.entries(sample).filter(([, value]) => value !== null))
})

const isoTime = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d))?$/

/** JSON has no times, big integers or decimals, and an event's code expects the real thing. */
const revive = (
  { schema, type }: Definition.Attribute,
  value: unknown,
  path: string
): Effect.Effect<unknown, Failure> => {
  const primitive = type.kind === "integer" ? "number" : type.kind
  if ((primitive === "number" || primitive === "boolean") && !type.array && typeof value === "string")
    return Effect.fail(
      usage(`the sample's ${path} is ${JSON.stringify(value)}, and should be a ${primitive}, unquoted.`)
    )
  const isTime = type.kind === "date" || type.kind === "dateTime"
  if (value === null || !(isTime || type.kind === "bigint" || type.kind === "decimal")) return Effect.succeed(value)
  const text = typeof value === "number" ? String(value) : value
  const decoded = Schema.decodeUnknownResult(Schema.toCodecJson(schema))(text)
  // Date would guess at the order of day and month, and at the zone.
  const isClear = !isTime || [text].flat().every((one) => typeof one === "string" && isoTime.test(one))
  if (isClear && Result.isSuccess(decoded)) return Effect.succeed(decoded.success)
  const expected = isTime ? 'a time such as "2030-01-31T09:00:00Z"' : `a valid ${type.kind}`
  return Effect.fail(usage(`the sample's ${path} is ${JSON.stringify(value)}, and should be ${expected}.`))
}

const otherEnd = (domain: Definition.Domain, { hops }: Definition.Relationship): Definition.Resource | undefined =>
  domain.resources[hops.at(-1)?.resource ?? ""]

/** A row from JSON, with its attributes, and those of its related rows, in their own types. */
export const reviveRow = Effect.fnUntraced(function* (
  domain: Definition.Domain,
  resource: Definition.Resource | undefined,
  row: unknown,
  path: string
): Effect.fn.Return<unknown, Failure> {
  if (Array.isArray(row))
    return yield* Effect.forEach(row, (one, index) => reviveRow(domain, resource, one, `${path}[${index}]`))
  if (resource === undefined || !Predicate.isObject(row)) return row
  const revived = { ...row }
  for (const attribute of Object.values(resource.attributes).filter(({ name }) => name in row))
    revived[attribute.name] = yield* revive(attribute, row[attribute.name], `${path}.${attribute.name}`)
  for (const link of Object.values(resource.relationships).filter(({ name }) => name in row))
    revived[link.name] = yield* reviveRow(domain, otherEnd(domain, link), row[link.name], `${path}.${link.name}`)
  return revived
})

const standIn = ({ name, schema, type }: Definition.Attribute, now: Date): unknown => {
  if (type.array) return []
  if (type.literals !== undefined) return type.literals[0]
  const time = now.toISOString()
  const text = /e-?mail/i.test(name) ? "someone@example.com" : `[${name}]`
  const uuid = "00000000-0000-4000-8000-000000000000"
  const values = {
    text,
    uuid,
    integer: 1,
    number: 1,
    decimal: "1",
    bigint: "1",
    boolean: false,
    date: time,
    dateTime: time,
    json: {}
  }
  const value = values[type.kind]
  return Result.getOrElse(Schema.decodeUnknownResult(Schema.toCodecJson(schema))(value), () => value)
}

/** A made-up row, with the related rows that `load` names. */
export const madeUpRow = (
  domain: Definition.Domain,
  resource: Definition.Resource,
  load: ReadonlyArray<string>
): Row => {
  const now = new Date()
  const row = Object.fromEntries(Object.values(resource.attributes).map((it) => [it.name, standIn(it, now)]))
  for (const name of new Set(load.map((path) => path.split(".")[0]!))) {
    const link = resource.relationships[name]
    const other = link && otherEnd(domain, link)
    const deeper = load.filter((path) => path.startsWith(`${name}.`)).map((path) => path.slice(name.length + 1))
    const related = other ? madeUpRow(domain, other, deeper) : `[${name}]`
    row[name] = link?.kind === "hasMany" || link?.kind === "manyToMany" ? [related] : related
  }
  return row
}
