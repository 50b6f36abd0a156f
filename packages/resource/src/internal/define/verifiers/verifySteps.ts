import type * as Definition from "../../../Definition.ts"
import type { Report } from "../../../Extension.ts"
import { Reference } from "../../filter/expression.ts"
import { parseCondition } from "../../filter/parse.ts"
import { normalize, validate } from "../../store/validate.ts"
import { own } from "../freeze.ts"
import { unknownName } from "../problems.ts"
import type { Step, Steps } from "../steps.ts"
import { below, missing } from "./reports.ts"

/** The `on` of resource-wide steps. */
export function* verifyTargets(resource: Definition.Resource, wide: Steps): Iterable<Report> {
  const known = [...new Set([...Object.keys(resource.actions), "create", "read", "update", "destroy", "generic"])]
  for (const { on, path = [] } of [...wide.changes, ...wide.hooks]) yield* missing([...path, "on"], "action", on, known)
}

const bounds = ["greaterThan", "greaterThanOrEqual", "lessThan", "lessThanOrEqual"]

/** What only the core's own steps can get wrong. */
function* verifyDetails(resource: Definition.Resource, step: Step, path: Report["path"]): Iterable<Report> {
  const details = step.details ?? {}
  if (step.name === "relateActor") {
    const name = String(details["relationship"])
    const parents = Object.values(resource.relationships)
      .filter(({ kind }) => kind === "belongsTo")
      .map((r) => r.name)
    if (!parents.includes(name)) yield unknownName(path, "belongsTo relationship", name, parents)
  } else if (step.name === "compare") {
    for (const key of Object.keys(details["bounds"] ?? {}))
      if (!bounds.includes(key)) yield unknownName(path, "bound", key, bounds)
  } else if (step.name === "increment" || step.name === "optimisticLock") {
    const type = own(resource.attributes, String(details["attribute"]))?.type
    if (type !== undefined && (type.array || !["integer", "number", "bigint", "decimal"].includes(type.kind))) {
      yield { path, message: `"${String(details["attribute"])}" is not a number.` }
    }
  } else if (step.name === "set") {
    for (const [name, value] of Object.entries(details["values"] ?? {})) {
      const attribute = own(resource.attributes, name)
      if (attribute === undefined || value instanceof Reference) continue
      const [issue] = validate(attribute, normalize(attribute, value))
      if (issue !== undefined) yield { path: [...path, name], message: `does not fit the attribute: ${issue.message}.` }
    }
  }
}

export function* verifySteps(resource: Definition.Resource): Iterable<Report> {
  const attributes = Object.keys(resource.attributes)
  for (const action of Object.values(resource.actions)) {
    const fields = [...attributes, ...Object.keys(action.arguments)]
    for (const step of [...action.changes, ...action.hooks]) {
      const path = step.path ?? ["actions", action.name, step.name]
      for (const name of step.reads ?? [])
        if (!fields.includes(name)) yield unknownName(path, "attribute", name, fields)
      for (const name of step.writes ?? [])
        if (!attributes.includes(name)) yield unknownName(path, "attribute", name, attributes)
      if (typeof step.where === "object") yield* below([...path, "where"], parseCondition(step.where, resource, action))
      yield* verifyDetails(resource, step, path)
    }
  }
}
