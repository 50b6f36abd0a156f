import { Result, Schema, SchemaIssue } from "effect"
import type { Attribute } from "../../Definition.ts"
import type { Issue } from "../../Errors.ts"
import { memoize } from "../memoize.ts"
import { codecOf } from "./codec.ts"

const none: ReadonlyArray<Issue> = []

const format = SchemaIssue.makeFormatterStandardSchemaV1()

const checkerOf = memoize((attribute: Attribute) =>
  Schema.decodeUnknownResult(Schema.toType(attribute.schema), { errors: "all", onExcessProperty: "error" })
)

/** Lowers the letters that the database would not, or not in every locale. */
export const normalizeCase = (attribute: Attribute, value: unknown): unknown => {
  if (typeof value !== "string") return value
  if (attribute.type.kind === "uuid") return value.toLowerCase()
  return attribute.caseInsensitive ? value.replace(/\P{ASCII}/gu, (letter) => letter.toLowerCase()) : value
}

/** A value as it will be stored. */
export const normalize = (attribute: Attribute, value: unknown): unknown =>
  normalizeCase(attribute, attribute.trim && typeof value === "string" ? value.trim() : value)

/** Whether a Schema's own message repeats any part of a value. */
const quotes = (message: string, value: unknown): boolean => {
  if (typeof value === "object" && value !== null) return Object.values(value).some((part) => quotes(message, part))
  const text = String(value)
  return text !== "" && (message.includes(text) || message.includes(JSON.stringify(text)))
}

/** What the Schema says against a value. */
export const validateSchema = (attribute: Attribute, value: unknown): ReadonlyArray<Issue> => {
  const { name } = attribute
  if (value === null) return attribute.nullable ? none : [{ path: [name], message: "is required" }]
  try {
    const checked = checkerOf(attribute)(value)
    if (Result.isSuccess(checked)) return none
    return format(checked.failure.issue).issues.map(({ message, path = [] }) => ({
      // The keys inside a sensitive value are part of it.
      path: [
        name,
        ...(attribute.sensitive ? [] : path.map((key) => (typeof key === "number" ? key : String(key as string))))
      ],
      message: attribute.sensitive && quotes(message, value) ? "is not valid" : message
    }))
  } catch {
    return [{ path: [name], message: "is nested too deeply, or its Schema cannot check it synchronously" }]
  }
}

const widthOf = memoize((attribute: Attribute) => ({
  limit: Number(/^(?:varchar|char|character(?: varying)?)\s*\((\d+)\)$/i.exec(attribute.type.sql)?.[1] ?? Infinity)
}))

/** PostgreSQL would refuse it too, but without naming the column. */
const tooLong = (attribute: Attribute, value: unknown): string | undefined => {
  const { limit } = widthOf(attribute)
  const isOver = typeof value === "string" && value.length > limit && Array.from(value).length > limit
  return isOver ? `must have at most ${limit} characters` : undefined
}

/** What the Schema or the column says against a value. */
export const validate = (attribute: Attribute, value: unknown): ReadonlyArray<Issue> => {
  const issues = validateSchema(attribute, value)
  if (issues.length > 0 || value === null) return issues
  const message = codecOf(attribute).problem(value) ?? tooLong(attribute, value)
  return message === undefined ? issues : [{ path: [attribute.name], message }]
}
