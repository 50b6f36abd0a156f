import { BigDecimal, DateTime, Equal, Formatter } from "effect"
import type { Attribute } from "../../Definition.ts"
import { isPlain } from "../define/freeze.ts"
import { codecOf } from "../store/codec.ts"
import { Reference } from "./expression.ts"

export const ordered = {
  greaterThan: (sign: number): boolean => sign > 0,
  greaterThanOrEqual: (sign: number): boolean => sign >= 0,
  lessThan: (sign: number): boolean => sign < 0,
  lessThanOrEqual: (sign: number): boolean => sign <= 0
}

const primitive = (value: unknown): unknown =>
  value instanceof Date ? value.getTime() : DateTime.isDateTime(value) ? DateTime.toEpochMillis(value) : value

const decimal = (value: unknown): BigDecimal.BigDecimal =>
  BigDecimal.isBigDecimal(value) ? value : BigDecimal.fromStringUnsafe(String(value))

/** Negative, zero or positive. Text goes by code point, as it does under PostgreSQL's "C" collation. */
export const order = (a: unknown, b: unknown): number => {
  if (typeof a === "string" && typeof b === "string") return Buffer.compare(Buffer.from(a), Buffer.from(b))
  if (BigDecimal.isBigDecimal(a) || BigDecimal.isBigDecimal(b)) return BigDecimal.Order(decimal(a), decimal(b))
  const [x, y] = [primitive(a), primitive(b)] as [number, number]
  return x < y ? -1 : x > y ? 1 : 0
}

export const same = (a: unknown, b: unknown): boolean => {
  if (a === b) return true
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => same(item, b[i]))
  return a instanceof Date ? b instanceof Date && a.getTime() === b.getTime() : Equal.equals(a, b)
}

/**
 * A value in the form that comparisons use. SQL folds only A to Z, which is the same in every locale; other letters are
 * folded on the way in, by `normalize`.
 */
export const comparable = (attribute: Attribute, value: unknown): unknown => {
  if (value === null || (value === undefined && attribute.type.kind !== "json")) return null
  if (attribute.type.kind === "json") {
    const codec = codecOf(attribute)
    return codec.problem(value) === undefined ? JSON.parse(codec.text(value) ?? "null") : null
  }
  return attribute.caseInsensitive && typeof value === "string"
    ? value.replace(/[A-Z]+/g, (s) => s.toLowerCase())
    : value
}

export const show = (value: unknown): string => {
  if (BigDecimal.isBigDecimal(value)) return BigDecimal.format(value)
  if (value instanceof Reference || typeof value === "bigint") return String(value)
  return value instanceof Date || DateTime.isDateTime(value) ? String(value.toJSON()) : Formatter.format(value)
}

/** A filter or some values in one line, for explanations. */
export const describe = (value: unknown): string => {
  if (Array.isArray(value)) return `[${value.map(describe).join(", ")}]`
  if (!isPlain(value)) return show(value)
  return `{ ${Object.entries(value)
    .map(([key, inner]) => `${key}: ${describe(inner)}`)
    .join(", ")} }`
}
