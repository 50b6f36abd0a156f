/** The packages that only some commands need. */
import { Effect } from "effect"
import { Failure, messageOf } from "./failure.ts"

const importers = {
  "@rowanjs/state-machine": () => import("@rowanjs/state-machine"),
  "@rowanjs/counters": () => import("@rowanjs/counters"),
  "@rowanjs/dispatch": () => import("@rowanjs/dispatch"),
  "@rowanjs/web": () => import("@rowanjs/web")
}

type Name = keyof typeof importers

/** The package that an import failed to find, if that is why it failed. */
export const missingPackage = (error: unknown): string | undefined =>
  /^Cannot find package '((?:@[\w.-]+\/)?[\w.-]+)'/.exec(messageOf(error))?.[1]

export const needsPackage = (who: string, name: string): Failure =>
  new Failure({
    kind: "missingPackage",
    message: `${who} needs the package ${name}, which is not installed. Install it${
      name.startsWith("@rowanjs/") ? " the way you installed @rowanjs/cli" : ""
    }.`
  })

/** Imports a package, or fails naming it and `who` needs it. */
export const need = <N extends Name>(
  who: string,
  name: N
): Effect.Effect<Awaited<ReturnType<(typeof importers)[N]>>, Failure> =>
  Effect.tryPromise({
    try: importers[name] as () => Promise<Awaited<ReturnType<(typeof importers)[N]>>>,
    catch: (error) => {
      const missing = missingPackage(error)
      return missing === undefined
        ? new Failure({ kind: "missingPackage", message: `${name} cannot be loaded: ${messageOf(error)}` })
        : needsPackage(who, missing)
    }
  })
