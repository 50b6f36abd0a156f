import { type Definition, Extension } from "@rowanjs/resource"
import type { Channel, Module, WrittenEvent } from "../section.ts"
import type { Content, Metadata } from "../types.ts"

/** An event of a resource, with its defaults filled in. */
export interface Event {
  readonly id: string
  readonly name: string
  readonly description: string | undefined
  readonly resource: string
  /** Undefined until a domain lists the resource, unless the event names its own. */
  readonly domain: string | undefined
  /** Empty for an event that is only sent by hand. */
  readonly triggerOn: ReadonlyArray<string>
  readonly cancelOn: ReadonlyArray<string>
  readonly load: ReadonlyArray<string>
  readonly when: WrittenEvent["when"]
  /** The inline channels. A module may give more. */
  readonly channels: ReadonlyArray<Channel>
  readonly content: Content
  readonly metadata: Metadata
  readonly module: Module | undefined
}

export const eventsKey: Extension.Key<ReadonlyArray<Event>> = Extension.key("dispatch.events")

export const namesOf = (names: string | ReadonlyArray<string> | undefined): ReadonlyArray<string> =>
  typeof names === "string" ? [names] : [...new Set(names)]

export const toEvent = (written: WrittenEvent, resource: string): Event => ({
  id: written.id ?? `${resource}.${written.name}`,
  name: written.name,
  description: written.description,
  resource,
  domain: written.domain,
  triggerOn: namesOf(written.triggerOn),
  cancelOn: namesOf(written.cancelOn),
  load: written.load ?? [],
  when: written.when,
  channels: written.channels ?? [],
  content: written.content ?? {},
  metadata: written.metadata ?? {},
  module: written.module
})

export const eventsOf = (definition: Definition.Resource): ReadonlyArray<Event> =>
  Extension.stored(definition, eventsKey) ?? []

export const eventsIn = (domain: Definition.Domain): ReadonlyArray<Event> =>
  Object.values(domain.resources).flatMap(eventsOf)

/** Where the event at an index is written. */
export const pathOf = (index: number, ...rest: Extension.Report["path"]): Extension.Report["path"] => [
  "dispatch",
  "events",
  index,
  ...rest
]
