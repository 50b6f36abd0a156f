import { Effect } from "effect"
import { Command } from "effect/cli"
import { messageOf, usage } from "../failure.ts"
import { generateFiles } from "../files.ts"
import * as flags from "../flags.ts"
import { loadDomains } from "../load/domain.ts"
import { need } from "../optional.ts"
import { print } from "../terminal.ts"

const counters = Command.make(
  "counters",
  {
    domain: flags.domain,
    output: flags.output("The file to write (default: standard output)"),
    only: flags.repeated("only", "Keep a counter, a group or a resource's counters. Repeat it, or use commas", "name"),
    check: flags.check
  },
  Effect.fnUntraced(function* ({ check, domain, only, output }) {
    if (check && output === undefined) return yield* usage("--check needs --output, to know what to compare.")
    const { CounterTypes, UnknownCounter } = yield* need("rowan generate counters", "@rowanjs/counters")
    const { domains } = yield* loadDomains(domain)
    const names = only.flatMap((list) => list.split(",")).map((name) => name.trim())
    const text = yield* Effect.try({
      try: () => CounterTypes.generate(domains, { only: names.length === 0 ? undefined : names }),
      catch: (error) => (error instanceof UnknownCounter ? usage(`--${messageOf(error)}`) : error)
    })
    yield* output === undefined ? print(text) : generateFiles([{ path: output, text }], check)
  })
).pipe(
  Command.withDescription("Write the counters' names and types as a TypeScript module for a client"),
  Command.withExamples([{ command: "rowan generate counters --output web/counters.ts --only orders" }])
)

export const generate = Command.make("generate").pipe(
  Command.withDescription("Generate code from the domain"),
  Command.withSubcommands([counters])
)
