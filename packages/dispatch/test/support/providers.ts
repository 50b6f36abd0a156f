// Handlers for `httpReceiver` that refuse whatever breaks a provider's contract.
import { Webhook } from "standardwebhooks"
import type { Handler, Received } from "./httpReceiver.ts"

const json = (request: Received) => {
  if (request.method !== "POST" || !request.headers["content-type"]?.startsWith("application/json")) return undefined
  try {
    return JSON.parse(request.body)
  } catch {
    return undefined
  }
}

export const slackPath = "/services/T0001/B0001/aSlackTokenOfSomeLength"

export const slackApi: Handler = (request) => {
  const body = json(request)
  if (request.path !== slackPath) return { status: 404, body: "no_service" }
  if (body === undefined || body.link_names || body.text?.length > 40_000)
    return { status: 400, body: "invalid_payload" }
  return body.text ? { body: "ok" } : { status: 400, body: "no_text" }
}

export const discordPath = "/api/webhooks/1234/aDiscordTokenOfSomeLength"

export const discordApi: Handler = (request) => {
  const body = json(request)
  const [path, query] = request.path.split("?")
  if (!/^DiscordBot \(.+, .+\)/.test(request.headers["user-agent"] ?? "")) return { status: 403 }
  if (path !== discordPath.replace("/api", "/api/v10")) return { status: 404, body: { code: 10015 } }
  if (!body?.content) return { status: 400, body: { code: 50006 } }
  if (body.content.length > 2000) return { status: 400, body: { code: 50035 } }
  return new URLSearchParams(query).get("wait") === "true" ? { body: { id: "9001", ...body } } : { status: 204 }
}

export const twilioAccount = { accountSid: "AC0123", authToken: "a-twilio-auth-token" }

export const twilioApi = (): Handler => {
  const { accountSid, authToken } = twilioAccount
  let count = 0
  return ({ body, headers, path }) => {
    const form = new URLSearchParams(body)
    const text = form.get("Body") ?? ""
    if (headers.authorization !== `Basic ${btoa(`${accountSid}:${authToken}`)}`)
      return { status: 401, body: { code: 20003 } }
    if (path !== `/2010-04-01/Accounts/${accountSid}/Messages.json`) return { status: 404 }
    if (headers["content-type"] !== "application/x-www-form-urlencoded") return { status: 415 }
    if (!/^\+\d+$/.test(form.get("To") ?? "")) return { status: 400, body: { code: 21211 } }
    if (!(form.has("From") || form.has("MessagingServiceSid")) || text === "" || text.length > 1600)
      return { status: 400 }
    return { status: 201, body: { sid: `SM${++count}`, status: "queued" } }
  }
}

export const resendKey = "re_a_resend_key"

export const resendApi = (): Handler => {
  const seen = new Map<string, { body: string; id: string }>()
  return (request) => {
    const body = json(request)
    const key = String(request.headers["idempotency-key"] ?? "")
    if (!request.headers["user-agent"]) return { status: 403 }
    if (request.headers.authorization !== `Bearer ${resendKey}`)
      return { status: 401, body: { name: "invalid_api_key" } }
    if (request.path !== "/emails") return { status: 404 }
    if (key === "" || key.length > 256) return { status: 400, body: { name: "invalid_idempotency_key" } }
    if (!body?.from || !body.to?.length || !body.subject)
      return { status: 422, body: { name: "missing_required_field" } }
    const first = seen.get(key) ?? { body: request.body, id: `email-${seen.size + 1}` }
    seen.set(key, first)
    return first.body === request.body
      ? { body: { id: first.id } }
      : { status: 409, body: { name: "invalid_idempotent_request" } }
  }
}

export const webhookSecret = (fill: number) => `whsec_${Buffer.alloc(24, fill).toString("base64")}`

/** Checks the time against the real clock, so tests that use it must not run on the test clock. */
export const webhookEndpoint =
  (secret: string): Handler =>
  (request) => {
    try {
      new Webhook(secret).verify(request.body, request.headers as Record<string, string>)
      return { status: 204 }
    } catch (error) {
      return { status: 401, body: String(error) }
    }
  }
