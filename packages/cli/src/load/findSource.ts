import { realpathSync, statSync } from "node:fs"
import { isBuiltin } from "node:module"
import { dirname, join, resolve } from "node:path"
import { tsconfigOf } from "./tsconfig.ts"

const extensions = [".ts", ".tsx", ".mts", ".js", ".mjs"]

export const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** The file that a path means to the compiler: as written, with `.js` for `.ts`, with no extension, or as a folder. */
export const completePath = (path: string): string | undefined =>
  [
    // The source comes before a compiled copy beside it, which may be old.
    path.replace(/\.([cm]?)js$/, ".$1ts"),
    path.replace(/\.jsx?$/, ".tsx"),
    path,
    ...extensions.map((extension) => path + extension),
    ...extensions.map((extension) => join(path, `index${extension}`))
  ].find(isFile)

/** The user's file that a relative import or a tsconfig alias names. Undefined leaves the import to Node. */
export const findSource = (specifier: string, importer: string): string | undefined => {
  if (isBuiltin(specifier) || specifier.startsWith("file:")) return undefined
  const isRelative = /^\.\.?(\/|$)/.test(specifier)
  const paths = isRelative ? [resolve(dirname(importer), specifier)] : tsconfigOf(importer).aliases(specifier)
  const file = paths.map(completePath).find((path) => path !== undefined && !/\.d\.[cm]?ts$/.test(path))
  return file && realpathSync(file)
}
