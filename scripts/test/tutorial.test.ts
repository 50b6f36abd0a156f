import { execFile } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { promisify } from "node:util"
import { expect, it, onTestFinished } from "vitest"
import { projectsOf } from "../docs/compile.ts"
import { parsePage, readPage, repository, textOf } from "../docs/pages.ts"
import { runTutorial } from "../docs/tutorial.ts"

const emptyFolder = () => {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "rowan-tutorial-")))
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Has links to the workspace's packages, which `env` has Node run from their sources. */
const project = () => {
  const folder = emptyFolder()
  const link = (name, target) => {
    fs.mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true })
    fs.symlinkSync(join(repository, target), join(folder, "node_modules", name))
  }
  for (const name of ["resource", "state-machine", "counters", "dispatch", "cli"])
    link(`@rowanjs/${name}`, `packages/${name}`)
  for (const name of ["effect", "@effect/sql-pglite"]) link(name, `node_modules/${name}`)
  link(".bin/rowan", "packages/cli/bin/rowan.js")
  fs.writeFileSync(join(folder, "package.json"), "{}")
  return folder
}
const env = { NODE_OPTIONS: "--conditions=rowan-source" }

it("runs the tutorial as the page shows", { timeout: 900_000 }, async () => {
  expect((await runTutorial(project(), { env })).length).toBeGreaterThan(10)
})

it("passes the tests on the page about testing", { timeout: 600_000 }, async () => {
  const folder = project()
  const code = textOf(projectsOf(readPage("docs/testing.md"))[0].files.get("page.ts"))
  fs.writeFileSync(join(folder, "page.mts"), code)
  const { stdout } = await promisify(execFile)(process.execPath, ["--test-reporter=tap", "page.mts"], {
    cwd: folder,
    env
  })
  expect(stdout).toContain(`# pass ${code.match(/^test\(/gm).length}\n`)
})

const follow = (...lines) =>
  runTutorial(emptyFolder(), {
    page: parsePage("page.md", ["```ts", "// a.ts", "one", "two", "two", "```", ...lines, "```"].join("\n"))
  })

it("applies edits, and lets … stand for what varies", async () => {
  const edit = ["```diff", "--- a.ts", "-one", "+three (3)", "```"]
  expect(await follow(...edit, "```console", "$ cat a.ts", "// …", "three (3)", "…")).toEqual(["cat a.ts"])
})

it.each([
  [["```console", "$ cat a.ts", "// a.ts", "one", "two"], "page.md:8: `cat a.ts` printed"],
  [["```console", "$ cat a.ts", "// …"], "page.md:8: `cat a.ts` printed"],
  [["```console", "$ echo oops >&2"], "printed:\noops"],
  [["```console", "$ false"], "page.md:8: `false` failed"],
  [["```console fails", "$ true"], "should have failed"],
  [["```diff", "--- a.ts", "-four"], "page.md:9: the edit fits 0 places"],
  [["```diff", "--- a.ts", "-two"], "fits 2 places"],
  [["```ts", "no path"], "page.md:7: begin the block"]
])("stops at %j", (lines, message) => expect(follow(...lines)).rejects.toThrow(message))
