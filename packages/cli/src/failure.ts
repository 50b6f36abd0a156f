/** Turns whatever went wrong into one message and an exit code. */
import { DslError, Extension } from "@rowanjs/resource"
import { Config, Data, Predicate } from "effect"
import { SqlError } from "effect/sql"
import { isAbsolute, relative, sep } from "node:path"
import { fileURLToPath } from "node:url"

/** Scripts depend on these numbers. */
export const exitCodes = { failed: 1, usage: 2, definition: 3, stale: 4, database: 5, missingPackage: 6 } as const

/** A failure that is told in words, with no stack. An empty message has been told already. */
export class Failure extends Data.TaggedError("Failure")<{
  readonly kind: keyof typeof exitCodes
  readonly message: string
}> {}

export const usage = (message: string): Failure => new Failure({ kind: "usage", message })

/** A usage mistake that suggests the nearest name. */
export const unknownName = (noun: string, name: string, known: ReadonlyArray<string>): Failure =>
  usage(Extension.unknown([], noun, name, known).message)

/** A path as the user would type it. */
export const shortPath = (path: string): string => {
  const short = isAbsolute(path) ? relative(process.cwd(), path) : path
  return short.startsWith(`..${sep}..`) ? path : short || "."
}

const ownFolder = fileURLToPath(new URL(".", import.meta.url))
const library = /[\\/]node_modules[\\/]/

/** The file and line of the innermost frame that the user wrote. */
export const firstUserFrame = (error: unknown): string | undefined => {
  const stack = Predicate.isError(error) ? (error.stack ?? "") : ""
  for (const [, source = "", line] of stack.matchAll(/^\s+at (?:.*? \(|async )?(.+?):(\d+):\d+\)?$/gm)) {
    const file = source.startsWith("file:") ? fileURLToPath(source) : source
    if (isAbsolute(file) && !library.test(file) && !file.startsWith(ownFolder)) return `${shortPath(file)}:${line}`
  }
  return undefined
}

export const messageOf = (error: unknown): string => {
  const message = Predicate.hasProperty(error, "message") ? String(error.message) : ""
  return (message || String(error)).replaceAll(process.cwd() + sep, "")
}

const rootCause = (error: unknown): unknown => {
  if (error instanceof AggregateError && error.errors.length > 0) return rootCause(error.errors[0])
  return Predicate.hasProperty(error, "cause") && error.cause != null ? rootCause(error.cause) : error
}

const fromSql = (error: SqlError.SqlError): Failure => {
  const root = rootCause(error.reason)
  const code = Predicate.hasProperty(root, "code") ? String(root.code) : ""
  // 3D000 is a database that does not exist, and 57P03 a server that is starting or stopping.
  const isUnreachable = /^(Connection|Authentication)Error$/.test(error.reason._tag) || /^(3D000|57P03)$/.test(code)
  return isUnreachable
    ? new Failure({ kind: "database", message: `cannot reach the database: ${messageOf(root)}` })
    : new Failure({ kind: "failed", message: `the database refused a statement: ${messageOf(root)}` })
}

const fromConfig = (error: Config.ConfigError): Failure => {
  const [, problem] = /Database\.layer: (.*)/s.exec(error.message) ?? []
  if (problem === undefined) return usage(`a setting is missing or wrong: ${error.message}`)
  return new Failure({ kind: problem.includes("@effect/sql-pglite") ? "missingPackage" : "database", message: problem })
}

export const toFailure = (error: unknown): Failure => {
  if (error instanceof Failure) return error
  if (error instanceof DslError) return new Failure({ kind: "definition", message: error.message })
  if (SqlError.isSqlError(error)) return fromSql(error)
  if (error instanceof Config.ConfigError) return fromConfig(error)
  const frame = Predicate.hasProperty(error, "_tag") ? undefined : firstUserFrame(error)
  return new Failure({ kind: "failed", message: `${messageOf(error)}${frame === undefined ? "" : ` (${frame})`}` })
}
