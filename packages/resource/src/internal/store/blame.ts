import type * as Definition from "../../Definition.ts"
import type { Issue } from "../../Errors.ts"
import { constraintName } from "./names.ts"
import type { Diagnostics } from "./statement.ts"

export const taken = "has already been taken"

/** The attributes in "Key (a, lower(b))=(…)". This serves tables whose constraints Rowan did not name. */
const namedIn = (detail: string | undefined, resource: Definition.Resource): ReadonlyArray<string> => {
  const list = detail?.slice(detail.indexOf("(") + 1, detail.indexOf(")=(")) ?? ""
  const words = Array.from(
    list.matchAll(/"((?:[^"]|"")+)"|[\p{L}\p{N}_]+/gu),
    ([word, quoted]) => quoted?.replaceAll('""', '"') ?? word
  )
  return Object.values(resource.attributes)
    .filter(({ column }) => column === list || words.includes(column))
    .map(({ name }) => name)
}

const on = (fields: ReadonlyArray<string>, message: string): ReadonlyArray<Issue> =>
  fields.length === 0 ? [{ path: [], message }] : fields.map((field) => ({ path: [field], message }))

/** The issues with a record that made the database refuse to write it, if that is what happened. */
export const blame = (
  resource: Definition.Resource,
  deleting: boolean,
  { code = "", column, constraint, detail, table }: Diagnostics
): ReadonlyArray<Issue> | undefined => {
  const isOwn = table === resource.table
  if (code === "23001" || (code === "23503" && deleting)) return on([], `is still referred to from "${table}"`)
  if (code === "23505") {
    if (!isOwn) return undefined
    const identity = Object.values(resource.identities).find(
      ({ name }) => constraintName(table, name, "key") === constraint
    )
    return on(identity?.attributes ?? namedIn(detail, resource), taken)
  }
  if (code === "23503") {
    return isOwn ? on(namedIn(detail, resource), "does not exist") : on([], `breaks the foreign key "${constraint}"`)
  }
  if (code === "23502" && isOwn) {
    const attribute = Object.values(resource.attributes).find((candidate) => candidate.column === column)
    return attribute === undefined ? undefined : on([attribute.name], "is required")
  }
  if ((code === "23514" || code === "23P01") && (isOwn || table === undefined))
    return on([], `breaks the constraint "${constraint}"`)
  if (code === "22001") return on([], "a text is too long for its column")
  if (code === "22003") return on([], "a number is out of range for its column")
  if (code === "54000") return on([], "a value is too large to be stored or indexed")
  return code.startsWith("22") ? on([], `a value does not fit its column (SQLSTATE ${code})`) : undefined
}
