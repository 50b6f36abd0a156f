/** Events on a resource's actions, and the receipts of the messages that they cause. */
import { type ActionError, type Definition, Domain, type DslError, Extension, Resource } from "@rowanjs/resource"
import { Clock, type Duration, Effect, Layer, Option } from "effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { EventError, TransportConfigError } from "./Errors.ts"
import { prune as pruneReceipts } from "./internal/delivery/prune.ts"
import { applyStatus as applyUpdate, type StatusResult } from "./internal/delivery/status.ts"
import * as byHand from "./internal/events/byHand.ts"
import { type Event, eventsOf } from "./internal/events/event.ts"
import { makeDispatcher } from "./internal/layer.ts"
import type { Appearance, LayerOptions } from "./internal/options.ts"
import { Section, toMillis } from "./internal/section.ts"
import { Dispatch as Service, type Setting } from "./internal/service.ts"
import { queues } from "./internal/store/queues.ts"
import { injectEvents } from "./internal/transformers/injectEvents.ts"
import { linkEvents } from "./internal/transformers/linkEvents.ts"
import type { Ambient, EventFunctions, EventModule, Types } from "./internal/types.ts"
import { verifyDomain } from "./internal/verifiers/verifyDomain.ts"
import { verifyEvents } from "./internal/verifiers/verifyEvents.ts"
import { verifyTemplates } from "./internal/verifiers/verifyTemplates.ts"
import type * as Transport from "./Transport.ts"

export type { StatusResult } from "./internal/delivery/status.ts"
export type { Preview, Sample, SendOptions, Sent } from "./internal/events/byHand.ts"
export type { Event } from "./internal/events/event.ts"
export type { Appearance, LayerOptions, Source, Urls } from "./internal/options.ts"
export type { Dispatch } from "./internal/service.ts"
export { type PreviewInput, Receipt, receiptBase, type ReceiptTypes, type SendInput } from "./internal/store/receipt.ts"
export type { ReceiptState } from "./internal/store/states.ts"
export type {
  Channel,
  ChannelContext,
  Content,
  EventContext,
  EventFunctions,
  EventModule,
  EventOptions,
  File,
  MessageContext,
  Metadata,
  Types
} from "./internal/types.ts"

/** Adds the `dispatch` section to a resource, and receipts, notifications and preferences to its domain. */
export const extension = (): Extension.Extension<Types> =>
  Extension.make<Types, Section>({
    name: "dispatch",
    section: { key: "dispatch", schema: Section },
    transformers: [injectEvents],
    verifiers: [verifyEvents, (definition) => verifyTemplates(definition)],
    domainTransformers: [linkEvents],
    domainVerifiers: [verifyDomain]
  })

/**
 * An event's functions, written apart from the resource. `R` is what they read of the record, with what the event
 * loads, and `S` the services that they need besides the domain's and the database.
 */
export const eventModule = <R = Definition.Row, S = never>(
  functions: EventFunctions<R, S | Ambient>
): EventModule<R, S> => functions as EventModule<R, S>

/** Checks that every channel has its transport, opens the transports and, unless `workers` is false, starts sending. */
export const layer = <T extends Transport.Transport<unknown> = never, R = never>(
  options: LayerOptions<T, R> = {}
): Layer.Layer<
  Service,
  DslError | SqlError | TransportConfigError,
  Domain.Services | SqlClient | Exclude<Transport.Services<T> | R, Service>
> => Layer.effect(Service, makeDispatcher(options))

/** Whether `layer` has been provided, for code that also serves domains without events. */
export const isProvided: Effect.Effect<boolean> = Effect.map(Effect.serviceOption(Service), Option.isSome)

/** Sends all that is due and waits for it, with or without workers. Not for use in a transaction. */
export const drain: Effect.Effect<void, SqlError, Service> = Service.use(({ jobs }) => jobs.drain(queues))

/** For tests: moves this node's time forward, as `Jobs.advance` does, and drains. */
export const advance = (duration: Duration.Input): Effect.Effect<void, SqlError, Service> =>
  Service.use(({ jobs }) => Effect.andThen(jobs.advance(duration), drain))

/** Where events are declared: a resource, a domain, or the running domain from `Domain.current`. */
export type Holder = Resource.Any | Domain.Any | Definition.Domain

const open = (holder: Holder): { domain: Definition.Domain | undefined; resources: Array<Definition.Resource> } => {
  if (Resource.isResource(holder)) return { domain: undefined, resources: [Resource.info(holder)] }
  const domain = Domain.isDomain(holder) ? Domain.info(holder) : holder
  return { domain, resources: Object.values(domain.resources) }
}

/** The events of a resource or a domain, in the order written. */
export const events = (holder: Holder): ReadonlyArray<Event> => open(holder).resources.flatMap(eventsOf)

/**
 * Renders each channel of an event from plain objects, with no database and no sending. Without `transports`, each is
 * rendered as the built-in one of its name would be. `Receipt.actions.preview` does the same under policies.
 */
export const preview = (
  holder: Holder,
  eventId: string,
  sample: byHand.Sample = {},
  options: Appearance & { readonly transports?: ReadonlyArray<Transport.Transport<unknown>> | undefined } = {}
): Effect.Effect<ReadonlyArray<byHand.Preview>, EventError> =>
  Effect.flatMap(Clock.currentTimeMillis, (now) => {
    const { domain, resources } = open(holder)
    // A module's function finds its services in the caller's context, or fails naming the one that is missing.
    const isolate = ((effect) => effect) as Setting["isolate"]
    return byHand.preview({ domain, options, isolate }, resources, eventId, sample, new Date(now))
  })

/** How the running layer makes messages look, as the last argument of `preview`. */
export const appearance: Effect.Effect<
  Appearance & { readonly transports: ReadonlyArray<Transport.Transport<unknown>> },
  never,
  Service
> = Service.useSync(({ options: { baseUrl, layout, transports = [], urls } }) => ({
  baseUrl,
  layout,
  transports,
  urls
}))

/**
 * Dispatches an event by hand, in the current transaction if there is one, whatever its `when` says. It is for trusted
 * code: `Receipt.actions.send` does the same under policies.
 */
export const send = (
  eventId: string,
  options: byHand.SendOptions = {}
): Effect.Effect<byHand.Sent, ActionError | EventError, Service> =>
  Service.use((dispatcher) => byHand.send(dispatcher, eventId, options))

/** Applies a provider's verified status callback to the receipt that has its id. A receipt never moves backwards. */
export const applyStatus = (
  update: Transport.StatusUpdate,
  options: { readonly transport?: string | undefined } = {}
): Effect.Effect<StatusResult, SqlError, Service> =>
  Service.use((dispatcher) => applyUpdate(dispatcher, update, options.transport))

/** Deletes the finished receipts that have not changed for this long, and says how many there were. */
export const prune = (olderThan: Duration.Input): Effect.Effect<number, SqlError, Service> =>
  Service.use((dispatcher) => {
    const millis = toMillis(olderThan)
    if (millis !== undefined) return pruneReceipts(dispatcher, millis)
    return Effect.die(new RangeError('Dispatch.prune: give a duration of up to 100 years, such as "90 days"'))
  })
