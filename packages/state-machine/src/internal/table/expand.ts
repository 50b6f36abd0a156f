/** Expands a section into the table. Names that are not known are left out: the verifiers report them. */
import type { Definition } from "@rowanjs/resource"
import { listOf, type Options, type Section, type WrittenTransition } from "../section.ts"
import {
  anyAction,
  type Event,
  type Exit,
  isWithin,
  type Machine,
  type Move,
  pathOf,
  type Rule,
  type State,
  stepsAt
} from "./machine.ts"
import { buildStates, guardsOf } from "./states.ts"

type States = Machine["states"]

const eventOf = (written: Omit<WrittenTransition, "action" | "from">): Event => ({
  guards: guardsOf(written),
  before: listOf(written.before),
  after: listOf(written.after),
  description: written.description
})

export const stay = (from: string, rule?: Rule): Move => ({
  rule,
  from,
  to: from,
  target: undefined,
  leaves: [],
  enters: []
})

/** The target itself is always entered, even from inside it. Parents that hold both ends are neither left nor entered. */
const moveTo = (states: States, target: State, from?: string, rule?: Rule): Move => {
  const old = from === undefined ? [] : pathOf({ states }, from)
  const kept = old.filter(({ name }) => name !== target.name && isWithin(target.name, name)).length
  return {
    rule,
    from,
    to: target.entry,
    target: target.name,
    leaves: old.slice(kept).toReversed(),
    enters: pathOf({ states }, target.entry).slice(kept)
  }
}

/** The storable states that `from` covers, each with the name that brought it in. */
const sourcesOf = (states: States, from: WrittenTransition["from"]): ReadonlyMap<string, string | undefined> => {
  const except = from === "*" ? [] : typeof from === "object" && "except" in from ? listOf(from.except) : undefined
  if (except === undefined) {
    const names = listOf(from as string | ReadonlyArray<string>)
    return new Map(names.flatMap((name) => states.get(name)?.leaves.map((leaf) => [leaf, name] as const) ?? []))
  }
  const covered = [...states.values()].filter(
    ({ children, deprecated, name }) => children.length === 0 && !deprecated && !except.some((e) => isWithin(name, e))
  )
  return new Map(covered.map(({ name }) => [name, undefined]))
}

const rulesOf = (states: States, written: WrittenTransition, index: number): ReadonlyArray<Rule> => {
  const event = eventOf(written)
  const targets = [...new Set(listOf(written.to))].flatMap((name) => states.get(name) ?? [])
  return [...new Set(listOf(written.action))].flatMap((action) =>
    Array.from(sourcesOf(states, written.from), ([from, source]) => {
      const moves: Array<Move> = []
      const completed = stepsAt({ states }, from).filter((step) =>
        written.completed === "all"
          ? // A parent's transition waits for the parent's steps, whichever child the record is in.
            isWithin(source ?? from, step.state)
          : written.completed?.includes(step.action)
      )
      const rule: Rule = {
        ...event,
        index,
        action,
        from,
        source,
        moves,
        completed,
        decisions: listOf(written.decision)
      }
      if (written.to === undefined) moves.push(stay(from, rule))
      for (const target of targets) moves.push(moveTo(states, target, from, rule))
      return rule
    })
  )
}

/** The rules by which an action takes a record out of a state. */
export const waysOut = (rules: ReadonlyArray<Rule>, state: State): ReadonlyArray<Rule> =>
  rules.filter(({ action, moves }) => action !== anyAction && moves.some(({ leaves }) => leaves.includes(state)))

const exitOf = (
  resource: Definition.Resource,
  rules: ReadonlyArray<Rule>,
  state: State,
  section: Section
): Exit | undefined => {
  const named = section.states?.[state.name]?.exit
  if (named !== undefined) return typeof named === "string" ? { action: named, to: undefined } : named
  const ways = waysOut(rules, state).filter(
    ({ action, completed, decisions, moves }) =>
      resource.actions[action]?.kind === "update" &&
      completed.length + decisions.length === 0 &&
      moves.some(({ to }) => !isWithin(to, state.name))
  )
  const current = state.leaves.filter((leaf) => rules.some(({ from }) => from === leaf))
  const first = ways.find(({ action }) =>
    current.every((leaf) => ways.some((w) => w.action === action && w.from === leaf))
  )
  return first && { action: first.action, to: undefined }
}

/** Everything of a machine that follows from its declaration. */
export const expand = (
  resource: Definition.Resource,
  options: Options,
  section: Section
): Omit<Machine, "progress" | "history" | "stepLog"> => {
  const { name = "state", attribute = name } = options
  const states = buildStates(options, section)
  const rules = section.transitions.flatMap((written, index) => rulesOf(states, written, index))
  const table = new Map<string, Map<string, Array<Rule>>>()
  for (const rule of rules) {
    const byAction = table.get(rule.from) ?? new Map<string, Array<Rule>>()
    table.set(rule.from, byAction.set(rule.action, [...(byAction.get(rule.action) ?? []), rule]))
  }
  const own = resource.attributes[attribute]?.default
  const preferred = section.default ?? (typeof own === "string" ? own : undefined)
  const allowed = listOf(section.initial ?? preferred).flatMap((state) => states.get(state) ?? [])
  const starts = (allowed.length > 0 ? allowed : [[...states.values()][0]!]).map((state) => moveTo(states, state))
  const named = new Set(rules.filter(({ source }) => source !== undefined).map(({ from }) => from))
  const all = [...states.values()]
  return {
    resource: resource.name,
    name,
    key: `${name}Machine`,
    attribute,
    description: section.description,
    states,
    initial: new Map(starts.map((move) => [move.to, move])),
    default: states.get(preferred ?? "")?.entry ?? starts[0]!.to,
    terminal: new Set(all.filter((s) => s.children.length === 0 && !named.has(s.name)).map((s) => s.name)),
    rules,
    table,
    actions: new Set(
      [...rules, ...all.flatMap(({ steps }) => steps)].map(({ action }) => action).filter((a) => a !== anyAction)
    ),
    events: new Map(Object.entries(section.events ?? {}).map(([action, written]) => [action, eventOf(written)])),
    exits: new Map(
      all.flatMap((state) => {
        const exit = exitOf(resource, rules, state, section)
        return exit === undefined ? [] : [[state.name, exit] as const]
      })
    )
  }
}
