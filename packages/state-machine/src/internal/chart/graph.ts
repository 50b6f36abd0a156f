/** What both kinds of chart draw, in words that Mermaid accepts. */
import { Duration } from "effect"
import { type Guard, isWithin, type Machine, type Move, pathOf, type State } from "../table/machine.ts"

export interface Node {
  readonly id: string
  readonly label: string
  readonly children: ReadonlyArray<Node>
  /** The child that is entered first. */
  readonly initial: string | undefined
  readonly terminal: boolean
}

export interface Edge {
  readonly from: string
  readonly to: string
  readonly label: string
}

export interface Graph {
  readonly nodes: ReadonlyArray<Node>
  readonly initial: ReadonlyArray<string>
  readonly edges: ReadonlyArray<Edge>
}

const keywords =
  /^(acc(descr|title)|as|call|class(def)?|click|default|end|flowchart|graph|hide|href|interpolate|linkstyle|note|root|scale|state|statediagram|style|subgraph|v|s\d+|.*_(start|end)|.*direction.*)$/i

/** Mermaid takes any character as an entity. It finds the statement "direction" anywhere in a line. */
const escape = (text: string): string =>
  text.replaceAll(/[^\p{L}\p{N} _.,!?'()[\]*/+=-]|d(?=irection)|\[(?=\[)/giu, (found) => `#${found.codePointAt(0)};`)

const idsOf = (machine: Machine): ReadonlyMap<string, string> => {
  const names = [...machine.states.keys()]
  const plain = names.map((name) => name.replaceAll(".", "_"))
  const isUsable = (id: string, index: number): boolean =>
    /^[a-z]\w*$/i.test(id) && !keywords.test(id) && plain.indexOf(id) === index
  return new Map(names.map((name, index) => [name, isUsable(plain[index]!, index) ? plain[index]! : `s${index}`]))
}

const guardLabel = ({ expects, name = "guard" }: Guard): string => `${expects ? "if" : "unless"} ${name}`

const labelOf = (machine: Machine, move: Move): string => {
  const rule = move.rule!
  const holders = [machine.events.get(rule.action), rule, ...move.enters]
  const conditions = [
    ...(rule.decisions.length > 0 ? [rule.decisions.join(" or ")] : []),
    ...(rule.completed.length > 0 ? [`${rule.completed.map(({ action }) => action).join(" and ")} done`] : []),
    ...holders.flatMap((holder) => holder?.guards.map(guardLabel) ?? [])
  ]
  const timers = pathOf(machine, rule.from).flatMap((state) => {
    const exit = machine.exits.get(state.name)
    const isTaken = exit?.action === rule.action && (exit.to === undefined || isWithin(move.to, exit.to))
    return state.timeout !== undefined && isTaken && move.leaves.includes(state)
      ? [` (after ${Duration.format(Duration.millis(state.timeout))})`]
      : []
  })
  const action = rule.action === "*" ? "any action" : rule.action
  return `${action}${conditions.length === 0 ? "" : ` [${conditions.join(", ")}]`}${timers.join("")}`
}

export const graphOf = (machine: Machine, counts: Readonly<Record<string, number | undefined>>): Graph => {
  const ids = idsOf(machine)
  const states = [...machine.states.values()]
  const edge = (from: string, to: string, label: string): Edge => ({
    from: ids.get(from)!,
    to: ids.get(to)!,
    label: escape(label)
  })
  const toNode = ({ children, deprecated, entry, name }: State): Node => {
    const count = Object.hasOwn(counts, name) ? ` (${counts[name] ?? 0})` : ""
    return {
      id: ids.get(name)!,
      label: escape(`${name.split(".").at(-1)}${deprecated ? " (deprecated)" : ""}${count}`),
      children: children.map((child) => toNode(machine.states.get(child)!)),
      initial: ids.get(children.find((child) => isWithin(entry, child)) ?? ""),
      terminal: machine.terminal.has(name)
    }
  }
  const edges = [
    ...machine.rules.flatMap(({ from, moves, source = from }) =>
      moves.map((move) => edge(source, move.target ?? source, labelOf(machine, move)))
    ),
    ...states.flatMap(({ name, parallel, steps }) =>
      steps.map(({ action, participant }, index) =>
        edge(name, name, `${action} (step${parallel ? "" : ` ${index + 1}`} by ${participant})`)
      )
    )
  ]
  return {
    nodes: states.filter(({ parent }) => parent === undefined).map(toNode),
    initial: Array.from(machine.initial.values(), ({ target }) => ids.get(target!)!),
    edges: [...new Map(edges.map((item) => [JSON.stringify(item), item])).values()]
  }
}
