import { Effect, Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { QueryError } from "../../Errors.ts"
import { formatPath } from "../define/problems.ts"
import { bind } from "../filter/bind.ts"
import { and, constant, type Expression, yes } from "../filter/expression.ts"
import { parse } from "../filter/parse.ts"
import { confine } from "../filter/rewrite.ts"
import { Caller } from "../run/caller.ts"
import { noArguments } from "../run/input.ts"
import type { ActionPlan } from "../run/plan.ts"
import type { Engine } from "../run/runtime.ts"
import { settle } from "../run/work.ts"
import type { Visibility } from "../store/statement.ts"
import { decide, isPending, type Pending, type Question } from "./decide.ts"

const ask = (
  engine: Engine,
  plan: ActionPlan,
  check: Pending,
  question: Question
): Effect.Effect<Expression, QueryError> => {
  const { action, actor, arguments: args, record } = question
  // What the check reads, it reads as the caller in question, whoever built the layer or consumes a subscription.
  const answered = Effect.provideService(
    Effect.suspend(() => settle(check.run({ action, actor, arguments: args, record }))),
    Caller,
    { actor, system: false }
  )
  return Effect.flatMap(engine.withLayerServices(answered) as Effect.Effect<unknown, QueryError>, (answer) => {
    if (typeof answer === "boolean") return Effect.succeed(constant(answer))
    const parsed = parse(answer, { resource: plan.resource, domain: engine.domain })
    if (Result.isSuccess(parsed)) return Effect.succeed(parsed.success)
    const issues = parsed.failure.map(({ message, path }) => `${formatPath(path)} ${message}`.trim()).join("; ")
    return Effect.die(
      new Error(`Policy check "${check.description}" must answer with a boolean or a filter: ${issues}`)
    )
  })
}

export const questionOf = (
  plan: ActionPlan,
  caller: Caller,
  args: Definition.Row,
  record?: Definition.Row
): Question => ({
  action: plan.action.name,
  actor: caller.actor,
  arguments: args,
  record,
  recordless: plan.action.kind === "generic",
  answers: new Map()
})

/** Runs a pure decision again and again, asking each custom check that it stops at. */
export const resolve = (
  engine: Engine,
  plan: ActionPlan,
  question: Question,
  decision: (question: Question) => Expression | Pending
): Effect.Effect<Expression, QueryError> => {
  const outcome = decision(question)
  if (!isPending(outcome)) return Effect.succeed(outcome)
  return Effect.flatMap(ask(engine, plan, outcome, question), (answer) => {
    ;(question.answers as Map<Definition.Check, Expression>).set(outcome, answer)
    return resolve(engine, plan, question, decision)
  })
}

const open = Effect.succeed(yes)

/** The condition that a record must meet for the caller to run the action on it. */
export const requirement = (
  engine: Engine,
  plan: ActionPlan,
  caller: Caller,
  args: Definition.Row,
  record?: Definition.Row
): Effect.Effect<Expression, QueryError> => {
  const { policies } = plan
  if (policies === undefined || caller.system) return open
  return resolve(engine, plan, questionOf(plan, caller, args, record), (question) => decide(policies, question))
}

/** A read action's own filter, bound. Like a caller's filter, it sees only the related rows that the caller may read. */
export const ownFilter = (
  engine: Engine,
  plan: ActionPlan,
  caller: Caller,
  args: Definition.Row,
  within: ReadonlyArray<ActionPlan> = []
): Effect.Effect<Expression, QueryError> => {
  const bound = bind(plan.filter, { actor: caller.actor, arguments: args })
  if (plan.filterReaches.size === 0) return Effect.succeed(bound)
  return Effect.map(visibilityOf(engine, plan.filterReaches, caller, [...within, plan]), (visibility) =>
    confine(bound, visibility)
  )
}

/**
 * What the caller may read of a resource: what its primary read action would return. `within` are the reads whose own
 * filters led here. Where they come full circle, the policies alone decide.
 */
export const readable = (
  engine: Engine,
  resource: string,
  caller: Caller,
  within: ReadonlyArray<ActionPlan> = []
): Effect.Effect<Expression, QueryError> => {
  const { read } = engine.plans.get(resource)!
  const args = read.defaultArguments()
  const allowed = requirement(engine, read, caller, args)
  if (within.includes(read)) return allowed
  return Effect.zipWith(allowed, ownFilter(engine, read, caller, args, within), (a, b) => and([a, b]))
}

export const visibilityOf = Effect.fnUntraced(function* (
  engine: Engine,
  resources: Iterable<string>,
  caller: Caller,
  within: ReadonlyArray<ActionPlan> = []
): Effect.fn.Return<Visibility, QueryError> {
  const visibility = new Map<string, Expression>()
  for (const name of resources) visibility.set(name, yield* readable(engine, name, caller, within))
  return visibility
})

/** Whether the caller is refused whatever the record and the arguments are. */
export const isRefusedOutright = (plan: ActionPlan, caller: Caller, args: Definition.Row = noArguments): boolean => {
  if (plan.policies === undefined || caller.system || (plan.policiesUseArguments && args === noArguments)) return false
  const outcome = decide(plan.policies, questionOf(plan, caller, args))
  return !isPending(outcome) && outcome._tag === "Const" && !outcome.value
}
