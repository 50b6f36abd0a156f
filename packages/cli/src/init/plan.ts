/** What `init` would add to the working directory. It only ever adds. */
import { Effect, Predicate } from "effect"
import { existsSync, globSync } from "node:fs"
import { basename } from "node:path"
import { decodeText } from "../decodeText.ts"
import { usage } from "../failure.ts"
import { readBytes } from "../files.ts"
import { parseJson } from "../json.ts"
import { completePath } from "../load/findSource.ts"
import { sources, starterMark, tsconfig } from "./starter.ts"

type Json = Readonly<Record<string, unknown>>

export interface Addition {
  readonly path: string
  readonly text: string
  /** What an existing file gains. Undefined for a new one. */
  readonly adds?: string | undefined
}

const objectAt = (json: Json, key: string): Json => (Predicate.isObject(json[key]) ? json[key] : {})

const hasCode = (): boolean =>
  globSync("**/*.{js,jsx,ts,tsx}", { exclude: (path) => basename(path) === "node_modules" }).length > 0

/** Keeps the file's indentation and line ends, so that the change shows as no more than it is. */
const reprint = (json: Json, before: Buffer | undefined): string => {
  const indent = /^[ \t]+/m.exec((before && decodeText(before)) ?? "")?.[0] ?? "  "
  const text = `${JSON.stringify(json, undefined, indent)}\n`
  return before?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text
}

const manifestAddition = (manifest: Json, before: Buffer | undefined, extension: string): ReadonlyArray<Addition> => {
  const [scripts, rowan] = [objectAt(manifest, "scripts"), objectAt(manifest, "rowan")]
  const added = {
    ...(extension === ".ts" && manifest["type"] === undefined && { type: "module" }),
    ...(!("start" in scripts) && { scripts: { ...scripts, start: `node src/main${extension}` } }),
    ...(!("dataDir" in rowan) && { rowan: { ...rowan, dataDir: ".data" } })
  }
  const names: Json = { type: "type", scripts: "scripts.start", rowan: "rowan.dataDir" }
  const adds = Object.keys(added)
    .map((key) => names[key])
    .join(", ")
  return adds === ""
    ? []
    : [{ path: "package.json", text: reprint({ ...manifest, ...added }, before), adds: before && adds }]
}

const ignoreAddition = Effect.gen(function* () {
  const path = ".gitignore"
  const bytes = yield* readBytes(path)
  if (bytes === undefined) return [{ path, text: "node_modules/\n.data/\n" }]
  const text = bytes.toString()
  // A file that is not UTF-8 would not survive being written again.
  if (/^\/?\.data\/?\s*$/m.test(text) || /[\0\uFFFD]/.test(text)) return []
  const end = text.includes("\r\n") ? "\r\n" : "\n"
  return [{ path, text: `${text}${text === "" || text.endsWith("\n") ? "" : end}.data/${end}`, adds: ".data/" }]
})

export const plan = Effect.fnUntraced(function* (layout: { readonly html: string; readonly text: string }) {
  const before = yield* readBytes("package.json")
  const manifest = before === undefined ? { private: true } : yield* parseJson(before, "package.json")
  if (!Predicate.isObject(manifest)) return yield* usage("package.json must hold an object.")
  const existing = ["domain", "app", "main"].flatMap((name) => completePath(`src/${name}`) ?? [])
  // Making a package an ES module would break its CommonJS files, and .mts is one anywhere.
  const isModule = manifest["type"] === "module" || (manifest["type"] === undefined && !hasCode())
  const extension = isModule && !existing.some((path) => path.endsWith(".mts")) ? ".ts" : ".mts"
  const texts = yield* Effect.forEach(existing, readBytes)
  const own = existing.filter((_, index) => !decodeText(texts[index]!)?.includes(starterMark))
  const files = {
    ...(own.length === 0 && { ...sources(extension), "tsconfig.json": tsconfig }),
    "emails/layout.html": layout.html,
    "emails/layout.txt": layout.text
  }
  const additions: ReadonlyArray<Addition> = [
    ...Object.entries(files).flatMap(([path, text]) => (existsSync(path) ? [] : [{ path, text }])),
    ...(own.length === 0 ? [...manifestAddition(manifest, before, extension), ...(yield* ignoreAddition)] : [])
  ]
  return { additions, extension, own, kept: Object.keys(files).filter((path) => existsSync(path)) }
})
