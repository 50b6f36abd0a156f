/** A create, update or destroy of many records, in one transaction. */
import { Array as Arr, Effect, Exit, Result } from "effect"
import { isSqlError } from "effect/sql/SqlError"
import type { Row } from "../../Definition.ts"
import type { BulkResult } from "../../Resource.ts"
import { isPlain } from "../define/freeze.ts"
import { bind } from "../filter/bind.ts"
import { and } from "../filter/expression.ts"
import { parse } from "../filter/parse.ts"
import { isRefusedOutright, readable, visibilityOf } from "../policy/authorize.ts"
import { codecOf } from "../store/codec.ts"
import { column, execute, root, Statement } from "../store/statement.ts"
import { toSql } from "../store/where.ts"
import { transact } from "../transact.ts"
import { type Call, toTarget } from "./call.ts"
import { announce, emptyOutbox, merge, type Outbox } from "./committed.ts"
import { decodeInput, noArguments } from "./input.ts"
import { alone, type Each, type Item, reset, together } from "./item.ts"
import { persist } from "./persist.ts"
import { forbidden, invalid } from "./plan.ts"
import { prepare } from "./prepare.ts"
import { runAfter } from "./steps.ts"
import { hasPlainIdentity, lockAll, lockAllUpserts } from "./stored.ts"

export interface BulkRequest {
  readonly inputs?: unknown
  readonly targets?: unknown
  readonly input?: unknown
  readonly batchSize?: number | undefined
}

const refuse = ({ plan }: Call, path: ReadonlyArray<string>, message: string): Effect.Effect<never, unknown> =>
  Effect.fail(invalid(plan, [{ path, message }]))

/** Locks the rows that match and that the caller may read, so that each still matches when its turn comes. */
const idsMatching = Effect.fnUntraced(function* (
  call: Call,
  filter: unknown
): Effect.fn.Return<ReadonlyArray<unknown>, unknown> {
  const { caller, engine, plan } = call
  const { key, name } = plan.table
  const reached = new Set<string>()
  const parsed = parse(filter, { resource: plan.resource, domain: engine.domain, reached })
  if (Result.isFailure(parsed))
    return yield* invalid(
      plan,
      parsed.failure.map((issue) => ({ ...issue, path: ["filter", ...issue.path] }))
    )
  const where = and([yield* readable(engine, plan.resource.name, caller), bind(parsed.success, caller)])
  const statement = new Statement(yield* visibilityOf(engine, reached, caller))
  const id = column(root, key)
  const text = `SELECT ${codecOf(key).select(id)} FROM ${name} t WHERE ${toSql(statement, where, root)} ORDER BY ${id} FOR NO KEY UPDATE OF t`
  return (yield* execute(engine.sql, statement, text)).map(([wire]) => codecOf(key).parse(wire!))
})

const itemsOf = Effect.fnUntraced(function* (
  call: Call,
  request: BulkRequest
): Effect.fn.Return<ReadonlyArray<Item>, unknown> {
  const { caller, plan } = call
  const { inputs, targets } = request
  if (plan.action.kind === "create") {
    if (!Array.isArray(inputs)) return yield* refuse(call, [], "a bulk create takes a list of inputs")
    if (isRefusedOutright(plan, caller)) return yield* forbidden(plan)
    return Array.from(inputs, (given, index): Item => {
      const input = decodeInput(plan, given)
      if (Result.isSuccess(input)) return { index, input: input.success, target: undefined }
      const failure = { error: invalid(plan, input.failure) }
      return { index, input: { attributes: {}, arguments: noArguments }, target: undefined, failure }
    })
  }
  const input = decodeInput(plan, request.input)
  if (Result.isFailure(input)) return yield* invalid(plan, input.failure)
  if (isRefusedOutright(plan, caller, input.success.arguments)) return yield* forbidden(plan)
  const isFilter = isPlain(targets) && Object.keys(targets).join() === "filter"
  if (!isFilter && !Array.isArray(targets)) return yield* refuse(call, [], "the targets must be a list, or { filter }")
  const list = isFilter ? yield* idsMatching(call, targets["filter"]) : (targets as ReadonlyArray<unknown>)
  const items = Array.from(list, (target, index) => ({ index, input: input.success, target: toTarget(plan, target) }))
  if (!isFilter)
    yield* lockAll(
      call,
      items.map(({ target }) => target.id)
    )
  return items
})

/** A failure of the database that no row is to blame for, such as a lost connection or a missing table. */
const endsTheCall = (error: unknown): boolean =>
  isSqlError(error) && (error.isRetryable || ["SqlSyntaxError", "AuthorizationError"].includes(error.reason._tag))

/** Runs items under a savepoint, and returns the error that rolled it back, if one did. A database failure ends the call. */
const trial = (
  call: Call,
  items: ReadonlyArray<Item>,
  each: Each,
  outbox: Outbox
): Effect.Effect<Item["failure"], unknown> => {
  const own = emptyOutbox()
  const work = Effect.flatMap(prepare(call, items, { each, locked: true, upsertsLocked: true }), (ready) =>
    persist(call, ready, true, own)
  )
  return Effect.matchEffect(transact(call.engine.sql, work), {
    onSuccess: () =>
      Effect.as(
        Effect.sync(() => merge(outbox, own)),
        undefined
      ),
    onFailure: (error) => (endsTheCall(error) ? Effect.fail(error) : Effect.succeed({ error }))
  })
}

const runBatch = Effect.fnUntraced(function* (
  call: Call,
  items: ReadonlyArray<Item>,
  outbox: Outbox
): Effect.fn.Return<void, unknown> {
  const { plan } = call
  const isDistinct =
    plan.action.kind === "create" || new Set(items.map((item) => item.target?.id)).size === items.length
  const isBatched = plan.repeatable || (plan.retriesUpsert && hasPlainIdentity(plan))
  if (items.length > 1 && isBatched && isDistinct) {
    if ((yield* trial(call, items, together, outbox)) === undefined) return
    // The database does not say which row it refused. Halving finds it in few statements.
    items.forEach(reset)
    for (const half of Arr.chunksOf(items, Math.ceil(items.length / 2))) yield* runBatch(call, half, outbox)
    return
  }
  // A user's effect must run once, and be undone with its own row only.
  for (const item of items) item.failure = yield* trial(call, [item], alone, outbox)
})

export const runBulk = Effect.fnUntraced(function* (
  call: Call,
  request: BulkRequest
): Effect.fn.Return<BulkResult<Row, unknown>, unknown> {
  const { engine, plan } = call
  const { batchSize = 500 } = request
  if (plan.action.kind === "read" || plan.action.kind === "generic")
    return yield* refuse(call, [], "does not run in bulk")
  if (!Number.isSafeInteger(batchSize) || batchSize < 1)
    return yield* refuse(call, ["batchSize"], "must be a whole number of 1 or more")
  let items: ReadonlyArray<Item> = []
  const all = Effect.gen(function* () {
    items = yield* itemsOf(call, request)
    if (plan.action.upsert !== undefined) yield* lockAllUpserts(call)
    const outbox = emptyOutbox()
    // It is delivered at the commit, ahead of the writes that hooks make.
    yield* announce(engine, outbox)
    for (const batch of Arr.chunksOf(
      items.filter((item) => item.failure === undefined),
      batchSize
    ))
      yield* runBatch(call, batch, outbox)
  })
  const outcome = yield* Effect.exit(transact(engine.sql, all))
  for (const item of plan.hooks.afterTransaction.length === 0 ? [] : items) {
    if (item.judged === undefined) continue
    const exit = item.failure === undefined ? Exit.map(outcome, () => item.result) : Exit.fail(item.failure.error)
    const hooks = Effect.suspend(() => runAfter(plan.hooks.afterTransaction, exit, item.changeset!))
    yield* Effect.catch(hooks, (error) => Effect.sync(() => void (item.failure ??= { error })))
  }
  yield* outcome
  return {
    records: items.flatMap(({ failure, result }) => (failure === undefined ? [result!] : [])),
    errors: items.flatMap(({ failure, index, target }) =>
      failure === undefined ? [] : [{ index, ...(target && { id: target.asGiven }), error: failure.error }]
    )
  }
})
