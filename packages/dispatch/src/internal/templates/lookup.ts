import { Option, Redacted } from "effect"

const asRecord = (value: unknown): Record<string, unknown> | undefined => {
  const inner = Option.isOption(value) ? Option.getOrUndefined(value) : value
  return typeof inner !== "object" || inner === null || Redacted.isRedacted(inner)
    ? undefined
    : (inner as Record<string, unknown>)
}

/** Where a flat name such as `user_first_name` divides: after the longest prefix that `leadsOn`. -1 if there is none. */
export const splitFlat = (name: string, leadsOn: (prefix: string) => boolean): number => {
  let at = name.lastIndexOf("_")
  while (at > 0 && !leadsOn(name.slice(0, at))) at = name.lastIndexOf("_", at - 1)
  return at > 0 ? at : -1
}

const field = (value: unknown, name: string): unknown => {
  const record = asRecord(value)
  if (record === undefined) return undefined
  if (Object.hasOwn(record, name)) return record[name]
  const at = splitFlat(name, (prefix) => Object.hasOwn(record, prefix) && asRecord(record[prefix]) !== undefined)
  return at === -1 ? undefined : field(record[name.slice(0, at)], name.slice(at + 1))
}

/** The value at a path, through own fields only. Each step may be a flat name; a field of that very name wins. */
export const lookup = (values: unknown, path: ReadonlyArray<string>): unknown => {
  let value = values
  for (const name of path) value = field(value, name)
  return value
}
