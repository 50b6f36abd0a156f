import type { Problem } from "@rowanjs/resource"
import { Array as Arr, Effect } from "effect"
import { Command } from "effect/cli"
import { Failure } from "../failure.ts"
import * as flags from "../flags.ts"
import { findDomainModule, load, type Loaded } from "../load/domain.ts"
import { distinct, survey, tableProblem } from "../load/problems.ts"
import { counted, paint, print, printJson } from "../terminal.ts"

const problemsOf = Effect.fnUntraced(function* ({ domain, domains, resources }: Loaded) {
  const warnings = distinct([...(domain?.warnings ?? []), ...resources.flatMap(({ warnings }) => warnings)])
  if (domain === undefined) return warnings
  // A domain that borrows another's users is right in itself, though it cannot be migrated alone.
  const message = yield* Effect.orElseSucceed(tableProblem(domains), () => undefined)
  if (message === undefined) return warnings
  const { location, name } = domain
  const problem: Problem = { severity: "error", resource: name, path: "", message, ...(location && { location }) }
  return [problem, ...warnings]
})

const listing = (problems: ReadonlyArray<Problem>): ReadonlyArray<string> => {
  const heading = ({ location, resource }: Problem): string => `${resource}${location ? ` (${location})` : ""}`
  return Object.entries(Arr.groupBy(problems, heading)).flatMap(([title, group]) => [
    paint("bold", title),
    ...group.map(({ message, path, severity }) => {
      const label = severity === "error" ? paint("red", "error  ") : paint("yellow", "warning")
      return `  ${label}  ${path === "" ? "" : `${path}: `}${message.replaceAll("\n", "\n           ")}`
    }),
    ""
  ])
}

export const check = Command.make(
  "check",
  { domain: flags.domain, strict: flags.toggle("strict", "Fail on warnings too"), json: flags.json },
  Effect.fnUntraced(function* ({ domain, json, strict }) {
    const file = yield* findDomainModule(domain)
    const { loaded, problems } = yield* load(file).pipe(
      Effect.flatMap((loaded) => Effect.map(problemsOf(loaded), (problems) => ({ loaded, problems }))),
      Effect.catchTag("DslError", (error) =>
        Effect.map(survey(file, error), (problems) => ({ loaded: undefined, problems }))
      )
    )
    const errors = problems.filter(({ severity }) => severity === "error").length
    const ok = errors === 0 && !(strict && problems.length > 0)
    const names = loaded?.domains.map(({ name }) => name).join(", ")
    const subject = loaded ? ` in ${counted(loaded.own.length, "resource")}${names ? ` of ${names}` : ""}` : ""
    const found = `${counted(errors, "error")} and ${counted(problems.length - errors, "warning")}`
    const summary = paint(ok ? "green" : "red", `${problems.length === 0 ? "No problems" : found}${subject}.`)
    yield* json ? printJson({ version: 1, ok, problems }) : print([...listing(problems), summary].join("\n"))
    if (!ok) return yield* new Failure({ kind: "definition", message: "" })
  })
).pipe(Command.withDescription("Print all problems and warnings of the domain. Needs no database"))
