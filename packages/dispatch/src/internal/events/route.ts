/** A channel as it applies to one occurrence: plain data, so that a job can carry it. */
import { DateTime, Effect, Schema } from "effect"
import { Channel, Metadata as MetadataSchema, toMillis } from "../section.ts"
import type { Setting } from "../service.ts"
import type { Content, EventContext, Metadata } from "../types.ts"
import { type Event, namesOf } from "./event.ts"
import type { Occurrence } from "./occurrence.ts"
import { ask, compute, Fault } from "./userCode.ts"

export interface Route {
  readonly transport: string
  readonly audience: string | undefined
  readonly destination: string | undefined
  readonly url: string | undefined
  /** Undefined for at once, and null when the channel's `at` gave no time. */
  readonly sendAt: Date | null | undefined
  readonly skipIfRead: boolean
  readonly limit: { readonly count: number; readonly millis: number } | undefined
  readonly cancelOn: ReadonlyArray<string>
  /** The channel's own templates, which come before the module's functions. */
  readonly own: Content | undefined
  /** The event's templates, which come after them. */
  readonly content: Content
  readonly metadata: Metadata
}

const latest = Date.parse("9999-01-01")

const sendTime = ({ at, delay }: Channel, context: EventContext): Route["sendAt"] => {
  if (at === undefined && delay === undefined) return undefined
  const given =
    typeof at === "function" ? at(context) : typeof at === "string" ? context.record[at] : (at ?? context.now)
  if (given === null || given === undefined) return null
  const start = DateTime.isDateTime(given)
    ? given.epochMilliseconds
    : given instanceof Date
      ? given.getTime()
      : Number.NaN
  const millis = start + (delay === undefined ? 0 : toMillis(delay)!)
  if (!(millis <= latest)) throw new Error("it must give a valid Date before the year 9999, or null")
  return millis > context.now.getTime() ? new Date(millis) : undefined
}

export const toRoute = (
  event: Event,
  { context }: Occurrence,
  channel: Channel,
  metadata: Metadata
): Effect.Effect<Route, Fault> =>
  compute(`The channel's "at"`, () => ({
    transport: channel.transport,
    audience: channel.audience,
    destination: channel.destination,
    url: channel.url,
    sendAt: sendTime(channel, context),
    skipIfRead: channel.policy === "skipIfRead",
    limit: channel.limit && { count: Math.min(channel.limit.count, 2 ** 31 - 1), millis: toMillis(channel.limit.per)! },
    cancelOn: channel.cancelOn === undefined ? event.cancelOn : [...event.cancelOn, ...namesOf(channel.cancelOn)],
    own: channel.content,
    content: event.content,
    metadata
  }))

const Channels = Schema.Array(Channel)

/** The channels that an event's module adds. */
export const moduleChannels = (
  setting: Setting,
  event: Event,
  { context }: Occurrence
): Effect.Effect<ReadonlyArray<Channel>, Fault> =>
  Effect.flatMap(ask(setting, "channels", event.module?.channels, context, Channels), (channels = []) =>
    channels.some(({ cancelOn }) => cancelOn !== undefined)
      ? Effect.fail(new Fault({ message: `A module's channel cannot have "cancelOn". Put it on the event.` }))
      : Effect.succeed(channels)
  )

export const metadataOf = (setting: Setting, event: Event, { context }: Occurrence): Effect.Effect<Metadata, Fault> =>
  Effect.map(ask(setting, "metadata", event.module?.metadata, context, MetadataSchema), (given) =>
    given === undefined
      ? event.metadata
      : { ...event.metadata, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) }
  )
