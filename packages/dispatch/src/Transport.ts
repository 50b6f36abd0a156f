/** The ways in which messages leave the application. Every constructor throws `TransportConfigError` on bad options. */
import { Effect, type Scope } from "effect"
import { refuse } from "./internal/transports/config.ts"
import { define, type Options, type Send, type Transport } from "./internal/transports/transport.ts"

export {
  type CallbackRequest,
  type StatusUpdate,
  verifyResendCallback,
  verifyTwilioCallback
} from "./internal/transports/callbacks.ts"
export type { ChatOptions } from "./internal/transports/destinations.ts"
export { discord } from "./internal/transports/discord.ts"
export type { Attachment, Message } from "./internal/transports/message.ts"
export { resend, type ResendOptions } from "./internal/transports/resend.ts"
export type { Secret } from "./internal/transports/secrets.ts"
export { slack } from "./internal/transports/slack.ts"
export { smtp } from "./internal/transports/smtp.ts"
export type { SmtpOptions } from "./internal/transports/smtpOptions.ts"
export { logging, type Recording, recording } from "./internal/transports/standIns.ts"
export type { Options, Send, SendResult, Transport } from "./internal/transports/transport.ts"
export { twilio, type TwilioOptions } from "./internal/transports/twilio.ts"
export { webhook, type WebhookOptions } from "./internal/transports/webhook.ts"

/** The services that a transport, or any of a union of transports, needs. */
export type Services<T> = T extends Transport<infer R> ? Exclude<R, Scope.Scope> : never

/**
 * A transport of your own. Whatever `send` fails with, throws or dies of is a passing failure, and is retried, unless
 * it is a `DeliveryError` marked permanent.
 */
export const make = <R = never>(options: Options & { readonly send: Send<R> }): Transport<Exclude<R, Scope.Scope>> => {
  if (typeof options.send !== "function") refuse(options.name, "send must be a function that returns an Effect")
  return scoped({ ...options, open: Effect.succeed(options.send) })
}

/** Like `make`, for a transport that holds a connection or a client: `open` runs once, in the layer's scope. */
export const scoped = <R = never, RSend = never>(
  options: Options & { readonly open: Effect.Effect<Send<RSend>, unknown, R> }
): Transport<Exclude<R | RSend, Scope.Scope>> => {
  if (!Effect.isEffect(options.open)) refuse(options.name, "open must be an Effect that gives the send function")
  // Dispatch supplies the scopes, but the compiler cannot see that `Exclude<R, Scope> | Scope` covers `R`.
  return define(options, options.open as Transport<Exclude<R | RSend, Scope.Scope>>["open"])
}
