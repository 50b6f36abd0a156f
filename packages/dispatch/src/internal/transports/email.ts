import { Result } from "effect"
import addressparser from "nodemailer/lib/addressparser"
import { DeliveryError } from "../../Errors.ts"
import { escapeHeader, safeUrl } from "../templates/escape.ts"
import { parseHttpUrl, refuse, required } from "./config.ts"
import type { Message } from "./message.ts"
import type { RecipientOptions } from "./transport.ts"

/** The options of an email transport. */
export interface EmailOptions extends RecipientOptions {
  /** The sender, unless a message has its own: `shop@example.com` or `Shop <shop@example.com>`. */
  readonly from: string
  readonly replyTo?: string | undefined
}

/** One validated address. */
export interface Mailbox {
  readonly name: string
  readonly address: string
}

/** The validated addresses and headers of an email. */
export interface Envelope {
  readonly from: Mailbox
  readonly to: Mailbox
  readonly replyTo: Mailbox | undefined
  readonly cc: Array<Mailbox>
  readonly bcc: Array<Mailbox>
  readonly subject: string
  readonly headers: Record<string, string>
}

// Exactly one, or a user could have messages sent to a list by storing it as their address.
const parseMailbox = (text: string): Mailbox | undefined => {
  if (text.length > 998 || /\p{Cc}/u.test(text)) return undefined
  const [first, ...others] = addressparser(text)
  if (first?.address === undefined || others.length > 0) return undefined
  if (!/^[^\s@<>,;"]+@[^\s@<>,;"]+$/.test(first.address)) return undefined
  // The parser takes "ada lovelace@example.com" for a name and somebody else's address.
  return first.name === "" || text.includes("<") ? { name: first.name, address: first.address } : undefined
}

/** Checks the sender options of an email transport. */
export const checkSender = (name: string, options: EmailOptions): void => {
  const check = (option: string, text: string): unknown =>
    parseMailbox(required(name, option, text)) ??
    refuse(name, `${option} must be one email address, such as "Shop <shop@example.com>"`)
  check("from", options.from)
  if (options.replyTo !== undefined) check("replyTo", options.replyTo)
}

const invalid = (message: string): Result.Result<never, DeliveryError> =>
  Result.fail(new DeliveryError({ message, permanent: true }))

const mailbox = (field: string, text: string): Result.Result<Mailbox, DeliveryError> => {
  const parsed = parseMailbox(text.trim())
  return parsed === undefined
    ? invalid(`${field} is not one email address: ${JSON.stringify(text)}`)
    : Result.succeed(parsed)
}

const reserved = /^(?:from|to|cc|bcc|reply-to|subject|message-id|mime-version|content-type|content-transfer-encoding)$/i

const headersOf = (message: Message): Result.Result<Record<string, string>, DeliveryError> => {
  const headers = new Map<string, [string, string]>()
  const set = (name: string, value: string): unknown => headers.set(name.toLowerCase(), [name, escapeHeader(value)])
  for (const [name, value] of Object.entries(message.headers ?? {})) {
    if (!/^[!-9;-~]+$/.test(name)) return invalid(`${JSON.stringify(name)} is not a header name`)
    if (reserved.test(name)) return invalid(`The header ${name} is set by the transport, and cannot be among headers`)
    set(name, value)
  }
  const unsubscribe = safeUrl(message.unsubscribeUrl ?? "")
  if (parseHttpUrl(unsubscribe) !== undefined) {
    set("List-Unsubscribe", `<${unsubscribe}>`)
    set("List-Unsubscribe-Post", "List-Unsubscribe=One-Click")
  }
  return Result.succeed(Object.fromEntries(headers.values()))
}

/** Validates what goes into an email's headers. A fault is a permanent failure. */
export const envelopeOf = (message: Message, options: EmailOptions): Result.Result<Envelope, DeliveryError> => {
  const replyTo = message.replyTo ?? options.replyTo
  return Result.all({
    from: mailbox("from", message.from ?? options.from),
    to: mailbox("to", message.to),
    replyTo: replyTo === undefined ? Result.succeed(undefined) : mailbox("replyTo", replyTo),
    cc: Result.all((message.cc ?? []).map((text) => mailbox("cc", text))),
    bcc: Result.all((message.bcc ?? []).map((text) => mailbox("bcc", text))),
    subject: Result.succeed(escapeHeader(message.subject)),
    headers: headersOf(message)
  })
}
