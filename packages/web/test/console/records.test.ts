import { onBothDrivers, postgres } from "#testing"
import { Actor, Resource } from "@rowanjs/resource"
import { Cause, Deferred, Effect, Fiber, Logger } from "effect"
import { SqlClient } from "effect/sql/SqlClient"
import { expect } from "vitest"
import { Order, phone, place, shopTest, User } from "./shop.ts"
import { consoleAs, pick } from "./site.ts"

const orders = "/console/resources/order"
const stored = (order) => Actor.system(Order.get(order.id))

onBothDrivers((database) => {
  const test = shopTest(database)

  test("shows the chart with counts, and a state's records in pages that new records do not shift", function* ({
    ada
  }) {
    for (let index = 1; index <= 27; index++) yield* place(ada, `P-${index}`)
    yield* Actor.system(Order.actions.cancel(yield* place(ada, "C-1")))
    const site = yield* consoleAs("system")
    expect((yield* site.get("/console")).text).toMatch(
      /3 records.*pending 27 review 0 confirmed 0 shipped 0 cancelled 1/
    )

    const first = yield* site.get(`${orders}?where.state=pending`)
    expect(pick(first, /<text[^>]*data-count="pending"[^>]*>(\d+)/)).toBe("27")
    expect(first.text.match(/[PC]-\d+/g)).toEqual(Array.from({ length: 25 }, (_, index) => `P-${27 - index}`))
    yield* place(ada, "P-28")
    const second = yield* site.get(pick(first, /rel="next" href="(.*?)"/))
    expect(second.text.match(/[PC]-\d+/g)).toEqual(["P-2", "P-1"])
    expect(second.text).not.toContain("Next page")
  })

  test("stops counting at ten thousand", function* ({ ada }) {
    const sql = yield* SqlClient
    yield* sql`INSERT INTO ${sql(Resource.info(Order).table)} (id, number, total, created_at, user_id, state)
      SELECT gen_random_uuid(), 'N', 1, now(), ${ada.id}::text::uuid, 'pending' FROM generate_series(1, 10050)`
    expect((yield* (yield* consoleAs("system")).get(orders)).text).toContain("pending 10,000+ review 0")
  })

  test("shows a record's attributes, relationships, steps, history and actions", function* ({ ada, admin }) {
    const order = yield* place(ada, "A-1", 5000)
    const site = yield* consoleAs(admin)
    const confirmed = yield* site.post(`${orders}/actions/confirm?id=${order.id}`, { from: "pending" })
    const inReview = yield* site.get(confirmed.headers.location)
    expect(inReview.text).toMatch(/Ran confirm.*total 5000.*Related user Ada.*Steps vet open staff/)
    expect(inReview.html.match(/(?<=actions\/)\w+/g)).toEqual(["amend", "vet", "remove", "crash"])

    const vet = `${orders}/actions/vet?id=${order.id}`
    expect((yield* site.get(vet)).text).toMatch(/decision +required +approve hold/)
    expect((yield* site.post(vet)).html).toMatch(/name="decision"[^>]*aria-invalid/)
    const { text } = yield* site.get((yield* site.post(vet, { decision: "approve" })).headers.location)
    expect(text).toMatch(/Completed vet in review: approve .* UTC · Admin/)
    expect(text).toMatch(/History vet review → confirmed by step .*Admin confirm pending → review .*place pending/)
  })

  test("answers a malformed address or form with a clear page", function* ({ ada }) {
    const { id } = yield* place(ada, "A-1")
    const site = yield* consoleAs("system")
    for (const [path, status, words] of [
      ["/console/nothing", 404, "no such page"],
      ["/console/resources/constructor", 404, 'no resource "constructor"'],
      [`${orders}/record`, 400, "lacks the id"],
      [`${orders}/record?id=1%00'`, 404, "no such order"],
      [`${orders}/record?id=${ada.id}`, 404, "no such order"],
      [`${orders}/record?id=${id}&history.state=x`, 400, "damaged"],
      [`${orders}?after=%00junk`, 400, "damaged"],
      [`${orders}?where.state=lost`, 400, 'has no value "lost"'],
      [`${orders}?where.total=many`, 400, "must be a number"],
      [`${orders}?where.userId=7`, 400, "must be a UUID"],
      [`${orders}?where.number=%00`, 400, "number"],
      [`${orders}?where.__proto__=1`, 400, "filtered by"],
      [`${orders}/counts?machine=other`, 404, "no such state machine"],
      [`${orders}/actions/toString`, 404, "no action"],
      [`${orders}/actions/read`, 404, "no action"],
      ["/console/events/event?id=none", 404, "no such event"],
      ["/console/events/event?id=order.confirmed&values=[", 422, "must be a JSON object"],
      ["/console/events/email?id=order.confirmed&channel=x", 404, "no HTML"],
      ["/console/receipts/email?id=x", 404, "no such"]
    ]) {
      const reply = yield* site.get(path)
      expect([path, reply.status, reply.text]).toEqual([path, status, expect.stringContaining(words)])
    }
    expect([400, 404]).toContain((yield* site.get("/console/resources/%E0%A4%A")).status)
    const amend = `${orders}/actions/amend?id=${id}`
    const { origin } = site
    expect((yield* site.send("POST", amend, { origin, "content-type": "application/json" }, "{}")).status).toBe(415)
    expect((yield* site.post(amend, {}, { origin, "content-length": "2000000" })).status).toBe(413)
    expect((yield* site.post(amend, { "input.note": "a\0b" })).status).toBe(422)
    expect((yield* site.post(amend, { "input.total": "1e99" })).status).toBe(422)
    expect((yield* site.post(`${orders}/actions/cancel?id=${id}`, { from: "lost" })).status).toBe(400)
    expect((yield* site.post(orders)).status).toBe(404)
  })
})

const test = shopTest(postgres)

test("gives up on a count that takes too long, and still shows the page", function* () {
  const sql = yield* SqlClient
  const [locked, done] = [yield* Deferred.make(), yield* Deferred.make()]
  const holder = yield* sql`LOCK TABLE ${sql(Resource.info(Order).table)}`.pipe(
    Effect.andThen(Deferred.succeed(locked, undefined)),
    Effect.andThen(Deferred.await(done)),
    sql.withTransaction,
    Effect.forkChild
  )
  yield* Deferred.await(locked)
  const { text } = yield* (yield* consoleAs("system")).get("/console")
  yield* Deferred.succeed(done, undefined)
  yield* Fiber.join(holder)
  expect(text).toContain("pending ? review ?")
})

test("links from a record to all that it has many of", function* ({ ada, bob }) {
  for (let index = 1; index <= 12; index++) yield* place(ada, `A-${index}`)
  yield* place(bob, "B-1")
  const site = yield* consoleAs("system")
  const page = yield* site.get(`/console/resources/user/record?id=${ada.id}`)
  expect(page.text.match(/\b[AB]-\d+/g)).toHaveLength(10)
  expect((yield* site.get(pick(page, /href="([^"]*)">Show all/))).text.match(/\b[AB]-\d+/g)).toHaveLength(12)
})

test("shows issues by their fields, all at once, and keeps what was typed", function* ({ ada }) {
  const site = yield* consoleAs("system")
  const form = { "input.number": "A-1", "input.total": "-5", "input.note": "keep me", "input.userId": ada.id }
  const blamed = ({ html }) => Array.from(html.matchAll(/name="input\.(\w+)"[^>]*aria-invalid/g), ([, name]) => name)
  const refused = yield* site.post(`${orders}/actions/place`, form)
  expect([refused.status, blamed(refused)]).toEqual([422, ["total"]])
  expect(refused.html).toMatch(/value="-5".*class="issue">must be greater than 0.*keep me/s)
  const unreadable = yield* site.post(`${orders}/actions/place`, { ...form, "input.number": " ", "input.total": "x" })
  expect(blamed(unreadable)).toEqual(["number", "total"])

  const placed = yield* site.post(`${orders}/actions/place`, { ...form, "input.total": "5", "input.state": "shipped" })
  expect((yield* site.get(placed.headers.location)).text).toContain("Ran place")
  expect(yield* Actor.system(Order.actions.read())).toMatchObject([{ total: 5, note: "keep me", state: "pending" }])
})

test("lets a stale page undo nobody's work", function* ({ ada }) {
  const order = yield* place(ada, "A-1")
  const site = yield* consoleAs("system")
  const page = yield* site.get(`${orders}/record?id=${order.id}`)
  yield* Actor.system(Effect.andThen(Order.actions.amend(order, { total: 99 }), Order.actions.confirm(order)))

  const form = { "input.total": "40", "was.total": "40", "input.note": "new", "was.note": "" }
  yield* site.post(`${orders}/actions/amend?id=${order.id}`, form)
  const from = pick(page, /name="from" value="(\w+)"/)
  expect((yield* site.post(`${orders}/actions/cancel?id=${order.id}`, { from })).status).toBe(409)
  expect(yield* stored(order)).toMatchObject({ total: 99, note: "new", state: "confirmed" })
})

test("asks before it destroys, and then returns to the list", function* ({ ada }) {
  const order = yield* place(ada, "A-1")
  const site = yield* consoleAs("system")
  const path = pick(yield* site.get(`${orders}/record?id=${order.id}`), /<a [^>]*href="([^"]*remove[^"]*)"/)
  expect((yield* site.get(path)).text).toContain("deletes the record for good")
  expect((yield* site.get((yield* site.post(path)).headers.location)).text).toMatch(/Ran remove.*no records here/)
})

test("keeps a defect's details for the log", function* ({ ada }) {
  const logged = []
  const logger = Logger.layer([Logger.make(({ cause }) => logged.push(Cause.pretty(cause)))])
  const site = yield* consoleAs("system").pipe(Effect.provide(logger))
  const reply = yield* site.post(`${orders}/actions/crash?id=${(yield* place(ada, "A-1")).id}`)
  expect(reply).toMatchObject({ status: 500, text: expect.stringContaining("log has the cause") })
  expect(reply.html).not.toContain("secret stack")
  expect(logged.join()).toContain("secret stack")
})

test("never shows a sensitive attribute, not even to the system", function* ({ ada }) {
  const site = yield* consoleAs("system")
  const users = "/console/resources/user"
  const edit = `${users}/actions/edit?id=${ada.id}`
  for (const path of [users, `${users}/record?id=${ada.id}`, edit]) {
    const { html } = yield* site.get(path)
    expect([html.includes("Ada"), html.includes(phone)]).toEqual([true, false])
  }
  expect((yield* site.get(`${users}?where.phone=${encodeURIComponent(phone)}`)).status).toBe(400)
  const refused = yield* site.post(edit, { "input.name": "", "input.phone": "+15550100111" })
  expect([refused.status, refused.html.includes("+15550100111")]).toEqual([422, false])
  yield* site.post(edit, { "input.name": "Ada L", "input.phone": "" })
  expect(yield* Actor.system(User.get(ada.id))).toMatchObject({ name: "Ada L", phone })
})
