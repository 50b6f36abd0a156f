/** A customer's page of 50 orders, each with its user. */
import { ratio } from "../harness/figures.ts"
import { interleave, perSecond } from "../harness/rounds.ts"
import { requireSame } from "../harness/sameRows.ts"
import type { Scenario } from "../harness/scenario.ts"
import { customer, shopOf } from "../shop/data.ts"
import { start } from "../sides/index.ts"

export const reads: Scenario = {
  keys: ["readVsDrizzle", "readVsDrizzleUnprepared"],
  run: async (run) => {
    const { keep, sizes } = run
    const shop = shopOf(sizes.orders)
    const { url } = await keep(run.cluster.shop(shop))
    const own = await keep(start.rowan({ url }))
    const sides = [
      ["Rowan", own],
      ["Drizzle, prepared", await keep(start.drizzle({ url, prepared: true }))],
      ["Drizzle", await keep(start.drizzle({ url, prepared: false }))]
    ] as const
    const actors = Array.from({ length: sizes.pages }, (_, index) => customer(index % shop.customers))
    for (const actor of actors.slice(0, 50)) {
      const expected = (await own.page(actor)) as ReadonlyArray<unknown>
      requireSame("the length of a page", expected.length, 50)
      for (const [name, side] of sides.slice(1)) requireSame(`the page of ${name}`, await side.page(actor), expected)
    }
    const contenders = sides.map(([name, process]) => ({
      name,
      process,
      count: actors.length,
      turn: async () => perSecond(actors.length, await process.read(actors))
    }))
    const series = await interleave(run, "pages/s", contenders)
    return {
      series,
      figures: { readVsDrizzle: ratio(series[0]!, series[1]!), readVsDrizzleUnprepared: ratio(series[0]!, series[2]!) }
    }
  }
}
