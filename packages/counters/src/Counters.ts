/** Live counts of rows. A value is always the result of a query, so it cannot drift. */
import {
  type Audience,
  type Definition,
  type Domain,
  Extension,
  type QueryError,
  Resource,
  type Topic
} from "@rowanjs/resource"
import { Context, type Duration, type Effect, Layer, type Scope, Stream } from "effect"
import type { Broadcaster } from "./Broadcaster.ts"
import type { UnknownCounter } from "./Errors.ts"
import * as byHand from "./internal/byHand.ts"
import { load as loadValues } from "./internal/count.ts"
import { declarationsOf } from "./internal/declarations.ts"
import { discover as discoverIn } from "./internal/discover.ts"
import { start } from "./internal/live/start.ts"
import { type Options, Section } from "./internal/section.ts"
import { addIndexes } from "./internal/transformers/addIndexes.ts"
import { injectBroadcast } from "./internal/transformers/injectBroadcast.ts"
import { planCounters } from "./internal/transformers/planCounters.ts"
import { storeDeclarations } from "./internal/transformers/storeDeclarations.ts"
import { verifyDeclarations, verifyTriggers } from "./internal/verifiers/verifyDeclarations.ts"

export type { Options } from "./internal/section.ts"

/** What the extension means to the compiler. */
export interface Types extends Extension.PlainTypes {
  readonly sections: Extension.Section<
    "counters",
    ReadonlyArray<Options<this["record"], this["relationship"], this["action"]>>
  >
}

/** Gives a resource the `counters` section. */
export const extension = (): Extension.Extension<Types> =>
  Extension.make({
    name: "counters",
    section: { key: "counters", schema: Section },
    transformers: [storeDeclarations, injectBroadcast],
    verifiers: [verifyDeclarations, verifyTriggers],
    domainTransformers: [planCounters, addIndexes]
  })

/** A counter as one resource declares it, with the defaults filled in. */
export interface Declaration {
  readonly name: string
  readonly publicName: string
  readonly description: string | undefined
  readonly filter: Definition.Row | undefined
  readonly aggregate: string | undefined
  readonly audience: string | Audience.Audience
  readonly owner: string | undefined
  readonly resource: (() => Resource.Any) | undefined
  readonly global: boolean
  readonly invalidates: ReadonlyArray<string>
  readonly group: string | undefined
  readonly triggerOn: ReadonlyArray<string> | undefined
}

/** The counters that a resource declares. */
export const definitions = (resource: Resource.Any | Definition.Resource): ReadonlyArray<Declaration> =>
  declarationsOf(Resource.isResource(resource) ? Resource.info(resource) : resource)

/** A counter of a domain: all declarations of one name. */
export interface Info {
  readonly name: string
  readonly publicName: string
  readonly description: string | undefined
  /** The audience's name, or `custom` for an inline one. */
  readonly audience: string
  readonly global: boolean
  readonly group: string | undefined
  readonly invalidates: ReadonlyArray<string>
  /** Each resource that declares the counter, and the resource that it counts. */
  readonly sources: ReadonlyArray<{ readonly resource: string; readonly counts: string }>
  /** The actions that cause a recount, as `resource.action`. */
  readonly triggers: ReadonlyArray<string>
}

/** All counters of one domain or several, those that extensions brought included. */
export const discover: (domains: Domain.Any | ReadonlyArray<Domain.Any>) => ReadonlyArray<Info> = discoverIn

/** A record of the domain's users, or its id. Only the id is used: the rest is read from the database. */
export type User = object | string | number | bigint

/** Values by public name. A counter that the user does not get, or whose query failed, is left out. */
export type Values = Readonly<Record<string, number>>

/** Narrows down a user's counters. It never adds one whose audience the user is not in. */
export interface Selection {
  /** Only the counters of this audience, such as `admin`. */
  readonly audience?: string | undefined
  /** Only the counters that these domains declare. */
  readonly domains?: ReadonlyArray<Domain.Any> | undefined
}

/** Counts a user's counters now. It needs no `Counters.layer`, and fails only if the user cannot be read. */
export const load = (user: User, selection: Selection = {}): Effect.Effect<Values, QueryError, Domain.Runtime> =>
  loadValues(user, selection)

/** A counter's value. `counter` is its public name. */
export interface Update {
  readonly counter: string
  readonly value: number
  readonly invalidates: ReadonlyArray<string>
}

/** What happens after a watch's initial values. */
export type Event =
  /** A value changed, or the user now gets a counter that they had no value of. */
  | ({ readonly _tag: "Updated" } & Update)
  /** The user left the counter's audience. */
  | { readonly _tag: "Withdrawn"; readonly counter: string }
  /** From {@link push}. */
  | { readonly _tag: "Pushed"; readonly event: string; readonly payload: unknown }
  /** Pushed events may have been lost. Values need no action: they are recounted. */
  | { readonly _tag: "Gap" }

/** A user's values, and all that follows them. */
export interface Watch {
  /** Counted after the watch began. Whatever commits later shows in `events`. */
  readonly initial: Values
  /** For one reader. It keeps only the latest value of each counter, and ends with the scope or the layer. */
  readonly events: Stream.Stream<Event>
  /** Reads the user again, recounts, sends every value through `events` once more, and returns them. */
  readonly refresh: Effect.Effect<Values>
}

/** The service that {@link layer} provides. */
export class Counters extends Context.Service<
  Counters,
  {
    /** See {@link watch}. */
    readonly watch: (user: User, selection?: Selection) => Effect.Effect<Watch, never, Scope.Scope>
    /** See {@link subscribe}. */
    readonly subscribe: (user: User, selection?: Selection) => Stream.Stream<Update>
  }
>()("@rowanjs/counters/Counters") {}

/** Watches a user's counters and pushed events until the scope closes. It is what a channel to a client is built on. */
export const watch = (user: User, selection?: Selection): Effect.Effect<Watch, never, Counters | Scope.Scope> =>
  Counters.use((counters) => counters.watch(user, selection))

/** A user's current values, then their changes. A slow reader skips to the latest value. */
export const subscribe = (user: User, selection?: Selection): Stream.Stream<Update, never, Counters> =>
  Stream.unwrap(Counters.useSync((counters) => counters.subscribe(user, selection)))

/** What to refresh. With neither, all counters of all users. */
export interface RefreshOptions {
  /** A name or a public name. Left out, the users' audiences are checked again too. */
  readonly counter?: string | undefined
  readonly user?: User | undefined
}

/**
 * Has every node recount, as after raw SQL. Inside a transaction it waits for the commit. It does not wait for the
 * counts, and needs no `Counters.layer`.
 */
export const refresh = (
  options: RefreshOptions = {}
): Effect.Effect<void, UnknownCounter, Domain.Runtime | Topic.Topics> => byHand.refresh(options)

/**
 * Sends an event to a user's watches on every node, once the current transaction commits. The payload arrives in its
 * JSON form. Nothing is stored, so a user who is not watching misses it. It needs no `Counters.layer`.
 */
export const push = (
  user: User,
  event: string,
  payload: unknown = {}
): Effect.Effect<void, never, Domain.Runtime | Topic.Topics> => byHand.push(user, event, payload)

/** How a node recounts. Shares are of one connection's time, summed over all counters and users. */
export interface LayerOptions {
  /** For counters that are large or change all the time, and for the timer. Default: 0.05. */
  readonly share?: number | undefined
  /** For small counters that were idle, which do not wait for the others. Default: 0.5. */
  readonly idleShare?: number | undefined
  /** How often all that is watched is recounted, in case a mark was lost. Default: 2 minutes. */
  readonly recountEvery?: Duration.Input | undefined
  /** How long a count, or a broadcaster's `send`, may take before it counts as failed. Default: 30 seconds. */
  readonly timeout?: Duration.Input | undefined
  /** Also hands every change to this, whether or not the user is subscribed here. */
  readonly broadcaster?: Broadcaster | undefined
}

/** Serves subscribers on this node. A node that only writes needs no layer. */
export const layer = (options: LayerOptions = {}): Layer.Layer<Counters, never, Domain.Runtime | Topic.Topics> =>
  Layer.effect(Counters, start(options))
