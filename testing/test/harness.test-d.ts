import { onBothDrivers } from "#testing"
import type { Layer } from "effect"
import type { SqlClient } from "effect/sql"
import { expectTypeOf } from "vitest"

onBothDrivers((database) => {
  expectTypeOf<Layer.Success<typeof database.layer>>().toEqualTypeOf<SqlClient.SqlClient>()
})
