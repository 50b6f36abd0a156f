/** From decoded input to changesets that are ready to be written. */
import { Effect } from "effect"
import type { Row } from "../../Definition.ts"
import { Conflict } from "../../Errors.ts"
import { attributesOf, type Expression, yes } from "../filter/expression.ts"
import { same } from "../filter/values.ts"
import { requirement } from "../policy/authorize.ts"
import { matching } from "../read/inMemory.ts"
import { type Call, notFound } from "./call.ts"
import type { LiveChangeset } from "./changeset.ts"
import type { Input } from "./input.ts"
import type { Each, Item } from "./item.ts"
import { forbidden } from "./plan.ts"
import { change, declare, requireValid, runSteps } from "./steps.ts"
import { identityKey, readByIdentities, readByIdentity, readStored } from "./stored.ts"

/** How a batch meets other writers. */
export interface Mode {
  readonly each: Each
  /** False reads without a lock, and leaves it to the write to notice a race. */
  readonly locked: boolean
  /** The caller holds the table's upsert lock. */
  readonly upsertsLocked?: boolean
}

/** The changeset of an upsert that has met a stored record. */
export const upsertOnto = (call: Call, input: Input, stored: Row): Effect.Effect<LiveChangeset, unknown> => {
  const { update } = call.plan.action.upsert!
  return Effect.map(declare(call, input, stored), (changeset) => {
    changeset.revert(
      ({ name, onUpdate, primaryKey }) =>
        primaryKey || (update !== undefined && onUpdate === undefined && !update.includes(name))
    )
    return changeset
  })
}

/** Finds the records that upserts meet. */
const meet = Effect.fnUntraced(function* (
  call: Call,
  items: ReadonlyArray<Item>,
  mode: Mode
): Effect.fn.Return<ReadonlyArray<Item>, unknown> {
  const { action, resource } = call.plan
  const records = items.map((item) => item.changeset!.record)
  if (items.length === 1) {
    items[0]!.stored = yield* readByIdentity(call, records[0]!, mode.upsertsLocked === true ? "lock" : "queue")
  } else {
    const keys = records.map((record) => identityKey(call, record))
    const known = keys.filter((key) => key !== undefined)
    // The second upsert of an identity must see the first, so the batch fails, and is split.
    if (new Set(known).size < known.length)
      return yield* new Conflict({ resource: resource.name, action: action.name, id: "" })
    const rows = yield* readByIdentities(call, records)
    for (const [index, item] of items.entries()) item.stored = rows.get(keys[index])
  }
  return yield* mode.each(items, (item) =>
    item.stored === undefined
      ? Effect.void
      : Effect.map(upsertOnto(call, item.input, item.stored.record), (changeset) => (item.changeset = changeset))
  )
})

const authorize = Effect.fnUntraced(function* (
  { caller, engine, plan }: Call,
  items: ReadonlyArray<Item>,
  each: Each
): Effect.fn.Return<ReadonlyArray<Item>, unknown> {
  const subject = (item: Item): Row => item.stored?.record ?? item.changeset!.record
  const verdicts = new Map<Item, Expression>()
  // Items with the same arguments share a requirement, and so a statement, unless a custom check looks at each record.
  const groups = new Map<unknown, Array<Item>>()
  for (const item of items) {
    const key = plan.hasCustomChecks ? item : plan.policiesUseArguments && item.input.arguments
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item])
  }
  for (const group of groups.values()) {
    const required = yield* requirement(engine, plan, caller, group[0]!.input.arguments, subject(group[0]!))
    const answers = required === yes ? undefined : yield* matching(engine, required, group.map(subject))
    for (const [index, item] of group.entries()) if (answers?.[index] ?? true) verdicts.set(item, required)
  }
  return yield* each(items, (item) => {
    const required = verdicts.get(item)
    if (required === undefined) return Effect.fail(forbidden(plan))
    const record = item.stored?.record ?? { ...item.changeset!.record }
    item.judged = { requirement: required, record, revision: item.stored === undefined ? item.changeset!.revision : -1 }
    return Effect.void
  })
})

/** A create is judged on the row that it will store, so it is judged again when that changes in a way that matters. */
export const rejudge = ({ caller, engine, plan }: Call, item: Item): Effect.Effect<void, unknown> => {
  const { changeset, judged } = item as Required<Item> & { judged: {}; changeset: {} }
  if (plan.action.kind !== "create" || plan.policies === undefined || caller.system) return Effect.void
  if (judged.revision === changeset.revision) return Effect.void
  const record = plan.table.protect({ ...changeset.record })
  const read = plan.hasCustomChecks ? plan.table.attributes : attributesOf(judged.requirement)
  if (read.every(({ name }) => same(record[name], judged.record[name]))) return Effect.void
  return Effect.flatMap(requirement(engine, plan, caller, changeset.arguments, record), (required) =>
    Effect.flatMap(matching(engine, required, [record]), ([allowed]) => {
      item.judged = allowed === true ? { requirement: required, record, revision: changeset.revision } : undefined
      return allowed === true ? Effect.void : Effect.fail(forbidden(plan))
    })
  )
}

/** The last steps before each write of a changeset. */
export const seal = (call: Call, item: Item): Effect.Effect<void, unknown> => {
  const changeset = item.changeset!
  return Effect.flatMap(runSteps(call.plan.hooks.beforeWrite, changeset), () => {
    changeset.requireAll()
    return Effect.flatMap(requireValid(call.plan, changeset), () => rejudge(call, item))
  })
}

const build = Effect.fnUntraced(function* (call: Call, item: Item): Effect.fn.Return<void, unknown> {
  const { plan } = call
  if (item.stored !== undefined) yield* rejudge(call, item)
  yield* change(plan, item.changeset!)
  if (plan.hooks.beforeAction.length > 0) {
    yield* rejudge(call, item)
    yield* runSteps(plan.hooks.beforeAction, item.changeset!)
  }
  yield* seal(call, item)
})

/** Reads, authorizes, changes and validates. Returns the items that are to be written. */
export const prepare = Effect.fnUntraced(function* (
  call: Call,
  items: ReadonlyArray<Item>,
  mode: Mode
): Effect.fn.Return<ReadonlyArray<Item>, unknown> {
  const { plan } = call
  const { each } = mode
  const ids = items.map((item) => item.target?.id)
  const rows =
    plan.action.kind === "create" ? undefined : yield* readStored(call, ids, mode.locked ? "lock" : "preload")
  const begun = yield* each(items, (item) => {
    item.stored = rows?.get(item.target?.id)
    const isMissing = rows !== undefined && item.stored === undefined
    if (isMissing) return Effect.fail(notFound(plan, item.target?.asGiven))
    const declared = declare(call, item.input, item.stored?.record, item.target?.given)
    return Effect.map(declared, (changeset) => (item.changeset = changeset))
  })
  const met = plan.action.upsert === undefined ? begun : yield* meet(call, begun, mode)
  return yield* each(yield* authorize(call, met, each), (item) => build(call, item))
})
