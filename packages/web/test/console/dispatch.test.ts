import { onBothDrivers, postgres } from "#testing"
import { Dispatch } from "@rowanjs/dispatch"
import { Actor } from "@rowanjs/resource"
import { Effect } from "effect"
import { expect } from "vitest"
import { Order, phone, place, shopTest } from "./shop.ts"
import { consoleAs, pick } from "./site.ts"

const receipts = (filter = {}) => Actor.system(Dispatch.Receipt.actions.read({ filter }))
const confirm = (user, number) => Actor.system(Effect.flatMap(place(user, number), Order.actions.confirm))
const idsIn = ({ html }) => html.match(/(?<=receipts\/record\?id=)[\w-]+/g) ?? []

onBothDrivers((database) => {
  const test = shopTest(database)

  test("filters, inspects and retries receipts", function* ({ ada, admin, bob, outbox }) {
    const order = yield* confirm(ada, "A-1")
    yield* Dispatch.drain
    outbox.down = true
    yield* confirm(bob, "B-1")
    yield* Dispatch.drain
    const site = yield* consoleAs(admin)
    for (const [filter, count] of [
      [{ state: "permanentlyFailed" }, 1],
      [{ transport: "email" }, 2],
      [{ transport: "inApp", recipientId: bob.id }, 1],
      [{ sourceId: order.id }, 2],
      [{ eventId: "order.shipped" }, 0]
    ]) {
      const query = Object.entries(filter).map(([name, value]) => `where.${name}=${value}`)
      const ids = idsIn(yield* site.get(`/console/receipts?${query.join("&")}`))
      expect([ids.length, ids]).toEqual([count, (yield* receipts(filter)).map(({ id }) => id)])
    }

    const [{ id }] = yield* receipts({ state: "permanentlyFailed" })
    const page = yield* site.get(`/console/receipts/record?id=${id}`)
    expect(page.text).toMatch(/no mailbox bob@example\.com Attempt 1.*subject Order B-1 confirmed/)
    const email = yield* site.get(pick(page, /<iframe sandbox="" [^>]*src="(.*?)"/))
    expect(email.text).toContain("Thanks, Bob")
    expect(email.headers["content-security-policy"]).toMatch(/^sandbox; default-src 'none'/)

    outbox.down = false
    expect((yield* site.post(pick(page, /action="([^"]*retry[^"]*)"/))).status).toBe(303)
    yield* Dispatch.drain
    expect(outbox.sent.map(({ to }) => to)).toEqual(["ada@example.com", "bob@example.com"])
  })

  test("previews an event, and sends it by hand once for each form", function* ({ ada, admin, bob, outbox }) {
    const order = yield* place(ada, "A-1")
    const site = yield* consoleAs(admin)
    const list = yield* site.get("/console/events")
    expect(list.text).toContain("order.confirmed order confirm inApp to user, email to user")
    const path = `${pick(list, /href="([^"]*order\.confirmed)"/)}&record=${order.id}`
    const page = yield* site.get(path)
    expect(page.text).toContain("Order A-1 confirmed")
    expect((yield* site.get(pick(page, /<iframe sandbox="" [^>]*src="(.*?)"/))).text).toContain("Thanks, Ada")
    expect(yield* receipts()).toEqual([])

    const submit = (shown) =>
      site.post(pick(shown, /method="post" action="(.*?)"/), { key: pick(shown, /name="key" value="(.*?)"/) })
    yield* submit(page)
    expect(idsIn(yield* site.get((yield* submit(page)).headers.location))).toHaveLength(2)
    yield* Dispatch.drain
    yield* submit(yield* site.get(`${path}&recipient=${bob.id}`))
    yield* Dispatch.drain
    expect(outbox.sent.map(({ to }) => to)).toEqual(["ada@example.com", "bob@example.com"])
  })
})

const test = shopTest(postgres)

test("sends a scheduled receipt now, and hides an address from a sensitive attribute", function* ({ ada, outbox }) {
  yield* Actor.system(Order.actions.ship(yield* confirm(ada, "A-1")))
  const [{ id, to }] = yield* receipts({ transport: "sms" })
  expect(to).toBe(phone)
  const site = yield* consoleAs("system")
  const path = `/console/receipts/record?id=${id}`
  expect((yield* site.get(path)).html.match(/(?<=actions\/)\w+/g)).toEqual(["cancel", "sendNow"])
  expect((yield* site.post(`/console/receipts/actions/start?id=${id}`)).status).toBe(404)

  outbox.down = true
  yield* site.post(`/console/receipts/actions/sendNow?id=${id}`)
  yield* Dispatch.drain
  for (const page of [path, "/console/receipts", "/console/resources/rowanReceipt"]) {
    const { html } = yield* site.get(page)
    expect([html.includes("no mailbox (hidden)"), html.includes(phone)]).toEqual([true, false])
  }
  expect((yield* site.get(`/console/receipts?where.to=${encodeURIComponent(phone)}`)).status).toBe(400)
  expect((yield* site.get(`/console/events/event?id=order.shipped&recipient=${ada.id}`)).html).not.toContain(phone)
})

test("leaves receipts, previews and sending to those whom the policies allow", function* ({ ada, bob }) {
  const [mine, theirs] = [yield* confirm(ada, "A-1"), yield* confirm(bob, "B-1")]
  const site = yield* consoleAs(ada)
  const [own] = yield* receipts({ recipientId: ada.id, transport: "email" })
  const [other] = yield* receipts({ recipientId: bob.id, transport: "email" })
  expect(idsIn(yield* site.get("/console/receipts"))).toHaveLength(2)
  expect((yield* site.get(`/console/receipts/email?id=${other.id}`)).status).toBe(404)
  expect((yield* site.post(`/console/receipts/actions/cancel?id=${own.id}`)).status).toBe(403)

  const event = "/console/events/event?id=order.confirmed"
  expect((yield* site.get(`${event}&record=${mine.id}`)).text).toMatch(/may not send.*may not preview/)
  expect((yield* site.get(`${event}&record=${theirs.id}`)).text).toContain("any order that you may read")
  expect((yield* site.get(`/console/events/email?id=order.confirmed&channel=1&record=${mine.id}`)).status).toBe(403)
  expect((yield* site.post(`${event}&record=${mine.id}`)).status).toBe(403)
  expect(yield* receipts()).toHaveLength(4)
})

test("opens the resources that extensions added", function* ({ ada }) {
  yield* confirm(ada, "A-1")
  const site = yield* consoleAs("system")
  const paths = (yield* site.get("/console")).html.split("extensions added")[1].match(/\/console\/resources\/\w+/g)
  expect(paths).toContain("/console/resources/rowanNotification")
  for (const path of paths) {
    const list = yield* site.get(path)
    const record = yield* site.get(pick(list, /href="([^"]*record\?id=.*?)"/) ?? path)
    expect([path, list.status, record.status]).toEqual([path, 200, 200])
  }
})
