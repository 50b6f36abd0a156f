import { type Definition, Domain } from "@rowanjs/resource"
import { Effect } from "effect"

/** The text of a user's id. An object without one is a mistake in the application. */
export const idOf = (user: object): Effect.Effect<string, never, Domain.Runtime> =>
  Effect.flatMap(Domain.current, ({ resources, users }) => {
    const key = users === undefined ? "id" : resources[users]!.primaryKey
    const id = (user as Definition.Row | null | undefined)?.[key]
    return (typeof id === "string" && id !== "") || typeof id === "number" || typeof id === "bigint"
      ? Effect.succeed(String(id))
      : Effect.die(new TypeError(`Channel: a user must be an object with its "${key}"`))
  })
