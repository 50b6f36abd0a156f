/** The rows and jobs that go beside a write: checked for each call, then made into clauses of a statement. */
import { Effect, Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { AnyQueue, NewJob } from "../../Jobs.ts"
import type { Write } from "../../Write.ts"
import { defaultOf } from "../define/attributes.ts"
import { memoize } from "../memoize.ts"
import { type Encoded, encodeRows, insertRows, type Parts } from "../store/insertRows.ts"
import type { Statement } from "../store/statement.ts"
import type { Table } from "../store/table.ts"
import type { Call } from "./call.ts"
import { append, type Outbox } from "./committed.ts"
import { type ActionPlan, invalid } from "./plan.ts"
import type { Engine } from "./runtime.ts"
import { settle } from "./work.ts"

/** One call's writes, ready to be stored. */
export interface Beside {
  readonly rows: ReadonlyMap<ActionPlan, Encoded & { readonly records: ReadonlyArray<Definition.Row> }>
  /** By queue: its INSERT, and the JSON list for that statement's `$1`. */
  readonly jobs: ReadonlyMap<string, { readonly text: string; readonly json: string }>
  readonly effects: ReadonlyArray<Effect.Effect<unknown, unknown>>
}

export const nothingBeside: Beside = { rows: new Map(), jobs: new Map(), effects: [] }

export const planOf = (
  engine: Engine,
  { action, resource }: Extract<Write, { readonly _tag: "Create" }>
): ActionPlan => {
  const plan = engine.plan(resource).actions.get(action)
  if (plan?.action.kind === "create") return plan
  throw new TypeError(`Write.create: resource "${resource.name}" has no create action "${action}"`)
}

/** An object that gains many fields one by one becomes a hash table, which is slower to fill and to read. */
const blankOf = memoize(({ inserted }: Table): Definition.Row =>
  Object.fromEntries(inserted.map(({ name }) => [name, null]))
)

const complete = ({ table }: ActionPlan, row: Definition.Row, now: Date): Definition.Row => {
  const record: Record<string, unknown> = { ...blankOf(table) }
  for (const attribute of table.inserted) {
    const given = row[attribute.name]
    record[attribute.name] = given === undefined ? defaultOf(attribute, now) : given
  }
  return table.protect(record)
}

const encodeChecked = (plan: ActionPlan, records: ReadonlyArray<Definition.Row>): Encoded =>
  encodeRows(plan.table, records, ({ name, nullable }, codec, record) => {
    const value = record[name]
    const isMissing = value === null || value === undefined
    if (isMissing && nullable) return codec.text(value)
    const text = isMissing ? Result.fail("is required") : codec.textOrProblem(value)
    if (Result.isFailure(text)) throw invalid(plan, [{ path: [name], message: text.failure }])
    return text.success
  })

export const checkBeside = Effect.fnUntraced(function* (
  { engine, now }: Pick<Call, "engine" | "now">,
  writes: ReadonlyArray<Write>
): Effect.fn.Return<Beside, unknown> {
  const created = new Map<ActionPlan, Array<Definition.Row>>()
  const enqueued = new Map<AnyQueue, Array<NewJob<unknown>>>()
  const effects: Array<Effect.Effect<unknown, unknown>> = []
  for (const write of writes) {
    if (write._tag === "Effect") effects.push(settle(write.effect))
    else if (write._tag === "Enqueue") append(enqueued, write.queue, write.jobs)
    else {
      const plan = planOf(engine, write)
      const records = write.rows.map((row) => complete(plan, row, now))
      append(created, plan, records)
    }
  }
  const rows = new Map(Array.from(created, ([plan, records]) => [plan, { records, ...encodeChecked(plan, records) }]))
  const jobs = new Map<string, { readonly text: string; readonly json: string }>()
  for (const [queue, list] of enqueued) jobs.set(queue.name, yield* engine.jobs.insertStatement(queue, list))
  return { rows, jobs, effects }
})

/** Clauses for a WITH list, one for each table and queue that any of the calls writes to. */
export const besideClauses = (statement: Statement, calls: ReadonlyArray<Beside>, parts: Parts): Array<string> => {
  const plans = new Set<ActionPlan>()
  const queues = new Map<string, string>()
  for (const { jobs, rows } of calls) {
    for (const plan of rows.keys()) plans.add(plan)
    for (const [name, { text }] of jobs) queues.set(name, text)
  }
  const inserts = Array.from(plans, (plan) => {
    const encoded = calls.map(({ rows }) => rows.get(plan))
    return insertRows(statement, plan.table, encoded, parts)
  })
  for (const [name, text] of queues) {
    const lists = calls.map(({ jobs }) => jobs.get(name)?.json.slice(1, -1) ?? "")
    const parameter = parts(statement, lists)
    inserts.push(text.replace("$1", () => parameter))
  }
  return inserts.map((insert, index) => `rowan_${index} AS (${insert})`)
}

/** A statement that returns what the write `own` does. `parts` can read those rows as `rowan_written`. */
export const withBeside = (statement: Statement, own: string, calls: ReadonlyArray<Beside>, parts: Parts): string =>
  `WITH ${[`rowan_written AS (${own})`, ...besideClauses(statement, calls, parts)].join(", ")} SELECT * FROM rowan_written`

/** Notes the rows and jobs for after the commit, once a statement has written them. */
export const noteBeside = ({ caller }: Pick<Call, "caller">, { jobs, rows }: Beside, outbox: Outbox): void => {
  for (const queue of jobs.keys()) outbox.queues.add(queue)
  for (const [plan, { records }] of rows) {
    const written = records.map((record): Definition.Written => ({
      resource: plan.resource.name,
      action: plan.action.name,
      kind: "create",
      actor: caller.actor,
      previous: undefined,
      record,
      deleted: false
    }))
    append(outbox.writes, plan, written)
  }
}
