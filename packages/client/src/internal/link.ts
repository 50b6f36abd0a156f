/** The user's channel, on a Phoenix socket, which does the heartbeats, reconnects and rejoins. */
import { type Channel, Socket } from "phoenix"
import { RequestError } from "../Errors.ts"
import { isRecord } from "./reduce.ts"
import { makeTransport } from "./transport.ts"
import type { Options } from "./types.ts"

export interface Listener {
  readonly onEvent: (event: string, payload: unknown) => void
  /** The channel is not live, and will be tried again. */
  readonly onDown: (error: Error | undefined) => void
}

export interface Link {
  readonly open: () => void
  readonly close: () => void
  /** `onReply` runs before any later event, which a promise's callback might not. */
  readonly request: (event: string, payload: object, onReply?: (response: unknown) => void) => Promise<unknown>
}

/** Spread out, so that the clients of a restarted server do not all come back at once. */
const backoff = (tries: number): number => Math.min(5000, 125 * 2 ** tries) * (0.5 + Math.random() / 2)

const refusal = (event: string, response: unknown): RequestError => {
  const reason = isRecord(response) ? response["reason"] : undefined
  return new RequestError(event, typeof reason === "string" ? reason : "refused", response)
}

const endpointOf = (url: string): string => {
  if (url.startsWith("/") && !("location" in globalThis))
    throw new TypeError(`Store: outside a browser, url must be whole, such as "ws://localhost:3000${url}".`)
  return url.replace(/^http/, "ws").replace(/\/+$/, "")
}

export const makeLink = (
  options: Pick<Options, "joinParams" | "timeout" | "token" | "url" | "userId">,
  { onDown, onEvent }: Listener
): Link => {
  const { joinParams = {}, timeout = 10_000, token, url = "/socket", userId } = options
  // A Phoenix socket never removes its listeners from the window, so there is one, made when it is first needed.
  let socket: Socket | undefined
  let current: Channel | undefined
  const waiting = new Set<() => void>()

  const down = (error?: Error): void => {
    if (current !== undefined) onDown(error)
  }

  const open = (): void => {
    socket ??= new Socket(endpointOf(url), {
      transport: makeTransport({ token, timeout, onFailure: down }),
      reconnectAfterMs: backoff,
      timeout
    })
    const channel = (current = socket.channel(`user:${userId}`, joinParams))
    channel.onMessage = (event: string, payload: unknown) => {
      if (current === channel && !/^(phx_|chan_reply_)/.test(event)) onEvent(event, payload)
      return payload
    }
    channel.onError(() => {
      if (current === channel) down()
    })
    channel
      .join()
      .receive("error", (response) => current === channel && down(refusal("join", response)))
      .receive("timeout", () => current === channel && down(new RequestError("join", "timeout")))
    socket.connect()
  }

  const close = (): void => {
    const channel = current
    current = undefined
    for (const abandon of waiting) abandon()
    channel?.leave()
    socket?.disconnect()
  }

  const request: Link["request"] = (event, payload, onReply) =>
    new Promise((resolve, reject) => {
      if (current === undefined) return reject(new RequestError(event, "disconnected"))
      if (event.startsWith("phx_")) throw new TypeError(`Store: "${event}" belongs to the protocol.`)
      // A payload that is not JSON must fail here, and not later among the requests that wait for a join.
      const push = current.push(event, JSON.parse(JSON.stringify(payload)))
      const fail = (error: RequestError): void => {
        waiting.delete(abandon)
        reject(error)
      }
      const abandon = (): void => {
        fail(new RequestError(event, "disconnected"))
        ;(push as unknown as { cancelTimeout(): void }).cancelTimeout()
      }
      waiting.add(abandon)
      push
        .receive("ok", (response) => {
          if (waiting.delete(abandon)) onReply?.(response)
          resolve(response)
        })
        .receive("error", (response) => fail(refusal(event, response)))
        .receive("timeout", () => fail(new RequestError(event, "timeout")))
    })

  return { open, close, request }
}
