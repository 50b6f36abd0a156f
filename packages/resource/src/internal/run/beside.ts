/** The writes that extensions make beside an action's own. */
import { Effect, Struct } from "effect"
import type * as Definition from "../../Definition.ts"
import type { ActionError } from "../../Errors.ts"
import type { AnyQueue, NewJob } from "../../Jobs.ts"
import type { Write } from "../../Write.ts"
import { defaultOf } from "../define/attributes.ts"
import { same } from "../filter/values.ts"
import { loadOnto } from "../read/inMemory.ts"
import { blame } from "../store/blame.ts"
import { codecOf } from "../store/codec.ts"
import { insertRows } from "../store/insertRows.ts"
import { execute, Statement } from "../store/statement.ts"
import { transact } from "../transact.ts"
import type { Call } from "./call.ts"
import { Caller, system } from "./caller.ts"
import { announce, append, emptyOutbox, type Outbox, writtenOf } from "./committed.ts"
import type { Item } from "./item.ts"
import { lookUpName } from "./lookUp.ts"
import { type ActionPlan, invalid } from "./plan.ts"
import { type Engine, Runtime } from "./runtime.ts"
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

/** Writes as the parts of one statement. */
export interface Beside {
  /** Clauses for a WITH list. */
  readonly clauses: ReadonlyArray<string>
  readonly effects: ReadonlyArray<Effect.Effect<unknown, unknown>>
  /** Notes the rows and jobs for after the commit. Call it once the statement has written them. */
  readonly note: (outbox: Outbox) => void
}

type Create = Extract<Write, { readonly _tag: "Create" }>

const planOf = (engine: Engine, { action, resource }: Create): ActionPlan => {
  const plan = engine.plan(resource).actions.get(action)
  if (plan?.action.kind === "create") return plan
  throw new TypeError(`Write.create: resource "${resource.name}" has no create action "${action}"`)
}

const complete = (plan: ActionPlan, row: Definition.Row, now: Date): Definition.Row => {
  const record: Record<string, unknown> = {}
  for (const attribute of plan.table.inserted) {
    const { name } = attribute
    const value = row[name] === undefined ? defaultOf(attribute, now) : row[name]
    const isMissing = value === null || value === undefined
    const message = isMissing ? !attribute.nullable && "is required" : codecOf(attribute).problem(value)
    if (typeof message === "string") throw invalid(plan, [{ path: [name], message }])
    record[name] = value
  }
  return plan.table.protect(record)
}

/** `gate` wraps each JSON parameter. Where it makes that null, nothing is inserted. */
export const compileBeside = Effect.fnUntraced(function* (
  { caller, engine, now }: Pick<Call, "caller" | "engine" | "now">,
  statement: Statement,
  writes: ReadonlyArray<Write>,
  gate: (parameter: string) => string
): Effect.fn.Return<Beside, unknown> {
  const rows = new Map<ActionPlan, Array<Definition.Row>>()
  const jobs = new Map<AnyQueue, Array<NewJob<unknown>>>()
  const effects: Array<Effect.Effect<unknown, unknown>> = []
  for (const write of writes) {
    if (write._tag === "Effect") effects.push(settle(write.effect))
    else if (write._tag === "Enqueue") append(jobs, write.queue, write.jobs)
    else {
      const plan = planOf(engine, write)
      append(
        rows,
        plan,
        write.rows.map((row) => complete(plan, row, now))
      )
    }
  }
  const inserts = Array.from(rows, ([plan, records]) => insertRows(statement, plan.table, records, gate))
  for (const [queue, list] of jobs) {
    const { json, text } = yield* engine.jobs.insertStatement(queue, list)
    const parameter = gate(statement.text(json))
    inserts.push(text.replace("$1", () => parameter))
  }
  return {
    clauses: inserts.map((insert, index) => `rowan_${index} AS (${insert})`),
    effects,
    note: (outbox) => {
      for (const queue of jobs.keys()) outbox.queues.add(queue.name)
      for (const [plan, records] of rows) {
        const common = {
          resource: plan.resource.name,
          action: plan.action.name,
          kind: "create",
          actor: caller.actor
        } as const
        append(
          outbox.writes,
          plan,
          records.map((record) => ({ ...common, previous: undefined, record, deleted: false }))
        )
      }
    }
  }
})

/** Makes writes in a statement of their own. Any effects among them need the caller to be in a transaction. */
export const writeBeside = Effect.fnUntraced(function* (
  call: Pick<Call, "caller" | "engine" | "now">,
  writes: ReadonlyArray<Write>,
  outbox: Outbox,
  blamed?: ActionPlan
): Effect.fn.Return<void, unknown> {
  const statement = new Statement()
  const { clauses, effects, note } = yield* compileBeside(call, statement, writes, (parameter) => parameter)
  if (clauses.length > 0) {
    yield* execute(call.engine.sql, statement, `WITH ${clauses.join(", ")} SELECT 1`, (diagnostics) => {
      const issues = blamed && blame(blamed.resource, false, diagnostics)
      return issues && invalid(blamed!, issues)
    })
  }
  note(outbox)
  for (const effect of effects) yield* effect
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
