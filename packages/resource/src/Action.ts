/** The types of the `action` builder that a definition's `actions` function receives. */
import type { Effect, Schema } from "effect"
import type * as Attribute from "./Attribute.ts"
import type { Values } from "./Change.ts"
import type { ActionKind, Row } from "./Definition.ts"
import type { Declared } from "./Filter.ts"
import type { ArgumentsOf, Flagged, InputOf, OptionalInputOf, RecordOf, Simplify } from "./internal/types/attributes.ts"
import type { AnyStep, Carried, ErrorOf, ServicesOf } from "./internal/types/step.ts"

/** A declared action: its kind, its input, and the errors and services of its own code. */
export interface Action<
  out Kind extends ActionKind = ActionKind,
  out Input = unknown,
  out E = unknown,
  out S = unknown,
  out Success = unknown
> {
  readonly kind: Kind
  /** For the compiler only. */
  readonly "~types": { readonly input: Input; readonly error: E; readonly services: S; readonly success: Success }
}

type Arguments = Readonly<Record<string, Attribute.Input>>

type Steps<R, Args> = ReadonlyArray<AnyStep<R, ArgumentsOf<Args>>>

type List = ReadonlyArray<unknown>

type None = ReadonlyArray<never>

interface Common<Args, V, H> {
  readonly description?: string
  /** Input that is not an attribute. */
  readonly arguments?: Args
  readonly validations?: V
  readonly hooks?: H
}

interface Writing<R, Accept, Args, C, V, H> extends Common<Args, V, H> {
  /** The attributes that the caller may set. Anything else in the input is refused. */
  readonly accept?: ReadonlyArray<Accept>
  /** Short for `Change.set`. */
  readonly set?: Values<R>
  readonly changes?: C
}

type Built<Kind extends ActionKind, Input, All extends List, Out = never> = Action<
  Kind,
  Simplify<Input>,
  Carried<All[number], "error"> | ErrorOf<Out>,
  Carried<All[number], "services"> | ServicesOf<Out>,
  Out extends Effect.Effect<infer A, unknown, unknown> ? A : Out
>

type Writable<A> = Exclude<keyof A, Flagged<A, "readOnly">>

type OnStored<Kind extends ActionKind, A, R, Extra> = <
  const Accept extends Writable<A> = never,
  Args extends Arguments = {},
  C extends Steps<R, Args> = None,
  V extends Steps<R, Args> = None,
  H extends Steps<R, Args> = None
>(
  options?: Writing<R, Accept, Args, C, V, H> & Extra
) => NoInfer<Built<Kind, OptionalInputOf<A, Accept> & InputOf<Args>, C | V | H>>

/** Builds the actions of a resource with the attributes `A`. */
export interface Builder<A, Relationships extends PropertyKey = never, Identity = string, R = RecordOf<A>> {
  /** Stores a new record. With `upsert`, a record that has the same identity is updated instead. */
  readonly create: <
    const Accept extends Writable<A> = never,
    Args extends Arguments = {},
    C extends Steps<R, Args> = None,
    V extends Steps<R, Args> = None,
    H extends Steps<R, Args> = None
  >(
    options?: Writing<R, Accept, Args, C, V, H> & {
      readonly upsert?: { readonly identity: Identity; readonly update?: ReadonlyArray<keyof A> }
    }
  ) => NoInfer<Built<"create", InputOf<A, Accept> & InputOf<Args>, C | V | H>>

  /** Changes a stored record. */
  readonly update: OnStored<"update", A, R, unknown>

  /** Deletes a record and returns it. With `soft`, the row stays and gets the action's changes. */
  readonly destroy: OnStored<"destroy", A, R, { readonly soft?: boolean }>

  /** Finds records. The primary read action, the first unless one is marked, serves `get`, loads and counts. */
  readonly read: <Args extends Arguments = {}, V extends Steps<{}, Args> = None, H extends Steps<{}, Args> = None>(
    options?: Common<Args, V, H> & {
      readonly primary?: boolean
      readonly filter?: Declared<R, Relationships>
      readonly sort?: { readonly [K in keyof A]?: "asc" | "desc" }
    }
  ) => NoInfer<Built<"read", InputOf<Args>, V | H>>

  /** Runs your own function behind the resource's policies, in a transaction unless `transaction` is false. */
  readonly generic: <
    Out,
    Args extends Arguments = {},
    V extends Steps<{}, Args> = None,
    H extends Steps<{}, Args> = None
  >(
    options: Common<Args, V, H> & {
      /** Describes the result to those who introspect the action. */
      readonly returns?: Schema.Top
      readonly transaction?: boolean
      readonly run: (input: ArgumentsOf<Args>, context: { readonly actor: Row | undefined }) => Out
    }
  ) => NoInfer<Built<"generic", InputOf<Args>, V | H, Out>>

  /** The default four, named after their kinds. `create` and `update` accept the listed attributes. */
  readonly defaults: <const Accept extends Writable<A> = never>(
    accept: ReadonlyArray<Accept>
  ) => NoInfer<{
    readonly create: Built<"create", InputOf<A, Accept>, []>
    readonly read: Built<"read", {}, []>
    readonly update: Built<"update", OptionalInputOf<A, Accept>, []>
    readonly destroy: Built<"destroy", {}, []>
  }>
}
