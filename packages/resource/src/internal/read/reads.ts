/** The forms of a read action. */
import { Effect, Option, Result, Stream } from "effect"
import type { Row } from "../../Definition.ts"
import { NotFound } from "../../Errors.ts"
import { isPlain, own } from "../define/freeze.ts"
import { unknownName } from "../define/problems.ts"
import { bind } from "../filter/bind.ts"
import { and, compare, type Expression, no, yes } from "../filter/expression.ts"
import { resultOf, unsuited } from "../filter/figure.ts"
import { toKey } from "../filter/operand.ts"
import { ownFilter, requirement, visibilityOf } from "../policy/authorize.ts"
import { type Call, notFound } from "../run/call.ts"
import { aroundHooks } from "../run/generic.ts"
import { forbidden, invalid } from "../run/plan.ts"
import { codecOf } from "../store/codec.ts"
import { root } from "../store/statement.ts"
import { normalize } from "../store/validate.ts"
import { aggregated } from "../store/where.ts"
import { decodeCursor } from "./cursor.ts"
import { loadOnto } from "./inMemory.ts"
import { forms, parseQuery, type Query } from "./query.ts"
import { selectAll, selectCount, selectFigure, selectSlice, type Source } from "./select.ts"
import { parseSelection } from "./selection.ts"

type Read<A> = Effect.Effect<A, unknown>

const read = Effect.fnUntraced(function* <A>(
  call: Call,
  form: ReadonlyArray<string>,
  options: unknown,
  run: (source: Source, query: Query) => Read<A>,
  also: Expression = yes
): Effect.fn.Return<A, unknown> {
  const { caller, engine, plan } = call
  const query = yield* parseQuery(plan, engine.domain, form, options)
  const scope = { actor: caller.actor, arguments: query.input.arguments }
  const allowed = yield* requirement(engine, plan, caller, scope.arguments)
  const declared = yield* ownFilter(engine, plan, caller, scope.arguments)
  const where = and([also, allowed, declared, bind(query.filter, scope)])
  const visibility = query.reached.size === 0 ? undefined : yield* visibilityOf(engine, query.reached, caller)
  const result = Effect.suspend(() => run({ call, engine, table: plan.table, where, visibility, scope }, query))
  if (!plan.hasSteps) return yield* result
  if (allowed !== no) return yield* aroundHooks(call, query.input, result, !plan.repeatable)
  // An empty answer would pass off a read whose before-hook did not run as one that succeeded.
  return yield* plan.hooks.beforeAction.length > 0 ? forbidden(plan) : result
})

export const list = (call: Call, options: unknown): Read<Array<Row>> => read(call, forms.list, options, selectAll)

export const page = (call: Call, options: unknown): Read<unknown> =>
  read(call, forms.page, options, (source, query) =>
    Effect.zipWith(
      selectSlice(source, query, query.limit ?? 50),
      query.count ? selectCount(source) : Effect.succeed(undefined),
      (slice, total) => ({ ...slice, total })
    )
  )

/** Pages by keyset, so that no connection or snapshot is held while the consumer works. */
export const stream = (call: Call, options: unknown): Read<Stream.Stream<Row, unknown>> =>
  read(call, forms.stream, options, (source, first) =>
    Effect.succeed(
      Stream.paginate(first, (query) => {
        const { batchSize = 500, limit = Infinity } = query
        if (limit === 0) return Effect.succeed([[], Option.none()] as const)
        return Effect.map(selectSlice(source, query, Math.min(batchSize, limit)), ({ next, records }) => {
          const position = decodeCursor(query.sort, next)
          if (next !== undefined && position === undefined)
            throw new Error("A stream met a sort key that Rowan cannot hold")
          const rest = { ...query, position, offset: undefined, limit: limit - records.length }
          return [records, position === undefined ? Option.none() : Option.some(rest)] as const
        })
      })
    )
  )

export const count = (call: Call, options: unknown): Read<number> =>
  read(call, forms.count, options, (source, { limit }) => selectCount(source, limit))

export const exists = (call: Call, options: unknown): Read<boolean> =>
  read(call, forms.figure, options, (source) =>
    Effect.map(
      selectFigure(source, (from) => `SELECT (EXISTS (SELECT ${from}))::text`),
      (text) => text === "true"
    )
  )

export const aggregate = (call: Call, kind: "sum" | "min" | "max", name: string, options: unknown): Read<unknown> => {
  const { attributes } = call.plan.resource
  const kinds = ["sum", "min", "max"]
  if (!kinds.includes(kind)) return invalid(call.plan, [unknownName([], "aggregate", kind, kinds)])
  const attribute = own(attributes, name)
  if (attribute === undefined) return invalid(call.plan, [unknownName([], "attribute", name, Object.keys(attributes))])
  const message = unsuited(kind, attribute)
  if (message !== undefined) return invalid(call.plan, [{ path: [name], message }])
  const codec = codecOf(resultOf(name, kind, attribute))
  const select = (from: string): string => `SELECT ${codec.select(aggregated(kind, attribute, root))} ${from}`
  return read(call, forms.figure, options, (source) =>
    Effect.map(selectFigure(source, select), (text) => (text === null ? null : codec.parse(text)))
  )
}

const selectOne = (source: Source, query: Query): Read<Array<Row>> => selectAll(source, { ...query, single: true })

const one = (call: Call, where: Expression, options: unknown, missing: () => NotFound): Read<Row> =>
  Effect.flatMap(read(call, forms.one, options, selectOne, where), ([record]) =>
    record === undefined ? Effect.fail(missing()) : Effect.succeed(record)
  )

export const get = (call: Call, id: unknown, options: unknown): Read<Row> => {
  const { key } = call.plan.table
  const value = toKey(key, "equals", id)
  return one(call, value === undefined ? no : compare(key, "equals", value), options, () => notFound(call.plan, id))
}

export const getBy = (call: Call, name: string, values: unknown, options: unknown): Read<Row> => {
  const { attributes, identities, name: resource } = call.plan.resource
  const identity = own(identities, name)
  if (identity === undefined) return invalid(call.plan, [unknownName([], "identity", name, Object.keys(identities))])
  const given = isPlain(values) ? values : {}
  const absent = identity.attributes.filter((field) => own(given, field) === undefined)
  if (absent.length > 0)
    return invalid(
      call.plan,
      absent.map((field) => ({ path: [field], message: "is required" }))
    )
  const conditions = identity.attributes.map((field) => {
    const attribute = attributes[field]!
    const value = toKey(attribute, "equals", normalize(attribute, given[field]))
    return value === undefined ? no : compare(attribute, "equals", value)
  })
  return one(call, and(conditions), options, () => new NotFound({ resource }))
}

export const load = ({ caller, engine, plan }: Call, records: unknown, what: unknown): Read<Array<Row>> => {
  if (!Array.isArray(records) || records.some((record) => typeof record !== "object" || record === null)) {
    return invalid(plan, [{ path: [], message: "load takes a list of records" }])
  }
  const reached = new Set<string>()
  const items = parseSelection(what, { resource: plan.resource, domain: engine.domain, reached })
  if (Result.isFailure(items)) return invalid(plan, items.failure)
  return loadOnto(engine, plan.resource, { items: items.success, reached }, records, caller)
}
