/** What Rowan manages in the database, and the domain no longer has. */
import type { Catalog } from "./catalog.ts"
import { forget, type Memory } from "./managed.ts"
import { type Choice, dropLink, type Refusal, refusal, unlink } from "./refusal.ts"
import { type Index, named, sameLink, startsWith, type Table } from "./snapshot.ts"
import type { Step } from "./steps.ts"

/** Whether two indexes enforce the same rule, which does not depend on the order of their parts. */
export const sameRule = (a: Index, b: Index): boolean =>
  a.unique &&
  b.unique &&
  a.parts.length === b.parts.length &&
  a.parts.every((part) => b.parts.some((other) => startsWith({ parts: [other] }, [part])))

export interface Leftover extends Refusal {
  readonly subject: string
  /** Something is about to be created that may be this under a new name. */
  readonly mayBeRenamed: boolean
}

const lost = (subject: string, renames: ReadonlyArray<Choice>, others: ReadonlyArray<Choice>): Leftover => ({
  ...refusal(`The domain no longer has ${subject}.`, [...renames, ...others]),
  subject,
  mayBeRenamed: renames.length > 0
})

function* inTable(wanted: Table, catalog: Catalog, memory: Memory, gone: ReadonlyArray<string>): Iterable<Leftover> {
  const live = named(catalog.tables, wanted.name)
  if (live === undefined || live.isView) return
  const table = live.name
  const isKnown = (kind: string, name: string): boolean =>
    memory.known.some((entry) => entry.table === table && entry.kind === kind && entry.name === name)
  const columns = live.columns.filter(({ name }) => isKnown("column", name) && !named(wanted.columns, name))
  const added = wanted.columns.filter(({ name }) => !named(live.columns, name))
  const keys = [
    ...live.indexes
      .filter((index) => index.unique && !wanted.indexes.some((other) => sameRule(index, other)))
      .map(({ name, parts }) => ({ kind: "dropIndex" as const, name, on: parts.map(({ column }) => column) })),
    ...live.foreignKeys
      .filter((key) => !gone.includes(key.parent) && !wanted.foreignKeys.some((other) => sameLink(key, other)))
      .map(({ column, name }) => ({ kind: "dropConstraint" as const, name, on: [column] }))
  ].filter(({ name }) => isKnown("key", name))

  for (const { hasDefault, identity, name, nullable } of columns) {
    const release: Array<Step | string> = keys
      .filter(({ on }) => on.includes(name))
      .map(({ kind, name: key }) => (kind === "dropIndex" ? { kind, table, name: key } : dropLink(table, key)))
    const inbound = unlink(catalog, (key) => key.parent === table && key.parentColumn === name)
    const primary = live.indexes.find((index) => index.constraint === "primaryKey" && index.parts[0]?.column === name)
    if (primary !== undefined) release.push(...inbound, { kind: "dropConstraint", table, name: primary.name })
    if (!nullable && !hasDefault && !identity) release.push({ kind: "allowNull", table, name })
    yield lost(
      `column ${table}.${name}`,
      added.map(({ name: to }) => [`If it is now ${to}`, { kind: "renameColumn", table, name, to }]),
      [
        ["To delete it and its data", ...inbound, { kind: "dropColumn", table, name }],
        ["To keep it, unused", ...release, forget(table, name)]
      ]
    )
  }
  for (const { kind, name, on } of keys) {
    if (on.some((column) => named(columns, column))) continue
    yield lost(
      `the ${kind === "dropIndex" ? "identity" : "foreign key"} ${name} on ${table} (${on.join(", ")})`,
      [],
      [
        ["To stop enforcing it", { kind, table, name }],
        ["To keep it", forget(table, name)]
      ]
    )
  }
}

export function* leftovers(wanted: ReadonlyArray<Table>, catalog: Catalog, memory: Memory): Iterable<Leftover> {
  // Rowan's own tables come and go with extensions, and only an upgrade of the format renames them.
  const isUsers = ({ name }: { readonly name: string }): boolean => !name.startsWith("rowan_")
  const gone = catalog.tables.filter((live) => isUsers(live) && !named(wanted, live.name)).map(({ name }) => name)
  const added = wanted.filter((table) => isUsers(table) && !named(catalog.tables, table.name))
  for (const table of wanted) yield* inTable(table, catalog, memory, gone)
  for (const table of gone) {
    if (named(catalog.tables, table)!.isView) continue
    const inbound = unlink(catalog, ({ parent }, holder) => parent === table && holder !== table)
    yield lost(
      `table ${table}`,
      added.map(({ name: to }) => [`If it is now ${to}`, { kind: "renameTable", table, to }]),
      [
        ["To delete it and its data", ...inbound, { kind: "dropTable", table }],
        ["To keep it, unused", ...inbound, ...unlink(catalog, (_, holder) => holder === table), forget(table)]
      ]
    )
  }
}
