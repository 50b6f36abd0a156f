import { inspect } from "node:util"
import { describe, expect, it } from "@effect/vitest"
import { Context, Deferred, Duration, Effect, Fiber, Logger, Redacted, Schema, Tracer } from "effect"
import { FetchHttpClient, HttpClient } from "effect/http"
import { TestClock } from "effect/testing"
import { DeliveryError, Transport, TransportConfigError } from "../src/index.ts"
import { StoredMessage } from "../src/internal/transports/message.ts"
import { httpReceiver } from "./support/httpReceiver.ts"
import { webhookSecret } from "./support/providers.ts"
import { message, sender } from "./support/sending.ts"

const once = (send: Transport.Send, options = {}) =>
  Effect.flatMap(sender(Transport.make({ name: "custom", send, ...options })), (sendOne) => sendOne())

describe("outcomes", () => {
  it.effect("keeps the provider's id and a bounded, storable reply", () =>
    Effect.gen(function* () {
      expect(yield* once(() => Effect.void)).toEqual({ _tag: "Sent", loggedOnly: false })
      expect(yield* once(() => Effect.succeed({ id: "7", reply: { a: 1 } }))).toMatchObject({
        providerId: "7",
        reply: '{"a":1}'
      })
      expect(yield* once(() => Effect.succeed({ reply: "a\0".repeat(9000) }))).toMatchObject({
        reply: `${"a".repeat(1999)}…`
      })
    })
  )

  it.effect.each<[string, Transport.Send]>([
    ["outer: inner", () => Effect.fail(new Error("outer", { cause: new Error("inner") }))],
    ["text", () => Effect.fail("text")],
    ['{"permanent":true}', () => Effect.fail({ permanent: true })],
    ["defect", () => Effect.die(new Error("defect"))],
    ["interrupted", () => Effect.interrupt],
    [
      "thrown",
      () => {
        throw new Error("thrown")
      }
    ]
  ])("counts as passing: %s", ([text, send]) =>
    Effect.map(once(send), (outcome) =>
      expect(outcome).toMatchObject({ _tag: "Failed", permanent: false, message: expect.stringContaining(text) })
    )
  )

  it.effect("takes permanence and the delay from a DeliveryError", () =>
    Effect.gen(function* () {
      expect(yield* once(() => new DeliveryError({ message: "gone", permanent: true }))).toMatchObject({
        permanent: true
      })
      const slow = yield* once(() => new DeliveryError({ message: "later", retryAfter: "9 seconds" }))
      expect(slow).toEqual({ _tag: "Failed", permanent: false, message: "later", retryAfter: Duration.seconds(9) })
    })
  )

  it.effect("limits concurrency, and times only the sending", () =>
    Effect.gen(function* () {
      const full = yield* Deferred.make<void>()
      const started: Array<string> = []
      const send = yield* sender(
        Transport.make({
          name: "slow",
          concurrency: 2,
          timeout: "10 seconds",
          send: Effect.fnUntraced(function* ({ to }) {
            if (started.push(to) === 2) yield* Deferred.succeed(full, undefined)
            yield* to === "hang" ? Effect.never : Effect.sleep("9 seconds")
          })
        })
      )
      const all = yield* Effect.forkChild(Effect.forEach(["hang", "a", "b"], (to) => send({ to }), { concurrency: 3 }))
      yield* Deferred.await(full)
      yield* TestClock.adjust("1 second")
      expect(started).toEqual(["hang", "a"])
      yield* TestClock.adjust("30 seconds")
      expect(yield* Fiber.join(all)).toMatchObject([
        { message: "Timed out after 10s" },
        { _tag: "Sent" },
        { _tag: "Sent" }
      ])
    })
  )

  it.effect("uses the services present when it was opened, and releases with the scope", () =>
    Effect.gen(function* () {
      class Api extends Context.Service<Api, string>()("Api") {}
      let open = true
      const send: Transport.Send<Api> = () => Api.useSync((id) => ({ id }))
      const transport = Transport.scoped({
        name: "api",
        open: Effect.acquireRelease(Effect.succeed(send), () => Effect.sync(() => (open = false)))
      })
      const outcome = yield* sender(transport).pipe(
        Effect.provideService(Api, "from-service"),
        Effect.flatMap((sendOne) => sendOne()),
        Effect.scoped
      )
      expect([outcome, open]).toMatchObject([{ providerId: "from-service" }, false])
    })
  )
})

describe("secrets", () => {
  it.effect("are blanked out of errors, in any spelling, and out of the transport", () =>
    Effect.gen(function* () {
      const secret = "p@ss/word"
      const echo = `${secret} ${encodeURIComponent(secret)} p@ss\\/word ${btoa(secret)}`
      const outcome = yield* once(() => Effect.fail(echo), { secrets: [Redacted.make(secret)] })
      expect(outcome).toMatchObject({ message: "<redacted> <redacted> <redacted> <redacted>" })
      const broken = Transport.scoped({ name: "api", secrets: [secret], open: Effect.failSync(() => echo) })
      expect(inspect([broken, yield* Effect.flip(sender(broken))], { depth: 9 })).not.toContain(secret)
    })
  )

  it.live("stay out of the spans of Effect's HTTP client", () =>
    Effect.gen(function* () {
      const server = yield* httpReceiver()
      const spans: Array<Tracer.Span> = []
      const tracer = Tracer.make({ span: (options) => spans[spans.push(new Tracer.NativeSpan(options)) - 1]! })
      const teams = Transport.make({
        name: "teams",
        destinations: { ops: `${server.url}/hooks/very-secret-token` },
        send: (_, url) =>
          HttpClient.post(Redacted.value(url)).pipe(Effect.andThen(HttpClient.get(`${server.url}/open`)), Effect.asVoid)
      })
      const send = yield* sender(teams).pipe(Effect.provide(FetchHttpClient.layer))
      expect(yield* send({ to: "ops" }).pipe(Effect.withTracer(tracer))).toMatchObject({ _tag: "Sent" })
      expect(server.requests.map(({ path }) => path)).toEqual(["/hooks/very-secret-token", "/open"])
      expect(spans.map((span) => span.attributes.get("url.path"))).toEqual(["/open"])
    })
  )
})

describe("declaring", () => {
  const send = () => Effect.void
  const addressOf = (options: Transport.Options, user: Record<string, unknown>) => {
    const { addressing } = Transport.make({ ...options, send })
    return addressing._tag === "Recipient" ? addressing.addressOf(user) : "per destination"
  }

  it("finds the address by the name, a field or a function", () => {
    const user = { id: 7, email: "a@a.test", phone: "+1", token: " " }
    expect(["email", "sms", "push"].map((name) => addressOf({ name }, user))).toEqual(["a@a.test", "+1", "7"])
    expect(addressOf({ name: "push", address: "token" }, user)).toBeUndefined()
    expect(addressOf({ name: "push", address: ({ id }) => `u${Number(id)}` }, user)).toBe("u7")
    expect(addressOf({ name: "teams", destinations: { ops: "x" } }, user)).toBe("per destination")
  })

  const from = "a@a.test"
  it.each<[string, () => unknown]>([
    ["concurrency", () => Transport.make({ name: "a", send, concurrency: 0 })],
    ["timeout", () => Transport.make({ name: "a", send, timeout: "soon" as never })],
    ["taken", () => Transport.make({ name: "inApp", send })],
    ["no destinations", () => Transport.slack({})],
    ["destinations.ops is missing", () => Transport.slack({ destinations: { ops: undefined as never } })],
    ["destinations.ops is not an http", () => Transport.discord({ destinations: { ops: "hunter2" } })],
    ["apiKey is missing", () => Transport.resend({ apiKey: "", from })],
    ["apiKey has a space", () => Transport.resend({ apiKey: "hunter2\nx", from })],
    ["from must be", () => Transport.resend({ apiKey: "hunter2", from: "Shop" })],
    ["from or messagingServiceSid", () => Transport.twilio({ accountSid: "AC1", authToken: "hunter2" })],
    ["url or host", () => Transport.smtp({ from })],
    ["url must look like", () => Transport.smtp({ from, url: "http://u:hunter2@a.test" })],
    [
      "PEM",
      () => Transport.smtp({ from, host: "a.test", dkim: { domain: "a", selector: "s", privateKey: "hunter2" } })
    ],
    ["secret must be", () => Transport.webhook({ secret: "hunter2" })],
    ["has no secret", () => Transport.webhook({ destinations: { erp: "https://a.test/hunter2" } })],
    ["not a network", () => Transport.webhook({ secret: webhookSecret(1), allowPrivateAddresses: ["lan"] })]
  ])("refuses bad options: %s", (problem, construct) => {
    expect(construct).toThrow(TransportConfigError)
    expect(construct).toThrow(problem)
    expect(construct).not.toThrow("hunter2")
  })

  it("stores a message as JSON", () => {
    const { attempt: _, ...fields } = message({ attachments: [{ filename: "a", content: "AA==" }], data: { a: [1] } })
    const stored = { version: 1 as const, ...fields, title: undefined }
    expect(Schema.decodeUnknownSync(StoredMessage)(JSON.parse(JSON.stringify(stored)))).toEqual(stored)
  })
})

describe("stand-ins", () => {
  it.effect("logs, and says that it only logged", () =>
    Effect.gen(function* () {
      const lines: Array<unknown> = []
      const send = yield* sender(Transport.logging("email"))
      const outcome = yield* send().pipe(
        Effect.provide(Logger.layer([Logger.make((entry) => lines.push(entry.message))]))
      )
      expect(outcome).toMatchObject({ _tag: "Sent", loggedOnly: true })
      expect(lines).toEqual([["email to ada@example.com, not sent: Order A-1 confirmed\nThanks, Ada"]])
    })
  )

  it.effect("records, and is addressed like the transport that it stands in for", () =>
    Effect.gen(function* () {
      const slack = Transport.recording("slack", {
        respond: ({ attempt }) => (attempt === 1 ? Effect.fail("down") : Effect.void)
      })
      expect(slack).toMatchObject({ escape: "slack", addressing: { _tag: "Destination" } })
      const send = yield* sender(slack)
      yield* send({ to: "ops" })
      yield* send({ to: "ops", attempt: 2 })
      expect([slack.attempts.length, slack.messages]).toMatchObject([2, [{ attempt: 2 }]])
      slack.clear()
      expect(slack.messages).toEqual([])
    })
  )
})
