/** A difference that `migrate: "auto"` leaves to the user, with the SQL for each way to settle it. */
import { quote } from "../store/names.ts"
import type { Catalog, LiveForeignKey } from "./catalog.ts"
import { statementsOf, type Step } from "./steps.ts"

export interface Refusal {
  readonly text: string
  /** A query. If it finds no row, there is nothing to refuse. */
  readonly when?: string | undefined
}

export type Choice = readonly [label: string, ...work: ReadonlyArray<Step | string>]

export const refusal = (problem: string, choices: ReadonlyArray<Choice>, when?: string): Refusal => {
  const lines = choices.flatMap(([label, ...work]) => [
    `    ${label}:`,
    ...work
      .flatMap((item) => (typeof item === "string" ? [item] : statementsOf(item)))
      .map((text) => `      ${text.replace(/\n\s*/g, " ")};`)
  ])
  return { text: [`  ${problem}`, ...lines].join("\n"), when }
}

/** Several choices of one error may each need the same foreign key gone. */
export const dropLink = (table: string, name: string): string =>
  `ALTER TABLE ${quote(table)} DROP CONSTRAINT IF EXISTS ${quote(name)}`

/** Drops the foreign keys that stand in a change's way. The next start adds those that the domain still has. */
export const unlink = (catalog: Catalog, blocks: (key: LiveForeignKey, table: string) => boolean): Array<string> =>
  catalog.tables.flatMap(({ foreignKeys, name }) =>
    foreignKeys.filter((key) => blocks(key, name)).map((key) => dropLink(name, key.name))
  )
