import type * as Definition from "../../../Definition.ts"
import type { Report } from "../../../Extension.ts"
import { Reference } from "../../filter/expression.ts"
import { parseCondition } from "../../filter/parse.ts"
import { normalize, validate } from "../../store/validate.ts"
import { own } from "../freeze.ts"
import { unknownName } from "../problems.ts"
import { mistakesOf, type Step, type Steps } from "../steps.ts"
import { below, missing } from "./reports.ts"

/** Every step as it was written, before `on` has chosen the actions that it joins. */
export function* verifyTargets(resource: Definition.Resource, wide: Steps): Iterable<Report> {
  const known = [...new Set([...Object.keys(resource.actions), "create", "read", "update", "destroy", "generic"])]
  for (const { changes, hooks } of [...Object.values(resource.actions), wide]) {
    for (const step of [...changes, ...hooks]) {
      const path = step.path ?? []
      yield* missing([...path, "on"], "action", step.on, known)
      yield* mistakesOf(step).map((mistake) => ({ ...mistake, path: [...path, ...mistake.path] }))
    }
  }
}

/** What only the core's own steps can get wrong. */
function* verifyDetails(resource: Definition.Resource, step: Step, path: Report["path"]): Iterable<Report> {
  const { details } = step
  // The user's own steps have none, whatever they are named.
  if (details === undefined) return
  if (step.name === "relateActor") {
    const name = String(details["relationship"])
    const parents = Object.values(resource.relationships)
      .filter(({ kind }) => kind === "belongsTo")
      .map((r) => r.name)
    if (!parents.includes(name)) yield unknownName(path, "belongsTo relationship", name, parents)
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
