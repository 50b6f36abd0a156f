import { Extension, Filter } from "@rowanjs/resource"
import { Result } from "effect"
import { declarationsOf } from "../declarations.ts"
import { isWriting } from "../plan/actions.ts"
import type { Decoded } from "../section.ts"

/** What one resource can tell about its counters. The domain judges audiences, paths and other resources. */
export const verifyDeclarations: Extension.Verifier<Decoded> = function* (resource, section = []) {
  const declarations = declarationsOf(resource)
  for (const [index, { aggregate, filter, global, name, owner, resource: other }] of declarations.entries()) {
    const at = (...rest: ReadonlyArray<string | number>): Extension.Report["path"] => ["counters", index, ...rest]
    const first = declarations.findIndex((declaration) => declaration.name === name)
    if (first < index)
      yield { path: at("name"), message: `counter "${name}" is already defined at counters[${first}].` }
    if (aggregate !== undefined && filter !== undefined)
      yield {
        path: at("aggregate"),
        message: "a counter has a filter or an aggregate. Put the filter on the aggregate."
      }
    if (global && owner !== undefined) yield { path: at("owner"), message: "a global counter has no owner." }
    if (global && section[index]!.audience === undefined)
      yield { path: at("audience"), message: "a global counter bypasses policies, so it must say who may see it." }
    const written = section[index]!
    if (typeof written.resource === "object" && written.resource.filter !== undefined && written.filter !== undefined)
      yield { path: at("filter"), message: 'there is a filter inside "resource" already.' }
    if (other !== undefined) continue
    if (aggregate !== undefined && !Object.hasOwn(resource.aggregates, aggregate))
      yield Extension.unknown(at("aggregate"), "aggregate", aggregate, Object.keys(resource.aggregates))
    const compiled = Filter.compile(filter ?? {}, resource)
    if (Result.isFailure(compiled))
      for (const issue of compiled.failure) yield { ...issue, path: at("filter", ...issue.path) }
  }
}

export const verifyTriggers: Extension.Verifier<Decoded> = function* (resource, section = []) {
  for (const [index, { triggerOn = [] }] of section.entries()) {
    for (const [position, name] of [triggerOn].flat().entries()) {
      const path = ["counters", index, "triggerOn", ...(typeof triggerOn === "string" ? [] : [position])]
      if (!Object.hasOwn(resource.actions, name)) {
        yield Extension.unknown(path, "action", name, Object.keys(resource.actions))
      } else if (!isWriting(resource.actions[name]!)) {
        yield { path, message: `action "${name}" writes no record of its own. Call Counters.refresh from it instead.` }
      }
    }
  }
}
