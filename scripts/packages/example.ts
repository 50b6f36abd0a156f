/** The parts of the README and the page on installing that are run. */
import { type Page, readPage, textOf } from "../docs/pages.ts"

export const readme: Page = readPage("README.md")

/** The text of the one block whose opening fence has these words, such as `sh npm`. */
export const blockOf = (page: Page, info: string): string => {
  const found = page.blocks.filter((block) => block.info.join(" ") === info)
  if (found.length !== 1) throw new Error(`${page.path} has ${found.length} blocks marked "${info}", and must have one`)
  return textOf(found[0]!.lines)
}

const code = textOf(readme.blocks.filter(({ info }) => info[0] === "ts").flatMap(({ lines }) => lines))

/** The README's example as a tutorial: its code in one file, what that prints, and its chart. */
export const example: Page = {
  path: readme.path,
  prose: [],
  blocks: readme.blocks.flatMap((block) => {
    const line = (text: string): { text: string; number: number } => ({ text, number: block.start })
    if (block.info[0] === "console")
      return [{ ...block, info: ["ts"], lines: ["// domain.ts", ...code.split("\n")].map(line) }, block]
    if (block.info[0] === "mermaid")
      return [{ ...block, info: ["console"], lines: [line("$ npx rowan chart"), ...block.lines] }]
    return []
  })
}
