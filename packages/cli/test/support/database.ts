import { postgres } from "#testing"
import { Effect } from "effect"
import { SqlClient } from "effect/sql"

/** Runs a test with a new PostgreSQL database: the environment that names it, and a way to query it. */
export const withDatabase = (test) => () =>
  Effect.runPromise(
    Effect.scoped(
      Effect.flatMap(postgres.create(), ({ layer, url }) => {
        const query = (text) =>
          Effect.runPromise(
            Effect.provide(
              SqlClient.SqlClient.use((sql) => sql.unsafe(text)),
              layer
            )
          )
        return Effect.promise(() => test({ env: { DATABASE_URL: url }, query }))
      })
    )
  )
