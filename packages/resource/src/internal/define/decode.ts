import { Predicate, Result, Schema, SchemaAST, SchemaIssue } from "effect"
import type { Report } from "../../Extension.ts"
import { ResourceTypeId } from "../typeIds.ts"
import { unknownName } from "./problems.ts"
import { suggest } from "./suggest.ts"

type Path = Report["path"]

const format = SchemaIssue.makeFormatterStandardSchemaV1()

const toPath = (keys: ReadonlyArray<PropertyKey>): Path =>
  keys.map((key) => (typeof key === "number" ? key : String(key)))

const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce<unknown>((value, key) => (value as Record<string | number, unknown> | undefined)?.[key], root)

const literalsOf = (ast: SchemaAST.AST): ReadonlyArray<string> | undefined => {
  if (SchemaAST.isLiteral(ast)) return [String(ast.literal)]
  if (SchemaAST.isUndefined(ast)) return []
  const members = SchemaAST.isUnion(ast) ? ast.types.map(literalsOf) : [undefined]
  return members.every((member) => member !== undefined) ? members.flat() : undefined
}

const membersOf = (ast: SchemaAST.AST): ReadonlyArray<SchemaAST.AST> =>
  SchemaAST.isUnion(ast) ? ast.types.flatMap(membersOf) : [ast]

const toReports = (issue: SchemaIssue.Issue, root: unknown, path: Path): ReadonlyArray<Report> => {
  // Taken for an object of options, a resource would draw a complaint for each of its methods.
  if (
    (issue._tag === "AnyOf" || issue._tag === "Composite") &&
    Predicate.hasProperty(valueAt(root, path), ResourceTypeId)
  ) {
    return [{ path, message: "got the resource itself. Where one resource refers to another, write `() => Resource`." }]
  }
  switch (issue._tag) {
    case "Pointer":
      return toReports(issue.issue, root, [...path, ...toPath(issue.path)])
    case "Composite":
      return issue.issues.flatMap((inner) => toReports(inner, root, path))
    case "Encoding":
      return toReports(issue.issue, root, path)
    case "MissingKey":
      return [{ path, message: "is required." }]
    case "UnexpectedKey":
      if (!SchemaAST.isObjects(issue.ast)) break
      return [
        unknownName(
          path,
          "option",
          String(path.at(-1)),
          issue.ast.propertySignatures.map((p) => String(p.name))
        )
      ]
    case "AnyOf": {
      const value = valueAt(root, path)
      const literals = literalsOf(issue.ast)
      if (literals !== undefined && typeof value === "string") return [unknownName(path, "value", value, literals)]
      if (typeof value === "string") {
        const named = membersOf(issue.ast).flatMap((member) => literalsOf(member) ?? [])
        if (suggest(value, named) !== undefined) return [unknownName(path, "value", value, named)]
      }
      // The user was writing a member that fits on the outside, and of those the one with the fewest complaints.
      const all = issue.issues.map((inner) => toReports(inner, root, path))
      const fitting = all.filter((reports) => reports.every((report) => report.path.length > path.length))
      const members = fitting.length > 0 ? fitting : all
      if (members.length > 0) return members.reduce((best, next) => (next.length < best.length ? next : best))
    }
  }
  return format(issue).issues.map((leaf) => ({
    path: [...path, ...toPath((leaf.path ?? []) as ReadonlyArray<PropertyKey>)],
    message: `${leaf.message.replace(/^Expected/, "expected").replace(/ \| undefined$|\.$/, "")}.`
  }))
}

/** Decodes part of a definition, with a report for each thing wrong, unknown keys included. */
export const decode = <A>(
  schema: Schema.ConstraintDecoder<A>,
  value: unknown,
  path: Path
): Result.Result<A, ReadonlyArray<Report>> =>
  Result.mapError(Schema.decodeUnknownResult(schema)(value, { errors: "all", onExcessProperty: "error" }), (error) =>
    toReports(error.issue, value, []).map((report) => ({ ...report, path: [...path, ...report.path] }))
  )
