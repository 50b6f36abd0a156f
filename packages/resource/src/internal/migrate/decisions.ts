/** What the user says about the changes that Rowan will not guess at. */
import { suggest } from "../define/suggest.ts"
import { named, type Table } from "./snapshot.ts"
import type { Step } from "./steps.ts"

const verbs = ["rename", "drop", "keep", "change"] as const

export type Verb = (typeof verbs)[number]

export type Decisions = { readonly [V in Verb]?: ReadonlyArray<string> | undefined }

interface Entry {
  readonly verb: Verb
  readonly text: string
  readonly target: string
  /** What follows the first `=`. */
  readonly value: string | undefined
  used: boolean
}

/** Hands out decisions, and notes what is asked for in vain and what is never asked for. */
export class Ledger {
  private readonly entries: ReadonlyArray<Entry>
  private readonly questions: Array<string> = []
  private readonly targets = new Set<string>()
  /** A renamed table's columns may be named by either of its names. */
  readonly formerNames = new Map<string, string>()

  constructor(decisions: Decisions) {
    this.entries = verbs.flatMap((verb) =>
      [...new Set(decisions[verb])].map((text) => {
        const [target = "", ...rest] = text.split("=")
        return { verb, text, target: target.trim(), value: rest.join("=").trim() || undefined, used: false }
      })
    )
  }

  take(
    verb: Verb,
    table: string,
    column?: string,
    accepts = (value: string | undefined): boolean => verb === "change" || value === undefined
  ): Pick<Entry, "value"> | undefined {
    const targets =
      column === undefined ? [table] : [table, this.formerNames.get(table) ?? table].map((name) => `${name}.${column}`)
    this.targets.add(targets[0]!)
    const entry = this.entries.find((e) => e.verb === verb && targets.includes(e.target) && accepts(e.value))
    if (entry !== undefined) entry.used = true
    return entry
  }

  /** Each answer is a verb, its argument and what it would do. */
  ask(question: string, answers: ReadonlyArray<readonly [Verb, string, string]>): void {
    const lines = answers.map(([verb, argument, effect]) => {
      const word = /^[\w.=]+$/.test(argument) ? argument : `"${argument.replace(/["$`\\]/g, "\\$&")}"`
      return `\n    --${verb} ${word}  (${effect})`
    })
    this.questions.push(`  ${question}${lines.join("")}`)
  }

  get problems(): ReadonlyArray<string> {
    const idle = this.entries
      .filter(({ used }) => !used)
      .map(({ target, text, verb }) => {
        const meant = this.targets.has(target) ? undefined : suggest(target, [...this.targets])
        const form = verb === "rename" ? "TABLE=NEW or TABLE.COLUMN=NEW, where NEW is new to the domain" : "SQL names"
        return `  --${verb} ${text} matches no such change. ${meant === undefined ? `Use ${form}.` : `Did you mean "${meant}"?`}`
      })
    return [...idle, ...this.questions]
  }
}

const renameColumn = (tables: ReadonlyArray<Table>, owner: string, from: string, to: string): ReadonlyArray<Table> =>
  tables.map((table) => {
    const follow = (holder: string, name: string): string => (holder === owner && name === from ? to : name)
    return {
      ...table,
      columns: table.columns.map((column) => ({ ...column, name: follow(table.name, column.name) })),
      primaryKey: { ...table.primaryKey, column: follow(table.name, table.primaryKey.column) },
      indexes: table.indexes.map((index) => ({
        ...index,
        parts: index.parts.map((part) => ({ ...part, column: follow(table.name, part.column) }))
      })),
      foreignKeys: table.foreignKeys.map((key) => ({
        ...key,
        column: follow(table.name, key.column),
        parentColumn: follow(key.parent, key.parentColumn)
      }))
    }
  })

const renameTable = (tables: ReadonlyArray<Table>, from: string, to: string): ReadonlyArray<Table> =>
  tables.map((table) => ({
    ...table,
    name: table.name === from ? to : table.name,
    foreignKeys: table.foreignKeys.map((key) => (key.parent === from ? { ...key, parent: to } : key))
  }))

/** The renames that the user asked for, and the tables as they are afterwards. */
export const applyRenames = (
  before: ReadonlyArray<Table>,
  after: ReadonlyArray<Table>,
  ledger: Ledger
): { readonly tables: ReadonlyArray<Table>; readonly steps: ReadonlyArray<Step> } => {
  let tables = before
  const steps: Array<Step> = []
  for (const { name } of before) {
    const isNew = (to = ""): boolean => named(after, to) !== undefined && named(tables, to) === undefined
    const to = ledger.take("rename", name, undefined, isNew)?.value
    if (to === undefined) continue
    tables = renameTable(tables, name, to)
    ledger.formerNames.set(to, name)
    steps.push({ kind: "renameTable", table: name, to })
  }
  for (const { columns, name: table } of after) {
    for (const { name } of named(tables, table)?.columns ?? []) {
      const isNew = (to = ""): boolean =>
        named(columns, to) !== undefined && named(named(tables, table)!.columns, to) === undefined
      const to = ledger.take("rename", table, name, isNew)?.value
      if (to === undefined) continue
      tables = renameColumn(tables, table, name, to)
      steps.push({ kind: "renameColumn", table, name, to })
    }
  }
  return { tables, steps }
}
