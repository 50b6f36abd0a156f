/** What the domain holds, and what to call it. */
import { Dispatch } from "@rowanjs/dispatch"
import type { Definition } from "@rowanjs/resource"

export const receiptsOf = (domain: Definition.Domain): Definition.Resource | undefined =>
  domain.resources[Dispatch.Receipt.name]

export const isReceipts = ({ name }: Definition.Resource): boolean => name === Dispatch.Receipt.name

export const titleOf = (resource: Definition.Resource): string => (isReceipts(resource) ? "Receipts" : resource.name)

/** The application's resources, and those that extensions brought. Receipts are in neither list. */
export const resourcesOf = (domain: Definition.Domain): Record<"own" | "brought", Array<Definition.Resource>> => {
  const all = Object.values(domain.resources)
  const brought = new Set(all.flatMap(({ resources }) => resources.map(({ name }) => name)))
  const listed = all.filter((resource) => !isReceipts(resource))
  return {
    own: listed.filter(({ name }) => !brought.has(name)),
    brought: listed.filter(({ name }) => brought.has(name))
  }
}

export const shownAttributes = ({ attributes }: Definition.Resource): Array<Definition.Attribute> =>
  Object.values(attributes).filter(({ sensitive }) => !sensitive)

export const targetOf = (domain: Definition.Domain, relationship: Definition.Relationship): Definition.Resource =>
  domain.resources[relationship.hops.at(-1)!.resource]!

/** The resource that a foreign key leads to. */
export const referenceOf = (
  domain: Definition.Domain,
  resource: Definition.Resource,
  attribute: string
): Definition.Resource | undefined => {
  const relationship = Object.values(resource.relationships).find((candidate) => candidate.attribute === attribute)
  return relationship && targetOf(domain, relationship)
}

/** The attribute by which people know a record. */
export const namingAttribute = (resource: Definition.Resource): string | undefined => {
  if (isReceipts(resource)) return "eventId"
  const texts = shownAttributes(resource)
    .filter(({ addedBy, type }) => type.kind === "text" && !type.array && !type.literals && addedBy === undefined)
    .map(({ name }) => name)
  return ["name", "title", "subject", "number", "label", "email"].find((name) => texts.includes(name)) ?? texts[0]
}

export const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text

export const labelOf = (resource: Definition.Resource, record: Definition.Row): string => {
  const name = record[namingAttribute(resource) ?? resource.primaryKey]
  return clip(typeof name === "string" && name.trim() !== "" ? name : String(record[resource.primaryKey]), 80)
}

/** Of the actions that dispatch gives receipts, the others belong to its workers or have the pages of events. */
export const isOffered = (resource: Definition.Resource, { addedBy, name }: Definition.Action): boolean =>
  !isReceipts(resource) || addedBy !== "receipt" || ["retry", "sendNow", "cancel"].includes(name)
