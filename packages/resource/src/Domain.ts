/** A domain is the resources that run together, the resource of their users, and their audiences. */
import { Effect, Layer, Result } from "effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { Audience } from "./Audience.ts"
import type * as Definition from "./Definition.ts"
import type { DslError, MigrationError } from "./Errors.ts"
import { decode } from "./internal/define/decode.ts"
import { callerOf } from "./internal/define/location.ts"
import { dslError, toProblem } from "./internal/define/problems.ts"
import { Domain as Section } from "./internal/define/section.ts"
import { assemble } from "./internal/domain/assemble.ts"
import { combine, type Declared, logWarnings, runtimeLayer, tryCombine } from "./internal/domain/start.ts"
import { migrateOnStart } from "./internal/migrate/start.ts"
import { Runtime } from "./internal/run/runtime.ts"
import { DomainTypeId } from "./internal/typeIds.ts"
import type { Jobs } from "./Jobs.ts"
import type * as Resource from "./Resource.ts"
import type { Topics } from "./Topic.ts"

export type { Runtime } from "./internal/run/runtime.ts"

/** A domain whose custom policy checks need the services `S`. */
export interface Domain<out S = never> {
  readonly [DomainTypeId]: unknown
  readonly name: string
  /** For the compiler only. */
  readonly "~services"?: S
}

/** Any domain. */
export type Any = Domain<unknown>

/** What `Domain.layer` provides. */
export type Services = Runtime | Jobs | Topics

/** The parts of a domain. */
export interface Options<Resources extends ReadonlyArray<Resource.Any>> {
  readonly resources: Resources
  /** The resource whose records are the actors and recipients. It may be listed by another domain. */
  readonly users?: Resource.Any | undefined
  /** Groups of recipients that events and counters name. */
  readonly audiences?: Readonly<Record<string, Audience>> | undefined
}

/** Links the resources, runs domain transformers and verifiers, and throws `DslError` if anything is wrong. */
export const make = <const Resources extends ReadonlyArray<Resource.Any>>(
  name: string,
  options: Options<Resources>
): Domain<Resources[number]["~types"]["policyServices"]> => {
  const subject = { name, location: callerOf(make) }
  const decoded = decode(Section, options, [])
  if (Result.isFailure(decoded)) {
    throw dslError(
      { kind: "domain", ...subject },
      decoded.failure.map((report) => toProblem(subject, report))
    )
  }
  const { audiences = {}, resources, users } = options
  const listing = { ...subject, resources: [...resources], audiences, users: users?.name, userResource: users }
  const assembled = assemble([listing])
  const declared: Declared = { ...assembled, listing }
  return Object.freeze({ name, [DomainTypeId]: { ...declared, warnings: assembled.definition.warnings } })
}

/** Whether a value is a domain. */
export const isDomain = (value: unknown): value is Any =>
  typeof value === "object" && value !== null && DomainTypeId in value

const declaredOf = (domains: Any | ReadonlyArray<Any>): ReadonlyArray<Declared> =>
  (Array.isArray(domains) ? (domains as ReadonlyArray<unknown>) : [domains]).map((domain) => {
    if (isDomain(domain)) return domain[DomainTypeId] as Declared
    throw new TypeError("Expected a domain from Domain.make, or a list of them")
  })

/**
 * The domain's own copies of its resources, after all transformers, with those that extensions brought. A list of
 * domains is taken as `Domain.layer` would run it, and throws `DslError` if it could not.
 */
export const info = (domains: Any | ReadonlyArray<Any>): Definition.Domain =>
  (Array.isArray(domains) ? combine(declaredOf(domains)) : declaredOf(domains)[0]!).definition

/** For extensions: the running domain, or all of them as one. */
export const current: Effect.Effect<Definition.Domain, never, Runtime> = Effect.map(
  Runtime,
  (runtime) => runtime.domain
)

/** How `Domain.layer` starts. */
export interface LayerOptions {
  /**
   * `"auto"` creates what the database lacks, and refuses a change that is not purely additive. `{ directory }` runs
   * the reviewed migration files there. Left out, the tables are not touched.
   */
  readonly migrate?: "auto" | { readonly directory: string } | undefined
}

type Needs<D> =
  D extends ReadonlyArray<infer One> ? Needs<One> : D extends Domain<infer S> ? Exclude<S, Services> : never

/** Runs one domain, or several as one, on a database. */
export const layer = <const D extends Any | ReadonlyArray<Any>>(
  domains: D,
  options: LayerOptions = {}
): Layer.Layer<Services, DslError | MigrationError | SqlError, SqlClient | Needs<D>> =>
  Layer.unwrap(
    Effect.gen(function* () {
      const declared = declaredOf(domains)
      const assembled = yield* tryCombine(declared)
      yield* logWarnings(declared)
      yield* migrateOnStart(assembled.definition, options.migrate)
      return runtimeLayer(assembled)
    })
  )
