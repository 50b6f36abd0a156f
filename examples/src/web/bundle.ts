import { fileURLToPath } from "node:url"
import { build, defaultClientConditions, type Rolldown } from "vite"

/** Builds the page with Vite, in memory. */
export const bundle = async (): Promise<Rolldown.RolldownOutput["output"]> => {
  const { NODE_ENV } = process.env
  try {
    const built = await build({
      root: fileURLToPath(new URL("app", import.meta.url)),
      configFile: false,
      logLevel: "error",
      resolve: { conditions: ["rowan-source", ...defaultClientConditions] },
      build: { write: false }
    })
    return (built as Rolldown.RolldownOutput).output
  } finally {
    // Vite sets it to "production", under which the in-memory database is refused.
    if (NODE_ENV === undefined) delete process.env["NODE_ENV"]
  }
}
