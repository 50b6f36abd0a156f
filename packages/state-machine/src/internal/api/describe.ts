/** A machine as plain data. */
import type { ActionOf, MachineOf, StateOf, Subject, Which } from "../declaration.ts"
import { type Guard, type Machine, machineOf, machinesOf, type Rule, type State } from "../table/machine.ts"

/** A guard. `name` is null for an anonymous function. */
export interface GuardDescription {
  readonly kind: "if" | "unless"
  readonly name: string | null
}

/** A row of the transition table. `to` is `[from]` when the state is kept. */
export interface TransitionDescription<S = string> {
  /** An action's name, or "*". */
  readonly action: string
  readonly from: S
  readonly to: ReadonlyArray<S>
  readonly guards: ReadonlyArray<GuardDescription>
  readonly completed: ReadonlyArray<string>
  readonly decisions: ReadonlyArray<string>
  readonly description: string | null
}

/** A state. One that has children is never stored itself. */
export interface StateDescription {
  readonly name: string
  readonly parent: string | null
  readonly children: ReadonlyArray<string>
  /** The stored state in which entering it ends. */
  readonly entry: string
  readonly terminal: boolean
  readonly deprecated: boolean
  readonly guards: ReadonlyArray<GuardDescription>
  readonly timeoutMillis: number | null
  /** The action of its default exit. */
  readonly exit: string | null
  readonly parallel: boolean
  readonly steps: ReadonlyArray<{
    readonly name: string
    readonly participant: string
    readonly decisions: ReadonlyArray<string> | null
    readonly description: string | null
  }>
  readonly description: string | null
}

/** A machine as JSON, for clients and tools. */
export interface Description {
  readonly version: 1
  readonly resource: string
  readonly name: string
  readonly attribute: string
  readonly description: string | null
  readonly initial: ReadonlyArray<string>
  readonly default: string
  /** Parents come before their children. */
  readonly states: ReadonlyArray<StateDescription>
  readonly events: ReadonlyArray<{
    readonly name: string
    readonly guards: ReadonlyArray<GuardDescription>
    readonly description: string | null
  }>
  readonly transitions: ReadonlyArray<TransitionDescription>
  readonly history: boolean
}

const describeGuards = (guards: ReadonlyArray<Guard> = []): ReadonlyArray<GuardDescription> =>
  guards.map(({ expects, name }) => ({ kind: expects ? "if" : "unless", name: name ?? null }))

const describeRule = (rule: Rule): TransitionDescription => ({
  action: rule.action,
  from: rule.from,
  to: rule.moves.map(({ to }) => to),
  guards: describeGuards(rule.guards),
  completed: rule.completed.map(({ action }) => action),
  decisions: [...rule.decisions],
  description: rule.description ?? null
})

const describeState = (machine: Machine, state: State): StateDescription => ({
  name: state.name,
  parent: state.parent ?? null,
  children: [...state.children],
  entry: state.entry,
  terminal: machine.terminal.has(state.name),
  deprecated: state.deprecated,
  guards: describeGuards(state.guards),
  timeoutMillis: state.timeout ?? null,
  exit: machine.exits.get(state.name)?.action ?? null,
  parallel: state.parallel,
  steps: state.steps.map(({ action, decisions, description, participant }) => ({
    name: action,
    participant,
    decisions: decisions ?? null,
    description: description ?? null
  })),
  description: state.description ?? null
})

const describeMachine = (machine: Machine): Description => ({
  version: 1,
  resource: machine.resource,
  name: machine.name,
  attribute: machine.attribute,
  description: machine.description ?? null,
  initial: [...machine.initial.keys()],
  default: machine.default,
  states: Array.from(machine.states.values(), (state) => describeState(machine, state)),
  events: Array.from(new Set([...machine.actions, ...machine.events.keys()]), (name) => ({
    name,
    guards: describeGuards(machine.events.get(name)?.guards),
    description: machine.events.get(name)?.description ?? null
  })),
  transitions: machine.rules.map(describeRule),
  history: machine.history !== undefined
})

/** The machine as JSON. */
export const describe = <R extends Subject>(resource: R, options?: Which<MachineOf<R>>): Description =>
  describeMachine(machineOf(resource, options?.machine))

/** All machines of a resource. Empty if it has none. */
export const machines = (resource: Subject): Array<Description> => machinesOf(resource).map(describeMachine)

/** The states that a record can be in, in the order declared, without parents and deprecated states. */
export const states = <R extends Subject, M extends MachineOf<R> = never>(
  resource: R,
  options?: Which<M>
): Array<StateOf<R, M>> =>
  [...machineOf(resource, options?.machine).states.values()]
    .filter(({ children, deprecated }) => children.length === 0 && !deprecated)
    .map(({ name }) => name as StateOf<R, M>)

/** Those of the states that no transition names as a source. A wildcard names none. */
export const terminalStates = <R extends Subject, M extends MachineOf<R> = never>(
  resource: R,
  options?: Which<M>
): Array<StateOf<R, M>> =>
  states(resource, options).filter((state) => machineOf(resource, options?.machine).terminal.has(state))

/** The actions that transitions and steps name. */
export const events = <R extends Subject>(resource: R, options?: Which<MachineOf<R>>): Array<ActionOf<R>> =>
  [...machineOf(resource, options?.machine).actions] as Array<ActionOf<R>>

/** The transition table, with lists, wildcards and parents expanded, in the order in which it is tried. */
export const transitions = <R extends Subject, M extends MachineOf<R> = never>(
  resource: R,
  options?: Which<M>
): Array<TransitionDescription<StateOf<R, M>>> =>
  machineOf(resource, options?.machine).rules.map(describeRule) as Array<TransitionDescription<StateOf<R, M>>>
