import type { Row } from "../../Definition.ts"
import type { Compare, Expression } from "./expression.ts"
import { comparable, order, ordered, same } from "./values.ts"

const holds = ({ attribute, operator, value }: Compare, stored: unknown): boolean => {
  if (operator === "isNull") return stored === null || stored === undefined
  if (stored === null || stored === undefined) return false
  const actual = comparable(attribute, stored)
  if (operator === "in")
    return (value as ReadonlyArray<unknown>).some((item) => same(actual, comparable(attribute, item)))
  const expected = comparable(attribute, value)
  switch (operator) {
    case "equals":
      return same(actual, expected)
    case "contains":
      return Array.isArray(actual)
        ? actual.some((item) => same(item, expected))
        : (actual as string).includes(expected as string)
    case "startsWith":
    case "endsWith":
      return (actual as string)[operator](expected as string)
    default:
      return ordered[operator](order(actual, expected))
  }
}

/** Whether a record matches a bound expression, or undefined when the answer depends on other rows. */
export const evaluate = (expression: Expression, row: Row): boolean | undefined => {
  switch (expression._tag) {
    case "Const":
      return expression.value
    case "Exists":
      return row[expression.legs[0]!.from.name] == null ? false : undefined
    case "Compare":
      return expression.figure === undefined ? holds(expression, row[expression.attribute.name]) : undefined
    case "Not": {
      const answer = evaluate(expression.item, row)
      return answer === undefined ? undefined : !answer
    }
    default: {
      const decisive = expression._tag === "Or"
      let result: boolean | undefined = !decisive
      for (const item of expression.items) {
        const answer = evaluate(item, row)
        if (answer === decisive) return decisive
        if (answer === undefined) result = undefined
      }
      return result
    }
  }
}
