import { describe, expect, it } from "@effect/vitest"
import { Dispatch, Preferences, Transport } from "@rowanjs/dispatch"
import { Actor, Attribute, Domain, Resource } from "@rowanjs/resource"
import { Effect, Layer, Redacted } from "effect"
import { SqlClient } from "effect/sql"
import { createHmac } from "node:crypto"
import { Webhook } from "standardwebhooks"
import { onBothDrivers, pglite } from "#testing"
import { smtpReceiver } from "../../dispatch/test/support/smtpReceiver.ts"
import * as Callbacks from "../src/Callbacks.ts"
import * as Unsubscribe from "../src/Unsubscribe.ts"
import { serveRoutes } from "./support/sockets.ts"
import { node, register, User } from "./support/store.ts"

const event = (name, transport) => ({
  name,
  triggerOn: name,
  channels: [{ transport, audience: "user" }],
  content: { subject: "News", message: "Hello" },
  metadata: { category: "weekly<b>News" }
})
const Letter = Resource.make("letter", {
  extensions: [Dispatch.extension()],
  attributes: { id: Attribute.uuidPrimaryKey() },
  belongsTo: { user: () => User },
  actions: (action) => ({ mail: action.create({ accept: ["userId"] }), text: action.create({ accept: ["userId"] }) }),
  dispatch: { events: [event("mail", "email"), event("text", "sms")] }
})
const Post = Domain.make("post", { resources: [User, Letter], users: User })

const provider = (name, id) => Transport.make({ name, address: "email", send: () => Effect.succeed({ id }) })
const transports = [provider("email", "em-1"), provider("sms", "SM1")]
const unsubscribe = { secret: "a secret of some length", url: "https://shop.test/unsubscribe" }
const receipts = Actor.system(Dispatch.Receipt.actions.read({ sort: { id: "asc" } }))
const send = (action, user) => Effect.andThen(Letter.actions[action]({ userId: user.id }), Dispatch.drain)

const serve = (routes) =>
  Effect.map(
    serveRoutes(routes),
    (port) =>
      (path, init = {}) =>
        Effect.promise(async () => {
          const response = await fetch(`http://127.0.0.1:${port}${path}`, { redirect: "manual", ...init })
          return { status: response.status, headers: response.headers, text: await response.text() }
        })
  )
const post = (body, headers = {}) => ({ method: "POST", body, headers, duplex: "half" })
const oneClick = () => new URLSearchParams("List-Unsubscribe=One-Click")
const inChunks = (bytes) => new Blob(["x".repeat(bytes)]).stream()

onBothDrivers((database) => {
  describe("an unsubscribe link", () => {
    /** Mails Ada through a real server, and takes the link from the mail's header. */
    const test = (name, body, options = {}) =>
      it.live(name, () =>
        Effect.gen(function* () {
          const { host, mails, port } = yield* smtpReceiver()
          const email = Transport.smtp({ host, port, from: "shop@example.com", tls: "none" })
          yield* Effect.gen(function* () {
            const ada = yield* register("Ada")
            yield* send("mail", ada)
            const unfolded = mails[0].raw.replace(/\r\n[ \t]+/g, " ")
            expect(unfolded).toContain("List-Unsubscribe-Post: List-Unsubscribe=One-Click\r\n")
            const link = /^List-Unsubscribe: +<https:\/\/shop\.test(.+)>/m.exec(unfolded)[1]
            yield* body({ ada, link, mails, request: yield* serve(Unsubscribe.route(options)) })
          }).pipe(
            Effect.scoped,
            Effect.provide(node(database, Post, { transports: [email, transports[1]], unsubscribe }))
          )
        })
      )

    test("only asks on GET, on a page that leaks nothing", function* ({ ada, link, request }) {
      const { headers, status, text } = yield* request(`${link}&List-Unsubscribe=One-Click`)
      expect(status).toBe(200)
      expect(text).toContain('<form method="post">')
      expect(text).toContain("weekly&#60;b&#62;news")
      expect(Object.fromEntries(headers)).toMatchObject({
        "content-type": "text/html; charset=utf-8",
        "cache-control": "no-store",
        "referrer-policy": "no-referrer"
      })
      expect((yield* request(link, { method: "HEAD" })).status).toBe(200)
      expect(yield* Preferences.list(ada)).toEqual([])
    })

    const multipart = () => {
      const form = new FormData()
      form.set("List-Unsubscribe", "One-Click")
      return form
    }
    for (const [encoding, body] of Object.entries({ urlencoded: oneClick, multipart }))
      test(`stops the mail on a ${encoding} POST, which may be repeated`, function* ({ ada, link, mails, request }) {
        for (const _ of [1, 2]) {
          const { status, text } = yield* request(link, post(body()))
          expect([status, text]).toEqual([200, expect.stringContaining("You are unsubscribed")])
        }
        expect(yield* Preferences.list(ada)).toEqual([{ category: "weekly<b>News", transport: "email" }])
        yield* send("mail", ada)
        expect(mails).toHaveLength(1)
        expect((yield* receipts).map(({ reason }) => reason)).toContain("user_opted_out")
      })

    test("changes nothing for a wrong token or a wrong body", function* ({ ada, link, request }) {
      const forged = Buffer.from(JSON.stringify([1, ada.id, "*", "*"])).toString("base64url")
      for (const path of ["/unsubscribe", link.slice(0, -1), link.replace(/=[^.]+/, `=${forged}`)])
        for (const init of [{}, post(oneClick())]) {
          const { status, text } = yield* request(path, init)
          expect([status, text]).toEqual([400, expect.stringContaining("not valid")])
        }
      const broken = post("--x\r\nnonsense", { "content-type": "multipart/form-data; boundary=x" })
      for (const init of [post(""), post("a=b"), broken]) expect((yield* request(link, init)).status).toBe(400)
      expect((yield* request(link, post(inChunks(17_000)))).status).toBe(413)
      expect(yield* Preferences.list(ada)).toEqual([])
    })

    test(
      "shows the application's own page, and says when the choice was not stored",
      function* ({ link, request }) {
        expect((yield* request(link)).text).toBe("asking email")
        yield* SqlClient.SqlClient.use((sql) => sql`drop table rowan_opt_outs`)
        expect(yield* request(link, post(oneClick()))).toMatchObject({ status: 503, text: "failed email" })
      },
      { page: ({ state, unsubscription }) => `${state} ${unsubscription.transport}` }
    )
  })

  describe("a status callback", () => {
    const secret = `whsec_${Buffer.alloc(24, 7).toString("base64")}`
    const url = "https://shop.test/hooks/sms"
    const routes = Layer.merge(
      Callbacks.twilio({ url, authToken: Redacted.make("token"), transport: "sms" }),
      Callbacks.resend({ secret })
    )
    const test = (name, body) =>
      it.live(name, () =>
        Effect.gen(function* () {
          const request = yield* serve(routes)
          const twilio = (status, { id = "SM1", key = "token", query = "", signedQuery = query } = {}) => {
            const signed = `${url}${signedQuery}MessageSid${id}MessageStatus${status}To+1500`
            const form = new URLSearchParams({ To: "+1500", MessageStatus: status, MessageSid: id })
            const headers = { "x-twilio-signature": createHmac("sha1", key).update(signed).digest("base64") }
            return Effect.map(request(`/hooks/sms${query}`, post(form, headers)), (response) => response.status)
          }
          const resend = (type, { at = new Date(), change = (text) => text, data = { email_id: "em-1" } } = {}) => {
            const text = JSON.stringify({ type, data }, null, 1)
            const headers = {
              "svix-id": "msg_1",
              "svix-timestamp": String(Math.floor(at.getTime() / 1000)),
              "svix-signature": new Webhook(secret).sign("msg_1", at, text)
            }
            return Effect.map(request("/callbacks/resend", post(change(text), headers)), (response) => response.status)
          }
          yield* body({ ada: yield* register("Ada"), request, resend, twilio })
        }).pipe(Effect.scoped, Effect.provide(node(database, Post, { transports })))
      )
    const standing = Effect.map(receipts, (all) => all.map(({ providerStatus, state }) => [state, providerStatus]))

    test("from Twilio updates its receipt, which never moves backwards", function* ({ ada, twilio }) {
      yield* send("text", ada)
      expect(yield* twilio("delivered", { query: "?shop=a%20b" })).toBe(204)
      for (const late of ["sent", "delivered", "failed"]) expect(yield* twilio(late)).toBe(204)
      expect(yield* standing).toEqual([["sent", "delivered"]])
    })

    test("from Resend fails a receipt that bounced, whatever comes later", function* ({ ada, resend }) {
      yield* send("mail", ada)
      expect(yield* resend("email.bounced", { data: { email_id: "em-1", bounce: { message: "Boîte pleine" } } })).toBe(
        204
      )
      for (const late of ["email.sent", "email.opened"]) expect(yield* resend(late)).toBe(204)
      expect(yield* standing).toEqual([["permanentlyFailed", "failed"]])
      expect((yield* receipts)[0].error).toContain("Boîte pleine")
    })

    test("is kept when it comes before the provider's reply, and applies to its transport only", function* (t) {
      expect([yield* t.twilio("delivered"), yield* t.twilio("failed", { id: "em-1" })]).toEqual([204, 204])
      yield* send("text", t.ada)
      yield* send("mail", t.ada)
      yield* Dispatch.advance("1 minute")
      expect(yield* standing).toEqual(
        expect.arrayContaining([
          ["sent", "delivered"],
          ["sent", null]
        ])
      )
    })

    test("is refused when unsigned, altered, old, unreadable or too large", function* ({
      ada,
      request,
      resend,
      twilio
    }) {
      yield* Effect.all([send("text", ada), send("mail", ada)])
      expect(yield* twilio("failed", { key: "other" })).toBe(403)
      expect(yield* twilio("failed", { query: "?a=1", signedQuery: "" })).toBe(403)
      expect(yield* twilio("failed", { id: "" })).toBe(400)
      expect(yield* resend("email.sent", { change: (text) => text.replace("sent", "bounced") })).toBe(403)
      expect(yield* resend("email.bounced", { at: new Date(Date.now() - 600_000) })).toBe(403)
      expect(yield* resend("email.bounced", { data: {} })).toBe(400)
      for (const path of ["/hooks/sms", "/callbacks/resend"]) {
        expect((yield* request(path, post("MessageSid=SM1&MessageStatus=failed"))).status).toBe(403)
        for (const body of ["x".repeat(70_000), inChunks(70_000)])
          expect((yield* request(path, post(body))).status).toBe(413)
      }
      expect(yield* standing).toEqual([
        ["sent", null],
        ["sent", null]
      ])
    })

    test("asks the provider to try again when it cannot be stored", function* ({ resend }) {
      yield* SqlClient.SqlClient.use((sql) => sql`drop table rowan_receipts`)
      expect(yield* resend("email.delivered")).toBe(503)
    })
  })
})

it.live("refuses to start a route with wrong options, naming them and no secret", () =>
  Effect.gen(function* () {
    const problem = (route) => Effect.map(Effect.flip(serveRoutes(route)), ({ message }) => message)
    expect(yield* problem(Unsubscribe.route())).toContain('needs its "unsubscribe" option')
    expect(yield* problem(Callbacks.twilio({ url: "/sms", authToken: "" }))).toMatch(/twilio\.url.*twilio\.authToken/s)
    const message = yield* problem(Callbacks.resend({ secret: "re_api_key", path: "hooks" }))
    expect(message).toMatch(/resend\.path.*resend\.secret/s)
    expect(message).not.toContain("re_api_key")
  }).pipe(Effect.scoped, Effect.provide(node(pglite, Post, { transports })))
)
