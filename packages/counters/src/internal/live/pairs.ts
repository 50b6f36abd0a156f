/** Recounts, and the delivery of their results. */
import type { Definition, Domain } from "@rowanjs/resource"
import { Effect } from "effect"
import { isDeepStrictEqual } from "node:util"
import type { Message } from "../../Broadcaster.ts"
import { count } from "../count.ts"
import { anyField, type Counter } from "../plan/model.ts"
import { currentUser, membershipOf } from "../users.ts"
import { eventOf } from "./mailbox.ts"
import { isHeld, type Node, type Pair, type Session, tell } from "./node.ts"
import { Urgency } from "./scheduler.ts"

const looksTheSame = ({ actorFields }: Counter, a: Definition.Row, b: Definition.Row): boolean =>
  actorFields.every((field) => (field === anyField ? isDeepStrictEqual(a, b) : isDeepStrictEqual(a[field], b[field])))

/** Undefined when the user is gone. */
const countPair = Effect.fnUntraced(function* (
  { domain }: Node,
  { counter, sessions, user }: Pair
): Effect.fn.Return<number | undefined, unknown, Domain.Runtime> {
  if (user === undefined) return yield* count(domain, counter, undefined)
  const session = sessions.values().next().value
  const known = session?.actor
  if (known !== undefined && counter.actorFields.length === 0) return yield* count(domain, counter, known)
  // The user has seldom changed, so the count need not wait to learn that.
  const [actor, value] = yield* Effect.all(
    [
      currentUser(domain, session?.given ?? user),
      known === undefined ? Effect.undefined : count(domain, counter, known)
    ],
    { concurrency: 2 }
  )
  if (actor === undefined) return undefined
  if (known !== undefined && looksTheSame(counter, actor, known)) return value
  if (session !== undefined && session.actor === known) session.actor = actor
  return yield* count(domain, counter, actor)
})

const makePair = (node: Node, counter: Counter, user: string | undefined): Pair => {
  let owed: ReadonlyArray<string> = []
  const deliver = (value: number | undefined): void => {
    pair.value = value
    for (const session of pair.sessions) if (!isHeld(session)) tell(session, counter, value)
    for (const id of owed) node.relay?.({ ...eventOf(counter, value), user: id } as Message)
  }
  const pair: Pair = {
    counter,
    user,
    sessions: new Set(),
    value: undefined,
    owed: new Set(),
    recount: node.task({
      group: counter.name,
      description: `Counting "${counter.name}"`,
      run: () => {
        owed = [...pair.owed]
        pair.owed.clear()
        if (pair.sessions.size === 0 && owed.length === 0) return Effect.succeed(() => {})
        return Effect.map(countPair(node, pair), (value) => () => deliver(value))
      },
      onFailure: () => {
        pair.value = undefined
        for (const id of owed) pair.owed.add(id)
      }
    })
  }
  return pair
}

const pairFor = (node: Node, counter: Counter, id: string): Pair => {
  const pairs = node.pairs.get(counter)!
  const user = counter.global ? undefined : id
  const pair = pairs.get(user) ?? makePair(node, counter, user)
  pairs.set(user, pair)
  return pair
}

/** Forgets a pair that nobody needs. A global one stays, with what is known of its cost. */
export const prune = (node: Node, pair: Pair): void => {
  if (pair.user !== undefined && pair.sessions.size === 0 && !pair.recount.isBusy())
    node.pairs.get(pair.counter)!.delete(pair.user)
}

export const attach = (node: Node, session: Session, counter: Counter): Pair => {
  const pair = pairFor(node, counter, session.id)
  // Nothing kept the value true while nobody watched.
  if (pair.sessions.size === 0) pair.value = undefined
  pair.sessions.add(session)
  session.pairs.set(counter, pair)
  return pair
}

export const detach = (node: Node, session: Session, counter: Counter): void => {
  const pair = session.pairs.get(counter)
  if (pair === undefined) return
  session.pairs.delete(counter)
  pair.sessions.delete(session)
  prune(node, pair)
}

/** Has the broadcaster told a member's next value. */
export const owe = (node: Node, counter: Counter, id: string): void => {
  const pair = pairFor(node, counter, id)
  pair.owed.add(id)
  pair.recount.request(Urgency.mark)
}

/** For the broadcaster: all of a user's values, and the counters that they do not get. */
export const oweAll = Effect.fnUntraced(function* (
  node: Node,
  id: string
): Effect.fn.Return<void, unknown, Domain.Runtime> {
  const isMember = membershipOf(id)
  const exists = (yield* currentUser(node.domain, id)) !== undefined
  for (const counter of node.counters) {
    if (exists && (yield* isMember(counter))) owe(node, counter, id)
    else node.relay?.({ _tag: "Withdrawn", counter: counter.publicName, user: id })
  }
})
