import { Audience, type Definition, type Extension } from "@rowanjs/resource"
import { Predicate, Result } from "effect"
import { type Event, eventsOf } from "../events/event.ts"
import type { Reading } from "../events/hooks.ts"
import { OptOut } from "../store/preference.ts"
import { inject } from "./injectEvents.ts"

/** The relationships along a path, or undefined if it leaves them. */
export const follow = (
  domain: Definition.Domain,
  from: Definition.Resource,
  path: string
): ReadonlyArray<Definition.Relationship> | undefined => {
  const relationships: Array<Definition.Relationship> = []
  let resource = from
  for (const name of path.split(".")) {
    if (!Object.hasOwn(resource.relationships, name)) return undefined
    relationships.push(resource.relationships[name]!)
    resource = domain.resources[resource.relationships[name]!.hops.at(-1)!.resource]!
  }
  return relationships
}

const usesOnlyAttributes = (resource: Definition.Resource, filter: unknown): boolean =>
  Predicate.isObject(filter) &&
  Object.entries(filter).every(([key, value]) =>
    ["and", "or", "not"].includes(key)
      ? [value].flat().every((inner) => usesOnlyAttributes(resource, inner))
      : Object.hasOwn(resource.attributes, key)
  )

const planOf = (domain: Definition.Domain, resource: Definition.Resource, event: Event): Reading => {
  // A hook that runs before the write must not read anything that the write can change.
  const isUntouched = (name: string | undefined): boolean => {
    const other = domain.resources[name ?? ""]
    if (other === undefined) return true
    const reads = Object.values(other.actions).filter(({ kind }) => kind === "read")
    return other.table !== resource.table && reads.every(({ filter = {} }) => usesOnlyAttributes(other, filter))
  }
  const isStable = (path: string): boolean =>
    follow(domain, resource, path)?.every(({ hops }) => hops.every((hop) => isUntouched(hop.resource))) ?? false

  const load = new Set(event.load)
  let lookUp: Reading["lookUp"]
  let repeatable = event.module === undefined
  for (const { audience } of event.channels) {
    const found = audience === undefined ? undefined : Result.getOrUndefined(Audience.find(domain, resource, audience))
    if (found === undefined || found.kind === "self") continue
    if (found.kind === "path") {
      const path = found.path.join(".")
      if (follow(domain, resource, path)!.every(({ kind }) => kind === "belongsTo")) load.add(path)
      const from = found.resource === domain.users ? resource.relationships[path]?.attribute : undefined
      if (from !== undefined) lookUp ??= { resource: OptOut.name, from, to: "userId" }
      repeatable &&= isStable(path)
      continue
    }
    repeatable &&= found.kind !== "function" && isUntouched(found.resource)
    if (found.kind !== "filter") continue
    for (const path of found.load) load.add(path)
    repeatable &&= usesOnlyAttributes(domain.resources[found.resource!]!, found.filter)
  }
  return { load: [...load], lookUp, repeatable: repeatable && [...load].every(isStable) }
}

/** Has each event's hook preload its audiences, and lets it share the action's one statement where that is safe. */
export const linkEvents: Extension.DomainTransformer = {
  name: "linkEvents",
  transform: (draft) => {
    const domain = draft.definition
    for (const resource of Object.values(domain.resources)) {
      const events = eventsOf(resource).map((event) => ({ ...event, domain: event.domain ?? resource.domain?.name }))
      if (events.length > 0) inject(draft.resource(resource.name), events, (event) => planOf(domain, resource, event))
    }
  }
}
