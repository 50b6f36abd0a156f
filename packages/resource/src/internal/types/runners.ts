import type { Effect, Schema, Stream } from "effect"
import type { Changeset } from "../../Changeset.ts"
import type { ActionKind } from "../../Definition.ts"
import type { ActionError, Invalid, NotFound, QueryError } from "../../Errors.ts"
import type * as Query from "../../Query.ts"
import type { BulkOptions, BulkResult, CallOptions, Types } from "../../Resource.ts"
import type { Runtime } from "../run/runtime.ts"
import type { Capture } from "./capture.ts"

export interface ActionTypes {
  readonly kind: ActionKind
  readonly input: unknown
  readonly success: unknown
  readonly error: unknown
  readonly services: unknown
}

/** A record, or anything else that has its primary key, or the key alone. */
export type Target<T extends Types> = T["id"] | { readonly [K in T["primaryKey"]]: T["id"] }

// An empty object type would let any input through.
type Strict<Input> = keyof Input extends never ? Readonly<Record<string, never>> : Input

type InputThen<Input, Options> = {} extends Input
  ? [input?: Strict<Input>, options?: Options]
  : [input: Input, options?: Options]

type Needed<Args, Options> = {} extends Args ? [options?: Options] : [options: Options]

type Run<Success, A extends ActionTypes> = Effect.Effect<Success, ActionError | A["error"], Runtime | A["services"]>

interface Described<Input> {
  /** The Schema of the action's input, for HTTP APIs, RPC and forms. */
  readonly input: Schema.Codec<Input, { readonly [K in keyof Input]: unknown }>
}

/** The ways to ask a read action for something other than an array. */
export interface Reads<T extends Types, Args, E, S> {
  /** One page of records, by cursor or by offset. */
  readonly page: <const L extends Query.Load<T> = []>(
    ...options: Needed<Args, Query.PageOptions<T, Args, L>>
  ) => Effect.Effect<Query.Page<Query.Loaded<T, NoInfer<L>>>, QueryError | E, Runtime | S>
  /** All matching records in constant memory, fetched `batchSize` (500) at a time. */
  readonly stream: <const L extends Query.Load<T> = []>(
    ...options: Needed<Args, Query.Options<T, Args, L> & { readonly batchSize?: number }>
  ) => Stream.Stream<Query.Loaded<T, NoInfer<L>>, QueryError | E, Runtime | S>
  /** With a `limit`, it stops counting there. */
  readonly count: (
    ...options: Needed<Args, Query.Selection<T, Args> & { readonly limit?: number | undefined }>
  ) => Effect.Effect<number, QueryError | E, Runtime | S>
  readonly exists: (
    ...options: Needed<Args, Query.Selection<T, Args>>
  ) => Effect.Effect<boolean, QueryError | E, Runtime | S>
  /** The sum, least or greatest value of an attribute. Over no rows a sum is zero, and the others are null. */
  readonly aggregate: <Kind extends "sum" | "min" | "max", K extends keyof T["record"]>(
    kind: Kind,
    attribute: K,
    ...options: Needed<Args, Query.Selection<T, Args>>
  ) => Effect.Effect<
    Kind extends "sum" ? NonNullable<T["record"][K]> : T["record"][K] | null,
    QueryError | E,
    Runtime | S
  >
}

export interface Read<T extends Types, A extends ActionTypes>
  extends Described<A["input"]>, Reads<T, A["input"], A["error"], A["services"]> {
  <const L extends Query.Load<T> = []>(
    ...options: Needed<A["input"], Query.Options<T, A["input"], L>>
  ): Effect.Effect<Array<Query.Loaded<T, NoInfer<L>>>, QueryError | A["error"], Runtime | A["services"]>
}

export interface WithoutTarget<Success, A extends ActionTypes> extends Described<A["input"]> {
  (...input: InputThen<A["input"], CallOptions>): Run<Success, A>
}

export interface WithTarget<T extends Types, A extends ActionTypes> extends Described<A["input"]> {
  (target: Target<T>, ...input: InputThen<A["input"], CallOptions>): Run<T["record"], A>
}

export type Runner<T extends Types, A> = A extends ActionTypes
  ? A["kind"] extends "read"
    ? Read<T, A>
    : A["kind"] extends "update" | "destroy"
      ? WithTarget<T, A>
      : WithoutTarget<A["kind"] extends "create" ? T["record"] : A["success"], A>
  : never

type Bulk<T extends Types, A extends ActionTypes> = Effect.Effect<
  BulkResult<T["record"], ActionError | A["error"]>,
  QueryError,
  Runtime | A["services"]
>

export type BulkRunner<T extends Types, A> = A extends ActionTypes
  ? A["kind"] extends "create"
    ? (inputs: ReadonlyArray<Strict<A["input"]>>, options?: BulkOptions) => Bulk<T, A>
    : (
        targets: ReadonlyArray<Target<T>> | { readonly filter: Query.FilterOf<T> },
        ...input: InputThen<A["input"], BulkOptions>
      ) => Bulk<T, A>
  : never

export type NamesOf<T extends Types, Kind> = {
  [K in keyof T["actions"]]: T["actions"][K] extends { readonly kind: Kind } ? K : never
}[keyof T["actions"]]

export type Of<T extends Types, K, Key extends keyof ActionTypes> = T["actions"][K &
  keyof T["actions"]] extends infer A extends ActionTypes
  ? A[Key]
  : never

/** What `can` and `explain` take after the action's name. */
export type Question<T extends Types, K> =
  Of<T, K, "kind"> extends infer Kind
    ? Kind extends "update" | "destroy"
      ? [target: Target<T>, input?: Partial<Of<T, K, "input">>]
      : Kind extends "read"
        ? [target?: Target<T>, input?: Of<T, K, "input">]
        : [input?: Partial<Of<T, K, "input">>]
    : never

type Reading<T extends Types, Key extends keyof ActionTypes> = Of<T, NamesOf<T, "read">, Key>

type One<T extends Types, L> = Effect.Effect<
  Query.Loaded<T, L>,
  NotFound | QueryError | Reading<T, "error">,
  Runtime | Reading<T, "services">
>

export interface Methods<T extends Types> extends Reads<T, {}, Reading<T, "error">, Reading<T, "services">> {
  /** The record with this id. One that the actor may not read is `NotFound`. */
  readonly get: <const L extends Query.Load<T> = []>(
    id: T["id"],
    options?: { readonly load?: Capture<L, Query.Load<T>> }
  ) => One<T, NoInfer<L>>
  /** The record with these values of an identity. */
  readonly getBy: <I extends keyof T["identities"], const L extends Query.Load<T> = []>(
    identity: I,
    values: { readonly [K in T["identities"][I] & keyof T["record"]]: T["record"][K] },
    options?: { readonly load?: Capture<L, Query.Load<T>> }
  ) => One<T, NoInfer<L>>
  /** Adds relationships, aggregates and calculations to records already at hand, in one statement. */
  readonly load: <const L extends Query.Load<T>>(
    records: ReadonlyArray<T["record"]>,
    load: Capture<L, Query.Load<T>>
  ) => Effect.Effect<Array<Query.Loaded<T, NoInfer<L>>>, QueryError, Runtime>
  /** Whether the current actor could run the action now, as far as policies and extensions can tell without running it. */
  readonly can: <K extends keyof T["actions"]>(
    action: K,
    ...about: Question<T, K>
  ) => Effect.Effect<boolean, QueryError | Of<T, K, "error">, Runtime | Of<T, K, "services">>
  /**
   * Decodes the input and runs the changes and validations, with no database, policies or hooks. An update or destroy
   * needs the `stored` record.
   */
  readonly changeset: <K extends NamesOf<T, "create" | "update" | "destroy">>(
    action: K,
    input: Strict<Of<T, K, "input">>,
    options?: CallOptions & { readonly stored?: T["record"] }
  ) => Effect.Effect<
    Changeset<T["record"]>,
    Invalid | Of<T, K, "error">,
    Exclude<Of<T, K, "services">, T["extensionServices"]>
  >
}
