/** Asks the database about records that are at hand, whether they are stored yet, still, or not at all. */
import { Effect } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type * as Definition from "../../Definition.ts"
import { Invalid, type QueryError } from "../../Errors.ts"
import { evaluate } from "../filter/evaluate.ts"
import type { Expression } from "../filter/expression.ts"
import { visibilityOf } from "../policy/authorize.ts"
import type { Caller } from "../run/caller.ts"
import type { Engine } from "../run/runtime.ts"
import { codecOf } from "../store/codec.ts"
import { type Alias, execute, Statement } from "../store/statement.ts"
import { tableOf, type Wire } from "../store/table.ts"
import { toSql } from "../store/where.ts"
import { loadsSql, withLoads } from "./loads.ts"
import type { Selection } from "./selection.ts"

type Rows = ReadonlyArray<Definition.Row>

const select = (
  engine: Engine,
  statement: Statement,
  alias: Required<Alias>,
  what: string,
  records: Rows
): Effect.Effect<ReadonlyArray<Wire>, SqlError> =>
  execute(engine.sql, statement, `SELECT ${what} FROM ${statement.rows([...alias.used], records)} t ORDER BY t.rowan_n`)

/** Which records match a bound expression. It costs one statement, and none if the records' own values decide. */
export const matching = (
  engine: Engine,
  expression: Expression,
  records: Rows
): Effect.Effect<ReadonlyArray<boolean>, SqlError> => {
  const answers = records.map((record) => evaluate(expression, record))
  if (answers.every((answer) => answer !== undefined)) return Effect.succeed(answers)
  const statement = new Statement()
  const alias = { name: "t", used: new Set<Definition.Attribute>() }
  const condition = `(${toSql(statement, expression, alias)})::text`
  return Effect.map(select(engine, statement, alias, condition, records), (rows) =>
    rows.map(([answer]) => answer === "true")
  )
}

export interface Loading {
  readonly items: Selection
  readonly reached: ReadonlySet<string>
}

/** Copies of the records with a selection loaded, in one statement. */
export const loadOnto = Effect.fnUntraced(function* (
  engine: Engine,
  resource: Definition.Resource,
  { items, reached }: Loading,
  records: Rows,
  caller: Caller
): Effect.fn.Return<Array<Definition.Row>, QueryError> {
  if (items.length === 0 || records.length === 0) return [...records]
  const statement = new Statement(yield* visibilityOf(engine, reached, caller))
  const alias = { name: "t", used: new Set<Definition.Attribute>() }
  const loads = loadsSql(statement, items, alias, caller)
  for (const attribute of alias.used) {
    for (const record of records) {
      const value = record[attribute.name]
      const message = value === null || value === undefined ? undefined : codecOf(attribute).problem(value)
      if (message === undefined) continue
      return yield* new Invalid({
        resource: resource.name,
        action: "load",
        issues: [{ path: [attribute.name], message }]
      })
    }
  }
  const table = tableOf(resource)
  const rows = yield* select(engine, statement, alias, loads, records)
  return records.map((record, index) => withLoads(table.protect({ ...record }), table, items, rows[index]![0]))
})
