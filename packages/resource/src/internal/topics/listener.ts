import { Effect, Latch, type Scope } from "effect"
import { pause, within } from "../realTime.ts"
import type { Link } from "./link.ts"
import { type Batch, makeReader, toPayloads } from "./wire.ts"

const silenceMillis = 15_000

/**
 * Gives an effect that starts the listener on first use and waits until it is connected. The listener reconnects until
 * the scope closes, and calls `onGap` once it hears again, since only then can a subscriber catch up for good.
 */
export const makeListener = Effect.fnUntraced(function* (
  link: Link,
  node: string,
  handlers: { readonly onBatch: (batch: Batch) => Effect.Effect<void>; readonly onGap: () => void }
): Effect.fn.Return<Effect.Effect<void>, never, Scope.Scope> {
  const wanted = Latch.makeUnsafe()
  const connected = Latch.makeUnsafe()
  let failures = 0
  let everConnected = false

  const ping = Effect.ignore(link.send(toPayloads(node, new Map())))

  const session = Effect.gen(function* () {
    const next = yield* link.listen
    const read = makeReader(node)
    let heard = true
    if (everConnected) handlers.onGap()
    everConnected = true
    failures = 0
    connected.openUnsafe()

    const receive = Effect.gen(function* () {
      for (const payload of yield* next) {
        heard = true
        const batch = read(payload)
        if (batch === "unreadable") handlers.onGap()
        else yield* handlers.onBatch(batch)
      }
    })

    // A connection can die without a word. After a silence the node notifies itself, and must hear that.
    const watch = Effect.gen(function* () {
      heard = false
      yield* pause(silenceMillis)
      if (heard) return
      yield* within(ping, silenceMillis)
      yield* pause(silenceMillis)
      if (!heard) yield* Effect.fail("the connection has gone silent")
    })

    return yield* Effect.raceFirst(Effect.forever(receive), Effect.forever(watch))
  })

  const reconnecting = session.pipe(
    Effect.onExit(() => connected.close),
    Effect.scoped,
    Effect.catchCause((cause) =>
      failures++ === 0 ? Effect.logWarning("The topic listener has no connection; reconnecting", cause) : Effect.void
    ),
    Effect.andThen(Effect.suspend(() => pause(Math.min(25 * 2 ** failures, 2_000) * (0.5 + Math.random() / 2)))),
    Effect.forever
  )

  yield* wanted.await.pipe(Effect.andThen(reconnecting), Effect.withTracerEnabled(false), Effect.forkScoped)
  return Effect.andThen(wanted.open, connected.await)
})
