/** Writes prepared changesets, and what extensions write beside them. */
import { Effect } from "effect"
import type * as Definition from "../../Definition.ts"
import { Conflict } from "../../Errors.ts"
import type { Write } from "../../Write.ts"
import type { Edit } from "../store/writes.ts"
import { transact } from "../transact.ts"
import { planBeside, writeBeside } from "./beside.ts"
import { checkBeside, noteBeside, nothingBeside } from "./besideSql.ts"
import type { Call } from "./call.ts"
import { append, type Outbox, writtenOf } from "./committed.ts"
import type { Item } from "./item.ts"
import { seal } from "./prepare.ts"
import { writeAlone, writeShared } from "./send.ts"
import { onItsOwn } from "./share.ts"
import { runAfter } from "./steps.ts"

const editOf = ({ plan }: Call, item: Item, changed: ReadonlyArray<Definition.Attribute>, locked: boolean): Edit => {
  const { attributes, key } = plan.table
  // A second write, of what an after-action hook has set.
  if (item.result !== undefined)
    return { id: item.result[key.name], record: item.changeset!.record, guard: { unchanged: [] } }
  const { record, version, wire } = item.stored!
  const id = record[key.name]
  if (!locked) return { id, record: item.changeset!.record, guard: { version } }
  // The lock does not stop this action's own hooks from writing the row. What they wrote must not be lost in silence.
  const exposed = plan.repeatable ? [] : changed.filter(({ onUpdate }) => onUpdate === undefined)
  const unchanged = exposed.map((attribute) => [attribute, wire[attributes.indexOf(attribute)] ?? null] as const)
  return { id, record: item.changeset!.record, guard: { unchanged } }
}

/** One statement for items that change the same attributes. False if it matched no row. */
const writeGroup = Effect.fnUntraced(function* (
  call: Call,
  items: ReadonlyArray<Item>,
  writes: ReadonlyArray<Write>,
  locked: boolean,
  outbox: Outbox
): Effect.fn.Return<boolean, unknown> {
  const { deletes, table } = call.plan
  const first = items[0]!
  const isNew = first.stored === undefined && first.result === undefined
  const changed = isNew || deletes ? [] : first.changeset!.unwritten()
  const edits = isNew ? [] : items.map((item) => editOf(call, item, changed, locked))
  const records = items.map((item) => item.changeset!.record)
  const beside = writes.length === 0 ? nothingBeside : yield* checkBeside(call, writes)
  const change = { records, edits, changed, beside }
  const shared = locked ? onItsOwn : yield* writeShared(call, change)
  const rows = shared === onItsOwn ? yield* writeAlone(call, change) : shared
  if (rows.length < items.length) return false
  for (const [index, wire] of rows.entries()) {
    const item = items[edits.length > 1 ? Number(wire[table.attributes.length]) - 1 : index]!
    item.result = table.decode(wire)
    item.changeset!.markWritten(item.result)
  }
  noteBeside(call, beside, outbox)
  for (const effect of beside.effects) yield* effect
  return true
})

const groupByChanges = (call: Call, items: ReadonlyArray<Item>): ReadonlyArray<ReadonlyArray<Item>> => {
  if (items.length === 1 || call.plan.deletes) return [items]
  const groups = new Map<string | undefined, Array<Item>>()
  for (const item of items) {
    const changed = item.stored && item.changeset!.unwritten().map(({ name }) => name)
    append(groups, changed?.join("."), [item])
  }
  return [...groups.values()]
}

const conflict = ({ plan }: Call, { result, stored }: Item): Conflict => {
  const id = (result ?? stored?.record)?.[plan.table.key.name]
  return new Conflict({ resource: plan.resource.name, action: plan.action.name, id: String(id) })
}

const finish = Effect.fnUntraced(function* (call: Call, item: Item, outbox: Outbox): Effect.fn.Return<void, unknown> {
  const changeset = item.changeset!
  yield* runAfter(call.plan.hooks.afterAction, item.result, changeset)
  if (call.plan.deletes || (changeset.issues.length === 0 && changeset.unwritten().length === 0)) return
  yield* seal(call, item)
  if (!(yield* writeGroup(call, [item], [], true, outbox))) return yield* conflict(call, item)
})

/** Writes the items and runs their after-action hooks. Without the lock, false means that another writer came first. */
export const persist = Effect.fnUntraced(function* (
  call: Call,
  items: ReadonlyArray<Item>,
  locked: boolean,
  outbox: Outbox
): Effect.fn.Return<boolean, unknown> {
  const { engine, plan } = call
  const hasBeside = plan.hooks.beside.length > 0
  for (const group of items.length === 0 ? [] : groupByChanges(call, items)) {
    const writes = hasBeside && plan.plansAhead ? yield* planBeside(call, group) : []
    const write = writeGroup(call, group, writes, locked, outbox)
    const needsTransaction = !locked && writes.some(({ _tag }) => _tag === "Effect")
    if (yield* needsTransaction ? transact(engine.sql, write) : write) continue
    return locked ? yield* conflict(call, group[0]!) : false
  }
  if (hasBeside && !plan.plansAhead && items.length > 0)
    yield* writeBeside(call, yield* planBeside(call, items), outbox)
  if (plan.hooks.afterAction.length > 0) for (const item of items) yield* finish(call, item, outbox)
  append(
    outbox.writes,
    plan,
    items.map((item) => writtenOf(call, item, item.result!))
  )
  if (plan.hooks.afterCommit.length > 0) {
    for (const { changeset, result } of items) outbox.results.push({ plan, result, changeset: changeset! })
  }
  return true
})
