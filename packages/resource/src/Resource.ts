/** Declare a resource, and look inside one. Unrelated to Effect's own `Resource` module. */
import type { Effect, Schema, Scope, Stream } from "effect"
import type { Action } from "./Action.ts"
import type * as Definition from "./Definition.ts"
import { type ActionError, DslError, type Problem, type QueryError } from "./Errors.ts"
import type * as Extension from "./Extension.ts"
import { define } from "./internal/define/define.ts"
import { callerOf } from "./internal/define/location.ts"
import { isResource as hasResourceId } from "./internal/domain/members.ts"
import { explain as explainDecision } from "./internal/run/ask.ts"
import { makeResource } from "./internal/run/facade.ts"
import type { Runtime } from "./internal/run/runtime.ts"
import { subscribe as subscribeTo } from "./internal/run/subscribe.ts"
import { DomainTypeId, ResourceTypeId } from "./internal/typeIds.ts"
import type { Capture } from "./internal/types/capture.ts"
import type * as Declaration from "./internal/types/declaration.ts"
import type { BulkRunner, Methods, NamesOf, Question, Runner } from "./internal/types/runners.ts"

/** What the compiler knows about a resource. */
export interface Types {
  readonly name: string
  readonly record: unknown
  readonly primaryKey: string
  readonly sensitive: string
  readonly id: unknown
  readonly identities: unknown
  readonly toOne: unknown
  readonly toMany: unknown
  readonly aggregates: unknown
  readonly calculations: unknown
  readonly actions: unknown
  /** The union of its extensions' types. */
  readonly extensions: unknown
  readonly extensionServices: unknown
  readonly policyServices: unknown
}

/** Any resource. */
export interface Any {
  readonly [ResourceTypeId]: Definition.Resource
  readonly name: string
  /** For the compiler only. */
  readonly "~types": Types
}

/** A resource: its actions, and reads through its primary read action. */
export interface Resource<T extends Types> extends Any, Methods<T> {
  readonly name: T["name"]
  readonly "~types": T
  /** The Schema of a record without its sensitive attributes, for HTTP APIs and RPC. */
  readonly schema: Schema.Codec<Omit<T["record"], T["sensitive"]>, Definition.Row>
  readonly actions: { readonly [K in keyof T["actions"]]: Runner<T, T["actions"][K]> }
  /** The writing actions for many records at once. The rows that succeed commit together; the others are reported. */
  readonly bulk: {
    readonly [K in NamesOf<T, "create" | "update" | "destroy">]: BulkRunner<T, T["actions"][K]>
  }
}

/** The type of a resource's records. */
export type RecordOf<R extends Any> = R["~types"]["record"]

/** The options of one call of an action. */
export interface CallOptions {
  /** Anything that changes, hooks and extensions should know about this call. Nested actions do not inherit it. */
  readonly context?: Definition.Row | undefined
}

/** The options of a bulk action. */
export interface BulkOptions extends CallOptions {
  /** Rows to a statement: 500 unless given. */
  readonly batchSize?: number | undefined
}

/** What a bulk action did. An error's `index` is its position among the inputs or targets. */
export interface BulkResult<A, E> {
  readonly records: ReadonlyArray<A>
  readonly errors: ReadonlyArray<{ readonly index: number; readonly id?: unknown; readonly error: E }>
}

/**
 * Declares a resource. It runs the extensions' transformers and verifiers, and throws `DslError` if anything is wrong.
 * Write `actions` above any section whose functions need the action names.
 */
export const make = <
  const Name extends string,
  A extends Declaration.Attributes,
  const X extends ReadonlyArray<Extension.Any> = [],
  const B = {},
  One = {},
  Many = {},
  Through = {},
  const I = {},
  Actions extends Readonly<Record<string, Action>> = {},
  const Written = {}
>(
  name: Name,
  definition: Declaration.Sources<X, A, B, One, Many, Through, I, Actions> &
    Capture<
      Written,
      NoInfer<
        Declaration.Checked<
          X,
          Declaration.AllAttributes<A, B, X>,
          Declaration.RelationshipNames<B, One, Many, Through>,
          Actions
        > &
          Declaration.Relationships<B, One, Many, Through>
      >
    >
): NoInfer<
  Resource<
    Declaration.TypesOf<Name, X, Declaration.AllAttributes<A, B, X>, B & One, Many & Through, I, Actions, Written>
  >
> => makeResource(define(name, definition, callerOf(make))) as never

/** Whether a value is a resource. */
export const isResource: (value: unknown) => value is Any = hasResourceId

/** The definition after all of the resource's transformers. Whatever an extension added names it in `addedBy`. */
export const info = (resource: Any): Definition.Resource => resource[ResourceTypeId]

/**
 * For tests: the errors and warnings of a definition, as data.
 * Pass a function that calls `Resource.make` or `Domain.make` and returns the result.
 */
export const problems = (declare: () => unknown): ReadonlyArray<Problem> => {
  try {
    const declared = declare() as Partial<Record<string, { readonly warnings: ReadonlyArray<Problem> }>> | undefined
    return (declared?.[ResourceTypeId] ?? declared?.[DomainTypeId])?.warnings ?? []
  } catch (error) {
    if (error instanceof DslError) return [...error.problems, ...error.warnings]
    throw error
  }
}

/** How the policies decided. It is for developers: do not show it to the caller. */
export interface Explanation {
  readonly allowed: boolean
  /** The same in a few lines of text. */
  readonly summary: string
  /** The policies that apply to the action, in order. `index` is the position in the definition. */
  readonly policies: ReadonlyArray<{
    readonly index: number
    readonly bypass: boolean
    readonly passed: boolean
    /** The rule that decided, or undefined if none did. */
    readonly decidedBy: string | undefined
  }>
}

/** Explains whether the policies allow the current actor an action. It takes what `can` takes. */
export const explain = <R extends Any, K extends keyof R["~types"]["actions"] & string>(
  resource: R,
  action: K,
  ...about: Question<R["~types"], K>
): Effect.Effect<Explanation, ActionError, Runtime> => explainDecision(resource, action, about)

/** A committed write. */
export interface Committed<R> extends Omit<Definition.Written, "record" | "previous"> {
  readonly record: R
  readonly previous: R | undefined
}

/**
 * The writes that this process commits to a resource from now on, as far as the current actor may read them. The
 * subscription is live when the effect returns, and ends with its scope. Only the system is told who acted.
 */
export const subscribe = <R extends Any>(
  resource: R
): Effect.Effect<Stream.Stream<Committed<RecordOf<R>>, QueryError>, never, Runtime | Scope.Scope> =>
  subscribeTo(resource)

/** The options of an untyped read. `load` may also list dotted paths, such as `user.team`. */
export interface UntypedQuery {
  readonly filter?: Definition.Row | undefined
  readonly arguments?: Definition.Row | undefined
  readonly sort?: Readonly<Record<string, "asc" | "desc">> | undefined
  readonly limit?: number | undefined
  readonly offset?: number | undefined
  readonly after?: string | undefined
  readonly count?: boolean | undefined
  readonly batchSize?: number | undefined
  readonly load?: ReadonlyArray<string> | Definition.Row | undefined
}

type Run<A, E = ActionError> = Effect.Effect<A, E, Runtime>

/**
 * A resource without its types, for extensions, tools, and hooks that call their own resource. The user's code in an
 * action may fail with other errors and need other services than these signatures show.
 */
export interface Untyped extends Any {
  /** Runs a create, update, destroy or generic action. */
  readonly run: (
    action: string,
    call?: CallOptions & { readonly target?: unknown; readonly input?: unknown }
  ) => Run<Definition.Row>
  /** Runs an action in bulk: a create for `inputs`, otherwise for `targets` (a list or `{ filter }`) with one `input`. */
  readonly runBulk: (
    action: string,
    call: BulkOptions & {
      readonly inputs?: ReadonlyArray<unknown>
      readonly targets?: unknown
      readonly input?: unknown
    }
  ) => Run<BulkResult<Definition.Row, ActionError>, QueryError>
  /** The Schema of an action's input. */
  readonly inputOf: (action: string) => Schema.Codec<Definition.Row, Definition.Row>
  readonly read: (options?: UntypedQuery) => Run<Array<Definition.Row>, QueryError>
  readonly page: (
    options?: UntypedQuery
  ) => Run<{ records: ReadonlyArray<Definition.Row>; next: string | undefined; total: number | undefined }, QueryError>
  readonly stream: (options?: UntypedQuery) => Stream.Stream<Definition.Row, QueryError, Runtime>
  readonly count: (options?: UntypedQuery) => Run<number, QueryError>
  readonly exists: (options?: UntypedQuery) => Run<boolean, QueryError>
  readonly aggregate: (
    kind: "sum" | "min" | "max",
    attribute: string,
    options?: UntypedQuery
  ) => Run<unknown, QueryError>
  readonly get: (id: unknown, options?: Pick<UntypedQuery, "load">) => Run<Definition.Row>
  readonly load: (
    records: ReadonlyArray<Definition.Row>,
    load: NonNullable<UntypedQuery["load"]>
  ) => Run<Array<Definition.Row>, QueryError>
  readonly can: (action: string, ...about: ReadonlyArray<unknown>) => Run<boolean, QueryError>
}

/** The same resource without its types. A domain's definition of a resource will do as well. */
export const untyped = (resource: Any | Definition.Resource): Untyped =>
  (isResource(resource) ? resource : makeResource(resource)) as Untyped
