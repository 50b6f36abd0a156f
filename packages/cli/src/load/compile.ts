import { readFileSync } from "node:fs"
import { pathToFileURL } from "node:url"
import { transformSync } from "oxc-transform"
import { decodeText } from "../decodeText.ts"
import { tsconfigOf } from "./tsconfig.ts"

/** A file that does not parse. The message starts with its path, line and column. */
export class CompileError extends Error {}

// Every TypeScript file runs as an ES module, also where its author compiles it to CommonJS and relies on these.
const commonJs = {
  __dirname: "import.meta.dirname",
  __filename: "import.meta.filename",
  require: "import.meta.require"
}
const provideRequire =
  'import.meta.require = process.getBuiltinModule("node:module").createRequire(import.meta.filename);'

/** The file as JavaScript, with a source map, so that stack frames and `DslError` name the lines that were written. */
export const compile = (file: string): string => {
  const bytes = readFileSync(file)
  const source = decodeText(bytes) ?? bytes.toString()
  const { options } = tsconfigOf(file)
  const { code, errors, map } = transformSync(file, source, {
    sourceType: "module",
    sourcemap: true,
    target: "node22",
    define: commonJs,
    typescript: { onlyRemoveTypeImports: options.verbatimModuleSyntax === true },
    jsx: { importSource: options.jsxImportSource ?? "react" }
  })
  const error = errors.find(({ severity }) => String(severity) === "Error")
  if (error !== undefined) {
    const before = Buffer.from(source).subarray(0, error.labels[0]?.start ?? 0)
    const lines = before.toString().split("\n")
    throw new CompileError(`${file}:${lines.length}:${lines.at(-1)!.length + 1}: ${error.message}`)
  }
  const prelude = code.includes(commonJs.require) ? provideRequire : ""
  const shifted = {
    ...map,
    sources: [pathToFileURL(file).href],
    sourcesContent: undefined,
    mappings: `;${map?.mappings}`
  }
  const inline = Buffer.from(JSON.stringify(shifted)).toString("base64")
  return `${prelude}\n${code.replace(/^#!/, "//")}\n//# sourceMappingURL=data:application/json;base64,${inline}`
}
