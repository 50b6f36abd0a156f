/** Flags that several commands take. */
import { Option } from "effect"
import { Argument, Flag } from "effect/cli"

/** A flag that may be left out. */
export const optional = <A>(flag: Flag.Flag<A>, description: string, metavar?: string): Flag.Flag<A | undefined> =>
  (metavar === undefined ? flag : Flag.withMetavar(flag, metavar)).pipe(
    Flag.withDescription(description),
    Flag.optional,
    Flag.map(Option.getOrUndefined)
  )

export const toggle = (name: string, description: string): Flag.Flag<boolean> =>
  Flag.Boolean(name).pipe(Flag.withoutNegation, Flag.withDescription(description), Flag.withDefault(false))

export const repeated = (name: string, description: string, metavar: string): Flag.Flag<ReadonlyArray<string>> =>
  Flag.String(name).pipe(Flag.withMetavar(metavar), Flag.withDescription(description), Flag.atLeast(0))

export const optionalArgument = (name: string, description: string): Argument.Argument<string | undefined> =>
  Argument.String(name).pipe(
    Argument.withDescription(description),
    Argument.optional,
    Argument.map(Option.getOrUndefined)
  )

export const domain = optional(
  Flag.Path("domain").pipe(Flag.withAlias("d")),
  "The module that exports the domain (default: src/domain.ts)",
  "file"
)

export const app = optional(Flag.Path("app"), "The module that exports the layer App (default: src/app.ts)", "file")

export const output = (description: string): Flag.Flag<string | undefined> =>
  optional(Flag.Path("output").pipe(Flag.withAlias("o")), description, "path")

export const check = toggle("check", "Write nothing, and exit with 4 if there is something to write")

export const json = toggle("json", "Print JSON")
