/** Runs the command line and ends the process. */
import * as NodeChildProcessSpawner from "@effect/platform-node-shared/NodeChildProcessSpawner"
import * as NodeFileSystem from "@effect/platform-node-shared/NodeFileSystem"
import * as NodePath from "@effect/platform-node-shared/NodePath"
import * as NodeStdio from "@effect/platform-node-shared/NodeStdio"
import * as NodeTerminal from "@effect/platform-node-shared/NodeTerminal"
import { Cause, Effect, Layer, Logger, Option } from "effect"
import { CliConfig, CliError, CliOutput, Command, GlobalFlag, type HelpDoc } from "effect/cli"
import { readFileSync } from "node:fs"
import { chart } from "./commands/chart.ts"
import { check } from "./commands/check.ts"
import { consoleCommand } from "./commands/console.ts"
import { describe } from "./commands/describe.ts"
import { generate } from "./commands/generate.ts"
import { init } from "./commands/init.ts"
import { migrate } from "./commands/migrate.ts"
import { preview } from "./commands/preview.ts"
import { worker } from "./commands/worker.ts"
import { exitCodes, toFailure } from "./failure.ts"
import { handleSignals } from "./signals.ts"
import { note, paint } from "./terminal.ts"

const rowan = Command.make("rowan").pipe(
  Command.withDescription(
    "Check, draw, migrate and run a Rowan domain.\n\n" +
      "  Exit codes: 1 failed, 2 usage mistake, 3 wrong definition, 4 stale generated file,\n" +
      "  5 unreachable database, 6 missing package. ROWAN_DEBUG=1 adds stack traces."
  ),
  Command.withSubcommands([init, check, describe, chart, migrate, generate, preview, worker, consoleCommand])
)

const errorLine = (message: string): string => `${paint("red", "error:", process.stderr)} ${message}`

// Their lists of choices would make every page of help twice as wide as a terminal.
const briefly: Readonly<Record<string, { readonly type: string; readonly text: string }>> = {
  completions: { type: "shell", text: "Print completions for bash, zsh, fish or powershell" },
  "log-level": { type: "level", text: "The least severe log to show, such as debug or warn" }
}

const shorten = (flag: HelpDoc.FlagDoc): HelpDoc.FlagDoc => {
  const brief = briefly[flag.name]
  return brief === undefined ? flag : { ...flag, type: brief.type, description: Option.some(brief.text) }
}

const presenter: CliOutput.Presenter = {
  present: (event) => {
    if (event._tag === "Version") return CliOutput.defaultPresenter.present(event)
    if (event._tag === "Help") {
      const globalFlags = event.helpDoc.globalFlags?.map(shorten) ?? []
      return CliOutput.defaultPresenter.present({ ...event, helpDoc: { ...event.helpDoc, globalFlags } })
    }
    // A mistyped flag gets its error and a pointer, not a page of help that buries the error.
    const errors = event.errors.map(({ message }) => errorLine(message.replaceAll(/\n+/g, "\n")))
    return note([...errors, `See \`${event.commandPath.join(" ")} --help\`.`].join("\n"))
  }
}

const services = Layer.mergeAll(
  Layer.provideMerge(NodeChildProcessSpawner.layer, Layer.merge(NodeFileSystem.layer, NodePath.layer)),
  NodeStdio.layer,
  NodeTerminal.layer,
  Layer.succeed(CliOutput.Presenter, presenter),
  Layer.succeed(Logger.LogToStderr, true),
  CliConfig.layer({ builtIns: [GlobalFlag.Help, GlobalFlag.Version, GlobalFlag.Completions, GlobalFlag.LogLevel] })
)

/** Tells what went wrong, and gives the exit code. */
const report = (cause: Cause.Cause<unknown>): number => {
  const error = Cause.squash(cause)
  if (CliError.isCliError(error) && error._tag === "ShowHelp") return error.errors.length === 0 ? 0 : exitCodes.usage
  const { kind, message } = toFailure(error)
  if (message !== "") process.stderr.write(`${errorLine(message)}\n`)
  if (process.env["ROWAN_DEBUG"]) process.stderr.write(`${Cause.pretty(cause)}\n`)
  return exitCodes[kind]
}

/** The user's module may hold the process open, so it is ended, but only once a pipe has taken all of the output. */
const exit = (code: number): void => {
  process.stdout.write("", () => process.stderr.write("", () => process.exit(code)))
}

/** Runs a command line, tells what went wrong if anything did, and gives the exit code. */
export const run = (args: ReadonlyArray<string>): Effect.Effect<number> => {
  const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8")
  const { version } = JSON.parse(manifest) as { readonly version: string }
  return Command.runWith(rowan, { version })(args).pipe(
    Effect.provide(services),
    Effect.matchCause({ onSuccess: () => 0, onFailure: report })
  )
}

export const main = (args: ReadonlyArray<string>): void => {
  let interruptedCode = 130
  // A reader such as `head` may leave early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exit(report(Cause.die(error)))
  })
  process.on("uncaughtException", (error) => exit(report(Cause.die(error))))
  handleSignals((code) => {
    interruptedCode = code
    fiber.interruptUnsafe()
  })
  const fiber = Effect.runFork(run(args))
  fiber.addObserver((result) => exit(result._tag === "Success" ? result.value : interruptedCode))
}
