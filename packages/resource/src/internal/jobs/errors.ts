import { Predicate } from "effect"
import { isSqlError, SqlError, UnknownError } from "effect/sql/SqlError"

export const jobsError = (message: string, cause?: unknown): SqlError =>
  new SqlError({ reason: new UnknownError({ message: `Jobs: ${message}`, cause }) })

/** The error as pg-boss expects it from a driver: it reads the server's `message` and `code`. */
export const toDriverError = (error: SqlError): Error => {
  const { cause } = error.reason
  const message = Predicate.hasProperty(cause, "message") ? String(cause.message) : error.message
  return Object.assign(new Error(message, { cause: error }), {
    code: Predicate.hasProperty(cause, "code") ? cause.code : undefined
  })
}

/** Recovers the driver's own error from whatever pg-boss threw. */
export const fromBossError = (thrown: unknown): SqlError => {
  for (let error = thrown; error instanceof Error; error = error.cause) {
    if (isSqlError(error)) return error
  }
  return jobsError(thrown instanceof Error ? thrown.message : String(thrown), thrown)
}
