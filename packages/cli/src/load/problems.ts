/** All that is wrong with a module, where loading it stops at the first wrong resource. */
import { type Domain, type DslError, Migrations, type Problem } from "@rowanjs/resource"
import { Effect } from "effect"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { surveyQuery } from "./hooks.ts"
import { surveyedProblems } from "./surveyed.ts"

const keyOf = ({ message, path, resource }: Problem): string => JSON.stringify([resource, path, message])

export const distinct = (problems: ReadonlyArray<Problem>): ReadonlyArray<Problem> => {
  const keys = problems.map(keyOf)
  return problems.filter((problem, index) => keys.indexOf(keyOf(problem)) === index)
}

/** The problems of the error that stopped the load, and those of the resources before and after it. */
export const survey = (file: string, error: DslError): Effect.Effect<ReadonlyArray<Problem>> =>
  Effect.tryPromise(() => import(pathToFileURL(file).href + surveyQuery)).pipe(
    Effect.ignore,
    Effect.map(() => distinct([...error.problems, ...error.warnings, ...surveyedProblems]))
  )

/** Why the domains cannot become tables, found by generating a first migration where it does no harm. */
export const tableProblem = (domains: ReadonlyArray<Domain.Any>): Effect.Effect<string | undefined, DslError> =>
  Effect.acquireUseRelease(
    Effect.sync(() => mkdtempSync(join(tmpdir(), "rowan-"))),
    (directory) =>
      Migrations.generate(domains, { directory }).pipe(
        Effect.as(undefined),
        Effect.catchTag("MigrationError", ({ message }) => Effect.succeed(message))
      ),
    (directory) => Effect.sync(() => rmSync(directory, { recursive: true, force: true }))
  )
