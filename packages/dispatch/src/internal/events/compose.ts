/** Renders one message. It needs no database, unless the event's module does. */
import type { Definition } from "@rowanjs/resource"
import { Effect, Result, Schema } from "effect"
import { defaultLayout } from "../../Layout.ts"
import type { Source } from "../options.ts"
import type { Module } from "../section.ts"
import type { Setting } from "../service.ts"
import { safeUrl, storable } from "../templates/escape.ts"
import { parse } from "../templates/parse.ts"
import { render, renderValue, type Target } from "../templates/render.ts"
import type { Attachment, StoredMessage } from "../transports/message.ts"
import type { Transport } from "../transports/transport.ts"
import type { Content, MessageContext } from "../types.ts"
import { templatesOf } from "./content.ts"
import { toJson } from "./json.ts"
import type { Occurrence } from "./occurrence.ts"
import type { Route } from "./route.ts"
import { ask, compute, type Fault } from "./userCode.ts"

type Row = Definition.Row

/** One channel of one occurrence. */
export interface Sending {
  readonly occurrence: Occurrence
  readonly route: Route
  readonly module: Module | undefined
  readonly transport: Transport<unknown>
}

/** Whom or what a message is for. */
export interface Envelope {
  readonly id: string
  readonly to: string
  readonly url?: string | undefined
  readonly recipient: Row | undefined
  /** The recipient without sensitive attributes. */
  readonly shown: Row | undefined
  readonly sourceUrl: string | undefined
  readonly unsubscribeUrl?: string | undefined
}

export const sourceOf = ({ context, resource, shown }: Occurrence, { audience }: Pick<Route, "audience">): Source => ({
  eventId: context.eventId,
  resource,
  record: shown.record,
  audience
})

/** The variables of templates. The record's own fields hide the built-in ones. */
export const variablesOf = ({ context, shown }: Occurrence, recipient: Row | undefined, sourceUrl?: string): Row => ({
  recipient,
  actor: shown.actor,
  previous: shown.previous,
  arguments: shown.arguments,
  sourceUrl,
  ...shown.record,
  ...context.values
})

const optionalText = Schema.optional(Schema.String)
const Values = Schema.Record(Schema.String, Schema.Unknown)
const Files = Schema.Array(
  Schema.Struct({
    filename: Schema.NonEmptyString,
    content: Schema.Union([Schema.String, Schema.Uint8Array]),
    contentType: optionalText,
    contentId: optionalText
  })
)

interface Computed extends Content {
  readonly variables: Row
  readonly from?: string | undefined
  readonly replyTo?: string | undefined
  readonly attachments?: ReadonlyArray<Attachment> | undefined
  readonly data?: unknown
}

const consult = Effect.fnUntraced(function* (
  setting: Setting,
  { occurrence, route, transport }: Sending,
  module: Module,
  { recipient }: Envelope,
  builtIn: Row
): Effect.fn.Return<Computed, Fault> {
  const context: MessageContext = {
    ...occurrence.context,
    transport: route.transport,
    audience: route.audience,
    recipient
  }
  const variables = { ...builtIn, ...(yield* ask(setting, "values", module.values, context, Values)) }
  const text = (name: keyof Module, isWanted: boolean, given = context): Effect.Effect<string | undefined, Fault> =>
    ask(setting, name, isWanted ? module[name] : undefined, given, Schema.String)
  const { own = {} } = route
  const isEmail = transport.html
  const fill = (source: string): string => render(Result.getOrThrow(parse(source)), variables, "html")
  const files = yield* ask(setting, "attachments", isEmail ? module.attachments : undefined, context, Files)
  return {
    variables,
    subject: yield* text("subject", own.subject === undefined),
    title: yield* text("title", own.title === undefined),
    message: yield* text("text", own.message === undefined),
    html: yield* text("html", isEmail && (own.html ?? own.message) === undefined, Object.assign({ fill }, context)),
    actionUrl: yield* text("actionUrl", own.actionUrl === undefined),
    actionLabel: yield* text("actionLabel", own.actionLabel === undefined),
    from: yield* text("from", isEmail),
    replyTo: yield* text("replyTo", isEmail),
    attachments: files?.map((file) => ({ ...file, content: Buffer.from(file.content).toString("base64") })),
    data: yield* ask(setting, "data", route.transport === "inApp" ? undefined : module.data, context, Schema.Unknown)
  }
})

const entities: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'", nbsp: " " }

/** The text part of an email that has only HTML. */
const textOf = (html: string): string =>
  html
    .replace(/<(style|script|head)\b[^]*?<\/\1>/gi, "")
    .replace(/<(?:br|\/(?:p|div|li|tr|h\d))\b[^<>]*>/gi, "\n")
    .replace(/<[^<>]*>/g, "")
    .replace(/&(amp|lt|gt|quot|#39|nbsp);/g, (_, name: string) => entities[name]!)
    .trim()

const isDocument = /^\s*<(?:!doctype|html)\b/i

const assemble = (
  { options }: Setting,
  { occurrence, route, transport }: Sending,
  envelope: Envelope,
  computed: Computed
): StoredMessage => {
  const [own, inline] = [route.own === undefined ? {} : templatesOf(route.own), templatesOf(route.content)]
  const field = (name: keyof Content, target: Target): string | undefined => {
    const given = computed[name]
    if (given !== undefined) return name === "html" ? storable(given) : renderValue(given, target)
    const template = own[name] ?? (name === "html" && own.message !== undefined ? undefined : inline[name])
    return template && render(template, computed.variables, target)
  }
  const title = field("title", "header")
  const subject = field("subject", "header") ?? title ?? ""
  const link = field("actionUrl", "url") || undefined
  const base = route.transport === "inApp" ? undefined : options.baseUrl
  const actionUrl = link && base && !URL.canParse(link) ? safeUrl(URL.parse(link, base)?.href ?? link) : link
  const actionLabel = field("actionLabel", "header")
  const { unsubscribeUrl } = envelope
  let parts = { text: field("message", transport.html ? "plain" : transport.escape) ?? "", html: "" }
  if (transport.html) {
    const html = field("html", "html")
    const message = parts.text || textOf(html ?? "")
    const layout = options.layout ?? defaultLayout
    const framed = layout.render({ subject, title, message, html, actionUrl, actionLabel, unsubscribeUrl })
    parts = {
      text: storable(framed.text),
      html: html !== undefined && isDocument.test(html) ? html : storable(framed.html)
    }
  }
  const isWebhook = transport.addressing._tag === "Destination" && transport.escape === "plain"
  const hasRecord = occurrence.sourceId !== undefined || Object.keys(occurrence.context.values).length > 0
  const data =
    computed.data ?? (isWebhook && hasRecord ? { ...occurrence.shown.record, ...occurrence.context.values } : undefined)
  const optional = {
    url: envelope.url,
    title,
    actionUrl,
    actionLabel,
    unsubscribeUrl,
    from: toJson(computed.from),
    replyTo: toJson(computed.replyTo),
    attachments: toJson(computed.attachments),
    data: toJson(data)
  }
  const message: Record<string, unknown> = {
    version: 1,
    to: envelope.to,
    subject,
    ...parts,
    idempotencyKey: envelope.id,
    eventId: occurrence.context.eventId,
    timestamp: occurrence.context.now.toISOString()
  }
  for (const [key, value] of Object.entries(optional)) if (value !== undefined) message[key] = value
  return message as StoredMessage
}

export const compose = (
  setting: Setting,
  sending: Sending,
  envelope: Envelope
): Effect.Effect<StoredMessage, Fault> => {
  const variables = variablesOf(sending.occurrence, envelope.shown, envelope.sourceUrl)
  const finish = (computed: Computed): Effect.Effect<StoredMessage, Fault> =>
    compute("Rendering the message", () => assemble(setting, sending, envelope, computed))
  return sending.module === undefined
    ? finish({ variables })
    : Effect.flatMap(consult(setting, sending, sending.module, envelope, variables), finish)
}
