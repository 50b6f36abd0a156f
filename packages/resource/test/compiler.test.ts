import { readFileSync } from "node:fs"
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import { makeConsumer } from "#testing/consumer"
import { generateDomain } from "#testing/generateDomain"

let consumer
beforeAll(() => void (consumer = makeConsumer(["resource"])))
afterAll(() => consumer?.remove())

const shop = readFileSync(new URL("support/shop.ts", import.meta.url), "utf8")

const sound = (files) => {
  const compiled = consumer.compile(files)
  expect(compiled.errors).toEqual([])
  return compiled
}

it.each([false, true])("checks resources that refer to one another at linear cost (exported: %s)", (exported) => {
  const [few, ten, hundred] = [3, 10, 100].map(
    (n) => sound({ "ring.ts": generateDomain(n, { exported }) }).instantiations
  )
  // Differences leave out the fixed cost, behind which faster growth could hide.
  const [early, late] = [(ten - few) / 7, (hundred - ten) / 90]
  expect(early).toBeGreaterThan(1000)
  expect(late).toBeLessThan(early * 1.1)
})

describe("a user's declaration files", () => {
  const is =
    "const is = <A, B>(same: (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false) => same"

  it("can name all that is inferred, with no `any`, when thunks are named functions", () => {
    sound({
      "named.ts": `${shop.replaceAll("() => User", "user").replaceAll("() => Order", "order")}
        function user(): typeof User { return User }
        function order(): typeof Order { return Order }`,
      "parts.ts": `import { Effect } from "effect"
        import { Attribute, Change, Domain, Extension, Filter, Hook, Policy, Validation } from "@rowanjs/resource"
        import { Order, Shop, User } from "./named.ts"
        export const { actions, bulk, can, changeset, get, getBy, load, page, schema } = Order
        export const steps = [Validation.present("x"), Change.set({ x: 1 }), Hook.afterAction(() => Effect.void)]
        export const rest = [Policy.forAll([Policy.allowIf(Policy.always)]), Filter.actor(), Attribute.email()] as const
        export const forExtensions = [Extension.make({ name: "x" }), Extension.action, Extension.action.update()] as const
        export const running = [Domain.layer(Shop), User.get("id", { load: ["orders"] }), Filter.decode(Order, {})] as const`,
      "bare.ts": `import { Order } from "./named.ts"
        export const Again = Order
        export const placed = Order.actions.place({ number: "A", total: 1, userId: "id" })`
    })
    for (const name of ["named", "parts", "bare"]) expect(consumer.read(`out/${name}.d.ts`)).not.toMatch(/\bany\b/)
    sound({
      "use.ts": `import type { Effect } from "effect"
        import { User } from "./out/named.js"
        ${is}
        const read = User.get("id", { load: { orders: { load: { user: { load: ["manager"] } } } } })
        declare const user: Effect.Success<typeof read>
        const name = user.orders[0]!.user!.manager!.name
        is<typeof name, string>(true)`
    })
  })

  it("give unknown values, not `any`, where arrow thunks come round", () => {
    sound({ "arrows.ts": shop })
    sound({
      "use.ts": `import type { Effect } from "effect"
        import { User } from "./out/arrows.js"
        ${is}
        const read = User.get("id", { load: { orders: { load: ["user"] }, manager: true } })
        declare const user: Effect.Success<typeof read>
        const [total, name, boss] = [user.orders[0]!.total, user.orders[0]!.user!["name"], user.manager!["name"]] as const
        is<[typeof total, typeof name, typeof boss], [number, unknown, unknown]>(true)`
    })
  })
})

it("answers each slip with one error, at its line, that names the fix", () => {
  const defaults = "attributes, actions: (action) => action.defaults([])"
  const slips = [
    [`Resource.make("a", { attributes, actions: (action) => action.defaults(["amuont"]) })`, '"amount"'],
    [`Resource.make("a", { attributes, actions: (a) => ({ x: a.create({ acept: [] }) }) })`, "mean to write 'accept'"],
    [`Resource.make("a", { attributes, polices: [] })`, "mean to write 'policies'"],
    [`Resource.make("a", { attributes, validations: [Validation.present("amuont")] })`, '"amount"'],
    [`Resource.make("a", { ${defaults}, policies: [Policy.forActions(["updaet"], [])] })`, `mean '"update"'`],
    [`Resource.make("a", { attributes, belongsTo: { order: Order } })`, "() => Resource"],
    [`Order.actions.plcae({})`, "mean 'place'"],
    [`Order.actions.read({ filter: { totl: 1 } })`, "mean to write 'total'"]
  ]
  const head = [
    'import { Schema } from "effect"',
    'import { Attribute, Policy, Resource, Validation } from "@rowanjs/resource"',
    'import { Order } from "./arrows.ts"',
    "const attributes = { id: Attribute.uuidPrimaryKey(), amount: Schema.Int, note: Schema.String }"
  ]
  const { errors } = consumer.compile({
    "arrows.ts": shop,
    "slips.ts": [...head, ...slips.map(([code]) => code)].join("\n")
  })
  expect(errors).toEqual(slips.map((_, index) => expect.stringContaining(`slips.ts(${head.length + index + 1},`)))
  expect(errors).toEqual(slips.map(([, fix]) => expect.stringContaining(fix)))
})
