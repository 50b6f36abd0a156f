import { Extension } from "@rowanjs/resource"
import { Duration, Option, Schema } from "effect"
import { storable } from "./templates/escape.ts"
import type { EventContext } from "./types.ts"

const option = <S extends Schema.Top>(schema: S, description: string): Schema.optional<S> =>
  Schema.optional(schema).annotate({ description })

const required = <S extends Schema.Top>(schema: S, description: string): S["Rebuild"] =>
  schema.annotateKey({ description })

const century = 100 * 365 * 86_400_000

/** The milliseconds of a duration from 0 to 100 years, or undefined for anything else. */
export const toMillis = (input: unknown): number | undefined => {
  if (input === null || (typeof input === "number" && !Number.isFinite(input))) return undefined
  const duration = Option.getOrUndefined(Duration.fromInput(input as Duration.Input))
  const millis = duration === undefined ? Number.NaN : Math.ceil(Duration.toMillis(duration))
  return millis >= 0 && millis <= century ? millis : undefined
}

const Delay = Schema.declare((value): value is Duration.Input => toMillis(value) !== undefined, {
  expected: 'a duration of up to 100 years, such as "5 minutes"'
})

const Period = Schema.declare((value): value is Duration.Input => (toMillis(value) ?? 0) > 0, {
  expected: 'a duration above zero, such as "1 hour"'
})

/** A name that is stored in receipts. */
export const Name = Schema.NonEmptyString.check(
  Schema.isMaxLength(200),
  Schema.makeFilter((text: string) => storable(text) === text, { expected: "text without NUL or lone surrogates" })
)

const Actions = Schema.Union([Schema.String, Schema.Array(Schema.String).check(Schema.isMinLength(1))])
const Callback = Extension.callback<(context: EventContext) => unknown>()

export const Content = Schema.Struct({
  subject: option(Schema.String, "An email's subject. By default, the title."),
  title: option(Schema.String, "The heading. A notification without one uses the subject."),
  message: option(Schema.String, "The body, as plain text."),
  html: option(Schema.String, "Takes the place of `message` in an email's HTML part."),
  actionUrl: option(Schema.String, "Where the message's button leads."),
  actionLabel: option(Schema.String, "The text on the button.")
})

export const Metadata = Schema.Struct({
  type: option(Schema.Literals(["info", "success", "warning", "error"]), "How to show it. By default, `info`."),
  actionRequired: option(Schema.Boolean, "Tells the inbox that the recipient must act."),
  userConfigurable: option(Schema.Boolean, "False sends it whatever the recipient's preferences are."),
  category: option(Name, "What users opt out of. By default, the event's id."),
  data: option(Schema.JsonObject, "Added to a notification's `metadata`.")
})

export const Channel = Schema.Struct({
  transport: required(Name, "`inApp`, or the name of a transport that is given to `Dispatch.layer`."),
  audience: option(Name, "Who receives it: an audience of the domain, a relationship, `actor` or `self`."),
  destination: option(Name, "For Slack, Discord and webhooks: a destination that is configured on the transport."),
  url: option(Schema.NonEmptyString, "For Slack, Discord and webhooks: a template for a URL that comes from data."),
  delay: option(Delay, "How long to wait before sending."),
  at: option(
    Schema.Union([Schema.Date, Schema.String, Callback]),
    "When to send: a time, an attribute that holds one, or a function. `delay` is added to it."
  ),
  policy: option(
    Schema.Literals(["always", "skipIfRead"]),
    "`skipIfRead` sends nothing if the recipient has read the event's notification by then."
  ),
  cancelOn: option(Actions, "Actions on the same record that withdraw this channel's waiting deliveries."),
  limit: option(
    Schema.Struct({
      count: required(Schema.Int.check(Schema.isGreaterThan(0)), "The most messages."),
      per: required(Period, "The length of the sliding period.")
    }),
    "Skips what would give one recipient more of this event, by this transport, than `count` in a period."
  ),
  content: option(Content, "Templates for this channel, which take the place of the event's.")
})

const Module = Schema.Struct({
  channels: option(Callback, "Gives channels besides the inline ones."),
  metadata: option(Callback, "Gives metadata, which is laid over the inline metadata."),
  recipients: option(Callback, "Gives the recipients of the channels that name no audience."),
  values: option(Callback, "Gives more variables for the templates."),
  from: option(Callback, "Gives an email's sender."),
  replyTo: option(Callback, "Gives an email's reply address."),
  subject: option(Callback, "Gives the subject."),
  title: option(Callback, "Gives the heading."),
  text: option(Callback, "Gives the body, as plain text."),
  html: option(Callback, "Gives an email's HTML, which is trusted."),
  attachments: option(Callback, "Gives an email's files."),
  actionUrl: option(Callback, "Gives the button's URL."),
  actionLabel: option(Callback, "Gives the button's text."),
  data: option(Callback, "Gives a webhook's payload, or the `data` that a custom transport gets.")
})

const Event = Schema.Struct({
  name: required(Name, "Unique among the resource's events."),
  id: option(Name, "Unique in the domain, and stored in receipts. By default, `resource.name`."),
  description: option(Schema.String, "Text for people who introspect the definition."),
  domain: option(Name, "Groups notifications in the inbox. By default, the name of the resource's domain."),
  triggerOn: option(Actions, "The actions that cause it. Without any, it is only sent by hand."),
  cancelOn: option(Actions, "Actions on the same record that withdraw its waiting deliveries."),
  load: option(Schema.Array(Schema.String), "Relationships, such as `user.team`, for templates and functions."),
  when: option(
    Schema.Union([Callback, Schema.Record(Schema.String, Schema.Unknown)]),
    "A filter on the record, or a function, that must hold for an action to cause the event."
  ),
  channels: option(Schema.Array(Channel), "How it is delivered, and to whom."),
  content: option(Content, "The templates of what it says."),
  metadata: option(Metadata, "How it is shown, and whether users may turn it off."),
  module: option(Module, "Functions that compute any of the above.")
})

export const Section = Schema.Struct({ events: required(Schema.Array(Event), "The resource's events.") })

export type Section = typeof Section.Type
export type WrittenEvent = typeof Event.Type
export type Channel = typeof Channel.Type
export type Module = typeof Module.Type
