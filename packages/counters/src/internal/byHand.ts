/** What application code publishes itself. */
import { type Definition, Domain, Extension, Topic } from "@rowanjs/resource"
import { Effect } from "effect"
import type { RefreshOptions, User } from "../Counters.ts"
import { UnknownCounter } from "../Errors.ts"
import { everybody, planOf } from "./plan/model.ts"
import { type Mark, Marks, Pushes } from "./topics.ts"
import { idOf } from "./users.ts"

type Services = Domain.Runtime | Topic.Topics

/** Reading a user again recounts all that is theirs alone, which leaves the global counters. */
const everything = (domain: Definition.Domain): ReadonlyArray<string> => [
  everybody,
  ...[...planOf(domain).counters.values()].filter(({ global }) => global).map(({ name }) => name)
]

export const refresh = Effect.fnUntraced(function* ({
  counter,
  user
}: RefreshOptions): Effect.fn.Return<void, UnknownCounter, Services> {
  const domain = yield* Domain.current
  const { counters } = planOf(domain)
  const key = user === undefined ? undefined : idOf(domain, user)
  const marks = (names: ReadonlyArray<string>): ReadonlyArray<Mark> =>
    names.map((name) => (key === undefined ? { counter: name } : { counter: name, key }))
  if (counter === undefined) return yield* Topic.publish(Marks, marks(everything(domain)))
  const found = counters.get(counter) ?? [...counters.values()].find(({ publicName }) => publicName === counter)
  if (found !== undefined) return yield* Topic.publish(Marks, marks([found.name]))
  const { message } = Extension.unknown([], "counter", counter, [...counters.keys()])
  return yield* new UnknownCounter({ counter, message })
})

export const push = (user: User, event: string, payload: unknown): Effect.Effect<void, never, Services> =>
  Effect.flatMap(Domain.current, (domain) => {
    if (typeof event !== "string" || event === "") throw new TypeError("Counters.push: the event needs a name")
    const json = JSON.stringify(payload) as string | undefined
    if (json === undefined) throw new TypeError(`Counters.push: the payload of "${event}" has no JSON form`)
    return Topic.publish(Pushes, [{ user: idOf(domain, user), event, json }])
  })
