/** Puts a machine's change and hooks on the actions. */
import type { Definition, Extension } from "@rowanjs/resource"
import { Effect } from "effect"
import { pickingActions } from "../api/changes.ts"
import { callbacksOf, runCallbacks } from "../run/callbacks.ts"
import { observer } from "../run/metrics.ts"
import { type Binding, conclude, open, passageOf } from "../run/passage.ts"
import { isPossible } from "../run/possible.ts"
import { recordsOf, seal } from "../run/seal.ts"
import { stay } from "../table/expand.ts"
import { anyAction, type Machine, machinesOf, type Move } from "../table/machine.ts"

type Step = Definition.Change | Definition.Hook

export const sealName = "protectState"

export const isWriting = ({ kind }: Definition.Action): boolean => kind !== "read" && kind !== "generic"

export const canMove = ({ kind, upsert }: Definition.Action): boolean => kind === "update" || upsert !== undefined

/** Whether the action's input or its own steps can write the state. */
export const picksState = ({ attribute, key }: Machine, action: Definition.Action): boolean =>
  action.accept.includes(attribute) ||
  [...action.changes, ...action.hooks.filter(({ phase }) => phase === "beforeAction" || phase === "beforeWrite")].some(
    ({ addedBy, writes }) => addedBy !== key && (writes?.includes(attribute) ?? true)
  )

const movesOf = ({ machine, picks }: Binding, action: Definition.Action): ReadonlyArray<Move> => [
  ...(action.kind === "create" ? machine.initial.values() : []),
  ...machine.rules
    .filter((rule) => canMove(action) && (rule.action === action.name || (picks && rule.action === anyAction)))
    .flatMap(({ moves }) => moves),
  ...[...machine.states.values()]
    .filter(({ steps }) => steps.some((step) => step.action === action.name))
    .map(({ name }) => stay(name))
]

function* stepsFor(binding: Binding, action: Definition.Action, keys: Parameters<typeof recordsOf>[1]): Iterable<Step> {
  const { machine } = binding
  const { attribute, progress } = machine
  const moves = movesOf(binding, action)
  const event = machine.events.get(action.name)
  const isGuarded = moves.some((move) => [event, move.rule, ...move.enters].some((h) => (h?.guards.length ?? 0) > 0))
  const has = (phase: "before" | "after"): boolean => moves.some((move) => callbacksOf(phase, event, move).length > 0)
  const details = { machine: machine.name, attribute }
  const isDeclared =
    action.accept.includes(attribute) ||
    action.changes.some(({ phase, writes }) => phase === "declare" && writes?.includes(attribute) === true)
  const isEvent = machine.actions.has(action.name) && canMove(action)
  if (isEvent || isDeclared || (action.kind === "create" && isGuarded)) {
    const own = moves.filter(({ rule }) => rule?.action === action.name)
    const states = (end: "from" | "to"): ReadonlyArray<unknown> => [...new Set(own.map((move) => move[end]))]
    yield {
      phase: "change",
      name: isEvent ? "transitionState" : "checkState",
      details: isEvent ? { ...details, from: states("from"), to: states("to") } : details,
      writes: [attribute],
      repeatable: !isGuarded,
      run: (changeset) => Effect.asVoid(open(binding, changeset)),
      possible: (changeset) => isPossible(open(binding, changeset), false)
    }
  }
  if (has("before")) {
    yield {
      phase: "beforeAction",
      name: "beforeTransition",
      details,
      run: (changeset) => Effect.flatMap(conclude(binding, changeset), (passage) => runCallbacks("before", passage))
    }
  }
  yield {
    phase: "beforeWrite",
    name: sealName,
    details,
    writes: [...(moves.length > 0 ? [attribute] : []), ...(progress === undefined ? [] : [progress])],
    repeatable: !isGuarded,
    run: (changeset) => seal(binding, changeset)
  }
  if (action.kind !== "destroy" && (progress !== undefined || (machine.history !== undefined && moves.length > 0))) {
    yield {
      phase: "beside",
      name: "recordTransition",
      details,
      repeatable: true,
      run: (writings) => recordsOf(machine, keys, writings)
    }
  }
  if (has("after")) {
    yield {
      phase: "afterAction",
      name: "afterTransition",
      details,
      run: (_, changeset) => runCallbacks("after", passageOf(machine, changeset)!)
    }
  }
  if (moves.length > 0) yield { phase: "committed", name: "measureStates", details, run: observer(machine) }
}

const inject = (draft: ReturnType<Extension.DomainDraft["resource"]>, key: string, actorKey: string): void => {
  const { definition } = draft
  const machine = machinesOf(definition).find((candidate) => candidate.key === key)
  if (machine === undefined) return
  const picking = pickingActions(definition, machine)
  for (const action of Object.values(definition.actions).filter(isWriting)) {
    const binding = { machine, picks: picksState(machine, action), defers: picking.includes(action.name) }
    draft.removeSteps(action.name, ({ addedBy }) => addedBy === key)
    // The change goes first, so that an impossible transition is refused before any of the user's code has run.
    for (const step of stepsFor(binding, action, { record: definition.primaryKey, actor: actorKey }))
      draft.addStep(action.name, step, step.phase === "change" ? "first" : "last")
  }
}

export const injectTransitions = (key: string): Extension.Transformer => ({
  name: "injectTransitions",
  after: ["*"],
  transform: (draft) => inject(draft, key, "id")
})

const passes = new Map<string, Extension.DomainTransformer>()

/** Injects again once resource-wide steps, the user resource and the actions of all other extensions are known. */
export const reinjectTransitions = (key: string): Extension.DomainTransformer => {
  const pass = passes.get(key) ?? {
    name: "injectTransitions",
    after: ["*"],
    transform(draft) {
      const { resources, users = "" } = draft.definition
      for (const name of Object.keys(resources)) inject(draft.resource(name), key, resources[users]?.primaryKey ?? "id")
    }
  }
  passes.set(key, pass)
  return pass
}
