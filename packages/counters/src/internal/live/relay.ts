/** Hands events to a broadcaster, so that a slow or failing service holds up no count and no subscriber. */
import { Effect, Exit, Latch, type Scope } from "effect"
import type { Broadcaster, Message } from "../../Broadcaster.ts"
import { backoff, pause } from "./scheduler.ts"

const maxPushed = 10_000

export type Relay = (message: Message) => void

export const makeRelay = Effect.fnUntraced(function* (
  broadcaster: Broadcaster,
  timeout: number
): Effect.fn.Return<Relay, never, Scope.Scope> {
  const filled = Latch.makeUnsafe()
  const values = new Map<string, Message>()
  let pushed: Array<Message> = []
  let dropped = 0
  let failures = 0

  const keyOf = (message: Message): string | undefined =>
    message._tag === "Pushed" ? undefined : `${message.counter} ${message.user}`

  const send = Effect.fnUntraced(function* (message: Message): Effect.fn.Return<boolean> {
    const exit = yield* Effect.exit(
      Effect.timeout(
        Effect.suspend(() => broadcaster.send(message)),
        timeout
      )
    )
    if (Exit.isSuccess(exit)) return true
    yield* Effect.logError("The counters' broadcaster failed", exit.cause)
    const key = keyOf(message)
    if (key !== undefined && !values.has(key)) values.set(key, message)
    return false
  })

  const round = Effect.gen(function* () {
    yield* filled.await
    filled.closeUnsafe()
    const [events, latest, lost] = [pushed, [...values.values()], dropped]
    pushed = []
    values.clear()
    dropped = 0
    if (lost > 0) yield* Effect.logWarning(`The counters' broadcaster is behind: ${lost} pushed events were dropped`)
    // Pushed events keep their order. Each value is for a different user or counter, so theirs does not matter.
    yield* Effect.forEach(events, send)
    const results = yield* Effect.forEach(latest, send, { concurrency: 8 })
    failures = results.includes(false) ? failures + 1 : 0
    if (failures === 0) return
    // New messages must not wait out the pause of one that keeps failing.
    yield* Effect.raceFirst(pause(backoff(failures)), Effect.andThen(pause(100), filled.await))
    filled.openUnsafe()
  })
  yield* Effect.forkScoped(Effect.forever(round))

  return (message) => {
    const key = keyOf(message)
    if (key !== undefined) values.set(key, message)
    else if (pushed.length < maxPushed) pushed.push(message)
    else dropped++
    filled.openUnsafe()
  }
})
