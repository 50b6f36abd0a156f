/** One commit changes a counter that every socket watches. Writer, server and sockets are three processes. */
import { setTimeout as sleep } from "node:timers/promises"
import type { Remote } from "../harness/child.ts"
import { median, ratio } from "../harness/figures.ts"
import { type Contender, interleave } from "../harness/rounds.ts"
import { requireSame, requireSameRows, type Writer } from "../harness/sameRows.ts"
import type { Run, Scenario } from "../harness/scenario.ts"
import { admin, confirmations, firstOrders, shopOf } from "../shop/data.ts"
import { frame } from "../shop/frame.ts"
import { start } from "../sides/index.ts"
import type { Confirmer, Server } from "../sides/kinds.ts"

const enter = async (
  run: Run,
  name: string,
  startWriter: (options: { readonly url: string }) => Promise<Remote<Confirmer>>,
  startServer: (options: { readonly url: string }) => Promise<Remote<Server>>
): Promise<Contender & Writer> => {
  const { commits: count, orders, rounds, sockets } = run.sizes
  const shop = shopOf(orders, sockets)
  const database = await run.keep(run.cluster.shop(shop))
  const writer = await run.keep(startWriter({ url: database.url }))
  const process = await run.keep(startServer({ url: database.url }))
  const users = Array.from({ length: sockets }, (_, index) => admin(index).id)
  const clients = await run.keep(start.sockets({ port: await process.port(), users }))
  let pending = orders
  return {
    name,
    process,
    count,
    database,
    orders: firstOrders(shop, count * (rounds + 1)),
    turn: async (round) => {
      const waits: Array<number> = []
      for (const confirmation of confirmations(shop, round * count, count)) {
        await sleep(200)
        const [arrivals, committed] = await Promise.all([clients.arrivals(), writer.commit(confirmation)])
        const expected = { counter: "allPendingOrders", value: --pending, metadata: { invalidate_queries: [] } }
        for (const { at, payload } of arrivals) {
          requireSame(`what ${name} sent`, payload, expected)
          waits.push(at - committed)
        }
      }
      return median(waits)
    }
  }
}

export const live: Scenario = {
  keys: ["liveLatencyVsRelay"],
  run: async (run) => {
    const notifyFrom = run.sizes.orders
    const contenders = [
      await enter(run, "Rowan", start.rowan, start.channel),
      await enter(run, "Relay", ({ url }) => start.floor({ url, frame, notifyFrom }), start.relay)
    ]
    const series = await interleave(run, "ms from commit to client", contenders)
    await requireSameRows(contenders)
    return { series, figures: { liveLatencyVsRelay: ratio(series[0]!, series[1]!) } }
  }
}
