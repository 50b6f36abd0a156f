import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { expect, it, onTestFinished } from "vitest"
import { repository, textOf } from "../docs/pages.ts"
import { runTutorial } from "../docs/tutorial.ts"
import { example, readme } from "../packages/example.ts"

it("shows what its example and its chart really print", { timeout: 600_000 }, async () => {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "rowan-readme-")))
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }))
  const links = {
    "@rowanjs/resource": "packages/resource",
    "@rowanjs/state-machine": "packages/state-machine",
    effect: "node_modules/effect",
    ".bin/rowan": "packages/cli/bin/rowan.js"
  }
  for (const [name, target] of Object.entries(links)) {
    fs.mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true })
    fs.symlinkSync(join(repository, target), join(folder, "node_modules", name))
  }
  fs.writeFileSync(join(folder, "package.json"), '{ "type": "module" }')
  const env = { NODE_OPTIONS: "--conditions=rowan-source" }
  expect(await runTutorial(folder, { env, page: example })).toEqual(["node domain.ts", "npx rowan chart"])
})

it("lists every page of the manual in its table", () => {
  const listed = Array.from(textOf(readme.prose).matchAll(/^\| \[.+?\]\(docs\/(.+?)\)/gm), (match) => match[1])
  const pages = fs.readdirSync(join(repository, "docs")).filter((name) => name.endsWith(".md"))
  expect(listed.toSorted()).toEqual(pages.toSorted())
})
