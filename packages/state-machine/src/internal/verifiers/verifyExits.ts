import { type Definition, Extension } from "@rowanjs/resource"
import { SchemaAST } from "effect"
import type { Section } from "../section.ts"
import { waysOut } from "../table/expand.ts"
import type { Exit, Machine, State } from "../table/machine.ts"
import { actionNamed } from "./verifyActions.ts"

const problemOf = (machine: Machine, state: State, exit: Exit, action: Definition.Action): string | undefined => {
  if (action.kind !== "update") return `"${action.name}" is not an update action.`
  const to = machine.states.get(exit.to ?? "")?.entry
  const ways = waysOut(machine.rules, state).filter(
    (rule) => rule.action === action.name && rule.moves.some((move) => to === undefined || move.to === to)
  )
  const leaves = state.leaves.length === 1 ? state.leaves : state.leaves.filter((leaf) => machine.table.has(leaf))
  const stuck = ways.length === 0 ? state.name : leaves.find((leaf) => !ways.some(({ from }) => from === leaf))
  if (stuck !== undefined)
    return `"${action.name}" has no transition out of "${stuck}"${to === undefined ? "" : ` to "${exit.to}"`}.`
  const needed = Object.values(action.arguments).find(
    (argument) => argument.default === undefined && !argument.nullable && !SchemaAST.isOptional(argument.schema.ast)
  )
  if (state.timeout === undefined || needed === undefined) return undefined
  return `a timer cannot run "${action.name}", which needs the argument "${needed.name}". Name another "exit".`
}

/** Timeouts, and the exits that the user named. */
export function* verifyExits(
  machine: Machine,
  section: Section,
  resource: Definition.Resource
): Iterable<Extension.Report> {
  for (const [name, written] of Object.entries(section.states ?? {})) {
    if (written.timeout === undefined && written.exit === undefined) continue
    const path = [machine.key, "states", name, written.exit === undefined ? "timeout" : "exit"]
    const state = machine.states.get(name)!
    const exit = machine.exits.get(name)
    if (exit === undefined) {
      yield { path, message: `"${name}" has a timeout but no exit. Add a transition from it.` }
      continue
    }
    const action = actionNamed(resource, exit.action)
    const message = action && problemOf(machine, state, exit, action)
    if (action === undefined) yield Extension.unknown(path, "action", exit.action, Object.keys(resource.actions))
    else if (message !== undefined) yield { path, message }
    else if (written.timeout !== undefined && state.leaves.every((leaf) => machine.terminal.has(leaf)))
      yield { path, message: `"${name}" is terminal, so its timer would never run. Name it in a transition's "from".` }
  }
}
