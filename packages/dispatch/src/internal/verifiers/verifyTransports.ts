import { type Definition, Extension } from "@rowanjs/resource"
import { destinationOf } from "../events/destinations.ts"
import { type Event, eventsOf, pathOf } from "../events/event.ts"
import type { Channel } from "../section.ts"
import type { Transport } from "../transports/transport.ts"
import { lacksRecipients } from "./verifyEvents.ts"

type Transports = ReadonlyMap<string, Transport<unknown>>

const problemOf = (transports: Transports, event: Event, channel: Channel): Extension.Report | undefined => {
  const { destination, transport: name, url } = channel
  const addressing = transports.get(name)?.addressing
  if (addressing === undefined) return Extension.unknown(["transport"], "transport", name, [...transports.keys()])
  if (addressing._tag === "Recipient") {
    if (destination !== undefined || url !== undefined)
      return {
        path: [],
        message: `transport "${name}" sends to recipients, so the channel takes an "audience" and no destination.`
      }
    return lacksRecipients(event, channel)
      ? { path: [], message: `needs an "audience", or a module with "recipients".` }
      : undefined
  }
  if (channel.policy === "skipIfRead")
    return {
      path: ["policy"],
      message: `transport "${name}" posts to a destination, which has no notification to read.`
    }
  if (url !== undefined)
    return addressing.urlsFromData
      ? undefined
      : { path: ["url"], message: `transport "${name}" takes no URLs from data. Set its "urlsFromData".` }
  if (addressing.destinations === "any") return undefined
  const known = [...addressing.destinations.keys()]
  const chosen = destinationOf(addressing, channel)
  if (chosen === undefined)
    return { path: [], message: `needs a "destination". Destinations: ${known.join(", ") || "none"}.` }
  return known.includes(chosen) ? undefined : Extension.unknown(["destination"], "destination", chosen, known)
}

/** What only the layer can tell: whether every channel has a transport that can serve it. */
export function* verifyTransports(domain: Definition.Domain, transports: Transports): Iterable<Extension.DomainReport> {
  for (const definition of Object.values(domain.resources)) {
    for (const [index, event] of eventsOf(definition).entries()) {
      for (const [position, channel] of event.channels.entries()) {
        const report = problemOf(transports, event, channel)
        if (report === undefined) continue
        const path = pathOf(index, "channels", position, ...report.path)
        yield { ...report, resource: definition.name, path, message: `event "${event.id}": ${report.message}` }
      }
    }
  }
}
