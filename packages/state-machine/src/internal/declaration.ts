/** The section as the compiler sees it. */
import type { Attribute, Definition, Extension, Resource } from "@rowanjs/resource"
import type { Duration, Effect } from "effect"
import type { NoMatchingTransition } from "../Errors.ts"
import type { Timers } from "./run/timers.ts"

type Many<A> = A | ReadonlyArray<A>

type One<A> = A extends ReadonlyArray<infer Item> ? Item : A

type Parents<S> = S extends `${infer Head}.${infer Rest}` ? Head | `${Head}.${Parents<Rest>}` : never

/** The states `S` and their parents. */
export type Named<S> = S | Parents<S>

/** What set a transition off. */
export type Trigger = "action" | "timeout" | "step"

/** What a guard is told besides the record. */
export interface GuardContext<S = string> {
  readonly action: string
  /** Undefined for a new record. */
  readonly from: S | undefined
  readonly to: S
  readonly actor: Definition.Row | undefined
  readonly arguments: Definition.Row
  readonly now: Date
}

/** What a callback is told besides the record. */
export interface CallbackContext<R = Definition.Row, S = string> extends GuardContext<S> {
  readonly trigger: Trigger
  readonly metadata: Definition.Row | undefined
  /** Changes the record. After the write, this causes a second one in the same transaction. */
  readonly set: (values: Partial<R>) => void
}

type Check<R, S> = (record: R, context: GuardContext<S>) => boolean | Effect.Effect<boolean, unknown, unknown>

/** A question about a record `R`. `can` asks it too, so it should change nothing. */
export type Guard<R, S = string> =
  | Check<R, S>
  | { readonly check: Check<R, S>; readonly name?: string; readonly reason?: string | ((record: R) => string) }

/** Code that runs in the transaction of a transition. If it returns an Effect, that is run. */
export type Callback<R, S = string> = (record: R, context: CallbackContext<R, S>) => unknown

interface Guarded<R, S> {
  readonly if?: Many<Guard<R, S>>
  readonly unless?: Many<Guard<R, S>>
  readonly description?: string
}

interface Event<R, S> extends Guarded<R, S> {
  readonly before?: Many<Callback<R, S>>
  readonly after?: Many<Callback<R, S>>
}

interface Transition<R, Action, S> extends Event<R, S> {
  readonly action: Many<Action> | "*"
  readonly from: Many<Named<S>> | "*" | { readonly except: Many<Named<S>> }
  /** Left out, the record keeps its state. */
  readonly to?: Many<Named<S>>
  /** The steps that must be complete, counting the one that the action completes. */
  readonly completed?: "all" | ReadonlyArray<Action>
  /** The decisions of the action's step for which the transition is taken. */
  readonly decision?: Many<string>
}

interface Step<R, Action, Related> {
  readonly action: Action
  readonly participant: Related | { readonly name: string; readonly is: (actor: Definition.Row, record: R) => boolean }
  readonly decisions?: ReadonlyArray<string>
  readonly description?: string
}

interface State<R, Action, Related, S> extends Guarded<R, S> {
  readonly initial?: Named<S>
  readonly beforeEnter?: Many<Callback<R, S>>
  readonly afterEnter?: Many<Callback<R, S>>
  readonly beforeLeave?: Many<Callback<R, S>>
  readonly afterLeave?: Many<Callback<R, S>>
  readonly timeout?: Duration.Input
  readonly exit?: Action | { readonly action: Action; readonly to: Named<S> }
  readonly steps?: ReadonlyArray<Step<R, Action, Related>>
  readonly parallel?: boolean
}

/** A machine's section, for records `R` and states `S`. */
export interface Section<R, Action extends string, Related, S extends string> {
  readonly initial?: Many<Named<S>>
  readonly default?: Named<S>
  readonly transitions: ReadonlyArray<Transition<R, Action, S>>
  readonly states?: { readonly [K in Named<S>]?: State<R, Action, Related, S> }
  readonly events?: { readonly [K in Action]?: Event<R, S> }
  readonly history?: boolean
  readonly timed?: boolean
  readonly description?: string
}

type At<T, K> = T extends unknown ? T[K & keyof T] : never

type Returned<F> = F extends (...args: never) => infer Out ? Out : F extends { check: infer C } ? Returned<C> : never

type Around = "if" | "unless" | "before" | "after"
type Entering = "if" | "unless" | "beforeEnter" | "afterEnter"

type Taken<T, Action> = T extends { readonly action: infer A }
  ? [One<A> & (Action | "*")] extends [never]
    ? never
    : T
  : never

/** The states that are entered or left along with those named. */
type Family<Name> = Name extends "*" | object ? string : Name extends string ? Named<Name> | `${Name}.${string}` : never

type OnMoving<M, T> =
  | At<T, Around>
  | At<At<At<M, "states">, Family<One<At<T, "to">>>>, Entering>
  | At<At<At<M, "states">, Family<One<At<Extract<T, { to: unknown }>, "from">>>>, "beforeLeave" | "afterLeave">

type Initial<M> = "initial" extends keyof M ? One<M["initial"]> : "*"

/** What the guards and callbacks return that an action can run. */
type Outcomes<M, Action, Kind> = Kind extends "create" | "update"
  ? Returned<
      One<
        | At<At<At<M, "events">, Action>, Around>
        | OnMoving<M, Taken<One<At<M, "transitions">>, Action>>
        | (Kind extends "create" ? At<At<At<M, "states">, Family<Initial<M>>>, Entering> : never)
      >
    >
  : never

type ErrorOf<M, Action, Kind> = Kind extends "read" | "generic"
  ? never
  : NoMatchingTransition | Extension.ErrorOf<Outcomes<M, Action, Kind>>

type ServicesOf<M, Action, Kind> = Kind extends "create" | "update"
  ? | Extension.ServicesOf<Outcomes<M, Action, Kind>>
    | ([At<At<At<M, "states">, string>, "timeout">] extends [never] ? never : Timers)
  : never

/** What a machine means to the compiler. */
export interface Types<Name extends string, Attr extends string, S extends string> extends Extension.Types {
  readonly machine: { readonly name: Name; readonly attribute: Attr; readonly state: S }
  readonly sections: Extension.Section<
    `${Name}Machine`,
    Section<this["record"], this["action"], this["relationship"], S>
  >
  readonly attributes: { readonly [K in Attr]: Attribute.Attribute<S, "optional"> }
  readonly error: ErrorOf<At<this["written"], `${Name}Machine`>, this["action"], this["kind"]>
  readonly services: ServicesOf<At<this["written"], `${Name}Machine`>, this["action"], this["kind"]>
  readonly layer: Timers
}

/** A resource, typed or not, or a domain's definition of one. */
export type Subject = Resource.Any | Definition.Resource

type TypesOf<R> = R extends Resource.Any ? R["~types"] : Resource.Types

type Else<A, B> = [A] extends [never] ? B : A

type Machines<R> = Else<
  At<TypesOf<R>["extensions"], "machine">,
  { readonly name: string; readonly attribute: string; readonly state: string }
>

/** What the option `machine` takes: a machine's name or its attribute. */
export type MachineOf<R> = At<Machines<R>, "name" | "attribute"> & string

type Chosen<R, M> = Else<Extract<Machines<R>, { name: Else<M, "state"> } | { attribute: M }>, Machines<R>>

/** The states of a resource's machine. */
export type StateOf<R, M = never> = At<Chosen<R, M>, "state"> & string

export type RecordOf<R> = unknown extends TypesOf<R>["record"] ? Definition.Row : TypesOf<R>["record"]

/** Any object that has the state, and whatever else of the record is at hand. */
export type Stateful<R, M> = unknown extends TypesOf<R>["record"]
  ? Definition.Row
  : Partial<RecordOf<R>> & { readonly [K in At<Chosen<R, M>, "attribute"> & string]: StateOf<R, M> }

/** A record or its id. */
export type Target<R> = unknown extends TypesOf<R>["id"]
  ? unknown
  : TypesOf<R>["id"] | { readonly [K in TypesOf<R>["primaryKey"]]: TypesOf<R>["id"] }

type Actions<R> = TypesOf<R>["actions"]

export type ActionOf<R> = unknown extends Actions<R> ? string : keyof Actions<R> & string

export type UpdateOf<R> =
  unknown extends Actions<R>
    ? string
    : { [K in keyof Actions<R>]: Actions<R>[K] extends { readonly kind: "update" } ? K : never }[keyof Actions<R>] &
        string

export type Of<R, Action, Key extends "input" | "error" | "services"> = At<At<Actions<R>, Action>, Key>

export type InputOf<R, Action> = Else<Of<R, Action, "input">, Definition.Row>

/** Chooses among a resource's machines. Not needed for its only one, or the one named "state". */
export interface Which<M> {
  readonly machine?: M | undefined
}
