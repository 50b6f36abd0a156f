/** The last look at a changeset, and what is written beside it. */
import { type Changeset, type Definition, Write } from "@rowanjs/resource"
import { Effect } from "effect"
import type { Machine } from "../table/machine.ts"
import { advanceProgress, type Progress, progressIn, visitOf } from "../table/progress.ts"
import { type Binding, conclude, moveOf, type Passage, passageOf, type Work } from "./passage.ts"
import { enqueueTimers, type NewTimer } from "./timers.ts"

const switches = new WeakMap<Changeset, Map<Machine, boolean>>()

/** Has the action start or stop a machine. */
export const setRunning = (machine: Machine, changeset: Changeset, running: boolean): void =>
  void switches.set(changeset, (switches.get(changeset) ?? new Map<Machine, boolean>()).set(machine, running))

const progressAfter = (passage: Passage): Progress | null => {
  const { changeset, machine, request, step } = passage
  const move = moveOf(passage)
  // A soft-deleted record must not go on timing out.
  const running = changeset.kind === "destroy" ? false : switches.get(changeset)?.get(machine)
  if (move === undefined && running === undefined) return passage.question.progress ?? null
  const happening = { move, step, running, fired: request.timer?.id, now: changeset.now.getTime() }
  return advanceProgress(machine, changeset.stored, happening)
}

/** Refuses a state that no transition led to. Whatever else wrote the progress is overruled. */
export const seal = (binding: Binding, changeset: Changeset): Work =>
  Effect.map(conclude(binding, changeset), (passage) => {
    const { progress } = binding.machine
    if (progress !== undefined) changeset.set({ [progress]: (passage.progress ??= progressAfter(passage)) })
  })

/** The history rows, step rows and timers of a batch of writes. */
export const recordsOf = (
  machine: Machine,
  keys: { readonly record: string; readonly actor: string },
  writings: ReadonlyArray<Definition.Writing>
): Definition.Work<ReadonlyArray<Write.Write>> => {
  const entries: Array<Definition.Row> = []
  const steps: Array<Definition.Row> = []
  const timers: Array<NewTimer> = []
  for (const { action, actor, changeset, previous, record } of writings) {
    const passage = passageOf(machine, changeset)!
    const { metadata, question, step, trigger } = passage
    const move = moveOf(passage)
    const recordId = record[keys.record]
    const id = actor?.[keys.actor]
    const actorId = typeof id === "string" || typeof id === "number" || typeof id === "bigint" ? String(id) : null
    const common = { recordId, actorId, metadata, at: changeset.now }
    if (move !== undefined && (move.rule !== undefined || move.from === undefined))
      entries.push({ ...common, from: move.from, to: move.to, action, trigger })
    if (step !== undefined)
      steps.push({
        ...common,
        state: step.state,
        step: action,
        participant: step.participant,
        decision: question.decision
      })
    for (const { state, timer } of passage.progress?.visits ?? []) {
      if (timer !== undefined && timer.id !== visitOf(progressIn(machine, previous), state)?.timer?.id)
        timers.push({ ...timer, state, record: String(recordId) })
    }
  }
  const writes: Array<Write.Write> = []
  if (machine.history !== undefined && entries.length > 0) writes.push(Write.create(machine.history, "append", entries))
  if (machine.stepLog !== undefined && steps.length > 0) writes.push(Write.create(machine.stepLog, "append", steps))
  return timers.length === 0 ? writes : Effect.map(enqueueTimers(machine, timers), (write) => [...writes, write])
}
