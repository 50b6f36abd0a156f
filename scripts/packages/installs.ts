/** What must be true of a folder once the manual's commands have installed Rowan in it. */
import assert from "node:assert/strict"
import { existsSync, readdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { readPage } from "../docs/pages.ts"
import { runTutorial } from "../docs/tutorial.ts"
import { blockOf, example } from "./example.ts"
import type { Folder } from "./machine.ts"

export const installPage = readPage("docs/install.md")

/** The name of each package on disk, once for each copy. It reads npm's layout and pnpm's, and follows no link. */
const installedIn = (folder: string): ReadonlyArray<string> => {
  const foldersIn = (path: string): Array<string> =>
    existsSync(path)
      ? readdirSync(path, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? [entry.name] : []))
      : []
  const modules = join(folder, "node_modules")
  return foldersIn(modules)
    .flatMap((name) => (/^(@|\.pnpm$)/.test(name) ? foldersIn(join(modules, name)).map((n) => `${name}/${n}`) : [name]))
    .flatMap((name) => [...(name.startsWith(".") ? [] : [name]), ...installedIn(join(modules, name))])
}

export const checkOneEffect = (folder: Folder): void =>
  assert.equal(installedIn(folder.path).filter((name) => name === "effect").length, 1, "There must be one effect")

/** The state machine alone brings neither mail nor browser code. */
export const checkLean = (folder: Folder): void => {
  const names = installedIn(folder.path)
  const ours = names.filter((name) => name.startsWith("@rowanjs/"))
  assert.deepEqual(ours.toSorted(), ["@rowanjs/cli", "@rowanjs/resource", "@rowanjs/state-machine"])
  const unwanted = names.filter((name) => /mail|smtp|react|phoenix|dagre/.test(name))
  assert.deepEqual(unwanted, [])
  checkOneEffect(folder)
}

/** Runs the README's example and `rowan chart`, and compiles the example after `addCompiler`. */
export const checkExample = async (folder: Folder, addCompiler: string): Promise<void> => {
  assert.deepEqual(await runTutorial(folder.path, { page: example }), ["node domain.ts", "npx rowan chart"])
  writeFileSync(join(folder.path, "tsconfig.json"), blockOf(installPage, "json tsconfig"))
  await folder.run(`${addCompiler}\nnode_modules/.bin/tsc`)
}

/** Each public module of a package loads from its build, and its internal ones are closed. */
export const checkModules = async (folder: Folder, name: string): Promise<void> => {
  const dist = join(folder.path, "node_modules/@rowanjs", name, "dist")
  const modules = readdirSync(dist, { recursive: true, encoding: "utf8" }).flatMap(
    (file) => /^(.+)\.js$/.exec(file)?.[1] ?? []
  )
  // The command has no public module.
  const isPublic = (module: string): boolean => name !== "cli" && !module.startsWith("internal/")
  const lines = modules.map((module) => {
    const specifier = JSON.stringify(`@rowanjs/${name}${module === "index" ? "" : `/${module}`}`)
    return isPublic(module)
      ? `await import(${specifier})`
      : `await assert.rejects(import(${specifier}), { code: "ERR_PACKAGE_PATH_NOT_EXPORTED" }, ${specifier})`
  })
  writeFileSync(join(folder.path, "modules.mjs"), ['import assert from "node:assert"', ...lines].join("\n"))
  await folder.run("node modules.mjs")
}
