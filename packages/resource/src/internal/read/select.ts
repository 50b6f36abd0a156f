/** The statements of reads, once the caller's query has been parsed and authorized. */
import { Effect } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type * as Definition from "../../Definition.ts"
import { type Expression, no, type Scope } from "../filter/expression.ts"
import type { Engine } from "../run/runtime.ts"
import { execute, root, Statement, type Visibility } from "../store/statement.ts"
import type { Table, Wire } from "../store/table.ts"
import { toSql } from "../store/where.ts"
import { after, encodeCursor } from "./cursor.ts"
import { loadsSql, withLoads } from "./loads.ts"
import type { Query } from "./query.ts"
import { orderBy } from "./sort.ts"

export interface Source {
  readonly engine: Engine
  readonly table: Table
  /** Bound, with the policies and the action's filter in it. */
  readonly where: Expression
  readonly visibility: Visibility | undefined
  readonly scope: Partial<Scope>
}

export type Window = Pick<Query, "items" | "sort" | "limit" | "offset" | "position">

const selectWire = (source: Source, window: Window): Effect.Effect<ReadonlyArray<Wire>, SqlError> => {
  const { engine, scope, table, visibility, where } = source
  if (where === no) return Effect.succeed([])
  const { items, limit, offset, position, sort } = window
  const statement = new Statement(visibility)
  const text = [
    `SELECT ${table.columns("t")}${items.length === 0 ? "" : `, ${loadsSql(statement, items, root, scope)}`}`,
    `FROM ${table.name} t WHERE ${toSql(statement, where, root)}`,
    position === undefined ? "" : `AND ${after(statement, sort, position)}`,
    orderBy(sort, root),
    // Written out, since the planner needs to know it, and programs use few different limits.
    limit === undefined ? "" : `LIMIT ${limit}`,
    offset === undefined ? "" : `OFFSET ${statement.text(String(offset))}::bigint`
  ]
  return execute(engine.sql, statement, text.join(" ").trimEnd())
}

const decodeAll = ({ table }: Source, { items }: Window, rows: ReadonlyArray<Wire>): Array<Definition.Row> =>
  rows.map((wire) => withLoads(table.decode(wire), table, items, wire[table.attributes.length]))

export const selectAll = (source: Source, window: Window): Effect.Effect<Array<Definition.Row>, SqlError> =>
  Effect.map(selectWire(source, window), (rows) => decodeAll(source, window, rows))

export interface Slice {
  readonly records: Array<Definition.Row>
  readonly next: string | undefined
}

/** At most `limit` records, and a cursor if more follow. */
export const selectSlice = (source: Source, window: Window, limit: number): Effect.Effect<Slice, SqlError> =>
  Effect.map(selectWire(source, { ...window, limit: limit + 1 }), (rows) => ({
    records: decodeAll(source, window, rows.slice(0, limit)),
    next: rows.length > limit ? encodeCursor(window.sort, source.table, rows[limit - 1]!) : undefined
  }))

/** The text of one value over all matching rows. `wrap` gets `FROM … WHERE …`. */
export const selectFigure = (
  source: Source,
  wrap: (from: string) => string
): Effect.Effect<string | null, SqlError> => {
  const statement = new Statement(source.visibility)
  const from = `FROM ${source.table.name} t WHERE ${toSql(statement, source.where, root)}`
  return Effect.map(execute(source.engine.sql, statement, wrap(from)), (rows) => rows[0]![0] ?? null)
}

export const selectCount = (source: Source, limit?: number): Effect.Effect<number, SqlError> =>
  source.where === no
    ? Effect.succeed(0)
    : Effect.map(
        selectFigure(source, (from) =>
          limit === undefined
            ? `SELECT count(*)::text ${from}`
            : `SELECT count(*)::text FROM (SELECT ${from} LIMIT ${limit}) counted`
        ),
        Number
      )
