import { Effect, Predicate } from "effect"
import { DeliveryError } from "../../Errors.ts"
import { absoluteActionUrl, fitLines } from "./chatText.ts"
import { httpUrl, refuse, required, token, under } from "./config.ts"
import { fieldsOf, post, refusal, succeeded } from "./http.ts"
import type { Secret } from "./secrets.ts"
import { define, type RecipientOptions, type Send, type Transport } from "./transport.ts"

/** The options of `Transport.twilio`. Give `from`, `messagingServiceSid` or both. */
export interface TwilioOptions extends RecipientOptions {
  readonly accountSid: string
  readonly authToken: Secret
  /** The sender's number, short code or name. */
  readonly from?: string | undefined
  readonly messagingServiceSid?: string | undefined
  /** The public URL to which Twilio reports delivery. */
  readonly statusCallback?: string | undefined
  /** "https://api.twilio.com" by default. */
  readonly baseUrl?: string | undefined
}

/** Sends SMS through Twilio. Named "sms", and addressed by the user's `phone`, by default. */
export const twilio = (options: TwilioOptions): Transport => {
  const { address = "phone", from, messagingServiceSid, name = "sms", statusCallback } = options
  const accountSid = required(name, "accountSid", options.accountSid)
  if (!/^AC\w+$/.test(accountSid)) refuse(name, 'accountSid must be the account\'s id, which begins with "AC"')
  const authToken = token(name, "authToken", options.authToken)
  if (!from && !messagingServiceSid) refuse(name, "needs from or messagingServiceSid")
  if (statusCallback !== undefined) httpUrl(name, "statusCallback", statusCallback)
  const base = httpUrl(name, "baseUrl", options.baseUrl ?? "https://api.twilio.com")
  const url = under(base, `/2010-04-01/Accounts/${accountSid}/Messages.json`)
  const login = `${accountSid}:${authToken}`
  const headers = {
    authorization: `Basic ${Buffer.from(login).toString("base64")}`,
    "content-type": "application/x-www-form-urlencoded"
  }

  const send: Send = Effect.fnUntraced(function* (message) {
    // The "(0)" of "+44 (0)20 …" is not dialled from abroad.
    const to = message.to.replace("(0)", "").replace(/[\s().-]/g, "")
    if (!/^\+[1-9]\d{1,14}$/.test(to)) {
      const problem = `"${message.to}" is not a phone number with a country code, such as +15005550006`
      return yield* new DeliveryError({ message: problem, permanent: true })
    }
    const body = message.text || message.title || message.subject
    const link = absoluteActionUrl(message) ?? ""
    const form = new URLSearchParams({ To: to, Body: fitLines(1600, { body, link: body.includes(link) ? "" : link }) })
    if (from) form.set("From", from)
    if (messagingServiceSid) form.set("MessagingServiceSid", messagingServiceSid)
    if (statusCallback) form.set("StatusCallback", statusCallback)

    const reply = yield* post(url, { headers, body: form.toString() })
    if (!succeeded(reply)) return yield* refusal("Twilio", reply)
    const { num_segments, sid, status } = fieldsOf(reply)
    return { id: Predicate.isString(sid) ? sid : undefined, reply: { sid, status, num_segments } }
  })

  return define<never>({ ...options, name, address, secrets: [authToken, login] }, Effect.succeed(send))
}
