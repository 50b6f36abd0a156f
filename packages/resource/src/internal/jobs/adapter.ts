import { Effect, Predicate } from "effect"
import type { SqlClient } from "effect/sql"
import type { SqlError } from "effect/sql/SqlError"
import { splitScript } from "../splitScript.ts"

/** pg-boss's schema. */
export const schema = "rowan_jobs"

export type Execute = (text: string, values?: ReadonlyArray<unknown>) => Effect.Effect<Array<object>, SqlError>

// Where pg-boss asks whether a job is due, and where it sets the time of a retry. Its leases stay on the real clock.
const schedulingTime = new RegExp(`(start_after <= |THEN |ELSE )(${schema}\\.job_now\\(\\))`, "g")

const toParameter = (value: unknown): unknown =>
  Predicate.isObject(value) && !(value instanceof Date) ? JSON.stringify(value) : value

/**
 * Runs pg-boss's SQL through the application's client, so that it joins the calling fiber's transaction, if any, and
 * waits its turn for PGlite's one connection.
 */
export const makeExecute = (sql: SqlClient.SqlClient, offsetMillis: () => number): Execute => {
  const plain = sql.withoutTransforms()

  // Unprepared, because a plan made while the job table was empty would be kept when it is large.
  const run = (text: string, values: ReadonlyArray<unknown> = []): Effect.Effect<ReadonlyArray<object>, SqlError> =>
    plain.unsafe<object>(text, values.map(toParameter)).unprepared

  const runScript = Effect.fnUntraced(function* (statements: Array<string>) {
    const rows: Array<ReadonlyArray<object>> = []
    for (let next = statements.shift(); next !== undefined; next = statements.shift()) {
      if (next.toUpperCase() === "BEGIN") {
        const end = statements.findIndex((statement) => statement.toUpperCase() === "COMMIT")
        const body = statements.splice(0, end + 1).slice(0, -1)
        rows.push(...(yield* sql.withTransaction(Effect.forEach(body, (statement) => run(statement)))))
      } else {
        rows.push(yield* run(next))
      }
    }
    return rows.flat()
  })

  return (original, values = []) =>
    Effect.suspend(() => {
      const offset = offsetMillis()
      const text =
        offset === 0 ? original : original.replace(schedulingTime, `$1($2 + interval '1 millisecond' * ${offset})`)
      return values.length === 0 && text.includes(";")
        ? runScript(splitScript(text))
        : Effect.map(run(text, values), (rows) => [...rows])
    })
}
