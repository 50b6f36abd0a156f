import { Duration, Effect, Predicate } from "effect"
import { httpUrl, token, under } from "./config.ts"
import { checkSender, type EmailOptions, envelopeOf, type Mailbox } from "./email.ts"
import { fieldsOf, post, refusal, seconds, succeeded } from "./http.ts"
import { stableJson } from "./message.ts"
import type { Secret } from "./secrets.ts"
import { define, type Send, type Transport } from "./transport.ts"
import { wireKey } from "./wireKey.ts"

/** The options of `Transport.resend`. */
export interface ResendOptions extends EmailOptions {
  readonly apiKey: Secret
  /** "https://api.resend.com" by default. */
  readonly baseUrl?: string | undefined
}

const format = ({ address, name }: Mailbox): string => {
  if (name === "") return address
  return /^[\w ]+$/.test(name) ? `${name} <${address}>` : `"${name.replace(/["\\]/g, "\\$&")}" <${address}>`
}

// A spent quota comes with the per-second limit's headers, but a quick retry would only use up an attempt.
const quotaDelays = new Map<unknown, Duration.Duration>([
  ["daily_quota_exceeded", Duration.hours(6)],
  ["monthly_quota_exceeded", Duration.days(1)]
])

/** Sends email through Resend's API. Named "email", and two messages at a time, by default. */
export const resend = (options: ResendOptions): Transport => {
  const { address = "email", concurrency = 2, name = "email" } = options
  const apiKey = token(name, "apiKey", options.apiKey)
  checkSender(name, options)
  const url = under(httpUrl(name, "baseUrl", options.baseUrl ?? "https://api.resend.com"), "/emails")

  const send: Send = Effect.fnUntraced(function* (message) {
    const envelope = yield* Effect.fromResult(envelopeOf(message, options))
    const reply = yield* post(url, {
      headers: {
        authorization: `Bearer ${apiKey}`,
        "content-type": "application/json",
        "idempotency-key": wireKey(message.idempotencyKey)
      },
      body: stableJson({
        from: format(envelope.from),
        to: [format(envelope.to)],
        cc: envelope.cc.length === 0 ? undefined : envelope.cc.map(format),
        bcc: envelope.bcc.length === 0 ? undefined : envelope.bcc.map(format),
        reply_to: envelope.replyTo && format(envelope.replyTo),
        subject: envelope.subject,
        text: message.text,
        html: message.html || undefined,
        headers: envelope.headers,
        attachments: message.attachments?.map((file) => ({
          filename: file.filename,
          content: file.content,
          content_type: file.contentType,
          content_id: file.contentId
        }))
      })
    })
    const { id, name: code } = fieldsOf(reply)
    if (succeeded(reply)) return { id: Predicate.isString(id) ? id : undefined, reply: reply.body }
    const reset = reply.status === 429 ? seconds(reply.headers["ratelimit-reset"]) : undefined
    return yield* refusal("Resend", reply, {
      permanent: code === "concurrent_idempotent_requests" ? false : undefined,
      retryAfter: quotaDelays.get(code) ?? reply.retryAfter ?? reset
    })
  })

  return define<never>({ ...options, name, address, concurrency, html: true, secrets: [apiKey] }, Effect.succeed(send))
}
