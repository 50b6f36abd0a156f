import { generateKeyPairSync } from "node:crypto"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Redacted } from "effect"
import { Transport } from "../src/index.ts"
import { certificate } from "./support/certificate.ts"
import { httpReceiver } from "./support/httpReceiver.ts"
import { sender } from "./support/sending.ts"
import { smtpReceiver } from "./support/smtpReceiver.ts"

const from = "Shop <shop@shop.test>"

const tls = await certificate()

const connect = Effect.fnUntraced(function* (options: Partial<Transport.SmtpOptions> = {}, serverOptions = {}) {
  const server = yield* smtpReceiver(serverOptions)
  return { server, send: yield* sender(Transport.smtp({ host: server.host, port: server.port, from, ...options })) }
})

describe("SMTP", () => {
  it.live("sends both parts, attachments and signed one-click headers, under a stable Message-ID", () =>
    Effect.gen(function* () {
      const privateKey = generateKeyPairSync("rsa", { modulusLength: 1024 }).privateKey.export({
        type: "pkcs8",
        format: "pem"
      })
      const { send, server } = yield* connect({
        dkim: { domain: "shop.test", selector: "s", privateKey: String(privateKey) }
      })
      const fields = {
        subject: "Café\r\nBcc: eve@example.com",
        replyTo: "help@shop.test",
        headers: { "X-Order": "A-1\r\nX-Other: 1" },
        unsubscribeUrl: "https://shop.test/u/1",
        attachments: [{ filename: "a.bin", content: "AP8=" }]
      }
      expect(yield* send(fields)).toMatchObject({ _tag: "Sent", providerId: "<key-1@shop.test>" })
      yield* send({ ...fields, attempt: 2 })
      expect(server.mails.map((mail) => mail.parsed.messageId)).toEqual(["<key-1@shop.test>", "<key-1@shop.test>"])
      const { parsed, raw, recipients } = server.mails[0]!
      expect(recipients).toEqual(["ada@example.com"])
      expect(parsed).toMatchObject({
        subject: "Café Bcc: eve@example.com",
        text: "Thanks, Ada",
        html: "<p>Thanks, Ada</p>",
        replyTo: { text: "help@shop.test" },
        attachments: [{ filename: "a.bin", content: Buffer.from([0, 255]) }]
      })
      expect(parsed.headers.has("x-other")).toBe(false)
      expect(raw).toContain(
        "List-Unsubscribe: <https://shop.test/u/1>\r\nList-Unsubscribe-Post: List-Unsubscribe=One-Click"
      )
      expect(/\bh=([^;]+)/.exec(raw.replace(/\r\n\s/g, ""))?.[1]?.split(":")).toEqual(
        expect.arrayContaining(["list-unsubscribe", "list-unsubscribe-post"])
      )
    })
  )

  it.live("reuses its connections, and closes them with the scope", () =>
    Effect.gen(function* () {
      const server = yield* smtpReceiver({ password: "p@ss word" })
      const url = Redacted.make(`smtp://shop:p%40ss%20word@${server.host}:${server.port}`)
      yield* sender(Transport.smtp({ url, from, concurrency: 2 })).pipe(
        Effect.flatMap((send) => Effect.forEach([1, 2, 3, 4, 5, 6], () => send(), { concurrency: 6 })),
        Effect.scoped
      )
      expect([server.mails.length, server.sockets.opened]).toEqual([6, 2])
      yield* Effect.promise(() => expect.poll(() => server.sockets.closed).toBe(2))
    })
  )

  it.live("judges a refusal by what the server said about the recipient, not a copy", () =>
    Effect.gen(function* () {
      const { send, server } = yield* connect()
      server.refuse.set("gone@example.com", 550).set("busy@example.com", 451)
      expect(yield* send({ to: "gone@example.com" })).toMatchObject({
        permanent: true,
        message: expect.stringContaining("550")
      })
      expect(yield* send({ to: "busy@example.com", cc: ["gone@example.com"] })).toMatchObject({ permanent: false })
      expect(yield* send({ to: "gone@EXAMPLE.com", bcc: ["log@example.com"] })).toMatchObject({ permanent: true })
      expect(server.mails[0]!.raw).not.toContain("log@example.com")
      expect(yield* send({ cc: ["gone@example.com"] })).toMatchObject({
        _tag: "Sent",
        reply: expect.stringContaining("Copy to gone@example.com refused: 550")
      })
    })
  )

  it.live("refuses anything but one address, and headers that it sets itself", () =>
    Effect.gen(function* () {
      const { send, server } = yield* connect()
      for (const to of [
        "a@a.test, b@b.test",
        "a@a.test\r\nRCPT TO:<b@b.test>",
        "ada",
        "ada l@a.test",
        "all: a@a.test;",
        ""
      ]) {
        expect(yield* send({ to })).toMatchObject({
          permanent: true,
          message: expect.stringContaining("not one email address")
        })
      }
      expect(yield* send({ headers: { bcc: "b@b.test" } })).toMatchObject({ permanent: true })
      expect(server.mails).toEqual([])
    })
  )

  it.live("retries a refused login, and does not repeat the password", () =>
    Effect.gen(function* () {
      const { send } = yield* connect({ auth: { user: "shop", password: "hunter2" } }, { password: "other" })
      expect(yield* send()).toMatchObject({
        permanent: false,
        message: expect.stringContaining("Wrong password <redacted>")
      })
    })
  )

  it.live.each(["implicit", "required", "optional"] as const)("sends over TLS: %s", (mode) =>
    Effect.gen(function* () {
      const { send, server } = yield* connect(
        { tls: mode, ca: tls.cert },
        { tls: { ...tls, secure: mode === "implicit" } }
      )
      expect([yield* send(), server.mails]).toMatchObject([{ _tag: "Sent" }, [{ secure: true }]])
    })
  )

  it.live("gives up the connection to a server that never greets", () =>
    Effect.gen(function* () {
      const silent = yield* httpReceiver()
      const send = yield* sender(Transport.smtp({ host: "127.0.0.1", port: silent.port, from, timeout: "200 millis" }))
      expect(yield* send()).toMatchObject({ permanent: false, message: "Timed out after 200ms" })
      yield* Effect.promise(() =>
        expect.poll(() => silent.sockets.opened - silent.sockets.closed, { timeout: 20_000 }).toBe(0)
      )
    })
  )

  it.live.each([false, true])("sends nothing when TLS is required and missing or untrusted (offered: %s)", (startTls) =>
    Effect.gen(function* () {
      const { send, server } = yield* connect({ tls: "required" }, startTls ? { tls } : {})
      expect([yield* send(), server.mails]).toMatchObject([{ _tag: "Failed", permanent: false }, []])
    })
  )
})
