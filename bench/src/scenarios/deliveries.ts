/** Workers: how fast they drain a backlog, how soon they wake, and how much memory they need. */
import { Dispatch } from "@rowanjs/dispatch"
import { setTimeout as sleep } from "node:timers/promises"
import type { Remote } from "../harness/child.ts"
import type { Database } from "../harness/cluster.ts"
import { type Key, median, ratio, spread } from "../harness/figures.ts"
import { type Contender, interleave, perSecond } from "../harness/rounds.ts"
import { requireSame, requireSameRows, type Writer } from "../harness/sameRows.ts"
import type { Run, Scenario } from "../harness/scenario.ts"
import { now, until } from "../harness/time.ts"
import { confirmations, firstOrders, shopOf } from "../shop/data.ts"
import { frame } from "../shop/frame.ts"
import { startNode } from "../shop/rowan.ts"
import { type Measurable, startCommand } from "../sides/command.ts"
import { start } from "../sides/index.ts"
import type { Confirmer, Worker } from "../sides/kinds.ts"

const anyJob = `
  select from rowan_jobs.job where state in ('created', 'retry', 'active')
  union all select from graphile_worker._private_jobs limit 1`

const drained = (database: Database): Promise<void> =>
  until("no job is left", async () => (await database.query(anyJob)).length === 0)

const handOver = `
  with moved as (delete from rowan_jobs.job returning id, data)
  select count(graphile_worker.add_job('deliver', (data -> 'data')::json)) from (select * from moved order by id) jobs`

const drainer = async (
  run: Run,
  name: string,
  graphile?: { readonly batched: boolean }
): Promise<Contender & Writer> => {
  const { deliveries: count, orders, rounds } = run.sizes
  const shop = shopOf(orders)
  const database = await run.keep(run.cluster.shop(shop))
  const { url } = database
  const process = await run.keep(graphile ? start.graphileWorker({ url, ...graphile }) : start.rowanWorker({ url }))
  const writer = await run.keep(start.rowan({ url }))
  const all = firstOrders(shop, count * (rounds + 1))
  return {
    name,
    process,
    count,
    database,
    orders: all,
    prepare: async (round) => {
      await writer.confirmInBulk(all.slice(round * count, (round + 1) * count))
      if (graphile) await database.query(handOver)
      await database.vacuum()
    },
    turn: async () => {
      await process.start()
      const first = await process.sent(count)
      await drained(database)
      const millis = now() - first
      await process.stop()
      return perSecond(count, millis)
    }
  }
}

export const deliveries: Scenario = {
  keys: ["deliveryVsGraphile", "deliveryVsGraphileBatched"],
  run: async (run) => {
    const contenders = [
      await drainer(run, "Rowan"),
      await drainer(run, "graphile-worker", { batched: false }),
      await drainer(run, "graphile-worker, batched", { batched: true })
    ]
    const series = await interleave(run, "deliveries/s", contenders)
    await requireSameRows(contenders)
    const own = series[0]!
    return {
      series,
      figures: { deliveryVsGraphile: ratio(own, series[1]!), deliveryVsGraphileBatched: ratio(own, series[2]!) }
    }
  }
}

const sleeper = async (
  run: Run,
  name: string,
  startWriter: (url: string) => Promise<Remote<Confirmer>>,
  startWorker: (url: string) => Promise<Remote<Worker>>
): Promise<Contender & Writer> => {
  const { commits: count, orders, rounds } = run.sizes
  const shop = shopOf(orders)
  const database = await run.keep(run.cluster.shop(shop))
  const writer = await run.keep(startWriter(database.url))
  const process = await run.keep(startWorker(database.url))
  await process.start()
  return {
    name,
    process,
    count,
    database,
    orders: firstOrders(shop, count * (rounds + 1)),
    turn: async (round) => {
      const waits: Array<number> = []
      for (const confirmation of confirmations(shop, round * count, count)) {
        await sleep(100)
        const committed = await writer.commit(confirmation)
        waits.push((await process.sent(1)) - committed)
      }
      await drained(database)
      return median(waits)
    }
  }
}

export const waking: Scenario = {
  keys: ["commitToSendMs"],
  run: async (run) => {
    const contenders = [
      await sleeper(
        run,
        "Rowan",
        (url) => start.rowan({ url }),
        (url) => start.rowanWorker({ url })
      ),
      await sleeper(
        run,
        "graphile-worker",
        (url) => start.glue({ url, frame, recounts: false }),
        (url) => start.graphileWorker({ url, batched: false })
      )
    ]
    const series = await interleave(run, "ms from commit to send", contenders)
    await requireSameRows(contenders)
    return { series, figures: { commitToSendMs: spread(series[0]!.samples) } }
  }
}

const fanOut = (key: Key, startWorker: (url: string) => Promise<Measurable>): Scenario => ({
  keys: [key],
  run: async ({ cluster, keep, sizes: { recipients } }) => {
    const database = await keep(cluster.shop({ customers: recipients, admins: 1, orders: 0 }))
    const process = await keep(startWorker(database.url))
    const sender = await startNode(database.url)
    await sender.runPromise(Dispatch.send("order.announced")).finally(() => sender.dispose())
    await process.sent(recipients)
    await drained(database)
    const tally =
      "select state, count(*)::int, count(distinct recipient_id)::int as users from rowan_receipts group by 1"
    requireSame("their receipts", await database.query(tally), [
      { state: "sent", count: recipients, users: recipients }
    ])
    return { series: [], figures: { [key]: spread([(await process.peakBytes()) / 1e6]) } }
  }
})

export const memory: Scenario = fanOut("workerRssMb", startCommand)

export const plainMemory: Scenario = fanOut("plainWorkerRssMb", async (url) => {
  const process = await start.rowanWorker({ url })
  await process.start()
  return process
})
