/** Reads the stored rows that an action decides on. */
import { Effect } from "effect"
import type { Attribute, Row } from "../../Definition.ts"
import type { QueryError } from "../../Errors.ts"
import { and, compare, type Expression } from "../filter/expression.ts"
import { comparable } from "../filter/values.ts"
import { visibilityOf } from "../policy/authorize.ts"
import { selectLoads } from "../read/loads.ts"
import { arrayText, codecOf } from "../store/codec.ts"
import { column, execute, root, Statement } from "../store/statement.ts"
import { toSql } from "../store/where.ts"
import { mostSharing } from "../store/writes.ts"
import type { Call } from "./call.ts"
import { system } from "./caller.ts"
import type { Stored } from "./item.ts"
import { makeShare, onItsOwn } from "./share.ts"

/** Rows are locked in the order of their keys, so that two calls cannot deadlock. The weaker lock lets children be added. */
const locking = ({ deletes, table }: Call["plan"]): string =>
  ` ORDER BY ${column(root, table.key)} FOR ${deletes ? "" : "NO KEY "}UPDATE OF t`

const readWhere = Effect.fnUntraced(function* (
  { engine, plan }: Call,
  where: Expression | ((statement: Statement) => string),
  mode: "lock" | "peek" | "preload"
): Effect.fn.Return<ReadonlyArray<Stored>, QueryError> {
  const { loading, table } = plan
  const items = mode === "preload" ? loading.items : []
  const statement = new Statement(items.length === 0 ? undefined : yield* visibilityOf(engine, loading.reached, system))
  const { assign, columns, joins } = selectLoads(statement, table, items, {}, { lookUpEach: true })
  const lock = mode === "lock" ? locking(plan) : ""
  const condition = typeof where === "function" ? where(statement) : toSql(statement, where, root)
  const text = `SELECT ${table.columns("t")}, t.xmin::text${columns} FROM ${table.name} t${joins} WHERE ${condition}${lock}`
  const width = table.attributes.length
  return (yield* execute(engine.sql, statement, text)).map((wire) => {
    const record = table.decode(wire)
    const loaded = items.length === 0 ? undefined : assign(table.protect({ ...record }), wire, width + 1)
    return { record, wire, version: wire[width]!, loaded }
  })
})

type ById = ReadonlyMap<unknown, Stored>

const byId = ({ plan }: Call, rows: ReadonlyArray<Stored>): ById =>
  new Map(rows.map((row) => [row.record[plan.table.key.name], row]))

const readTogether = (
  call: Call,
  ids: ReadonlyArray<unknown>
): Effect.Effect<ReadonlyArray<ById> | typeof onItsOwn> => {
  const { key } = call.plan.table
  const codec = codecOf(key)
  // If the planner could count the ids, it would plan the statement anew for each group.
  const list = (statement: Statement): string => `(SELECT ${statement.text(arrayText(codec, ids))}::${codec.cast}[])`
  const where = (statement: Statement): string => `${column(root, key)} = ANY(${list(statement)}::${codec.cast}[])`
  return Effect.matchCause(readWhere(call, where, "preload"), {
    // One row that cannot be read must fail its own call alone.
    onFailure: () => onItsOwn,
    onSuccess: (rows) => Array.from<ById>({ length: ids.length }).fill(byId(call, rows))
  })
}

const share = makeShare({ run: readTogether, writes: false, fewest: 2, most: mostSharing })

/** The rows with these ids, by id. There may be others among them. */
export const readStored = (
  call: Call,
  ids: ReadonlyArray<unknown>,
  mode: "lock" | "peek" | "preload"
): Effect.Effect<ById, QueryError> => {
  const { key } = call.plan.table
  const known = ids.filter((id) => id !== undefined)
  if (known.length === 0) return Effect.succeed(new Map())
  const where = known.length === 1 ? compare(key, "equals", known[0]) : compare(key, "in", known)
  const read = (): Effect.Effect<ById, QueryError> =>
    Effect.map(readWhere(call, where, mode), (rows) => byId(call, rows))
  if (mode !== "preload" || known.length > 1) return read()
  return Effect.flatMap(share(call, "", known[0], known[0]), (rows) =>
    rows === onItsOwn ? read() : Effect.succeed(rows)
  )
}

/** Locks all rows of a bulk call at once, since its batches come in the caller's order. */
export const lockAll = ({ engine, plan }: Call, ids: ReadonlyArray<unknown>): Effect.Effect<unknown, QueryError> => {
  const known = ids.filter((id) => id !== undefined)
  if (known.length < 2) return Effect.void
  const statement = new Statement()
  const where = toSql(statement, compare(plan.table.key, "in", known), root)
  const rows = `SELECT FROM ${plan.table.name} t WHERE ${where}${locking(plan)}`
  return execute(engine.sql, statement, `SELECT count(*)::text FROM (${rows}) locked`)
}

const advisory = (call: Call, locks: (statement: Statement) => string): Effect.Effect<unknown, QueryError> => {
  const statement = new Statement()
  statement.sensitive = call.plan.table.sensitive
  return execute(call.engine.sql, statement, `SELECT ${locks(statement)}`)
}

const lockKey = (statement: Statement, ...parts: ReadonlyArray<unknown>): string =>
  `hashtextextended(${statement.text(JSON.stringify(["rowan.upsert", ...parts]))}, 0)`

/** A bulk upsert keeps other upserts off the table, since a lock for each of its rows could exhaust the lock table. */
export const lockAllUpserts = (call: Call): Effect.Effect<unknown, QueryError> =>
  advisory(call, (statement) => `pg_advisory_xact_lock(${lockKey(statement, call.plan.table.name)})::text`)

const identityOf = ({ action, resource }: Call["plan"]): ReadonlyArray<Attribute> =>
  resource.identities[action.upsert!.identity]!.attributes.map((name) => resource.attributes[name]!)

/** The values of an upsert's identity as one text. Undefined if one is missing, since such a record meets no other. */
export const identityKey = ({ plan }: Call, record: Row): string | undefined => {
  const attributes = identityOf(plan)
  if (attributes.some(({ name }) => record[name] === null || record[name] === undefined)) return undefined
  return JSON.stringify(
    attributes.map((a) => (a.caseInsensitive ? comparable(a, record[a.name]) : codecOf(a).text(record[a.name])))
  )
}

/**
 * The row that has the identity of a new record. A row that does not exist cannot be locked, so upserts of one
 * identity take turns on an advisory lock instead. In mode `lock` the caller holds that already; `peek` locks nothing.
 */
export const readByIdentity = (
  call: Call,
  record: Row,
  mode: "queue" | "lock" | "peek"
): Effect.Effect<Stored | undefined, QueryError> => {
  const { table } = call.plan
  const key = identityKey(call, record)
  if (key === undefined) return Effect.succeed(undefined)
  const lock = (statement: Statement): string => {
    const shared = `pg_advisory_xact_lock_shared(${lockKey(statement, table.name)})::text`
    return `${shared}, pg_advisory_xact_lock(${lockKey(statement, table.name, key)})::text`
  }
  const where = and(identityOf(call.plan).map((attribute) => compare(attribute, "equals", record[attribute.name])))
  const rows = readWhere(call, where, mode === "peek" ? "peek" : "lock")
  return Effect.map(mode === "queue" ? Effect.andThen(advisory(call, lock), rows) : rows, ([row]) => row)
}

/** Whether stored rows can be told apart by `identityKey`: the database keeps such values exactly as it gets them. */
export const hasPlainIdentity = (plan: Call["plan"]): boolean =>
  identityOf(plan).every(
    ({ type }) => !type.array && ["text", "uuid", "integer", "bigint", "boolean"].includes(type.kind)
  )

/** The locked rows that may have the identities of these records, by `identityKey`. The caller holds the upsert lock. */
export const readByIdentities = (
  call: Call,
  records: ReadonlyArray<Row>
): Effect.Effect<ReadonlyMap<string | undefined, Stored>, QueryError> => {
  const known = records.filter((record) => identityKey(call, record) !== undefined)
  const where = and(
    identityOf(call.plan).map((a) =>
      compare(
        a,
        "in",
        known.map((record) => record[a.name])
      )
    )
  )
  return Effect.map(
    readWhere(call, where, "lock"),
    (rows) => new Map(rows.map((row) => [identityKey(call, row.record), row]))
  )
}
