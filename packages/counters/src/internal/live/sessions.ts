/** Subscriptions, and the audiences that their users are in. */
import type { Domain } from "@rowanjs/resource"
import { Effect, Exit, type Scope } from "effect"
import type { Selection, User, Watch } from "../../Counters.ts"
import { select } from "../count.ts"
import type { Counter } from "../plan/model.ts"
import { currentUser, idOf, membershipOf } from "../users.ts"
import { makeMailbox } from "./mailbox.ts"
import { isHeld, type Node, type Session, tell } from "./node.ts"
import { attach, detach } from "./pairs.ts"
import { Urgency } from "./scheduler.ts"

/** Starts or stops a counter for a user. */
export const setMember = (
  node: Node,
  session: Session,
  counter: Counter,
  isMember: boolean,
  urgency: Urgency
): void => {
  if (!isMember || session.mailboxes.size === 0) {
    detach(node, session, counter)
    return tell(session, counter, undefined)
  }
  const pair = session.pairs.get(counter) ?? attach(node, session, counter)
  if (!counter.global) pair.recount.request(urgency)
  // Many joins share one count, and wait for it like any other recount.
  else if (pair.value === undefined || urgency === Urgency.join) pair.recount.request(Urgency.mark)
  if (pair.value !== undefined && counter.global && !isHeld(session)) tell(session, counter, pair.value)
}

const review = Effect.fnUntraced(function* (
  node: Node,
  session: Session,
  urgency: Urgency
): Effect.fn.Return<() => void, unknown, Domain.Runtime> {
  if (session.mailboxes.size === 0) return () => {}
  const { doubts } = session
  const actor = yield* currentUser(node.domain, session.given)
  const isMember = membershipOf(session.id)
  const answers = yield* Effect.forEach(node.counters, (counter) =>
    Effect.exit(actor === undefined ? Effect.succeed(false) : isMember(counter))
  )
  const apply = (): void => {
    session.actor = actor
    session.cleared = doubts
    session.reviews++
    for (const [index, answer] of answers.entries()) {
      const counter = node.counters[index]!
      // Without an answer the user gets no further value, and is not told that they have left.
      if (Exit.isFailure(answer)) detach(node, session, counter)
      else setMember(node, session, counter, answer.value, urgency)
    }
  }
  const failure = answers.find(Exit.isFailure)
  if (failure === undefined) return apply
  apply()
  return yield* Effect.failCause(failure.cause)
})

const sessionFor = (node: Node, id: string, given: User): Session => {
  const session: Session = node.sessions.get(id) ?? {
    id,
    given,
    actor: undefined,
    mailboxes: new Set(),
    pairs: new Map(),
    doubts: 0,
    cleared: 0,
    reviews: 0,
    review: node.task({
      group: "users",
      description: `Finding the counters of user "${id}"`,
      run: (urgency) => review(node, session, urgency)
    })
  }
  session.given = given
  node.sessions.set(id, session)
  return session
}

/** The user may have changed: nothing more is sent to them until they have been read again. */
export const doubt = (session: Session): void => {
  session.doubts++
  session.review.request(Urgency.mark)
}

/** Passes `use` values that were all counted after this began. It runs before any later value is delivered. */
const withFreshValues = Effect.fnUntraced(function* <A>(
  session: Session,
  use: (values: ReadonlyMap<Counter, number>) => A
): Effect.fn.Return<A> {
  const { reviews } = session
  const isKnown = (): boolean => session.reviews > reviews && !isHeld(session)
  // A write to the user during the wait calls for another look, but a stream of them must not hold up the join.
  for (let tries = 0; tries < 3 && !isKnown(); tries++) {
    session.review.request(Urgency.join)
    yield* session.review.settled
    yield* Effect.forEach([...session.pairs.values()], ({ recount }) => recount.settled, { concurrency: "unbounded" })
  }
  const values = new Map<Counter, number>()
  for (const [counter, { value }] of isKnown() ? session.pairs : []) if (value !== undefined) values.set(counter, value)
  return use(values)
})

export const watch = Effect.fnUntraced(function* (
  node: Node,
  user: User,
  selection: Selection
): Effect.fn.Return<Watch, never, Scope.Scope> {
  const id = idOf(node.domain, user)
  const mailbox = makeMailbox(select(node.domain, selection))
  // Lets the node take in the marks of earlier writes, which would otherwise have the initial values counted twice.
  yield* Effect.yieldNow
  const session = yield* Effect.acquireRelease(
    Effect.sync(() => {
      const joined = sessionFor(node, id, user)
      joined.mailboxes.add(mailbox)
      return joined
    }),
    (joined) =>
      Effect.sync(() => {
        joined.mailboxes.delete(mailbox)
        if (joined.mailboxes.size === 0) {
          node.sessions.delete(id)
          for (const counter of joined.pairs.keys()) detach(node, joined, counter)
        }
        mailbox.end()
      })
  )
  const initial = yield* withFreshValues(session, mailbox.begin)
  return { initial, events: mailbox.events, refresh: withFreshValues(session, mailbox.resend) }
})
