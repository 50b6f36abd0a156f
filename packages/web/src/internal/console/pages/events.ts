/** The domain's events, their previews, and sending one by hand. */
import { Dispatch } from "@rowanjs/dispatch"
import { type Definition, Invalid, type Issue, Resource } from "@rowanjs/resource"
import { Effect, Predicate, Result } from "effect"
import { type Content, h } from "../../chart/markup.ts"
import { shownAttributes } from "../catalogue.ts"
import { type Control, type Failure, field, hiddenField, summary, toFailure } from "../controls.ts"
import { type Query, where } from "../links.ts"
import { emailOf, showMessage } from "../message.ts"
import { card, empty, facts, quiet, recordLink, show, table } from "../parts.ts"
import { findIfReadable, suggestions, usersOf } from "../records.ts"
import { seeOther } from "../respond.ts"
import { type Answer, type Page, Refusal, type Steps, type Visit, type Work } from "../visit.ts"

type Row = Definition.Row

interface Sample {
  readonly record: Row | undefined
  readonly recordId: unknown
  readonly recipient: Row | undefined
  readonly values: unknown
}

const receipts = (): Resource.Untyped => Resource.untyped(Dispatch.Receipt)

const channelsOf = ({ channels, module }: Dispatch.Event): Content => {
  const names = channels.map(({ audience, destination, transport }) => {
    const to = audience ?? destination
    return to === undefined ? transport : `${transport} to ${to}`
  })
  return [...names, ...(module?.channels ? ["those of its module"] : [])].join(", ")
}

const triggersOf = ({ triggerOn }: Dispatch.Event): Content => triggerOn.join(", ") || quiet("By hand only")

export const eventsPage = ({ domain, links }: Visit): Page => {
  const rows = Dispatch.events(domain).map((event) => [
    h`<a href="${links.to(["events", "event"], { id: event.id })}">${event.id}</a>`,
    h`<a href="${links.resource(event.resource)}">${event.resource}</a>`,
    triggersOf(event),
    channelsOf(event)
  ])
  const heads = ["event", "resource", "triggered by", "channels"]
  return {
    title: "Events",
    section: links.to(["events"]),
    subtitle: "Open one to preview it or to send it by hand.",
    body: h`<div class="card">${rows.length > 0 ? table("Events", heads, rows) : empty("There are no events.")}</div>`
  }
}

const requestedEvent = ({ domain, query }: Visit): Effect.Effect<Dispatch.Event, Refusal> => {
  const event = Dispatch.events(domain).find(({ id }) => id === query.get("id"))
  return event ? Effect.succeed(event) : Effect.fail(new Refusal({ status: 404, message: "There is no such event." }))
}

/** Dispatch reads the record and the recipient as system, so the visitor must first show that they may. */
const sampleOf = Effect.fnUntraced(function* ({ domain, query }: Visit, event: Dispatch.Event): Steps<Sample> {
  const issues: Array<Issue> = []
  const lookUp = Effect.fnUntraced(function* (name: string, resource?: Definition.Resource): Steps<Row | undefined> {
    const id = query.get(name)
    if (!id) return undefined
    const found = resource && (yield* findIfReadable(resource, id))
    if (resource && found)
      return Object.fromEntries(shownAttributes(resource).map(({ name: key }) => [key, found[key]]))
    issues.push({ path: [name], message: `is not the id of any ${resource?.name ?? "user"} that you may read` })
    return undefined
  })
  const resource = domain.resources[event.resource]!
  const record = yield* lookUp("record", resource)
  const id = record?.[resource.primaryKey]
  const recipient = yield* lookUp("recipient", usersOf(domain))
  const values = Result.getOrUndefined(Result.try((): unknown => JSON.parse(query.get("values")?.trim() || "{}")))
  if (!Predicate.isObject(values)) issues.push({ path: ["values"], message: "must be a JSON object" })
  if (issues.length > 0) return yield* new Invalid({ resource: event.resource, action: "preview", issues })
  return { record, recordId: typeof id === "bigint" ? String(id) : id, recipient, values }
})

const preview = (
  event: Dispatch.Event,
  { recipient, recordId, values }: Sample
): Work<ReadonlyArray<Dispatch.Preview>> =>
  receipts().run("preview", { input: { eventId: event.id, recipient, recordId, values } }) as Work<never>

const sendByHand = Effect.fnUntraced(function* (
  visit: Visit,
  event: Dispatch.Event,
  key: string | null
): Steps<Answer> {
  const { recipient, recordId, values } = yield* sampleOf(visit, event)
  const id = recipient?.[usersOf(visit.domain)!.primaryKey]
  const to = recipient && [typeof id === "bigint" ? String(id) : id]
  const input = { eventId: event.id, recordId, to, values, idempotencyKey: key ? `console:${key}` : undefined }
  const { occurrenceId } = yield* receipts().run("send", { input })
  return seeOther(visit.links.to(["receipts"], { [`${where}occurrenceId`]: String(occurrenceId), done: "send" }))
})

const controlsOf = Effect.fnUntraced(function* (
  { domain, query }: Visit,
  event: Dispatch.Event
): Steps<Array<Control>> {
  const users = usersOf(domain)
  const control = (name: string, hint: string): Control => ({ name, label: name, hint, value: query.get(name) ?? "" })
  const record = control("record", `The id of the ${event.resource} that it is about, if any.`)
  const recipient = control("recipient", "A user's id. Left empty, the event goes to its audiences.")
  return [
    { ...record, suggestions: yield* suggestions(domain.resources[event.resource]!) },
    ...(users ? [{ ...recipient, suggestions: yield* suggestions(users) }] : []),
    { ...control("values", "More template variables, as a JSON object."), type: "json" }
  ]
})

const sampleQuery = ({ query }: Visit): Query =>
  Object.fromEntries(["id", "record", "recipient", "values"].map((name) => [name, query.get(name) || undefined]))

/** The form that sends has the previewed sample in its address, so that what is sent is what was shown. */
const sendCard = (visit: Visit, event: Dispatch.Event, { recipient, record }: Sample): Content => {
  const { domain, links } = visit
  const about = record ? recordLink(visit, domain.resources[event.resource]!, record) : "no record"
  const to = recipient ? recordLink(visit, usersOf(domain)!, recipient) : "the audience of each channel"
  return card(
    "Send by hand",
    h`<p>Sends what is previewed, about ${about}, to ${to}. These are real messages.</p>
      <form method="post" action="${links.to(["events", "event"], sampleQuery(visit))}">
        ${hiddenField("key", crypto.randomUUID())}<button class="danger">Send now</button></form>`
  )
}

export const eventPage = Effect.fnUntraced(function* (visit: Visit): Steps<Answer> {
  const { form, links } = visit
  const event = yield* requestedEvent(visit)
  let failure: Failure | undefined
  const attempt = <A>(work: Work<A>): Work<A | undefined> =>
    Effect.catch(work, (error) => Effect.map(toFailure(error), (found) => void (failure ??= found)))

  const sent = form && (yield* attempt(sendByHand(visit, event, form.get("key"))))
  if (sent !== undefined) return sent
  const sample = yield* attempt(sampleOf(visit, event))
  const mayPreview = yield* receipts().can("preview")
  const previews = mayPreview && sample !== undefined ? yield* attempt(preview(event, sample)) : undefined
  const maySend = yield* receipts().can("send")
  const controls = yield* controlsOf(visit, event)
  const cards = previews?.map(({ audience, message, sendAt, transport }, channel) =>
    card(`${transport}${audience === undefined ? "" : ` to ${audience}`}`, [
      sendAt && h`<p class="quiet">It would wait until ${show(sendAt)}.</p>`,
      showMessage(message, links.to(["events", "email"], { ...sampleQuery(visit), channel: String(channel) }))
    ])
  )
  // With no record, an event's own functions may well fail. That is no fault of the request.
  const isBare = form === undefined && sample !== undefined && sample.recordId === undefined
  return {
    title: event.id,
    section: links.to(["events"]),
    trail: [["Events", links.to(["events"])]],
    subtitle: event.description,
    status: isBare ? 200 : failure?.status,
    tools: h`<a class="button" href="${links.to(["receipts"], { [`${where}eventId`]: event.id })}">Its receipts</a>`,
    body: h`${summary(form ? "It was not sent." : `It could not be previewed${isBare ? " without a record" : ""}.`, failure)}
      <div class="columns reversed"><div>
        ${card(
          "Preview with",
          h`<form action="${links.to(["events", "event"])}">${hiddenField("id", event.id)}
            ${controls.map((control) => field(control, failure?.issues))}<button class="primary">Preview</button></form>`
        )}
        ${maySend ? sample && sendCard(visit, event, sample) : card("Send by hand", empty("You may not send events."))}
        ${card(
          "Definition",
          facts([
            ["triggered by", triggersOf(event)],
            ["cancelled by", event.cancelOn.join(", ") || quiet("—")],
            ["channels", channelsOf(event)]
          ])
        )}
      </div><div>${mayPreview ? cards : card("Preview", empty("You may not preview events."))}</div></div>`
  }
})

export const eventEmail = Effect.fnUntraced(function* (visit: Visit): Steps<Answer> {
  const event = yield* requestedEvent(visit)
  const previews = yield* Effect.catch(preview(event, yield* sampleOf(visit, event)), (error) =>
    Effect.flatMap(toFailure(error), ({ issues, status }) =>
      Effect.fail(new Refusal({ status, message: issues.map(({ message }) => message).join("; ") }))
    )
  )
  return yield* emailOf(previews[Number(visit.query.get("channel"))]?.message)
})
