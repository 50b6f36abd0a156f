/** Filters are plain objects. The same filter gives the same answer in memory and in SQL. */
import { Effect, Result } from "effect"
import type * as Definition from "./Definition.ts"
import { Invalid, type Issue } from "./Errors.ts"
import { callerOf } from "./internal/define/location.ts"
import { dslError, toProblem } from "./internal/define/problems.ts"
import { bind } from "./internal/filter/bind.ts"
import { evaluate } from "./internal/filter/evaluate.ts"
import { Reference } from "./internal/filter/expression.ts"
import type * as Ast from "./internal/filter/expression.ts"
import { parse } from "./internal/filter/parse.ts"
import { decodeUntrusted, type Limits } from "./internal/filter/untrusted.ts"
import { Runtime } from "./internal/run/runtime.ts"
import type * as Query from "./Query.ts"
import type * as Resource from "./Resource.ts"

export type { Limits } from "./internal/filter/untrusted.ts"

/** A value that is looked up when the filter is used. If it is null or missing, the comparison never admits a row. */
export type Ref = Reference

/** The comparisons on one field. Several must all hold. */
export interface Operators<A> {
  readonly equals?: A | Ref
  readonly notEquals?: A | Ref
  readonly greaterThan?: NonNullable<A> | Ref
  readonly greaterThanOrEqual?: NonNullable<A> | Ref
  readonly lessThan?: NonNullable<A> | Ref
  readonly lessThanOrEqual?: NonNullable<A> | Ref
  readonly in?: ReadonlyArray<A> | Ref
  readonly notIn?: ReadonlyArray<A> | Ref
  readonly isNull?: boolean
  /** Part of a text, or one element of an array. */
  readonly contains?: (A extends ReadonlyArray<infer E> ? E : A extends string ? string : never) | Ref
  readonly startsWith?: (A extends string ? string : never) | Ref
  readonly endsWith?: (A extends string ? string : never) | Ref
}

/** A condition on one field: a value, a list of which any will do, or comparisons. */
export type Condition<A> = A | ReadonlyArray<A> | Ref | Operators<A>

/** A filter on records `R`. `Related` maps each relationship to the filter that some related record must match. */
export type Filter<R = Definition.Row, Related = {}> = { readonly [K in keyof R]?: Condition<R[K]> } & {
  readonly [K in keyof Related]?: Related[K]
} & {
  readonly and?: ReadonlyArray<Filter<R, Related>>
  readonly or?: ReadonlyArray<Filter<R, Related>>
  readonly not?: Filter<R, Related>
}

/** A filter inside a definition, where only the names of relationships are known yet. `Domain.make` checks the rest. */
export type Declared<R, Relationships extends PropertyKey> = Filter<R, { [K in Relationships]: Definition.Row }>

const reference = (scope: Reference["scope"], name: unknown, entry: (name: string) => Ref): Ref => {
  if (typeof name === "string") return new Reference(scope, name)
  const subject = { name: `Filter.${entry.name}`, location: callerOf(entry) }
  throw dslError({ kind: "call", ...subject }, [toProblem(subject, { path: [], message: "takes a name, as text." })])
}

/** A field of the actor, such as `team.id`. With no field, the actor's id. */
export const actor = (field?: string): Ref =>
  field === undefined ? new Reference("actor", field) : reference("actor", field, actor)

/** An argument of the action. */
export const arg = (name: string): Ref => reference("arguments", name, arg)

/** In an audience's filter: a field of the record that caused the message, such as `customer.region`. */
export const record = (field: string): Ref => reference("record", field, record)

/**
 * Turns JSON from an untrusted source into a filter for a resource. It fails with `Invalid`, before reading further, at
 * a depth over 8, over 100 conditions, over 1,000 listed values or a text of over 1,000 characters, unless `limits` say
 * otherwise. Sensitive attributes cannot be filtered on.
 */
export const decode = <R extends Resource.Any>(
  resource: R,
  json: unknown,
  limits?: Partial<Limits>
): Effect.Effect<Query.FilterOf<R["~types"]>, Invalid, Runtime> =>
  Effect.flatMap(Runtime, (runtime) => {
    const decoded = decodeUntrusted(runtime.plan(resource).definition, runtime.domain, json, limits)
    return Result.isSuccess(decoded)
      ? Effect.succeed(decoded.success as Query.FilterOf<R["~types"]>)
      : Effect.fail(new Invalid({ resource: resource.name, action: "filter", issues: decoded.failure }))
  })

/** For extensions: a parsed filter. */
export type Expression = Ast.Expression

/**
 * For extensions: checks a filter against a resource and parses it. Without the domain, conditions inside relationships
 * are left unchecked and the expression is good for nothing but its own attributes.
 */
export const compile = (
  filter: unknown,
  resource: Definition.Resource,
  domain?: Definition.Domain
): Result.Result<Expression, ReadonlyArray<Issue>> => parse(filter, { resource, domain })

/** For extensions: whether a record matches, or undefined when the answer depends on other rows. */
export const test = (
  expression: Expression,
  row: Definition.Row,
  scope: Partial<Ast.Scope> = {}
): boolean | undefined => evaluate(bind(expression, scope), row)
