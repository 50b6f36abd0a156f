import { inBrowser } from "#testing/browser"
import { Dispatch } from "@rowanjs/dispatch"
import { Attribute, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Chart } from "@rowanjs/web"
import * as fc from "fast-check"
import { expect, it } from "vitest"
import { Order, User } from "./console/shop.ts"

const machine = (states, section, options = {}) =>
  Resource.make("thing", {
    extensions: [StateMachine.extension({ states, ...options })],
    attributes: { id: Attribute.uuidPrimaryKey() },
    actions: (action) => ({ go: action.update(), poke: action.update(), expire: action.update() }),
    stateMachine: section
  })

const odd = ["constructor", `<b>&"it's"</b>`, "work.in.WWWWWWWWWWWW", "work.審査中", "x".repeat(300), "]]>\u0007"]

const Odd = machine(odd, {
  transitions: [
    ...odd.slice(1).map((to, index) => ({ action: "go", from: odd[index], to })),
    { action: "poke", from: "work" },
    { action: "expire", from: "work", to: "constructor" }
  ],
  states: { work: { timeout: "2 days", exit: "expire" } }
})

const all = (svg, pattern) => Array.from(svg.matchAll(pattern), (found) => found.slice(1).join(">"))

const boxesOf = (svg, kind) =>
  Array.from(
    svg.matchAll(new RegExp(`${kind}<rect class="\\w+" x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"`, "g")),
    (found) => found.slice(1).map(Number)
  )

it("draws the states and transitions, and marks the initial and terminal states", () => {
  const svg = Chart.svg(Order)
  expect(all(svg, /data-state="(\w+)"/g)).toEqual(StateMachine.states(Order))
  expect(all(svg, /data-initial="(\w+)"/g)).toEqual(["pending"])
  expect(all(svg, /class="state terminal" data-state="(\w+)"/g)).toEqual(["shipped", "cancelled"])
  expect(all(svg, /data-from="(\w+)" data-to="(\w+)"/g)).toEqual([
    "pending>review",
    "pending>confirmed",
    "review>confirmed",
    "confirmed>shipped",
    "pending>cancelled",
    "confirmed>cancelled",
    "review>review"
  ])
  expect(Chart.svg(Resource.info(Order))).toBe(svg)
})

it("labels actions, guards, decisions, steps and timers", () => {
  const labels = all(Chart.svg(Order) + Chart.svg(Odd), />([^<]+)<\/text>/g)
  expect(labels).toEqual(expect.arrayContaining(["ship", "[if large]", "[approve]", "step 1 by staff", "after 2d"]))
})

it("describes itself in words, with its counts", () => {
  const svg = Chart.svg(Order, { counts: { pending: 1200, shipped: 0 } })
  expect(svg).toContain('role="img" aria-label="States of order"')
  expect(svg).toMatch(/<desc>Starts in pending\. From pending to review by confirm \[if large\]\..* 1,200 in pending/)
  expect(all(svg, /data-count="(\w+)"[^>]*>([^<]*)/g)).toEqual(["pending>1,200", "shipped>0"])
})

it("draws the machine that is named, and says when there is none", () => {
  const Paid = Resource.make("paid", {
    extensions: [
      StateMachine.extension({ states: ["open"] }),
      StateMachine.extension({ name: "payment", states: ["due"] })
    ],
    attributes: { id: Attribute.uuidPrimaryKey() },
    stateMachine: { transitions: [] },
    paymentMachine: { transitions: [] }
  })
  expect(all(Chart.svg(Paid, { machine: "payment" }), /data-state="(\w+)"/g)).toEqual(["due"])
  expect(() => Chart.svg(Paid, { machine: "pay" })).toThrow(/payment/)
  expect(() => Chart.svg(User)).toThrow(/"user" has no/)
})

it("lays out any machine with no state or label on top of another", async () => {
  const names = ["a", "b", "p.c", "p.d", "p.q.e", "p.q.f", "r.g", "h"]
  const state = fc.constantFrom(...names, "p", "p.q")
  const transition = fc.record({ action: fc.constantFrom("go", "poke", "expire"), from: state, to: state })
  await fc.assert(
    fc.property(fc.array(transition, { maxLength: 12 }), (transitions) => {
      const svg = Chart.svg(machine(names, { transitions }))
      expect(svg).not.toMatch(/NaN|undefined|Infinity/)
      const states = boxesOf(svg, 'class="state(?: terminal)?" data-state="[^"]*"><title>[^<]*</title>')
      expect(states).toHaveLength(names.length)
      const boxes = [...states, ...boxesOf(svg, 'class="label">')]
      const overlap = ([x, y, w, h], [x2, y2, w2, h2]) => x < x2 + w2 && x2 < x + w && y < y2 + h2 && y2 < y + h
      expect(boxes.filter((box, index) => boxes.slice(index + 1).some((other) => overlap(box, other)))).toEqual([])
    }),
    { seed: 7, numRuns: 80 }
  )
})

inBrowser((browser) => {
  const open = async (resource, options = {}) => {
    const page = await browser.newPage(options)
    await page.goto(`data:image/svg+xml;base64,${Buffer.from(Chart.svg(resource)).toString("base64")}`)
    return page
  }
  const within = (inner, outer) =>
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height

  it("is a well-formed document whatever the states are called, with children inside their parents", async () => {
    const page = await open(Odd)
    expect(await page.locator("parsererror, b").count()).toBe(0)
    expect(await page.locator(".state text").allTextContents()).toContain(odd[1])
    const box = (state) => page.locator(`[data-state="${state}"] .box`).boundingBox()
    expect(within(await box(odd[2]), await box("work.in"))).toBe(true)
    expect(within(await box("work.in"), await box("work"))).toBe(true)
    expect(within(await box("constructor"), await box("work"))).toBe(false)
  })

  it("keeps text inside its box, and everything inside the picture", async () => {
    for (const resource of [Odd, Dispatch.Receipt]) {
      const page = await open(resource)
      const [paper, ...groups] = await page.evaluate(`
        [document.querySelector(".paper"), ...document.querySelectorAll(".state, .label")].map((group) =>
          [group, ...group.querySelectorAll("rect:first-of-type, text")].map((part) => part.getBoundingClientRect().toJSON()))`)
      for (const [whole, rect, ...texts] of groups) {
        expect(within(whole, paper[0])).toBe(true)
        expect(texts.filter((text) => !within(text, rect))).toEqual([])
      }
    }
  })

  it("follows the reader's colour scheme", async () => {
    const paper = async (colorScheme) =>
      (await open(Order, { colorScheme })).evaluate(`getComputedStyle(document.querySelector(".paper")).fill`)
    expect([await paper("light"), await paper("dark")]).toEqual(["rgb(255, 255, 255)", "rgb(28, 31, 29)"])
  })
})
