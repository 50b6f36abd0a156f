import { postgres } from "#testing"
import { inBrowser } from "#testing/browser"
import { Dispatch } from "@rowanjs/dispatch"
import { Actor } from "@rowanjs/resource"
import { Console } from "@rowanjs/web"
import { Effect } from "effect"
import { createServer } from "node:http"
import { expect } from "vitest"
import { Order, place, shopTest, User } from "./shop.ts"
import { consoleAs, listen } from "./site.ts"

const test = shopTest(postgres)

/** A second site, which serves one page and counts the connections made to it. */
const otherSite = (html = "") =>
  Effect.acquireRelease(
    Effect.promise(async () => {
      const server = createServer((_, response) => response.setHeader("content-type", "text/html").end(html))
      await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve))
      const site = { server, origin: `http://127.0.0.1:${server.address().port}`, connections: 0 }
      server.on("connection", () => site.connections++)
      return site
    }),
    ({ server }) => Effect.sync(() => server.close().closeAllConnections())
  )

const tabTo = async (page, text) => {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab")
    if ((await page.evaluate("document.activeElement.textContent.trim()")).startsWith(text)) return
  }
  throw new Error(`Tab never reached "${text}"`)
}

const hostile = `<img src=x onerror="window.ran=1"></textarea>"'><script>window.ran=1</script>${"W".repeat(120)}`

/** Every kind of page, with hostile and long text wherever a user can put some. */
const everyPage = Effect.fnUntraced(function* (user) {
  yield* User.actions.edit(user, { name: hostile })
  const order = yield* Order.actions.place({ number: hostile, note: hostile, total: 5, userId: user.id })
  yield* Order.actions.confirm(order)
  const [receipt] = yield* Dispatch.Receipt.actions.read({ filter: { transport: "email" } })
  return [
    "/resources/order",
    `/resources/order/record?id=${order.id}`,
    `/resources/order/actions/amend?id=${order.id}`,
    `/resources/user/record?id=${user.id}`,
    "/resources/order/actions/place",
    `/receipts?where.sourceId=${encodeURIComponent(hostile)}`,
    "/receipts",
    `/receipts/record?id=${receipt.id}`,
    `/events/event?id=order.confirmed&record=${order.id}`
  ]
}, Actor.system)

inBrowser((browser) => {
  test("keeps the counts in the chart live, and says when it cannot", function* ({ ada }) {
    let access = "system"
    const site = yield* listen(Console.routes({ authorize: () => access }))
    const page = yield* Effect.promise(() => browser.newPage())
    const counts = () => page.locator('[data-count="pending"]').allTextContents()
    yield* Effect.promise(() => page.goto(`${site.origin}/console/resources/order`))
    expect(yield* Effect.promise(counts)).toEqual(["0", "0"])
    yield* place(ada, "A-1")
    yield* Effect.promise(async () => {
      await expect.poll(counts).toEqual(["1", "1"])
      access = "refuse"
      await page.getByText("could not be refreshed").waitFor()
    })
  })

  test("works by keyboard alone, and without its script", function* ({ ada, admin }) {
    const order = yield* place(ada, "A-1")
    const site = yield* consoleAs(admin)
    yield* Effect.promise(async () => {
      const page = await browser.newPage()
      await page.route("**/console.js", (route) => route.abort())
      const enter = async () => Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")])
      await page.goto(`${site.origin}/console/resources/order`)
      await tabTo(page, "Skip to content")
      await page.keyboard.press("Enter")
      await tabTo(page, "pending")
      expect(await page.evaluate("document.activeElement.closest('svg') !== null")).toBe(true)
      await enter()
      expect(page.url()).toContain("where.state=pending")
      for (const text of ["A-1", "amend"]) await tabTo(page, text).then(enter)
      await tabTo(page, "Run amend")
      for (const _ of ["note", "total"]) await page.keyboard.press("Shift+Tab")
      await page.keyboard.type("0")
      await enter()
      await expect.poll(() => page.evaluate("document.activeElement.name")).toBe("input.total")
      await page.keyboard.press("ControlOrMeta+A")
      await page.keyboard.type("70")
      await enter()
      await tabTo(page, "confirm").then(enter)
      expect(await page.getByRole("status").textContent()).toBe("Ran confirm.")
    })
    expect(yield* Actor.system(Order.get(order.id))).toMatchObject({ total: 70, note: null, state: "confirmed" })
  })

  test("keeps user text as text, fits a phone, labels its controls and loads only from itself", function* ({ ada }) {
    const paths = yield* everyPage(ada)
    const site = yield* consoleAs("system")
    yield* Effect.promise(async () => {
      const page = await browser.newPage({ viewport: { width: 340, height: 700 } })
      const [origins, errors] = [new Set(), []]
      page.on("request", (request) => origins.add(new URL(request.url()).origin))
      page.on("console", (message) => /Content Security/.test(message.text()) && errors.push(message.text()))
      for (const path of ["", "/events", ...paths]) {
        await page.goto(`${site.origin}/console${path}`)
        const found = await page.evaluate(`({
          injected: document.querySelectorAll("main img, main script").length,
          overflow: document.documentElement.scrollWidth - innerWidth,
          unlabelled: [...document.querySelectorAll("input:not([type=hidden]), select, textarea")]
            .filter((control) => control.labels.length === 0).length,
          quoted: document.querySelector("main").textContent.includes("<img src=x")
        })`)
        expect([path, found]).toEqual([path, { injected: 0, overflow: 0, unlabelled: 0, quoted: paths.includes(path) }])
      }
      expect([[...origins], errors]).toEqual([[site.origin], []])
    })
  })

  test("follows the colour scheme", function* () {
    const site = yield* consoleAs("system")
    yield* Effect.promise(async () => {
      const page = await browser.newPage()
      await page.goto(`${site.origin}/console`)
      const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor")
      expect(await background()).toBe("rgb(246, 246, 243)")
      await page.emulateMedia({ colorScheme: "dark" })
      expect(await background()).toBe("rgb(19, 21, 20)")
    })
  })

  test("shows an email with its styles and inline images, but runs and fetches nothing", function* () {
    const [site, other] = [yield* consoleAs("system"), yield* otherSite()]
    const url = other.origin
    const html = `<p style="color: rgb(1, 2, 3)">Hello</p><img id="dot" src="cid:dot"><a href="${url}/link">Link</a>
      <script>document.querySelector("p").textContent = "Ran"</script><img src="${url}/pixel">
      <link rel="preconnect" href="${url}"><style>@import "${url}/a.css"; p { background: url(${url}/b) }</style>
      <iframe src="${url}/frame"></iframe><meta http-equiv="refresh" content="0; url=${url}/next">`
    yield* Effect.promise(async () => {
      const page = await browser.newPage()
      const query = new URLSearchParams({ id: "order.newsletter", values: JSON.stringify({ html }) })
      await page.goto(`${site.origin}/console/events/event?${query}`)
      const frame = page.frameLocator("iframe")
      expect(await frame.locator("p").evaluate((p) => [p.textContent, getComputedStyle(p).color, origin])).toEqual([
        "Hello",
        "rgb(1, 2, 3)",
        "null"
      ])
      expect(await frame.locator("#dot").evaluate((image) => image.naturalWidth)).toBe(1)
      await page.goto(site.origin + (await page.locator("iframe").getAttribute("src")))
      expect(await page.locator("p").textContent()).toBe("Hello")
    })
    expect(other.connections).toBe(0)
  })

  test("refuses a form that another site submits", function* ({ ada }) {
    const order = yield* place(ada, "A-1")
    const site = yield* consoleAs("system")
    const action = `${site.origin}/console/resources/order/actions/cancel?id=${order.id}`
    const other = yield* otherSite(`<form method="post" action="${action}"><button>Go</button></form>`)
    yield* Effect.promise(async () => {
      const page = await browser.newPage()
      await page.goto(other.origin)
      await page.getByRole("button").click()
      await page.getByText("not sent from the console").waitFor()
    })
    expect((yield* Actor.system(Order.get(order.id))).state).toBe("pending")
  })
})
