/** Finds the relative links that lead nowhere. */
import { existsSync } from "node:fs"
import { join, posix } from "node:path"
import { type Page, readPage, repository } from "./pages.ts"

/** The anchors that GitHub gives to headings, in order. A repeated one is numbered. */
export const anchorsOf = (headings: ReadonlyArray<string>): ReadonlyArray<string> => {
  const seen = new Map<string, number>()
  return headings.map((heading) => {
    const anchor = heading
      .replace(/\]\([^)]*\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-")
    const before = seen.get(anchor) ?? 0
    seen.set(anchor, before + 1)
    return before === 0 ? anchor : `${anchor}-${before}`
  })
}

const headingsOf = (page: Page): ReadonlyArray<string> =>
  page.prose.flatMap(({ text }) => /^#{1,6} +(.*\S)/.exec(text)?.[1] ?? [])

const link = /\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)|\b(?:src|srcset|href)="([^"\s]+)/g

const targetsIn = (text: string): ReadonlyArray<string> =>
  Array.from(text.replace(/`[^`]*`/g, "").matchAll(link), (match) => (match[1] ?? match[2] ?? match[3])!).filter(
    (target) => !/^[a-z][a-z\d+.-]*:/i.test(target)
  )

/** One line for each, as `page:line: reason`. */
export const brokenLinks = (pages: ReadonlyArray<Page>): ReadonlyArray<string> => {
  const byPath = new Map(pages.map((page) => [page.path, page]))
  const faultOf = (from: Page, target: string): string | undefined => {
    const [file = "", anchor] = decodeURI(target).split("#")
    const path = file === "" ? from.path : posix.join(posix.dirname(from.path), file)
    if (file.startsWith("/") || path.startsWith("..")) return "leaves the repository"
    if (!byPath.has(path) && !existsSync(join(repository, path))) return "names no file"
    if (anchor === undefined || !path.endsWith(".md")) return undefined
    return anchorsOf(headingsOf(byPath.get(path) ?? readPage(path))).includes(anchor) ? undefined : "names no heading"
  }
  return pages.flatMap((page) =>
    page.prose.flatMap(({ number, text }) =>
      targetsIn(text).flatMap((target) => {
        const fault = faultOf(page, target)
        return fault === undefined ? [] : [`${page.path}:${number}: ${target} ${fault}`]
      })
    )
  )
}
