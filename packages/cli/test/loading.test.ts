import { cpSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { doors, notes } from "./support/domains.ts"
import { bin, makeProject, workspace } from "./support/project.ts"

describe("the command line", () => {
  const project = makeProject()

  it("has help and completions for every command", async () => {
    const [help, completions] = await Promise.all([project.prints("--help"), project.prints("--completions bash")])
    for (const name of ["init", "check", "describe", "chart", "migrate", "generate", "preview", "worker", "console"]) {
      expect(help).toMatch(new RegExp(`^  ${name} +\\w`, "m"))
      expect(completions).toContain(name)
    }
    expect(completions).toContain("--acknowledge")
  })

  it("suggests the flag that was meant", async () => {
    expect(await project.refuses(2, "chart --fromat svg")).toMatch(/--format\nSee `rowan chart --help`/)
  })

  it("tells an old Node in one line", async () => {
    const old = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"22.18.0"})'
    const stderr = "rowan needs Node.js 22.19 or later, and this is 22.18.0.\n"
    expect(await project.node(["--import", old, bin, "check"]).done).toEqual({ code: 6, stdout: "", stderr })
  })
})

describe("loading a module", () => {
  it("takes any style of TypeScript from where package.json says, and keeps its line numbers", async () => {
    const project = makeProject({
      "package.json": '\uFEFF{ "type": "commonjs", "rowan": { "domain": "lib/model" } }',
      "tsconfig.json": '{ /* aliases */ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }',
      "lib/table.json": '{ "table": "tees" }',
      "lib/size.ts": 'export enum Size { Small = "s", Large = "l" }\nexport interface Shape { size: Size }',
      "lib/names.ts": 'export namespace Names { export const first = require("node:path").basename(__dirname) }',
      "lib/old.cjs": 'exports.suffix = require("./table.json").table',
      "lib/box.ts": "export class Box { constructor(readonly value: string) {} }",
      "lib/model/index.ts": `import { Attribute, Domain, Resource } from "@rowanjs/resource"
import { Schema } from "effect"
import { Box } from "~/box"
import { Names } from "../names"
import { suffix } from "../old.cjs"
import { Shape, Size } from "../size.js"
import settings from "../table.json"
enum Unused {
  A
}
const shape: Shape = { size: Size.Large }
const Shirt = Resource.make(new Box("shirt").value, {
  table: settings.table,
  attributes: { id: Attribute.uuidPrimaryKey(), size: Attribute.make(Schema.String, { default: shape.size }) }
})
export const domains = [Domain.make(Names.first + suffix, { resources: [Shirt] }), Domain.make("b", { resources: [] })]
`
    })
    const { stderr, stdout } = await project.exits(0, "describe --json", { cwd: "lib" })
    expect(stderr).toBe("")
    expect(JSON.parse(stdout).resources).toMatchObject([
      {
        name: "shirt",
        table: "tees",
        domain: "libtees",
        location: "model/index.ts:12",
        attributes: [{}, { default: "l" }]
      }
    ])
  })

  it("ends although the module keeps a timer", async () => {
    const project = makeProject({ "domain.ts": `${notes()}\nsetInterval(() => {}, 1000)` })
    expect(await project.prints("check")).toBe("No problems in 1 resource of notes.\n")
  })

  const broken = makeProject({
    "syntax.ts": 'const é = "é"\nconst x: = 1',
    "throws.ts": "enum A { B }\n\nthrow new Error(`no key`)",
    "imports.ts": 'import "./gone"',
    "package.ts": 'import "left-out"',
    "empty.ts": "export const a = 1",
    "typo/package.json": '{ "rowan": { "domian": "a.ts" } }'
  })

  it.each([
    ["check", 2, /found no domain module.*--domain.*rowan init/],
    ["check -d gone.ts", 2, /there is no file gone\.ts/],
    ["check -d syntax.ts", 3, /syntax\.ts:2:10: /],
    ["check -d throws.ts", 3, /throws\.ts:3: no key/],
    ["check -d imports.ts", 3, /'gone' imported from imports\.ts/],
    ["check -d package.ts", 6, /needs the package left-out/],
    ["check -d empty.ts", 2, /exports no domain and no resource/]
  ])("explains %s", async (line, code, message) => {
    expect(await broken.refuses(code, line)).toMatch(message)
  })

  it("refuses a misspelt setting", async () => {
    expect(await broken.refuses(2, "check", { cwd: "typo" })).toContain('Did you mean "domain"?')
  })
})

describe("packages", () => {
  const copy = (project, name, to) => {
    for (const entry of ["src", "package.json", "tsconfig.build.json", ...(name === "cli" ? ["bin"] : [])])
      cpSync(join(workspace, "packages", name, entry), join(project.root, to, entry), { recursive: true })
  }

  const minimal = makeProject({ "src/domain.ts": doors }, ["@rowanjs/resource", "@rowanjs/state-machine"])
  copy(minimal, "cli", "cli")
  for (const name of ["oxc-transform", "get-tsconfig", "@effect/platform-node-shared"])
    minimal.link(`cli/node_modules/${name}`, `packages/cli/node_modules/${name}`)
  const options = { bin: join(minimal.root, "cli/bin/rowan.js") }

  it("charts with only the state machine installed", async () => {
    expect(await minimal.prints("chart door", options)).toContain("shut --> ajar: open")
  })

  it.each([
    ["chart door --format svg", "web"],
    ["console", "web"],
    ["generate counters", "counters"],
    ["preview", "dispatch"],
    ["init", "dispatch"]
  ])("names what %s lacks", async (line, name) => {
    expect(await minimal.refuses(6, line, options)).toContain(`needs the package @rowanjs/${name}`)
  })

  it("uses the project's copy of the core rather than its own", async () => {
    const project = makeProject({ "domain.ts": notes("body: 1") }, [])
    copy(project, "resource", "node_modules/@rowanjs/resource")
    project.link("node_modules/@rowanjs/resource/node_modules", "packages/resource/node_modules")
    // With two copies, the error would not be known for a DslError.
    const { stdout } = await project.exits(3, "check --json")
    expect(JSON.parse(stdout).problems).toMatchObject([{ path: "attributes.body", location: "domain.ts:4" }])
  })
})
