import { Effect, Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Invalid } from "../../Errors.ts"
import { isPlain } from "../define/freeze.ts"
import { unknownName } from "../define/problems.ts"
import type { Expression } from "../filter/expression.ts"
import { parseFilter } from "../filter/parse.ts"
import { Parser } from "../filter/parser.ts"
import { decodeInput, type Input } from "../run/input.ts"
import { type ActionPlan, invalid } from "../run/plan.ts"
import { decodeCursor, type Position } from "./cursor.ts"
import type { Loading } from "./inMemory.ts"
import { selectionOf } from "./selection.ts"
import { type SortKey, sortKeys, wholeNumber } from "./sort.ts"

/** The caller's options of a read, checked and parsed. */
export interface Query extends Loading {
  readonly input: Input
  readonly filter: Expression
  readonly sort: ReadonlyArray<SortKey>
  readonly limit: number | undefined
  readonly offset: number | undefined
  readonly position: Position | undefined
  readonly batchSize: number | undefined
  readonly count: boolean
}

const selecting = ["filter", "arguments"]
const listing = [...selecting, "sort", "limit", "offset", "load"]

/** The options that each form of read takes. */
export const forms = {
  figure: selecting,
  count: [...selecting, "limit"],
  list: listing,
  page: [...listing, "after", "count"],
  stream: [...listing, "batchSize"],
  one: ["load"]
}

export const parseQuery = (
  plan: ActionPlan,
  domain: Definition.Domain,
  allowed: ReadonlyArray<string>,
  given: unknown = {}
): Effect.Effect<Query, Invalid> => {
  if (!isPlain(given)) return Effect.fail(invalid(plan, [{ path: [], message: "the options must be an object" }]))
  const { action, resource } = plan
  const reached = new Set<string>()
  const parser = new Parser({ resource, domain, reached })
  for (const key of Object.keys(given))
    if (!allowed.includes(key)) parser.refuse(unknownName([key], "option", key, allowed))
  const { after, batchSize, count, filter = {}, limit, load = [], offset } = given
  const input = decodeInput(plan, given["arguments"])
  if (Result.isFailure(input))
    input.failure.forEach((issue) => parser.refuse({ ...issue, path: ["arguments", ...issue.path] }))
  const sort = sortKeys(parser, resource, given["sort"] ?? action.sort ?? {}, ["sort"])
  const position = after === undefined ? undefined : decodeCursor(sort, after)
  if (after !== undefined && position === undefined)
    parser.refuse({ path: ["after"], message: "is not a cursor of this sort" })
  const parsed = parser.result({
    filter: parseFilter(parser, resource, filter, ["filter"]),
    items: selectionOf(parser, resource, load, ["load"]),
    limit: wholeNumber(parser, limit, ["limit"], allowed === forms.page ? 1 : 0),
    offset: wholeNumber(parser, offset, ["offset"]),
    batchSize: wholeNumber(parser, batchSize, ["batchSize"], 1)
  })
  if (Result.isFailure(parsed)) return Effect.fail(invalid(plan, parsed.failure))
  return Effect.succeed({
    ...parsed.success,
    input: Result.getOrThrow(input),
    reached,
    sort,
    position,
    count: count === true
  })
}
