import { eventually, onBothDrivers, postgres } from "#testing"
import { startPostgres } from "#testing/postgres"
import { PgClient } from "@effect/sql-pg"
import { expect, it } from "@effect/vitest"
import { Deferred, Effect, Exit, Fiber, Layer, Redacted, Scope } from "effect"
import { SqlClient } from "effect/sql"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { fileURLToPath } from "node:url"
import { Webhook } from "standardwebhooks"
import { DeliveryError, Dispatch, Transport } from "../src/index.ts"
import { laneOf } from "../src/internal/store/queues.ts"
import { httpReceiver } from "./support/httpReceiver.ts"
import { inShop, node, placed, receipts, register, shop, states, toUser } from "./support/shop.ts"
import { smtpReceiver } from "./support/smtpReceiver.ts"

const byEmail = [placed([toUser("email")])]
const allSent = (count, filter = {}) =>
  eventually(receipts({ ...filter, state: "sent" }), (all) => all.length === count)
const endLeases = SqlClient.SqlClient.use(
  (sql) => sql`update rowan_jobs.job set heartbeat_on = now() - interval '1 hour' where state = 'active'`
)

onBothDrivers((database) => {
  it.live("workers send by themselves, to a real SMTP server and a signed webhook", () =>
    Effect.gen(function* () {
      const [smtp, http] = [yield* smtpReceiver(), yield* httpReceiver()]
      const secret = `whsec_${Buffer.alloc(32, 7).toString("base64")}`
      const transports = [
        Transport.smtp({ host: smtp.host, port: smtp.port, from: "shop@example.com" }),
        Transport.webhook({ destinations: { erp: { url: `${http.url}/secret-path-token`, secret } } })
      ]
      const { domain, place } = shop([placed([toUser("email"), { transport: "webhook", destination: "erp" }])])
      yield* Effect.gen(function* () {
        const sql = yield* SqlClient.SqlClient
        yield* place()
        const sent = yield* allSent(2)
        expect(smtp.mails).toMatchObject([{ recipients: ["ada@example.com"], parsed: { subject: "Order A-1" } }])
        const [{ body, headers }] = http.requests
        expect(new Webhook(secret).verify(body, headers)).toMatchObject({
          type: "order.placed",
          data: { number: "A-1" }
        })
        expect(JSON.stringify([sent, yield* sql`select data from rowan_jobs.job`])).not.toContain("secret-path-token")
      }).pipe(Effect.provide(node(database, domain, { transports, workers: true })))
    })
  )

  it.live("a transport that hangs delays no other, and takes on no more than it can send", () => {
    const hanging = Transport.recording("ab", { concurrency: 2, respond: () => Effect.never })
    const neighbour = Transport.recording("ba")
    expect(laneOf("ab")).toBe(laneOf("ba"))
    const options = { transports: [hanging, neighbour], workers: true, shutdownGrace: 0 }
    return inShop(
      database,
      [placed(["ab", "ba", "email"].map((name) => toUser(name)))],
      options,
      function* ({ Order }) {
        const ada = yield* register("Ada")
        yield* Order.bulk.place(Array(150).fill({ userId: ada.id }))
        yield* allSent(300)
        expect(yield* receipts({ transport: "ab", state: "sending" })).toHaveLength(2)
        expect(hanging.attempts).toHaveLength(2)
      }
    )
  })

  it.live("a node that shuts down finishes what it can and releases the rest", () =>
    Effect.gen(function* () {
      const created = yield* database.create()
      const closing = Deferred.makeUnsafe()
      const first = Transport.recording("email", {
        concurrency: 2,
        respond: ({ subject }) =>
          subject === "Order quick" ? Effect.delay(Deferred.await(closing), "100 millis") : Effect.never
      })
      const second = Transport.recording("email")
      const { domain, place } = shop(byEmail)
      yield* Effect.gen(function* () {
        for (const number of ["quick", "hangs"]) yield* place({ number })
        const scope = yield* Scope.make()
        yield* Layer.buildWithScope(
          node(created, domain, { transports: [first], workers: true, shutdownGrace: "2 seconds" }),
          scope
        )
        yield* eventually(Effect.sync(() => first.attempts.length === 2))
        yield* place({ number: "waits" })
        yield* Effect.all([Scope.close(scope, Exit.void), Deferred.succeed(closing, undefined)], { concurrency: 2 })
        expect(yield* states()).toEqual(["sent", "failed", "pending"])
        yield* Dispatch.drain
        expect(yield* states()).toEqual(["sent", "sent", "sent"])
        expect(second.messages.map(({ subject }) => subject).toSorted()).toEqual(["Order hangs", "Order waits"])
      }).pipe(Effect.provide(node(created, domain, { transports: [second] })))
    })
  )

  it.live("workers prune by age when they start", () =>
    Effect.gen(function* () {
      const created = yield* database.create()
      const { domain, place } = shop([placed([toUser("inApp")])])
      const age = SqlClient.SqlClient.use(
        (sql) => sql`update rowan_receipts set updated_at = now() - interval '31 days'`
      )
      yield* Effect.provide(Effect.all([place(), age, place()]), node(created, domain))
      const left = eventually(receipts(), (all) => all.length < 2)
      expect(yield* Effect.provide(left, node(created, domain, { workers: true, keepFor: "30 days" }))).toHaveLength(1)
    })
  )
})

it.live("several workers share the deliveries of a node that only enqueues, and send each once", () =>
  Effect.gen(function* () {
    const created = yield* postgres.create()
    const { domain, Order } = shop(byEmail)
    const [idle, ...busy] = [0, 1, 2].map(() => Transport.recording("email", { respond: () => Effect.sleep(5) }))
    for (const email of busy) yield* Layer.build(node(created, domain, { transports: [email], workers: true }))
    yield* Effect.gen(function* () {
      yield* Order.bulk.place(Array(1200).fill({ userId: (yield* register("Ada")).id }))
      yield* allSent(1200)
    }).pipe(Effect.provide(node(created, domain, { transports: [idle] })))
    const keys = busy.flatMap(({ attempts }) => attempts.map(({ idempotencyKey }) => idempotencyKey))
    expect([idle.attempts.length, keys.length, new Set(keys).size]).toEqual([0, 1200, 1200])
  })
)

it.live("a worker that is killed while sending is followed, once its lease ends, with the same key", () =>
  Effect.gen(function* () {
    const created = yield* postgres.create()
    yield* inShop(created, byEmail, { retry: { attempts: 1 } }, function* ({ email, place }) {
      yield* place()
      const script = fileURLToPath(new URL("support/dyingWorker.ts", import.meta.url))
      const child = yield* Effect.acquireRelease(
        Effect.sync(() =>
          spawn(process.execPath, ["--conditions=rowan-source", script, created.url], {
            stdio: ["ignore", "pipe", "inherit"]
          })
        ),
        (running) => Effect.sync(() => running.kill("SIGKILL"))
      )
      const [printed] = yield* Effect.promise(() => once(child.stdout, "data"))
      child.kill("SIGKILL")
      yield* Effect.promise(() => once(child, "exit"))
      yield* Dispatch.drain
      expect(yield* states()).toEqual(["sending"])
      yield* endLeases
      const [receipt] = yield* eventually(
        Effect.andThen(Dispatch.advance("1 minute"), receipts()),
        ([{ state }]) => state === "sent"
      )
      expect(receipt).toMatchObject({
        attempts: 2,
        errors: [{ attempt: 1, message: expect.stringContaining("was lost") }]
      })
      expect(email.messages).toMatchObject([{ idempotencyKey: String(printed).trim(), attempt: 2 }])
    })
  })
)

it.live("deliveries that are under way when the database crashes all end as sent", () =>
  Effect.gen(function* () {
    const server = yield* Effect.acquireRelease(
      Effect.promise(() => startPostgres({ durable: true })),
      ({ stop }) => Effect.promise(stop)
    )
    const crashed = Deferred.makeUnsafe()
    const respond = ({ subject }) => (subject === "Order held" ? Deferred.await(crashed) : Effect.sleep(2))
    const database = { layer: PgClient.layer({ url: Redacted.make(server.url), connectTimeout: "1 minute" }) }
    yield* inShop(database, byEmail, { respond, workers: true }, function* ({ email, Order }) {
      const { id: userId } = yield* register("Ada")
      yield* Order.bulk.place(Array.from({ length: 300 }, (_, n) => ({ userId, number: n % 20 === 0 ? "held" : "A" })))
      yield* eventually(Effect.sync(() => email.attempts.length > email.messages.length + 9))
      yield* Effect.promise(server.crash)
      yield* Deferred.succeed(crashed, undefined)
      yield* Effect.promise(server.start)
      const all = yield* eventually(
        Effect.orElseSucceed(receipts({ state: "sent" }), () => []),
        (sent) => sent.length === 300
      )
      expect(new Set(email.messages.map(({ idempotencyKey }) => idempotencyKey))).toEqual(
        new Set(all.map(({ id }) => id))
      )
    })
  })
)

for (const newer of ["sent", "sending"]) {
  it.live(`a slow worker's failure does not touch a receipt that a newer attempt has made ${newer}`, () =>
    Effect.gen(function* () {
      const created = yield* postgres.create()
      const { domain, place } = shop(byEmail)
      const [late, next] = [Deferred.makeUnsafe(), Deferred.makeUnsafe()]
      const email = Transport.recording("email", {
        respond: ({ attempt }) => Deferred.await(attempt === 1 ? late : next)
      })
      const slow = yield* Layer.build(node(created, domain, { transports: [email] }))
      yield* Effect.gen(function* () {
        yield* place()
        const first = yield* Effect.forkChild(Effect.provide(Dispatch.drain, slow))
        yield* eventually(Effect.sync(() => email.attempts.length === 1))
        if (newer === "sent") yield* Deferred.succeed(next, undefined)
        const takeOver = Effect.andThen(endLeases, Dispatch.advance("1 minute"))
        const second = yield* Effect.forkChild(eventually(takeOver, () => email.attempts.length === 2))
        yield* eventually(receipts(), ([{ attempts, state }]) => attempts === 2 && state === newer)
        yield* Deferred.fail(late, new DeliveryError({ message: "too late", permanent: true }))
        yield* Fiber.join(first)
        expect(yield* receipts()).toMatchObject([{ state: newer, attempts: 2, error: null }])
        yield* Effect.andThen(Deferred.succeed(next, undefined), Fiber.join(second))
        expect(yield* states()).toEqual(["sent"])
      }).pipe(Effect.provide(node(created, domain, { transports: [email] })))
    })
  )
}
