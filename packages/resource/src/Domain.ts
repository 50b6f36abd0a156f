/** A domain is the resources that run together, the resource of their users, and their audiences. */
import { Effect, Layer, Predicate } from "effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { Audience } from "./Audience.ts"
import type * as Definition from "./Definition.ts"
import type { DslError, MigrationError } from "./Errors.ts"
import { makeFindings } from "./internal/define/findings.ts"
import { callerOf } from "./internal/define/location.ts"
import { Domain as Section, LayerOptions as LayerSection } from "./internal/define/section.ts"
import { mistakesIn } from "./internal/define/signatures.ts"
import { assemble } from "./internal/domain/assemble.ts"
import { combine, type Declared, logWarnings, runtimeLayer, tryDefinition } from "./internal/domain/start.ts"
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
  const subject = { name: typeof name === "string" ? name : "", location: callerOf(make) }
  const { report, stopIfWrong } = makeFindings({ kind: "domain", ...subject })
  if (subject.name === "") report({ path: [], message: "the first argument must be a name." })
  if (Predicate.isObject(options)) mistakesIn(Section, options).forEach(report)
  else report({ path: [], message: "the second argument must be the options: { resources: [...] }." })
  stopIfWrong()
  const { audiences = {}, resources, users } = options
  const listing = { ...subject, resources: [...resources], audiences, users: users?.name, userResource: users }
  const assembled = assemble([listing])
  const declared: Declared = { ...assembled, listing }
  return Object.freeze({ name, [DomainTypeId]: { ...declared, warnings: assembled.definition.warnings } })
}

/** Whether a value is a domain. */
export const isDomain = (value: unknown): value is Any =>
  typeof value === "object" && value !== null && DomainTypeId in value

/** Checks the arguments of `layer` or `info`. Throws `DslError`. */
const declaredOf = (domains: unknown, location: string | undefined, options: unknown = {}): ReadonlyArray<Declared> => {
  const list: ReadonlyArray<unknown> = Array.isArray(domains) ? domains : [domains]
  const found = list.filter(isDomain)
  const { report, stopIfWrong } = makeFindings({
    kind: "domain",
    name: found.map(({ name }) => name).join(", "),
    location
  })
  if (found.length === 0 || found.length < list.length) {
    report({ path: [], message: "the first argument must be a domain from Domain.make, or a list of them." })
  }
  if (Predicate.isObject(options)) mistakesIn(LayerSection, options).forEach(report)
  else report({ path: [], message: 'the second argument must be options, such as { migrate: "auto" }.' })
  stopIfWrong()
  return found.map((domain) => domain[DomainTypeId] as Declared)
}

/**
 * The domain's own copies of its resources, after all transformers, with those that extensions brought. A list of
 * domains is taken as `Domain.layer` would run it, and throws `DslError` if it could not.
 */
export const info = (domains: Any | ReadonlyArray<Any>): Definition.Domain => {
  const declared = declaredOf(domains, isDomain(domains) ? undefined : callerOf(info))
  return (Array.isArray(domains) ? combine(declared) : declared[0]!).definition
}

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
): Layer.Layer<Services, DslError | MigrationError | SqlError, SqlClient | Needs<D>> => {
  const location = callerOf(layer)
  return Layer.unwrap(
    Effect.gen(function* () {
      const assembled = yield* tryDefinition(() => combine(declaredOf(domains, location, options)))
      yield* logWarnings(assembled.definition)
      yield* migrateOnStart(assembled.definition, options.migrate)
      return runtimeLayer(assembled)
    })
  )
}
