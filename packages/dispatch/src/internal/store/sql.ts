/** Statements over many receipts at once. Values travel as text, on which both drivers agree. */
import type { Effect } from "effect"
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
