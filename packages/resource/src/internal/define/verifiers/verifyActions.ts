import type * as Definition from "../../../Definition.ts"
import type { Report } from "../../../Extension.ts"
import { parse } from "../../filter/parse.ts"
import { parseSort } from "../../read/sort.ts"
import { isOmittable } from "../attributes.ts"
import { own } from "../freeze.ts"
import { unknownName } from "../problems.ts"
import { below, missing } from "./reports.ts"

function* verifyInput(resource: Definition.Resource, action: Definition.Action): Iterable<Report> {
  const path = ["actions", action.name, "accept"]
  yield* missing(path, "attribute", action.accept, Object.keys(resource.attributes))
  for (const [index, name] of action.accept.entries()) {
    if (own(resource.attributes, name)?.readOnly === true)
      yield { path: [...path, index], message: `"${name}" is read-only.` }
    if (Object.hasOwn(action.arguments, name))
      yield { path: [...path, index], message: `"${name}" is also an argument.` }
  }
}

function* verifyCreate(resource: Definition.Resource, action: Definition.Action): Iterable<Report> {
  const path = ["actions", action.name]
  const { upsert } = action
  if (upsert !== undefined) {
    const identities = Object.keys(resource.identities)
    if (!identities.includes(upsert.identity)) {
      yield unknownName([...path, "upsert", "identity"], "identity", upsert.identity, identities)
    }
    yield* missing([...path, "upsert", "update"], "attribute", upsert.update, Object.keys(resource.attributes))
  }
  const writers = [...action.changes, ...action.hooks.filter((hook) => hook.phase === "beforeAction")]
  for (const attribute of Object.values(resource.attributes)) {
    const { name } = attribute
    if (isOmittable(attribute) || action.accept.includes(name)) continue
    if (writers.some(({ writes }) => writes === undefined || writes.includes(name))) continue
    yield {
      path,
      severity: "warning",
      message: `can never succeed: "${name}" is required, but neither accepted nor set.`
    }
  }
}

export function* verifyActions(resource: Definition.Resource, domain?: Definition.Domain): Iterable<Report> {
  let primary: string | undefined
  for (const action of Object.values(resource.actions)) {
    const path = ["actions", action.name]
    yield* verifyInput(resource, action)
    if (action.kind === "create") yield* verifyCreate(resource, action)
    if (action.filter !== undefined) {
      yield* below(
        [...path, "filter"],
        parse(action.filter, { resource, domain, arguments: Object.keys(action.arguments) })
      )
    }
    if (action.sort !== undefined) yield* below([...path, "sort"], parseSort(action.sort, resource))
    if (action.primary !== true) continue
    if (primary !== undefined)
      yield { path: [...path, "primary"], message: `"${primary}" is already the primary read.` }
    primary = action.name
  }
}
