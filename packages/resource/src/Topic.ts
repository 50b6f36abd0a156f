/** Messages that reach subscribers on every node once the publisher's transaction commits. They are not stored. */
import { Context, type Effect, type Schema, type Scope, type Stream } from "effect"

/** A named kind of message. Plain data: declare it once, at the top of a module. */
export interface Topic<A> {
  readonly name: string
  readonly schema: Schema.Codec<A, unknown>
  readonly fold: boolean
  readonly capacity: number
}

/** Options of {@link make}. */
export interface Options {
  /** Deliver equal messages that wait together as one. For messages that only say "this changed". Default: false. */
  readonly fold?: boolean | undefined
  /** How many messages may wait for one subscriber, or for other nodes, before a `Gap`. Default: 10,000. */
  readonly capacity?: number | undefined
}

/** What a subscriber receives. After a `Gap`, messages may have been lost: read the truth from the database again. */
export type Event<A> = { readonly _tag: "Messages"; readonly messages: ReadonlyArray<A> } | { readonly _tag: "Gap" }

/** The service behind this module. `Domain.layer` provides it. */
export class Topics extends Context.Service<
  Topics,
  {
    /** See {@link publish}. */
    readonly publish: <A>(topic: Topic<A>, messages: ReadonlyArray<NoInfer<A>>) => Effect.Effect<void>
    /** Publishes without waiting for any transaction, for code that already runs after the commit. */
    readonly publishNow: <A>(topic: Topic<A>, messages: ReadonlyArray<NoInfer<A>>) => Effect.Effect<void>
    /** See {@link subscribe}. */
    readonly subscribe: <A>(topic: Topic<A>) => Effect.Effect<Stream.Stream<Event<A>>, never, Scope.Scope>
  }
>()("@rowanjs/resource/Topic/Topics") {}

/** Declares a topic. Messages cross nodes in the schema's JSON form; topics with the same name are the same topic. */
export const make = <A>(name: string, schema: Schema.Codec<A, unknown>, options: Options = {}): Topic<A> => {
  const { capacity = 10_000, fold = false } = options
  if (typeof name !== "string" || name === "") throw new RangeError("Topic.make: the name must be a non-empty string")
  if (!Number.isInteger(capacity) || capacity < 1) {
    throw new RangeError(`Topic "${name}": capacity must be a whole number of 1 or more, not ${capacity}`)
  }
  return Object.freeze({ name, schema, fold, capacity })
}

/**
 * Publishes when the outermost transaction commits, or at once outside one; a rollback publishes nothing. It never
 * fails and never waits for the database or a subscriber.
 */
export const publish = <A>(topic: Topic<A>, messages: ReadonlyArray<NoInfer<A>>): Effect.Effect<void, never, Topics> =>
  Topics.use((topics) => topics.publish(topic, messages))

/**
 * Subscribes until the scope closes. Whatever is published after this effect returns is in the stream, or is marked by
 * a `Gap`, so subscribe first and read the current state second. It waits while the database cannot be reached.
 */
export const subscribe = <A>(topic: Topic<A>): Effect.Effect<Stream.Stream<Event<A>>, never, Scope.Scope | Topics> =>
  Topics.use((topics) => topics.subscribe(topic))
