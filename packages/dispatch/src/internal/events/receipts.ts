/** Turns addressed messages into the rows and jobs that commit with the action. */
import { type Definition, Write } from "@rowanjs/resource"
import { Effect, Result, Schema } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import { newId } from "../store/ids.ts"
import { detailsOf, notificationOf } from "../inbox/transport.ts"
import type { Question } from "../options.ts"
import { type Answer, checkPreferences, type KnownOptOuts } from "../preferences/check.ts"
import { unsubscribeUrl } from "../preferences/token.ts"
import type { Dispatcher } from "../service.ts"
import { Notification } from "../store/notification.ts"
import { deliveryJob } from "../store/queues.ts"
import { Receipt } from "../store/receipt.ts"
import { storable } from "../templates/escape.ts"
import { compose, type Sending, sourceOf } from "./compose.ts"
import { toJson } from "./json.ts"
import { cancelKeyOf, conceal, idText, type Occurrence, usersOf } from "./occurrence.ts"
import { userKeyOf } from "./recipients.ts"
import type { Route } from "./route.ts"
import { compute, type Fault } from "./userCode.ts"

type Row = Definition.Row

/** A message that is yet to be rendered. */
export interface Addressed extends Sending {
  readonly recipient?: Row | undefined
  /** The resource that the recipient is a record of. */
  readonly kind?: Definition.Resource | undefined
  /** The user whose preferences apply, if anyone's do. */
  readonly question?: Question | undefined
  readonly recipientId?: string | undefined
  /** For a post to a destination. `to` is undefined when there is none. */
  readonly post?: { readonly to: string | undefined; readonly url?: string } | undefined
}

export const addressTo = (
  { domain }: Dispatcher,
  sending: Sending,
  audience: { readonly resource: string | undefined; readonly operational: boolean },
  recipient: Row
): Addressed => {
  const { eventId } = sending.occurrence.context
  const { metadata, transport } = sending.route
  const kind = domain.resources[audience.resource ?? ""]
  // Another resource's ids may be the same as some user's.
  const isUser = domain.users === undefined || kind === usersOf(domain)
  const userId = isUser ? idText(recipient[kind?.primaryKey ?? userKeyOf(domain)]) : undefined
  const isOptional = userId !== undefined && !audience.operational && metadata.userConfigurable !== false
  const question = isOptional ? { userId, category: metadata.category ?? eventId, transport, eventId } : undefined
  return { ...sending, recipient, kind, recipientId: userId, question }
}

type Origin = Partial<Pick<Route, "transport" | "audience" | "metadata">>

const identify = ({ context, id, resource, sourceId }: Occurrence, origin: Origin): Record<string, unknown> => ({
  id: newId(),
  eventId: context.eventId,
  occurrenceId: id,
  transport: origin.transport ?? "",
  audience: origin.audience,
  category: origin.metadata?.category ?? context.eventId,
  sourceResource: resource,
  sourceId
})

const failure = ({ context }: Occurrence, { message }: Fault): Row => ({
  state: "permanentlyFailed",
  error: message,
  errors: [{ attempt: 0, at: context.now, message }]
})

/** The receipt of an event or a channel that could not be worked out. */
export const failedReceipt = (occurrence: Occurrence, origin: Origin, fault: Fault): Write.Write =>
  Write.create(Receipt, "record", [{ ...identify(occurrence, origin), ...failure(occurrence, fault) }])

const textOf = (value: unknown): string | undefined => (typeof value === "string" ? storable(value) : undefined)

/** What the layer's functions add to a receipt. */
const decorations = ({ domain, options }: Dispatcher, { occurrence, route }: Addressed, recipient?: Row): Row => {
  const { receiptAttributes, urls } = options
  if (receiptAttributes === undefined && urls === undefined) return {}
  const source = sourceOf(occurrence, route)
  const own = Object.entries(receiptAttributes?.({ ...source, transport: route.transport, recipient }) ?? {})
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([name, value]): [string, unknown] => {
      const attribute = domain.resources[Receipt.name]!.attributes[name]
      if (attribute === undefined || attribute.addedBy !== undefined)
        throw new Error(`"${name}" is not an attribute that the application's receipt resource adds`)
      if (!Schema.is(attribute.schema)(value)) throw new Error(`the value of "${name}" does not fit the attribute`)
      return [name, typeof value === "string" ? toJson(value) : value]
    })
  if (occurrence.sourceId === undefined) return Object.fromEntries(own)
  return {
    ...Object.fromEntries(own),
    sourceUrl: textOf(urls?.source?.(source)),
    sourceLabel: textOf(urls?.label?.(source)),
    adminUrl: textOf(urls?.admin?.(source))
  }
}

const addressOf = ({ post, recipient, recipientId, transport }: Addressed): string | undefined => {
  if (transport.name === "inApp") return recipientId
  return transport.addressing._tag === "Recipient"
    ? textOf(transport.addressing.addressOf(recipient!)) || undefined
    : post?.to
}

/** Fills a receipt in, and gives what must be written with it. */
const prepare = Effect.fnUntraced(function* (
  dispatcher: Dispatcher,
  addressed: Addressed,
  allowed: Answer,
  receipt: Record<string, unknown>
): Effect.fn.Return<Write.Write | undefined, Fault> {
  const { occurrence, post, question, recipient, route, transport } = addressed
  const { unsubscribe } = dispatcher.options
  const id = receipt["id"] as string
  const skip = (reason: string): undefined => void Object.assign(receipt, { state: "skipped", reason })
  const shown = recipient && conceal(dispatcher.domain, addressed.kind, recipient)
  const extras = yield* compute(`The layer's "urls" or "receiptAttributes"`, () =>
    decorations(dispatcher, addressed, shown)
  )
  const to = yield* compute(`The address function of "${transport.name}"`, () => addressOf(addressed))
  Object.assign(receipt, extras, { to })
  const message = yield* compose(dispatcher, addressed, {
    id,
    to: to ?? "",
    url: post?.url,
    recipient,
    shown,
    sourceUrl: extras["sourceUrl"] as string | undefined,
    unsubscribeUrl: transport.html && question && unsubscribe ? unsubscribeUrl(unsubscribe, question) : undefined
  })
  receipt["message"] = message
  if (to === undefined) return skip("no_address")
  if (allowed === false) return skip("user_opted_out")
  const { cancelOn, limit, sendAt } = route
  if (sendAt === null) return skip("no_send_time")
  if (transport.name === "inApp") {
    const details = detailsOf(occurrence, route)
    if (sendAt === undefined && limit === undefined && allowed === true && !route.skipIfRead) {
      Object.assign(receipt, { state: "sent", attempts: 1, sentAt: dispatcher.now() })
      return Write.create(Notification, "deliver", [notificationOf(message, details)])
    }
    receipt["message"] = { ...message, data: details }
  }
  Object.assign(receipt, {
    state: sendAt === undefined ? "pending" : "scheduled",
    sendAt,
    skipIfRead: route.skipIfRead,
    limitCount: limit?.count,
    limitMillis: limit?.millis,
    ...(cancelOn.length > 0 && { cancelKey: cancelKeyOf(occurrence.resource, occurrence.sourceId), cancelOn })
  })
  return deliveryJob(id, { receipt: id, transport: transport.name }, sendAt)
})

/** One receipt for each message, with its notification or its job. */
export const writesFor = Effect.fnUntraced(function* (
  dispatcher: Dispatcher,
  messages: ReadonlyArray<Addressed>,
  optOuts?: KnownOptOuts
): Effect.fn.Return<Array<Write.Write>, SqlError> {
  const questions = messages.flatMap(({ question }) => question ?? [])
  const answers = (yield* checkPreferences(dispatcher, questions, optOuts)).values()
  const writes: Array<Write.Write> = []
  const receipts: Array<Row> = []
  for (const addressed of messages) {
    const { occurrence, question, recipientId, route } = addressed
    const receipt = Object.assign(identify(occurrence, route), { recipientId, optional: question !== undefined })
    const allowed = question === undefined || answers.next().value!
    const result = yield* Effect.result(prepare(dispatcher, addressed, allowed, receipt))
    if (Result.isFailure(result)) Object.assign(receipt, failure(occurrence, result.failure))
    else if (result.success !== undefined) writes.push(result.success)
    receipts.push(receipt)
  }
  return receipts.length === 0 ? writes : [Write.create(Receipt, "record", receipts), ...writes]
})
