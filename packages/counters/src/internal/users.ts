/** Users are known by the text of their id, whatever its type. */
import { Actor, Audience, type Definition, type Domain, type QueryError, Resource } from "@rowanjs/resource"
import { Effect, Formatter, Stream } from "effect"
import type { User } from "../Counters.ts"
import { type Counter, planOf, userKey, usersOf } from "./plan/model.ts"

export const keyText = (value: unknown): string | undefined =>
  typeof value === "string" ? value : typeof value === "number" || typeof value === "bigint" ? String(value) : undefined

/** The text of a key as a filter on the attribute takes it. */
export const keyValue = ({ type }: Definition.Attribute, text: string): unknown =>
  type.kind === "integer" && /^-?\d+$/.test(text) ? Number(text) : text

const memberId = (domain: Definition.Domain, user: unknown): string | undefined => {
  const users = usersOf(domain)
  const id = keyText(typeof user === "object" ? (user as Definition.Row | null)?.[userKey(domain)] : user)
  return users?.attributes[users.primaryKey]!.type.kind === "uuid" ? id?.toLowerCase() : id
}

/** Throws for anything but a user or an id: that is a mistake in the calling code. */
export const idOf = (domain: Definition.Domain, user: User): string => {
  const id = memberId(domain, user)
  if (id !== undefined) return id
  const given = typeof user === "object" && user !== null ? "an object without it" : Formatter.format(user)
  throw new TypeError(`Counters: expected a user with its "${userKey(domain)}", or that id, but got ${given}`)
}

/** The user as stored now, or undefined if there is none. A domain without users has only what the caller gave. */
export const currentUser = (
  domain: Definition.Domain,
  user: User
): Effect.Effect<Definition.Row | undefined, QueryError, Domain.Runtime> => {
  const users = usersOf(domain)
  if (users === undefined) return Effect.succeed(typeof user === "object" ? (user as Definition.Row) : { id: user })
  const found = Resource.untyped(users).get(idOf(domain, user), { load: planOf(domain).actorLoad })
  return Actor.system(Effect.catchTag(found, "NotFound", () => Effect.undefined)) as Effect.Effect<
    Definition.Row | undefined,
    QueryError,
    Domain.Runtime
  >
}

/** Answers whether one user gets a counter. Counters that share an audience share the answer. */
export const membershipOf = (id: string): ((counter: Counter) => Effect.Effect<boolean, unknown, Domain.Runtime>) => {
  const answers = new Map<unknown, boolean>()
  return ({ members }) => {
    if (members === undefined) return Effect.succeed(true)
    const key = members.kind === "filter" ? members.filter : members.kind === "function" ? members.resolve : members
    const known = answers.get(key)
    if (known !== undefined) return Effect.succeed(known)
    return Effect.tap(Audience.includes(members, id), (answer) => Effect.sync(() => answers.set(key, answer)))
  }
}

/** The ids of all who get a counter, or of all users. */
export const memberIds = (
  domain: Definition.Domain,
  audience: Audience.Found | undefined
): Effect.Effect<ReadonlySet<string>, unknown, Domain.Runtime> => {
  const users = usersOf(domain)
  const everyone = users === undefined ? Stream.empty : Resource.untyped(users).stream()
  const rows: Stream.Stream<Definition.Row, unknown, Domain.Runtime> =
    audience === undefined
      ? everyone
      : Stream.fromIterableEffect(Effect.map(Audience.members(audience, {}), ({ members }) => members))
  return rows.pipe(
    Stream.map((row) => memberId(domain, row)),
    Stream.filter((id) => id !== undefined),
    Stream.runCollect,
    Effect.map((ids) => new Set(ids)),
    Actor.system
  )
}
