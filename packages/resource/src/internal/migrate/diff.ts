/** The steps from one set of tables to another. */
import { Result } from "effect"
import { MigrationError } from "../../Errors.ts"
import { applyRenames, type Decisions, Ledger } from "./decisions.ts"
import { type Column, type ForeignKey, named, sameIndex, sameLink, type Table } from "./snapshot.ts"
import { sameType, widens } from "./sqlTypes.ts"
import { isIdentity, needsValue, type Step } from "./steps.ts"

type Tables = ReadonlyArray<Table>

const absentFrom = <A extends { readonly name: string }>(others: ReadonlyArray<A>, list: ReadonlyArray<A>): Array<A> =>
  list.filter(({ name }) => named(others, name) === undefined)

function* addColumn(table: string, column: Column, ledger: Ledger): Iterable<Step> {
  const decision = ledger.take("change", table, column.name)
  const target = `${table}.${column.name}`
  if (decision === undefined && needsValue(column)) {
    ledger.ask(`Column ${target} is new and required. Give it a static default, make it nullable, or choose:`, [
      ["change", `${target}=EXPRESSION`, "SQL for its value in existing rows"],
      ["change", target, "the table has no rows"]
    ])
  }
  yield { kind: "addColumn", table, column, fill: decision?.value }
}

function* alterColumn(table: string, from: Column, to: Column, ledger: Ledger): Iterable<Step> {
  const { name } = to
  const target = `${table}.${name}`
  const retyped = !sameType(from.type, to.type)
  const narrowed = retyped && !widens(from.type, to.type)
  const required = from.nullable && !to.nullable
  const decision = narrowed || required ? ledger.take("change", table, name) : undefined
  if (decision === undefined && narrowed) {
    ledger.ask(`Column ${target} changes from ${from.type} to ${to.type}${required ? " and becomes required" : ""}:`, [
      ["change", `${target}=EXPRESSION`, "SQL for each row's new value"],
      ["change", target, "convert the values, and fail if one cannot be converted"]
    ])
  } else if (decision === undefined && required) {
    ledger.ask(`Column ${target} becomes required:`, [
      ["change", `${target}=${to.default ?? "EXPRESSION"}`, "SQL for the value that replaces null"],
      ["change", target, "no row holds null"]
    ])
  }
  if (isIdentity(from) && !isIdentity(to)) yield { kind: "dropIdentity", table, name }
  // PostgreSQL does not apply USING to the default, so that is taken off and put back.
  if (from.default !== null && (retyped || to.default === null)) yield { kind: "setDefault", table, name, value: null }
  if (retyped)
    yield { kind: "setType", table, column: to, from: from.type, using: narrowed ? decision?.value : undefined }
  if (to.default !== null && (retyped || to.default !== from.default))
    yield { kind: "setDefault", table, name, value: to.default }
  if (required) yield { kind: "require", table, name, fill: narrowed ? undefined : decision?.value }
  if (!from.nullable && to.nullable) yield { kind: "allowNull", table, name }
  if (!isIdentity(from) && isIdentity(to)) yield { kind: "addIdentity", table, name }
}

/** What becomes of a table or a column that the domain no longer has. */
const fate = (ledger: Ledger, added: ReadonlyArray<{ name: string }>, table: string, column?: string): string => {
  const verb = (["drop", "keep"] as const).find((candidate) => ledger.take(candidate, table, column))
  if (verb !== undefined) return verb
  const target = column === undefined ? table : `${table}.${column}`
  ledger.ask(`${column === undefined ? "Table" : "Column"} ${target} is no longer in the domain:`, [
    ...added.map(({ name }) => ["rename", `${target}=${name}`, "the data moves to the new name"] as const),
    ["drop", target, "the data is deleted"],
    ["keep", target, "the data stays, and Rowan leaves it alone"]
  ])
  return "undecided"
}

function* removals(before: Tables, after: Tables, ledger: Ledger): Iterable<Step> {
  for (const { columns, name: table } of before) {
    const next = named(after, table)
    if (next === undefined) {
      if (fate(ledger, absentFrom(before, after), table) === "drop") yield { kind: "dropTable", table }
      continue
    }
    for (const column of absentFrom(next.columns, columns)) {
      const { name } = column
      if (fate(ledger, absentFrom(columns, next.columns), table, name) === "drop")
        yield { kind: "dropColumn", table, name }
      else if (needsValue(column)) yield { kind: "allowNull", table, name }
    }
  }
}

/** Keys and indexes come off before the columns change and go on afterwards, so tables may refer to each other. */
const keys = (before: Tables, after: Tables, ledger: Ledger): Record<"off" | "on", ReadonlyArray<Step>> => {
  const unlink: Array<Step> = []
  const off: Array<Step> = []
  const on: Array<Step> = []
  const link: Array<Step> = []
  const typeIn = (tables: Tables, table: string, column: string): string =>
    named(named(tables, table)?.columns ?? [], column)?.type ?? ""
  const keepsType = (table: string, column: string): boolean =>
    sameType(typeIn(before, table, column), typeIn(after, table, column))
  const inUse = new Set(
    before.flatMap((table) => [table.primaryKey, ...table.indexes, ...table.foreignKeys].map(({ name }) => name))
  )
  // Renaming to a name that is in use would depend on the order, so that one is built again.
  const canBecome = (from: { name: string }, to: { name: string }): boolean =>
    from.name === to.name || !inUse.has(to.name)

  for (const table of new Set([...before, ...after].map(({ name }) => name))) {
    const [old, next] = [named(before, table), named(after, table)]
    const indexes = new Set(next?.indexes)
    for (const index of next === undefined ? [] : (old?.indexes ?? [])) {
      const twin = [...indexes].find((other) => sameIndex(index, other) && canBecome(index, other))
      if (twin === undefined) off.push({ kind: "dropIndex", table, name: index.name })
      else if (indexes.delete(twin) && twin.name !== index.name)
        off.push({ kind: "renameIndex", table, name: index.name, to: twin.name })
    }
    const foreignKeys = new Set(next?.foreignKeys)
    for (const key of old?.foreignKeys ?? []) {
      const survives = (other: ForeignKey): boolean =>
        sameLink(key, other) && key.onDelete === other.onDelete && canBecome(key, other)
      const isStable = keepsType(table, key.column) && keepsType(key.parent, key.parentColumn)
      const twin = isStable ? [...foreignKeys].find(survives) : undefined
      if (twin === undefined) unlink.push({ kind: "dropConstraint", table, name: key.name })
      else if (foreignKeys.delete(twin) && twin.name !== key.name)
        off.push({ kind: "renameConstraint", table, name: key.name, to: twin.name })
    }
    if (old !== undefined && next !== undefined) {
      const [from, key] = [old.primaryKey, next.primaryKey]
      if (from.column !== key.column) {
        if (ledger.take("change", table, key.column) === undefined) {
          ledger.ask(`The primary key of ${table} moves from ${from.column} to ${key.column}:`, [
            ["change", `${table}.${key.column}`, "its values are unique, and other tables refer to them"]
          ])
        }
        off.push({ kind: "dropConstraint", table, name: from.name })
        on.push({ kind: "addPrimaryKey", table, key })
      } else if (from.name !== key.name) off.push({ kind: "renameConstraint", table, name: from.name, to: key.name })
    }
    for (const index of indexes) on.push({ kind: "createIndex", table, index })
    for (const key of foreignKeys) link.push({ kind: "addForeignKey", table, key })
  }
  return { off: [...unlink, ...off], on: [...on, ...link] }
}

/** Fails, with what to write for each, on the changes that `decisions` leaves open. */
export const diff = (
  from: Tables,
  after: Tables,
  decisions: Decisions = {}
): Result.Result<ReadonlyArray<Step>, MigrationError> => {
  const ledger = new Ledger(decisions)
  const { steps: renames, tables: before } = applyRenames(from, after, ledger)
  // These run after the additions, so that an expression can read a column that is on its way out.
  const removed = [...removals(before, after, ledger)]
  const changed = after.flatMap((definition): ReadonlyArray<Step> => {
    const { columns, name: table } = definition
    const old = named(before, table)
    if (old === undefined) return [{ kind: "createTable", table, definition }]
    return [
      ...absentFrom(old.columns, columns).flatMap((column) => [...addColumn(table, column, ledger)]),
      ...columns.flatMap((column) => {
        const previous = named(old.columns, column.name)
        return previous === undefined ? [] : [...alterColumn(table, previous, column, ledger)]
      })
    ]
  })
  const { off, on } = keys(before, after, ledger)
  const { problems } = ledger
  if (problems.length === 0) return Result.succeed([...renames, ...off, ...changed, ...removed, ...on])
  const message = [
    "Rowan does not guess at a drop, a rename or a narrowing, so nothing was written. Generate again with one choice for each:",
    ...problems,
    'In code, --drop a.b is { drop: ["a.b"] }. Or write the next migration yourself, and generate with --acknowledge.'
  ].join("\n")
  return Result.fail(new MigrationError({ message }))
}
