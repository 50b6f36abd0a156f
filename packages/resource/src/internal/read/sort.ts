import type { Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Issue } from "../../Errors.ts"
import { isPlain, own } from "../define/freeze.ts"
import { unknownName } from "../define/problems.ts"
import { Parser, type Path } from "../filter/parser.ts"
import { compared } from "../store/names.ts"
import { type Alias, column } from "../store/statement.ts"

export interface SortKey {
  readonly attribute: Definition.Attribute
  readonly descending: boolean
}

/** A total order: the primary key comes last, in the direction of the key before it. */
export const sortKeys = (
  parser: Parser,
  resource: Definition.Resource,
  sort: unknown,
  at: Path
): ReadonlyArray<SortKey> => {
  const keys: Array<SortKey> = []
  if (!isPlain(sort)) parser.refuse({ path: at, message: 'must be an object such as { name: "asc" }' })
  for (const [name, direction] of isPlain(sort) ? Object.entries(sort) : []) {
    const path = [...at, name]
    const attribute = own(resource.attributes, name)
    if (attribute === undefined || attribute.sensitive) {
      // A cursor holds the values that it sorts by.
      const known = Object.values(resource.attributes)
        .filter((a) => !a.sensitive)
        .map((a) => a.name)
      parser.refuse(unknownName(path, "sortable attribute", name.slice(0, 100), known))
    } else if (attribute.type.kind === "json") parser.refuse({ path, message: "is JSON, which has no useful order" })
    else if (direction !== "asc" && direction !== "desc") parser.refuse({ path, message: 'must be "asc" or "desc"' })
    else keys.push({ attribute, descending: direction === "desc" })
  }
  const key = resource.attributes[resource.primaryKey]
  if (key === undefined || keys.some(({ attribute }) => attribute === key)) return keys
  return [...keys, { attribute: key, descending: keys.at(-1)?.descending ?? false }]
}

export const parseSort = (
  sort: unknown,
  resource: Definition.Resource
): Result.Result<ReadonlyArray<SortKey>, ReadonlyArray<Issue>> => {
  const parser = new Parser({ resource })
  return parser.result(sortKeys(parser, resource, sort, []))
}

export const orderBy = (keys: ReadonlyArray<SortKey>, alias: Alias): string =>
  `ORDER BY ${keys.map(({ attribute, descending }) => compared(attribute, column(alias, attribute)) + (descending ? " DESC" : "")).join(", ")}`

export const wholeNumber = (parser: Parser, value: unknown, path: Path, min = 0): number | undefined => {
  if (value === undefined || (Number.isSafeInteger(value) && (value as number) >= min))
    return value as number | undefined
  return void parser.refuse({ path, message: `must be a whole number of ${min} or more` })
}
