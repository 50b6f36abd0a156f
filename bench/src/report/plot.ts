/** A run's results as an SVG: a panel of bars for each scenario, with the range of the rounds as whiskers. */
import { type Results, type Series, spread } from "../harness/figures.ts"
import { format } from "./tables.ts"

const width = 760
const left = 210
const longest = 440
const rowHeight = 22

const panel = (unit: string, series: ReadonlyArray<Series>, top: number): string => {
  const scale = longest / Math.max(...series.flatMap(({ samples }) => samples))
  const x = (value: number): string => (left + Math.max(0, value) * scale).toFixed(1)
  const bars = series.map(({ name, samples }, index) => {
    const { max, median, min } = spread(samples)
    const y = top + (index + 1) * rowHeight
    const colour = name.startsWith("Rowan") ? "#c8402f" : "#9aa3ad"
    return [
      `<text x="${left - 8}" y="${y + 4}" text-anchor="end">${name}</text>`,
      `<path d="M${left} ${y}H${x(median)}" stroke="${colour}" stroke-width="15"/>`,
      `<path d="M${x(min)} ${y - 3}v6m0 -3H${x(max)}m0 -3v6" stroke="#24292f" fill="none"/>`,
      `<text x="${x(max)}" dx="6" y="${y + 4}">${format(median)}</text>`
    ].join("\n")
  })
  const better = unit.endsWith("/s") ? "more" : "less"
  return [`<text x="${left}" y="${top + 4}" font-weight="600">${unit} (${better} is better)</text>`, ...bars].join("\n")
}

export const plot = ({ series }: Results): string => {
  let top = 22
  const panels = [...new Set(series.map(({ unit }) => unit))].map((unit) => {
    const own = series.filter((one) => one.unit === unit)
    const drawn = panel(unit, own, top)
    top += (own.length + 1) * rowHeight + 14
    return drawn
  })
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${top}" viewBox="0 0 ${width} ${top}" font-family="system-ui, sans-serif" font-size="13" fill="#24292f">`,
    "<title>Rowan beside its peers: the median and the range of the rounds</title>",
    `<rect width="${width}" height="${top}" fill="#fff"/>`,
    ...panels,
    "</svg>\n"
  ].join("\n")
}
