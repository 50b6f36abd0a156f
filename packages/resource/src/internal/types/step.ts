import type { Effect } from "effect"
import type { Changeset } from "../../Changeset.ts"
import type { Row } from "../../Definition.ts"
import type { Filter } from "../../Filter.ts"

/**
 * The call signature is never used. TypeScript postpones a generic call whose result is callable until the call around
 * it has inferred its own arguments, and that is how `Validation.present("x")` learns the record of the resource that
 * it stands in.
 */
export interface Deferred {
  (never: never): never
}

/** A change, validation or hook for records `R` and arguments `Args`. `On` is what its `on` option names. */
export interface Step<in R, in Args, out E = never, out S = never, out On extends string = never> extends Deferred {
  readonly "~step": (record: R, args: Args) => { readonly error: E; readonly services: S; readonly on: On }
}

export type AnyStep<R, Args, On extends string = string> = Step<R, Args, unknown, unknown, On>

/** Outside a definition the record is unknown, and names are only checked at load. */
export type Known<R> = unknown extends R ? Row : R

export type Values<R, Args> = unknown extends R ? Row : R & Args

// The conditional drops the alias, so that a compiler error lists the names.
export type Field<R, Args> = keyof Values<R, Args> extends infer Name extends PropertyKey ? Name & string : never

export type ChangesetOf<R, Args> = Changeset<Known<R>, Known<Args>>

export interface StepOptions<R, Args, On extends string> {
  /** The actions, by name or by kind, that a resource-wide step applies to. */
  readonly on?: ReadonlyArray<On>
  /** Run only when the record, as it will be stored, matches this filter or predicate. */
  readonly where?: NoInfer<Filter<Values<R, Args>> | ((changeset: ChangesetOf<R, Args>) => boolean)>
}

export type Outcome<A = void> = A | Effect.Effect<unknown, unknown, unknown>

export type ErrorOf<Out> = Out extends Effect.Effect<unknown, infer E, unknown> ? E : never

export type ServicesOf<Out> = Out extends Effect.Effect<unknown, unknown, infer S> ? S : never

/** The errors or services of those steps that apply to an action with one of the given names or kinds. */
export type Carried<Steps, Key extends "error" | "services", Names = string> = Steps extends {
  readonly "~step": (...args: never) => infer T extends { error: unknown; services: unknown; on: unknown }
}
  ? [T["on"]] extends [never]
    ? T[Key]
    : [T["on"] & Names] extends [never]
      ? never
      : T[Key]
  : never
