import { Effect } from "effect"
import { Command } from "effect/cli"
import { existsSync } from "node:fs"
import { createRequire } from "node:module"
import { join, resolve } from "node:path"
import { Failure } from "../failure.ts"
import { writeText } from "../files.ts"
import * as flags from "../flags.ts"
import { plan } from "../init/plan.ts"
import { tsconfigOf } from "../load/tsconfig.ts"
import { need } from "../optional.ts"
import { paint, print, table } from "../terminal.ts"

const isInstalled = (name: string): boolean =>
  createRequire(resolve("package.json"))
    .resolve.paths(name)
    ?.some((folder) => existsSync(join(folder, name))) === true

const nextSteps = (extension: string): ReadonlyArray<string> => {
  const isPnpm = process.env["npm_config_user_agent"]?.startsWith("pnpm") === true || existsSync("pnpm-lock.yaml")
  const [add, run] = isPnpm ? ["pnpm add", "pnpm exec"] : ["npm install", "npx"]
  const install = (command: string, names: ReadonlyArray<string>, why: string): Array<Array<string>> => {
    const missing = names.filter((name) => !isInstalled(name))
    return missing.length === 0 ? [] : [[`${command} ${missing.join(" ")}`, why]]
  }
  return table([
    ...install(add, ["effect", "@effect/sql-pglite"], "to run without a PostgreSQL server"),
    ...install(`${add} -D`, ["typescript", "@types/node"], "to check types"),
    [`node src/main${extension}`, "place an order and confirm it"],
    [`${run} rowan check`, `check src/domain${extension} after each change`],
    [`${run} rowan chart order`, "draw its state machine"],
    [`${run} rowan preview order.confirmed`, "see the email"],
    [`${run} rowan console`, `look around in a browser${isInstalled("@rowanjs/web") ? "" : " (needs @rowanjs/web)"}`]
  ])
}

export const init = Command.make(
  "init",
  { check: flags.check },
  Effect.fnUntraced(function* ({ check }) {
    const { Layout } = yield* need("rowan init", "@rowanjs/dispatch")
    const { additions, extension, kept, own } = yield* plan(Layout.defaultSource)
    if (check) {
      if (additions.length === 0) return yield* print("Nothing of the starter is missing.")
      const lines = additions.map(({ adds, path }) => (adds ? `${path} lacks ${adds}.` : `${path} is missing.`))
      return yield* new Failure({ kind: "stale", message: [...lines, "Run `rowan init`."].join("\n") })
    }
    for (const { adds, path, text } of additions) {
      yield* writeText(path, text)
      yield* print(adds ? `Added ${adds} to ${path}` : `Wrote ${path}`)
    }
    for (const path of kept) yield* print(paint("dim", `Kept ${path}`))
    if (own.length > 0) {
      return yield* print(
        `\nThe starter's code was left out, since it would not fit your ${own.join(" and ")}.\nTo see it, run \`rowan init\` in an empty folder.`
      )
    }
    const { allowImportingTsExtensions, rewriteRelativeImportExtensions } = tsconfigOf(resolve("src/main.ts")).options
    if (!allowImportingTsExtensions && !rewriteRelativeImportExtensions)
      yield* print(
        `\nThe starter imports ${extension} files, so set "rewriteRelativeImportExtensions" in tsconfig.json.`
      )
    yield* print(["", paint("bold", "Next:"), ...nextSteps(extension)].join("\n"))
  })
).pipe(Command.withDescription("Write a working starter, with email layouts, into this folder"))
