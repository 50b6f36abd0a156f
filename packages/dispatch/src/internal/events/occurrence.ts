/** One happening of an event, and how much of it a message may show. */
import { type Definition, Resource } from "@rowanjs/resource"
import { Predicate } from "effect"
import { newId } from "../store/ids.ts"
import { storable } from "../templates/escape.ts"
import type { EventContext } from "../types.ts"
import type { Event } from "./event.ts"

type Row = Definition.Row
type Domain = Definition.Domain | undefined

export interface Occurrence {
  readonly id: string
  readonly resource: string
  readonly domain: string
  readonly sourceId: string | undefined
  /** The record is gone once the action commits. */
  readonly deleted: boolean
  /** For the application's functions. */
  readonly context: EventContext
  /** The same without sensitive attributes, and with only the relationships that the event loads. */
  readonly shown: Pick<EventContext, "record" | "previous" | "actor" | "arguments">
}

export const targetOf = (domain: Domain, relationship: Definition.Relationship): Definition.Resource =>
  domain?.resources[relationship.hops.at(-1)?.resource ?? ""] ?? Resource.info(relationship.resource())

/** The rest of each path that begins with a name. */
export const below = (paths: ReadonlyArray<string>, name: string): ReadonlyArray<string> | undefined => {
  const through = paths.filter((path) => path === name || path.startsWith(`${name}.`))
  return through.length === 0 ? undefined : through.map((path) => path.slice(name.length + 1)).filter(Boolean)
}

/** A copy without sensitive attributes at any depth. With `load`, other relationships are left out too. */
export const conceal = (
  domain: Domain,
  resource: Definition.Resource | undefined,
  row: Row,
  load?: ReadonlyArray<string>,
  depth = 0
): Row => {
  if (resource === undefined) return row
  const copy: Record<string, unknown> = {}
  for (const name of Object.keys(row)) {
    if (name === "__proto__" || resource.attributes[name]?.sensitive === true) continue
    if (!Object.hasOwn(resource.relationships, name)) {
      copy[name] = row[name]
      continue
    }
    const inner = load && below(load, name)
    // An actor is any object, and may lead back to itself.
    if (load === undefined ? depth >= 4 : inner === undefined) continue
    const target = targetOf(domain, resource.relationships[name]!)
    const one = (value: unknown): unknown =>
      Predicate.isObject(value) ? conceal(domain, target, value, inner, depth + 1) : value
    const value = row[name]
    copy[name] = Array.isArray(value) ? value.map(one) : one(value)
  }
  return copy
}

export const usersOf = (domain: Domain): Definition.Resource | undefined => domain?.resources[domain.users ?? ""]

/** An id as receipts hold it. */
export const idText = (id: unknown): string | undefined =>
  typeof id === "string" || typeof id === "number" || typeof id === "bigint"
    ? storable(String(id)).slice(0, 500) || undefined
    : undefined

export const toOccurrence = (
  domain: Domain,
  resource: Definition.Resource,
  event: Event,
  given: Partial<EventContext> & Pick<EventContext, "now"> & { readonly action?: string; readonly deleted?: boolean }
): Occurrence => {
  const { actor, arguments: args = {}, now, previous, record = {}, values = {} } = given
  const declared = resource.actions[given.action ?? ""]?.arguments
  return {
    id: newId(),
    resource: resource.name,
    domain: event.domain ?? "",
    sourceId: idText(record[resource.primaryKey]),
    deleted: given.deleted ?? false,
    context: { eventId: event.id, record, previous, actor, arguments: args, values, now },
    shown: {
      record: conceal(domain, resource, record, event.load),
      previous: previous && conceal(domain, resource, previous, []),
      actor: actor && conceal(domain, usersOf(domain), actor),
      arguments: Object.fromEntries(Object.entries(args).filter(([name]) => declared?.[name]?.sensitive !== true))
    }
  }
}

/** What `cancelOn` finds a record's deliveries by. */
export const cancelKeyOf = (resource: string, id: string | undefined): string => `${resource}:${id}`
