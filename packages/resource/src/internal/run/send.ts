/** The statement of an action's write: one call's, or that of concurrent calls, each of which succeeds or fails by itself. */
import { Effect } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type * as Definition from "../../Definition.ts"
import type { Invalid } from "../../Errors.ts"
import { blame } from "../store/blame.ts"
import { type Parts, whole } from "../store/insertRows.ts"
import { diagnose, execute, Statement } from "../store/statement.ts"
import type { Wire } from "../store/table.ts"
import { type Edit, insert, mostSharing, remove, update } from "../store/writes.ts"
import { type Beside, withBeside } from "./besideSql.ts"
import type { Call } from "./call.ts"
import { invalid } from "./plan.ts"
import { makeShare, onItsOwn } from "./share.ts"

/** What one call writes. Its records all change the same attributes. */
export interface Change {
  readonly records: ReadonlyArray<Definition.Row>
  /** Empty for new records. */
  readonly edits: ReadonlyArray<Edit>
  readonly changed: ReadonlyArray<Definition.Attribute>
  readonly beside: Beside
}

type Rows = ReadonlyArray<Wire>

const ownSql = (statement: Statement, { deletes, table }: Call["plan"], changes: ReadonlyArray<Change>): string => {
  statement.sensitive = table.sensitive
  const edits = changes.flatMap((change) => change.edits)
  const records = changes.flatMap((change) => change.records)
  if (edits.length === 0) return insert(statement, table, records)
  return deletes ? remove(statement, table, edits) : update(statement, table, changes[0]!.changed, edits)
}

/** Side writes read their rows through the action's own write, so that they vanish if it matches nothing. */
const ifWritten: Parts = (statement, parts) => `(SELECT ${whole(statement, parts)} FROM rowan_written LIMIT 1)`

/** The rows that were written. */
export const writeAlone = ({ engine, plan }: Call, change: Change): Effect.Effect<Rows, SqlError | Invalid> => {
  const { beside } = change
  const statement = new Statement()
  const own = ownSql(statement, plan, [change])
  const text = beside.rows.size + beside.jobs.size === 0 ? own : withBeside(statement, own, [beside], ifWritten)
  return execute(engine.sql, statement, text, (diagnostics) => {
    const issues = blame(plan.resource, plan.deletes, diagnostics)
    return issues && invalid(plan, issues)
  })
}

/** A lock on one call's row must not hold up the others. The setting lasts until the statement has committed. */
const impatience = "set_config('lock_timeout', '100ms', true) IS NOT NULL"

/** Each call's part is a line, since JSON has no line break of its own. Only those whose row was written are kept. */
const ofWrittenRows: Parts = (statement, parts) => {
  const part = `nullif(split_part(${statement.text(parts.join("\n"))}, chr(10), rowan_n::integer), '')`
  return `(SELECT '[' || string_agg(${part}, ',') || ']' FROM rowan_written)`
}

/** New rows are told apart by their order alone. If a trigger drops one, this divides by zero and undoes them all. */
const allInserted = (statement: Statement, count: number): string =>
  `(SELECT 1 / (count(*) = ${statement.text(String(count))}::integer)::integer = 1 FROM rowan_written)`

/** After any other failure, such as that of a connection, the statement may have committed. */
const wasRolledBack = (error: SqlError): boolean => {
  const { code = "", severity } = diagnose(error)
  return severity !== undefined && !/^(08|40003|57P|58|XX)/.test(code)
}

const writeTogether = (
  { engine, plan }: Call,
  changes: ReadonlyArray<Change>
): Effect.Effect<ReadonlyArray<Rows> | typeof onItsOwn, SqlError> => {
  const statement = new Statement()
  const isNew = changes[0]!.edits.length === 0
  const besides = changes.map(({ beside }) => beside)
  const text = withBeside(statement, ownSql(statement, plan, changes), besides, isNew ? whole : ofWrittenRows)
  // PostgreSQL works out a condition that names no column before it reads a row, and so before it writes one.
  const first = isNew ? `CASE WHEN ${impatience} THEN ${allInserted(statement, changes.length)} END` : impatience
  return Effect.matchEffect(execute(engine.sql, statement, `${text} WHERE (SELECT ${first})`), {
    onFailure: (error) => (wasRolledBack(error) ? Effect.succeed(onItsOwn) : Effect.fail(error)),
    onSuccess: (rows) => {
      const answers = changes.map((): Array<Wire> => [])
      for (const [index, wire] of rows.entries()) answers[isNew ? index : Number(wire.at(-1)) - 1]!.push(wire)
      return Effect.succeed(answers)
    }
  })
}

const share = makeShare({ run: writeTogether, writes: true, fewest: 2, most: mostSharing })

/** For one record that is not locked. Gives its row, or none if another writer came first. */
export const writeShared = (call: Call, change: Change): Effect.Effect<Rows | typeof onItsOwn, SqlError> =>
  share(call, change.changed.map(({ name }) => name).join("."), change.edits[0]?.id ?? change, change)
