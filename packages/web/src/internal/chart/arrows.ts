/** The arrows of a machine: one for each pair of states, with a label for each way between them. */
import type { StateMachine } from "@rowanjs/state-machine"
import { Duration } from "effect"

export interface Label {
  readonly action: string
  /** Guards, decisions, steps and timers. */
  readonly notes: ReadonlyArray<string>
  readonly timed: boolean
}

export interface Arrow {
  readonly from: string
  readonly to: string
  readonly labels: ReadonlyArray<Label>
}

export const isWithin = (state: string, outer: string): boolean => state === outer || state.startsWith(`${outer}.`)

export const timerOf = ({ timeoutMillis }: StateMachine.StateDescription): string | undefined =>
  timeoutMillis === null ? undefined : `after ${Duration.format(Duration.millis(timeoutMillis))}`

const labelOf = (machine: StateMachine.Description, rule: StateMachine.TransitionDescription, to: string): Label => {
  const entered = machine.states.filter(({ name }) => isWithin(to, name) && !isWithin(rule.from, name))
  const guards = [machine.events.find(({ name }) => name === rule.action), rule, ...entered].flatMap(
    (holder) => holder?.guards ?? []
  )
  const timers = machine.states
    .filter(({ exit, name }) => exit === rule.action && isWithin(rule.from, name))
    .flatMap((state) => timerOf(state) ?? [])
  const conditions = [
    ...(rule.decisions.length > 0 ? [rule.decisions.join(" or ")] : []),
    ...(rule.completed.length > 0 ? [`${rule.completed.join(" and ")} done`] : []),
    ...guards.map(({ kind, name }) => `${kind} ${name ?? "guard"}`)
  ]
  return {
    action: rule.action === "*" ? "any action" : rule.action,
    notes: [...conditions.map((condition) => `[${condition}]`), ...timers],
    timed: timers.length > 0
  }
}

export const arrowsOf = (machine: StateMachine.Description): ReadonlyArray<Arrow> => {
  const arrows = new Map<string, Arrow>()
  const add = (from: string, to: string, label: Label): void => {
    const key = JSON.stringify([from, to])
    const labels = arrows.get(key)?.labels ?? []
    if (labels.some((other) => JSON.stringify(other) === JSON.stringify(label))) return
    arrows.set(key, { from, to, labels: [...labels, label] })
  }
  for (const rule of machine.transitions) for (const to of rule.to) add(rule.from, to, labelOf(machine, rule, to))
  for (const { name: leaf } of machine.states.filter(({ children }) => children.length === 0)) {
    for (const { parallel, steps } of machine.states.filter(({ name }) => isWithin(leaf, name))) {
      steps.forEach(({ name, participant }, index) => {
        const notes = [`step${parallel ? "" : ` ${index + 1}`} by ${participant}`]
        add(leaf, leaf, { action: name, notes, timed: false })
      })
    }
  }
  return [...arrows.values()]
}
