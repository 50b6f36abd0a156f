import { DslError } from "@rowanjs/resource"
import { Effect, Predicate } from "effect"
import { pathToFileURL } from "node:url"
import { Failure, firstUserFrame, messageOf, shortPath } from "../failure.ts"
import { missingPackage, needsPackage } from "../optional.ts"
import { CompileError } from "./compile.ts"

const explain = (file: string, error: unknown): Failure | DslError => {
  if (error instanceof DslError) return error
  const missing = missingPackage(error)
  if (missing !== undefined) return needsPackage(shortPath(file), missing)
  const isFromNode = Predicate.hasProperty(error, "code") && String(error.code).startsWith("ERR_MODULE")
  const frame = error instanceof CompileError || isFromNode ? undefined : firstUserFrame(error)
  const reason = `${frame === undefined ? "" : `${frame}: `}${messageOf(error)}`
  return new Failure({ kind: "definition", message: `cannot load ${shortPath(file)}\n  ${reason}` })
}

/** A module's exports. The keys of a plain default export count too, which is how CommonJS modules arrive. */
export const importModule = (file: string): Effect.Effect<Readonly<Record<string, unknown>>, Failure | DslError> =>
  Effect.tryPromise({
    try: async () => {
      const exports: Record<string, unknown> = await import(pathToFileURL(file).href)
      const main = exports["default"]
      return { ...(Predicate.isObject(main) && Object.getPrototypeOf(main) === Object.prototype && main), ...exports }
    },
    catch: (error) => explain(file, error)
  })
