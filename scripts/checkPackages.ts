/**
 * `pnpm run check:packages [CHECK...]`: packs the packages, and installs and uses them by the manual's own commands.
 * It needs the network. The check of git installs the last commit, and the others the files as they are.
 */
import assert from "node:assert/strict"
import { cpSync, readdirSync } from "node:fs"
import { join } from "node:path"
import { repository } from "./docs/pages.ts"
import { runTutorial } from "./docs/tutorial.ts"
import { blockOf, readme } from "./packages/example.ts"
import { checkExample, checkLean, checkModules, checkOneEffect, installPage } from "./packages/installs.ts"
import { type Folder, startMachine } from "./packages/machine.ts"
import { checkTarball } from "./packages/tarballs.ts"

const pnpmVersion = "12.29.0"
const pnpm = `npx pnpm@${pnpmVersion}`
const packages = readdirSync(join(repository, "packages"))
const addCompiler = blockOf(installPage, "sh types")

const machine = await startMachine()

let packed: Promise<string> | undefined
const vendor = (): Promise<string> =>
  (packed ??= (async () => {
    assert.equal(blockOf(installPage, "sh pack"), blockOf(readme, "sh pack"))
    const folder = machine.folder("pack")
    await folder.run(blockOf(readme, "sh pack"))
    return join(folder.path, "vendor")
  })())

/** Before anything is installed, makes sure that `manager` cannot ask a real registry for a Rowan package. */
const emptyFolder = async (name: string, manager: string): Promise<Folder> => {
  const folder = machine.folder(name)
  assert.equal((await folder.run(`${manager} config get @rowanjs:registry`)).trim(), machine.registry)
  return folder
}

const fromTarballs = async (name: string, commands: string): Promise<Folder> => {
  const folder = await emptyFolder(name, "npm")
  cpSync(await vendor(), join(folder.path, "vendor"), { recursive: true })
  await folder.run(commands)
  return folder
}

const checks: Readonly<Record<string, () => Promise<void>>> = {
  async tarballs() {
    const files = readdirSync(await vendor())
    assert.deepEqual(
      files.map((file) => /^rowanjs-(.+)-\d.*\.tgz$/.exec(file)?.[1] ?? file).sort(),
      packages.toSorted()
    )
    for (const file of files) await checkTarball(join(await vendor(), file), machine.folder(file))
  },

  async npm() {
    const folder = await fromTarballs("npm", blockOf(readme, "sh npm"))
    checkLean(folder)
    await checkExample(folder, addCompiler)
  },

  async git() {
    const folder = await emptyFolder("git", pnpm)
    assert.equal((await folder.run(`${pnpm} --version`)).trim(), pnpmVersion)
    await folder.run(blockOf(readme, "sh pnpm"))
    checkLean(folder)
    await checkExample(folder, addCompiler.replace("npm install", `${pnpm} add`))
  },

  async starter() {
    const folder = await fromTarballs("starter", blockOf(installPage, "sh npm"))
    checkOneEffect(folder)
    assert.match(await folder.run(blockOf(installPage, "sh starter")), /Order A-1 is confirmed\./)
    await folder.run(`${addCompiler}\nnode_modules/.bin/tsc\nnpm install react@19`)
    for (const name of packages) await checkModules(folder, name)
  },

  async tutorial() {
    const folder = await fromTarballs("tutorial", blockOf(installPage, "sh npm"))
    assert.ok((await runTutorial(folder.path)).length > 0, "The tutorial has no commands")
  }
}

try {
  const asked = process.argv.slice(2)
  const unknown = asked.find((name) => !Object.hasOwn(checks, name))
  if (unknown !== undefined) {
    console.error(`There is no check "${unknown}". Checks: ${Object.keys(checks).join(", ")}.`)
    process.exitCode = 2
  } else {
    for (const name of asked.length > 0 ? new Set(asked) : Object.keys(checks)) {
      const began = Date.now()
      try {
        await checks[name]!()
        console.log(`ok      ${name} (${Math.round((Date.now() - began) / 1000)} s)`)
      } catch (error) {
        console.error(`FAILED  ${name}\n${(error as Error).message}\n`)
        process.exitCode = 1
      }
    }
  }
} finally {
  machine.close()
}
