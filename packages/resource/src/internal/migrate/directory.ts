/** A directory of migration files and their snapshot. */
import { Effect } from "effect"
import { createHash } from "node:crypto"
import * as fs from "node:fs/promises"
import { join, resolve } from "node:path"
import { MigrationError } from "../../Errors.ts"
import { splitScript } from "../splitScript.ts"
import { parseSnapshot, type Snapshot } from "./snapshot.ts"

export const snapshotFile = "snapshot.json"

export interface File {
  readonly id: number
  readonly name: string
  readonly path: string
  readonly text: string
  readonly statements: ReadonlyArray<string>
  /** Unaffected by comments and by how the file is laid out or encoded. */
  readonly checksum: string
}

export interface Directory {
  readonly path: string
  readonly files: ReadonlyArray<File>
  readonly snapshot: Snapshot | undefined
}

export const onDisk = <A>(doing: string, work: () => Promise<A>): Effect.Effect<A, MigrationError> =>
  Effect.tryPromise({
    try: work,
    catch: (cause) => new MigrationError({ message: `Cannot ${doing}: ${(cause as Error).message}` })
  })

const readText = Effect.fnUntraced(function* (path: string): Effect.fn.Return<string, MigrationError> {
  const bytes = yield* onDisk(`read ${path}`, () => fs.readFile(path))
  const mark = bytes.subarray(0, 2).toString("hex")
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8"
  const refusal = (): MigrationError => new MigrationError({ message: `${path} is not UTF-8 text. Save it as UTF-8.` })
  const text = yield* Effect.try({
    try: () => new TextDecoder(encoding, { fatal: true }).decode(bytes),
    catch: refusal
  })
  if (text.includes("\0")) return yield* refusal()
  // A function's body must not depend on the system that checked the file out.
  return text.replace(/^\uFEFF+/, "").replace(/\r+\n?/g, "\n")
})

const readFile = Effect.fnUntraced(function* (directory: string, name: string): Effect.fn.Return<File, MigrationError> {
  const path = join(directory, name)
  const id = Number(/^(\d+)(?:[_-].*)?\.sql$/i.exec(name)?.[1])
  if (!Number.isSafeInteger(id)) {
    const message = `${path} has no number, so it would never run. Name it like 0002_add_notes.sql, or move it out.`
    return yield* new MigrationError({ message })
  }
  const text = yield* readText(path)
  const statements = splitScript(text)
  const checksum = createHash("sha256").update(statements.join(";").replace(/\s+/g, " ")).digest("hex")
  return { id, name, path, text, statements, checksum }
})

/** The files in order. A directory that does not exist is empty only where it is about to be written. */
export const readDirectory = Effect.fnUntraced(function* (
  path: string,
  absent: "empty" | "fail"
): Effect.fn.Return<Directory, MigrationError> {
  const names = yield* onDisk(`read the migrations in ${resolve(path)}`, () =>
    fs.readdir(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error
      if (absent === "fail") throw new Error("there is no such directory. `rowan migrate generate` creates it.")
      return [] as Array<string>
    })
  )
  const snapshotPath = join(path, snapshotFile)
  const snapshot = names.includes(snapshotFile)
    ? yield* parseSnapshot(snapshotPath, yield* readText(snapshotPath))
    : undefined
  const scripts = names.filter((name) => /^[^.].*\.sql$/i.test(name)).toSorted()
  const files = (yield* Effect.forEach(scripts, (name) => readFile(path, name))).toSorted((a, b) => a.id - b.id)
  const twin = files.findIndex((file, i) => file.id === files[i + 1]?.id)
  if (twin !== -1) {
    const message = `${files[twin]!.name} and ${files[twin + 1]!.name} in ${path} have the same number. Give the one that has not run anywhere a number above ${files.at(-1)!.id}.`
    return yield* new MigrationError({ message })
  }
  return { path, files, snapshot }
})

/** The files that the snapshot does not list, and the names that it lists in vain. Renumbering a file is neither. */
export const compare = (directory: Directory): { unlisted: ReadonlyArray<File>; lost: ReadonlyArray<string> } => {
  const listed = directory.snapshot?.migrations ?? []
  const title = (name: string): string => name.replace(/^\d+/, "")
  const lost = listed.filter((name) => !directory.files.some((file) => file.name === name))
  const unlisted = directory.files.filter(({ name }) => {
    if (listed.includes(name)) return false
    const renumbered = lost.findIndex((other) => title(other) === title(name))
    if (renumbered !== -1) lost.splice(renumbered, 1)
    return renumbered === -1
  })
  return { unlisted, lost }
}
