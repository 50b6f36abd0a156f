import { createHmac } from "node:crypto"
import { DateTime, Option, Predicate, Result, Schema } from "effect"
import { CallbackError } from "../../Errors.ts"
import { storable, truncate } from "../templates/escape.ts"
import { revealAll, sameSignature, type Secrets, sign, signingKey } from "./signature.ts"

/** What a provider reports about a message that it had accepted. Reports may be repeated or arrive out of order. */
export interface StatusUpdate {
  /** The id that the provider gave when it accepted the message. */
  readonly providerId: string
  readonly status: "queued" | "sent" | "delayed" | "delivered" | "failed" | "complained"
  /** Why, when the status is "failed". */
  readonly error?: string
}

/** An update; undefined for a genuine callback that reports no delivery status; or why the callback is refused. */
export type Verified = Result.Result<StatusUpdate | undefined, CallbackError>

/** A callback as it arrived. */
export interface CallbackRequest {
  /** Names may be in any case. */
  readonly headers: Readonly<Record<string, string | ReadonlyArray<string> | undefined>>
  /** The body exactly as it was received. */
  readonly body: string | Uint8Array
}

const refused = (reason: CallbackError["reason"], message: string): Verified =>
  Result.fail(new CallbackError({ reason, message }))

const header = (request: CallbackRequest, name: string): string | undefined => {
  const value = Object.entries(request.headers).find(([key]) => key.toLowerCase() === name)?.[1]
  return Predicate.isString(value) ? value : value?.join(" ")
}

const textOf = ({ body }: CallbackRequest): string => (Predicate.isString(body) ? body : new TextDecoder().decode(body))

const statuses = (names: Partial<Record<StatusUpdate["status"], string>>): Map<string, StatusUpdate["status"]> =>
  new Map(
    Object.entries(names).flatMap(([status, list]) =>
      list.split(" ").map((name) => [name, status as StatusUpdate["status"]])
    )
  )

const update = (id: string, status: StatusUpdate["status"] | undefined, error: string): Verified =>
  Result.succeed(
    status && {
      providerId: storable(id),
      status,
      ...(status === "failed" && { error: truncate(storable(error), 2000) })
    }
  )

const twilioStatuses = statuses({
  queued: "accepted scheduled queued sending",
  sent: "sent",
  delivered: "delivered read",
  failed: "undelivered failed canceled"
})

// Twilio signs the URL with its port for some products, and without it for others.
const spellingsOf = (text: string): Array<string> => {
  const url = URL.parse(text)
  if (url === null) return [text]
  const port = url.port || (url.protocol === "https:" ? "443" : "80")
  const rest = url.pathname + url.search
  return [text, `${url.protocol}//${url.hostname}${rest}`, `${url.protocol}//${url.hostname}:${port}${rest}`]
}

/** Checks the signature of a Twilio status callback, and reads it. `url` is the public one, with its query. */
export const verifyTwilioCallback = (
  request: CallbackRequest & { readonly url: string; readonly authToken: Secrets }
): Verified => {
  const given = header(request, "x-twilio-signature")
  if (given === undefined) return refused("signature", "The X-Twilio-Signature header is missing")
  const tokens = revealAll(request.authToken)
  // Anyone can sign with an empty key.
  if (tokens.length === 0 || tokens.includes("")) return refused("signature", "The Twilio auth token is empty")
  const form = new URLSearchParams(textOf(request))
  const fields = [...form]
    .toSorted(([a, x], [b, y]) => ((a === b ? x < y : a < b) ? -1 : 1))
    .flat()
    .join("")
  const signedBy = (token: string): boolean =>
    spellingsOf(request.url).some((url) =>
      sameSignature(
        given,
        createHmac("sha1", token)
          .update(url + fields)
          .digest("base64")
      )
    )
  if (!tokens.some(signedBy))
    return refused("signature", "The signature does not match the auth token and the public URL")

  const [id, status, code] = [form.get("MessageSid"), form.get("MessageStatus"), form.get("ErrorCode")]
  if (!id || !status) return refused("malformed", "The callback has no MessageSid or no MessageStatus")
  return update(id, twilioStatuses.get(status), `Twilio reported ${status}${code ? ` with error ${code}` : ""}`)
}

const resendStatuses = statuses({
  queued: "email.scheduled",
  sent: "email.sent",
  delayed: "email.delivery_delayed",
  delivered: "email.delivered",
  failed: "email.bounced email.failed email.suppressed",
  complained: "email.complained"
})

const decodeEvent = Schema.decodeUnknownOption(
  Schema.fromJsonString(Schema.Struct({ type: Schema.String, data: Schema.JsonObject }))
)

const detailOf = (value: unknown, field: string): string | undefined =>
  Predicate.isObject(value) && Predicate.isString(value[field]) ? value[field] : undefined

/** Checks the signature of a Resend webhook, and that it was made within five minutes of `now`, and reads it. */
export const verifyResendCallback = (
  request: CallbackRequest & { readonly secret: Secrets; readonly now: DateTime.DateTime | number }
): Verified => {
  const [id, timestamp, given] = ["id", "timestamp", "signature"].map(
    (name) => header(request, `svix-${name}`) ?? header(request, `webhook-${name}`)
  )
  if (!id || !timestamp || !given)
    return refused("signature", "A svix-id, svix-timestamp or svix-signature header is missing")
  const keys = revealAll(request.secret).map(signingKey)
  if (!keys.every(Predicate.isNotUndefined))
    return refused("signature", 'The signing secret is not of the form "whsec_…"')
  const expected = keys.map((key) => sign(key, id, timestamp, request.body))
  if (!given.split(" ").some((one) => expected.some((signature) => sameSignature(one, signature)))) {
    return refused("signature", "The signature does not match the signing secret")
  }
  const now = Predicate.isNumber(request.now) ? request.now : DateTime.toEpochMillis(request.now)
  if (!(Math.abs(now / 1000 - Number(timestamp)) <= 300)) {
    return refused("expired", "The callback's timestamp is more than five minutes from now")
  }

  const event = decodeEvent(textOf(request))
  if (Option.isNone(event)) return refused("malformed", "The callback is not JSON with a type and data")
  const { data, type } = event.value
  const status = resendStatuses.get(type)
  if (status === undefined) return Result.succeed(undefined)
  if (!Predicate.isString(data.email_id)) return refused("malformed", "The callback has no data.email_id")
  const detail = detailOf(data.bounce, "message") ?? detailOf(data.failed, "reason")
  return update(data.email_id, status, `Resend reported ${type}${detail ? `: ${detail}` : ""}`)
}
