import { createPathsMatcher, getTsconfig, type TsConfigJson } from "get-tsconfig"
import { dirname } from "node:path"

/** What the nearest tsconfig.json says about running a file. */
export interface Tsconfig {
  readonly options: TsConfigJson.CompilerOptions
  /** The places that `paths` and `baseUrl` give for an import. */
  readonly aliases: (specifier: string) => ReadonlyArray<string>
}

const byFolder = new Map<string, Tsconfig>()

const read = (folder: string): Tsconfig => {
  try {
    const found = getTsconfig(folder)
    return { options: found?.config.compilerOptions ?? {}, aliases: (found && createPathsMatcher(found)) ?? (() => []) }
  } catch {
    // A production install often lacks the package that the file extends, and most modules load without it.
    return { options: {}, aliases: () => [] }
  }
}

export const tsconfigOf = (file: string): Tsconfig => {
  const folder = dirname(file)
  if (!byFolder.has(folder)) byFolder.set(folder, read(folder))
  return byFolder.get(folder)!
}
