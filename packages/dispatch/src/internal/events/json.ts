/** Records as JSON: plainly for payloads, and with their types for snapshots. */
import { BigDecimal, DateTime, Duration, Option, Redacted, type Schema } from "effect"
import { storable } from "../templates/escape.ts"
import { print, printForUrl } from "../templates/print.ts"

const deepest = 64

const mapFields = <A>(value: object, depth: number, map: (field: unknown) => A | undefined): Record<string, A> => {
  if (depth > deepest) throw new Error("a value contains itself, or is nested too deeply to store")
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, field]) => {
      const mapped = key === "__proto__" ? undefined : map(field)
      return mapped === undefined ? [] : [[storable(key), mapped]]
    })
  )
}

const isLeftOut = (value: unknown): boolean =>
  value === undefined || typeof value === "function" || typeof value === "symbol" || Redacted.isRedacted(value)

const itemsOf = (value: Iterable<unknown>, depth: number): ReadonlyArray<unknown> =>
  depth > deepest ? [mapFields({}, depth, String)] : Array.from(value)

/** JSON that PostgreSQL can store. Times become ISO 8601, and big numbers text. Throws for a cycle. */
export const toJson = (value: unknown, depth = 0): Schema.Json | undefined => {
  if (isLeftOut(value)) return undefined
  if (typeof value === "string") return storable(value)
  if (typeof value === "bigint") return String(value)
  if (typeof value === "number") return Number.isFinite(value) ? value : null
  if (typeof value !== "object" || value === null) return value as boolean | null
  if (Array.isArray(value) || value instanceof Set)
    return itemsOf(value, depth).map((item) => toJson(item, depth + 1) ?? null)
  if (value instanceof Date || DateTime.isDateTime(value)) return printForUrl(value)
  if (value instanceof URL || BigDecimal.isBigDecimal(value) || Duration.isDuration(value)) return print(value)
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64")
  if (Option.isOption(value)) return toJson(Option.getOrNull(value), depth + 1)
  return mapFields(value, depth, (field) => toJson(field, depth + 1))
}

// Anything but a JSON scalar is a list that begins with its kind. Later releases must go on reading these.
const tag = (value: unknown, depth: number): unknown => {
  const inner = (field: unknown): unknown => tag(field, depth + 1)
  if (isLeftOut(value)) return undefined
  if (typeof value === "bigint") return ["bigint", String(value)]
  if (typeof value !== "object" || value === null) return value
  if (Array.isArray(value) || value instanceof Set) return ["list", itemsOf(value, depth).map(inner)]
  if (value instanceof Date) return ["date", value.getTime()]
  if (DateTime.isDateTime(value))
    return DateTime.isZoned(value) ? ["zoned", DateTime.formatIsoZoned(value)] : ["utc", value.epochMilliseconds]
  if (BigDecimal.isBigDecimal(value)) return ["decimal", String(value.value), value.scale]
  if (Duration.isDuration(value)) return ["duration", String(Duration.toMillis(value))]
  if (Option.isOption(value)) return Option.isSome(value) ? ["some", inner(value.value)] : ["none"]
  if (value instanceof Uint8Array) return ["bytes", Buffer.from(value).toString("base64")]
  return value instanceof URL ? ["url", value.href] : ["record", mapFields(value, depth, inner)]
}

const revivers: Readonly<Record<string, (first: never, second: never) => unknown>> = {
  bigint: (digits: string) => BigInt(digits),
  list: (items: Array<unknown>) => items.map(revive),
  date: (millis: number | null) => new Date(millis ?? Number.NaN),
  zoned: (text: string) => Option.getOrUndefined(DateTime.makeZonedFromString(text)),
  utc: (millis: number) => DateTime.makeUnsafe(millis),
  decimal: (digits: string, scale: number) => BigDecimal.make(BigInt(digits), scale),
  duration: (millis: string) => Duration.millis(Number(millis)),
  some: (value: unknown) => Option.some(revive(value)),
  none: () => Option.none(),
  bytes: (text: string) => new Uint8Array(Buffer.from(text, "base64")),
  url: (href: string) => new URL(href),
  record: (fields: object) => Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, revive(field)]))
}

const revive = (json: unknown): unknown =>
  Array.isArray(json) ? revivers[json[0] as string]!(json[1] as never, json[2] as never) : json

/** Text from which `thaw` gives the value back, with its dates and decimals. Throws for a cycle. */
export const freeze = (value: object): string => JSON.stringify(tag(value, 0))

export const thaw = (text: string): unknown => revive(JSON.parse(text))
