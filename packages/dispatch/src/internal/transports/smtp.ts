import { Effect, Predicate } from "effect"
import type { NodemailerError } from "nodemailer"
import { DeliveryError } from "../../Errors.ts"
import { checkSender, envelopeOf } from "./email.ts"
import { connectionOf, type SmtpOptions } from "./smtpOptions.ts"
import { define, type Send, type Transport } from "./transport.ts"
import { wireKey } from "./wireKey.ts"

const classify = (error: NodemailerError): DeliveryError => {
  // When all are refused, the error's own code is the last address's. The recipient is the first.
  const { code, message, responseCode } = error.rejectedErrors?.[0] ?? error
  // A refused login or TLS upgrade says nothing about this message, which can go out once the settings are put right.
  const aboutMessage = code === "EENVELOPE" || code === "EMESSAGE"
  const permanent = aboutMessage && (responseCode === undefined || (responseCode >= 500 && responseCode !== 530))
  return new DeliveryError({ message: `SMTP: ${message}`, permanent })
}

/** Sends email through a pool of SMTP connections. Named "email", with five connections, by default. */
export const smtp = (options: SmtpOptions): Transport => {
  const { address = "email", concurrency = 5, name = "email" } = options
  const { pool, secrets } = connectionOf(name, options)
  checkSender(name, options)

  const open = Effect.gen(function* () {
    // Loaded here, so that an application without SMTP does not pay for it at start.
    const { createTransport } = yield* Effect.promise(() => import("nodemailer"))
    const mailer = yield* Effect.acquireRelease(
      Effect.sync(() =>
        createTransport({
          ...pool,
          pool: true,
          maxConnections: concurrency,
          disableFileAccess: true,
          disableUrlAccess: true
        })
      ),
      (opened) => Effect.sync(() => opened.close())
    )

    const send: Send = Effect.fnUntraced(function* (message) {
      const envelope = yield* Effect.fromResult(envelopeOf(message, options))
      const { bcc, cc, from, to } = envelope
      const info = yield* Effect.tryPromise({
        try: (signal) =>
          mailer.sendMail({
            ...envelope,
            signal,
            messageId: `<${wireKey(message.idempotencyKey)}@${from.address.slice(from.address.indexOf("@") + 1)}>`,
            envelope: { from, to: [to, ...cc, ...bcc] },
            text: message.text,
            html: message.html || undefined,
            attachments: message.attachments?.map((file) => ({
              filename: file.filename,
              content: Buffer.from(file.content, "base64"),
              contentType: file.contentType,
              cid: file.contentId
            }))
          }),
        catch: (error) => classify(Predicate.isError(error) ? error : new Error(String(error)))
      })
      // nodemailer reports success as long as anyone was accepted, even if only for a copy.
      const refused = info.rejectedErrors ?? []
      const own = refused.find((error) => error.recipient === info.envelope.to[0])
      if (own !== undefined) return yield* classify(own)
      const notes = refused.map((error) => `Copy to ${error.recipient} refused: ${error.response}`)
      return { id: info.messageId, reply: [info.response, ...notes].join("\n") }
    })
    return send
  })

  const { timeout } = options
  return define<never>({ name, address, concurrency, timeout, html: true, secrets }, open)
}
