/** What the current actor can do with a stored record. */
import { type ActionError, type Definition, type Domain, Resource } from "@rowanjs/resource"
import { Effect, Predicate } from "effect"
import type { ActionOf, MachineOf, Of, StateOf, Subject, Target, UpdateOf, Which } from "../declaration.ts"
import { Survey } from "../run/possible.ts"
import { definitionOf, type Machine, machineOf } from "../table/machine.ts"
import { pickingActions } from "./changes.ts"

/** An effect that may run the guards, or all the code, of the actions `Action`. */
export type Running<A, R, Action, E = never> = Effect.Effect<
  A,
  ActionError | E | Of<R, Action, "error">,
  Domain.Runtime | Of<R, Action, "services">
>

export const idOf = (resource: Subject, target: unknown): unknown =>
  Predicate.isObject(target) ? target[definitionOf(resource).primaryKey] : target

/** The stored record, or `NotFound` if the actor may not read it. */
export const current = (
  resource: Subject,
  target: unknown
): Effect.Effect<Definition.Row, ActionError, Domain.Runtime> => Resource.untyped(resource).get(idOf(resource, target))

/** The update actions that transitions, steps or the machine's own changes name. */
export const movers = (resource: Subject, machine: Machine): ReadonlyArray<string> => {
  const definition = definitionOf(resource)
  const picking = pickingActions(definition, machine)
  return [...new Set([...machine.actions, ...picking])].filter((name) => definition.actions[name]?.kind === "update")
}

export const survey = Effect.fnUntraced(function* (
  resource: Subject,
  machine: Machine,
  target: unknown
): Effect.fn.Return<Array<{ action: string; to: string }>, ActionError, Domain.Runtime> {
  const found: Array<{ action: string; to: string }> = []
  for (const action of movers(resource, machine)) {
    const notes = { machine, targets: [] }
    if (yield* Effect.provideService(Resource.untyped(resource).can(action, target), Survey, notes))
      for (const to of notes.targets) found.push({ action, to })
  }
  return found
})

/** The machine's actions for which `can` is true: policies, the stored state, steps and guards all allow them. */
export const availableActions = <R extends Subject>(
  resource: R,
  record: NoInfer<Target<R>>,
  options?: Which<MachineOf<R>>
): Running<Array<ActionOf<R>>, R, UpdateOf<R>> =>
  Effect.suspend(() =>
    Effect.filter(movers(resource, machineOf(resource, options?.machine)), (action) =>
      Resource.untyped(resource).can(action, record)
    )
  ) as never

/** Each available action with each state that it can lead to, which is the current one if it keeps that. */
export const availableTransitions = <R extends Subject, M extends MachineOf<R> = never>(
  resource: R,
  record: NoInfer<Target<R>>,
  options?: Which<M>
): Running<Array<{ readonly action: ActionOf<R>; readonly to: StateOf<R, M> }>, R, UpdateOf<R>> =>
  Effect.suspend(() => survey(resource, machineOf(resource, options?.machine), record)) as never
