import type { Definition, Extension } from "@rowanjs/resource"
import type { Section } from "../section.ts"
import { anyAction, isConditional, type Machine, type Rule, rulesAt } from "../table/machine.ts"
import { picksState } from "../transformers/injectTransitions.ts"

/** Warns of states that no record can get to. */
export function* verifyReachable({ initial, key, rules, states }: Machine): Iterable<Extension.Report> {
  const leaves = [...states.values()].filter(({ children }) => children.length === 0)
  const reached = new Set([...initial.keys(), ...leaves.filter((s) => s.deprecated).map(({ name }) => name)])
  for (const state of reached)
    for (const { from, moves } of rules) if (from === state) for (const { to } of moves) reached.add(to)
  for (const { name } of leaves) {
    if (reached.has(name)) continue
    const message = `state "${name}" is unreachable: no transition leads to it from an initial state.`
    yield { path: [key, "transitions"], severity: "warning", message }
  }
}

/** Warns of transitions that an earlier one always beats. */
export function* verifyShadowed(
  machine: Machine,
  section: Section,
  resource: Definition.Resource
): Iterable<Extension.Report> {
  const shadowOf = (rule: Rule): Rule | undefined => {
    const isPicked = rule.action === anyAction || picksState(machine, resource.actions[rule.action]!)
    return rulesAt(machine, rule.from, rule.action).find(
      (earlier) =>
        earlier.index < rule.index &&
        !isConditional(earlier) &&
        (!isPicked || rule.moves.every(({ to }) => earlier.moves.some((move) => move.to === to)))
    )
  }
  for (const index of section.transitions.keys()) {
    const shadows = machine.rules.filter((rule) => rule.index === index).map(shadowOf)
    if (shadows.length === 0 || shadows.includes(undefined)) continue
    const by = [...new Set(shadows.map((shadow) => `transitions[${shadow!.index}]`))].join(" and ")
    const message = `is shadowed by ${by}, which is tried first and has no guard.`
    yield { path: [machine.key, "transitions", index], severity: "warning", message }
  }
}
