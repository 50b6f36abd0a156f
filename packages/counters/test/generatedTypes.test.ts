import { Domain, Resource } from "@rowanjs/resource"
import { execFile } from "node:child_process"
import { mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { expect, it, onTestFinished } from "vitest"
import { Counters, CounterTypes } from "../src/index.ts"
import { audiences, id, Order, User } from "./shop.ts"

const Ticket = Resource.make("ticket", {
  extensions: [Counters.extension()],
  attributes: { id },
  belongsTo: { user: () => User },
  counters: [
    {
      name: "tickets",
      publicName: "open_tickets",
      group: "help-desk",
      description: 'Ends a comment */ and\n"quotes".'
    },
    { name: "constructor", group: "help-desk", invalidates: ['a "key"'] },
    { name: "ALL-orders.v2", resource: () => Order, group: "sales" },
    { name: "pendingOrders", resource: { of: () => Order, filter: { state: "pending" } }, invalidates: ["tickets"] }
  ]
})
const make = (resources) => Domain.make("shop", { resources, users: User, audiences })
const Shop = make([User, Order, Ticket])

const written = async (files) => {
  const directory = await mkdtemp(join(tmpdir(), "rowan-counter-types-"))
  onTestFinished(() => rm(directory, { recursive: true }))
  for (const [name, text] of Object.entries(files)) await writeFile(join(directory, name), text)
  return directory
}

it("writes modules that pass strict tsc and catch a wrong name", async () => {
  const strict = [
    "strict",
    "noUnusedLocals",
    "noUnusedParameters",
    "exactOptionalPropertyTypes",
    "noUncheckedIndexedAccess",
    "noEmit"
  ]
  const directory = await written({
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...Object.fromEntries(strict.map((flag) => [flag, true])), types: [] }
    }),
    "counters.ts": CounterTypes.generate(Shop),
    "none.ts": CounterTypes.generate(make([User])),
    "usage.ts": `
      import { counterAccessors, defaultCounts, isCounterName, type CounterName, type GroupCounts } from "./counters"
      export const read = (name: string): number => (isCounterName(name) ? defaultCounts[name] : 0)
      export const open: number = counterAccessors(defaultCounts).openTickets
      export const sales: GroupCounts<"sales"> = { "ALL-orders.v2": 1 }
      // @ts-expect-error
      export const wrong: CounterName = "tickets"
      // @ts-expect-error
      export const other = sales.open_tickets`
  })
  const tsc = fileURLToPath(new URL("../node_modules/.bin/tsc", import.meta.url))
  const { stdout } = await promisify(execFile)(tsc, ["-p", directory]).catch((failure) => ({
    stdout: `${failure}${failure.stdout}`
  }))
  expect(stdout).toBe("")
})

it("writes names, groups, defaults, metadata, a guard and accessors, with no imports", async () => {
  const text = CounterTypes.generate(Shop)
  expect(text).not.toMatch(/\bimport\b/)
  expect(CounterTypes.generate([make([Ticket, Order, User])])).toBe(text)
  const generated = await import(join(await written({ "counters.ts": text }), "counters.ts"))
  expect(generated.counterNames).toEqual([
    "ALL-orders.v2",
    "allPendingOrders",
    "constructor",
    "open_tickets",
    "pendingOrders"
  ])
  expect(generated.counterGroups).toEqual({ "help-desk": ["constructor", "open_tickets"], sales: ["ALL-orders.v2"] })
  expect(Object.entries(generated.defaultCounts)).toEqual(generated.counterNames.map((name) => [name, 0]))
  expect(generated.counterMetadata.pendingOrders).toEqual({
    accessor: "pendingOrders",
    description: null,
    audience: "user",
    global: false,
    group: null,
    invalidates: ["orders", "tickets"],
    sources: [
      { resource: "order", counts: "order" },
      { resource: "ticket", counts: "order" }
    ]
  })
  expect(["open_tickets", "tickets", "toString", 1].map(generated.isCounterName)).toEqual([true, false, false, false])
  expect({ ...generated.counterAccessors({ open_tickets: 3, "ALL-orders.v2": 2 }) }).toEqual({
    allOrdersV2: 2,
    allPendingOrders: 0,
    constructor: 0,
    openTickets: 3,
    pendingOrders: 0
  })
})

it("keeps only the counters of the given names, groups or resources", () => {
  const names = (only) => JSON.parse(/counterNames = (.*) as const/.exec(CounterTypes.generate(Shop, { only }))[1])
  expect(names(["order"])).toEqual(["allPendingOrders", "pendingOrders"])
  expect(names(["sales", "tickets"])).toEqual(["ALL-orders.v2", "open_tickets"])
  expect(() => names(["sale"])).toThrow('only: no name "sale". Did you mean "sales"?')
})
