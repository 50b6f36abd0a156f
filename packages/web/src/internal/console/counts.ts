/** Records per state, as the visitor sees them, at a cost that does not grow with the table. */
import { type Definition, Resource } from "@rowanjs/resource"
import type { StateMachine } from "@rowanjs/state-machine"
import { Effect } from "effect"
import { SqlClient } from "effect/sql/SqlClient"
import type { Work } from "./visit.ts"

const ceiling = 10_000

/** The ceiling does not help a rare state in a large table with no index, so time is limited too. */
const budgetMillis = 3000

export const countOf = (resource: Definition.Resource, filter: Definition.Row = {}, share = 1): Work<string> =>
  SqlClient.use((sql) =>
    sql.withTransaction(
      Effect.andThen(
        sql`SELECT set_config('statement_timeout', ${String(Math.ceil(budgetMillis * share))}, true)`,
        Resource.untyped(resource).count({ filter, limit: ceiling + 1 })
      )
    )
  ).pipe(
    Effect.map((count) => `${Math.min(count, ceiling).toLocaleString("en-US")}${count > ceiling ? "+" : ""}`),
    Effect.catch((error) => Effect.as(Effect.logDebug(`The console could not count ${resource.name}`, error), "?"))
  )

export const leavesOf = ({ states }: StateMachine.Description): ReadonlyArray<string> =>
  states.filter(({ children }) => children.length === 0).map(({ name }) => name)

export const countStates = (
  resource: Definition.Resource,
  machine: StateMachine.Description
): Work<ReadonlyMap<string, string>> => {
  const leaves = leavesOf(machine)
  return Effect.forEach(leaves, (state) =>
    Effect.map(countOf(resource, { [machine.attribute]: state }, 1 / leaves.length), (count) => [state, count] as const)
  ).pipe(Effect.map((entries) => new Map(entries)))
}
