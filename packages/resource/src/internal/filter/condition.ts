import { Result } from "effect"
import type { Attribute } from "../../Definition.ts"
import { isPlain } from "../define/freeze.ts"
import { unknownName } from "../define/problems.ts"
import { and, type Expression, type Figure, no, not, type Operator, or, Reference } from "./expression.ts"
import { toOperand } from "./operand.ts"
import type { Parser, Path } from "./parser.ts"
import { ordered } from "./values.ts"

const operators = [
  "equals",
  "notEquals",
  "in",
  "notIn",
  "isNull",
  "contains",
  "startsWith",
  "endsWith",
  ...Object.keys(ordered)
]

const suits = ({ array, kind }: Attribute["type"], operator: string): boolean => {
  if (operator === "contains") return array || kind === "text"
  if (operator === "startsWith" || operator === "endsWith") return !array && kind === "text"
  return !Object.hasOwn(ordered, operator) || (!array && kind !== "json")
}

const resolve = (parser: Parser, reference: Reference, path: Path): Reference => {
  const { arguments: known, domain, resource } = parser.options
  const [name] = reference.path
  if (reference.scope === "arguments" && known?.includes(name ?? "") === false) {
    parser.refuse(unknownName(path, "argument", name ?? "", known))
  }
  if (name !== undefined) return reference
  return new Reference(reference.scope, domain?.resources[resource.domain?.users ?? ""]?.primaryKey ?? "id")
}

/** Parses what a filter says about one attribute or aggregate. */
export const parseField = (
  parser: Parser,
  attribute: Attribute,
  figure: Figure | undefined,
  input: unknown,
  at: Path
): Expression => {
  const { type } = attribute
  const isScalar = !type.array && type.kind !== "json"
  const node = (operator: Operator, value: unknown): Expression => ({
    _tag: "Compare",
    attribute,
    figure,
    operator,
    value
  })

  const operand = (operator: Operator, given: unknown, path: Path): unknown => {
    if (given instanceof Reference) return resolve(parser, given, path)
    if (given === undefined) return parser.refuse({ path, message: "is undefined: leave it out, or use null" })
    const value = toOperand(attribute, operator, given)
    if (Result.isFailure(value)) return parser.refuse({ path, message: value.failure })
    if (operator === "equals" && isScalar && type.literals?.includes(value.success) === false) {
      return parser.refuse(
        attribute.sensitive
          ? { path, message: "is not a possible value" }
          : unknownName(path, "value", String(value.success).slice(0, 100), type.literals.map(String))
      )
    }
    return value.success
  }
  const equals = (value: unknown, path: Path): Expression =>
    value === null ? node("isNull", true) : node("equals", operand("equals", value, path))
  const oneOf = (list: unknown, path: Path): Expression => {
    if (list instanceof Reference) return node("in", resolve(parser, list, path))
    if (!Array.isArray(list)) return parser.refuse({ path, message: "must be a list" })
    const values: Array<unknown> = []
    const others: Array<Expression> = []
    for (const [index, item] of list.entries()) {
      if (isScalar && item !== null && !(item instanceof Reference))
        values.push(operand("equals", item, [...path, index]))
      else if (parser.admits(path)) others.push(equals(item, [...path, index]))
    }
    return or([values.length === 0 ? no : node("in", values), ...others])
  }
  const comparison = ([operator, value]: [string, unknown]): Expression => {
    const path = [...at, operator]
    if (!operators.includes(operator)) return parser.refuse(unknownName(path, "operator", operator, operators))
    if (!suits(type, operator))
      return parser.refuse({ path, message: `does not apply to a column of type ${type.sql}` })
    switch (operator) {
      case "equals":
        return equals(value, path)
      case "notEquals":
        return not(equals(value, path))
      case "in":
        return oneOf(value, path)
      case "notIn":
        return not(oneOf(value, path))
      case "isNull":
        if (typeof value !== "boolean") return parser.refuse({ path, message: "must be true or false" })
        return value ? node("isNull", true) : not(node("isNull", true))
      default:
        return node(operator as Operator, operand(operator as Operator, value, path))
    }
  }

  if (isPlain(input)) {
    const entries = Object.entries(input)
    const isValue = type.kind === "json" && (entries.length === 0 || entries.some(([key]) => !operators.includes(key)))
    if (isValue) return equals(input, at)
    return entries.length === 0
      ? parser.refuse({ path: at, message: "has no comparison" })
      : and(entries.map(comparison))
  }
  const isAnyOf = Array.isArray(input) && (isScalar || (type.array && Array.isArray(input[0])))
  return isAnyOf ? oneOf(input, at) : equals(input, at)
}
