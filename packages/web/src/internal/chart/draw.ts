/** A machine as SVG. Light colours are attributes, so that a viewer that knows no CSS still shows it properly. */
import type { StateMachine } from "@rowanjs/state-machine"
import { h, Markup } from "./markup.ts"
import { type Box, lineHeight, place, type Placed, type Point } from "./place.ts"

export interface Drawing {
  readonly counts: ReadonlyMap<string, string>
  /** Carries its own style. Without it, the page must have `darkStyle`. */
  readonly standalone?: boolean | undefined
  readonly link?: ((state: string) => string) | undefined
  readonly current?: string | undefined
}

export const darkStyle = `@media (prefers-color-scheme: dark) {
.rowan-chart .paper { fill: #1c1f1d }
.rowan-chart .box { fill: #23352b; stroke: #74b890 }
.rowan-chart .terminal .box { fill: #292d2a; stroke: #9aa49d }
.rowan-chart .parent .box { fill: none; stroke: #6b756e }
.rowan-chart .ring, .rowan-chart .line { stroke: #9aa49d }
.rowan-chart .head { fill: #9aa49d }
.rowan-chart text, .rowan-chart .dot { fill: #e9ece9 }
.rowan-chart .note { fill: #aab3ac }
}`

const [ink, muted, stroke] = ["#1d2420", "#59635c", "#76817a"]

const round = (value: number): number => Math.round(value * 10) / 10
const at = ({ x, y }: Point): string => `${round(x)},${round(y)}`

/** Where a bend at `corner` meets the straight line to `other`. A wider bend would pass its label by. */
const towards = (corner: Point, other: Point): Point => {
  const share = Math.min(0.5, 30 / Math.hypot(other.x - corner.x, other.y - corner.y))
  return { x: corner.x + (other.x - corner.x) * share, y: corner.y + (other.y - corner.y) * share }
}

const frame = ({ height, width, x, y }: Box, inset = 0): Markup =>
  h`x="${round(x - width / 2 + inset)}" y="${round(y - height / 2 + inset)}"
    width="${round(width - 2 * inset)}" height="${round(height - 2 * inset)}"`

/** The head is a shape of its own: a marker would need an id, and a page may hold several charts. */
const line = (points: ReadonlyArray<Point>, dashed = false): Markup => {
  const [before, tip] = points.slice(-2) as [Point, Point]
  const bends = points
    .slice(1, -1)
    .map(
      (corner, index) =>
        `L${at(towards(corner, points[index]!))}Q${at(corner)} ${at(towards(corner, points[index + 2]!))}`
    )
  const angle = round((Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI)
  return h`<path class="line" d="M${at(points[0]!)}${bends.join("")}L${at(tip)}" fill="none" stroke="${stroke}"
    stroke-width="1.3"${dashed && h` stroke-dasharray="5 4"`}/><path class="head" d="M0,0L-9,-4L-9,4Z"
    transform="translate(${at(tip)}) rotate(${angle})" fill="${stroke}"/>`
}

const drawState = ({ box, state, title }: Placed["states"][number], { counts, current, link }: Drawing): Markup => {
  const { children, deprecated, description, name, terminal } = state
  const count = counts.get(name)
  const [x, y] = [round(box.x), round(box.y)]
  const shape =
    children.length > 0
      ? h`<rect class="box" ${frame(box)} rx="14" fill="none" stroke="#a9b3ac"/><text class="note" text-anchor="start"
          x="${round(x - box.width / 2 + 12)}" y="${round(y - box.height / 2 + 17)}" font-size="12" font-weight="600"
          fill="${muted}">${title}</text>`
      : [
          h`<rect class="box" ${frame(box)} rx="10" fill="${terminal ? "#f3f4f2" : "#e9f5ed"}" stroke-width="1.3"
            stroke="${terminal ? muted : "#2c7a50"}"${deprecated && h` stroke-dasharray="4 3"`}/>`,
          terminal && h`<rect class="ring" ${frame(box, 3.5)} rx="7" fill="none" stroke="${muted}"/>`,
          h`<text x="${x}" y="${round(count === undefined ? y + 5 : y - 4)}" font-size="14"
            font-weight="600">${title}</text>`,
          count !== undefined &&
            h`<text class="note" data-count="${name}" x="${x}" y="${round(y + 15)}" font-size="13"
              fill="${muted}">${count}</text>`
        ]
  const kind = children.length > 0 ? " parent" : terminal ? " terminal" : ""
  const group = h`<g class="state${kind}${name === current && " current"}"
    data-state="${name}"><title>${name}${description !== null && `: ${description}`}</title>${shape}</g>`
  return link === undefined ? group : h`<a href="${link(name)}">${group}</a>`
}

const drawLabel = ({ box, lines }: Placed["arrows"][number]): Markup =>
  h`<g class="label"><rect class="paper" ${frame(box)} rx="4" fill="#fff"/>${lines.map(
    ({ isNote, text }, index) =>
      h`<text x="${round(box.x)}" y="${round(box.y - box.height / 2 + 13.5 + index * lineHeight)}"${
        isNote && h` class="note" fill="${muted}" font-style="italic"`
      }>${text}</text>`
  )}</g>`

const inWords = (machine: StateMachine.Description, { arrows }: Placed, { counts, standalone }: Drawing): string => {
  const terminal = machine.states.filter((state) => state.terminal).map(({ name }) => name)
  // A page changes its counts in place, which would leave these behind.
  const counted = standalone === true ? machine.states.filter(({ name }) => counts.has(name)) : []
  return [
    `Starts in ${machine.initial.join(" or ")}.`,
    ...arrows.flatMap(({ arrow: { from, labels, to } }) =>
      labels.map(({ action, notes }) => `From ${from} to ${to} by ${[action, ...notes].join(" ")}.`)
    ),
    ...(terminal.length > 0 ? [`Ends in ${terminal.join(" or ")}.`] : []),
    ...counted.map(({ name }) => `${counts.get(name)} in ${name}.`)
  ].join(" ")
}

export const draw = (machine: StateMachine.Description, drawing: Drawing): Markup => {
  const placed = place(machine, drawing.counts)
  const { arrows, bounds, starts, states } = placed
  const { height, width } = bounds
  const title = `States of ${machine.resource}${machine.name === "state" ? "" : ` (${machine.name})`}`
  const parts = [
    h`<svg xmlns="http://www.w3.org/2000/svg" class="rowan-chart" role="${drawing.link ? "group" : "img"}"
      aria-label="${title}" width="${width}" height="${height}"
      viewBox="${round(bounds.x - width / 2)} ${round(bounds.y - height / 2)} ${width} ${height}" fill="${ink}"
      font-family="system-ui, 'Segoe UI', Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle">`,
    h`<title>${title}</title><desc>${inWords(machine, placed, drawing)}</desc>`,
    ...(drawing.standalone ? [h`<style>${darkStyle}</style>`] : []),
    h`<rect class="paper" ${frame(bounds)} rx="8" fill="#fff"/>`,
    ...starts.map(
      ({ dot, points, state }) =>
        h`<g data-initial="${state}">${line(points)}<circle class="dot" cx="${round(dot.x)}" cy="${round(dot.y)}"
          r="6"/></g>`
    ),
    ...arrows.map(({ arrow: { from, labels, to }, points }) => {
      const isTimed = labels.every(({ timed }) => timed)
      return h`<g data-from="${from}" data-to="${to}">${line(points, isTimed)}</g>`
    }),
    ...states.map((state) => drawState(state, drawing)),
    ...arrows.map(drawLabel),
    h`</svg>`
  ]
  return new Markup(parts.map(({ text }) => text).join("\n"))
}
