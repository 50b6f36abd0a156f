/** Chooses a move. It yields what each guard returned and is sent the answer, so it serves with or without Effect. */
import type { Definition } from "@rowanjs/resource"
import type { GuardContext } from "../declaration.ts"
import { stay } from "./expand.ts"
import {
  anyAction,
  type Guard,
  isConditional,
  type Machine,
  type Move,
  type Rule,
  rulesAt,
  type Step,
  stepAt
} from "./machine.ts"
import { isComplete, type Progress } from "./progress.ts"

export interface Question extends Omit<GuardContext, "to"> {
  readonly record: Definition.Row
  readonly progress: Progress | undefined
  readonly decision: string | undefined
  /** Whether rules for any action count. */
  readonly wildcards: boolean
  /** What guards have answered so far, by target. */
  readonly answers: Map<Guard, Map<string, boolean>>
}

/** A target, and whether the caller asked for it, rather than the action's own code. */
export interface Wish {
  readonly to: string
  readonly byCaller: boolean
}

/** No move is a refusal, and several are left to a change. */
export interface Choice {
  readonly moves: ReadonlyArray<Move>
  readonly reason?: string | undefined
}

export type Asking<A> = Generator<unknown, A, boolean>

export const refused = (reason: string | undefined): Choice => ({ moves: [], reason })

export const mustPick = (moves: ReadonlyArray<Move>): string =>
  `nothing picked one of ${moves.map(({ to }) => `"${to}"`).join(", ")}`

const reasonOf = ({ expects, name, reason }: Guard, record: Definition.Row): string => {
  if (reason !== undefined) return typeof reason === "string" ? reason : reason(record)
  return name === undefined ? "a guard refused" : `"${name}" ${expects ? "does not hold" : "holds"}`
}

function* objection(machine: Machine, question: Question, move: Move): Asking<string | undefined> {
  const { action, actor, answers, from, now, record } = question
  for (const holder of [machine.events.get(action), move.rule, ...move.enters]) {
    for (const guard of holder?.guards ?? []) {
      const known = answers.get(guard) ?? new Map<string, boolean>()
      const answer =
        known.get(move.to) ??
        (yield guard.check(record, { action, actor, arguments: question.arguments, from, now, to: move.to }))
      answers.set(guard, known.set(move.to, answer))
      if (answer !== guard.expects) return reasonOf(guard, record)
    }
  }
  return undefined
}

function* permitted(machine: Machine, question: Question, candidates: ReadonlyArray<Move>): Asking<Choice> {
  const moves: Array<Move> = []
  let reason: string | undefined
  for (const move of candidates) {
    const found = yield* objection(machine, question, move)
    if (found === undefined) moves.push(move)
    reason ??= found
  }
  return moves.length > 0 ? { moves } : refused(reason)
}

/** Why a step cannot be completed now. */
export const obstacle = ({ action, after, state }: Step, progress: Progress | undefined): string | undefined => {
  if (isComplete(progress, state, action)) return `step "${action}" is already complete`
  const earlier = after.find((name) => !isComplete(progress, state, name))
  return earlier === undefined ? undefined : `step "${earlier}" comes first`
}

const unmet = (rule: Rule, { decision, progress }: Question, current: Step | undefined): string | undefined => {
  if (rule.decisions.length > 0 && !rule.decisions.includes(decision ?? "")) return "the decision leads elsewhere"
  const open = rule.completed.find((step) => step !== current && !isComplete(progress, step.state, step.action))
  return open && `step "${open.action}" is not complete`
}

export function* decide(machine: Machine, question: Question, wish?: Wish): Asking<Choice> {
  const { action, from } = question
  if (from === undefined) {
    const move = machine.initial.get(wish?.to ?? machine.default)
    if (move !== undefined) return yield* permitted(machine, question, [move])
    return refused(`the initial states are ${[...machine.initial.keys()].join(", ")}`)
  }
  const step = stepAt(machine, from, action)
  const blocked = step && obstacle(step, question.progress)
  if (blocked !== undefined) return refused(blocked)
  const shared = wish !== undefined && question.wildcards ? rulesAt(machine, from, anyAction) : []
  let reason: string | undefined
  for (const rule of [...rulesAt(machine, from, action), ...shared]) {
    const wanted = wish === undefined ? rule.moves : rule.moves.filter(({ to }) => to === wish.to)
    const missing = unmet(rule, question, step)
    if (missing !== undefined) {
      if (wanted.length > 0 && (step === undefined || wish !== undefined)) reason ??= missing
    } else if (wanted.length > 0) {
      const choice = yield* permitted(machine, question, wanted)
      if (choice.moves.length > 0) return choice
      reason ??= choice.reason
    } else if (wish?.byCaller === true && rule.action === action && isConditional(rule)) {
      // Otherwise a caller could skip "if risky, to review" by asking for the target of the transition below it.
      const [earlier] = (yield* permitted(machine, question, rule.moves)).moves
      if (earlier !== undefined) return refused(`the transition to "${earlier.to}" comes first`)
    }
  }
  const onlyCompletes = step !== undefined && wish === undefined && reason === undefined
  return onlyCompletes ? yield* permitted(machine, question, [stay(from)]) : refused(reason)
}

/** The states that the question's action could be asked for, or could pick. */
export function* openTargets(machine: Machine, question: Question, byCaller: boolean): Asking<ReadonlyArray<string>> {
  const { action, from = "", wildcards } = question
  const rules = [...rulesAt(machine, from, action), ...(wildcards ? rulesAt(machine, from, anyAction) : [])]
  const open: Array<string> = []
  for (const to of new Set(rules.flatMap(({ moves }) => moves.map((move) => move.to)))) {
    if ((yield* decide(machine, question, { to, byCaller })).moves.length > 0) open.push(to)
  }
  return open
}
