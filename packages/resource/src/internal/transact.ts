import { Cause, Effect } from "effect"
import { type SqlClient, SqlError } from "effect/sql"

const sqlDefects = (cause: Cause.Cause<unknown>): Array<SqlError.SqlError> =>
  cause.reasons.flatMap((reason) =>
    Cause.isDieReason(reason) && SqlError.isSqlError(reason.defect) ? [reason.defect] : []
  )

/**
 * `sql.withTransaction`, but a lost connection is always a `SqlError`. There, one that is lost during a rollback or the
 * release of a savepoint is a defect, which puts the whole failure out of the reach of `Effect.catch` and `Effect.retry`.
 */
export const transact = <A, E, R>(
  sql: SqlClient.SqlClient,
  body: Effect.Effect<A, E, R>
): Effect.Effect<A, E | SqlError.SqlError, R> =>
  Effect.suspend(() => {
    let own: Cause.Cause<E> = Cause.empty
    const noted = Effect.catchCause(body, (cause) => Effect.failCause((own = cause)))
    return Effect.catchCause(sql.withTransaction(noted), (cause) => {
      const lost = sqlDefects(cause).find((defect) => !sqlDefects(own).includes(defect))
      if (lost === undefined || !own.reasons.every(Cause.isFailReason)) return Effect.failCause(cause)
      // A refusal would tell the caller that an enclosing transaction can go on.
      return Effect.fail(own.reasons.map(({ error }) => error).find(SqlError.isSqlError) ?? lost)
    })
  })
