import { fileURLToPath } from "node:url"
import { build } from "vite"

/** One module with all that it imports, and React's development build, under which StrictMode mounts twice. */
export const bundle = async (path) => {
  const entry = fileURLToPath(new URL(`../../${path}`, import.meta.url))
  const [{ output }] = await build({
    configFile: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"development"' },
    build: { write: false, lib: { entry, formats: ["es"] } }
  })
  if (output.length !== 1) throw new Error(`Expected one chunk, not ${output.length}`)
  return output[0]
}
