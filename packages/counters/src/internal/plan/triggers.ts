/** Decides which actions mark what. */
import { type Definition, Filter } from "@rowanjs/resource"
import { Result } from "effect"
import { canAffect, staysOutside } from "./actions.ts"
import { at, type Reporter } from "./gather.ts"
import { anyField, type Counter, everybody, type Site, type Trigger, usersOf } from "./model.ts"
import { type Place, survey } from "./sites.ts"

export interface Placed {
  readonly action: string
  readonly trigger: Trigger
}

const actionsAt = (domain: Definition.Domain, site: Site): ReadonlyArray<string> => {
  const resource = domain.resources[site.resource]!
  return Object.values(resource.actions)
    .filter((action) => canAffect(resource, action, site))
    .map(({ name }) => name)
}

export const counterTriggers = (
  domain: Definition.Domain,
  counter: Counter,
  report: Reporter
): ReadonlyArray<Placed> => {
  const sites = counter.sources.flatMap((source) => source.sites)
  const marksActor = counter.audience === "actor" && !counter.global
  const place = (site: Site, action: string, forced: boolean): Placed => ({
    action,
    trigger: { counter: counter.name, site, forced, marksActor }
  })
  let placed = sites.flatMap((site) => actionsAt(domain, site).map((action) => place(site, action, false)))
  for (const source of counter.sources) {
    const { declaration, declaredOn: resource } = source
    const listed = declaration.triggerOn
    if (listed === undefined) continue
    const here = placed.filter(({ trigger }) => trigger.site.resource === resource)
    const { actions } = domain.resources[resource]!
    const changing = here.filter(({ action, trigger }) => !staysOutside(actions[action]!, trigger.site))
    const missing = [...new Set(changing.map(({ action }) => action))].filter((action) => !listed.includes(action))
    if (missing.length > 0) {
      const names = missing.map((name) => `"${name}"`).join(", ")
      const message = `${names} can change counter "${counter.name}" too, and would leave it stale. Add them, or leave triggerOn out.`
      report({ ...at(source, "triggerOn"), message, severity: "warning" })
    }
    // An action that is listed for no visible reason changes the count in a way of its own, such as raw SQL in a hook.
    const nowhere = { resource, route: undefined, attributes: new Set<string>(), onCreate: true, onDelete: true }
    const site = sites.find((candidate) => candidate.resource === resource) ?? nowhere
    placed = [
      ...placed.filter((item) => !here.includes(item) || listed.includes(item.action)),
      ...listed.filter((name) => !here.some(({ action }) => action === name)).map((name) => place(site, name, true))
    ]
  }
  return placed
}

/** The writes that can move a user into or out of an audience, or change what policies and filters see of them. */
export const userTriggers = (
  domain: Definition.Domain,
  counters: ReadonlyArray<Counter>
): { readonly placed: ReadonlyArray<Placed>; readonly load: ReadonlyArray<string> } => {
  const users = usersOf(domain)
  if (users === undefined || counters.length === 0) return { placed: [], load: [] }
  const { finish, follow, join, start } = survey(domain, false)
  const route = { from: users.primaryKey, lookups: [] }
  const user = start({ resource: users.name, route, onCreate: false, onDelete: true })
  const load = new Set<string>()
  const read = (place: Place, [field, ...rest]: ReadonlyArray<string>, through: ReadonlyArray<string>): void => {
    if (field === undefined) return
    const resource = domain.resources[place.resource]!
    for (const name of Object.keys(resource.attributes))
      if (field === anyField || field === name) place.attributes.add(name)
    if (!Object.hasOwn(resource.relationships, field)) return
    const related = Result.getOrThrow(Filter.compile({ [field]: {} }, resource, domain))
    load.add([...through, field].join("."))
    if (related._tag === "Exists") read(join(place, related.legs, { restricted: true }), rest, [...through, field])
  }
  for (const { members, sources } of counters) {
    for (const path of sources.flatMap(({ actorFields }) => actorFields)) read(user, path, [])
    if (members?.kind === "function") read(user, [anyField], [])
    if (members?.kind === "filter")
      follow(user, Result.getOrThrow(Filter.compile(members.filter, users, domain)), { restricted: false })
  }
  const placed = finish().sites.flatMap((site) =>
    actionsAt(domain, site).map((action) => ({
      action,
      trigger: { counter: everybody, site, forced: false, marksActor: false }
    }))
  )
  return { placed, load: [...load] }
}
