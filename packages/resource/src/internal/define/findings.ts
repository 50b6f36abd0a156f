import { DslError, type Problem } from "../../Errors.ts"
import type { DomainReport } from "../../Extension.ts"
import { dslError, type Refused, toProblem } from "./problems.ts"

/** Gathers what is wrong with one definition. */
export interface Findings {
  readonly report: (problem: DomainReport) => void
  /** Runs code that may throw. False if it did. `what` starts the sentence that says so. */
  readonly attempt: (what: string, path: DomainReport["path"], run: () => void) => boolean
  readonly problems: () => ReadonlyArray<Problem>
  /** Throws `DslError` if there is an error so far. */
  readonly stopIfWrong: () => void
}

export const makeFindings = (
  subject: Refused,
  toProblems: (report: DomainReport) => ReadonlyArray<Problem> = (report) => [toProblem(subject, report)]
): Findings => {
  const reports: Array<DomainReport> = []
  const crashes: Array<{ readonly report: DomainReport; readonly cause: unknown }> = []
  const problems = (): ReadonlyArray<Problem> => reports.flatMap(toProblems)
  return {
    report: (problem) => void reports.push(problem),
    attempt: (what, path, run) => {
      try {
        run()
        return true
      } catch (cause) {
        // Another definition, made on the way, speaks for itself.
        if (cause instanceof DslError) throw cause
        crashes.push({ report: { path, message: `${what} threw ${String(cause)}` }, cause })
        return false
      }
    },
    problems,
    stopIfWrong: () => {
      // Code that throws beside a reported mistake has most likely tripped over it, so only the mistake is told.
      const error = dslError(subject, problems())
      if (error !== undefined) throw error
      const crashed = dslError(subject, [...crashes.map(({ report }) => toProblem(subject, report)), ...problems()])
      if (crashed !== undefined) throw Object.assign(crashed, { cause: crashes[0]?.cause })
    }
  }
}
