/** A joined channel: the state that it starts from, the changes that follow, and its requests. */
import { Counters } from "@rowanjs/counters"
import { type Dispatch, Inbox } from "@rowanjs/dispatch"
import { Actor, type Domain } from "@rowanjs/resource"
import { Effect, Latch, type Scope, Semaphore, Stream } from "effect"
import type { Join } from "./connection.ts"
import { makeCounts, type Push } from "./counts.ts"
import { broadcast, ending, reply } from "./frames.ts"
import { answerAll } from "./handlers.ts"
import { makeNotifications, none } from "./notifications.ts"
import { type AnyOptions, type Client, isReserved } from "./options.ts"
import { failure } from "./replies.ts"

/** Dispatch is there only where `hasInbox` says so. */
export type Services = Counters.Counters | Dispatch.Dispatch | Domain.Runtime

export interface Shared {
  readonly options: AnyOptions
  readonly hasInbox: boolean
  /** Keeps a crowd of joins from taking every connection of the pool. */
  readonly reads: Semaphore.Semaphore
  readonly warn: (message: string) => void
}

type Running = Effect.Effect<unknown, unknown, Services>

/** Replies to the join and sends the first state. Gives the rest of the channel's work, which ends only on a fault. */
const open = Effect.fnUntraced(function* (
  { hasInbox, options, reads, warn }: Shared,
  user: object,
  { frame, requests, send }: Join
): Effect.fn.Return<Running, unknown, Services | Scope.Scope> {
  let early: Array<string> | undefined = []
  const push: Push = (event, payload) => {
    if (isReserved(event)) return warn(`Channel: "${event}" was not sent, since "phx_" events belong to the protocol`)
    const text = broadcast(frame.topic, event, payload)
    if (early === undefined) send(text)
    else early.push(text)
  }
  const client: Client<object> = { user, push: (event, payload = {}) => Effect.sync(() => push(event, payload)) }
  const response = yield* options.join?.(frame.payload, client) ?? Effect.void

  // Both subscriptions begin before anything is read, so what commits meanwhile is in the state or follows it.
  const changes = hasInbox ? yield* Inbox.subscribe(user) : Stream.never
  const counts = makeCounts(yield* Counters.watch(user, { domains: options.domains }), push)
  const notifications = hasInbox ? makeNotifications(options, reads, user, push) : none
  const readState = Effect.gen(function* () {
    const list = yield* notifications.list
    const own = yield* Effect.scoped(options.initialState?.(client) ?? Effect.succeed({}))
    return () => broadcast(frame.topic, "initial_state", { counters: counts.current(), notifications: list, ...own })
  })

  const state = yield* readState
  for (const text of [reply(frame, "ok", response), state(), ...early]) send(text)
  early = undefined

  // A list and the changes after it are sent in turn. Gaps that come while one waits its turn share it.
  const turn = Semaphore.makeUnsafe(1)
  const stale = Latch.makeUnsafe()
  const resynchronise = Effect.andThen(
    stale.await,
    turn.withPermit(Effect.map(Effect.andThen(stale.close, readState), (next) => send(next())))
  )
  const relay = (change: Inbox.Change): Running =>
    turn.withPermit(Effect.map(notifications.relay(change), (isSent) => isSent || stale.openUnsafe()))
  yield* answerAll({ options, hasInbox, client, counts, send }, requests)

  return Effect.raceAllFirst([
    counts.follow(() => stale.openUnsafe()),
    Stream.runForEach(changes, relay),
    Effect.forever(resynchronise)
  ])
})

export const serveChannel = (shared: Shared, user: object, join: Join): Effect.Effect<void, never, Services> => {
  const crash = Effect.sync(() => join.end(ending(join.frame, "phx_error", { reason: "server error" })))
  return open(shared, user, join).pipe(
    Effect.matchCauseEffect({
      onFailure: (cause) => Effect.map(failure(join.frame, cause), join.end),
      onSuccess: (running) =>
        running.pipe(
          Effect.catchCause((cause) => Effect.logError(`Channel: ${join.frame.topic} failed, and will rejoin`, cause)),
          Effect.andThen(crash)
        )
    }),
    Effect.scoped,
    Actor.as(user)
  )
}
