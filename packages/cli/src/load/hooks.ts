/**
 * Teaches Node to import a user's TypeScript. It is installed before the rest of the command loads, so that both get the
 * same copies of effect and the Rowan packages; for that reason it imports neither.
 */
import { readFileSync } from "node:fs"
import {
  enableCompileCache,
  registerHooks,
  type ResolveFnOutput,
  type ResolveHookContext,
  setSourceMapsSupport
} from "node:module"
import { dirname, join, resolve } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { compile } from "./compile.ts"
import { findSource } from "./findSource.ts"

type Next = (specifier: string, context?: Partial<ResolveHookContext>) => ResolveFnOutput

/** A module that is imported with this query gets fresh copies of the user's files, and `surveyed.ts` as its core. */
export const surveyQuery = "?rowan-survey"

const sharedName = /^(effect|@rowanjs\/[^/]+)(?=\/|$)/
// Any other dependency keeps the copy that it asked for, which may be of another major version.
const sharesCopies = /\/node_modules\/(effect|@effect\/[^/]+|@rowanjs\/[^/]+)\/(?!.*node_modules\/)/
const isInstalled = (url: string): boolean => url.includes("/node_modules/")

/** The folder of the module that the command line names, or else the working directory. */
const projectOf = (args: ReadonlyArray<string>): string => {
  const words = args.flatMap((arg) => (/^--\w+=/.test(arg) ? arg.split(/=(.*)/s, 2) : [arg]))
  const path = words.find((_, index) => ["--domain", "-d", "--app"].includes(words[index - 1] ?? ""))
  return path === undefined ? process.cwd() : dirname(resolve(path))
}

/** Registers the hooks for the life of the process. */
export const install = (options: { readonly args: ReadonlyArray<string>; readonly fromSource: boolean }): void => {
  const project = pathToFileURL(join(projectOf(options.args), "package.json")).href
  const surveyed = new URL(options.fromSource ? "surveyed.ts" : "surveyed.js", import.meta.url).href
  const homes = new Map<string, string>()

  /** The project's copy if it has one. Wherever a package is first found, it is found for everyone. */
  const resolveShared = (name: string, specifier: string, context: ResolveHookContext, next: Next): ResolveFnOutput => {
    const importer = context.parentURL ?? project
    const conditions = options.fromSource ? ["rowan-source", ...context.conditions] : context.conditions
    const from = (parentURL: string): ResolveFnOutput => next(specifier, { ...context, conditions, parentURL })
    const known = homes.get(name)
    if (known !== undefined) return from(known)
    for (const home of [project, import.meta.url, importer]) {
      try {
        const found = from(home)
        homes.set(name, home)
        return found
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error
      }
    }
    return from(importer)
  }

  enableCompileCache()
  setSourceMapsSupport(true, { nodeModules: false })
  registerHooks({
    resolve(specifier, context, next) {
      const parent = context.parentURL ?? ""
      const isSurvey = parent.endsWith(surveyQuery)
      if (isSurvey && specifier === "@rowanjs/resource") return { url: surveyed, shortCircuit: true }
      const name = sharedName.exec(specifier)?.[1]
      if (name !== undefined && (!isInstalled(parent) || sharesCopies.test(parent)))
        return resolveShared(name, specifier, context, next)
      if (!parent.startsWith("file:") || isInstalled(parent)) return next(specifier, context)
      const file = findSource(specifier, fileURLToPath(parent))
      const found =
        file === undefined ? next(specifier, context) : { url: pathToFileURL(file).href, shortCircuit: true }
      const isCopied = isSurvey && /^file:.*\.[cm]?[jt]sx?$/.test(found.url) && !isInstalled(found.url)
      return isCopied ? { ...found, url: found.url + surveyQuery } : found
    },
    load(url, context, next) {
      if (!url.startsWith("file:")) return next(url, context)
      const file = fileURLToPath(url)
      if (/\.([cm]?ts|tsx)$/.test(file)) return { format: "module", source: compile(file), shortCircuit: true }
      // TypeScript projects import JSON without the attribute that Node asks for.
      if (file.endsWith(".json") && !isInstalled(url) && !Array.from(context.conditions).includes("require"))
        return { format: "json", source: readFileSync(file), shortCircuit: true }
      return next(url, context)
    }
  })
}
