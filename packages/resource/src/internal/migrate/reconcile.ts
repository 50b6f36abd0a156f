/** Compares the tables that a domain needs with those in the database, whoever made them. */
import { quote } from "../store/names.ts"
import type { Catalog, LiveColumn, LiveTable } from "./catalog.ts"
import { leftovers, sameRule } from "./leftovers.ts"
import type { Known, Memory } from "./managed.ts"
import { type Refusal, refusal, unlink } from "./refusal.ts"
import { type Column, named, sameLink, startsWith, type Table } from "./snapshot.ts"
import { bare, isInteger, sameType, serves, widens } from "./sqlTypes.ts"
import { isIdentity, needsValue, type Step } from "./steps.ts"
import { claim } from "./tables.ts"

export interface Plan {
  /** Safe to apply once no refusal stands. */
  readonly steps: Array<Step>
  readonly refusals: Array<Refusal>
  readonly warnings: Array<string>
  /** What to remember afterwards. */
  readonly learned: Array<Known>
}

interface Context extends Plan {
  readonly catalog: Catalog
  readonly memory: Memory
  readonly taken: Set<string>
}

const addColumn = ({ refusals, steps }: Context, live: LiveTable, column: Column, isKey: boolean): void => {
  const table = live.name
  if (live.isView)
    return void refusals.push(refusal(`${table} is a view without the column ${column.name}. Add it.`, []))
  steps.push({ kind: "addColumn", table, column })
  // A new primary key is refused as a whole, column and all.
  if (!needsValue(column) || isKey) return
  refusals.push(
    refusal(
      `Column ${table}.${column.name} is new and required, and the table has rows. Give it a static default, or make it nullable.`,
      [["Or, unless it is a renamed column, fill it", { kind: "addColumn", table, column, fill: "<value>" }]],
      `SELECT 1 FROM ${quote(table)}`
    )
  )
}

/** `known` is the column as the domain last declared it. Rowan alters a column only where that has changed. */
const fitType = (
  context: Context,
  table: string,
  live: LiveColumn,
  column: Column,
  known: Column | undefined
): void => {
  const { catalog, memory, refusals, steps } = context
  const { name, type } = column
  if (sameType(live.type, type) || catalog.types.get(type) === bare(live.type)) return
  const step: Step = { kind: "setType", table, column, from: live.type }
  const isChanged = known !== undefined && !sameType(known.type, type)
  // A UUID fits in text, but nodes that still run could no longer compare it.
  if (isChanged && widens(live.type, type) && !bare(live.type).startsWith("uuid")) return void steps.push(step)
  const isNewer = memory.seen && widens(type, live.type) && !bare(type).startsWith("uuid")
  if (isNewer || (serves(live.baseType, type) && (!isChanged || memory.seen))) return
  const links = unlink(
    catalog,
    (key, holder) => (holder === table && key.column === name) || (key.parent === table && key.parentColumn === name)
  )
  const lowered = named(catalog.tables, table)!
    .indexes.filter(({ parts }) => parts.some((part) => part.column === name && part.caseInsensitive))
    .map((index) => `DROP INDEX IF EXISTS ${quote(index.name)}`)
  const setDefault = (value: string | null): Step => ({ kind: "setDefault", table, name, value })
  refusals.push(
    refusal(
      `Column ${table}.${name} is ${live.type}, and the domain needs ${type}. If the column is right, say so with columnType: ${JSON.stringify(live.type)}.`,
      [
        [
          "To convert it",
          ...links,
          ...lowered,
          ...(live.identity && !isIdentity(column) ? [{ kind: "dropIdentity", table, name } as const] : []),
          ...(live.hasDefault && !(isIdentity(column) && isInteger(live.type)) ? [setDefault(null)] : []),
          step,
          ...(column.default === null ? [] : [setDefault(column.default)])
        ]
      ]
    )
  )
}

const fitRules = (
  context: Context,
  table: string,
  live: LiveColumn,
  column: Column,
  known: Column | undefined
): void => {
  const { memory, refusals, steps } = context
  const { name } = column
  if (column.nullable && !live.nullable && known?.nullable === false) steps.push({ kind: "allowNull", table, name })
  if (!column.nullable && live.nullable && (known === undefined || (known.nullable && !memory.seen))) {
    refusals.push(
      refusal(
        `Column ${table}.${name} ${known === undefined ? "holds" : "allows"} null, and the domain requires a value.`,
        [
          [
            "To require one",
            {
              kind: "require",
              table,
              name,
              fill: (serves(live.type, column.type) ? column.default : null) ?? "<value>"
            }
          ]
        ],
        known === undefined ? `SELECT 1 FROM ${quote(table)} WHERE ${quote(name)} IS NULL` : undefined
      )
    )
  }
  // A static default that Rowan set earlier generates nothing.
  const isStatic = known !== undefined && known.default !== null && !known.generated
  const isFilled = live.identity || (live.hasDefault && !isStatic)
  if (isIdentity(column) && !isFilled) {
    const problem = `Column ${table}.${name} is generated in the domain, but the database gives it no value.`
    const clear: Array<Step> = live.hasDefault ? [{ kind: "setDefault", table, name, value: null }] : []
    refusals.push(
      refusal(problem, [
        ["To count it up", ...clear, { kind: "require", table, name }, { kind: "addIdentity", table, name }]
      ])
    )
  }
  if (live.identity && !isIdentity(column) && known?.generated === true && !memory.seen) {
    const problem = `Column ${table}.${name} is no longer generated in the domain.`
    refusals.push(refusal(problem, [["To stop counting it up", { kind: "dropIdentity", table, name }]]))
  }
  const isChanged = known !== undefined && known.default !== column.default && !memory.seen
  if (
    !live.identity &&
    !isIdentity(column) &&
    (isChanged || (column.generated && !isFilled && column.default !== null))
  )
    steps.push({ kind: "setDefault", table, name, value: column.default })
}

const fitColumns = (context: Context, wanted: Table, live: LiveTable): void => {
  const { learned, memory, steps, warnings } = context
  const table = wanted.name
  const knownAs = (name: string): Column | undefined =>
    memory.known.find((k) => k.table === table && k.kind === "column" && k.name === name)?.definition ?? undefined
  for (const column of wanted.columns) {
    const [existing, known, count] = [named(live.columns, column.name), knownAs(column.name), steps.length]
    if (existing === undefined) addColumn(context, live, column, column.name === wanted.primaryKey.column)
    else fitType(context, table, existing, column, live.isView ? undefined : known)
    if (existing !== undefined && !live.isView) fitRules(context, table, existing, column, known)
    if (!memory.seen || known === undefined || steps.length > count)
      learned.push({ table, kind: "column", name: column.name, definition: column })
  }
  const extra = live.columns.filter(({ name }) => !named(wanted.columns, name))
  const added = wanted.columns.filter(({ name }) => !named(live.columns, name))
  if (extra.length > 0 && added.length > 0 && !memory.known.some((entry) => entry.table === table)) {
    const list = (columns: ReadonlyArray<{ name: string }>): string => columns.map(({ name }) => name).join(", ")
    warnings.push(
      `Added ${list(added)} to the existing table ${table}, which also has ${list(extra)}. If an attribute should use one of those, set its \`column\`.`
    )
  }
  for (const { hasDefault, identity, name, nullable } of extra) {
    if (nullable || hasDefault || identity) continue
    warnings.push(`Column ${table}.${name} is required and not in the domain, so Rowan cannot create rows there.`)
  }
}

const fitIndexes = (context: Context, wanted: Table, live: LiveTable | undefined): void => {
  const { learned, memory, refusals, steps, taken } = context
  const { name: table, primaryKey } = wanted
  const key = { name: "", unique: true, parts: [{ column: primaryKey.column, caseInsensitive: false }] }
  if (live !== undefined && !live.indexes.some((index) => sameRule(index, key))) {
    const old = live.indexes.filter(({ constraint }) => constraint === "primaryKey")
    const drops = old.map(({ name }): Step => ({ kind: "dropConstraint", table, name }))
    const column = named(wanted.columns, primaryKey.column)!
    const fill = needsValue(column) ? "<value>" : undefined
    const adds: Array<Step> = named(live.columns, column.name) ? [] : [{ kind: "addColumn", table, column, fill }]
    const links = unlink(context.catalog, ({ parent }) => parent === table)
    refusals.push(
      refusal(`The primary key of ${table} is ${primaryKey.column} in the domain, but not in the database.`, [
        [
          "Unless it is a renamed column, make it so",
          ...links,
          ...drops,
          ...adds,
          { kind: "addPrimaryKey", table, key: primaryKey }
        ]
      ])
    )
  }
  for (const index of wanted.indexes) {
    const twin = live?.indexes.find((other) => (index.unique ? sameRule(other, index) : startsWith(other, index.parts)))
    const name = twin?.name ?? claim(taken, index.name, table)
    if (twin === undefined) steps.push({ kind: "createIndex", table, index: { ...index, name } })
    if (index.unique && (twin === undefined || (!memory.seen && name === index.name && twin.constraint === null)))
      learned.push({ table, kind: "key", name, definition: null })
  }
}

const fitForeignKeys = (context: Context, wanted: Table, live: LiveTable | undefined): void => {
  const { catalog, learned, memory, refusals, steps } = context
  const table = wanted.name
  const taken = new Set(live?.foreignKeys.map(({ name }) => name))
  for (const key of wanted.foreignKeys) {
    if (named(catalog.tables, key.parent)?.isView === true) continue
    const twin = live?.foreignKeys.find((other) => sameLink(other, key))
    const name = twin?.name ?? claim(taken, key.name, table)
    const add: Step = { kind: "addForeignKey", table, key: { ...key, name } }
    if (twin === undefined) steps.push(add)
    if (twin === undefined || (!memory.seen && name === key.name))
      learned.push({ table, kind: "key", name, definition: null })
    if (twin === undefined || twin.onDelete === key.onDelete) continue
    const problem = `The foreign key on ${table}.${key.column} has onDelete "${twin.onDelete}" in the database and "${key.onDelete}" in the domain.`
    if (memory.seen) context.warnings.push(problem)
    else refusals.push(refusal(problem, [["If the domain is right", { kind: "dropConstraint", table, name }, add]]))
  }
}

export const reconcile = (wanted: ReadonlyArray<Table>, catalog: Catalog, memory: Memory): Plan => {
  const taken = new Set([...catalog.taken, ...wanted.map(({ name }) => name)])
  const context: Context = { catalog, memory, taken, steps: [], refusals: [], warnings: [], learned: [] }
  const { learned, refusals, steps, warnings } = context
  for (const leftover of leftovers(wanted, catalog, memory)) {
    if (!memory.seen || leftover.mayBeRenamed) refusals.push(leftover)
    else warnings.push(`The database has ${leftover.subject} from another version of the domain. It stays.`)
  }
  for (const [type, spelling] of catalog.types) {
    if (spelling === null)
      refusals.push(refusal(`The domain uses the type ${type}, which does not exist. Create it.`, []))
  }
  const pairs = wanted.map((table) => [table, named(catalog.tables, table.name)] as const)
  for (const [table, live] of pairs) {
    if (live !== undefined) fitColumns(context, table, live)
    else {
      const primaryKey = { ...table.primaryKey, name: claim(taken, table.primaryKey.name, table.name) }
      steps.push({ kind: "createTable", table: table.name, definition: { ...table, primaryKey } })
      for (const column of table.columns)
        learned.push({ table: table.name, kind: "column", name: column.name, definition: column })
    }
  }
  for (const fit of [fitIndexes, fitForeignKeys]) {
    for (const [table, live] of pairs) if (live?.isView !== true) fit(context, table, live)
  }
  return { steps, refusals, warnings, learned }
}
