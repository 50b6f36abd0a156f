import { Result } from "effect"
import type * as Definition from "../../../Definition.ts"
import type { Report } from "../../../Extension.ts"
import { parseSelection } from "../../read/selection.ts"
import { own } from "../freeze.ts"
import { unknownName } from "../problems.ts"

export function* verifyRelationships(resource: Definition.Resource, domain?: Definition.Domain): Iterable<Report> {
  for (const { attribute = "", kind, name, onDelete, optional = false } of Object.values(resource.relationships)) {
    if (kind !== "belongsTo") continue
    const path = [kind, name]
    const key = own(resource.attributes, attribute)
    if (key === undefined) yield unknownName(path, "attribute", attribute, Object.keys(resource.attributes))
    else if (optional && !key.nullable) yield { path, message: `is optional, so "${attribute}" must be nullable.` }
    else if (onDelete === "setNull" && !key.nullable) yield { path, message: `"setNull" needs \`optional: true\`.` }
  }
  for (const { attribute, kind, name, relationship } of Object.values(resource.aggregates)) {
    const path = ["aggregates", name, kind]
    if (own(resource.relationships, relationship) === undefined) {
      yield unknownName(path, "relationship", relationship, Object.keys(resource.relationships))
    } else if ((attribute === undefined) !== (kind === "count" || kind === "exists")) {
      yield {
        path,
        message: attribute === undefined ? `must be "${relationship}.<attribute>".` : "must be a relationship."
      }
    }
  }
  if (domain === undefined) return
  for (const kind of ["aggregates", "calculations"] as const) {
    for (const name of Object.keys(resource[kind])) {
      const parsed = parseSelection([name], { resource, domain })
      if (Result.isFailure(parsed)) yield* parsed.failure.map((issue) => ({ ...issue, path: [kind, name] }))
    }
  }
}
