import { Audience, type Definition, type Extension } from "@rowanjs/resource"
import { Result } from "effect"
import { eventsOf, pathOf } from "../events/event.ts"
import { Receipt } from "../store/receipt.ts"
import { verifyTemplates } from "./verifyTemplates.ts"

/** What only a domain can tell: event ids across resources, audiences, and variables inside related records. */
export function* verifyDomain(domain: Definition.Domain): Iterable<Extension.DomainReport> {
  const owners = new Map<string, string>()
  for (const definition of Object.values(domain.resources)) {
    const resource = definition.name
    for (const report of verifyTemplates(definition, domain)) yield { ...report, resource }
    for (const [index, { channels, id }] of eventsOf(definition).entries()) {
      const owner = owners.get(id)
      if (owner === undefined) owners.set(id, resource)
      else
        yield {
          resource,
          path: pathOf(index, "id"),
          message: `event id "${id}" is already used by resource "${owner}".`
        }
      for (const [position, { audience }] of channels.entries()) {
        const found = audience === undefined ? undefined : Audience.find(domain, definition, audience)
        if (found !== undefined && Result.isFailure(found))
          yield { ...found.failure, resource, path: pathOf(index, "channels", position, "audience") }
      }
    }
  }
  if (domain.resources[Receipt.name]?.extensions.includes("receipt") === false)
    yield {
      resource: Receipt.name,
      path: [],
      message: "stands in for Dispatch.Receipt, so it must spread Dispatch.receiptBase."
    }
}
