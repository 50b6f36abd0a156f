import { BigDecimal, DateTime, Duration, Option } from "effect"

/** A value as a reader should see it. Records, functions and `Redacted` give "", so that nothing leaks by accident. */
export const print = (value: unknown): string => {
  switch (typeof value) {
    case "string":
      return value
    case "number":
      return Number.isFinite(value) ? String(value) : ""
    case "bigint":
    case "boolean":
      return String(value)
    case "object":
      return value === null ? "" : printObject(value)
    default:
      return ""
  }
}

/** Like `print`, but an instant keeps its full ISO form, since a program reads it. */
export const printForUrl = (value: unknown): string => {
  if (DateTime.isDateTime(value)) return DateTime.formatIso(value)
  return value instanceof Date && !Number.isNaN(value.getTime()) ? value.toISOString() : print(value)
}

const printObject = (value: object): string => {
  if (Array.isArray(value)) return printList(value)
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "" : printUtc(value)
  if (DateTime.isDateTime(value)) {
    return DateTime.isZoned(value)
      ? `${wallClock(DateTime.toDate(value))} ${DateTime.zoneToString(value.zone)}`
      : printUtc(DateTime.toDateUtc(value))
  }
  if (BigDecimal.isBigDecimal(value)) return printDecimal(value)
  if (Duration.isDuration(value)) return Duration.format(value)
  if (Option.isOption(value)) return print(Option.getOrUndefined(value))
  return value instanceof URL ? value.href : ""
}

// Not recursive, and each list is visited once, so depth and cycles do no harm.
const printList = (list: ReadonlyArray<unknown>): string => {
  const seen = new Set<unknown>()
  const pending: Array<unknown> = [list]
  const printed: Array<string> = []
  while (pending.length > 0) {
    const item = pending.pop()
    if (Option.isOption(item)) pending.push(Option.getOrUndefined(item))
    else if (!Array.isArray(item)) printed.push(print(item))
    else if (!seen.has(item)) {
      seen.add(item)
      for (let index = item.length - 1; index >= 0; index--) pending.push(item[index])
    }
  }
  return printed.filter((text) => text !== "").join(", ")
}

const wallClock = (date: Date): string => date.toISOString().slice(0, -8).replace("T", " ")

// Midnight UTC is how a date without a time arrives.
const printUtc = (date: Date): string =>
  date.getTime() % 86_400_000 === 0 ? date.toISOString().slice(0, -14) : `${wallClock(date)} UTC`

// `BigDecimal.format` would turn a price of 12.50 into 12.5.
const printDecimal = (decimal: BigDecimal.BigDecimal): string => {
  const { scale, value } = decimal
  if (scale <= 0 || scale > 100) return BigDecimal.format(decimal)
  const digits = String(value < 0n ? -value : value).padStart(scale + 1, "0")
  return `${value < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}
