/** Works out which resources make up a domain. */
import type * as Definition from "../../Definition.ts"
import type { DomainReport } from "../../Extension.ts"
import type { Any as AnyResource } from "../../Resource.ts"
import { ResourceTypeId } from "../typeIds.ts"

/** What `Domain.make` was given. */
export interface Listing extends Definition.Home {
  readonly location: string | undefined
  readonly resources: ReadonlyArray<AnyResource>
  readonly userResource: AnyResource | undefined
}

export interface Member {
  readonly resource: AnyResource
  readonly home: Definition.Home
  /**
   * Not listed, but reached from the user resource, which domains share. Its own domain judges it, and must be given to
   * the same layer.
   */
  readonly borrowed: boolean
  /** Resources of extensions that this one stands in for. */
  readonly replaces: Array<AnyResource>
}

export const isResource = (value: unknown): value is AnyResource =>
  typeof value === "object" && value !== null && ResourceTypeId in value

/** What a thunk returns, or undefined if that is not a resource (yet). */
export const force = (thunk: (() => unknown) | undefined): AnyResource | undefined => {
  try {
    const value = thunk?.()
    return isResource(value) ? value : undefined
  } catch {
    return undefined
  }
}

export const gatherMembers = (
  listings: ReadonlyArray<Listing>,
  report: (problem: DomainReport) => void
): ReadonlyMap<string, Member> => {
  const members = new Map<string, Member>()
  const admit = (resource: AnyResource, home: Definition.Home, borrowed: boolean): void => {
    if (!members.has(resource.name)) members.set(resource.name, { resource, home, borrowed, replaces: [] })
  }
  const homes = listings.map(({ audiences, name, users }) => ({ name, users, audiences }))
  for (const [position, { resources }] of listings.entries()) {
    for (const [index, resource] of resources.entries()) {
      admit(resource, homes[position]!, false)
      if (resources.indexOf(resource) < index) {
        report({ path: ["resources", index], message: `resource "${resource.name}" is listed twice.` })
        continue
      }
      if (members.get(resource.name)!.resource === resource) continue
      report({ path: ["resources", index], message: `another resource is already named "${resource.name}".` })
    }
  }
  const listed = new Set(members.keys())
  for (const [position, { userResource }] of listings.entries()) {
    if (userResource === undefined) continue
    admit(userResource, homes[position]!, true)
    if (members.get(userResource.name)!.resource === userResource) continue
    report({ path: ["users"], message: `another resource is already named "${userResource.name}".` })
  }
  // A Map's iterator also visits what is added on the way.
  for (const { borrowed, home, resource } of members.values()) {
    const definition = resource[ResourceTypeId]
    for (const brought of definition.resources) {
      admit(brought, home, borrowed)
      const holder = members.get(brought.name)!
      if (holder.resource === brought) continue
      if (listed.has(brought.name) && holder.resource[ResourceTypeId].table === brought[ResourceTypeId].table) {
        holder.replaces.push(brought)
      } else {
        const message = `an extension brings its own resource "${brought.name}", and another has that name on another table.`
        report({ resource: resource.name, path: ["extensions"], message })
      }
    }
    if (!borrowed && resource.name !== home.users) continue
    for (const relationship of Object.values(definition.relationships)) {
      for (const other of [force(relationship.resource), force(relationship.through)])
        if (other) admit(other, home, true)
    }
  }
  return members
}
