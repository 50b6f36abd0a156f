import type { TestProject } from "vitest/node"
import { startPostgres } from "./postgres.ts"

/** Gives the run one PostgreSQL server: the one at `TEST_DATABASE_URL`, or else its own. */
export default async function setup(project: TestProject): Promise<(() => Promise<void>) | undefined> {
  const scratch = process.env["TEST_DATABASE_URL"]
  if (scratch) {
    project.provide("postgresUrl", scratch)
    return undefined
  }
  const server = await startPostgres()
  project.provide("postgresUrl", server.url)
  return server.stop
}
