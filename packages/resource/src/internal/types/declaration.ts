import type { Types as EffectTypes } from "effect"
import type { Action, Builder } from "../../Action.ts"
import type * as Attribute from "../../Attribute.ts"
import type { ActionKind, Row } from "../../Definition.ts"
import type * as Extension from "../../Extension.ts"
import type { Policy } from "../../Policy.ts"
import type { Flagged, ForeignKeys, RecordOf, Simplify } from "./attributes.ts"
import type { AnyStep, Carried } from "./step.ts"

export type Attributes = Readonly<Record<string, Attribute.Input>>

type Lambdas<X extends ReadonlyArray<Extension.Any>> = NonNullable<X[number]["~types"]>

/** Applies each extension's type-level function to `Input` and gives the union of their answers for `Key`. */
type Apply<L, Input, Key extends keyof Extension.Types> = L extends Extension.Types ? (L & Input)[Key] : never

type All<U> = [U] extends [never] ? {} : EffectTypes.UnionToIntersection<U>

// While the compiler infers, a type parameter for a key that was left out stands for `never`, whose keys are all strings.
type Given<T> = [T] extends [never] ? {} : T

export type RelationshipNames<B, One, Many, Through> =
  | keyof Given<B>
  | keyof Given<One>
  | keyof Given<Many>
  | keyof Given<Through>

export type AllAttributes<A, BelongsTo, X extends ReadonlyArray<Extension.Any>> = Simplify<
  A & Omit<ForeignKeys<Given<BelongsTo>> & All<Lambdas<X>["attributes"]>, keyof A>
>

type AllActions<Actions, X extends ReadonlyArray<Extension.Any>> = Actions &
  Omit<All<Lambdas<X>["actions"]>, keyof Actions>

// The compiler checks the definition once before it has looked at the `actions` function. Any name must pass then.
type ActionNames<Actions, X extends ReadonlyArray<Extension.Any>> = [keyof Actions] extends [never]
  ? string
  : keyof AllActions<Actions, X> & string

type AggregateOptions<Name extends string> = { readonly filter?: Row } & (
  | { readonly count: Name }
  | { readonly exists: Name }
  | { readonly sum: `${Name}.${string}` }
  | { readonly min: `${Name}.${string}` }
  | { readonly max: `${Name}.${string}` }
)

type Calculation<R> =
  | ((record: R) => unknown)
  | { readonly load: ReadonlyArray<string>; readonly calculate: (record: R & Row) => unknown }

interface Parts<R, Related extends string, Names extends string> {
  readonly description?: string
  /** The table's name. By default, the resource's name in snake case. */
  readonly table?: string
  /** Indexes beyond those that keys, identities and `belongsTo` get. */
  readonly indexes?: Readonly<Record<string, ReadonlyArray<keyof R>>>
  readonly aggregates?: Readonly<Record<string, AggregateOptions<Related>>>
  readonly calculations?: Readonly<Record<string, Calculation<R>>>
  /** Changes for several actions: every create and update, unless `on` says otherwise. */
  readonly changes?: ReadonlyArray<AnyStep<R, {}, Names | ActionKind>>
  /** Validations for several actions: every create and update, unless `on` says otherwise. */
  readonly validations?: ReadonlyArray<AnyStep<R, {}, Names | ActionKind>>
  /** Hooks for several actions: every create, update and destroy, unless `on` says otherwise. */
  readonly hooks?: ReadonlyArray<AnyStep<R, {}, Names | ActionKind>>
  readonly policies?: ReadonlyArray<Policy<R, { [K in Related]: true }, Names, unknown>>
}

/** The keys of a definition that the type of everything else is inferred from. */
export interface Sources<X extends ReadonlyArray<Extension.Any>, A, B, One, Many, Through, I, Actions> {
  readonly extensions?: X
  readonly attributes: A
  /** Unique keys, by name. */
  readonly identities?: I
  /** Each entry is `() => Resource` or `{ resource, optional, onDelete, attribute }`, and adds the foreign key. */
  readonly belongsTo?: B
  /** Each entry is `() => Resource` or `{ resource, via }`. */
  readonly hasOne?: One
  /** Each entry is `() => Resource` or `{ resource, via }`. */
  readonly hasMany?: Many
  /** Each entry is `{ resource, through, via, to }`, where `through` is the join resource. */
  readonly manyToMany?: Through
  readonly actions?: (
    action: Builder<AllAttributes<A, B, X>, RelationshipNames<B, One, Many, Through>, keyof I>
  ) => Actions
}

// As in `ForeignKeys`, only the keys of an entry may be looked at.
type Entries<Written, Option> = {
  readonly [K in keyof Given<Written>]: "~types" extends keyof Given<Written>[K]
    ? "needs a function that returns the resource: () => Resource"
    : { readonly [P in Exclude<keyof Given<Written>[K], Option | "resource">]: "is not an option of this relationship" }
}

/** Refuses a resource in place of its thunk, and unknown options. */
export interface Relationships<B, One, Many, Through> {
  readonly belongsTo?: Entries<B, "optional" | "onDelete" | "attribute">
  readonly hasOne?: Entries<One, "via">
  readonly hasMany?: Entries<Many, "via">
  readonly manyToMany?: Entries<Through, "through" | "via" | "to">
}

type Sections<X extends ReadonlyArray<Extension.Any>, R, Related, Names> = All<
  Apply<Lambdas<X>, { readonly record: R; readonly relationship: Related; readonly action: Names }, "sections">
>

/** The keys of a definition that are checked against what was inferred. */
export type Checked<X extends ReadonlyArray<Extension.Any>, A, Related, Actions> = Parts<
  RecordOf<A>,
  Related & string,
  ActionNames<Actions, X>
> &
  Sections<X, RecordOf<A>, Related & string, ActionNames<Actions, X>> & {
    readonly identities?: Readonly<Record<string, ReadonlyArray<keyof A>>>
  }

type Part<Written, K> = K extends keyof Written ? Written[K] : {}

type Items<Written, K> = K extends keyof Written ? (Written[K] extends ReadonlyArray<infer I> ? I : never) : never

type Wide<Written, Key extends "error" | "services", Name, Kind> =
  | WideIn<Items<Written, "changes" | "validations">, Key, Name | Kind, Kind & ("create" | "update")>
  | WideIn<Items<Written, "hooks">, Key, Name | Kind, Kind & ("create" | "update" | "destroy")>

type WideIn<Steps, Key extends "error" | "services", Names, ByDefault> =
  Steps extends AnyStep<never, never, never>
    ? [ByDefault] extends [never]
      ? never
      : Carried<Steps, Key>
    : Carried<Steps, Key, Names>

type Resolved<A extends Action, Name, L, Written> = {
  readonly kind: A["kind"]
  readonly input: A["~types"]["input"]
  readonly success: A["~types"]["success"]
  readonly error:
    | A["~types"]["error"]
    | Wide<Written, "error", Name, A["kind"]>
    | Apply<L, { readonly written: Written; readonly action: Name; readonly kind: A["kind"] }, "error">
  readonly services:
    | A["~types"]["services"]
    | Wide<Written, "services", Name, A["kind"]>
    | Apply<L, { readonly written: Written; readonly action: Name; readonly kind: A["kind"] }, "services">
} & {}

type Calculated<C> = {
  readonly [K in keyof C]: C[K] extends
    | ((record: never) => infer V)
    | { readonly calculate: (record: never) => infer V }
    ? V
    : never
}

type PolicyServices<P> = P extends Policy<never, never, string, infer S> ? S : never

/** Everything that the compiler knows about a resource. */
export type TypesOf<Name, X extends ReadonlyArray<Extension.Any>, A, ToOne, ToMany, I, Actions, Written> = {
  readonly name: Name
  readonly record: RecordOf<A>
  readonly primaryKey: Flagged<A, "primaryKey"> & string
  readonly sensitive: Flagged<A, "sensitive"> & string
  readonly id: RecordOf<A>[Flagged<A, "primaryKey">]
  readonly identities: { readonly [K in keyof I]: Items<I, K> }
  readonly toOne: ToOne
  readonly toMany: ToMany
  readonly aggregates: Part<Written, "aggregates">
  readonly calculations: Calculated<Part<Written, "calculations">>
  readonly actions: {
    readonly [K in keyof AllActions<Actions, X>]: AllActions<Actions, X>[K] extends infer Act extends Action
      ? Resolved<Act, K, Lambdas<X>, Written>
      : never
  }
  readonly extensions: Lambdas<X>
  readonly extensionServices: Lambdas<X>["layer"]
  readonly policyServices: PolicyServices<Items<Written, "policies">>
} & {}
