import { Effect } from "effect"
import { Command } from "effect/cli"
import { describeResource } from "../describe/description.ts"
import { printDescription, printOverview } from "../describe/text.ts"
import * as flags from "../flags.ts"
import { findResource, load } from "../load/domain.ts"
import { paint, print, printJson } from "../terminal.ts"

export const describe = Command.make(
  "describe",
  {
    resource: flags.optionalArgument("resource", "Its name. Left out, all resources are listed"),
    domain: flags.domain,
    json: flags.json
  },
  Effect.fnUntraced(function* ({ domain, json, resource }) {
    const loaded = yield* load(domain)
    const chosen = resource === undefined ? loaded.resources : [yield* findResource(loaded, resource)]
    const resources = yield* Effect.forEach(chosen, describeResource)
    if (json) return yield* printJson({ version: 1, resources })
    if (resource !== undefined) return yield* print(resources.map(printDescription).join("\n"))
    const isOwn = (_: unknown, index: number): boolean => loaded.own.includes(chosen[index]!)
    const brought = resources.filter((it, index) => !isOwn(it, index))
    yield* print([paint("bold", "Resources"), ...printOverview(resources.filter(isOwn))].join("\n"))
    if (brought.length > 0) yield* print(["", paint("bold", "From extensions"), ...printOverview(brought)].join("\n"))
    yield* print("\nFor one in full: rowan describe <resource>")
  })
).pipe(Command.withDescription("Show a resource as it is after its extensions have transformed it"))
