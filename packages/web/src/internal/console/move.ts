/** What a form can tell a state machine besides the action's input: a decision, a target, and the state it showed. */
import type { Definition, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect } from "effect"
import { isWithin } from "../chart/arrows.ts"
import type { Content } from "../chart/markup.ts"
import { type Control, hiddenField } from "./controls.ts"
import { leavesOf } from "./counts.ts"
import { Refusal, type Visit } from "./visit.ts"

export interface Move {
  readonly machine: StateMachine.Description
  readonly from: string
  readonly controls: ReadonlyArray<Control>
}

export const moveOf = (
  { form }: Visit,
  resource: Definition.Resource,
  action: Definition.Action,
  record: Definition.Row | undefined
): Move | undefined => {
  const machine = StateMachine.machines(resource).find(({ events }) => events.some(({ name }) => name === action.name))
  if (machine === undefined || record === undefined) return undefined
  const from = String(record[machine.attribute])
  const step = machine.states
    .flatMap(({ name, steps }) => (isWithin(from, name) ? steps : []))
    .find(({ name }) => name === action.name)
  const rules = machine.transitions.filter((rule) => rule.action === action.name && rule.from === from)
  const controls: Array<Control> = []
  if (step !== undefined && !Object.hasOwn(action.arguments, "decision")) {
    const choices = step.decisions ?? undefined
    const value = form?.get("decision") ?? ""
    controls.push({ name: "decision", label: "decision", value, choices, required: choices !== undefined })
  }
  if (rules.some(({ to }) => to.length > 1)) {
    const choices = rules.flatMap(({ to }) => to)
    const value = form?.get("to") ?? ""
    controls.push({ name: "to", label: "next state", value, choices, blank: "Let the action choose" })
  }
  return { machine, from, controls }
}

/** A record that has moved since the page was drawn is refused, even if the action is possible there too. */
export const expectation = (move: Move | undefined): Content =>
  move !== undefined && leavesOf(move.machine).includes(move.from) && hiddenField("from", move.from)

export const callOptionsOf = (
  form: URLSearchParams,
  move: Move | undefined
): Effect.Effect<Resource.CallOptions, Refusal> => {
  if (move === undefined) return Effect.succeed({})
  const [from, to, decision] = ["from", "to", "decision"].map((name) => form.get(name) || undefined)
  const unknown = [from, to].find((state) => state !== undefined && !leavesOf(move.machine).includes(state))
  if (unknown !== undefined)
    return Effect.fail(new Refusal({ status: 400, message: `There is no state "${unknown}".` }))
  return Effect.succeed(StateMachine.callOptions({ machine: move.machine.name, from, to, decision }))
}
