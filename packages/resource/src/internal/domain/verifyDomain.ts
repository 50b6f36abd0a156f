import type * as Definition from "../../Definition.ts"
import type { DomainReport } from "../../Extension.ts"
import { primaryRead } from "../define/actions.ts"
import { isOmittable } from "../define/attributes.ts"
import { below } from "../define/verifiers/reports.ts"
import { verifyResource } from "../define/verifiers/verifyResource.ts"
import { parse } from "../filter/parse.ts"
import { parseSelection } from "../read/selection.ts"
import { parseLookUp } from "../run/lookUp.ts"
import type { Listing } from "./members.ts"

function* verifyLinked(resource: Definition.Resource, domain: Definition.Domain): Iterable<DomainReport> {
  // The resource's own warnings are known already.
  yield* verifyResource(resource, domain).filter(({ severity }) => severity !== "warning")
  for (const action of Object.values(resource.actions)) {
    for (const hook of action.hooks) {
      if (hook.phase !== "beside") continue
      const path = (key: string): DomainReport["path"] => hook.path ?? ["actions", action.name, hook.name, key]
      if (hook.load !== undefined) yield* below(path("load"), parseSelection(hook.load, { resource, domain }))
      if (hook.lookUp !== undefined) yield* below(path("lookUp"), parseLookUp(hook.lookUp, resource, domain))
    }
  }
  const read = primaryRead(resource)
  const needed = Object.values(read.arguments).find((argument) => !isOmittable(argument))
  if (needed !== undefined) {
    const message = `is the primary read, which get, loads and counts use without "${needed.name}". Add a plain read action above it.`
    yield { path: ["actions", read.name], severity: "warning", message }
  }
}

/** The core's own domain verifiers. */
export function* verifyDomain(domain: Definition.Domain, listings: ReadonlyArray<Listing>): Iterable<DomainReport> {
  for (const resource of Object.values(domain.resources)) {
    for (const report of verifyLinked(resource, domain)) yield { ...report, resource: resource.name }
  }
  const withUsers = listings.filter(({ users }) => users !== undefined)
  const other = withUsers.find(({ users }) => users !== domain.users)
  if (other !== undefined) {
    yield {
      path: ["users"],
      message: `domains that run together need the same users, not "${domain.users}" and "${other.users}".`
    }
  }
  for (const { audiences, users } of listings) {
    for (const [name, audience] of Object.entries(audiences)) {
      if (!("filter" in audience)) continue
      const path = ["audiences", name, "filter"]
      if (users === undefined) yield { path, message: 'filters users, so the domain needs "users".' }
      else yield* below(path, parse(audience.filter, { resource: domain.resources[users]!, domain }))
    }
  }
}
