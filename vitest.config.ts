import { availableParallelism } from "node:os"
import { fileURLToPath } from "node:url"
import { defineConfig } from "vitest/config"

const testing = fileURLToPath(new URL("testing", import.meta.url))

export default defineConfig({
  resolve: {
    alias: [
      { find: /^#testing$/, replacement: `${testing}/index.ts` },
      { find: /^#testing\/(.+)$/, replacement: `${testing}/$1.ts` }
    ]
  },
  ssr: { resolve: { conditions: ["rowan-source", "node"] } },
  test: {
    include: [
      "packages/*/test/**/*.test.{ts,tsx}",
      "examples/test/**/*.test.{ts,tsx}",
      "faults/test/**/*.test.ts",
      "scripts/test/**/*.test.ts",
      "testing/test/**/*.test.ts",
      "bench/test/**/*.test.ts"
    ],
    globalSetup: ["testing/globalSetup.ts"],
    // Each worker holds a PGlite of a few hundred megabytes.
    maxWorkers: Math.min(availableParallelism(), 4),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } }
  }
})
