import { Context, Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"
import type { SqlError } from "effect/sql/SqlError"
import type * as Definition from "../../Definition.ts"
import { DslError } from "../../Errors.ts"
import { Jobs } from "../../Jobs.ts"
import type { Any as AnyResource } from "../../Resource.ts"
import type { Topics } from "../../Topic.ts"
import { dslError, toProblem } from "../define/problems.ts"
import { layer as jobsLayer } from "../jobs/layer.ts"
import { type Plan, planResource } from "../run/plan.ts"
import { type Engine, Runtime } from "../run/runtime.ts"
import { layer as topicsLayer } from "../topics/layer.ts"
import { assemble, type Assembled, represents } from "./assemble.ts"
import type { Listing } from "./members.ts"

export interface Declared extends Assembled {
  readonly listing: Listing
}

/** The domains as one, with nothing left that only another domain would have judged. Throws `DslError`. */
export const combine = (domains: ReadonlyArray<Declared>): Assembled => {
  const distinct = [...new Set(domains)]
  const all = distinct.length === 1 ? distinct[0]! : assemble(distinct.map(({ listing }) => listing))
  const { definition, members } = all
  const unlisted = [...members.values()].filter(({ borrowed }) => borrowed).map(({ resource }) => resource.name)
  const problems = unlisted.map((name) => {
    const message = `resource "${name}" is needed, but not listed. Add it here, or run its domain too: Domain.layer([a, b]).`
    return toProblem(definition, { path: ["resources"], message })
  })
  const error = dslError({ kind: "domain", ...definition }, problems)
  if (error !== undefined) throw error
  return all
}

/** Puts a thrown `DslError` in the error channel. */
export const tryDefinition = <A>(run: () => A): Effect.Effect<A, DslError> =>
  Effect.catchDefect(Effect.sync(run), (defect) =>
    defect instanceof DslError ? Effect.fail(defect) : Effect.die(defect)
  )

const logged = new Set<string>()

/** Each warning is logged once in the life of the process, however often and in whatever company its domain starts. */
export const logWarnings = ({ resources, warnings }: Definition.Domain): Effect.Effect<void> =>
  Effect.forEach(
    warnings,
    ({ location, message, path, resource }) => {
      const line = `${resource}${location === undefined ? "" : ` (${location})`} ${path === "" ? "" : `${path}: `}${message}`
      // A domain's name changes with its company.
      const key = resources[resource]?.location === location ? line : line.slice(resource.length)
      if (logged.has(key)) return Effect.void
      logged.add(key)
      return Effect.logWarning(line)
    },
    { discard: true }
  )

const makeEngine = Effect.fnUntraced(function* ({
  definition,
  members
}: Assembled): Effect.fn.Return<Engine, never, SqlClient.SqlClient | Jobs> {
  const services = yield* Effect.context<never>()
  const plans = new Map<string, Plan>()
  for (const [name, { resource }] of members)
    plans.set(name, planResource(resource, definition.resources[name]!, definition))
  const plan = (resource: AnyResource): Plan => {
    if (represents(members.get(resource.name), resource)) return plans.get(resource.name)!
    throw new Error(
      `Resource "${resource.name}" is not part of the running domain "${definition.name}". Add it to "resources".`
    )
  }
  const sql = yield* SqlClient.SqlClient
  const outside = Context.omit(sql.transactionService)(services)
  return {
    domain: definition,
    sql,
    jobs: yield* Jobs,
    plans,
    plan,
    subscribers: new Map(),
    withLayerServices: (effect) =>
      Effect.updateContext(effect, (current: Context.Context<never>) => Context.merge(outside, current))
  }
})

export const runtimeLayer = (
  assembled: Assembled
): Layer.Layer<Runtime | Jobs | Topics, SqlError, SqlClient.SqlClient> => {
  const queues = Object.values(assembled.definition.resources).flatMap((resource) => resource.queues)
  return Layer.effect(Runtime, makeEngine(assembled)).pipe(
    Layer.provideMerge(jobsLayer([...new Set(queues)])),
    Layer.provideMerge(Layer.fresh(topicsLayer))
  )
}
