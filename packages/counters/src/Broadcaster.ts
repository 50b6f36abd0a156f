/** A broadcaster carries counters to users through another service. Give one to `Counters.layer`. */
import { Effect, Latch } from "effect"
import type { Event } from "./Counters.ts"

/** An event, and the id of the user whom it is for, as text. */
export type Message = Exclude<Event, { readonly _tag: "Gap" }> & { readonly user: string }

/** When `send` fails, a counter's latest value is tried again. A pushed event is not. */
export interface Broadcaster {
  readonly send: (message: Message) => Effect.Effect<unknown, unknown>
}

/** A broadcaster that keeps what it is sent. */
export interface Recording extends Broadcaster {
  /** All messages so far, oldest first. */
  readonly messages: Effect.Effect<ReadonlyArray<Message>>
  /** The first message that passes the test, as soon as there is one. */
  readonly waitFor: (test: (message: Message) => boolean) => Effect.Effect<Message>
  readonly clear: Effect.Effect<void>
}

/** Makes a broadcaster for tests. */
export const recording = (): Recording => {
  let messages: Array<Message> = []
  let arrival = Latch.makeUnsafe()
  const waitFor: Recording["waitFor"] = (test) =>
    Effect.suspend(() => {
      const found = messages.find(test)
      return found === undefined ? Effect.andThen(arrival.await, waitFor(test)) : Effect.succeed(found)
    })
  return {
    send: (message) =>
      Effect.suspend(() => {
        const arrived = arrival
        messages.push(message)
        arrival = Latch.makeUnsafe()
        return arrived.open
      }),
    messages: Effect.sync(() => [...messages]),
    waitFor,
    clear: Effect.sync(() => void (messages = []))
  }
}
