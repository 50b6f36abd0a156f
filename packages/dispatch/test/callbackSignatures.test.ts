import { createHmac } from "node:crypto"
import { Redacted, Result } from "effect"
import { Webhook } from "standardwebhooks"
import { describe, expect, it } from "vitest"
import { Transport } from "../src/index.ts"
import { webhookSecret } from "./support/providers.ts"

describe("a Twilio callback", () => {
  const url = "https://shop.test/sms?a=1"
  const body = "To=%2B1500&MessageStatus=undelivered&MessageSid=SM1&ErrorCode=30003"
  const signed = (at: string, key = "token") => ({
    "X-Twilio-Signature": createHmac("sha1", key)
      .update(`${at}ErrorCode30003MessageSidSM1MessageStatusundeliveredTo+1500`)
      .digest("base64")
  })
  const verify = (changes = {}) =>
    Result.merge(
      Transport.verifyTwilioCallback({ url, body, headers: signed(url), authToken: Redacted.make("token"), ...changes })
    )

  it.each([{}, { headers: signed("https://shop.test:443/sms?a=1") }, { authToken: ["new", "token"] }])(
    "is read: case %#",
    (changes) =>
      expect(verify(changes)).toEqual({
        providerId: "SM1",
        status: "failed",
        error: "Twilio reported undelivered with error 30003"
      })
  )

  it.each([
    { headers: {} },
    { headers: { "x-twilio-signature": "short" } },
    { body: body.replace("SM1", "SM2") },
    { url: "https://shop.test/sms" },
    { authToken: "other" },
    { authToken: "", headers: signed(url, "") }
  ])("is refused: case %#", (changes) => expect(verify(changes)).toMatchObject({ reason: "signature" }))
})

describe("a Resend callback", () => {
  const secret = webhookSecret(1)
  const now = 1_700_000_000_000
  const verify = (event: unknown, changes = {}) => {
    const body = JSON.stringify(event)
    const signature = `v1,old ${new Webhook(secret).sign("msg_1", new Date(now), body)}`
    const headers = { "svix-id": "msg_1", "svix-timestamp": "1700000000", "svix-signature": signature }
    return Result.merge(Transport.verifyResendCallback({ secret, now, headers, body: Buffer.from(body), ...changes }))
  }
  const delivered = { type: "email.delivered", data: { email_id: "e1" } }

  it("is read", () => {
    expect(verify(delivered)).toEqual({ providerId: "e1", status: "delivered" })
    expect(verify({ type: "email.bounced", data: { email_id: "e1", bounce: { message: "No such user" } } })).toEqual({
      providerId: "e1",
      status: "failed",
      error: "Resend reported email.bounced: No such user"
    })
    expect(verify({ type: "contact.created", data: {} })).toBeUndefined()
    expect(verify({ type: "email.sent", data: {} })).toMatchObject({ reason: "malformed" })
  })

  it.each([
    [{ body: "{}" }, "signature"],
    [{ headers: {} }, "signature"],
    [{ secret: webhookSecret(2) }, "signature"],
    [{ secret: "" }, "signature"],
    [{ now: now + 301_000 }, "expired"],
    [{ now: now - 301_000 }, "expired"]
  ])("is refused: case %#", (changes, reason) => expect(verify(delivered, changes)).toMatchObject({ reason }))
})
