import { type Definition, Extension } from "@rowanjs/resource"
import { isPerMember } from "../events/destinations.ts"
import { type Event, eventsOf, pathOf } from "../events/event.ts"
import type { Channel, Section } from "../section.ts"
import { canTrigger } from "../transformers/injectEvents.ts"

type Path = Extension.Report["path"]
type Reports = Iterable<Extension.Report>

function* verifyActions(
  { actions }: Definition.Resource,
  path: Path,
  given: string | ReadonlyArray<string> = []
): Reports {
  for (const [index, name] of [given].flat().entries()) {
    const at = typeof given === "string" ? path : [...path, index]
    if (!Object.hasOwn(actions, name)) yield Extension.unknown(at, "action", name, Object.keys(actions))
    else if (!canTrigger(actions[name]))
      yield {
        path: at,
        message: `"${name}" is a ${actions[name]!.kind} action, which writes no record. Use Dispatch.send in it.`
      }
  }
}

/** Whether nothing says who receives a channel's messages. An event that is sent by hand can be told then. */
export const lacksRecipients = (event: Event, { audience }: Channel): boolean =>
  audience === undefined && event.module?.recipients === undefined && event.triggerOn.length > 0

function* verifyChannel(definition: Definition.Resource, event: Event, channel: Channel, path: Path): Reports {
  const { at, destination, policy, transport, url } = channel
  yield* verifyActions(definition, [...path, "cancelOn"], channel.cancelOn)
  if (destination !== undefined && url !== undefined)
    yield { path, message: `has both a "destination" and a "url". Make a channel for each.` }
  if (transport === "webhook" && destination === undefined && url === undefined)
    yield { path, message: `a webhook needs a "destination" that is configured on the transport, or a "url".` }
  if ((transport === "inApp" || isPerMember({ url })) && lacksRecipients(event, channel))
    yield { path, message: `needs an "audience", or a module with "recipients".` }
  const hasInbox = event.channels.some((other) => other !== channel && other.transport === "inApp")
  if (policy === "skipIfRead" && !hasInbox && event.module?.channels === undefined)
    yield {
      path: [...path, "policy"],
      message: `"skipIfRead" needs an inApp channel in the same event, whose notification can be read.`
    }
  if (typeof at !== "string") return
  const times = Object.values(definition.attributes).filter(({ type }) => type.kind.startsWith("date") && !type.array)
  const names = times.map(({ name }) => name)
  if (!names.includes(at)) yield Extension.unknown([...path, "at"], "time attribute", at, names)
}

export function* verifyEvents(definition: Definition.Resource, section: Section | undefined): Reports {
  const events = eventsOf(definition)
  const loadable = [definition.relationships, definition.aggregates, definition.calculations].flatMap(Object.keys)
  for (const [index, event] of events.entries()) {
    const written = section!.events[index]!
    const first = events.findIndex(({ id, name }) => name === event.name || id === event.id)
    if (first < index) {
      const key = events[first]!.name === event.name ? "name" : "id"
      const message = `event ${key === "id" ? "id " : ""}"${event[key]}" is already defined at dispatch.events[${first}].`
      yield { path: pathOf(index, key), message }
    }
    yield* verifyActions(definition, pathOf(index, "triggerOn"), written.triggerOn)
    yield* verifyActions(definition, pathOf(index, "cancelOn"), written.cancelOn)
    if (event.channels.length === 0 && event.module?.channels === undefined)
      yield { path: pathOf(index), message: `event "${event.name}" has neither channels nor a module that gives them.` }
    for (const [position, path] of event.load.entries()) {
      const name = path.split(".")[0]!
      if (!loadable.includes(name))
        yield Extension.unknown(pathOf(index, "load", position), "relationship", name, loadable)
    }
    for (const [position, channel] of event.channels.entries())
      yield* verifyChannel(definition, event, channel, pathOf(index, "channels", position))
  }
}
