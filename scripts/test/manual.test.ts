import { Schema } from "effect"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { beforeAll, describe, expect, it } from "vitest"
import { compile, projectsOf } from "../docs/compile.ts"
import { brokenLinks } from "../docs/links.ts"
import { parsePage, readManual, repository } from "../docs/pages.ts"
import { referencePath, renderReference } from "../docs/reference.ts"
import { tutorialPath } from "../docs/tutorial.ts"

const manual = readManual()
const page = (path, ...lines) => parsePage(path, lines.join("\n"))

describe("the code", () => {
  const wrong = page(
    "wrong.md",
    "```ts",
    'import { Attribute } from "@rowanjs/resource"',
    "```",
    "Prose.",
    "```tsx",
    "const id = Attribute.uuidPrimaryKye()",
    "const Bold = (props) => <b />",
    "```"
  )
  const wrongTutorial = page(
    tutorialPath,
    "```ts",
    "// a.ts",
    "export const a = 1",
    "```",
    "```ts",
    "// b.ts",
    'import { a } from "./a.ts"',
    "```",
    "```diff",
    "--- b.ts",
    ' import { a } from "./a.ts"',
    "+a.trim()",
    "```",
    "```console",
    "$ true",
    "```"
  )
  let errors
  beforeAll(() => {
    const planted = [wrong, wrongTutorial].flatMap(projectsOf).map((project) => ({ ...project, page: "planted" }))
    errors = compile([...manual.flatMap(projectsOf), ...planted])
  }, 600_000)

  it("compiles", () => {
    expect(manual.flatMap(projectsOf).length).toBeGreaterThan(25)
    expect(errors.filter((error) => !error.startsWith("planted:"))).toEqual([])
  })

  it("is reported by page and line where it is wrong", () => {
    expect(errors.filter((error) => error.startsWith("planted:"))).toEqual([
      expect.stringMatching(/^planted:6: .*uuidPrimaryKye/),
      expect.stringMatching(/^planted:7: .*implicitly has an 'any' type/),
      expect.stringMatching(/^planted:12: .*trim/)
    ])
  })

  it("cannot hide in a block that is never closed", () => {
    expect(() => page("open.md", "", "```ts", "a")).toThrow("open.md:2")
  })
})

describe("the links", () => {
  it("resolve", () => expect(brokenLinks(manual)).toEqual([]))

  it("are reported by page and line where they do not", () => {
    const links = page(
      "docs/links.md",
      '## `migrate: "auto"`',
      "[a](#migrate-auto) [b](actions.md#bulk) [c](../LICENSE) [d](https://example.com/x) `[e](code.md)`",
      "[f](gone.md) [g](actions.md#gone)",
      '<img src="images/gone.svg"> [h](#gone) [i](../../LICENSE)'
    )
    expect(brokenLinks([links])).toEqual([
      "docs/links.md:3: gone.md names no file",
      "docs/links.md:3: actions.md#gone names no heading",
      "docs/links.md:4: images/gone.svg names no file",
      "docs/links.md:4: #gone names no heading",
      "docs/links.md:4: ../../LICENSE leaves the repository"
    ])
  })
})

describe("the reference", () => {
  const render = (fields) => renderReference([{ title: "T", intro: "", roots: [["made", Schema.Struct(fields).ast]] }])

  it("is what `pnpm run docs:reference` writes", async () => {
    expect(readFileSync(join(repository, referencePath), "utf8").replaceAll("\r\n", "\n")).toBe(await renderReference())
  })

  it("gives each key's type, whether it is required, and its description", async () => {
    const inner = Schema.Struct({ n: Schema.Int.annotateKey({ description: "How many." }) })
    const items = Schema.optional(Schema.Array(inner)).annotate({ description: "The items." })
    const markdown = (await render({ items })).replace(/ +/g, " ")
    expect(markdown).toContain("| `items` | list of [object](#madeitems) | | The items. |")
    expect(markdown).toContain("| `n` | number | yes | How many. |")
  })

  it("refuses a key without a description, at any depth", async () => {
    const outer = Schema.Array(Schema.Struct({ inner: Schema.String })).annotateKey({ description: "Described." })
    await expect(render({ outer, bare: Schema.String })).rejects.toThrow("made.bare, made.outer[].inner")
  })
})
