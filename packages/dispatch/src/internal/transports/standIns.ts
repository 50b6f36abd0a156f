import { Effect } from "effect"
import type { Message } from "./message.ts"
import { define, type Options, type Send, type Transport } from "./transport.ts"

/** The options of a transport that stands in for a real one. */
export type StandInOptions = Omit<Options, "name" | "logsOnly">

/** A transport that keeps what it is given. */
export interface Recording extends Transport {
  /** The messages sent so far, oldest first. */
  readonly messages: ReadonlyArray<Message>
  /** Every attempt so far, those that `respond` failed included. */
  readonly attempts: ReadonlyArray<Message>
  /** Forgets both. */
  readonly clear: () => void
}

// Under a built-in transport's name, a stand-in is addressed and escaped like it, and knows every destination.
const standIn = (options: Options, send: Send): Transport => {
  const { address, destinations, name, urlsFromData = true } = options
  const chat = name === "slack" || name === "discord" ? name : undefined
  const transport = define<never>({ ...options, escape: options.escape ?? chat }, Effect.succeed(send))
  return (chat !== undefined || name === "webhook") && address === undefined && destinations === undefined
    ? { ...transport, addressing: { _tag: "Destination", destinations: "any", urlsFromData } }
    : transport
}

/** Writes each message to the log, for development. Its receipts say that the message was only logged. */
export const logging = (name: string, options: StandInOptions = {}): Transport =>
  standIn({ ...options, name, logsOnly: true }, (message) => {
    const heading = message.subject || message.title
    return Effect.logInfo(`${name} to ${message.to}, not sent${heading ? `: ${heading}` : ""}\n${message.text}`).pipe(
      Effect.annotateLogs({ event: message.eventId })
    )
  })

/** Keeps each message in memory, for tests. `respond` can play the provider: give an id, fail or hang. */
export const recording = (
  name: string,
  options: StandInOptions & { readonly respond?: Send | undefined } = {}
): Recording => {
  const messages: Array<Message> = []
  const attempts: Array<Message> = []
  const transport = standIn({ ...options, name }, (message, target) => {
    attempts.push(message)
    return Effect.tap(options.respond?.(message, target) ?? Effect.void, () =>
      Effect.sync(() => messages.push(message))
    )
  })
  const clear = (): void => {
    messages.length = 0
    attempts.length = 0
  }
  return { ...transport, messages, attempts, clear }
}
