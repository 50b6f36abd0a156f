/**
 * Reads a tutorial as steps.
 *
 * - A `ts` block is a whole file, which its first line names: `// src/app.ts`.
 * - A `diff` block edits the file that its first line names: `--- src/app.ts`. `@@` separates its hunks, and what a
 *   hunk keeps and removes must occur exactly once.
 * - In a `console` block, `$ ` begins a command and the lines below are what it prints. In `console fails`, each
 *   command must end with an error.
 */
import type { Block, Line, Page } from "./pages.ts"

/** By path. Each line remembers where the page shows it. */
export type Files = ReadonlyMap<string, ReadonlyArray<Line>>

export interface Command {
  readonly line: Line
  readonly output: ReadonlyArray<Line>
}

/** A `console` block, with the files as they are by then. */
export interface Step {
  readonly files: Files
  readonly commands: ReadonlyArray<Command>
  readonly fails: boolean
}

const splitBefore = (lines: ReadonlyArray<Line>, begins: (text: string) => boolean): Array<Array<Line>> => {
  const groups: Array<Array<Line>> = []
  for (const line of lines) {
    if (groups.length === 0 || begins(line.text)) groups.push([])
    groups.at(-1)!.push(line)
  }
  return groups
}

const applyHunk = (page: Page, file: ReadonlyArray<Line>, hunk: ReadonlyArray<Line>): ReadonlyArray<Line> => {
  const side = (other: string): Array<Line> =>
    hunk
      .filter(({ text }) => text !== "@@" && !text.startsWith(other))
      .map(({ number, text }) => ({ number, text: text.slice(1) }))
  const before = side("+")
  const places = [...file.keys()].filter((at) => before.every(({ text }, index) => file[at + index]?.text === text))
  if (places.length !== 1)
    throw new Error(`${page.path}:${hunk[0]!.number}: the edit fits ${places.length} places, and must fit one`)
  return file.toSpliced(places[0]!, before.length, ...side("-"))
}

const pathIn = (page: Page, block: Block, mark: string): string => {
  const path = new RegExp(`^${mark} (\\w[\\w./-]*)$`).exec(block.lines[0]?.text ?? "")?.[1]
  if (path === undefined) throw new Error(`${page.path}:${block.start}: begin the block with "${mark} " and a path`)
  return path
}

export const stepsOf = (page: Page): ReadonlyArray<Step> => {
  const files = new Map<string, ReadonlyArray<Line>>()
  const steps: Array<Step> = []
  for (const block of page.blocks) {
    const [language, flag] = block.info
    if (language === "ts" || language === "tsx") files.set(pathIn(page, block, "//"), block.lines)
    else if (language === "diff") {
      const path = pathIn(page, block, "---")
      for (const hunk of splitBefore(block.lines.slice(1), (text) => text === "@@"))
        files.set(path, applyHunk(page, files.get(path) ?? [], hunk))
    } else if (language === "console") {
      const commands = splitBefore(block.lines, (text) => text.startsWith("$ ")).map(([line, ...output]) => ({
        line: { number: line!.number, text: line!.text.replace(/^\$ /, "") },
        output
      }))
      steps.push({ files: new Map(files), commands, fails: flag === "fails" })
    }
  }
  return steps
}
