/** The statements of reads, once the caller's query has been parsed and authorized. */
import { Effect } from "effect"
import type { SqlError } from "effect/sql/SqlError"
import type * as Definition from "../../Definition.ts"
import { type Expression, no, type Scope } from "../filter/expression.ts"
import type { Call } from "../run/call.ts"
import type { Engine } from "../run/runtime.ts"
import { execute, root, Statement, type Visibility } from "../store/statement.ts"
import type { Table, Wire } from "../store/table.ts"
import { toSql } from "../store/where.ts"
import { after, encodeCursor } from "./cursor.ts"
import { selectLoads } from "./loads.ts"
import { isParent, withParents } from "./parents.ts"
import type { Query } from "./query.ts"
import { sendRead } from "./send.ts"
import { orderBy } from "./sort.ts"

export interface Source {
  readonly engine: Engine
  /** The call of a read action, which may share its statement with others. */
  readonly call?: Call
  readonly table: Table
  /** Bound, with the policies and the action's filter in it. */
  readonly where: Expression
  readonly visibility: Visibility | undefined
  readonly scope: Partial<Scope>
}

export type Window = Pick<Query, "items" | "sort" | "limit" | "offset" | "position"> & {
  /** At most one row can match. */
  readonly single?: boolean
}

interface Selected {
  readonly rows: ReadonlyArray<Wire>
  readonly decode: (wire: Wire) => Definition.Row
}

const send = (
  { call, engine }: Source,
  statement: Statement,
  text: string
): Effect.Effect<ReadonlyArray<Wire>, SqlError> =>
  call === undefined ? execute(engine.sql, statement, text) : sendRead(call, statement, text)

const selectWire = (source: Source, window: Window): Effect.Effect<Selected, SqlError> => {
  const { scope, table, visibility, where } = source
  if (where === no) return Effect.succeed({ rows: [], decode: table.decode })
  const { items, limit, offset, position, sort } = window
  const statement = new Statement(visibility)
  const parents = window.single === true ? [] : items.filter(isParent)
  const others = parents.length === 0 ? items : items.filter((item) => !isParent(item))
  const { assign, columns, joins, width } = selectLoads(statement, table, others, scope)
  const order = orderBy(sort, root)
  const own = [
    `FROM ${table.name} t WHERE ${toSql(statement, where, root)}`,
    position === undefined ? "" : `AND ${after(statement, sort, position)}`,
    order,
    // Written out, since the planner needs to know it, and programs use few different limits.
    limit === undefined ? "" : `LIMIT ${limit}`,
    offset === undefined ? "" : `OFFSET ${statement.text(String(offset))}::bigint`
  ]
    .join(" ")
    .trimEnd()
  const decode = (wire: Wire): Definition.Row => assign(table.decode(wire), wire, table.attributes.length)
  // Only the rows that are within the limit are joined.
  const joined = joins === "" ? "" : `${joins} ${order}`
  if (parents.length === 0) {
    const text = `SELECT ${table.columns("t")}${columns} ${joins === "" ? own : `FROM (SELECT * ${own}) t${joined}`}`
    return Effect.map(send(source, statement, text), (rows) => ({ rows, decode }))
  }
  const list = { table, where, scope, rows: `SELECT * ${own}`, loads: { columns, joins: joined, width } }
  const { split, text } = withParents(statement, list, parents)
  return Effect.map(send(source, statement, text), (all) => {
    const { assign, own } = split(all)
    return { rows: own, decode: (wire) => assign(decode(wire), wire) }
  })
}

export const selectAll = (source: Source, window: Window): Effect.Effect<Array<Definition.Row>, SqlError> =>
  Effect.map(selectWire(source, window), ({ decode, rows }) => rows.map((wire) => decode(wire)))

export interface Slice {
  readonly records: Array<Definition.Row>
  readonly next: string | undefined
}

/** At most `limit` records, and a cursor if more follow. */
export const selectSlice = (source: Source, window: Window, limit: number): Effect.Effect<Slice, SqlError> =>
  Effect.map(selectWire(source, { ...window, limit: limit + 1 }), ({ decode, rows }) => ({
    records: rows.slice(0, limit).map((wire) => decode(wire)),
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
