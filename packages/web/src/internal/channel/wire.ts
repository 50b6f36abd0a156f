/** One WebSocket, held to its limits. */
import { Result } from "effect"
import type { WebSocket } from "ws"
import { decode, type Frame } from "./frames.ts"
import type { Bounds } from "./options.ts"

/** Never 1000: a Phoenix client does not reconnect after it. */
export const CloseCode = { goingAway: 1001, binary: 1003, malformed: 1007, policy: 1008, tryLater: 1013 } as const

export interface Wire {
  /** Does nothing once the socket is closing. */
  readonly send: (text: string) => void
  readonly close: (code: number, reason: string) => void
}

export interface Listener {
  /** `isOverRate`: the client has used up its allowance, so the frame should cause no work. */
  readonly onFrame: (frame: Frame, isOverRate: boolean) => void
  /** Called once, as soon as the socket begins to close. */
  readonly onEnd: () => void
}

/** How long a client has to answer a close frame. */
const graceMillis = 2000

export const makeWire = (socket: WebSocket, bounds: Bounds, listen: (wire: Wire) => Listener): Wire => {
  const { backlogBytes, heartbeatTimeout, requestBurst, requestsPerSecond } = bounds
  let isOpen = true
  let allowance = requestBurst
  let chargedAt = performance.now()
  let timer = setTimeout(() => close(CloseCode.goingAway, "Heartbeat timeout"), heartbeatTimeout)

  const end = (): void => {
    if (!isOpen) return
    isOpen = false
    clearTimeout(timer)
    timer = setTimeout(() => socket.terminate(), graceMillis)
    listener.onEnd()
  }
  const close: Wire["close"] = (code, reason) => {
    if (isOpen) socket.close(code, reason)
    end()
  }
  const send: Wire["send"] = (text) => {
    if (!isOpen) return
    if (socket.bufferedAmount > backlogBytes) close(CloseCode.tryLater, "Too far behind")
    else socket.send(text)
  }

  // Refused frames count too, so a client that ignores its refusals runs into debt and is cut off.
  const charge = (): boolean => {
    const now = performance.now()
    allowance = Math.min(requestBurst, allowance + ((now - chargedAt) * requestsPerSecond) / 1000) - 1
    chargedAt = now
    if (allowance < -requestBurst) close(CloseCode.policy, "Too many requests")
    return isOpen
  }

  socket.on("message", (data: Buffer, isBinary) => {
    if (!charge()) return
    if (isBinary) return close(CloseCode.binary, "Frames must be text")
    const frame = decode(data.toString())
    if (Result.isFailure(frame)) return close(CloseCode.malformed, frame.failure.message)
    timer.refresh()
    listener.onFrame(frame.success, allowance < 0)
  })
  socket.on("ping", (data) => charge() && socket.bufferedAmount <= backlogBytes && socket.pong(data))
  socket.on("pong", charge)
  // `ws` has sent the close frame itself: 1009 for a frame that is too large, as soon as its header says so.
  socket.on("error", end)
  socket.on("close", () => {
    end()
    clearTimeout(timer)
  })

  const wire: Wire = { send, close }
  const listener = listen(wire)
  return wire
}
