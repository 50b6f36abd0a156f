import { describe, expect, it } from "@effect/vitest"
import { Duration, Effect, Redacted } from "effect"
import { Transport } from "../src/index.ts"
import { type Answer, httpReceiver } from "./support/httpReceiver.ts"
import * as Providers from "./support/providers.ts"
import { sender } from "./support/sending.ts"

const action = { title: "A <b> *c*", actionUrl: "https://shop.test/o?a=1&b=(2)", actionLabel: "Open" }

const providers = {
  slack: (url: string) => Transport.slack({ destinations: { ops: Redacted.make(url + Providers.slackPath) } }),
  discord: (url: string) => Transport.discord({ destinations: { ops: url + Providers.discordPath } }),
  twilio: (baseUrl: string) =>
    Transport.twilio({
      ...Providers.twilioAccount,
      baseUrl,
      from: "+15005550006",
      statusCallback: "https://shop.test/sms"
    }),
  resend: (baseUrl: string) =>
    Transport.resend({ baseUrl, apiKey: Providers.resendKey, from: '"Shop, Inc." <shop@shop.test>' }),
  webhook: (url: string) => Transport.webhook({ secret: Providers.webhookSecret(1), destinations: { ops: url } })
}
type Name = keyof typeof providers
const to = { slack: "ops", discord: "ops", webhook: "ops", twilio: "+15005550001", resend: "ada@example.com" }

const connect = Effect.fnUntraced(function* (name: Name, handler?: Parameters<typeof httpReceiver>[0]) {
  const server = yield* httpReceiver(handler)
  const send = yield* sender(providers[name](server.url))
  return {
    server,
    send: (fields: Partial<Transport.Message> = {}) => send({ to: to[name], ...fields }),
    body: () => JSON.parse(server.requests.at(-1)!.body)
  }
})

describe("wire contracts", () => {
  it.live("Slack", () =>
    Effect.gen(function* () {
      const { body, send } = yield* connect("slack", Providers.slackApi)
      expect(yield* send(action)).toMatchObject({ _tag: "Sent", reply: "ok" })
      expect(body().text).toBe("*A &lt;b&gt; *c**\nThanks, Ada\n<https://shop.test/o?a=1&amp;b=(2)|Open>")
      expect(yield* send({ ...action, text: "&amp;".repeat(9000) })).toMatchObject({ _tag: "Sent" })
      expect(body().text).toMatch(/&amp;…\n<https/)
      expect(yield* send({ to: "sales" })).toMatchObject({ message: expect.stringContaining('no destination "sales"') })
    })
  )

  it.live("Discord", () =>
    Effect.gen(function* () {
      const { body, send } = yield* connect("discord", Providers.discordApi)
      expect(yield* send(action)).toMatchObject({ _tag: "Sent", providerId: "9001" })
      expect(body()).toEqual({
        content: "**A \\<b\\> \\*c\\***\nThanks, Ada\n[Open](https://shop.test/o?a=1&b=%282%29)",
        allowed_mentions: { parse: [] },
        flags: 4
      })
      expect(yield* send({ ...action, text: "x".repeat(5000) })).toMatchObject({ _tag: "Sent" })
      expect(body().content).toHaveLength(2000)
    })
  )

  it.live("a chat transport's base URL", () =>
    Effect.gen(function* () {
      const [named, proxy] = [yield* httpReceiver(), yield* httpReceiver(Providers.slackApi)]
      const send = yield* sender(
        Transport.slack({ baseUrl: proxy.url, destinations: { ops: named.url + Providers.slackPath } })
      )
      expect([yield* send({ to: "ops" }), named.requests]).toMatchObject([{ reply: "ok" }, []])
    })
  )

  it.live("Twilio", () =>
    Effect.gen(function* () {
      const { send, server } = yield* connect("twilio", Providers.twilioApi())
      expect(yield* send({ ...action, to: "+1 (500) 555-0001" })).toMatchObject({ providerId: "SM1" })
      expect(Object.fromEntries(new URLSearchParams(server.requests[0]!.body))).toEqual({
        To: "+15005550001",
        From: "+15005550006",
        Body: `Thanks, Ada\n${action.actionUrl}`,
        StatusCallback: "https://shop.test/sms"
      })
      expect(yield* send({ text: "é".repeat(2000) })).toMatchObject({ _tag: "Sent" })
      expect(yield* send({ to: "555 0001" })).toMatchObject({
        permanent: true,
        message: expect.stringContaining("country code")
      })
    })
  )

  it.live("Resend, where a retry is the same request", () =>
    Effect.gen(function* () {
      const { body, send } = yield* connect("resend", Providers.resendApi())
      const fields = {
        subject: "Hi\r\nBcc: x",
        idempotencyKey: "é".repeat(300),
        replyTo: "help@shop.test",
        unsubscribeUrl: "https://shop.test/u",
        attachments: [{ filename: "a.txt", content: "aGk=" }]
      }
      expect(yield* send({ ...fields, headers: { A: "1", B: "2" } })).toMatchObject({ providerId: "email-1" })
      expect(yield* send({ ...fields, headers: { B: "2", A: "1" }, attempt: 2 })).toMatchObject({
        providerId: "email-1"
      })
      expect(body()).toMatchObject({
        from: '"Shop, Inc." <shop@shop.test>',
        to: ["ada@example.com"],
        subject: "Hi Bcc: x",
        reply_to: "help@shop.test",
        headers: { "List-Unsubscribe": "<https://shop.test/u>", "List-Unsubscribe-Post": "List-Unsubscribe=One-Click" },
        attachments: fields.attachments
      })
    })
  )

  it.live("Standard Webhooks, with old and new secrets during rotation", () =>
    Effect.gen(function* () {
      const secret = [Providers.webhookSecret(1), Redacted.make(Providers.webhookSecret(2))]
      for (const [fill, _tag] of [
        [1, "Sent"],
        [2, "Sent"],
        [3, "Failed"]
      ] as const) {
        const server = yield* httpReceiver(Providers.webhookEndpoint(Providers.webhookSecret(fill)))
        const send = yield* sender(Transport.webhook({ destinations: { erp: { url: server.url, secret } } }))
        expect(yield* send({ to: "erp", idempotencyKey: "a.b", data: { total: "€4" } })).toMatchObject({ _tag })
        const [{ body, headers }] = server.requests as [(typeof server.requests)[0]]
        expect(JSON.parse(body)).toEqual({
          type: "order.confirmed",
          timestamp: "2026-03-01T14:05:00.000Z",
          data: { total: "€4" }
        })
        expect(headers["webhook-id"]).toMatch(/^[\w-]+$/)
      }
    })
  )
})

describe("refusals", () => {
  it.live.each<[Name, Answer, boolean, number?]>([
    ["slack", { status: 410, body: "channel_is_archived" }, true],
    ["slack", { status: 429, headers: { "retry-after": "30" } }, false, 30_000],
    ["slack", { status: 503, headers: { "retry-after": "soon" } }, false],
    ["discord", { status: 404, body: { code: 10015 } }, true],
    ["discord", { status: 429, body: { retry_after: 1.5 }, headers: { "retry-after": "2" } }, false, 1500],
    ["twilio", { status: 400, body: { code: 21610 } }, true],
    ["twilio", { status: 429, body: { code: 20429 } }, false],
    ["resend", { status: 422 }, true],
    ["resend", { status: 409, body: { name: "invalid_idempotent_request" } }, true],
    ["resend", { status: 409, body: { name: "concurrent_idempotent_requests" } }, false],
    ["resend", { status: 429, headers: { "ratelimit-reset": "1" } }, false, 1000],
    [
      "resend",
      { status: 429, body: { name: "daily_quota_exceeded" }, headers: { "retry-after": "1" } },
      false,
      21_600_000
    ],
    ["resend", { status: 502, body: "<html>" }, false],
    ["webhook", { status: 410 }, true],
    ["webhook", { status: 404 }, false],
    ["webhook", { status: 503, headers: { "retry-after": "Fri, 01 Jan 2100 00:00:00 GMT" } }, false, 86_400_000]
  ])("%j", ([name, answer, permanent, millis]) =>
    Effect.gen(function* () {
      const { send } = yield* connect(name, () => answer)
      expect(yield* send()).toEqual({
        _tag: "Failed",
        permanent,
        retryAfter: millis && Duration.millis(millis),
        message: expect.stringContaining(`answered ${answer.status}`)
      })
    })
  )

  it.live.each<Name>(["slack", "discord", "twilio", "resend"])("keep no secret that %s echoes", (name) =>
    Effect.gen(function* () {
      const { send } = yield* connect(name, ({ headers, path }) => ({
        status: 400,
        body: [path, headers.authorization]
      }))
      const outcome = JSON.stringify(yield* send())
      expect(outcome).toContain("<redacted>")
      expect(outcome).not.toMatch(/TokenOfSomeLength|re_a_resend|Basic \w/)
    })
  )

  it.live("a cut connection is a passing failure", () =>
    Effect.gen(function* () {
      const { send } = yield* connect("slack", (_, response) => void response.destroy())
      expect(yield* send()).toMatchObject({ permanent: false, message: expect.stringContaining("The request failed") })
    })
  )

  it.live("an endless reply is cut off", () =>
    Effect.gen(function* () {
      const { send, server } = yield* connect("slack", (_, response) => void response.write("x".repeat(200_000)))
      expect(yield* send()).toMatchObject({ _tag: "Sent", reply: `${"x".repeat(1999)}…` })
      yield* Effect.promise(() => expect.poll(() => server.sockets.closed).toBe(1))
    })
  )

  it.live("a timeout closes the connection", () =>
    Effect.gen(function* () {
      const server = yield* httpReceiver(() => undefined)
      const send = yield* sender(Transport.slack({ destinations: { ops: server.url }, timeout: "200 millis" }))
      expect(yield* send({ to: "ops" })).toMatchObject({ permanent: false, message: "Timed out after 200ms" })
      yield* Effect.promise(() => expect.poll(() => server.sockets.opened - server.sockets.closed).toBe(0))
    })
  )
})
