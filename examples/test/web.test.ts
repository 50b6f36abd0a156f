import { Counters, CounterTypes } from "@rowanjs/counters"
import { Dispatch } from "@rowanjs/dispatch"
import { Actor, Domain } from "@rowanjs/resource"
import { Effect, Exit, Layer, Scope } from "effect"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { expect, it, onTestFinished, vi } from "vitest"
import { postgres } from "#testing"
import { inBrowser } from "#testing/browser"
import { bundle } from "../src/web/bundle.ts"
import { Nursery, Order } from "../src/web/nursery.ts"

// A test starts the whole demo, up to twice.
vi.setConfig({ testTimeout: 400_000 })

const inDemo = (path) => fileURLToPath(new URL(`../src/web/${path}`, import.meta.url))

it("has the counter types that src/web/generate.ts writes", () => {
  expect(readFileSync(inDemo("app/counters.generated.ts"), "utf8")).toBe(CounterTypes.generate(Nursery))
})

it("sends the browser no Effect and no server code", async () => {
  const files = (await bundle()).flatMap((file) => file.moduleIds ?? []).filter((id) => !id.startsWith("\0"))
  const outside = files.filter((id) => !id.startsWith(inDemo("app/")))
  const names = outside.map((id) => /.*\/(?:node_modules|packages)\/([^/]+)/.exec(id)?.[1] ?? id)
  expect(new Set(names)).toEqual(new Set(["@tanstack", "client", "phoenix", "react", "react-dom", "scheduler"]))
})

/** The demo in a process of its own, as `demo:web` starts it. */
const startShop = async (DATABASE_URL, PORT = "0") => {
  const env = { ...process.env, DATABASE_URL, PORT, NODE_ENV: undefined }
  const child = spawn(process.execPath, ["--conditions=rowan-source", inDemo("main.ts")], { env })
  const exited = once(child, "exit")
  const stop = (signal) => (child.kill(signal), exited)
  onTestFinished(() => stop("SIGKILL"))
  let output = ""
  const url = await new Promise<string>((resolve, reject) => {
    const read = (data) => {
      const found = /open at (\S+)\n/.exec((output += data))
      if (found) resolve(found[1])
    }
    for (const stream of [child.stdout, child.stderr]) stream.on("data", read)
    child.on("close", () => reject(new Error(`The shop stopped:\n${output}`)))
  })
  return { url, stop }
}

inBrowser((browser) => {
  const enter = async (url, role, options = {}) => {
    const page = await browser.newPage(options)
    const seen = { frames: [], origins: new Set(), loads: [], errors: [] }
    page.on("request", (request) => seen.origins.add(new URL(request.url()).origin))
    page.on("pageerror", (error) => seen.errors.push(error.message))
    page.on("websocket", (socket) => socket.on("framereceived", ({ payload }) => seen.frames.push(payload)))
    await page.goto(url)
    await page.getByText("This sign-in is for the demo only").waitFor()
    page.on("load", () => seen.loads.push(page.url()))
    await page.getByRole("link", { name: `Enter as the ${role}` }).click()
    const order = (number) => page.locator(`#order-${number}`)
    const person = {
      ...seen,
      page,
      shows: async (badges) => {
        for (const [name, text] of Object.entries(badges))
          await expect.poll(() => page.getByRole("status", { name }).textContent()).toBe(String(text))
      },
      hasUnread: (count) => page.getByRole("button", { name: `Inbox, ${count} unread` }).waitFor(),
      sees: (number, state) => order(number).getByText(state, { exact: true }).waitFor(),
      moves: (number, name) => order(number).getByRole("button", { name }).click()
    }
    await person.shows({ Connection: "Live" })
    return person
  }

  it("keeps a customer and an admin live, apart, and in step after a restart", async () => {
    const scope = Scope.makeUnsafe()
    onTestFinished(() => Effect.runPromise(Scope.close(scope, Exit.void)))
    const database = await Effect.runPromise(Scope.provide(postgres.create(), scope))
    const { stop, url } = await startShop(database.url)
    const [customer, admin] = [await enter(url, "customer"), await enter(url, "admin")]
    await customer.shows({ Pending: 0, Confirmed: 0, Shipped: 1 })
    await admin.shows({ "To confirm": 1, "To ship": 1, "In transit": 1 })
    await customer.hasUnread(2)
    await admin.hasUnread(3)

    await customer.page.getByRole("button", { name: "Order Woodland fern" }).click()
    await customer.shows({ Pending: 1 })
    await admin.shows({ "To confirm": 2 })
    await admin.hasUnread(4)
    await admin.moves("R-1004", "confirm")
    await admin.moves("R-1005", "confirm")
    await admin.shows({ "To confirm": 0, "To ship": 3 })
    await customer.sees("R-1005", "confirmed")
    await customer.shows({ Pending: 0, Confirmed: 1 })
    await customer.page.getByRole("button", { name: "Inbox, 3 unread" }).click()
    const news = customer.page.getByRole("listitem").filter({ hasText: "Order R-1005 confirmed" })
    await news.getByRole("button", { name: "Mark read" }).click()
    await customer.hasUnread(2)
    await customer.page.getByRole("button", { name: "Mark all read" }).click()
    await customer.hasUnread(0)

    // While the server is dead, another process ships the order.
    await stop("SIGKILL")
    for (const person of [customer, admin]) await person.shows({ Connection: "Reconnecting" })
    const Writer = Dispatch.layer({ workers: false }).pipe(
      Layer.provideMerge(Counters.layer()),
      Layer.provideMerge(Domain.layer(Nursery, { migrate: "auto" })),
      Layer.provideMerge(database.layer)
    )
    const ship = Actor.system(Order.bulk.ship({ filter: { number: "R-1005" } }))
    await Effect.runPromise(Effect.provide(ship, Writer))
    await startShop(database.url, new URL(url).port)
    await customer.shows({ Connection: "Live", Confirmed: 0, Shipped: 2 })
    await admin.shows({ Connection: "Live", "To ship": 2, "In transit": 2 })
    for (const person of [customer, admin]) await person.sees("R-1005", "shipped")
    await customer.page.getByText("Order R-1005 shipped").waitFor()
    await admin.moves("R-1005", "deliver")
    await customer.sees("R-1005", "delivered")
    await customer.hasUnread(2)

    for (const secret of [
      "allPendingOrders",
      "allConfirmedOrders",
      "allShippedOrders",
      "New order",
      "R-1004",
      "user:admin"
    ]) {
      expect(admin.frames.join()).toContain(secret)
      expect(customer.frames.join()).not.toContain(secret)
    }
    expect(customer.frames.join()).toContain("R-1005")
    expect(await customer.page.locator(".orders li").count()).toBe(3)
    for (const { errors, loads, origins } of [customer, admin])
      expect({ errors, loads: loads.length, origins: [...origins] }).toEqual({ errors: [], loads: 1, origins: [url] })
  })

  it("runs on the embedded database, fits a phone, and keeps the console for the admin", async () => {
    const { stop, url } = await startShop(undefined)
    const phone = { viewport: { width: 340, height: 700 } }
    const [customer, admin] = [await enter(url, "customer", phone), await enter(url, "admin", phone)]
    await customer.page.getByRole("button", { name: "Order Desert cactus" }).click()
    await admin.moves("R-1005", "cancel")
    await customer.sees("R-1005", "cancelled")
    for (const { page } of [customer, admin])
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(340)

    const as = (token) => ({ headers: { authorization: `Bearer ${token}` } })
    const { request } = customer.page
    const orders = await (await request.get(`${url}/api/orders`, as("admin"))).json()
    const { id } = orders.find(({ state }) => state === "pending")
    const status = async (path, token) => (await request.post(`${url}/api/orders/${path}`, as(token))).status()
    expect(await status(`${id}/confirm`, "")).toBe(401)
    expect(await status(`${id}/confirm`, "customer")).toBe(403)
    expect(await status(`${id}/deliver`, "admin")).toBe(409)
    expect(await status(`${id}/burn`, "admin")).toBe(400)

    expect((await request.get(`${url}/console`)).status()).toBe(403)
    expect((await request.get(`${url}/console`, { headers: { cookie: "nursery_console=customer" } })).status()).toBe(
      403
    )
    await admin.page.getByRole("link", { name: "Console" }).click()
    await admin.page.getByRole("heading", { name: "Overview" }).waitFor()
    await admin.page.goBack()
    await admin.page.getByRole("button", { name: "Sign out" }).click()
    await admin.page.waitForURL(`${url}/`)
    expect((await admin.page.request.get(`${url}/console`)).status()).toBe(403)

    await stop("SIGINT")
    await customer.shows({ Connection: "Reconnecting" })
  })
})
