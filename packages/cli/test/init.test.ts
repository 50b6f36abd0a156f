import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { withDatabase } from "./support/database.ts"
import { notes } from "./support/domains.ts"
import { makeProject, workspace } from "./support/project.ts"

describe("init", () => {
  it(
    "writes a starter that compiles, checks and runs with its own layout",
    withDatabase(async ({ env }) => {
      const project = makeProject()
      expect(await project.here.refuses(4, "init --check")).toContain("src/domain.ts is missing")
      expect(project.has("src")).toBe(false)
      expect(await project.prints("init")).toMatch(/Next:.*node src\/main\.ts/s)
      expect(await project.prints("check --strict")).toContain("No problems")
      const tsc = join(workspace, "node_modules/typescript/bin/tsc")
      expect(await project.node([tsc, "--customConditions", "rowan-source"]).done).toMatchObject({
        stdout: "",
        code: 0
      })

      project.write("emails/layout.txt", "Our own: {{content}}")
      const { code, stdout } = await project.node(["--conditions=rowan-source", "src/main.ts"], { env }).done
      expect(stdout).toMatch(/Our own: We are getting order A-1 ready.*Order A-1 is confirmed\./s)
      expect(code).toBe(0)

      expect(await project.here.prints("init")).not.toMatch(/Wrote|Added/)
      expect(project.read("emails/layout.txt")).toBe("Our own: {{content}}")
    })
  )

  it("only adds to a CommonJS project", async () => {
    const manifest = '{\r\n\t"type": "commonjs",\r\n\t"scripts": {\r\n\t\t"start": "node old.js"\r\n\t}\r\n}\r\n'
    const project = makeProject({ "package.json": manifest, "tsconfig.json": "{}", ".gitignore": "dist" })
    expect(await project.here.prints("init")).toContain("rewriteRelativeImportExtensions")
    expect(project.read("package.json")).toBe(
      manifest.replace("\t}\r\n}", '\t},\r\n\t"rowan": {\r\n\t\t"dataDir": ".data"\r\n\t}\r\n}')
    )
    expect([project.read("tsconfig.json"), project.read(".gitignore")]).toEqual(["{}", "dist\n.data/\n"])
    expect(project.read("src/app.mts")).toContain('"./domain.mts"')
    await project.here.prints("init --check")
  })

  it("writes only the layouts beside the user's own domain", async () => {
    const project = makeProject({ "src/domain.ts": notes() })
    expect(await project.here.prints("init")).toContain("would not fit your src/domain.ts")
    expect(project.read("src/domain.ts")).toBe(notes())
    expect([project.has("src/app.ts"), project.has("emails/layout.html")]).toEqual([false, true])
  })
})
