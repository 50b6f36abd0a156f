/** One transport on one node, with a count of the deliveries that it has taken on. */
import { Effect, Semaphore } from "effect"
import type { OpenTransport } from "../transports/open.ts"

/** A receipt is only marked as `sending` if the transport should get to it within this time. */
const aheadMillis = 100
const mostAhead = 400

export interface Sender extends OpenTransport {
  readonly concurrency: number
  /** Waits until the transport has places, and hands some to the request. Of those who wait, the oldest goes first. */
  readonly reserve: (request: Request) => Effect.Effect<void>
  readonly release: (count: number) => void
}

export interface Request {
  readonly wanted: number
  /** The id of its first receipt. Ids sort by age. */
  readonly first: string
  /** Called as the places are taken, so that none is lost if the wait is interrupted just then. */
  readonly grant: (count: number) => void
}

export const makeSender = (transport: OpenTransport, concurrency: number): Sender => {
  const places = Semaphore.makeUnsafe(concurrency)
  const waiting = new Map<Request, () => void>()
  let taken = 0
  let meanMillis: number | undefined
  const capacity = (): number =>
    concurrency +
    (meanMillis === undefined ? 0 : Math.min(mostAhead, Math.floor((concurrency * aheadMillis) / meanMillis)))
  // Waiting for half of the places keeps the statements of a fast transport large.
  const hasRoom = (): boolean => taken < Math.max(concurrency, capacity() / 2)
  const serve = (): void => {
    while (waiting.size > 0 && hasRoom()) {
      const [request, wake] = [...waiting].reduce((oldest, next) => (next[0].first < oldest[0].first ? next : oldest))
      const count = Math.min(request.wanted, capacity() - taken)
      waiting.delete(request)
      taken += count
      request.grant(count)
      wake()
    }
  }
  return {
    concurrency,
    reserve: (request) =>
      Effect.callback((resume) => {
        waiting.set(request, () => resume(Effect.void))
        serve()
        return Effect.sync(() => void waiting.delete(request))
      }),
    release: (count) => {
      taken -= count
      serve()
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
