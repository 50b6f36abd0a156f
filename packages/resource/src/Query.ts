/** The types of reads: what can be filtered, sorted and loaded, and what comes back. `T` is a resource's `"~types"`. */
import type { Row } from "./Definition.ts"
import type { Filter } from "./Filter.ts"
import type { Simplify } from "./internal/types/attributes.ts"
import type { Capture } from "./internal/types/capture.ts"
import type { Types } from "./Resource.ts"

type Thunk<Entry> = "resource" extends keyof Entry ? Entry["resource"] : Entry

/** All that is known of a resource whose type a declaration file has left out, as it does where references come round. */
interface Elided extends Types {
  readonly record: Row
}

type Target<Entry> =
  Thunk<Entry> extends () => { readonly "~types": infer T } ? (unknown extends T ? Elided : Extract<T, Types>) : never

type Related<T extends Types> = T["toOne"] & T["toMany"]

type Summed<T extends Types, Path> = Path extends `${infer Name}.${infer Field}`
  ? Target<Related<T>[Name & keyof Related<T>]>["record"] extends infer R
    ? R[Field & keyof R]
    : never
  : never

type Aggregates<T extends Types> = {
  readonly [K in keyof T["aggregates"]]: T["aggregates"][K] extends infer A
    ? A extends { readonly count: string }
      ? number
      : A extends { readonly sum: infer Path }
        ? NonNullable<Summed<T, Path>>
        : A extends { readonly min: infer Path } | { readonly max: infer Path }
          ? Summed<T, Path> | null
          : boolean
    : never
}

type Computed<T extends Types> = Aggregates<T> & T["calculations"]

/** A filter on attributes, aggregates and related records. */
export type FilterOf<T extends Types> = Filter<
  T["record"] & Aggregates<T>,
  { [K in keyof Related<T>]: FilterOf<Target<Related<T>[K]>> }
>

/** Attributes to sort by, most significant first. Null sorts as the greatest value, and the primary key breaks ties. */
export type Sort<T extends Types> = { readonly [K in keyof T["record"]]?: "asc" | "desc" }

/** What to load with each record: a list of names, or an object that can go deeper. */
export type Load<T extends Types> =
  | ReadonlyArray<keyof Related<T> | keyof Computed<T>>
  | ({
      readonly [K in keyof Related<T> | keyof Computed<T>]?: K extends keyof Related<T>
        ? true | Nested<Target<Related<T>[K]>>
        : true
    } & { readonly [Symbol.iterator]?: never })

/** How to load a relationship. `limit` applies to each record's own list. */
export interface Nested<T extends Types> {
  readonly filter?: FilterOf<T>
  readonly sort?: Sort<T>
  readonly limit?: number
  readonly load?: Load<T>
}

type Inner<Entry, Options> = Loaded<Target<Entry>, Options extends { readonly load: infer L } ? L : []>

type Value<T extends Types, K, Options> = K extends keyof T["toMany"]
  ? ReadonlyArray<Inner<T["toMany"][K], Options>>
  : K extends keyof T["toOne"]
    ? Inner<T["toOne"][K], Options> | null
    : Computed<T>[K & keyof Computed<T>]

/** A record with what `L` loads. A related record is null when there is none or the actor may not read it. */
export type Loaded<T extends Types, L> = L extends readonly []
  ? T["record"]
  : L extends ReadonlyArray<infer K extends PropertyKey>
    ? Simplify<T["record"] & { readonly [P in K]: Value<T, P, true> }>
    : Simplify<T["record"] & { readonly [K in keyof L]: Value<T, K, L[K]> }>

/** Which records a read is about. `arguments` are those of the read action. */
export type Selection<T extends Types, Args> = { readonly filter?: FilterOf<T> | undefined } & ({} extends Args
  ? { readonly arguments?: Args }
  : { readonly arguments: Args })

/** The options of a read. */
export type Options<T extends Types, Args, L> = Selection<T, Args> & {
  readonly sort?: Sort<T> | undefined
  readonly limit?: number | undefined
  readonly offset?: number | undefined
  readonly load?: Capture<L, Load<T>>
}

/** The options of a page: 50 records unless `limit` is given, from a cursor (keyset) or from an `offset`. */
export type PageOptions<T extends Types, Args, L> = Options<T, Args, L> & {
  /** The `next` of the page before, read with the same sort. */
  readonly after?: string | undefined
  /** Also count the records on all pages. */
  readonly count?: boolean | undefined
}

/** One page of records. */
export interface Page<A> {
  readonly records: ReadonlyArray<A>
  /** The cursor for the next page. Undefined on the last. */
  readonly next: string | undefined
  readonly total: number | undefined
}
