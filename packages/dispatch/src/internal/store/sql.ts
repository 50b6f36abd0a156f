/** Statements over many receipts at once. Values travel as text, on which both drivers agree. */
import { Effect } from "effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"

export type Texts = ReadonlyArray<string | null>

export const query = <A extends Texts = Texts>(
  sql: SqlClient,
  text: string,
  parameters: Texts = []
): Effect.Effect<ReadonlyArray<A>, SqlError> =>
  sql.unsafe(text, parameters).values as Effect.Effect<ReadonlyArray<A>, SqlError>

/** SQL for the array in a parameter that holds a JSON list of texts. */
export const list = (parameter: string, type: "uuid" | "text" = "text"): string =>
  `ARRAY(SELECT json_array_elements_text(${parameter}::text::json)::${type})`

/** SQL for the time in a parameter. */
export const time = (parameter: string): string => `${parameter}::text::timestamptz`

/** A worker's transaction. The server ends it if the worker freezes, so that its locks do not hold up the others. */
export const supervised = <A, E, R>(
  sql: SqlClient,
  idleSeconds: number,
  effect: Effect.Effect<A, E, R>
): Effect.Effect<A, E | SqlError, R> => {
  const limit = query(sql, `SET LOCAL idle_in_transaction_session_timeout = '${idleSeconds}s'`)
  return sql.withTransaction(sql.driver === "pglite" ? effect : Effect.andThen(limit, effect))
}
