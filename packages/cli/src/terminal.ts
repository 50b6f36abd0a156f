/** Results go to standard output, and all else to standard error, so that a pipe gets only results. */
import { Effect } from "effect"
import { styleText } from "node:util"

type Style = "bold" | "dim" | "red" | "green" | "yellow"

/** Colours text if the stream is a terminal that wants it. */
export const paint = (style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string =>
  styleText(style, text, { stream })

const line = (text: string): string => (text.endsWith("\n") ? text : `${text}\n`)

export const print = (text: string): Effect.Effect<void> => Effect.sync(() => void process.stdout.write(line(text)))

export const printJson = (value: unknown): Effect.Effect<void> => print(JSON.stringify(value, undefined, 2))

export const note = (text: string): Effect.Effect<void> => Effect.sync(() => void process.stderr.write(line(text)))

/** Says what is being done, and again every few seconds for as long as it takes. */
export const withProgress =
  (doing: string) =>
  <A, E, R>(work: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> => {
    const say = (text: string): Effect.Effect<void> => note(paint("dim", text, process.stderr))
    const remind = Effect.gen(function* () {
      const start = Date.now()
      for (let seconds = 5; ; seconds = Math.min(seconds * 2, 30)) {
        yield* Effect.sleep(seconds * 1000)
        yield* say(`${doing}… ${Math.round((Date.now() - start) / 1000)} s`)
      }
    })
    return Effect.andThen(say(`${doing}…`), Effect.raceFirst(work, remind))
  }

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`

/** Rows as indented lines, with their columns aligned. */
export const table = (rows: ReadonlyArray<ReadonlyArray<string>>): Array<string> => {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0))
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widthOf(column))).join("  ")}`.trimEnd())
}
