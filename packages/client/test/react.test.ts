import { Counters } from "@rowanjs/counters"
import { createElement } from "react"
import { renderToString } from "react-dom/server"
import { beforeAll, describe, expect, it } from "vitest"
import { postgres } from "#testing"
import { inBrowser } from "#testing/browser"
import { Store } from "../src/index.ts"
import { app, Orders } from "./support/App.ts"
import { bundle } from "./support/bundle.ts"
import { Order, useShop } from "./support/server.ts"

const initial = { counters: { orders: 7, unreadNotifications: 3 } }

describe("on the server", () => {
  it("renders the initial values without connecting", () => {
    const store = Store.make({ userId: 1, initial })
    expect(renderToString(app(store))).toMatch(/>7<.*>disconnected<.*>3 of 0</)
    expect(renderToString(createElement(Orders, { store }))).toContain(">7<")
    expect(store.getState()).toBe(store.getInitialState())
  })

  it("says what is missing when a hook has no store", () => {
    expect(() => renderToString(createElement(Orders))).toThrow("<StoreProvider>")
  })
})

inBrowser((browser) => {
  const { place, register, run, serve } = useShop(postgres)
  let script
  beforeAll(async () => void (script = (await bundle("test/support/page.ts")).code))

  const visit = async (html = "") => {
    const index = `<div id="app">${html}</div><script type="module" src="/page.js"></script>`
    const server = await serve({}, { "/": index, "/page.js": script })
    const page = await browser.newPage()
    const problems = []
    page.on("pageerror", (error) => problems.push(error.message))
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()))
    await page.goto(server.origin)
    await page.evaluate("void (globalThis.container = document.getElementById('app'))")
    const shows = (id, text) => expect.poll(() => page.textContent(`#${id}`)).toBe(text)
    return { page, problems, server, shows }
  }

  it("holds one socket under StrictMode, follows it, and closes it on unmounting", async () => {
    const user = await register()
    const { page, problems, server, shows } = await visit()
    await page.evaluate((id) => (globalThis.root = createRoot(container)).render(globalThis.app(storeOf(id))), user.id)
    await shows("status", "connected")
    const order = await place(user)
    await shows("orders", "1")
    await shows("inbox", "1 of 1")
    await page.click("#inbox")
    await shows("inbox", "0 of 1")

    // The listener adds to the count that it closed over, so a stale one would end on 10.
    await run(Counters.push(user, "ping", { by: 1 }))
    await shows("pings", "1")
    await run(Counters.push(user, "ping", { by: 10 }))
    await shows("pings", "11")

    const renders = await page.evaluate("renders.inbox")
    await run(Order.actions.destroy(order))
    await shows("orders", "0")
    expect(await page.evaluate("renders.inbox")).toBe(renders)

    expect(server.tokens).toEqual([user.id])
    await page.evaluate("root.unmount()")
    await expect.poll(() => server.sockets.size).toBe(0)
    expect(problems).toEqual([])
  })

  it("hydrates without a mismatch, though the store has moved on", async () => {
    const user = await register()
    const { page, problems, shows } = await visit(renderToString(app(Store.make({ userId: user.id, initial }))))
    await page.evaluate(
      async ([id, initial]) => {
        const store = storeOf(id, initial)
        store.connect()
        await new Promise((resolve) => store.on("initial_state", resolve))
        hydrateRoot(container, globalThis.app(store))
      },
      [user.id, initial]
    )
    await shows("orders", "0")
    await shows("status", "connected")
    expect(problems).toEqual([])
  })

  it("moves to another user's store, and lets go of the first", async () => {
    const [first, second] = [await register(), await register()]
    await place(first)
    const { page, server, shows } = await visit()
    const signIn = ({ id }) =>
      page.evaluate((id) => (globalThis.root ??= createRoot(container)).render(globalThis.app(storeOf(id))), id)
    await signIn(first)
    await shows("inbox", "1 of 1")
    await signIn(second)
    await shows("orders", "0")
    await shows("inbox", "0 of 0")
    await expect.poll(() => server.sockets.size).toBe(1)
    expect(server.tokens).toEqual([first.id, second.id])
  })
})
