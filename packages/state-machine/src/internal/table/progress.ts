/**
 * What a record stores about its stay in its current states. It is in the record's own row, so that a timer or a step
 * is judged by the same read, and protected by the same lock, as the state.
 */
import type { Definition } from "@rowanjs/resource"
import { Schema } from "effect"
import { type Machine, type Move, pathOf, type Step } from "./machine.ts"

const Visit = Schema.Struct({
  /** Absent for a record that entered the state before the machine kept time. */
  enteredAt: Schema.optionalKey(Schema.Number),
  /** A job fires only while its id is here. */
  timer: Schema.optionalKey(Schema.Struct({ id: Schema.String, dueAt: Schema.Number })),
  completed: Schema.optionalKey(Schema.Array(Schema.String))
})

type Visit = typeof Visit.Type

/** A stored format: add optional keys only. Times are milliseconds since 1970. */
export const Progress = Schema.Struct({
  v: Schema.Literal(1),
  stopped: Schema.Boolean,
  visits: Schema.Array(Schema.Struct({ state: Schema.String, ...Visit.fields }))
})

export type Progress = typeof Progress.Type

export const progressIn = (machine: Machine, record: Definition.Row | undefined): Progress | undefined =>
  machine.progress === undefined ? undefined : ((record?.[machine.progress] ?? undefined) as Progress | undefined)

export const visitOf = (progress: Progress | undefined, state: string): Visit | undefined =>
  progress?.visits.find((visit) => visit.state === state)

export const isComplete = (progress: Progress | undefined, state: string, step: string): boolean =>
  visitOf(progress, state)?.completed?.includes(step) ?? false

export const isRunning = (machine: Machine, record: Definition.Row): boolean =>
  !machine.terminal.has(record[machine.attribute] as string) && progressIn(machine, record)?.stopped !== true

export interface Happening {
  readonly move: Move | undefined
  readonly step: Step | undefined
  /** True to start the machine, false to stop it. */
  readonly running: boolean | undefined
  /** The id of the timer that caused this. */
  readonly fired: string | undefined
  readonly now: number
}

/** The progress of a record after an action. */
export const advanceProgress = (
  machine: Machine,
  stored: Definition.Row | undefined,
  { fired, move, now, running, step }: Happening
): Progress => {
  const before = progressIn(machine, stored)
  const current = move?.to ?? (stored![machine.attribute] as string)
  const stopped = running === undefined ? before?.stopped === true : !running
  const runs = !stopped && !machine.terminal.has(current)
  const starts = running === true || stored === undefined || !isRunning(machine, stored)
  const visits = pathOf(machine, current).map((state) => {
    const entered = move?.enters.includes(state) === true
    const { timer: armed, ...visit }: Visit = entered ? { enteredAt: now } : (visitOf(before, state.name) ?? {})
    const kept = armed?.id === fired ? undefined : armed
    const timer =
      !runs || state.timeout === undefined
        ? undefined
        : (kept ?? (entered || starts ? { id: crypto.randomUUID(), dueAt: now + state.timeout } : undefined))
    const completes = !entered && step?.state === state.name
    return {
      ...visit,
      state: state.name,
      ...(timer && { timer }),
      ...(completes && { completed: [...(visit.completed ?? []), step.action] })
    }
  })
  return { v: 1, stopped, visits }
}
