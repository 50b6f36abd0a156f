import { expect, it } from "vitest"
import { bundle } from "./support/bundle.ts"

const packagesIn = async (path) => {
  const { imports, moduleIds } = await bundle(path)
  expect(imports).toEqual([])
  const files = moduleIds.filter((id) => !id.startsWith("\0"))
  return new Set(files.map((id) => /.*\/(?:node_modules|packages)\/([^/]+)/.exec(id)?.[1] ?? id))
}

it("bundles the store with Phoenix alone: no Effect, no server code and no React", async () => {
  expect(await packagesIn("src/index.ts")).toEqual(new Set(["client", "phoenix"]))
})

it("bundles the hooks with React alone", async () => {
  expect(await packagesIn("src/react.ts")).toEqual(new Set(["client", "react"]))
})
