import { Clock, Context, Effect } from "effect"
import type { Row } from "../../Definition.ts"
import { NotFound } from "../../Errors.ts"
import type { Any as AnyResource } from "../../Resource.ts"
import { unknownName } from "../define/problems.ts"
import { toKey } from "../filter/operand.ts"
import { Caller } from "./caller.ts"
import { noArguments } from "./input.ts"
import type { ActionPlan } from "./plan.ts"
import { type Engine, Runtime } from "./runtime.ts"

/** What a changeset needs to know about its call. */
export interface Occasion {
  readonly plan: ActionPlan
  readonly caller: Caller
  readonly context: Row
  readonly now: Date
}

/** One call of an action in a running domain. */
export interface Call extends Occasion {
  readonly engine: Engine
  readonly inTransaction: boolean
}

const noRuntime = (resource: string): Error =>
  new Error(`Resource "${resource}" was used with no running domain. Provide Domain.layer(...) to the effect.`)

/** Looks up an action, or the primary read if none is named, and gathers what its call needs from the context. */
export const withCall = <A>(
  resource: AnyResource,
  action: string | undefined,
  context: Row | undefined,
  run: (call: Call) => Effect.Effect<A, unknown>
): Effect.Effect<A, unknown> =>
  Effect.withFiber((fiber) => {
    const engine = Context.getOrUndefined(fiber.context, Runtime)
    if (engine === undefined) return Effect.die(noRuntime(resource.name))
    const { actions, read } = engine.plan(resource)
    const plan = action === undefined ? read : actions.get(action)
    if (plan === undefined) {
      return Effect.die(
        new Error(
          `Resource "${resource.name}" has ${unknownName([], "action", String(action), [...actions.keys()]).message}`
        )
      )
    }
    return run({
      engine,
      plan,
      caller: fiber.getRef(Caller),
      context: context ?? noArguments,
      now: new Date(fiber.getRef(Clock.Clock).currentTimeMillisUnsafe() + engine.jobs.offsetMillis()),
      inTransaction: Context.getOrUndefined(fiber.context, engine.sql.transactionService) !== undefined
    })
  })

export const notFound = (plan: ActionPlan, id: unknown): NotFound => {
  const isPrintable = typeof id === "string" || typeof id === "number" || typeof id === "bigint"
  return new NotFound({ resource: plan.resource.name, ...(isPrintable && { id: String(id).slice(0, 200) }) })
}

/** The record that a call is about. */
export interface Target {
  /** Undefined if the caller gave nothing that could be an id. */
  readonly id: unknown
  readonly asGiven: unknown
  readonly given: Row | undefined
}

export const toTarget = ({ table: { key } }: ActionPlan, target: unknown): Target => {
  const given = typeof target === "object" && target !== null ? (target as Row) : undefined
  const asGiven = given === undefined ? target : given[key.name]
  return { id: toKey(key, "equals", asGiven), asGiven, given }
}
