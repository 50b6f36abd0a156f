/** Events outside an action: sent by hand, or only rendered. */
import {
  type ActionError,
  Actor,
  type Audience,
  Database,
  type Definition,
  Extension,
  Resource,
  Write
} from "@rowanjs/resource"
import { Effect, Predicate } from "effect"
import { v5 } from "uuid"
import { EventError } from "../../Errors.ts"
import { inApp } from "../inbox/transport.ts"
import type { Channel } from "../section.ts"
import type { Dispatcher, Setting } from "../service.ts"
import { sentByHand } from "../store/mark.ts"
import { query, time } from "../store/sql.ts"
import type { StoredMessage } from "../transports/message.ts"
import { logging } from "../transports/standIns.ts"
import type { Transport } from "../transports/transport.ts"
import { compose, sourceOf } from "./compose.ts"
import { destinationOf, labelOf, urlsOf } from "./destinations.ts"
import { type Event, eventsIn, eventsOf } from "./event.ts"
import { conceal, idText, toOccurrence, usersOf } from "./occurrence.ts"
import { planEvent } from "./plan.ts"
import { metadataOf, moduleChannels, toRoute } from "./route.ts"
import { compute, type Fault } from "./userCode.ts"

type Row = Definition.Row

/** What an event is sent with by hand. */
export interface SendOptions {
  /** A stored record of the event's resource, or its id. It is read again, with what the event loads. */
  readonly record?: object | string | number | bigint | undefined
  /** More variables for the templates. */
  readonly values?: Row | undefined
  /** Users, their ids or other recipients, in place of the channels' audiences. */
  readonly to?: ReadonlyArray<Audience.Member> | undefined
  /** Of the calls with one event and one key, only the first sends. */
  readonly idempotencyKey?: string | undefined
}

/** What became of an event that was sent by hand. */
export interface Sent {
  /** Its receipts have this `occurrenceId`. For a duplicate, those of the first call do. */
  readonly occurrenceId: string
  readonly duplicate: boolean
}

/** Plain objects to render an event from. */
export interface Sample {
  /** With whatever the event loads. */
  readonly record?: object | undefined
  readonly previous?: object | undefined
  readonly recipient?: object | undefined
  readonly actor?: object | undefined
  readonly arguments?: Row | undefined
  readonly values?: Row | undefined
}

/** What one channel would send. */
export interface Preview {
  readonly transport: string
  readonly audience: string | undefined
  /** Undefined for at once. */
  readonly sendAt: Date | undefined
  readonly message: StoredMessage
}

const findEvent = (events: ReadonlyArray<Event>, eventId: string): Effect.Effect<Event, EventError> => {
  const event = events.find(({ id }) => id === eventId)
  if (event !== undefined) return Effect.succeed(event)
  const ids = events.map(({ id }) => id)
  const { message } = Extension.unknown([], "event", String(eventId), ids)
  return Effect.fail(new EventError({ eventId, reason: "unknown", message }))
}

const readRecord = (
  { domain }: Dispatcher,
  event: Event,
  given: SendOptions["record"]
): Effect.Effect<Row, ActionError, unknown> => {
  if (given === undefined) return Effect.succeed({})
  const resource = domain.resources[event.resource]!
  const id = Predicate.isObject(given) ? given[resource.primaryKey] : given
  return Actor.system(Resource.untyped(resource).get(id, { load: event.load }))
}

// Spent keys are stored under this, so it must never change.
const keyNamespace = "6f0d2a52-8c0b-4c56-9d3e-52a1f4be7a10"

const spend = `
  INSERT INTO rowan_dispatch_marks (id, key, step, created_at) VALUES ($1::text::uuid, '${sentByHand}', 0, ${time("$2")})
  ON CONFLICT (id) DO NOTHING RETURNING 1`

const sendOnce = Effect.fnUntraced(function* (
  dispatcher: Dispatcher,
  eventId: string,
  { idempotencyKey, record: given, to, values = {} }: SendOptions
): Effect.fn.Return<Sent, unknown, unknown> {
  const { domain, sql } = dispatcher
  const event = yield* findEvent(eventsIn(domain), eventId)
  const now = dispatcher.now()
  const key = idempotencyKey === undefined ? undefined : v5(JSON.stringify([eventId, idempotencyKey]), keyNamespace)
  if (key !== undefined && (yield* query(sql, spend, [key, now.toISOString()])).length === 0)
    return { occurrenceId: key, duplicate: true }
  const happening = { record: yield* readRecord(dispatcher, event, given), actor: yield* Actor.current, values, now }
  const occurrence = {
    ...toOccurrence(domain, domain.resources[event.resource]!, event, happening),
    ...(key && { id: key })
  }
  yield* Write.run(yield* planEvent(dispatcher, event, [occurrence], { to }))
  return { occurrenceId: occurrence.id, duplicate: false }
})

export const send = (
  dispatcher: Dispatcher,
  eventId: string,
  options: SendOptions
): Effect.Effect<Sent, ActionError | EventError> =>
  dispatcher.provide(Database.transaction(sendOnce(dispatcher, eventId, options))) as Effect.Effect<
    Sent,
    ActionError | EventError
  >

export const preview = Effect.fnUntraced(function* (
  setting: Setting,
  resources: ReadonlyArray<Definition.Resource>,
  eventId: string,
  sample: Sample,
  now: Date
): Effect.fn.Return<ReadonlyArray<Preview>, EventError> {
  const { domain, options } = setting
  const event = yield* findEvent(resources.flatMap(eventsOf), eventId)
  const resource = resources.find(({ name }) => name === event.resource)!
  const occurrence = toOccurrence(domain, resource, event, { ...(sample as Row), now })
  const recipient = sample.recipient as Row | undefined
  const shown = recipient && conceal(domain, usersOf(domain), recipient)
  const transportOf = (name: string): Transport<unknown> =>
    name === "inApp" ? inApp : (options.transports?.find((transport) => transport.name === name) ?? logging(name))

  const render = Effect.fnUntraced(function* (
    channel: Channel,
    metadata: Event["metadata"]
  ): Effect.fn.Return<Preview, Fault> {
    const route = yield* toRoute(event, occurrence, channel, metadata)
    const { transport, ...envelope } = yield* compute("Addressing the message", () => {
      const transport = transportOf(channel.transport)
      const { addressing } = transport
      const url = (route.url && urlsOf(route.url, occurrence, [shown])[0]) || undefined
      const to =
        addressing._tag === "Destination"
          ? ((url && labelOf(url)) ?? destinationOf(addressing, route))
          : recipient &&
            (transport === inApp
              ? idText(recipient[usersOf(domain)?.primaryKey ?? "id"])
              : addressing.addressOf(recipient))
      return { transport, url, to: to ?? "", sourceUrl: options.urls?.source?.(sourceOf(occurrence, route)) }
    })
    const sending = { occurrence, route, module: event.module, transport }
    const message = yield* compose(setting, sending, { ...envelope, id: "preview", recipient, shown })
    return { transport: route.transport, audience: route.audience, sendAt: route.sendAt ?? undefined, message }
  })

  return yield* Effect.gen(function* () {
    const metadata = yield* metadataOf(setting, event, occurrence)
    const channels = [...event.channels, ...(yield* moduleChannels(setting, event, occurrence))]
    return yield* Effect.forEach(channels, (channel) => render(channel, metadata))
  }).pipe(Effect.mapError(({ message }) => new EventError({ eventId, reason: "failed", message })))
})

/** The receipt resource's `preview` action: a stored record, if one is named, with the sample's fields laid over it. */
export const previewStored = Effect.fnUntraced(function* (
  dispatcher: Dispatcher,
  input: Sample & { readonly eventId: string; readonly recordId?: string | number | undefined }
): Effect.fn.Return<ReadonlyArray<Preview>, unknown, unknown> {
  const { domain } = dispatcher
  const stored = yield* readRecord(dispatcher, yield* findEvent(eventsIn(domain), input.eventId), input.recordId)
  const sample = {
    record: { ...stored, ...input.record },
    recipient: input.recipient,
    values: input.values,
    actor: yield* Actor.current
  }
  return yield* preview(dispatcher, Object.values(domain.resources), input.eventId, sample, dispatcher.now())
})
