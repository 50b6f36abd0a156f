/** What the pages of receipts have that those of other resources do not. */
import { Dispatch } from "@rowanjs/dispatch"
import type { Definition } from "@rowanjs/resource"
import { Effect, Predicate, Record } from "effect"
import { type Content, h } from "../../chart/markup.ts"
import { resourcesOf, shownAttributes } from "../catalogue.ts"
import { field, hiddenField } from "../controls.ts"
import { where } from "../links.ts"
import { emailOf, showMessage } from "../message.ts"
import { badge, card, empty, hidden, quiet, recordLink, reference, show, table } from "../parts.ts"
import { findAll, requested, usersOf } from "../records.ts"
import type { Answer, Steps, Visit, Work } from "../visit.ts"

type Row = Definition.Row

const hasSecrets = ({ attributes }: Definition.Resource): boolean =>
  Object.values(attributes).some(({ sensitive }) => sensitive)

const without = (value: unknown, secret: string): unknown => {
  if (typeof value === "string") return value.replaceAll(secret, hidden)
  if (Array.isArray(value)) return value.map((inner) => without(inner, secret))
  const isPlain = Predicate.isObject(value) && Object.getPrototypeOf(value) === Object.prototype
  return isPlain ? Record.map(value, (inner) => without(inner, secret)) : value
}

/**
 * A receipt stores its address even if that came from a sensitive attribute, and does not say which one it came from.
 * So where it might have, it shows only if the visitor can see the same text on the recipient.
 */
const conceal = ({ domain }: Visit, recipients: ReadonlyMap<string, Row>, receipt: Row): Row => {
  const { audience, message, recipientId, to } = receipt as Dispatch.Receipt
  const users = usersOf(domain)
  if (to === null || to === "" || to === recipientId) return receipt
  const recipient = recipients.get(recipientId ?? "")
  const isSafe =
    recipientId === null || users === undefined
      ? audience === null || !resourcesOf(domain).own.some((resource) => resource !== users && hasSecrets(resource))
      : !hasSecrets(users) || shownAttributes(users).some(({ name }) => recipient?.[name] === to)
  if (isSafe) return receipt
  const quoting = {
    to,
    message,
    error: receipt["error"],
    errors: receipt["errors"],
    providerReply: receipt["providerReply"]
  }
  return { ...receipt, ...(without(quoting, to) as Row) }
}

const recipientsOf = ({ domain }: Visit, receipts: ReadonlyArray<Row>): Work<ReadonlyMap<string, Row>> =>
  findAll(
    usersOf(domain),
    receipts.map(({ recipientId }) => recipientId)
  )

export const concealed = (visit: Visit, receipt: Row): Work<Row> =>
  Effect.map(recipientsOf(visit, [receipt]), (recipients) => conceal(visit, recipients, receipt))

export const receiptFilters = ({ domain, links }: Visit, filters: Readonly<Record<string, string>>): Content => {
  const events = Dispatch.events(domain)
  const transports = new Set(events.flatMap(({ channels }) => channels.map(({ transport }) => transport)))
  const controls = [
    { name: "eventId", label: "Event", choices: events.map(({ id }) => id) },
    { name: "transport", label: "Transport", suggestions: Array.from(transports, (name) => [name, name] as const) },
    { name: "recipientId", label: "Recipient id" },
    { name: "sourceId", label: "Record id" }
  ].map(({ name, ...rest }) => ({
    ...rest,
    name: `${where}${name}`,
    value: filters[`${where}${name}`] ?? "",
    blank: "Any"
  }))
  const kept = Object.entries(filters).filter(([key]) => !controls.some(({ name }) => name === key))
  return h`<form class="filters" role="search" action="${links.to(["receipts"])}">
    ${kept.map(([key, value]) => hiddenField(key, value))}${controls.map((control) => field(control))}
    <div class="buttons"><button>Filter</button></div></form>`
}

export const receiptTable = Effect.fnUntraced(function* (
  visit: Visit,
  resource: Definition.Resource,
  receipts: ReadonlyArray<Row>
): Steps<Content> {
  const recipients = yield* recipientsOf(visit, receipts)
  const rows = receipts.map((stored) => {
    const receipt = conceal(visit, recipients, stored) as Dispatch.Receipt
    const { attempts, createdAt, error, reason, recipientId, state, to, transport } = receipt
    const note = reason ?? (state === "sent" ? null : error)
    return [
      recordLink(visit, resource, receipt),
      [badge(state), note !== null && h`<br>${quiet(show(note, true))}`],
      transport,
      to === null || to === recipientId
        ? reference(visit, usersOf(visit.domain), recipients, recipientId)
        : show(to, true),
      attempts,
      show(createdAt, true)
    ]
  })
  return table("Receipts", ["event", "state", "transport", "to", "attempts", "created"], rows)
})

/** The message, the failures, and links to what caused them. */
export const receiptCards = ({ domain, links }: Visit, row: Row): Content => {
  const { errors, eventId, id, message, occurrenceId, recipientId, sourceId, sourceResource } = row as Dispatch.Receipt
  const link = (label: string, href: string): Content => h`<li><a href="${href}">${label}</a></li>`
  const related = [
    Dispatch.events(domain).some((event) => event.id === eventId) &&
      link("Event", links.to(["events", "event"], { id: eventId })),
    sourceId !== null &&
      Object.hasOwn(domain.resources, sourceResource) &&
      link(`Its ${sourceResource}`, links.record(sourceResource, sourceId)),
    recipientId !== null && domain.users !== undefined && link("Recipient", links.record(domain.users, recipientId)),
    link("Sent with it", links.to(["receipts"], { [`${where}occurrenceId`]: occurrenceId }))
  ]
  return [
    h`<ul class="chips" aria-label="Related">${related}</ul>`,
    errors.length > 0 &&
      card(
        "Failures",
        h`<ol class="timeline">${errors.map(
          ({ at, attempt, message: why }) => h`<li>${why}<small>Attempt ${attempt} · ${show(at)}</small></li>`
        )}</ol>`
      ),
    card(
      "Message",
      message === null ? empty("No message was made.") : showMessage(message, links.to(["receipts", "email"], { id }))
    )
  ]
}

export const receiptEmail = Effect.fnUntraced(function* (visit: Visit, resource: Definition.Resource): Steps<Answer> {
  const { message } = yield* concealed(visit, yield* requested(visit, resource))
  return yield* emailOf(message)
})
