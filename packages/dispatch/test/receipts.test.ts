import { eventually, onBothDrivers } from "#testing"
import { expect, it } from "@effect/vitest"
import { Actor, Jobs, Policy, Resource } from "@rowanjs/resource"
import { Effect, Schema } from "effect"
import { SqlClient } from "effect/sql"
import * as fc from "fast-check"
import { DeliveryError, Dispatch, Transport } from "../src/index.ts"
import { waitAfter } from "../src/internal/delivery/backoff.ts"
import { inShop, node, placed, receipts, register, shop, states, tagOf, toUser, User } from "./support/shop.ts"

const { Receipt } = Dispatch
const byEmail = [placed([toUser("email")])]
const only = Effect.map(receipts(), ([receipt]) => receipt)

onBothDrivers((database) => {
  it.live("a limit of 5 gives exactly 5 attempts, attachments and all, and a manual retry can still succeed", () => {
    const respond = ({ attempt }) =>
      attempt <= 5 ? Effect.fail(`down ${attempt}`) : Effect.succeed({ id: "p-1", reply: { ok: true } })
    const events = [placed([toUser("email")], { module: { attachments: () => [{ filename: "a.txt", content: "a" }] } })]
    return inShop(
      database,
      events,
      { respond, retry: { attempts: 5, delay: "1 minute" } },
      function* ({ email, place }) {
        yield* place()
        yield* Dispatch.drain
        expect(yield* only).toMatchObject({ state: "failed", attempts: 1, error: "down 1" })
        for (let round = 0; round < 7; round++) yield* Dispatch.advance("1 hour")
        const failed = yield* only
        expect(failed).toMatchObject({ state: "permanentlyFailed", attempts: 5 })
        expect(failed.errors).toEqual(
          [1, 2, 3, 4, 5].map((attempt) => ({ attempt, at: expect.any(Date), message: `down ${attempt}` }))
        )
        expect(email.attempts).toEqual([1, 2, 3, 4, 5].map((attempt) => ({ ...email.attempts[0], attempt })))
        expect(email.attempts[4].attachments).toHaveLength(1)

        yield* Actor.system(Receipt.actions.retry(failed))
        yield* Dispatch.drain
        expect(yield* only).toMatchObject({
          state: "sent",
          attempts: 6,
          error: null,
          providerId: "p-1",
          providerReply: '{"ok":true}'
        })
        expect(email.messages).toMatchObject([{ idempotencyKey: failed.id }])
        expect(yield* tagOf(Actor.system(Receipt.actions.retry(failed)))).toBe("NoMatchingTransition")
      }
    )
  })

  it.live("waits as the backoff or the provider says, and not at all after a permanent failure", () => {
    const errors = {
      "Order slow": new DeliveryError({ message: "busy", retryAfter: "3 hours" }),
      "Order gone": new DeliveryError({ message: "no such user", permanent: true })
    }
    const respond = ({ subject }) => Effect.fail(errors[subject] ?? "down")
    return inShop(database, byEmail, { respond, retry: { delay: "10 minutes" } }, function* ({ place }) {
      for (const number of ["plain", "slow", "gone"]) yield* place({ number })
      const attempts = Effect.map(receipts(), (all) => all.map((receipt) => receipt.attempts))
      yield* Dispatch.drain
      yield* Dispatch.advance("4 minutes")
      expect(yield* attempts).toEqual([1, 1, 1])
      yield* Dispatch.advance("6 minutes")
      yield* Dispatch.advance("9 minutes")
      expect(yield* attempts).toEqual([2, 1, 1])
      yield* Dispatch.advance("3 hours")
      expect([yield* attempts, yield* states()]).toEqual([
        [3, 2, 1],
        ["failed", "failed", "permanentlyFailed"]
      ])
    })
  })

  it.live("a manual retry takes over from the one that was waiting", () =>
    inShop(
      database,
      byEmail,
      { respond: () => Effect.fail("down"), retry: { delay: "1 hour", maxDelay: "1 day" } },
      function* ({ email, place }) {
        yield* Effect.andThen(place(), Dispatch.drain)
        yield* Actor.system(Receipt.actions.retry(yield* only))
        yield* Dispatch.drain
        yield* Dispatch.advance("1 day")
        expect(email.attempts.map(({ attempt }) => attempt)).toEqual([1, 2, 3])
      }
    )
  )

  it.live("the others go out when one delivery throws, hangs or has a broken payload", () => {
    const respond = ({ subject }) => {
      if (subject === "Order throws") throw new Error("boom")
      return subject === "Order hangs" ? Effect.never : Effect.void
    }
    return inShop(database, byEmail, { respond, shutdownGrace: 0 }, function* ({ place }) {
      const sql = yield* SqlClient.SqlClient
      for (const number of ["hangs", "throws", "broken", "lost", "fine"]) yield* place({ number })
      yield* sql`update rowan_receipts set message = '{"version": 9}' where message ->> 'subject' = 'Order broken'`
      yield* sql`update rowan_jobs.job set data = '{}' where id = ${(yield* receipts())[3].id}::uuid`
      yield* Effect.forkScoped(Dispatch.drain)
      yield* eventually(states(), (all) => all.join() === "sending,failed,permanentlyFailed,pending,sent")
      expect((yield* receipts())[2].error).toBe("The stored message cannot be read")
    })
  })

  it.live("with the logging transport, the receipt says that the message was only logged", () =>
    inShop(
      database,
      [placed([toUser("mail"), toUser("email")])],
      { transports: [Transport.logging("mail")] },
      function* ({ place }) {
        yield* Effect.andThen(place(), Dispatch.drain)
        expect(yield* receipts()).toMatchObject([
          { state: "sent", loggedOnly: true },
          { state: "sent", loggedOnly: false }
        ])
      }
    )
  )

  it.live("deliveries outlive their event's definition, and wait for a transport that a node lacks", () =>
    Effect.gen(function* () {
      const created = yield* database.create()
      const [email, push] = [Transport.recording("email"), Transport.recording("push")]
      const before = shop([placed([toUser("email"), toUser("push")])])
      yield* Effect.provide(before.place(), node(created, before.domain, { transports: [email, push] }))
      const after = (transports) => Effect.provide(node(created, shop([]).domain, { transports }))
      expect(yield* after([email])(Effect.andThen(Dispatch.drain, receipts()))).toMatchObject([
        { state: "sent", message: { subject: "Order A-1" } },
        { state: "failed", error: 'This worker has no transport named "push"' }
      ])
      yield* after([push])(Dispatch.advance("1 minute"))
      expect([email.messages.length, push.messages.length]).toEqual([1, 1])
    })
  )

  it.live("status callbacks only move a receipt forward, however they arrive", () =>
    inShop(database, byEmail, { respond: ({ subject }) => Effect.succeed({ id: subject }) }, function* ({ place }) {
      const report = (number, status, options) =>
        Dispatch.applyStatus({ providerId: `Order ${number}`, status, error: "bounced" }, options)
      for (const number of ["A", "B", "C"]) yield* place({ number })
      expect(yield* report("C", "delivered")).toBe("deferred")
      yield* Dispatch.drain
      expect([yield* report("A", "delivered"), yield* report("A", "sent"), yield* report("A", "failed")]).toEqual([
        "applied",
        "ignored",
        "ignored"
      ])
      expect(yield* report("A", "complained", { transport: "sms" })).toBe("deferred")
      for (const status of ["queued", "failed", "failed", "sent"]) yield* report("B", status, { transport: "email" })
      yield* Dispatch.advance("1 minute")
      expect(yield* receipts()).toMatchObject([
        { state: "sent", providerStatus: "delivered", errors: [] },
        { state: "permanentlyFailed", providerStatus: "failed", error: "bounced", errors: [{ message: "bounced" }] },
        { state: "sent", providerStatus: "delivered" }
      ])
      yield* Dispatch.advance("2 hours")
      const sql = yield* SqlClient.SqlClient
      expect(yield* sql`select id from rowan_jobs.job where state <> 'completed'`).toEqual([])
    })
  )

  it.live("pruning deletes old finished receipts, and keeps those that wait", () =>
    inShop(database, [placed([toUser("email"), toUser("email", { delay: "99 days" })])], {}, function* ({ place }) {
      const { order } = yield* place()
      const byHand = Effect.map(
        Dispatch.send("order.placed", { record: order, idempotencyKey: "k" }),
        ({ duplicate }) => duplicate
      )
      yield* Effect.andThen(byHand, Dispatch.drain)
      yield* Jobs.advance("10 days")
      yield* Effect.andThen(place(), Dispatch.drain)
      expect([yield* Dispatch.prune("11 days"), yield* byHand]).toEqual([0, true])
      expect(yield* Dispatch.prune("9 days")).toBe(2)
      expect(yield* states()).toEqual(["scheduled", "scheduled", "sent", "scheduled"])
      expect(yield* byHand).toBe(false)
    })
  )

  it.live("by default users read their own receipts, and may not retry, preview or send", () =>
    inShop(database, byEmail, { respond: () => Effect.fail("down") }, function* ({ place }) {
      const [{ ada, order }] = [yield* place(), yield* place(), yield* Dispatch.drain]
      const mine = yield* Receipt.actions.read().pipe(Actor.as(ada))
      expect(mine).toMatchObject([{ recipientId: ada.id }])
      expect(yield* Receipt.actions.read()).toEqual([])
      const event = { eventId: "order.placed", recordId: order.id }
      const { cancel, preview, retry, send, sendNow, succeed } = Receipt.actions
      for (const attempt of [
        retry(mine[0]),
        sendNow(mine[0]),
        cancel(mine[0]),
        succeed(mine[0]),
        preview(event),
        send(event)
      ])
        expect(yield* tagOf(Actor.as(ada)(attempt))).toBe("Forbidden")
    })
  )

  it.live("an application extends receipts with attributes, relationships, actions and policies", () => {
    const Own = Resource.make(Receipt.name, {
      ...Dispatch.receiptBase,
      attributes: { note: Schema.NullOr(Schema.String) },
      belongsTo: { user: { resource: () => User, optional: true } },
      actions: (action) => ({ annotate: action.update({ accept: ["note"] }) }),
      policies: [Policy.bypass([Policy.allowIf(Policy.actorMatches({ role: "admin" }))])]
    })
    const receiptAttributes = ({ recipient, record }) => ({
      userId: record.number === "bad" ? "nonsense" : recipient.id
    })
    const respond = ({ attempt }) => (attempt === 1 ? Effect.fail("down") : Effect.void)
    return inShop(database, byEmail, { resources: [Own], receiptAttributes, respond }, function* ({ place }) {
      const asRoot = Actor.as(yield* register("Root", { role: "admin" }))
      const { ada, order } = yield* place()
      yield* Dispatch.drain
      const [receipt] = yield* asRoot(Own.actions.read({ load: ["user"] }))
      expect(receipt.user.name).toBe("Ada")
      expect(yield* tagOf(Actor.as(ada)(Own.actions.annotate(receipt, { note: "x" })))).toBe("Forbidden")
      expect(yield* tagOf(asRoot(Own.actions.succeed(receipt)))).toBe("Forbidden")
      yield* asRoot(Effect.all([Own.actions.annotate(receipt, { note: "chased" }), Receipt.actions.retry(receipt)]))
      yield* Dispatch.drain
      expect(yield* Actor.as(ada)(Receipt.actions.read())).toMatchObject([{ state: "sent", note: "chased" }])

      const event = { eventId: "order.placed", recordId: order.id }
      expect(yield* asRoot(Receipt.actions.preview({ ...event, record: { total: 1 } }))).toMatchObject([
        { message: { subject: "Order A-1", text: "Total 1" } }
      ])
      expect(yield* asRoot(Receipt.actions.send({ ...event, to: [{ email: "x@example.com" }] }))).toMatchObject({
        duplicate: false
      })
      yield* place({ number: "bad" })
      expect(yield* receipts()).toMatchObject([
        {},
        { to: "x@example.com" },
        { error: expect.stringContaining('"userId" does not fit') }
      ])
    })
  })
})

it("backoff doubles up to its ceiling, with jitter, and is never shorter than the provider asks", () =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5000 }), fc.nat(100_000), (attempt, asked) => {
      const backoff = { attempts: 9, delay: 1000, maxDelay: 60_000 }
      const full = [1000, 2000, 4000, 8000, 16_000, 32_000][attempt - 1] ?? 60_000
      expect([waitAfter(backoff, attempt, 0), waitAfter(backoff, attempt, 1)]).toEqual([full / 2, full])
      expect(waitAfter(backoff, attempt, 1, asked)).toBe(Math.max(asked, full))
    }),
    {
      seed: 5,
      examples: [
        [1, 0],
        [2, 0],
        [6, 0]
      ]
    }
  ))
