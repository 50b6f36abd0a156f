/**
 * A resource with no policies is open. Otherwise every policy that applies to an action must pass, and if none applies
 * the answer is no. Inside a policy the first decisive rule wins, and no decision means no.
 */
import type { Effect } from "effect"
import type * as Definition from "./Definition.ts"
import type { QueryError } from "./Errors.ts"
import type { Declared } from "./Filter.ts"
import { freeze, isPlain } from "./internal/define/freeze.ts"
import { describe } from "./internal/filter/values.ts"
import type { Deferred, Known, ServicesOf } from "./internal/types/step.ts"

/** A question about the actor or a record `R`, whose relationships are the keys of `Related`. */
export interface Check<in R = unknown, in Related = unknown, out S = never> extends Deferred {
  readonly "~check": (record: R, related: Related) => S
}

/** A check and its consequence. */
export interface Rule<in R = unknown, in Related = unknown, out S = never> extends Deferred {
  readonly "~rule": (record: R, related: Related) => S
}

/** A policy that names `Actions`. The services `S` of its custom checks are asked of `Domain.layer`. */
export interface Policy<
  in R = unknown,
  in Related = unknown,
  out Actions extends string = never,
  out S = never
> extends Deferred {
  readonly "~policy": (record: R, related: Related) => { readonly actions: Actions; readonly services: S }
}

type Rules<R, Related> = ReadonlyArray<Rule<R, Related, unknown>>

type Needs<List extends ReadonlyArray<unknown>> = List[number] extends Rule<never, never, infer S> ? S : never

type Name<Related> = unknown extends Related ? string : keyof Related & string

const check = <C>(data: Definition.Check): C => freeze(data) as C

const rule =
  (effect: Definition.Rule["effect"], when: boolean) =>
  <R, Related, S>(question: Check<R, Related, S>): Rule<R, Related, NoInfer<S>> =>
    Object.freeze({ effect, when, check: question }) as never

const policy = <P>(data: Omit<Definition.Policy, "rules">, rules: ReadonlyArray<unknown>): P =>
  Object.freeze({ ...data, rules }) as P

// A list that is missing would mean every action. Null is refused when the definition loads.
const required = <A>(list: A): A => list ?? (null as A)

/** A policy for the named actions. */
export const forActions = <R, Related, const Actions extends string, List extends Rules<R, Related>>(
  actions: ReadonlyArray<Actions>,
  rules: List
): Policy<R, Related, NoInfer<Actions>, Needs<List>> => policy({ bypass: false, actions: required(actions) }, rules)

/** A policy for every action of these kinds. */
export const forKinds = <R, Related, List extends Rules<R, Related>>(
  kinds: ReadonlyArray<Definition.ActionKind>,
  rules: List
): Policy<R, Related, never, Needs<List>> => policy({ bypass: false, kinds: required(kinds) }, rules)

/** A policy for every action. */
export const forAll = <R, Related, List extends Rules<R, Related>>(
  rules: List
): Policy<R, Related, never, Needs<List>> => policy({ bypass: false }, rules)

/** If it passes, the policies after it are excused; if not, it has no effect. `only` narrows it to some actions. */
export const bypass = <R, Related, List extends Rules<R, Related>, const Actions extends string = never>(
  rules: List,
  only?: { readonly actions?: ReadonlyArray<Actions>; readonly kinds?: ReadonlyArray<Definition.ActionKind> }
): Policy<R, Related, NoInfer<Actions>, Needs<List>> =>
  policy({ ...(only === undefined || isPlain(only) ? only : { only }), bypass: true } as never, rules)

type Consequence = <R, Related, S>(check: Check<R, Related, S>) => Rule<R, Related, NoInfer<S>>

/** The policy passes if the check holds. */
export const allowIf: Consequence = rule("allow", true)

/** The policy passes if the check does not hold. */
export const allowUnless: Consequence = rule("allow", false)

/** The policy fails if the check holds. */
export const forbidIf: Consequence = rule("forbid", true)

/** The policy fails if the check does not hold. */
export const forbidUnless: Consequence = rule("forbid", false)

/** Holds for everyone. */
export const always: Check = check({ kind: "always", description: "always" })

/** The caller is not anonymous. */
export const actorPresent: Check = check({ kind: "actorPresent", description: "there is an actor" })

/** The record is the actor. */
export const isActor: Check = check({ kind: "isActor", description: "the record is the actor" })

/** The actor has these values, where a list means any of. A null or missing field counts against the caller. */
export const actorMatches = (values: Definition.Row): Check =>
  check({ kind: "actorMatches", values, description: `the actor matches ${describe(values)}` })

/** A path of relationships, such as `cart.owner`, leads from the record to the actor. */
export const relatesToActor = <R, Related>(
  path: NoInfer<Name<Related> | `${Name<Related>}.${string}`>
): Check<R, Related> => check({ kind: "relatesToActor", path, description: `${String(path as unknown)} is the actor` })

/** The record matches a filter, which may use `Filter.actor` and `Filter.arg`. */
export const matches = <R, Related>(filter: NoInfer<Declared<Known<R>, Name<Related>>>): Check<R, Related> =>
  check({ kind: "matches", filter, description: `the record matches ${describe(filter)}` })

type Answer = boolean | Definition.Row

/**
 * Your own check. Answer with a boolean, or with a filter that the record must match. A read has no single record, so
 * only a filter can tell its rows apart.
 */
export const custom = <R, Related, Out extends Answer | Effect.Effect<Answer, QueryError, unknown>>(
  description: string,
  run: (request: Definition.Request<Known<R>>) => Out
): Check<R, Related, ServicesOf<Out>> => check({ kind: "custom", description, run: run as never })
