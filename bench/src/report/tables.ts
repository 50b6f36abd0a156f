/** A run's results as Markdown, for the terminal and for the docs. */
import { type Key, keys, type Meaning, meets, type Results, type Spread, spread } from "../harness/figures.ts"

export const format = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 })

const range = ({ max, min }: Spread): string => (min === max ? "" : `${format(min)} to ${format(max)}`)

export const target = ({ atLeast, atMost }: Meaning): string =>
  atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : ""

const table = (head: ReadonlyArray<string>, rows: ReadonlyArray<ReadonlyArray<string>>): string => {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column]!.length)))
  const line = (row: ReadonlyArray<string>): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(" | ")} |`
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n")
}

export const tables = ({ figures, machine, quick, series }: Results): string => {
  const ratios = (Object.keys(keys) as Array<Key>).flatMap((key) => {
    const figure = figures[key]
    if (figure === undefined) return []
    const verdict = !quick && meets(keys[key], figure.median) === false ? ", **missed**" : ""
    return [[`\`${key}\``, keys[key].label, format(figure.median), range(figure), target(keys[key]) + verdict]]
  })
  const sides = series.map(({ name, nodeCpu, postgresCpu, samples, unit }) => {
    const figure = spread(samples)
    return [unit, name, format(figure.median), range(figure), format(nodeCpu), postgresCpu ? format(postgresCpu) : ""]
  })
  return [
    table(["Key", "Figure", "Median", "Range", "Target"], ratios),
    ...(sides.length > 0
      ? [table(["Unit", "Side", "Median", "Range", "Node, µs each", "PostgreSQL, µs each"], sides)]
      : []),
    quick ? "These are the figures of a quick run, which is too small to mean anything." : `Measured on ${machine}.`
  ].join("\n\n")
}
