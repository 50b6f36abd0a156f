/** Follows the tutorial as a reader does, and compares what its commands print with what the page shows. */
import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdirSync, writeFileSync } from "node:fs"
import { delimiter, dirname, join } from "node:path"
import { text } from "node:stream/consumers"
import { stripVTControlCharacters } from "node:util"
import { type Page, readPage, textOf } from "./pages.ts"
import { stepsOf } from "./steps.ts"

export const tutorialPath = "docs/tutorial.md"

export interface Options {
  /** Default: the tutorial. */
  readonly page?: Page
  /** Added to the commands' environment, which is otherwise bare: a `DATABASE_URL` would change what they do. */
  readonly env?: Readonly<Record<string, string>>
}

const tidy = (output: string): string => stripVTControlCharacters(output).replace(/ +$/gm, "").trim()

/** `…` stands for any text in its line, and alone on a line for any lines. */
const matches = (shown: string, printed: string): boolean => {
  const escape = (part: string): string => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
  const lines = shown
    .split("\n")
    .map((line) => (line === "…" ? "(.*\n)*" : `${line.split("…").map(escape).join(".*")}\n`))
  return new RegExp(`^${lines.join("")}$`).test(`${printed}\n`)
}

const run = async (command: string, cwd: string, env: Options["env"]): Promise<{ ok: boolean; printed: string }> => {
  const child = spawn("sh", ["-c", `exec 2>&1\n${command}`], {
    cwd,
    stdio: ["ignore", "pipe", "ignore"],
    env: {
      PATH: [dirname(process.execPath), process.env["PATH"]].join(delimiter),
      HOME: process.env["HOME"],
      NO_COLOR: "1",
      // If `rowan` is not installed, npx must fail rather than fetch a package of that name.
      npm_config_offline: "true",
      npm_config_yes: "false",
      npm_config_update_notifier: "false",
      ...env
    }
  })
  const [printed, [code]] = await Promise.all([text(child.stdout), once(child, "close")])
  return { ok: code === 0, printed: tidy(printed) }
}

/**
 * Writes the tutorial's files into `folder`, where the packages must be installed, and runs its commands there with
 * this Node. Rejects at the first command that ends or prints otherwise than the page says. Gives the commands run.
 */
export const runTutorial = async (folder: string, options: Options = {}): Promise<ReadonlyArray<string>> => {
  const { env, page = readPage(tutorialPath) } = options
  const ran: Array<string> = []
  for (const { commands, fails, files } of stepsOf(page)) {
    for (const [path, lines] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      writeFileSync(join(folder, path), textOf(lines))
    }
    for (const { line, output } of commands) {
      const { ok, printed } = await run(line.text, folder, env)
      const shown = tidy(textOf(output))
      const place = `${page.path}:${line.number}: \`${line.text}\``
      if (ok === fails) throw new Error(`${place} ${ok ? "should have failed" : "failed"}:\n${printed}`)
      if (!matches(shown, printed)) throw new Error(`${place} printed:\n${printed}\n\nThe page shows:\n${shown}`)
      ran.push(line.text)
    }
  }
  return ran
}
