/** Projects in temporary folders, and the real command run in them. */
import { Effect } from "effect"
import { spawn } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"
import { stripVTControlCharacters } from "node:util"
import { afterAll, expect, vi } from "vitest"

export const workspace = fileURLToPath(new URL("../../../..", import.meta.url))
export const bin = join(workspace, "packages/cli/bin/rowan.js")

const cleanUps = []
afterAll(() => cleanUps.toReversed().forEach((cleanUp) => cleanUp()))

/** Runs the command in this process, which saves its start-up. Vitest then loads the project's modules, and only once. */
const runHere = async (folder, line) => {
  const { run } = await import("../../src/main.ts")
  const output = { stdout: "", stderr: "" }
  const before = process.cwd()
  const spies = ["stdout", "stderr"].map((name) =>
    vi
      .spyOn(process[name], "write")
      .mockImplementation((text) => Boolean((output[name] += stripVTControlCharacters(text))))
  )
  process.chdir(folder)
  try {
    const code = await Effect.runPromise(run(line.split(" ")))
    return { code, ...output }
  } finally {
    process.chdir(before)
    for (const spy of spies) spy.mockRestore()
  }
}

const everything = ["resource", "state-machine", "counters", "dispatch", "web"].map((name) => `@rowanjs/${name}`)

export const makeProject = (files = {}, installed = [...everything, "@effect/sql-pglite", "@types/node"]) => {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "rowan-cli-")))
  cleanUps.push(() => fs.rmSync(root, { recursive: true, force: true }))
  const place = (path) => {
    fs.mkdirSync(dirname(join(root, path)), { recursive: true })
    return join(root, path)
  }
  const write = (path, content) => fs.writeFileSync(place(path), content)
  const link = (path, target) => fs.symlinkSync(join(workspace, target), place(path))
  for (const name of ["effect", ...installed])
    link(`node_modules/${name}`, name.startsWith("@rowanjs/") ? `packages/${name.slice(9)}` : `node_modules/${name}`)
  for (const [path, content] of Object.entries(files)) write(path, content)

  const node = (args, { cwd = ".", env = {}, input = "" } = {}) => {
    const child = spawn(process.execPath, args, {
      cwd: join(root, cwd),
      env: { PATH: process.env.PATH, NO_COLOR: "1", ...env }
    })
    cleanUps.push(() => child.kill("SIGKILL"))
    child.stdin.end(input)
    const output = { stdout: "", stderr: "" }
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding("utf8").on("data", (text) => (output[name] += text))
    const done = new Promise((resolve) => child.on("close", (code) => resolve({ code, ...output })))
    /** Waits for either stream to match, and gives the match. */
    const says = (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => {
          const match = pattern.exec(output.stdout + output.stderr)
          if (match) resolve(match)
        }
        look()
        child.stdout.on("data", look)
        child.stderr.on("data", look)
        void done.then(() => reject(new Error(`It ended without saying ${pattern}:\n${output.stdout}${output.stderr}`)))
      })
    return { child, done, says }
  }
  const start = (line, options = {}) =>
    node([options.bin ?? bin, ...(Array.isArray(line) ? line : line.split(" "))], options)

  /** Runs the command, which must end with this code and show no stack. */
  const exits = async (code, line, options?) => {
    const result = await (options?.here ? runHere(root, line) : start(line, options).done)
    expect(result.code, result.stdout + result.stderr).toBe(code)
    expect(result.stderr).not.toMatch(/^\s+at /m)
    return result
  }

  return {
    root,
    write,
    link,
    node,
    start,
    exits,
    here: {
      exits: (code, line) => exits(code, line, { here: true }),
      prints: async (line) => (await exits(0, line, { here: true })).stdout,
      refuses: async (code, line) => (await exits(code, line, { here: true })).stderr
    },
    read: (path) => fs.readFileSync(join(root, path), "utf8"),
    has: (path) => fs.existsSync(join(root, path)),
    prints: async (line, options?) => (await exits(0, line, options)).stdout,
    refuses: async (code, line, options?) => (await exits(code, line, options)).stderr
  }
}
