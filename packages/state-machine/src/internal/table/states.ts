/** Builds the tree of states from their dotted names. */
import { Duration } from "effect"
import { listOf, type Options, type Section, type WrittenGuards } from "../section.ts"
import { type Guard, isWithin, type State } from "./machine.ts"

// A function that is written in place takes the name of its key.
const unnamed = ["", "if", "unless", "check"]

export const guardsOf = (written: WrittenGuards): ReadonlyArray<Guard> =>
  (["if", "unless"] as const).flatMap((key) =>
    listOf(written[key]).map((guard): Guard => {
      const { check, name, reason } = typeof guard === "function" ? { check: guard } : guard
      const own = unnamed.includes(check.name) ? undefined : check.name
      return { check, reason, name: name ?? own, expects: key === "if" }
    })
  )

const lineage = (name: string): ReadonlyArray<string> =>
  name.split(".").map((_, index, parts) => parts.slice(0, index + 1).join("."))

export const buildStates = (options: Options, section: Section): ReadonlyMap<string, State> => {
  const retired = options.deprecated ?? []
  const names = [...new Set([...options.states, ...retired].flatMap(lineage))]
  const written = new Map(Object.entries(section.states ?? {}))
  const childrenOf = (name: string): Array<string> => names.filter((other) => lineage(other).at(-2) === name)
  const leavesOf = (name: string): Array<string> =>
    names.filter((other) => isWithin(other, name) && childrenOf(other).length === 0)
  const isDeprecated = (name: string): boolean =>
    leavesOf(name).every((leaf) => retired.some((outer) => isWithin(leaf, outer)))
  const entryOf = (name: string): string => {
    const children = childrenOf(name)
    const child =
      children.find((candidate) => candidate === written.get(name)?.initial) ??
      children.find((candidate) => !isDeprecated(candidate)) ??
      children[0]
    return child === undefined ? name : entryOf(child)
  }
  const toState = (name: string): State => {
    const own = written.get(name) ?? {}
    const parallel = own.parallel === true
    return {
      name,
      parent: lineage(name).at(-2),
      path: lineage(name),
      children: childrenOf(name),
      leaves: leavesOf(name),
      entry: entryOf(name),
      deprecated: isDeprecated(name),
      description: own.description,
      guards: guardsOf(own),
      beforeEnter: listOf(own.beforeEnter),
      afterEnter: listOf(own.afterEnter),
      beforeLeave: listOf(own.beforeLeave),
      afterLeave: listOf(own.afterLeave),
      timeout: own.timeout === undefined ? undefined : Math.ceil(Duration.toMillis(own.timeout)),
      parallel,
      steps: (own.steps ?? []).map(({ action, decisions, description, participant }, index, all) => ({
        state: name,
        action,
        decisions,
        description,
        participant: typeof participant === "string" ? participant : participant.name,
        is: typeof participant === "string" ? undefined : participant.is,
        after: parallel ? [] : all.slice(0, index).map((step) => step.action)
      }))
    }
  }
  return new Map(names.map((name) => [name, toState(name)]))
}
