import { Result } from "effect"
import type { Audience, Found } from "../../Audience.ts"
import type * as Definition from "../../Definition.ts"
import type { Report } from "../../Extension.ts"
import { isPlain, own } from "../define/freeze.ts"
import { formatPath, unknownName } from "../define/problems.ts"
import { Reference } from "../filter/expression.ts"
import { parse } from "../filter/parse.ts"

type Answer<A> = Result.Result<A, Report>

const refuse = (message: string): Answer<never> => Result.fail({ path: [], message })

/** The resource at the end of a path of relationships. */
const follow = (
  domain: Definition.Domain,
  from: Definition.Resource,
  path: ReadonlyArray<string>
): Answer<Definition.Resource> => {
  const [name, ...rest] = path
  if (name === undefined) return Result.succeed(from)
  const target = domain.resources[own(from.relationships, name)?.hops.at(-1)?.resource ?? ""]
  if (target === undefined) return Result.fail(unknownName([], "relationship", name, Object.keys(from.relationships)))
  return follow(domain, target, rest)
}

const referencesIn = (value: unknown): ReadonlyArray<Reference> => {
  if (value instanceof Reference) return [value]
  return Array.isArray(value) || isPlain(value) ? Object.values(value).flatMap(referencesIn) : []
}

/** The relationships that a reference to the record goes through before it reaches an attribute. */
const loadFor = (
  domain: Definition.Domain,
  from: Definition.Resource,
  path: ReadonlyArray<string>
): Answer<ReadonlyArray<string>> => {
  const [name = "", ...rest] = path
  if (Object.hasOwn(from.attributes, name)) return Result.succeed([])
  const kind = own(from.relationships, name)?.kind
  if (kind === undefined)
    return Result.fail(unknownName([], "field", name, [from.attributes, from.relationships].flatMap(Object.keys)))
  if (kind === "hasMany" || kind === "manyToMany")
    return refuse(`"${name}" leads to many records, so it has no single value.`)
  return Result.flatMap(follow(domain, from, [name]), (target) =>
    Result.map(loadFor(domain, target, rest), (more) => [name, ...more])
  )
}

const builtIn = ["actor", "self", "user", "owner"]

export const find = (
  domain: Definition.Domain,
  resource: Definition.Resource,
  given: string | Audience
): Answer<Found> => {
  const audiences = resource.domain?.audiences ?? {}
  const name = typeof given === "string" ? given : "custom"
  const audience = typeof given === "string" ? own(audiences, given) : given
  const { users } = domain
  const operational = audience?.operational ?? ["admin", "team", "system"].includes(name)
  const base = { name, operational, source: resource.name, resource: users }
  const byPath = (path: ReadonlyArray<string>): Answer<Found> =>
    Result.map(follow(domain, resource, path), (target) => ({ ...base, kind: "path", path, resource: target.name }))

  if (audience === undefined) {
    const path = name.split(".")
    if (Object.hasOwn(resource.relationships, path[0]!)) return byPath(path)
    if (name === "actor") return Result.succeed({ ...base, kind: "actor" })
    if (name === "self") return Result.succeed({ ...base, kind: "self", resource: resource.name })
    if (!builtIn.includes(name)) {
      const known = new Set([...Object.keys(audiences), ...Object.keys(resource.relationships), ...builtIn])
      return Result.fail(unknownName([], "audience", name, [...known]))
    }
  } else if ("relationship" in audience) return byPath(audience.relationship.split("."))
  else if ("resolve" in audience) return Result.succeed({ ...base, kind: "function", resolve: audience.resolve })
  else if ("list" in audience) return Result.succeed({ ...base, kind: "list", list: audience.list })
  else if ("attribute" in audience) {
    const { attribute } = audience
    if (Object.hasOwn(resource.attributes, attribute)) return Result.succeed({ ...base, kind: "attribute", attribute })
    return Result.fail(unknownName([], "attribute", attribute, Object.keys(resource.attributes)))
  }

  if (users === undefined) return refuse(`audience "${name}" needs "users" in Domain.make.`)
  if (audience !== undefined) {
    const { filter } = audience
    const [issue] = Result.match(parse(filter, { resource: domain.resources[users]!, domain }), {
      onSuccess: () => [],
      onFailure: (all) => all
    })
    if (issue !== undefined)
      return refuse(`audience "${name}" has a wrong filter: ${formatPath(issue.path)}: ${issue.message}`)
    const references = referencesIn(filter)
    const paths = references
      .filter(({ scope }) => scope === "record")
      .map(({ path }) => loadFor(domain, resource, path))
    return Result.map(Result.all(paths), (loads) => {
      const load = loads.filter((path) => path.length > 0).map((path) => path.join("."))
      return { ...base, kind: "filter", filter, varies: references.length > 0, load }
    })
  }
  if (resource.name === users) return Result.succeed({ ...base, kind: "self" })
  const owners = Object.values(resource.relationships).filter(
    ({ hops, kind }) => kind === "belongsTo" && hops[0]?.resource === users
  )
  if (owners.length === 1) return byPath([owners[0]!.name])
  return owners.length === 0
    ? refuse(`audience "${name}" needs a belongsTo that leads to "${users}", or a path such as "parent.user".`)
    : refuse(
        `audience "${name}" could be ${owners.map((owner) => `"${owner.name}"`).join(" or ")}. Name the one that you mean.`
      )
}
