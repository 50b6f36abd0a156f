/** Type checks the manual's code against the packages' sources. */
import { spawnSync } from "node:child_process"
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { type Line, type Page, repository, textOf } from "./pages.ts"
import { type Files, stepsOf } from "./steps.ts"
import { tutorialPath } from "./tutorial.ts"

/** Files that may import one another. */
export interface Project {
  readonly page: string
  readonly files: Files
}

/** A page's blocks are one module. The tutorial is a project at each of its steps, but for its deliberate mistakes. */
export const projectsOf = (page: Page): ReadonlyArray<Project> => {
  if (page.path === tutorialPath)
    return stepsOf(page).flatMap(({ fails, files }) => (fails ? [] : [{ page: page.path, files }]))
  const blocks = page.blocks.filter(({ info }) => ["ts", "tsx", "typescript"].includes(info[0]!))
  if (blocks.length === 0) return []
  const name = blocks.some(({ info }) => info[0] === "tsx") ? "page.tsx" : "page.ts"
  return [{ page: page.path, files: new Map([[name, blocks.flatMap(({ lines }) => lines)]]) }]
}

const compilerOptions = {
  lib: ["ES2023", "DOM"],
  jsx: "react-jsx",
  moduleDetection: "force",
  noEmit: true,
  declaration: false,
  declarationMap: false,
  customConditions: ["rowan-source"]
}

/** The errors of one compiler run over all the projects, each as `page:line: message`. */
export const compile = (projects: ReadonlyArray<Project>): ReadonlyArray<string> => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "rowan-docs-")))
  const write = (path: string, text: string): void => {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  try {
    const origins = new Map<string, { readonly page: string; readonly lines: ReadonlyArray<Line> }>()
    for (const [index, { files, page }] of projects.entries())
      for (const [path, lines] of files) origins.set(`pages/${index}/${path}`, { page, lines })
    for (const [path, { lines }] of origins) write(path, textOf(lines))
    write("package.json", JSON.stringify({ type: "module" }))
    const base = join(repository, "tsconfig.base.json")
    write("tsconfig.json", JSON.stringify({ extends: base, compilerOptions, files: [...origins.keys()] }))
    // The pages may import what the examples do, and the repository's tools.
    symlinkSync(join(repository, "examples/node_modules"), join(folder, "pages/node_modules"), "junction")
    symlinkSync(join(repository, "node_modules"), join(folder, "node_modules"), "junction")

    const tsc = [join(repository, "node_modules/typescript/bin/tsc"), "-p", ".", "--pretty", "false"]
    const { status, stderr, stdout } = spawnSync(process.execPath, tsc, { cwd: folder, encoding: "utf8" })
    const errors = stdout.match(/^.*error TS\d+.*(\n +.*)*/gm) ?? []
    if (status !== 0 && errors.length === 0) throw new Error(`The compiler did not finish:\n${stdout}${stderr}`)
    const placed = errors.map((error) =>
      error.replace(/^(.+?)\((\d+),\d+\)/, (place, path: string, row: string) => {
        const origin = origins.get(path)
        if (origin === undefined) return place
        return `${origin.page}:${(origin.lines[Number(row) - 1] ?? origin.lines.at(-1))?.number}`
      })
    )
    return [...new Set(placed)]
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
