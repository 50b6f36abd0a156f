/** Follows a query through relationships, read policies and delete rules to every place whose writes it depends on. */
import { type Definition, Extension, Filter } from "@rowanjs/resource"
import { Predicate, Result } from "effect"
import { isRef, leaves, type Leg, nested } from "./expressions.ts"
import { anyField, type Route, type Site, userKey } from "./model.ts"

/** A site while it is being surveyed. */
export interface Place extends Site {
  readonly attributes: Set<string>
}

/** How the related rows of a condition are read. */
export interface Mode {
  /** Through their own read action, as in a query's filter and unlike in a policy's. */
  readonly restricted: boolean
  /** The condition is the owner path itself. */
  readonly owning?: boolean | undefined
}

export interface Survey {
  /** The rows that a query reads. */
  readonly start: (site: Omit<Site, "attributes">) => Place
  readonly follow: (place: Place, expression: Filter.Expression, mode: Mode) => void
  /** The place at the far end of some joins. */
  readonly join: (place: Place, legs: ReadonlyArray<Leg>, mode: Mode) => Place
  readonly finish: () => {
    readonly sites: ReadonlyArray<Site>
    readonly actorFields: ReadonlyArray<ReadonlyArray<string>>
  }
}

/** The route of the rows that a join leads to, if they can reach the users without going back through the join. */
const onward = (route: Route, hop: Definition.Hop, isOnlyWay: boolean): Route | undefined => {
  if (route.from !== hop.from) return undefined
  const [first, ...rest] = route.lookups
  const isNext = isOnlyWay && first?.resource === hop.resource && first.match === hop.to
  return isNext ? { from: first.take, lookups: rest } : { from: hop.to, lookups: route.lookups }
}

const fieldsOf = (values: Definition.Row): ReadonlyArray<ReadonlyArray<string>> =>
  Object.entries(values).flatMap(([key, value]) => [
    [key],
    ...(Predicate.isObject(value) ? fieldsOf(value).map((rest) => [key, ...rest]) : [])
  ])

const filterOf = (check: Definition.Check, key: string): Definition.Row | undefined => {
  if (check.kind === "matches") return check.filter
  return check.kind === "relatesToActor" ? nested(check.path.split("."), { [key]: Filter.actor(key) }) : undefined
}

/** With `policies` false, the query runs as system. */
export const survey = (domain: Definition.Domain, policies: boolean): Survey => {
  const places: Array<Place> = []
  const reading = new Set<Definition.Action>()
  const actorFields: Array<ReadonlyArray<string>> = []

  const followFilter = (place: Place, filter: Definition.Row | undefined, restricted: boolean): void => {
    const compiled = Filter.compile(filter ?? {}, domain.resources[place.resource]!, domain)
    // A wrong filter or policy is the core's to report.
    if (Result.isSuccess(compiled)) follow(place, compiled.success, { restricted })
  }

  const followRead = (place: Place): void => {
    const resource = domain.resources[place.resource]!
    const read = Extension.primaryRead(resource)
    // Where the filters of read actions come full circle, a read leaves it to the policies too.
    if (!reading.has(read)) {
      reading.add(read)
      followFilter(place, read.filter, true)
      reading.delete(read)
    }
    for (const { actions, kinds, rules } of policies ? resource.policies : []) {
      if (actions?.includes(read.name) === false || kinds?.includes("read") === false) continue
      for (const { check } of rules) {
        followFilter(place, filterOf(check, userKey(domain)), false)
        if (check.kind === "actorMatches") actorFields.push(...fieldsOf(check.values))
        if (check.kind !== "custom") continue
        actorFields.push([anyField])
        for (const name of Object.keys(resource.attributes)) place.attributes.add(name)
      }
    }
  }

  const open = (site: Omit<Site, "attributes">, restricted: boolean): Place => {
    const place = { ...site, attributes: new Set<string>() }
    places.push(place)
    if (restricted) followRead(place)
    return place
  }

  const step = (place: Place, { from, resource, to, where }: Leg, mode: Mode): Place => {
    place.attributes.add(from.name)
    const hop = { resource: resource.name, from: from.name, to: to.name }
    const route =
      place.route &&
      (onward(place.route, hop, to.primaryKey || mode.owning === true) ?? {
        from: to.name,
        lookups: [{ resource: place.resource, match: from.name, take: place.route.from }, ...place.route.lookups]
      })
    // A new parent has no children yet, and what its removal does to them is a matter of their delete rule.
    const isChild = !to.primaryKey
    const next = open({ resource: resource.name, route, onCreate: isChild, onDelete: isChild }, mode.restricted)
    next.attributes.add(to.name)
    follow(next, where, mode)
    return next
  }

  const join: Survey["join"] = (place, legs, mode) => legs.reduce((at, leg) => step(at, leg, mode), place)

  const follow: Survey["follow"] = (place, expression, mode) => {
    for (const leaf of leaves(expression)) {
      if (leaf._tag === "Exists") {
        join(place, leaf.legs, mode)
        continue
      }
      const { attribute, figure, value } = leaf
      if (isRef(value) && value.scope === "actor") actorFields.push(value.path)
      if (figure === undefined) place.attributes.add(attribute.name)
      else join(place, figure.legs, mode).attributes.add((figure.of ?? figure.legs.at(-1)!.to).name)
    }
  }

  /** The database deletes or detaches rows with their parent, and no hook of theirs runs. */
  function* parentsOf(site: Site, seen: ReadonlyArray<Definition.Relationship>): Iterable<Site> {
    for (const relationship of Object.values(domain.resources[site.resource]!.relationships)) {
      const { hops, kind, onDelete } = relationship
      const hop = hops[0]
      if (kind !== "belongsTo" || hop === undefined || seen.includes(relationship)) continue
      const cascades = onDelete === "cascade" && site.onDelete
      if (!cascades && !(onDelete === "setNull" && site.attributes.has(hop.from))) continue
      const route = site.route && onward(site.route, hop, true)
      const parent = { resource: hop.resource, route, attributes: new Set<string>(), onCreate: false, onDelete: true }
      yield parent
      yield* parentsOf(parent, [...seen, relationship])
    }
  }

  return {
    start: (site) => open(site, true),
    follow,
    join,
    finish: () => {
      // A primary key never changes.
      for (const { attributes, resource } of places) attributes.delete(domain.resources[resource]!.primaryKey)
      return { sites: places.flatMap((place) => [place, ...parentsOf(place, [])]), actorFields }
    }
  }
}
