/** Works out who gets a counter, and which rows are each recipient's. */
import { Audience, type Definition, Extension, Filter } from "@rowanjs/resource"
import { Result } from "effect"
import type { Declaration } from "../../Counters.ts"
import { isRef, nested, refsIn } from "./expressions.ts"
import { type Route, userKey } from "./model.ts"

type Answer<A> = Result.Result<A, Extension.Report>

export interface Scope {
  /** The condition that a row is the recipient's. */
  readonly filter: Definition.Row
  readonly route: Route | undefined
  readonly members: Audience.Found | undefined
}

type Owner = Pick<Scope, "filter" | "route">

const unowned: Owner = { filter: {}, route: undefined }

const refuse = (key: string, message: string): Answer<never> => Result.fail({ path: [key], message })

/** A path of relationships that ends at the users, or at an attribute that holds a user's id. */
const ownerAt = (
  domain: Definition.Domain,
  resource: Definition.Resource,
  [name, ...rest]: ReadonlyArray<string>,
  key: string
): Answer<Owner> => {
  const { attributes, primaryKey, relationships } = resource
  const holding = (attribute: string): Answer<Owner> => {
    const { array, kind, sql } = attributes[attribute]!.type
    if (array || !["uuid", "text", "integer", "bigint"].includes(kind))
      return refuse(key, `"${attribute}" is a ${sql}, which cannot hold a user's id.`)
    const filter = { [attribute]: Filter.actor(userKey(domain)) }
    return Result.succeed({ filter, route: { from: attribute, lookups: [] } })
  }
  const notUsers = (reached: string): Answer<never> =>
    refuse(key, `this leads to "${reached}", but counters go to users, which are "${domain.users}".`)
  const isUsers = (reached: string): boolean => domain.users === undefined || reached === domain.users

  if (name === undefined) return isUsers(resource.name) ? holding(primaryKey) : notUsers(resource.name)
  if (rest.length === 0 && Object.hasOwn(attributes, name)) return holding(name)
  if (!Object.hasOwn(relationships, name))
    return Result.fail(Extension.unknown([key], "relationship", name, Object.keys(relationships)))
  const { hops, kind } = relationships[name]!
  const target = domain.resources[hops.at(-1)!.resource]!
  if (rest.length === 0 && kind === "belongsTo")
    return isUsers(target.name) ? holding(hops[0]!.from) : notUsers(target.name)
  return Result.map(ownerAt(domain, target, rest, key), (inner) => ({
    filter: { [name]: inner.filter },
    route: hops.reduceRight(
      (route, { from, resource: next, to }): Route => ({
        from,
        lookups: route.from === to ? route.lookups : [{ resource: next, match: to, take: route.from }, ...route.lookups]
      }),
      inner.route!
    )
  }))
}

/** "The users whose region is the record's" turned round: a member counts the records of their own region. */
const invert = (audience: Extract<Audience.Found, { readonly kind: "filter" }>): Answer<Scope> => {
  const fixed: Record<string, unknown> = {}
  const conditions: Array<Definition.Row> = []
  for (const [field, value] of Object.entries(audience.filter)) {
    if (isRef(value) && value.scope === "record") conditions.push(nested(value.path, Filter.actor(field)))
    else if (refsIn(value).length === 0) fixed[field] = value
    else {
      const message = `audience "${audience.name}" depends on the record or the actor at "${field}". A counter can follow only a plain \`field: Filter.record(...)\`.`
      return refuse("audience", message)
    }
  }
  const members = { ...audience, filter: fixed, varies: false, load: [] }
  return Result.succeed({ filter: { and: conditions }, route: undefined, members })
}

const fromAudience = (
  domain: Definition.Domain,
  counted: Definition.Resource,
  found: Audience.Found
): Answer<Scope> => {
  const ownedAt = (path: ReadonlyArray<string>): Answer<Scope> =>
    Result.map(ownerAt(domain, counted, path, "audience"), (owner) => ({ ...owner, members: undefined }))
  switch (found.kind) {
    case "actor":
      return Result.succeed({ ...unowned, members: undefined })
    case "self":
      return ownedAt([])
    case "path":
      return ownedAt(found.path)
    case "attribute":
      return ownedAt([found.attribute])
    default:
      return found.kind === "filter" && found.varies ? invert(found) : Result.succeed({ ...unowned, members: found })
  }
}

export const scopeOf = (
  domain: Definition.Domain,
  declaring: Definition.Resource,
  counted: Definition.Resource,
  { audience, global, owner }: Declaration
): Answer<Scope> =>
  Result.gen(function* () {
    const isConfigured = typeof audience !== "string" || Object.hasOwn(declaring.domain?.audiences ?? {}, audience)
    const meansOwner = !isConfigured && ["user", "owner", "self"].includes(audience as string)
    let scope: Scope = { ...unowned, members: undefined }
    if (!meansOwner || (owner === undefined && !global)) {
      // A user who counts another resource for "self" counts what they own of it.
      const name = meansOwner && audience === "self" && counted !== declaring ? "owner" : audience
      const found = Audience.find(domain, { ...counted, domain: declaring.domain }, name)
      scope = yield* fromAudience(
        domain,
        counted,
        yield* Result.mapError(found, (report) => ({ ...report, path: ["audience"] }))
      )
    }
    const isInverted = scope.members !== undefined && "and" in scope.filter
    if (global && isInverted)
      return yield* refuse("audience", "a global counter's audience cannot depend on the record.")
    if (global) return { ...scope, ...unowned }
    if (owner === undefined) return scope
    const { filter, route } = yield* ownerAt(domain, counted, owner.split("."), "owner")
    return { filter: isInverted ? { and: [filter, scope.filter] } : filter, route, members: scope.members }
  })
