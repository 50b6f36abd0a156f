import { execFile } from "node:child_process"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { expect, it } from "vitest"
import { keys } from "../src/harness/figures.ts"

const main = fileURLToPath(new URL("../src/main.ts", import.meta.url))
const bench = (...args) => promisify(execFile)(process.execPath, ["--conditions=rowan-source", main, ...args])

it("runs every scenario, and ends with one object that has each key", { timeout: 600_000 }, async () => {
  const { stdout } = await bench("--quick", "--json")
  const { details, ...medians } = JSON.parse(stdout.trim().split("\n").at(-1))
  expect(medians).toEqual(Object.fromEntries(Object.keys(keys).map((key) => [key, expect.any(Number)])))
  expect(medians.glueStatementsPerAction).toBe(8)
  expect(details.quick).toBe(true)
})

it.each([
  [["--only", "speed"], 'There is no key "speed"'],
  [["--fast"], "Unknown option '--fast'"],
  [["--quick", "--docs"], "--docs needs a full run"],
  [["--from", main], "does not end with the output of --json"]
])("refuses %j", (args, message) =>
  expect(bench(...args)).rejects.toMatchObject({ code: 2, stderr: expect.stringContaining(message) })
)
