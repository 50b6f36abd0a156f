import { Effect } from "effect"
import type { SqlClient } from "effect/sql/SqlClient"
import { SqlError } from "effect/sql/SqlError"
import type * as Definition from "../../Definition.ts"
import type { Expression } from "../filter/expression.ts"
import { codecOf } from "./codec.ts"
import { quote } from "./names.ts"
import type { Wire } from "./table.ts"

/** A table in a statement. Rows that come from memory note which of their attributes the statement uses. */
export interface Alias {
  readonly name: string
  readonly used?: Set<Definition.Attribute>
}

export const root: Alias = { name: "t" }

export const column = (alias: Alias, attribute: Definition.Attribute): string => {
  alias.used?.add(attribute)
  return `${alias.name}.${quote(attribute.column)}`
}

/** What the actor may read of each resource that a statement joins. */
export type Visibility = ReadonlyMap<string, Expression>

/** Collects the parameters of one statement while its text is put together. */
export class Statement {
  readonly params: Array<string | null> = []
  readonly visibility: Visibility | undefined
  /** A failure of this statement could quote a sensitive value. */
  sensitive = false
  private aliases = 0

  constructor(visibility?: Visibility) {
    this.visibility = visibility
  }

  text(value: string | null): string {
    return `$${this.params.push(value)}::text`
  }

  value(attribute: Definition.Attribute, value: unknown): string {
    const codec = codecOf(attribute)
    this.sensitive ||= attribute.sensitive
    return `${this.text(codec.text(value))}::${codec.cast}`
  }

  alias(): Alias {
    return { name: `t${++this.aliases}` }
  }

  /**
   * A subquery that yields records from memory, with their position from 1 as `rowan_n`. They travel as one parameter,
   * so the text is the same for any number of rows.
   */
  rows(attributes: ReadonlyArray<Definition.Attribute>, records: ReadonlyArray<Definition.Row>): string {
    const codecs = attributes.map(codecOf)
    this.sensitive ||= attributes.some((attribute) => attribute.sensitive)
    const json = JSON.stringify(records.map((record) => attributes.map(({ name }, i) => codecs[i]!.text(record[name]))))
    const columns = attributes.map((attribute, i) => `(r->>${i})::${codecs[i]!.cast} AS ${quote(attribute.column)}, `)
    const source = `jsonb_array_elements(${this.text(json)}::jsonb) WITH ORDINALITY AS e(r, rowan_n)`
    return `(SELECT ${columns.join("")}rowan_n FROM ${source})`
  }
}

/** What PostgreSQL said about a failure. Both drivers use these names. */
export interface Diagnostics {
  readonly code?: string
  readonly severity?: string
  readonly constraint?: string
  readonly table?: string
  readonly column?: string
  readonly detail?: string
}

export const diagnose = (error: SqlError): Diagnostics => (error.reason.cause ?? {}) as Diagnostics

/** The same kind of failure without the server's detail and the driver's copy of the parameters. */
const scrub = (error: SqlError): SqlError => {
  const { code, constraint = "unknown", severity, table } = diagnose(error)
  if (code === undefined) return error
  const Reason = error.reason.constructor as new (fields: object) => SqlError["reason"]
  const message = `A statement with sensitive values failed with SQLSTATE ${code}`
  return new SqlError({ reason: new Reason({ cause: { code, constraint, severity, table }, constraint, message }) })
}

/** Runs a statement. `blame` may turn a failure into one that the caller's input explains. */
export const execute = <E = never>(
  sql: SqlClient,
  statement: Statement,
  text: string,
  blame?: (diagnostics: Diagnostics) => E | undefined
): Effect.Effect<ReadonlyArray<Wire>, SqlError | E> => {
  const rows = sql.unsafe(text, statement.params).values as Effect.Effect<ReadonlyArray<Wire>, SqlError>
  if (!statement.sensitive && blame === undefined) return rows
  // The driver's span would record the failure before it is scrubbed.
  return Effect.mapError(
    statement.sensitive ? Effect.withTracerEnabled(rows, false) : rows,
    (error) => blame?.(diagnose(error)) ?? (statement.sensitive ? scrub(error) : error)
  )
}
