/** One changeset's way through one machine: from what was asked for, to the move that is written. */
import type { Changeset, Definition } from "@rowanjs/resource"
import { Effect } from "effect"
import { NoMatchingTransition } from "../../Errors.ts"
import type { Trigger } from "../declaration.ts"
import { listOf } from "../section.ts"
import { type Choice, decide, mustPick, type Question, type Wish } from "../table/decide.ts"
import {
  anyAction,
  isWithin,
  type Machine,
  machineOf,
  type Move,
  rulesAt,
  type Step,
  stepAt
} from "../table/machine.ts"
import { type Progress, progressIn, visitOf } from "../table/progress.ts"
import { metadataOf } from "./metadata.ts"
import { type Request, requestOf } from "./request.ts"
import { admit, decisionOf } from "./steps.ts"
import { answer } from "./userCode.ts"

export type Work<A = void> = Effect.Effect<A, unknown, unknown>

/** A machine as one action uses it. */
export interface Binding {
  readonly machine: Machine
  /** The action can write the state itself, so transitions for any action concern it. */
  readonly picks: boolean
  /** The action lists a change that exists to pick, so finding no transition of its own is not yet a refusal. */
  readonly defers: boolean
}

export interface Passage {
  readonly machine: Machine
  readonly changeset: Changeset
  readonly request: Request
  readonly question: Question
  readonly step: Step | undefined
  readonly trigger: Trigger
  readonly metadata: Definition.Row | undefined
  /** Undefined while the action leaves the machine alone. */
  choice?: Choice | undefined
  /** The state that the machine last put in the record. Any other value there is somebody's pick. */
  shown: unknown
  /** Callbacks have run or the row is written, so the move cannot change any more. */
  final?: boolean
  progress?: Progress | null
}

const passages = new WeakMap<Changeset, Map<Machine, Passage>>()

export const passageOf = (machine: Machine, changeset: Changeset): Passage | undefined =>
  passages.get(changeset)?.get(machine)

export const moveOf = (passage: Passage): Move | undefined => passage.choice?.moves[0]

export const outdated = "the timer is out of date"

const onlyTarget = ({ machine, question }: Passage): string | undefined => {
  if (question.from === undefined) return machine.default
  const rules = machine.rules.filter(({ action }) => action === question.action)
  const targets = new Set(rules.flatMap(({ moves }) => moves.map(({ target, to }) => target && to)))
  return targets.size === 1 ? [...targets][0] : undefined
}

const refuse = (passage: Passage, reason: string | undefined, to = onlyTarget(passage)): Work<never> => {
  const { attribute, resource } = passage.machine
  const { action, from } = passage.question
  return Effect.fail(new NoMatchingTransition({ resource, attribute, action, from, to, reason }))
}

const entryOf = (machine: Machine, state: string): string => machine.states.get(state)?.entry ?? state

const adopt = (passage: Passage, choice: Choice): void => {
  const { changeset, machine } = passage
  passage.choice = choice
  if (choice.moves.length === 1) changeset.set({ [machine.attribute]: choice.moves[0]!.to })
  passage.shown = changeset.record[machine.attribute]
}

/** The question with the record as it is now, in the state that it is leaving. */
export const questionNow = ({ changeset, machine, question }: Passage): Question => {
  if (question.from !== undefined && changeset.changed(machine.attribute))
    changeset.set({ [machine.attribute]: question.from })
  return { ...question, record: changeset.record }
}

const grant = (passage: Passage, wish: Wish): Work => {
  const { machine, request } = passage
  if (passage.final === true) return refuse(passage, "the state was written too late to be a transition", wish.to)
  if (request.to !== undefined && entryOf(machine, request.to) !== wish.to)
    return refuse(passage, `the action leads to "${wish.to}"`, request.to)
  return Effect.flatMap(answer(decide(machine, questionNow(passage), wish)), (choice) =>
    choice.moves.length === 0
      ? refuse(passage, choice.reason, wish.to)
      : Effect.sync(() => adopt(passage, { moves: choice.moves.slice(0, 1) }))
  )
}

/** The action's own code asks for a state. */
export const pick = (passage: Passage, state: string): Work =>
  grant(passage, { to: entryOf(passage.machine, state), byCaller: false })

const create = ({ machine, picks }: Binding, changeset: Changeset): Passage => {
  const { action, actor, kind, now, record, stored } = changeset
  const asked = requestOf(changeset)
  const isAddressed = (asked.from ?? asked.to ?? asked.timer ?? asked.exit) !== undefined
  const request = isAddressed && machineOf(changeset.resource, asked.machine) === machine ? asked : {}
  const from = stored?.[machine.attribute] as string | undefined
  const step = from === undefined ? undefined : stepAt(machine, from, action)
  const question: Question = {
    action,
    actor,
    arguments: changeset.arguments,
    from,
    now,
    record,
    progress: progressIn(machine, stored),
    decision: step && decisionOf(changeset),
    wildcards: picks && kind !== "destroy",
    answers: new Map()
  }
  const trigger = asked.timer !== undefined ? "timeout" : step === undefined ? "action" : "step"
  const metadata = metadataOf(changeset, asked.metadata)
  return { machine, changeset, request, question, step, trigger, metadata, shown: from ?? machine.default }
}

const begin = Effect.fnUntraced(function* (
  passage: Passage,
  defers: boolean
): Effect.fn.Return<void, unknown, unknown> {
  const { changeset, machine, question, request, step } = passage
  const { action, from, progress } = question
  if (request.timer !== undefined && visitOf(progress, request.timer.state)?.timer?.id !== request.timer.id)
    return yield* refuse(passage, outdated)
  const expected = listOf(request.from)
  if (request.from !== undefined && !expected.some((state) => isWithin(from ?? "", state)))
    return yield* refuse(passage, `it was expected to be ${expected.map((s) => `"${s}"`).join(" or ")}`, request.to)
  if (step !== undefined) yield* admit(step, changeset)
  const written = changeset.record[machine.attribute]
  const to = written === passage.shown ? request.to : String(written)
  if (to !== undefined) return yield* grant(passage, { to: entryOf(machine, to), byCaller: true })
  if (from !== undefined && !machine.actions.has(action)) return
  const choice = yield* answer(decide(machine, question))
  // A later change may yet pick a transition that is open to any action, or another initial state.
  const mayRecover =
    defers && (from === undefined ? machine.initial.size > 1 : rulesAt(machine, from, anyAction).length > 0)
  if (choice.moves.length === 0 && !mayRecover) return yield* refuse(passage, choice.reason)
  adopt(passage, choice)
})

/** The changeset's passage. The first call judges what the caller asked for, and takes the first open transition. */
export const open = (binding: Binding, changeset: Changeset): Work<Passage> => {
  const known = passageOf(binding.machine, changeset)
  if (known !== undefined) return Effect.succeed(known)
  const passage = create(binding, changeset)
  passages.set(changeset, (passages.get(changeset) ?? new Map<Machine, Passage>()).set(binding.machine, passage))
  return Effect.as(begin(passage, binding.defers), passage)
}

/** Judges whatever has been written to the state since, and fails unless at most one move is left. */
export const conclude = Effect.fnUntraced(function* (
  binding: Binding,
  changeset: Changeset
): Effect.fn.Return<Passage, unknown, unknown> {
  const passage = yield* open(binding, changeset)
  const written = changeset.record[binding.machine.attribute]
  if (written !== passage.shown) yield* pick(passage, String(written))
  const { moves, reason } = passage.choice ?? {}
  if (moves?.length === 0) return yield* refuse(passage, reason)
  if (moves !== undefined && moves.length > 1) {
    if (passage.request.exit !== true) return yield* refuse(passage, mustPick(moves))
    adopt(passage, { moves: moves.slice(0, 1) })
  }
  passage.final = true
  return passage
})
