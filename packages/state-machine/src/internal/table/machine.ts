/** A machine with every shorthand expanded. Execution, introspection and charts read nothing else. */
import { type Definition, Extension, Resource } from "@rowanjs/resource"
import type { CallbackContext, GuardContext, Subject } from "../declaration.ts"

export interface Guard {
  readonly name: string | undefined
  /** False for `unless`. */
  readonly expects: boolean
  readonly check: (record: Definition.Row, context: GuardContext) => unknown
  readonly reason: string | ((record: Definition.Row) => string) | undefined
}

export type Callback = (record: Definition.Row, context: CallbackContext) => unknown

export interface Step {
  readonly state: string
  readonly action: string
  readonly participant: string
  /** Undefined when the participant is a relationship. */
  readonly is: ((actor: Definition.Row, record: Definition.Row) => boolean) | undefined
  readonly decisions: ReadonlyArray<string> | undefined
  /** The steps that must be complete first. */
  readonly after: ReadonlyArray<string>
  readonly description: string | undefined
}

export interface State {
  readonly name: string
  readonly parent: string | undefined
  /** Its parents, outermost first, and itself. */
  readonly path: ReadonlyArray<string>
  readonly children: ReadonlyArray<string>
  /** The storable states that it stands for: itself, unless it is a parent. */
  readonly leaves: ReadonlyArray<string>
  /** The storable state in which entering it ends. */
  readonly entry: string
  readonly deprecated: boolean
  readonly description: string | undefined
  readonly guards: ReadonlyArray<Guard>
  readonly beforeEnter: ReadonlyArray<Callback>
  readonly afterEnter: ReadonlyArray<Callback>
  readonly beforeLeave: ReadonlyArray<Callback>
  readonly afterLeave: ReadonlyArray<Callback>
  /** In milliseconds. */
  readonly timeout: number | undefined
  readonly steps: ReadonlyArray<Step>
  readonly parallel: boolean
}

export interface Event {
  readonly guards: ReadonlyArray<Guard>
  readonly before: ReadonlyArray<Callback>
  readonly after: ReadonlyArray<Callback>
  readonly description: string | undefined
}

/** One way from a storable state to another. A new record has no `from`, and neither it nor a mere step has a `rule`. */
export interface Move {
  readonly rule: Rule | undefined
  readonly from: string | undefined
  readonly to: string
  /** The target as it was written, which may be a parent. Undefined when the state is kept. */
  readonly target: string | undefined
  /** Innermost first. */
  readonly leaves: ReadonlyArray<State>
  /** Outermost first. */
  readonly enters: ReadonlyArray<State>
}

/** A row of the table: one action from one storable state. */
export interface Rule extends Event {
  /** The position of the transition that it came from. */
  readonly index: number
  readonly action: string
  readonly from: string
  /** The source as it was written, which may be a parent. Undefined under a wildcard. */
  readonly source: string | undefined
  readonly moves: ReadonlyArray<Move>
  readonly completed: ReadonlyArray<Step>
  readonly decisions: ReadonlyArray<string>
}

export interface Exit {
  readonly action: string
  readonly to: string | undefined
}

export interface Machine {
  readonly resource: string
  readonly name: string
  /** The key of its section, and the name of its extension. */
  readonly key: string
  readonly attribute: string
  readonly description: string | undefined
  /** Parents come before their children. */
  readonly states: ReadonlyMap<string, State>
  readonly initial: ReadonlyMap<string, Move>
  readonly default: string
  readonly terminal: ReadonlySet<string>
  readonly rules: ReadonlyArray<Rule>
  /** The rules by state, then by action. */
  readonly table: ReadonlyMap<string, ReadonlyMap<string, ReadonlyArray<Rule>>>
  /** The actions that transitions and steps name. */
  readonly actions: ReadonlySet<string>
  readonly events: ReadonlyMap<string, Event>
  readonly exits: ReadonlyMap<string, Exit>
  /** The attribute that holds the record's `Progress`, if the machine needs one. */
  readonly progress: string | undefined
  readonly history: Resource.Any | undefined
  readonly stepLog: Resource.Any | undefined
}

export const anyAction = "*"

export const Machines: Extension.Key<ReadonlyArray<Machine>> = Extension.key("stateMachine.machines")

export const definitionOf = (subject: Subject): Definition.Resource =>
  Resource.isResource(subject) ? Resource.info(subject) : subject

export const machinesOf = (subject: Subject): ReadonlyArray<Machine> =>
  Extension.stored(definitionOf(subject), Machines) ?? []

export const findMachine = (subject: Subject, name: string | undefined): Machine | undefined => {
  const machines = machinesOf(subject)
  if (name === undefined && machines.length === 1) return machines[0]
  return machines.find((m) => m.name === (name ?? "state")) ?? machines.find((m) => m.attribute === name)
}

export const whyNoMachine = (subject: Subject, name: string | undefined): string => {
  const names = machinesOf(subject).map((machine) => machine.name)
  if (names.length === 0) return "no state machine."
  if (name !== undefined) return Extension.unknown([], "machine", name, names).message
  return `several state machines. Choose one with the option "machine": ${names.join(", ")}.`
}

export const machineOf = (subject: Subject, name: string | undefined): Machine => {
  const machine = findMachine(subject, name)
  if (machine !== undefined) return machine
  throw new TypeError(`Resource "${subject.name}" has ${whyNoMachine(subject, name)}`)
}

/** A state that a caller named. */
export const stateNamed = (machine: Machine, name: string): State => {
  const state = machine.states.get(name)
  if (state !== undefined) return state
  const { message } = Extension.unknown([], "state", name, [...machine.states.keys()])
  throw new TypeError(`Resource "${machine.resource}" has ${message}`)
}

export const stateIn = (machine: Machine, record: Definition.Row): string => {
  const state = record[machine.attribute]
  if (typeof state === "string") return state
  throw new TypeError(`Expected a record of "${machine.resource}" with its attribute "${machine.attribute}"`)
}

/** A state and its parents, outermost first. Empty for a stored value that is no longer a state. */
export const pathOf = ({ states }: Pick<Machine, "states">, name: string): ReadonlyArray<State> =>
  states.get(name)?.path.map((part) => states.get(part)!) ?? []

export const isWithin = (state: string, outer: string): boolean => state === outer || state.startsWith(`${outer}.`)

export const rulesAt = (machine: Machine, state: string, action: string): ReadonlyArray<Rule> =>
  machine.table.get(state)?.get(action) ?? []

export const stepsAt = (machine: Pick<Machine, "states">, state: string): ReadonlyArray<Step> =>
  pathOf(machine, state).flatMap(({ steps }) => steps)

export const stepAt = (machine: Machine, state: string, action: string): Step | undefined =>
  machine.stepLog === undefined ? undefined : stepsAt(machine, state).find((step) => step.action === action)

/** Whether a rule may be passed over for a later one. */
export const isConditional = (rule: Rule): boolean =>
  rule.guards.length + rule.completed.length + rule.decisions.length > 0 ||
  rule.moves.every((move) => move.enters.some((state) => state.guards.length > 0))
