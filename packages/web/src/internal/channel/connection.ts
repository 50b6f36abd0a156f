/** One socket's side of the protocol: heartbeats, joining, leaving, and the routing of requests. */
import { type Cause, Effect, type Fiber, Queue } from "effect"
import { ending, type Frame, reply } from "./frames.ts"
import { refusal } from "./replies.ts"
import type { Listener, Wire } from "./wire.ts"

/** A join, from its frame until the channel ends. */
export interface Join {
  readonly frame: Frame
  readonly requests: Queue.Queue<Frame, Cause.Done>
  /** Does nothing once the channel has ended. */
  readonly send: (text: string) => void
  /** Ends the channel from within, with these last words. */
  readonly end: (text: string) => void
}

export interface Connection {
  /** The one topic that this socket may join. */
  readonly topic: string
  readonly maxWaiting: number
  readonly serve: (join: Join) => Fiber.Fiber<void>
}

export const makeConnection = (wire: Wire, { maxWaiting, serve, topic }: Connection): Listener => {
  let current: { readonly join: Join; fiber?: Fiber.Fiber<void> } | undefined

  const stop = (): void => {
    const fiber = current?.fiber
    current = undefined
    fiber?.interruptUnsafe()
  }

  const close = (): void => {
    if (current !== undefined) wire.send(ending(current.join.frame, "phx_close"))
    stop()
  }

  const start = (frame: Frame): void => {
    close()
    const join: Join = {
      frame,
      requests: Effect.runSync(Queue.dropping<Frame, Cause.Done>(maxWaiting)),
      send: (text) => {
        if (current === joined) wire.send(text)
      },
      end: (text) => {
        join.send(text)
        if (current === joined) stop()
      }
    }
    const joined: NonNullable<typeof current> = (current = { join })
    joined.fiber = serve(join)
    if (current !== joined) joined.fiber.interruptUnsafe()
  }

  const onFrame: Listener["onFrame"] = (frame, isOverRate) => {
    // An unanswered heartbeat would have the client reconnect, which costs more than the answer.
    if (frame.topic === "phoenix" && frame.event === "heartbeat") return wire.send(reply(frame, "ok"))
    const join = frame.topic === topic ? current?.join : undefined
    if (frame.event === "phx_join") {
      if (isOverRate) return wire.send(refusal(frame, "rate limited"))
      if (frame.topic === topic) return start(frame)
      return wire.send(refusal(frame, frame.topic.startsWith("user:") ? "unauthorized" : "unmatched topic"))
    }
    if (join !== undefined && frame.joinRef !== null && frame.joinRef !== join.frame.joinRef) return
    if (frame.event === "phx_leave") {
      wire.send(reply(frame, "ok"))
      if (join !== undefined) close()
    } else if (join === undefined) wire.send(refusal(frame, "unmatched topic"))
    else if (isOverRate || !Queue.offerUnsafe(join.requests, frame)) wire.send(refusal(frame, "rate limited"))
  }

  return { onFrame, onEnd: stop }
}
