import { BigDecimal } from "effect"
import * as fc from "fast-check"

const awkward = ["", " ", "NULL", "null", '"', "'", "\\", "{a,b}", "%", "_", "$1", "\n", "é", "😀", "\uFFFD", "\uFEFF"]

/** Any text that PostgreSQL can hold. */
export const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 8 }).filter((value) => !value.includes("\0")),
  fc.array(fc.constantFrom(...awkward), { maxLength: 3 }).map((parts) => parts.join(""))
)

export const date = fc.date({
  min: new Date("0001-01-01T00:00:00.000Z"),
  max: new Date("9999-12-31T23:59:59.999Z"),
  noInvalidDate: true
})

export const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)

export const decimal = fc
  .tuple(fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n }), fc.integer({ min: -25, max: 25 }))
  .map(([value, scale]) => BigDecimal.make(value, scale))
