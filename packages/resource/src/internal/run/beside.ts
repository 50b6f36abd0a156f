/** The writes that extensions make beside an action's own. */
import { Effect, Struct } from "effect"
import type * as Definition from "../../Definition.ts"
import type { ActionError } from "../../Errors.ts"
import type { Write } from "../../Write.ts"
import { same } from "../filter/values.ts"
import { loadOnto } from "../read/inMemory.ts"
import { blame } from "../store/blame.ts"
import { whole } from "../store/insertRows.ts"
import { execute, Statement } from "../store/statement.ts"
import { transact } from "../transact.ts"
import { besideClauses, checkBeside, noteBeside, planOf } from "./besideSql.ts"
import type { Call } from "./call.ts"
import { Caller, system } from "./caller.ts"
import { announce, emptyOutbox, type Outbox, writtenOf } from "./committed.ts"
import type { Item } from "./item.ts"
import { lookUpName } from "./lookUp.ts"
import { type ActionPlan, invalid } from "./plan.ts"
import { Runtime } from "./runtime.ts"
import { settle } from "./work.ts"

/** What was loaded with the stored row still holds if the write leaves the keys that it hangs on alone. */
const preloaded = (
  { loading, table }: ActionPlan,
  { stored }: Item,
  record: Definition.Row
): Definition.Row | undefined => {
  if (stored?.loaded === undefined) return undefined
  const isFresh = loading.items.every((item) => {
    const key = item._tag === "Relationship" ? item.legs[0]!.from.name : undefined
    return key !== undefined && same(record[key], stored.record[key])
  })
  return isFresh ? table.protect({ ...stored.loaded, ...record }) : undefined
}

/** Asks the `beside` hooks what must be written with these items. */
export const planBeside = Effect.fnUntraced(function* (
  call: Call,
  items: ReadonlyArray<Item>
): Effect.fn.Return<ReadonlyArray<Write>, unknown> {
  const { engine, plan } = call
  const records = items.map((item) => (plan.deletes ? item.stored!.record : item.changeset!.record))
  const known = items.map((item, index) => preloaded(plan, item, records[index]!))
  const loaded = known.includes(undefined)
    ? yield* loadOnto(engine, plan.resource, plan.loading, records, system)
    : known
  const hidden = plan.hooks.beside.flatMap(({ lookUp }) => (lookUp === undefined ? [] : [lookUpName(lookUp)]))
  const shown = hidden.length === 0 ? loaded : loaded.map((row) => plan.table.protect(Struct.omit(row!, hidden)))
  const writes: Array<Write> = []
  for (const hook of plan.hooks.beside) {
    const name = hook.lookUp && lookUpName(hook.lookUp)
    const mine = items.flatMap((item, index): ReadonlyArray<Definition.Writing> => {
      const changeset = item.changeset!
      if (!hook.applies(changeset)) return []
      const found = name === undefined ? [] : (loaded[index]![name] as ReadonlyArray<Definition.Row>)
      return [{ ...writtenOf(call, item, records[index]!), changeset, loaded: shown[index]!, found }]
    })
    if (mine.length > 0) for (const write of yield* settle(hook.run(mine))) writes.push(write)
  }
  return writes
})

/** Makes writes in a statement of their own. Any effects among them need the caller to be in a transaction. */
export const writeBeside = Effect.fnUntraced(function* (
  call: Pick<Call, "caller" | "engine" | "now">,
  writes: ReadonlyArray<Write>,
  outbox: Outbox,
  blamed?: ActionPlan
): Effect.fn.Return<void, unknown> {
  const statement = new Statement()
  const beside = yield* checkBeside(call, writes)
  const clauses = besideClauses(statement, [beside], whole)
  if (clauses.length > 0) {
    yield* execute(call.engine.sql, statement, `WITH ${clauses.join(", ")} SELECT 1`, (diagnostics) => {
      const issues = blamed && blame(blamed.resource, false, diagnostics)
      return issues && invalid(blamed!, issues)
    })
  }
  noteBeside(call, beside, outbox)
  for (const effect of beside.effects) yield* effect
})

export const runWrites = Effect.fnUntraced(function* (writes: ReadonlyArray<Write>) {
  const engine = yield* Runtime
  const call = { engine, caller: yield* Caller, now: new Date(Date.now() + engine.jobs.offsetMillis()) }
  const outbox = emptyOutbox()
  const first = writes.find((write) => write._tag === "Create")
  const work = writeBeside(call, writes, outbox, first && planOf(engine, first))
  yield* transact(
    engine.sql,
    Effect.andThen(work, () => announce(engine, outbox))
  )
}) as (writes: ReadonlyArray<Write>) => Effect.Effect<void, ActionError, Runtime>
