/** A transport for Phoenix that waits for a token before it opens its WebSocket. Phoenix's own `authToken` cannot wait. */
import type { Options } from "./types.ts"

interface Opening {
  readonly token: Options["token"]
  readonly timeout: number
  readonly onFailure: (error: Error) => void
}

type Handler = ((event: unknown) => void) | undefined

const [connecting, closed] = [0, 3]

// Browsers refuse "/" in a subprotocol, so the alphabet is the URL-safe one, which the channel reads too.
const protocolsOf = (token: unknown): Array<string> => {
  if (token === undefined || token === null || token === "") return []
  if (typeof token !== "string" || /[^ -\xff]/.test(token)) throw new Error("it must give printable Latin-1 text")
  const encoded = btoa(token).replaceAll("=", "").replaceAll("+", "-").replaceAll("/", "_")
  return ["phoenix", `base64url.bearer.phx.${encoded}`]
}

const explain = (what: string, cause: unknown): Error =>
  new Error(`${what}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause })

export const makeTransport = ({ onFailure, timeout, token }: Opening): new (url: string) => object =>
  class Transport {
    /** Phoenix would put off closing for a buffer, which a WebSocket sends before it closes anyway. */
    readonly bufferedAmount = 0
    onopen: Handler
    onmessage: Handler
    onclose: Handler
    #socket: WebSocket | undefined
    #isOver = false
    readonly #timer: ReturnType<typeof setTimeout>

    constructor(url: string) {
      this.#timer = setTimeout(() => this.#giveUp(new Error(`No connection to ${url} after ${timeout} ms`)), timeout)
      Promise.resolve()
        .then(token)
        .then(protocolsOf)
        .then(
          (protocols) => this.#open(url, protocols),
          (cause) => this.#giveUp(explain("The token function failed", cause))
        )
        .catch((cause) => this.#giveUp(explain(`Could not connect to ${url}`, cause)))
    }

    get readyState(): number {
      return this.#isOver ? closed : (this.#socket?.readyState ?? connecting)
    }

    send(data: string): void {
      this.#socket?.send(data)
    }

    /** Ends at once, since a dead network would never finish the closing handshake. */
    close(code?: number, reason?: string): void {
      if (this.#isOver) return
      this.#isOver = true
      clearTimeout(this.#timer)
      this.#socket?.close(code, reason)
      queueMicrotask(() => this.onclose?.({ code: code ?? 1006 }))
    }

    #giveUp(error: Error): void {
      if (this.#isOver) return
      this.close()
      onFailure(error)
    }

    #open(url: string, protocols: Array<string>): void {
      if (this.#isOver) return
      const socket = (this.#socket = new WebSocket(url, protocols))
      // A browser does not tell a refusal from a server that is down.
      let failure = `Could not connect to ${url}: the server is unreachable, or refused this user or origin`
      socket.onopen = (event) => {
        clearTimeout(this.#timer)
        failure = `The connection to ${url} was lost`
        this.onopen?.(event)
      }
      socket.onmessage = (event) => this.#isOver || this.onmessage?.(event)
      socket.onerror = () => this.#giveUp(new Error(failure))
      socket.onclose = ({ reason }) => this.#giveUp(new Error(reason ? `${failure}: ${reason}` : failure))
    }
  }
