/** One transport on one node, with a count of the deliveries that it has taken on. */
import { Effect, Latch, Semaphore } from "effect"
import type { OpenTransport } from "../transports/open.ts"

/** A receipt is only marked as `sending` if the transport should get to it within this time. */
const aheadMillis = 100
const mostAhead = 400

export interface Sender extends OpenTransport {
  readonly concurrency: number
  /** Takes places for up to this many deliveries. Zero means that the transport is busy. */
  readonly reserve: (wanted: number) => number
  readonly release: (count: number) => void
  /** Waits until `reserve` may succeed. */
  readonly room: Effect.Effect<void>
}

export const makeSender = (transport: OpenTransport, concurrency: number): Sender => {
  const places = Semaphore.makeUnsafe(concurrency)
  const room = Latch.makeUnsafe(true)
  let taken = 0
  let meanMillis: number | undefined
  const capacity = (): number =>
    concurrency +
    (meanMillis === undefined ? 0 : Math.min(mostAhead, Math.floor((concurrency * aheadMillis) / meanMillis)))
  // Waiting for half of the places keeps the statements of a fast transport large.
  const hasRoom = (): boolean => taken < Math.max(concurrency, capacity() / 2)
  return {
    concurrency,
    room: room.await,
    reserve: (wanted) => {
      const count = hasRoom() ? Math.min(wanted, capacity() - taken) : 0
      taken += count
      if (count === 0) room.closeUnsafe()
      return count
    },
    release: (count) => {
      taken -= count
      if (hasRoom()) room.openUnsafe()
    },
    send: (message) =>
      Effect.suspend(() => {
        const started = performance.now()
        return Effect.map(transport.send(message), (outcome) => {
          const millis = Math.max(0.01, performance.now() - started)
          meanMillis = meanMillis === undefined ? millis : 0.9 * meanMillis + 0.1 * millis
          return outcome
        })
      }).pipe(places.withPermits(1))
  }
}
