/** A project in a temporary directory that sees Rowan as a user's does: built, in node_modules, behind its export map. */
import { spawnSync } from "node:child_process"
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"

const root = fileURLToPath(new URL("..", import.meta.url))

export interface Compiled {
  /** The compiler's errors, each with its further lines. */
  readonly errors: ReadonlyArray<string>
  /** Type instantiations: a measure of checking cost that does not depend on the machine. */
  readonly instantiations: number
}

export interface Consumer {
  /** Writes the files, and compiles them and no others with declarations into `out/`. */
  compile(files: Readonly<Record<string, string>>): Compiled
  read(path: string): string
  remove(): void
}

const tsc = (directory: string, ...args: ReadonlyArray<string>): string => {
  const { error, stderr, stdout } = spawnSync(
    process.execPath,
    [join(root, "node_modules/typescript/bin/tsc"), ...args],
    {
      cwd: directory,
      encoding: "utf8"
    }
  )
  if (error !== undefined) throw error
  return stdout + stderr
}

const install = (directory: string, name: string): void => {
  const from = join(root, "packages", name)
  const to = join(directory, "node_modules/@rowanjs", name)
  mkdirSync(join(to, "node_modules"), { recursive: true })
  cpSync(join(from, "package.json"), join(to, "package.json"))
  for (const entry of readdirSync(join(from, "node_modules"))) {
    if (entry !== "@rowanjs") symlinkSync(join(from, "node_modules", entry), join(to, "node_modules", entry))
  }
  const types = ["--emitDeclarationOnly", "--noCheck", "--customConditions", "rowan-source"]
  const output = tsc(from, "-p", "tsconfig.build.json", "--outDir", join(to, "dist"), ...types)
  if (output !== "") throw new Error(`Building ${name} failed:\n${output}`)
}

/** Builds the declarations of the named packages into a new project. */
export const makeConsumer = (packages: ReadonlyArray<string>): Consumer => {
  const directory = mkdtempSync(join(tmpdir(), "rowan-consumer-"))
  const write = (path: string, text: string): void => writeFileSync(join(directory, path), text)
  for (const name of packages) install(directory, name)
  for (const name of ["effect", "@types"])
    symlinkSync(join(root, "node_modules", name), join(directory, "node_modules", name))
  write("package.json", JSON.stringify({ type: "module" }))
  return {
    compile(files) {
      for (const [path, text] of Object.entries(files)) write(path, text)
      const compilerOptions = { rootDir: ".", outDir: "out", emitDeclarationOnly: true }
      const base = join(root, "tsconfig.base.json")
      write("tsconfig.json", JSON.stringify({ extends: base, compilerOptions, files: Object.keys(files) }))
      // Several checkers would each repeat some of the work.
      const output = tsc(directory, "-p", ".", "--extendedDiagnostics", "--singleThreaded", "--pretty", "false")
      const [, count] = /^Instantiations:\s+(\d+)/m.exec(output) ?? []
      if (count === undefined) throw new Error(`The compiler did not finish:\n${output}`)
      return { errors: output.match(/^.*error TS\d+.*(\n +.*)*/gm) ?? [], instantiations: Number(count) }
    },
    read: (path) => readFileSync(join(directory, path), "utf8"),
    remove: () => rmSync(directory, { recursive: true, force: true })
  }
}
