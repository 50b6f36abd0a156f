/** Questions about an action that do not run it. */
import { Effect, Result } from "effect"
import type * as Definition from "../../Definition.ts"
import { type ActionError, Invalid, NotFound } from "../../Errors.ts"
import type { Any as AnyResource, Explanation } from "../../Resource.ts"
import { type Expression, no } from "../filter/expression.ts"
import { atBest } from "../filter/rewrite.ts"
import { questionOf, requirement, resolve } from "../policy/authorize.ts"
import type { CompiledPolicy } from "../policy/compile.ts"
import { favours, type Question } from "../policy/decide.ts"
import { matching } from "../read/inMemory.ts"
import { type Call, notFound, toTarget, withCall } from "./call.ts"
import type { LiveChangeset } from "./changeset.ts"
import { decodeInput } from "./input.ts"
import { invalid } from "./plan.ts"
import { upsertOnto } from "./prepare.ts"
import type { Runtime } from "./runtime.ts"
import { declare } from "./steps.ts"
import { readByIdentity, readStored } from "./stored.ts"
import { settle } from "./work.ts"

interface Subject {
  readonly changeset: LiveChangeset
  /** The row that the policies judge, if the question is about one. */
  readonly record: Definition.Row | undefined
}

const subjectOf = Effect.fnUntraced(function* (
  call: Call,
  about: ReadonlyArray<unknown>
): Effect.fn.Return<Subject, unknown> {
  const { plan } = call
  const { kind } = plan.action
  const hasTarget = kind !== "create" && kind !== "generic"
  const input = decodeInput(plan, about[hasTarget ? 1 : 0], true)
  if (Result.isFailure(input)) return yield* invalid(plan, input.failure)
  if (!hasTarget || (kind === "read" && about[0] === undefined)) {
    const changeset = yield* declare(call, input.success)
    const met = plan.action.upsert && (yield* readByIdentity(call, changeset.record, "peek"))
    if (met === undefined) return { changeset, record: kind === "create" ? changeset.record : undefined }
    // An upsert is judged on the stored row, and only then on the row that it leaves.
    const before = { changeset: yield* upsertOnto(call, input.success, met.record), record: met.record }
    return (yield* allows(call, before)) ? { ...before, record: before.changeset.record } : before
  }
  const { asGiven, given, id } = toTarget(plan, about[0])
  const stored = (yield* readStored(call, [id], "peek")).get(id)
  if (stored === undefined) return yield* notFound(plan, asGiven)
  return { changeset: yield* declare(call, input.success, stored.record, given), record: stored.record }
})

/** Without a record, or without a create's required input, a condition counts as met if some values could meet it. */
const meets = ({ engine, plan }: Call, { record }: Subject, condition: Expression): Effect.Effect<boolean, unknown> => {
  if (record === undefined) return Effect.succeed(condition !== no)
  const hopeful = atBest(condition, ({ name }) => record[name] === undefined && plan.required.includes(name))
  return Effect.map(matching(engine, hopeful, [record]), ([met]) => met === true)
}

/** A read's custom checks are not shown the record, just as when it runs. */
const shown = ({ plan }: Call, { record }: Subject): Definition.Row | undefined =>
  plan.action.kind === "read" ? undefined : record

const allows = (call: Call, subject: Subject): Effect.Effect<boolean, unknown> =>
  Effect.flatMap(
    requirement(call.engine, call.plan, call.caller, subject.changeset.arguments, shown(call, subject)),
    (condition) => meets(call, subject, condition)
  )

export const can = Effect.fnUntraced(function* (
  call: Call,
  about: ReadonlyArray<unknown>
): Effect.fn.Return<boolean, unknown> {
  const { plan } = call
  const subject = yield* Effect.catchIf(
    subjectOf(call, about),
    (error) => error instanceof NotFound || error instanceof Invalid,
    () => Effect.succeed(undefined)
  )
  if (subject === undefined || !(yield* allows(call, subject))) return false
  const { changeset } = subject
  for (const { applies, possible } of [...plan.declared, ...plan.changes]) {
    if (possible !== undefined && applies(changeset) && !(yield* settle(possible(changeset)))) return false
  }
  return true
})

type Entry = Explanation["policies"][number]

const explainPolicy = Effect.fnUntraced(function* (
  call: Call,
  subject: Subject,
  question: Question,
  { bypass, index, rules }: CompiledPolicy
): Effect.fn.Return<Entry, unknown> {
  for (const rule of rules) {
    const condition = yield* resolve(call.engine, call.plan, question, (asked) => favours(rule, asked))
    const passed = yield* meets(call, subject, condition)
    if (passed !== (rule.effect === "allow")) continue
    return {
      index,
      bypass,
      passed,
      decidedBy: `${rule.effect} ${rule.when ? "if" : "unless"} ${rule.check.description}`
    }
  }
  return { index, bypass, passed: false, decidedBy: undefined }
})

const explainCall = Effect.fnUntraced(function* (
  call: Call,
  about: ReadonlyArray<unknown>
): Effect.fn.Return<Explanation, unknown> {
  const { caller, plan } = call
  const subject = yield* subjectOf(call, about)
  const verdict = (allowed: boolean, policies: ReadonlyArray<Entry>, reason?: string): Explanation => {
    const lines = policies.map(({ bypass, decidedBy = "no rule decided", index, passed }) => {
      return `  policies[${index}]${bypass ? " (bypass)" : ""} ${passed ? "passed" : "did not pass"}: ${decidedBy}`
    })
    const heading = `${plan.resource.name}.${plan.action.name} is ${allowed ? "allowed" : "refused"}`
    return {
      allowed,
      policies,
      summary: [reason === undefined ? heading : `${heading}: ${reason}`, ...lines].join("\n")
    }
  }
  if (plan.policies === undefined) return verdict(true, [], "the resource has no policies")
  if (caller.system) return verdict(true, [], "Actor.system skips policies")
  const question = questionOf(plan, caller, subject.changeset.arguments, shown(call, subject))
  const entries: Array<Entry> = []
  for (const policy of plan.policies) {
    const entry = yield* explainPolicy(call, subject, question, policy)
    entries.push(entry)
    if (entry.passed === entry.bypass) return verdict(entry.passed, entries)
  }
  return entries.some(({ bypass }) => !bypass)
    ? verdict(true, entries)
    : verdict(false, entries, "no policy applies to it")
})

export const explain = (
  resource: AnyResource,
  action: string,
  about: ReadonlyArray<unknown>
): Effect.Effect<Explanation, ActionError, Runtime> =>
  withCall(resource, action, undefined, (call) => explainCall(call, about)) as Effect.Effect<Explanation, ActionError>
