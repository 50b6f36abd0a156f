/** `pnpm run pack:all DIR`: builds every package from clean and writes its tarball to DIR. */
import { spawnSync } from "node:child_process"
import { mkdirSync, readdirSync, rmSync } from "node:fs"
import { join, resolve } from "node:path"
import { fileURLToPath } from "node:url"

const repository = fileURLToPath(new URL("..", import.meta.url))

const stop = (code: number, message: string): never => {
  console.error(message)
  process.exit(code)
}

/** Quiet unless it fails. */
const pnpm = (...args: ReadonlyArray<string>): void => {
  const all = ["--recursive", "--filter", "./packages/*", ...args]
  // The pnpm that started this script, which may be a script itself or a program.
  const self = process.env["npm_execpath"] ?? "pnpm"
  const [command, ...rest] = /\.[cm]?js$/.test(self) ? [process.execPath, self, ...all] : [self, ...all]
  const { error, status, stderr, stdout } = spawnSync(command!, rest, { cwd: repository, encoding: "utf8" })
  if (status !== 0) stop(1, `pnpm ${args[0]} failed:\n${error?.message ?? stdout + stderr}`)
}

const args = process.argv.slice(2).filter((arg) => arg !== "--")
if (args.length !== 1 || args[0] === "" || args[0]!.startsWith("-"))
  stop(2, "Name one folder for the tarballs: pnpm run pack:all DIR")

// pnpm runs a script in the repository, and keeps the user's own folder in INIT_CWD.
const destination = resolve(process.env["INIT_CWD"] ?? ".", args[0]!)
try {
  mkdirSync(destination, { recursive: true })
} catch (error) {
  stop(1, `Cannot make the folder ${destination}: ${(error as Error).message}`)
}

const names = readdirSync(join(repository, "packages"), { withFileTypes: true }).filter((entry) => entry.isDirectory())
console.log(`Building ${names.length} packages`)
// The compiler leaves the output of a deleted source behind.
for (const { name } of names) rmSync(join(repository, "packages", name, "dist"), { recursive: true, force: true })
pnpm("run", "build")
// Each `prepack` would build the package's siblings again.
pnpm("pack", "--config.ignore-scripts=true", "--pack-destination", destination)
console.log(`Wrote their tarballs to ${destination}`)
