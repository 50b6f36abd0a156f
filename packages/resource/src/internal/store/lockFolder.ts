/** PGlite does not guard its folder, and two processes in it lose each other's writes. */
import { Effect, type Scope } from "effect"
import { SqlError } from "effect/sql"
import { readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"

const held = new Set<string>()

const isRunning = (pid: number): boolean => {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM"
  }
}

const take = (folder: string): string => {
  const path = join(realpathSync(folder), "rowan.pid")
  try {
    writeFileSync(path, `${process.pid}\n`, { flag: "wx" })
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error
    const pid = Number.parseInt(readFileSync(path, "utf8"))
    // A restarted container gives the new process the old one's id.
    if (pid === process.pid ? held.has(path) : pid > 0 && isRunning(pid)) {
      throw new Error(
        `dataDir "${folder}" is open in process ${pid}, and serves one at a time. ` +
          `Stop that one, or use PostgreSQL. If it has ended, delete ${path}.`
      )
    }
    rmSync(path, { force: true })
    return take(folder)
  }
  held.add(path)
  return path
}

/** Holds the folder for the life of the scope. What a process that has ended left behind is taken over. */
export const lockFolder = (folder: string): Effect.Effect<unknown, SqlError.SqlError, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.try({
      try: () => take(folder),
      catch: (cause) =>
        new SqlError.SqlError({
          reason: new SqlError.ConnectionError({ cause, message: `Database.layer: ${(cause as Error).message}` })
        })
    }),
    (path) =>
      Effect.sync(() => {
        held.delete(path)
        rmSync(path, { force: true })
      })
  )
