import { Effect, Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Invalid } from "../../Errors.ts"
import { isPlain } from "../define/freeze.ts"
import { unknownName } from "../define/problems.ts"
import type { Expression } from "../filter/expression.ts"
import { parseFilter } from "../filter/parse.ts"
import { Parser } from "../filter/parser.ts"
import { memoize } from "../memoize.ts"
import { decodeInput, type Input } from "../run/input.ts"
import { type ActionPlan, invalid } from "../run/plan.ts"
import { decodeCursor, type Position } from "./cursor.ts"
import type { Loading } from "./inMemory.ts"
import { parseSelection, type Selection, selectionOf } from "./selection.ts"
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

const mostRemembered = 100

const rememberedLoads = memoize<ActionPlan, Map<string, Loading>>(() => new Map())

/** A program asks for the same few lists of names again and again, so what they mean is remembered. */
const parseLoad = (plan: ActionPlan, parser: Parser, load: unknown): Selection => {
  const { domain, reached } = parser.options
  if (!Array.isArray(load) || load.some((name) => typeof name !== "string"))
    return selectionOf(parser, plan.resource, load, ["load"])
  const remembered = rememberedLoads(plan)
  const key = JSON.stringify(load)
  let loading = remembered.get(key)
  if (loading === undefined) {
    const joined = new Set<string>()
    const items = parseSelection(load, { resource: plan.resource, domain, reached: joined })
    if (Result.isFailure(items)) return selectionOf(parser, plan.resource, load, ["load"])
    if (remembered.size >= mostRemembered) remembered.clear()
    remembered.set(key, (loading = { items: items.success, reached: joined }))
  }
  for (const name of loading.reached) reached!.add(name)
  return loading.items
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
    items: parseLoad(plan, parser, load),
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
