import { Result } from "effect"
import type { Issue } from "../../../Errors.ts"
import type { Report } from "../../../Extension.ts"
import { unknownName } from "../problems.ts"

/** A report for each of the names that is not among the known ones. */
export const missing = (
  path: Report["path"],
  noun: string,
  names: ReadonlyArray<string> | undefined,
  known: ReadonlyArray<string>
): ReadonlyArray<Report> =>
  (names ?? []).flatMap((name, index) =>
    known.includes(name) ? [] : [unknownName([...path, index], noun, name, known)]
  )

/** The issues of a parser as reports below a path. */
export const below = (
  path: Report["path"],
  parsed: Result.Result<unknown, ReadonlyArray<Issue>>
): ReadonlyArray<Report> =>
  Result.isSuccess(parsed) ? [] : parsed.failure.map((issue) => ({ ...issue, path: [...path, ...issue.path] }))
