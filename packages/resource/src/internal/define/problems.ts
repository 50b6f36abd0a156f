import { DslError, type Problem } from "../../Errors.ts"
import type { Report } from "../../Extension.ts"
import { suggest } from "./suggest.ts"

interface Subject {
  readonly name: string
  readonly location: string | undefined
}

/** What a `DslError` is about. */
export interface Refused extends Subject {
  readonly kind: "resource" | "domain" | "extension" | "call"
}

export const formatPath = (path: Report["path"]): string =>
  path.map((part, index) => (typeof part === "number" ? `[${part}]` : index === 0 ? part : `.${part}`)).join("")

const heading = (noun: string): string =>
  `${noun[0]?.toUpperCase()}${noun.slice(1)}`.replace(/([^aeiou])y$/, "$1ie").concat("s")

export const unknownName = (path: Report["path"], noun: string, name: string, known: ReadonlyArray<string>): Report => {
  const suggestion = suggest(name, known)
  const hint = suggestion === undefined ? "" : ` Did you mean "${suggestion}"?`
  const list = known.length === 0 ? "There are none." : `${heading(noun)}: ${known.join(", ")}.`
  return { path, message: `no ${noun} ${JSON.stringify(name)}.${hint} ${list}`, suggestion }
}

export const toProblem = (subject: Subject, report: Report): Problem => ({
  severity: report.severity ?? "error",
  resource: subject.name,
  path: formatPath(report.path),
  message: report.message,
  ...(report.suggestion === undefined ? {} : { suggestion: report.suggestion }),
  ...(subject.location === undefined ? {} : { location: subject.location })
})

/** A step that serves several actions is judged once for each, and would repeat itself. */
export const distinct = (problems: ReadonlyArray<Problem>): ReadonlyArray<Problem> => [
  ...new Map(problems.map((p) => [`${p.resource}\n${p.path}\n${p.message}`, p])).values()
]

const at = (location: string | undefined): string => (location === undefined ? "" : ` (${location})`)

export const dslError = (subject: Refused, all: ReadonlyArray<Problem>): DslError | undefined => {
  const problems = distinct(all.filter((problem) => problem.severity === "error"))
  if (problems.length === 0) return undefined
  const count = `${problems.length} ${problems.length === 1 ? "problem" : "problems"}`
  const lines = problems.map(({ location, message, path, resource }) => {
    const elsewhere = resource !== subject.name || location !== subject.location
    return `  ${elsewhere ? `${resource}${at(location)} ` : ""}${path === "" ? "" : `${path}: `}${message}`
  })
  return new DslError({
    message: [`${subject.kind} "${subject.name}" has ${count}${at(subject.location)}`, ...lines].join("\n"),
    problems,
    warnings: distinct(all.filter((problem) => problem.severity === "warning"))
  })
}
