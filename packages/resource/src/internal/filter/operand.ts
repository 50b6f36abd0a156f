import { BigDecimal, DateTime, Option, Result } from "effect"
import type { Attribute } from "../../Definition.ts"
import { codecOf, scalarOf } from "../store/codec.ts"
import { normalizeCase } from "../store/validate.ts"
import type { Operator } from "./expression.ts"

const isoTime = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d:\d\d))?$/

/** Filters may come as JSON, which has no dates, decimals or big integers. */
const revive = ({ kind }: Attribute["type"], value: unknown): unknown => {
  if (kind === "bigint" && (Number.isSafeInteger(value) || (typeof value === "string" && /^-?\d{1,19}$/.test(value)))) {
    return BigInt(value as string | number)
  }
  if (kind === "decimal" && (typeof value === "number" || (typeof value === "string" && value.trim() !== ""))) {
    return Option.getOrElse(BigDecimal.fromString(String(value)), () => value)
  }
  if (kind !== "date" && kind !== "dateTime") return value
  const date = typeof value === "string" && isoTime.test(value) ? new Date(value) : value
  return kind === "dateTime" && date instanceof Date ? Option.getOrElse(DateTime.make(date), () => value) : date
}

/** An id or another single value as the attribute holds it, or what is wrong with it. */
export const toOperand = (attribute: Attribute, operator: Operator, given: unknown): Result.Result<unknown, string> => {
  const { type } = attribute
  const whole = type.array && operator !== "contains"
  const one = (item: unknown): unknown => normalizeCase(attribute, revive(type, item))
  const value = whole && Array.isArray(given) ? given.map(one) : one(given)
  const problem = (type.array && !whole ? scalarOf(attribute) : codecOf(attribute)).problem(value)
  return problem === undefined ? Result.succeed(value) : Result.fail(problem)
}

/** Like `toOperand`, for ids and references: one resource may hold as text what is a number to another. */
export const toKey = (attribute: Attribute, operator: Operator, given: unknown): unknown => {
  if (given === null || given === undefined) return undefined
  const { kind } = attribute.type
  const isNumber = typeof given === "number" || typeof given === "bigint"
  const isDigits = typeof given === "string" && /^(0|-?[1-9]\d{0,15})$/.test(given)
  const value = kind === "text" && isNumber ? String(given) : kind === "integer" && isDigits ? Number(given) : given
  return Result.getOrUndefined(toOperand(attribute, operator, value))
}
