/** Finds the declarations of a domain, and makes one counter of those that share a name. */
import type { Definition, Extension } from "@rowanjs/resource"
import { Result } from "effect"
import { isDeepStrictEqual } from "node:util"
import { accessorOf } from "../accessor.ts"
import { declarationsOf } from "../declarations.ts"
import { type Counter, type Source, userKey } from "./model.ts"
import { resolveSource } from "./source.ts"

export type Reporter = (problem: Extension.DomainReport) => void

export const at = ({ declaredOn, index }: Source, key: string): Pick<Extension.DomainReport, "resource" | "path"> => ({
  resource: declaredOn,
  path: ["counters", index, key]
})

export const audienceName = (audience: unknown): string => (typeof audience === "string" ? audience : "custom")

/** Two domains may give one name to different audiences, so the members are compared as well. */
const identityOf = ({ declaration: { audience }, members }: Source): unknown => [
  audience === "owner" ? "user" : audience,
  members && { ...members, source: undefined }
]

const merge = (domain: Definition.Domain, sources: ReadonlyArray<Source>, report: Reporter): Counter => {
  const first = sources[0]!
  const { audience, global, name } = first.declaration
  const differs = (source: Source, key: string, other: Source, what: string): void =>
    report({
      ...at(source, key),
      message: `counter "${name}" is also declared on "${other.declaredOn}", ${what}. The declarations must agree.`
    })
  /** One declaration may give the value for all. */
  const agreed = (key: "group" | "publicName"): string | undefined => {
    const [stating, ...others] = sources.filter(
      ({ declaration }) => declaration[key] !== (key === "group" ? undefined : name)
    )
    const value = stating?.declaration[key]
    for (const other of others) if (other.declaration[key] !== value) differs(other, key, stating!, `with "${value}"`)
    return value
  }
  for (const source of sources) {
    if (!isDeepStrictEqual(identityOf(source), identityOf(first)))
      differs(source, "audience", first, `with a different audience ("${audienceName(audience)}")`)
    if (source.declaration.global !== global) differs(source, "global", first, `as ${global ? "" : "not "}global`)
  }
  const fields = new Set(sources.flatMap(({ actorFields }) => actorFields.flatMap((path) => path.slice(0, 1))))
  return {
    name,
    publicName: agreed("publicName") ?? name,
    group: agreed("group"),
    description: sources.find(({ declaration }) => declaration.description)?.declaration.description,
    global,
    invalidates: Object.freeze([...new Set(sources.flatMap(({ declaration }) => declaration.invalidates))]),
    audience: audienceName(audience),
    members: first.members,
    domains: [...new Set(sources.map(({ declaredOn }) => domain.resources[declaredOn]!.domain?.name ?? domain.name))],
    sources,
    actorFields: [...fields].filter((field) => field !== userKey(domain))
  }
}

export const gatherCounters = (domain: Definition.Domain, report: Reporter): ReadonlyArray<Counter> => {
  const byName = new Map<string, Array<Source>>()
  for (const resource of Object.values(domain.resources)) {
    for (const [index, declaration] of declarationsOf(resource).entries()) {
      const source = resolveSource(domain, resource, declaration, index)
      if (Result.isSuccess(source))
        byName.set(declaration.name, [...(byName.get(declaration.name) ?? []), source.success])
      else
        for (const problem of source.failure)
          report({ ...problem, resource: resource.name, path: ["counters", index, ...problem.path] })
    }
  }
  const counters = Array.from(byName.values(), (sources) => merge(domain, sources, report))
  for (const counter of counters) {
    const holder = counters.find(({ publicName }) => accessorOf(publicName) === accessorOf(counter.publicName))!
    if (holder === counter) continue
    const alike = holder.publicName === counter.publicName ? "" : ", whose own is the same in camelCase"
    const message = `the public name "${counter.publicName}" is taken by counter "${holder.name}"${alike}.`
    report({ ...at(counter.sources[0]!, "publicName"), message })
  }
  return counters
}
