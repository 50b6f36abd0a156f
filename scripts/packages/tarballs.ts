/** What must be true of a tarball before anyone installs it. */
import assert from "node:assert/strict"
import { readdirSync, readFileSync } from "node:fs"
import { join, posix, relative } from "node:path"
import { repository } from "../docs/pages.ts"
import type { Folder } from "./machine.ts"

const tool = (name: string): string => `"${join(repository, "node_modules/.bin", name)}"`

const filesIn = (root: string): ReadonlyArray<string> =>
  readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))

/** Unpacks `tarball` into `folder` and checks it. */
export const checkTarball = async (tarball: string, folder: Folder): Promise<void> => {
  await folder.run(`tar -xzf "${tarball}"`)
  const root = join(folder.path, "package")
  const read = (path: string): string => readFileSync(join(root, path), "utf8")
  const files = filesIn(root)

  const sources = files.flatMap((file) => /^src\/(.+)(?<!\.test|\.test-d)\.ts$/.exec(file)?.[1] ?? [])
  const built = (name: string): Array<string> =>
    ["js", "js.map", "d.ts", "d.ts.map"].map((end) => `dist/${name}.${end}`)
  const manifest = JSON.parse(read("package.json")) as {
    readonly bin?: Readonly<Record<string, string>>
    readonly engines?: { readonly node?: string }
  }
  const expected: ReadonlyArray<string> = [
    "LICENSE",
    "README.md",
    "package.json",
    ...Object.values(manifest.bin ?? {}).map((path) => posix.normalize(path)),
    ...sources.flatMap((name) => [`src/${name}.ts`, ...built(name)])
  ]
  assert.ok(sources.length > 0, "It has no sources")
  assert.deepEqual(files.toSorted(), expected.toSorted())

  for (const map of files.filter((file) => file.endsWith(".map")))
    for (const source of (JSON.parse(read(map)) as { readonly sources: ReadonlyArray<string> }).sources)
      assert.ok(files.includes(posix.join(posix.dirname(map), source)), `${map} points at ${source}, which is missing`)

  assert.equal(read("LICENSE"), readFileSync(join(repository, "LICENSE"), "utf8"))
  assert.doesNotMatch(read("package.json"), /"(workspace|link|file|catalog):/)
  assert.equal(manifest.engines?.node, ">=22.19")

  await folder.run(`${tool("publint")} run --strict "${tarball}"`)
  await folder.run(`${tool("attw")} --profile esm-only --no-definitely-typed "${tarball}"`)
}
