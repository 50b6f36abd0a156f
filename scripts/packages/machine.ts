/** A user's machine: this Node and npm, no pnpm but the one that npx fetches, and no registry for `@rowanjs`. */
import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { tmpdir } from "node:os"
import { delimiter, join } from "node:path"
import { text } from "node:stream/consumers"
import { repository } from "../docs/pages.ts"

export interface Folder {
  readonly path: string
  /** Runs a script of the manual and gives what it printed. Rejects if it fails, or asks for a Rowan package by name. */
  readonly run: (script: string) => Promise<string>
}

export interface Machine {
  /** A new folder outside the checkout. It holds only the `.npmrc` that diverts `@rowanjs`. */
  readonly folder: (name: string) => Folder
  /** Where a request for a Rowan package goes. */
  readonly registry: string
  readonly close: () => void
}

/** What the outer package manager set must not reach the inner ones, but for the way to the network. */
const isInherited = (name: string): boolean =>
  /^p?npm_/i.test(name)
    ? /^p?npm_config_(registry|\w*proxy|cafile|cache|store_dir|userconfig|globalconfig)$/i.test(name)
    : !["DATABASE_URL", "INIT_CWD", "NODE_ENV", "NODE_OPTIONS", "NODE_PATH"].includes(name)

const environment = (root: string): NodeJS.ProcessEnv => {
  const prefix = join(root, "global")
  const bin = join(prefix, "bin")
  for (const folder of [bin, join(prefix, "lib")]) mkdirSync(folder, { recursive: true })
  symlinkSync(process.execPath, join(bin, "node"))
  writeFileSync(join(bin, "pnpm"), "#!/bin/sh\necho 'This needs a global pnpm.' >&2\nexit 127\n", { mode: 0o755 })
  const outside = (process.env["PATH"] ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"))
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => isInherited(name))),
    PATH: [bin, ...outside].join(delimiter),
    NO_COLOR: "1",
    // npx prefers a global package of the version that it is asked for.
    npm_config_prefix: prefix,
    npm_config_yes: "true",
    // An audit would send the names of the Rowan packages to the registry.
    npm_config_audit: "false",
    npm_config_update_notifier: "false"
  }
}

export const startMachine = async (): Promise<Machine> => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "rowan-packages-")))
  const env = environment(root)
  const asked: Array<string> = []
  const server = createServer((request, response) => {
    asked.push(decodeURIComponent(request.url!.slice(1)))
    response.writeHead(404, { "content-type": "application/json" }).end("{}")
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  const registry = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`

  const run = async (cwd: string, script: string): Promise<string> => {
    const commands = script.replaceAll("/path/to/rowan", realpathSync(repository))
    const child = spawn("sh", ["-ec", `exec 2>&1\n${commands}`], { cwd, env, stdio: ["ignore", "pipe", "ignore"] })
    const [printed, [code]] = await Promise.all([text(child.stdout), once(child, "close")])
    const names = [...new Set(asked.splice(0))]
    if (names.length > 0) throw new Error(`A registry was asked for ${names.join(", ")} by:\n${commands}\n${printed}`)
    if (code !== 0) throw new Error(`This ended with ${code}:\n${commands}\n${printed}`)
    return printed
  }

  return {
    registry,
    folder: (name) => {
      const path = join(root, name)
      mkdirSync(path)
      writeFileSync(join(path, ".npmrc"), `@rowanjs:registry=${registry}\n`)
      return { path, run: (script) => run(path, script) }
    },
    close: () => {
      server.close().closeAllConnections()
      rmSync(root, { recursive: true, force: true })
    }
  }
}
