/** Where a project keeps things: the `rowan` key of its package.json, and the usual places. */
import { Effect, Predicate } from "effect"
import { dirname, join, resolve } from "node:path"
import { Failure, shortPath, unknownName, usage } from "../failure.ts"
import { readBytes } from "../files.ts"
import { parseJson } from "../json.ts"
import { completePath, isFile } from "./findSource.ts"

const keys = ["domain", "app", "migrations", "dataDir"] as const

/** The settings are absolute paths. */
export interface Project extends Partial<Record<(typeof keys)[number], string>> {
  /** The nearest folder that has a package.json, or else the working directory. */
  readonly root: string
}

const rootOf = (folder: string): string | undefined => {
  if (isFile(join(folder, "package.json"))) return folder
  return dirname(folder) === folder ? undefined : rootOf(dirname(folder))
}

export const project: Effect.Effect<Project, Failure> = Effect.gen(function* () {
  const root = rootOf(process.cwd()) ?? process.cwd()
  const name = shortPath(join(root, "package.json"))
  const bytes = yield* readBytes(join(root, "package.json"))
  const manifest = bytes && (yield* parseJson(bytes, name))
  const settings = Predicate.hasProperty(manifest, "rowan") ? manifest.rowan : {}
  if (!Predicate.isObject(settings))
    return yield* usage(`${name}: "rowan" must be an object, such as { "domain": "src/domain.ts" }.`)
  const paths: Record<string, string> = {}
  for (const [key, value] of Object.entries(settings)) {
    if (!keys.some((known) => known === key))
      return yield* usage(`${name}, under "rowan": ${unknownName("setting", key, keys).message}`)
    if (typeof value !== "string" || value === "") return yield* usage(`${name}: rowan.${key} must be a path.`)
    paths[key] = resolve(root, value)
  }
  return { ...paths, root }
})

/** The module that a flag or the setting names, or else the first in a usual place. */
export const findModule = Effect.fnUntraced(function* (kind: "domain" | "app", flag: string | undefined) {
  const { root, [kind]: setting } = yield* project
  const given = flag ?? setting
  if (given === undefined) {
    const names = [kind, kind === "app" ? "App" : "Domain"]
    const places = ["src", "."].flatMap((folder) => names.map((name) => join(root, folder, name)))
    return places.map(completePath).find(Predicate.isNotUndefined)
  }
  const path = resolve(given)
  const from = flag === undefined ? `rowan.${kind} in package.json` : `--${kind}`
  return (isFile(path) ? path : completePath(path)) ?? (yield* usage(`there is no file ${shortPath(path)} (${from}).`))
})
