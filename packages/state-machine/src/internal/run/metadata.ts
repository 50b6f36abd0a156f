import { type Changeset, type Definition, Resource } from "@rowanjs/resource"
import { Schema } from "effect"

const isJsonObject = Schema.is(Schema.Record(Schema.String, Schema.Json))

/** Whether PostgreSQL can hold the text. */
export const isStorable = (text: string): boolean => !text.includes("\0") && !/\p{Surrogate}/u.test(text)

/** Metadata as it is stored: JSON, with any key that names a sensitive attribute or argument masked. */
export const metadataOf = (changeset: Changeset, given: Definition.Row | undefined): Definition.Row | undefined => {
  if (given === undefined) return undefined
  const { actions, attributes } = Resource.info(changeset.resource)
  const fields = [...Object.values(attributes), ...Object.values(actions[changeset.action]?.arguments ?? {})]
  const sensitive = new Set(fields.filter((field) => field.sensitive).map(({ name }) => name))
  let isValid = isJsonObject(given)
  const mask = (key: string, value: unknown): unknown => {
    if (sensitive.has(key)) return "<redacted>"
    if (key === "__proto__" || !isStorable(key) || (typeof value === "string" && !isStorable(value))) isValid = false
    return value
  }
  const text = isValid ? JSON.stringify(given, mask) : ""
  if (isValid) return JSON.parse(text) as Definition.Row
  changeset.addIssue("metadata", "must be an object of JSON values, with no NUL character or unpaired surrogate")
  return undefined
}
