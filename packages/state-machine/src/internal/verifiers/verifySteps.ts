import { type Definition, Extension } from "@rowanjs/resource"
import { listOf, type Section } from "../section.ts"
import { type Machine, stepAt, stepsAt } from "../table/machine.ts"
import { actionNamed } from "./verifyActions.ts"

function* verifyDeclared(machine: Machine, resource: Definition.Resource): Iterable<Extension.Report> {
  const parents = Object.values(resource.relationships)
    .filter(({ kind }) => kind === "belongsTo")
    .map(({ name }) => name)
  for (const state of machine.states.values()) {
    for (const [index, step] of state.steps.entries()) {
      const at = (key: string): Extension.Report["path"] => [machine.key, "states", state.name, "steps", index, key]
      const path = at("action")
      const action = actionNamed(resource, step.action)
      if (action === undefined) yield Extension.unknown(path, "action", step.action, Object.keys(resource.actions))
      else if (action.kind !== "update") yield { path, message: `"${step.action}" is not an update action.` }
      else if (action.arguments["decision"]?.sensitive === true)
        yield { path, message: `the argument "decision" is stored with the step, so it cannot be sensitive.` }
      const first = stepsAt(machine, state.name).find((other) => other.action === step.action)!
      if (first !== step) yield { path, message: `"${step.action}" is already a step of "${first.state}".` }
      if (step.is === undefined && !parents.includes(step.participant))
        yield Extension.unknown(at("participant"), "belongsTo relationship", step.participant, parents)
    }
  }
}

/** Steps, and the transitions that wait for them. */
export function* verifySteps(
  machine: Machine,
  section: Section,
  resource: Definition.Resource
): Iterable<Extension.Report> {
  yield* verifyDeclared(machine, resource)
  for (const rule of machine.rules) {
    const { completed } = section.transitions[rule.index]!
    const at = (key: string): Extension.Report["path"] => [machine.key, "transitions", rule.index, key]
    const known = stepsAt(machine, rule.from).map(({ action }) => action)
    if (completed === "all" && rule.completed.length === 0)
      yield { path: at("completed"), message: `"${rule.source ?? rule.from}" has no steps.` }
    for (const name of completed === "all" ? [] : listOf(completed))
      if (!known.includes(name)) yield Extension.unknown(at("completed"), "step", name, known)
    if (rule.decisions.length === 0) continue
    const step = stepAt(machine, rule.from, rule.action)
    if (step === undefined) yield { path: at("decision"), message: `"${rule.action}" is not a step of "${rule.from}".` }
    for (const decision of rule.decisions) {
      if (step?.decisions?.includes(decision) === false)
        yield Extension.unknown(at("decision"), "decision", decision, step.decisions)
    }
  }
}
