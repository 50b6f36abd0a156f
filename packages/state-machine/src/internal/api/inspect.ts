/** Questions about a record at hand. They need no database. */
import type { Definition } from "@rowanjs/resource"
import type { ActionOf, MachineOf, Named, Stateful, StateOf, Subject, Which } from "../declaration.ts"
import { listOf } from "../section.ts"
import { anyAction, isWithin, machineOf, stateIn, stateNamed } from "../table/machine.ts"
import * as Progress from "../table/progress.ts"

/** Whether the record is in a state, in a child of it, or in any of a list. */
export const isIn = <R extends Subject, M extends MachineOf<R> = never>(
  resource: R,
  record: NoInfer<Stateful<R, M>>,
  state: NoInfer<Named<StateOf<R, M>> | ReadonlyArray<Named<StateOf<R, M>>>>,
  options?: Which<M>
): boolean => {
  const machine = machineOf(resource, options?.machine)
  const current = stateIn(machine, record as Definition.Row)
  return listOf<string>(state).some((name) => isWithin(current, stateNamed(machine, name).name))
}

/** False once the machine is stopped, and while the record is in a terminal state. */
export const isRunning = <R extends Subject, M extends MachineOf<R> = never>(
  resource: R,
  record: NoInfer<Stateful<R, M>>,
  options?: Which<M>
): boolean => Progress.isRunning(machineOf(resource, options?.machine), record as Definition.Row)

/**
 * The states that the table leads to from the record's, by any action or by the one given. It asks neither guards nor
 * policies: `availableTransitions` does.
 */
export const possibleNextStates = <R extends Subject, M extends MachineOf<R> = never>(
  resource: R,
  record: NoInfer<Stateful<R, M>>,
  options?: Which<M> & { readonly action?: NoInfer<ActionOf<R>> | undefined }
): Array<StateOf<R, M>> => {
  const machine = machineOf(resource, options?.machine)
  const current = stateIn(machine, record as Definition.Row)
  const only: string | undefined = options?.action
  const moves = machine.rules
    .filter(({ action, from }) => from === current && (only === undefined || action === only || action === anyAction))
    .flatMap((rule) => rule.moves.filter(({ target }) => target !== undefined))
  return [...new Set(moves.map(({ to }) => to as StateOf<R, M>))]
}

/** The record's running timers, outermost state first. One that is long overdue has an exit that keeps failing. */
export const timers = <R extends Subject, M extends MachineOf<R> = never>(
  resource: R,
  record: NoInfer<Stateful<R, M>>,
  options?: Which<M>
): Array<{ readonly state: Named<StateOf<R, M>>; readonly dueAt: Date }> =>
  (Progress.progressIn(machineOf(resource, options?.machine), record as Definition.Row)?.visits ?? []).flatMap(
    ({ state, timer }) => (timer === undefined ? [] : [{ state: state as StateOf<R, M>, dueAt: new Date(timer.dueAt) }])
  )
