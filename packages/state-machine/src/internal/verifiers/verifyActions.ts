import { type Definition, Extension } from "@rowanjs/resource"
import { ownChanges } from "../api/changes.ts"
import type { Section } from "../section.ts"
import { anyAction, findMachine, type Machine, machinesOf, whyNoMachine } from "../table/machine.ts"
import { canMove, isWriting, picksState, sealName } from "../transformers/injectTransitions.ts"
import { located } from "./verifyStates.ts"

export const actionNamed = (resource: Definition.Resource, name: string): Definition.Action | undefined =>
  Object.hasOwn(resource.actions, name) ? resource.actions[name] : undefined

/** The actions that transitions and events name. */
export function* verifyActions(
  machine: Machine,
  section: Section,
  resource: Definition.Resource
): Iterable<Extension.Report> {
  const { key } = machine
  const known = Object.keys(resource.actions)
  for (const [index, transition] of section.transitions.entries()) {
    if (transition.action === anyAction) continue
    for (const [path, name] of located([key, "transitions", index, "action"], transition.action)) {
      const action = actionNamed(resource, name)
      if (action === undefined) yield Extension.unknown(path, "action", name, known)
      else if (!canMove(action)) {
        const hint = action.kind === "create" ? ` A new record's state is set by "initial".` : ""
        yield {
          path,
          message: `"${name}" is a ${action.kind} action, and only an update or an upsert can move a record.${hint}`
        }
      }
    }
  }
  const hasWildcards = machine.rules.some(({ action }) => action === anyAction)
  for (const name of machine.events.keys()) {
    const path = [key, "events", name]
    const action = actionNamed(resource, name)
    if (action === undefined) yield Extension.unknown(path, "action", name, known)
    else if (action.kind !== "create" && !machine.actions.has(name)) {
      if (hasWildcards && canMove(action) && picksState(machine, action)) continue
      yield { path, message: `"${name}" takes no transition, so its guards and callbacks would never run.` }
    }
  }
}

/** The machine's changes that the user listed. */
export function* verifyChanges(
  machine: Machine,
  _: Section,
  resource: Definition.Resource
): Iterable<Extension.Report> {
  for (const { action, change, machine: name } of ownChanges(resource)) {
    const path = change.path ?? ["actions", action.name]
    const meant = findMachine(resource, name)
    if (meant === undefined) yield { path, message: `the resource has ${whyNoMachine(resource, name)}` }
    if (meant !== machine) continue
    if (change.name === "start" || change.name === "stop") {
      if (machine.progress === undefined) yield { path, message: `needs "timed: true" in ${machine.key}.` }
      continue
    }
    const to = change.details?.["to"] as string | undefined
    const entry = machine.states.get(to ?? "")?.entry
    if (to !== undefined && entry === undefined) {
      yield Extension.unknown(path, "state", to, [...machine.states.keys()])
      continue
    }
    const rules = machine.rules.filter((rule) => canMove(action) && [action.name, anyAction].includes(rule.action))
    const starts = action.kind === "create" && change.name !== "nextState" ? [...machine.initial.values()] : []
    const moves = [...starts, ...rules.flatMap((rule) => rule.moves)]
    if (!moves.some((move) => entry === undefined || move.to === entry))
      yield {
        path,
        message: `no transition lets "${action.name}" move a record${to === undefined ? "" : ` to "${to}"`}.`
      }
  }
}

/** An action that arrives after the machine's last pass could write the state freely. */
export const verifyProtected: Extension.DomainVerifier = function* (domain) {
  for (const resource of Object.values(domain.resources)) {
    for (const { key } of machinesOf(resource)) {
      for (const { hooks, name } of Object.values(resource.actions).filter(isWriting)) {
        if (hooks.some((hook) => hook.name === sealName && hook.addedBy === key)) continue
        const message = `is out of the reach of ${key}. The domain transformer that made it must run before "${key}".`
        yield { resource: resource.name, path: ["actions", name], message }
      }
    }
  }
}
