import { type Graph, graphOf, type Node } from "../chart/graph.ts"
import type { MachineOf, Subject, Which } from "../declaration.ts"
import { machineOf } from "../table/machine.ts"

/** How a chart is drawn. */
export interface ChartOptions<M = string> extends Which<M> {
  /** Default: "stateDiagram". */
  readonly format?: "stateDiagram" | "flowchart" | undefined
  /** By default the resource's name, followed by the machine's if that is not "state". False leaves it out. */
  readonly title?: string | false | undefined
  /** Numbers to show beside states, by state. */
  readonly counts?: Readonly<Record<string, number | undefined>> | undefined
}

const indent = (lines: ReadonlyArray<string>): Array<string> => lines.map((line) => `  ${line}`)

const stateDiagram = ({ edges, initial, nodes }: Graph): ReadonlyArray<string> => {
  const declare = ({ children, id, initial: first, label, terminal }: Node): ReadonlyArray<string> => {
    const head = `state "${label}" as ${id}`
    if (children.length === 0) return [label === id ? id : head, ...(terminal ? [`${id} --> [*]`] : [])]
    return [`${head} {`, ...indent([...children.flatMap(declare), `[*] --> ${first}`]), "}"]
  }
  const arrows = edges.map(({ from, label, to }) => `${from} --> ${to}: ${label}`)
  return ["stateDiagram-v2", ...indent([...nodes.flatMap(declare), ...initial.map((id) => `[*] --> ${id}`), ...arrows])]
}

const flowchart = ({ edges, initial, nodes }: Graph): ReadonlyArray<string> => {
  const declare = ({ children, id, initial: first, label, terminal }: Node): ReadonlyArray<string> => {
    if (children.length === 0) return [terminal ? `${id}((("${label}")))` : `${id}("${label}")`]
    const inside = [...children.flatMap(declare), `${id}_start((" ")) --> ${first}`]
    return [`subgraph ${id} ["${label}"]`, ...indent(inside), "end"]
  }
  const starts = initial.map((id) => `root_start((" ")) --> ${id}`)
  const arrows = edges.map(({ from, label, to }) => `${from} -->|"${label}"| ${to}`)
  return ["flowchart TD", ...indent([...nodes.flatMap(declare), ...starts, ...arrows])]
}

const formats = { stateDiagram, flowchart }

/** The machine as Mermaid text. States and transitions keep their declared order, so the text is stable. */
export const chart = <R extends Subject>(resource: R, options: ChartOptions<MachineOf<R>> = {}): string => {
  const machine = machineOf(resource, options.machine)
  const name = machine.name === "state" ? resource.name : `${resource.name} ${machine.name}`
  const { counts = {}, format = "stateDiagram", title = name } = options
  if (!Object.hasOwn(formats, format))
    throw new TypeError(`StateMachine.chart: the format is "stateDiagram" or "flowchart", not "${format}"`)
  const heading = title === false ? [] : ["---", `title: ${JSON.stringify(title)}`, "---"]
  return `${[...heading, ...formats[format](graphOf(machine, counts))].join("\n")}\n`
}
