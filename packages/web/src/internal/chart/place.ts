/** Gives each state, arrow and label its place. */
import { Graph, layout } from "@dagrejs/dagre"
import type { StateMachine } from "@rowanjs/state-machine"
import { type Arrow, arrowsOf } from "./arrows.ts"

export interface Point {
  readonly x: number
  readonly y: number
}

/** `x` and `y` are the centre. */
export interface Box extends Point {
  readonly width: number
  readonly height: number
}

export interface Line {
  readonly text: string
  readonly isNote: boolean
}

export interface Placed {
  readonly bounds: Box
  readonly states: ReadonlyArray<{ state: StateMachine.StateDescription; title: string; box: Box }>
  readonly starts: ReadonlyArray<{ state: string; dot: Point; points: ReadonlyArray<Point> }>
  readonly arrows: ReadonlyArray<{ arrow: Arrow; points: ReadonlyArray<Point>; lines: ReadonlyArray<Line>; box: Box }>
}

/** An edge after layout, with the centre of its label. */
interface Routed extends Point {
  readonly points: ReadonlyArray<Point>
}

export const lineHeight = 15
const loopReach = 26
const margin = 12

const characters = (text: string): ReadonlyArray<string> =>
  Array.from(new Intl.Segmenter("en").segment(text), ({ segment }) => segment)

/** In ems, and on the wide side, since the reader's font is unknown. */
const advance = (character: string): number => {
  if (/^[ijlI.,:;'|![\]() ]/.test(character)) return 0.36
  if (/^[mwMW@%]/.test(character)) return 1
  if (character.codePointAt(0)! > 0x10ff) return 1.2
  return /^\p{Lu}/u.test(character) ? 0.78 : 0.63
}

const widthOf = (text: string, size: number): number =>
  Math.ceil(characters(text).reduce((sum, character) => sum + advance(character), 0) * size)

const shorten = (text: string): string => {
  const all = characters(text)
  return all.length > 48 ? `${all.slice(0, 47).join("")}…` : text
}

const linesOf = ({ labels }: Arrow): ReadonlyArray<Line> =>
  labels.flatMap(({ action, notes }) =>
    [action, ...notes].map((text, index) => ({ text: shorten(text), isNote: index > 0 }))
  )

const around = (boxes: ReadonlyArray<Box>): Box => {
  const xs = boxes.flatMap(({ width, x }) => [x - width / 2, x + width / 2])
  const ys = boxes.flatMap(({ height, y }) => [y - height / 2, y + height / 2])
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)]
  const size = { width: Math.ceil(right - left) + 2 * margin, height: Math.ceil(bottom - top) + 2 * margin }
  return { x: (left + right) / 2, y: (top + bottom) / 2, ...size }
}

const loopOn = ({ width, x, y }: Box): ReadonlyArray<Point> => {
  const side = x + width / 2
  const far = side + loopReach
  return [
    { x: side, y: y - 7 },
    { x: far, y: y - 20 },
    { x: far, y: y + 20 },
    { x: side, y: y + 7 }
  ]
}

export const place = (machine: StateMachine.Description, counts: ReadonlyMap<string, string>): Placed => {
  const graph = new Graph({ compound: true })
  const isNested = machine.states.some(({ parent }) => parent !== null)
  graph.setGraph({ rankdir: "TB", nodesep: 36, edgesep: 18, ranksep: isNested ? 48 : 44 })
  // The library keeps nodes in plain objects, where a state named "constructor" would not be safe.
  const ids = new Map(machine.states.map(({ name }, index) => [name, `s${index}`]))
  const idOf = (name: string): string => ids.get(name)!
  const titleOf = ({ children, deprecated, name }: StateMachine.StateDescription): string => {
    const count = children.length > 0 && counts.has(name) ? ` (${counts.get(name)})` : ""
    return `${shorten(name.split(".").at(-1)!)}${deprecated ? " (deprecated)" : ""}${count}`
  }

  for (const state of machine.states) {
    const titles = machine.states.filter(({ name }) => `${state.name}.`.startsWith(`${name}.`)).map(titleOf)
    const widest = Math.max(...[...titles, counts.get(state.name) ?? ""].map((text) => widthOf(text, 14.5)))
    const size = { width: Math.max(104, widest + 32), height: counts.has(state.name) ? 54 : 40 }
    graph.setNode(idOf(state.name), state.children.length > 0 ? { width: 0, height: 0 } : size)
    if (state.parent !== null) graph.setParent(idOf(state.name), idOf(state.parent))
  }
  for (const state of machine.initial) {
    graph.setNode(`start${idOf(state)}`, { width: 12, height: 12 })
    graph.setEdge(`start${idOf(state)}`, idOf(state), { weight: 4 })
  }
  const arrows = arrowsOf(machine).map((arrow) => {
    const lines = linesOf(arrow)
    const width = Math.max(...lines.map(({ text }) => widthOf(text, 12))) + 8
    const size = { width, height: lines.length * lineHeight + 4 }
    graph.setEdge(idOf(arrow.from), idOf(arrow.to), { ...size, labelpos: "c" })
    return { arrow, lines, size }
  })
  layout(graph)

  const boxOf = (id: string): Box => graph.node(id) as Box
  const edgeOf = (from: string, to: string): Routed => graph.edge(from, to) as Routed
  const states = machine.states.map((state) => ({ state, title: titleOf(state), box: boxOf(idOf(state.name)) }))
  const starts = machine.initial.map((state) => ({
    state,
    dot: boxOf(`start${idOf(state)}`),
    points: edgeOf(`start${idOf(state)}`, idOf(state)).points
  }))
  const placed = arrows.map(({ arrow, lines, size }) => {
    const { points, x, y } = edgeOf(idOf(arrow.from), idOf(arrow.to))
    if (arrow.from !== arrow.to) return { arrow, lines, points, box: { ...size, x, y } }
    // The library only keeps room for a loop, on the right of its state.
    const state = boxOf(idOf(arrow.from))
    const box = { ...size, x: state.x + state.width / 2 + loopReach + size.width / 2, y: state.y }
    return { arrow, lines, points: loopOn(state), box }
  })
  const bounds = around([
    ...[...states, ...placed].map(({ box }) => box),
    ...starts.map(({ dot }) => dot),
    ...placed.flatMap(({ points }) => points.map(({ x, y }) => ({ x, y, width: 0, height: 0 })))
  ])
  return { bounds, states, starts, arrows: placed }
}
