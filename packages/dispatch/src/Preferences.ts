/** What users have chosen not to get. These functions keep the stored choices, which apply unless the layer has its own. */
import { type ActionError, Actor, type Domain, type QueryError } from "@rowanjs/resource"
import { Effect } from "effect"
import { UnsubscribeError } from "./Errors.ts"
import { call } from "./internal/events/userCode.ts"
import { readToken, type Unsubscription } from "./internal/preferences/token.ts"
import { Dispatch } from "./internal/service.ts"
import { every, OptOut } from "./internal/store/preference.ts"
import { asUser, type User } from "./internal/user.ts"

export type { PreferenceService as Service, Question } from "./internal/options.ts"
export type { Unsubscription } from "./internal/preferences/token.ts"
export { OptOut } from "./internal/store/preference.ts"

/** A category, a transport, or a category by one transport. With neither, all that users may turn off. */
export interface Choice {
  readonly category?: string | undefined
  readonly transport?: string | undefined
}

const doing = (action: string): { resource: string; action: string } => ({ resource: OptOut.name, action })

const stored = ({ category = every, transport = every }: Choice): { category: string; transport: string } => ({
  category,
  transport
})

/** Stops the messages that match, those that are waiting included. */
export const optOut = (user: User, choice: Choice): Effect.Effect<void, ActionError, Domain.Runtime> =>
  asUser(user, doing("add"), (userId) => Effect.asVoid(OptOut.actions.add({ userId, ...stored(choice) })))

/** Takes back the opt-out of exactly this choice, if there is one. A wider one goes on applying. */
export const optIn = (user: User, choice: Choice): Effect.Effect<void, QueryError, Domain.Runtime> =>
  asUser(user, doing("remove"), (userId) =>
    Effect.asVoid(OptOut.bulk.remove({ filter: { userId, ...stored(choice) } }))
  )

/** A user's opt-outs. */
export const list = (user: User): Effect.Effect<ReadonlyArray<Choice>, QueryError, Domain.Runtime> =>
  asUser(user, doing("read"), (userId) =>
    Effect.map(OptOut.actions.read({ filter: { userId } }), (rows) =>
      rows.map(({ category, transport }) => ({
        ...(category !== every && { category }),
        ...(transport !== every && { transport })
      }))
    )
  )

/** What the `token` of an unsubscribe link would turn off. It changes nothing, so it suits the page that asks. */
export const verifyToken = (token: string): Effect.Effect<Unsubscription, UnsubscribeError, Dispatch> =>
  Dispatch.use(({ options }) => {
    if (options.unsubscribe === undefined)
      return Effect.fail(
        new UnsubscribeError({ reason: "notConfigured", message: 'Dispatch.layer has no "unsubscribe" option' })
      )
    const choice = readToken(options.unsubscribe, token)
    if (choice !== undefined) return Effect.succeed(choice)
    return Effect.fail(new UnsubscribeError({ reason: "invalid", message: "The unsubscribe link is not valid" }))
  })

/** Verifies the `token` of an unsubscribe link and opts its user out. It needs no actor, and may be repeated. */
export const unsubscribe = Effect.fnUntraced(function* (
  token: string
): Effect.fn.Return<Unsubscription, UnsubscribeError | ActionError, Dispatch> {
  const dispatcher = yield* Dispatch
  const choice = yield* verifyToken(token)
  const { preferences } = dispatcher.options
  if (preferences === undefined) yield* dispatcher.provide(Actor.system(OptOut.actions.add(choice)))
  else {
    const applied = call(dispatcher, "The preference service", () => preferences.optOut!(choice))
    yield* Effect.mapError(applied, ({ message }) => new UnsubscribeError({ reason: "failed", message }))
  }
  return choice
})
