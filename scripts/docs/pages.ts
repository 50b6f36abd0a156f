/** The manual's Markdown files, split into prose and fenced blocks. */
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"

export const repository: string = fileURLToPath(new URL("../..", import.meta.url))

export interface Line {
  readonly text: string
  /** Its place on the page, from 1. */
  readonly number: number
}

export interface Block {
  /** The words after the opening fence. The first is the language. */
  readonly info: ReadonlyArray<string>
  readonly start: number
  readonly lines: ReadonlyArray<Line>
}

export interface Page {
  /** Relative to the repository, with forward slashes. */
  readonly path: string
  readonly prose: ReadonlyArray<Line>
  readonly blocks: ReadonlyArray<Block>
}

export const parsePage = (path: string, markdown: string): Page => {
  const prose: Array<Line> = []
  const blocks: Array<Block> = []
  let open: { readonly fence: string; readonly indent: number; readonly lines: Array<Line> } | undefined
  for (const [index, text] of markdown.split(/\r?\n/).entries()) {
    const number = index + 1
    const [, indent = "", fence, info = ""] = /^( *)(`{3,}|~{3,})([^`]*)$/.exec(text) ?? []
    if (open !== undefined) {
      if (fence?.startsWith(open.fence) === true && info.trim() === "") open = undefined
      else open.lines.push({ text: text.slice(open.indent), number })
    } else if (fence !== undefined) {
      open = { fence, indent: indent.length, lines: [] }
      blocks.push({ info: info.trim().split(/\s+/), start: number, lines: open.lines })
    } else prose.push({ text, number })
  }
  if (open !== undefined) throw new Error(`${path}:${blocks.at(-1)!.start}: the block is never closed`)
  return { path, prose, blocks }
}

export const readPage = (path: string): Page => parsePage(path, readFileSync(join(repository, path), "utf8"))

/** The Markdown files at the top of the repository and in `docs`. */
export const readManual = (): ReadonlyArray<Page> =>
  ["", "docs/"].flatMap((folder) =>
    readdirSync(join(repository, folder))
      .filter((name) => name.endsWith(".md"))
      .map((name) => readPage(folder + name))
  )

export const textOf = (lines: ReadonlyArray<Line>): string => lines.map(({ text }) => `${text}\n`).join("")
