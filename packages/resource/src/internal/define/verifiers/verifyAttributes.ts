import { SchemaAST } from "effect"
import type * as Definition from "../../../Definition.ts"
import type { Report } from "../../../Extension.ts"
import { validate } from "../../store/validate.ts"
import { missing } from "./reports.ts"

const tooLong = (identifier: string): boolean => Buffer.byteLength(identifier) > 63

/** Attributes, relationships, aggregates and calculations are all keys of one record and of one filter. */
export function* verifyNames(resource: Definition.Resource): Iterable<Report> {
  const seen = new Map<string, string>()
  for (const kind of ["attributes", "relationships", "aggregates", "calculations"] as const) {
    for (const name of Object.keys(resource[kind])) {
      const path = [kind === "relationships" ? resource.relationships[name]!.kind : kind, name]
      if (seen.has(name)) yield { path, message: `the name is already used in ${seen.get(name)}.` }
      if (["and", "or", "not", "__proto__"].includes(name) || name.includes(".")) {
        yield { path, message: "filters need this name for themselves. Choose another: the column can keep it." }
      }
      seen.set(name, kind)
    }
  }
  if (tooLong(resource.table)) yield { path: ["table"], message: `"${resource.table}" is over PostgreSQL's 63 bytes.` }
}

export function* verifyAttributes(resource: Definition.Resource): Iterable<Report> {
  const attributes = Object.values(resource.attributes)
  const keys = attributes.filter((attribute) => attribute.primaryKey)
  if (keys.length === 0) {
    yield { path: ["attributes"], message: "there is no primary key. Add `id: Attribute.uuidPrimaryKey()`." }
  } else if (keys.length > 1) {
    const names = keys.map((key) => key.name).join(" and ")
    yield { path: ["attributes"], message: `${names} are each a primary key. Keep one, and add an identity.` }
  }
  const columns = new Map<string, string>()
  for (const attribute of attributes) {
    const { column, name, type } = attribute
    const path = ["attributes", name]
    if (columns.has(column)) yield { path, message: `column "${column}" is already used by ${columns.get(column)}.` }
    columns.set(column, name)
    if (tooLong(column)) yield { path, message: `column "${column}" is over PostgreSQL's 63 bytes.` }
    if (["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"].includes(column)) {
      yield { path, message: `PostgreSQL keeps the column name "${column}" for itself. Set another with \`column\`.` }
    }
    const isKeyLike = !type.array && ["uuid", "text", "integer", "bigint"].includes(type.kind)
    if (
      attribute.primaryKey &&
      (attribute.nullable || attribute.sensitive || attribute.caseInsensitive || !isKeyLike)
    ) {
      yield {
        path,
        message: "a primary key is text, a UUID or an integer, and not nullable, sensitive or case-insensitive."
      }
    }
    const hasFallback = attribute.default !== undefined || attribute.nullable || attribute.generated
    if (SchemaAST.isOptional(attribute.schema.ast) && !hasFallback && type.kind !== "json") {
      yield { path, message: "is an optional key, but its column needs a value. Use Schema.NullOr, or give a default." }
    }
    if (attribute.default === undefined || typeof attribute.default === "function") continue
    const [issue] = validate(attribute, attribute.default)
    if (issue !== undefined)
      yield { path: [...path, "default"], message: `does not fit the attribute: ${issue.message}.` }
  }
}

export function* verifyKeys(resource: Definition.Resource): Iterable<Report> {
  for (const kind of ["identities", "indexes"] as const) {
    for (const key of Object.values(resource[kind])) {
      yield* missing([kind, key.name], "attribute", key.attributes, Object.keys(resource.attributes))
    }
  }
}
