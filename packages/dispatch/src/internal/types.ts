/** The `dispatch` section as the compiler sees it. */
import type { Audience, Definition, Domain, Extension, Filter } from "@rowanjs/resource"
import type { Duration, Effect, Schema } from "effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { Dispatch } from "./service.ts"

type Row = Definition.Row

type OneOrMany<A> = A | ReadonlyArray<A>

/** What a message says. Each is a template. */
export interface Content {
  /** An email's subject. The title stands in for it, and it for a notification's title. */
  readonly subject?: string | undefined
  readonly title?: string | undefined
  readonly message?: string | undefined
  /** Takes the place of `message` in an email's HTML part. */
  readonly html?: string | undefined
  readonly actionUrl?: string | undefined
  readonly actionLabel?: string | undefined
}

/** How an event is shown, and whether users may turn it off. */
export interface Metadata {
  /** "info" unless given. */
  readonly type?: "info" | "success" | "warning" | "error" | undefined
  readonly actionRequired?: boolean | undefined
  /** False sends it whatever the recipient's preferences are. True unless given. */
  readonly userConfigurable?: boolean | undefined
  /** What users opt out of. The event's id unless given. */
  readonly category?: string | undefined
  /** Added to a notification's `metadata`. */
  readonly data?: Schema.JsonObject | undefined
}

/** One happening of an event, as conditions and module functions see it. */
export interface EventContext<R = Row> {
  readonly eventId: string
  /** The record after the action, with what `load` names. */
  readonly record: R
  /** The stored record before the action, without anything loaded. */
  readonly previous: Partial<R> | undefined
  readonly actor: Row | undefined
  readonly arguments: Row
  /** What was given to `Dispatch.send`. */
  readonly values: Row
  readonly now: Date
}

/** One channel of a happening. */
export interface ChannelContext<R = Row> extends EventContext<R> {
  readonly transport: string
  readonly audience: string | undefined
}

/** One message. A post to a destination has no recipient. */
export interface MessageContext<R = Row> extends ChannelContext<R> {
  readonly recipient: Row | undefined
}

type Times<R> = {
  [K in keyof R]-?: NonNullable<R[K]> extends Date | { readonly epochMilliseconds: number } ? K : never
}

/** One way in which an event reaches people or systems. */
export interface Channel<R = Row, Action extends string = never> {
  /** `inApp`, or the name of a transport. */
  readonly transport: string
  readonly audience?: string | undefined
  /** A destination that is configured on the transport. */
  readonly destination?: string | undefined
  /** A template for a destination's URL, such as `{{customer.webhookUrl}}`. */
  readonly url?: string | undefined
  readonly delay?: Duration.Input | undefined
  /** A time, an attribute that holds one, or a function. `delay` is added to it. */
  readonly at?:
    | Date
    | (string extends keyof R ? string : Times<R>[keyof R])
    | ((context: EventContext<R>) => Date | null)
    | undefined
  readonly policy?: "always" | "skipIfRead" | undefined
  readonly cancelOn?: OneOrMany<Action> | undefined
  readonly limit?: { readonly count: number; readonly per: Duration.Input } | undefined
  readonly content?: Content | undefined
}

/** A file for an email. Text is sent as UTF-8. */
export interface File {
  readonly filename: string
  readonly content: string | Uint8Array
  readonly contentType?: string | undefined
  /** Makes the file an inline image, which the HTML shows as `cid:` and this id. */
  readonly contentId?: string | undefined
}

type Given<Context, A, S> = (context: Context) => A | undefined | Effect.Effect<A | undefined, unknown, S>

/** The parts of an event that code computes. Each may return an Effect, and undefined leaves the inline value. */
export interface EventFunctions<R = Row, S = unknown> {
  /** Channels besides the inline ones. */
  readonly channels?: Given<EventContext<R>, ReadonlyArray<Channel<R>>, S>
  readonly metadata?: Given<EventContext<R>, Metadata, S>
  /** Users, their ids or other recipients, for the channels that name no audience. */
  readonly recipients?: Given<ChannelContext<R>, ReadonlyArray<Audience.Member>, S>
  /** More variables for the templates. */
  readonly values?: Given<MessageContext<R>, Row, S>
  /** An email's sender. */
  readonly from?: Given<MessageContext<R>, string, S>
  readonly replyTo?: Given<MessageContext<R>, string, S>
  readonly subject?: Given<MessageContext<R>, string, S>
  readonly title?: Given<MessageContext<R>, string, S>
  /** The message, as plain text. */
  readonly text?: Given<MessageContext<R>, string, S>
  /** Trusted HTML for an email. `fill` renders a template with its values escaped. */
  readonly html?: Given<MessageContext<R> & { readonly fill: (template: string) => string }, string, S>
  readonly attachments?: Given<MessageContext<R>, ReadonlyArray<File>, S>
  readonly actionUrl?: Given<MessageContext<R>, string, S>
  readonly actionLabel?: Given<MessageContext<R>, string, S>
  /** A webhook's payload, or the `data` that a custom transport gets. */
  readonly data?: Given<MessageContext<R>, {} | null, S>
}

/** The services that a module's functions can always use. */
export type Ambient = Domain.Services | SqlClient | Dispatch

/** Functions from `Dispatch.eventModule`, for records that have at least `R`, needing the services `S`. */
export interface EventModule<in R, out S = never> {
  readonly "~module": (record: R) => S
}

type Loaded<R, Related extends string, A> = R & { readonly [K in Related]: A }

/** An event as it is written. */
export interface EventOptions<R = Row, Action extends string = string, Related extends string = string> {
  readonly name: string
  readonly id?: string
  readonly description?: string
  readonly domain?: string
  readonly triggerOn?: OneOrMany<Action>
  readonly cancelOn?: OneOrMany<Action>
  readonly load?: ReadonlyArray<Related | `${Related}.${string}`>
  readonly when?: Filter.Filter<R> | ((context: EventContext<Loaded<R, Related, unknown>>) => boolean)
  readonly channels?: ReadonlyArray<Channel<R, Action>>
  readonly content?: Content
  readonly metadata?: Metadata
  readonly module?: EventFunctions<Loaded<R, Related, unknown>> | EventModule<Loaded<R, Related, never>, unknown>
}

interface Section<R, Action extends string, Related extends string> {
  readonly events: ReadonlyArray<EventOptions<R, Action, Related>>
}

type Items<List> = List extends ReadonlyArray<infer A> ? A : List

type Part<A, K extends string> = A extends { readonly [P in K]: infer V } ? Items<V> : never

type ModuleServices<M> =
  M extends EventModule<never, infer S>
    ? S
    : { [K in keyof M]: M[K] extends (context: never) => infer Out ? Extension.ServicesOf<Out> : never }[keyof M]

type Needs<Event, Action> = Event extends unknown
  ? Action extends Part<Event, "triggerOn">
    ? Dispatch | Exclude<ModuleServices<Part<Event, "module">>, Ambient>
    : Action extends Part<Event | Part<Event, "channels">, "cancelOn">
      ? Dispatch
      : never
  : never

/** What the extension means to the compiler: an action that triggers or cancels an event needs `Dispatch`. */
export interface Types extends Extension.Types {
  readonly sections: Extension.Section<"dispatch", Section<this["record"], this["action"], this["relationship"]>>
  readonly error: never
  readonly services: Needs<Part<Part<this["written"], "dispatch">, "events">, this["action"]>
  readonly layer: Dispatch
}
