import { Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Issue } from "../../Errors.ts"
import { isPlain } from "../define/freeze.ts"
import { parse } from "./parse.ts"

/** How large a filter from an untrusted source may be. */
export interface Limits {
  /** Objects inside objects. */
  readonly depth: number
  /** Keys, in all. */
  readonly conditions: number
  /** Elements of lists, in all. */
  readonly values: number
  /** Characters in one text. */
  readonly textLength: number
}

const defaults: Limits = { depth: 8, conditions: 100, values: 1000, textLength: 1000 }

/** The first limit that the JSON breaks. It looks at no more of it than the limits allow. */
const excess = (json: unknown, limits: Limits): string | undefined => {
  let conditions = 0
  let values = 0
  const visit = (value: unknown, depth: number, inList: boolean): string | undefined => {
    if (typeof value === "string" && value.length > limits.textLength) {
      return `has a text of over ${limits.textLength} characters`
    }
    if (typeof value !== "object" || value === null) return undefined
    const isList = Array.isArray(value)
    if (!isList && !isPlain(value)) return "must be JSON"
    const level = isList && !inList ? depth : depth + 1
    if (level > limits.depth) return `is nested more than ${limits.depth} deep`
    if (isList && (values += value.length) > limits.values) return `lists over ${limits.values} values`
    for (const key in value as Definition.Row) {
      if (!isList && ++conditions > limits.conditions) return `has over ${limits.conditions} conditions`
      const found = visit(key, level, false) ?? visit((value as Definition.Row)[key], level, isList)
      if (found !== undefined) return found
    }
    return undefined
  }
  return visit(json, 0, false)
}

export const decodeUntrusted = (
  resource: Definition.Resource,
  domain: Definition.Domain,
  json: unknown,
  limits: Partial<Limits> = {}
): Result.Result<unknown, ReadonlyArray<Issue>> => {
  const given = Object.entries(limits).filter(([, limit]) => limit !== undefined)
  const message = excess(json, { ...defaults, ...Object.fromEntries(given) })
  if (message !== undefined) return Result.fail([{ path: [], message: `the filter ${message}` }])
  return Result.map(parse(json, { resource, domain, untrusted: true }), () => json)
}
