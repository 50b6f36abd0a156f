/** The pure transition function. */
import { type Definition, Extension } from "@rowanjs/resource"
import { Effect } from "effect"
import type { ActionOf, MachineOf, Named, Stateful, StateOf, Subject, Which } from "../declaration.ts"
import { decide, mustPick } from "../table/decide.ts"
import { definitionOf, type Machine, machineOf, stateIn, stateNamed } from "../table/machine.ts"
import { progressIn } from "../table/progress.ts"
import { canMove } from "../transformers/injectTransitions.ts"

/** Where an action leads, with the states that it leaves and enters in the order of their callbacks, or why it cannot. */
export type Outcome<S = string> =
  | {
      readonly ok: true
      readonly from: S
      readonly to: S
      readonly leaves: ReadonlyArray<Named<S>>
      readonly enters: ReadonlyArray<Named<S>>
    }
  | { readonly ok: false; readonly from: S; readonly to: undefined; readonly reason: string | undefined }

/** What guards and steps may need to know. */
export interface TransitionOptions<S = string, M = string> extends Which<M> {
  /** The target to ask for, as `transitionTo` does. */
  readonly to?: NoInfer<Named<S>> | undefined
  readonly decision?: string | undefined
  readonly actor?: Definition.Row | undefined
  readonly arguments?: Definition.Row | undefined
  readonly now?: Date | undefined
}

const compute = (
  resource: Subject,
  machine: Machine,
  record: Definition.Row,
  action: string,
  options: TransitionOptions = {}
): Outcome => {
  const { actions } = definitionOf(resource)
  if (!Object.hasOwn(actions, action)) {
    const { message } = Extension.unknown([], "action", action, Object.keys(actions))
    throw new TypeError(`Resource "${resource.name}" has ${message}`)
  }
  const from = stateIn(machine, record)
  const { actor, arguments: args = {}, decision, now = new Date() } = options
  const facts = { action, actor, arguments: args, decision, from, now, record, progress: progressIn(machine, record) }
  const wish = options.to === undefined ? undefined : { to: stateNamed(machine, options.to).entry, byCaller: true }
  const asking = decide(machine, { ...facts, wildcards: canMove(actions[action]!), answers: new Map() }, wish)
  let next = asking.next()
  while (next.done !== true) {
    if (Effect.isEffect(next.value) || next.value instanceof Promise) {
      const subject = `${resource.name}.${action}`
      throw new TypeError(`A guard of ${subject} is not pure. Ask StateMachine.availableTransitions instead.`)
    }
    next = asking.next(Boolean(next.value))
  }
  const { moves, reason } = next.value
  const [move] = moves
  if (move === undefined || (moves.length > 1 && wish === undefined))
    return Object.freeze({ ok: false, from, to: undefined, reason: move === undefined ? reason : mustPick(moves) })
  const names = (key: "leaves" | "enters"): ReadonlyArray<string> => Object.freeze(move[key].map(({ name }) => name))
  return Object.freeze({ ok: true, from, to: move.to, leaves: names("leaves"), enters: names("enters") })
}

/** The outcomes that depend on nothing but the state and the action. */
interface Lookup {
  readonly resource: Subject
  readonly name: string | undefined
  readonly machine: Machine
  readonly attribute: string
  readonly outcomes: ReadonlyMap<unknown, ReadonlyMap<string, Outcome>>
}

const precompute = (resource: Subject, name: string | undefined): Lookup => {
  const machine = machineOf(resource, name)
  const { attribute, events, states, table } = machine
  const isFixed = (state: string, action: string): boolean =>
    states.get(state)!.path.every((part) => states.get(part)!.steps.every((step) => step.action !== action)) &&
    (table.get(state)?.get(action) ?? []).every(
      (rule) =>
        rule.completed.length === 0 &&
        [events.get(action), rule, ...rule.moves.flatMap(({ enters }) => enters)].every((h) => !h?.guards.length)
    )
  const actions = Object.keys(definitionOf(resource).actions)
  const row = (state: string): ReadonlyMap<string, Outcome> =>
    new Map(
      actions
        .filter((action) => isFixed(state, action))
        .map((action) => [action, compute(resource, machine, { [attribute]: state }, action)])
    )
  return { resource, name, machine, attribute, outcomes: new Map(Array.from(states.keys(), (s) => [s, row(s)])) }
}

const lookups = new WeakMap<Subject, Map<string | undefined, Lookup>>()

let recent: Lookup | undefined

const lookupFor = (resource: Subject, name: string | undefined): Lookup => {
  let known = lookups.get(resource)
  if (known === undefined) lookups.set(resource, (known = new Map()))
  let lookup = known.get(name)
  if (lookup === undefined) known.set(name, (lookup = precompute(resource, name)))
  return (recent = lookup)
}

/**
 * Where an action would take a plain object, with no database, policies, changes or callbacks. It asks pure guards, and
 * throws if one returns an Effect. Without guards or steps it is a table lookup that allocates nothing.
 */
export const transition = <R extends Subject, M extends MachineOf<R> = never>(
  resource: R,
  record: NoInfer<Stateful<R, M>>,
  action: NoInfer<ActionOf<R>>,
  options?: TransitionOptions<NoInfer<StateOf<R, M>>, M>
): Outcome<StateOf<R, M>> => {
  const name = options?.machine
  const lookup = recent?.resource === resource && recent.name === name ? recent : lookupFor(resource, name)
  const row = record as Definition.Row
  const fixed = options?.to === undefined ? lookup.outcomes.get(row[lookup.attribute])?.get(action) : undefined
  return (fixed ?? compute(resource, lookup.machine, row, action, options as TransitionOptions)) as Outcome<never>
}
