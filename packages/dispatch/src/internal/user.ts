import { Actor, type Definition, Domain, Forbidden } from "@rowanjs/resource"
import { Effect } from "effect"
import { idText } from "./events/occurrence.ts"
import { userKeyOf } from "./events/recipients.ts"

/** A user, or anything else that has the user's id. */
export type User = object

/** Runs an effect as a user, under the policies, and gives it the user's id. Someone with no id is refused. */
export const asUser = <A, E, R>(
  user: User,
  refusal: { readonly resource: string; readonly action: string },
  run: (userId: string) => Effect.Effect<A, E, R>
): Effect.Effect<A, E | Forbidden, R | Domain.Runtime> =>
  Effect.flatMap(Domain.current, (domain): Effect.Effect<A, E | Forbidden, R> => {
    const userId = idText((user as Definition.Row | null | undefined)?.[userKeyOf(domain)])
    return userId === undefined ? Effect.fail(new Forbidden(refusal)) : Actor.as(user)(run(userId))
  })
