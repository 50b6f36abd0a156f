/** Confirming orders: Rowan beside the glue, the floor, and itself with ten times the orders. */
import type { Remote } from "../harness/child.ts"
import type { Database } from "../harness/cluster.ts"
import { ratio, spread } from "../harness/figures.ts"
import { type Contender, interleave, perSecond } from "../harness/rounds.ts"
import { requireSame, requireSameRows, type Writer } from "../harness/sameRows.ts"
import type { Run, Scenario } from "../harness/scenario.ts"
import { tap, type Traffic } from "../harness/wire.ts"
import { admin, confirmations, customer, firstOrders, type Population, shopOf } from "../shop/data.ts"
import { frame } from "../shop/frame.ts"
import { start } from "../sides/index.ts"
import type { Confirmer } from "../sides/kinds.ts"

interface Side {
  readonly process: Remote<Confirmer>
  /** Waits for the work that follows the actions. */
  readonly settle?: () => Promise<void>
}

type Open = (run: Run, url: string, database: Database) => Promise<Side>

const rowan: Open = async ({ keep }, url, database) => {
  const process = await keep(start.rowan({ url }))
  const subscriber = customer(0)
  await process.subscribe(subscriber, "pendingOrders")
  await process.subscribe(admin(0), "allPendingOrders")
  const truth = `
    select count(*)::int as "allPendingOrders", (count(*) filter (where user_id = $1))::int as "pendingOrders"
    from orders where state = 'pending'`
  const settle = async (): Promise<void> =>
    process.settle((await database.query<Record<string, number>>(truth, [subscriber.id]))[0]!)
  return { process, settle }
}

const glue =
  (recounts: boolean): Open =>
  async ({ keep }, url) => ({ process: await keep(start.glue({ url, frame, recounts })) })

const floor: Open = async ({ keep }, url) => ({ process: await keep(start.floor({ url, frame })) })

const enter = async (
  run: Run,
  name: string,
  open: Open,
  shop: Population,
  count: number
): Promise<Contender & Writer> => {
  const database = await run.keep(run.cluster.shop(shop))
  const { process, settle } = await open(run, database.url, database)
  return {
    name,
    process,
    count,
    database,
    orders: firstOrders(shop, count * (run.sizes.rounds + 1)),
    prepare: database.vacuum,
    turn: async (round) => {
      const millis = await process.confirm(confirmations(shop, round * count, count))
      await settle?.()
      return perSecond(count, millis)
    }
  }
}

const countRows = `
  select (select count(*) from orders_state_history) as history, (select count(*) from rowan_receipts) as receipts,
    (select count(*) from rowan_notifications) as notifications, (select count(*) from rowan_jobs.job) as jobs`

export const actions: Scenario = {
  keys: ["actionVsGlue", "actionVsGlueWithCounters", "actionVsFloor", "growth"],
  run: async (run) => {
    const { actions: count, orders, recountedActions } = run.sizes
    const shop = shopOf(orders)
    const others = (
      [
        ["actionVsGlue", "Glue", glue(false), shop, count],
        ["actionVsGlueWithCounters", "Glue with counters", glue(true), shop, recountedActions],
        ["actionVsFloor", "One statement", floor, shop, count],
        ["growth", "Rowan, ten times the orders", rowan, shopOf(orders * 10), count]
      ] as const
    ).filter(([key]) => run.wants(key))
    const contenders = [await enter(run, "Rowan", rowan, shop, count)]
    for (const [, name, open, population, size] of others)
      contenders.push(await enter(run, name, open, population, size))

    const series = await interleave(run, "actions/s", contenders)

    // The larger shop has other orders, so its rows can only be counted.
    const larger = run.wants("growth") ? contenders.pop() : undefined
    await requireSameRows(contenders)
    if (larger !== undefined)
      requireSame(
        "their row counts",
        await larger.database.query(countRows),
        await contenders[0]!.database.query(countRows)
      )
    const figures = others.map(([key], index) => {
      const [own, other] = [series[0]!, series[index + 1]!]
      return [key, key === "growth" ? ratio(other, own) : ratio(own, other)] as const
    })
    return { series, figures: Object.fromEntries(figures) }
  }
}

/** The traffic of each action in each round, with its share of recounts and of messages to other nodes. */
const listen = async (run: Run, open: Open): Promise<ReadonlyArray<Traffic>> => {
  const { orders, recountedActions: count, rounds } = run.sizes
  const shop = shopOf(orders)
  const database = await run.keep(run.cluster.shop(shop))
  const wire = await run.keep(tap(database.url))
  const { process, settle } = await open(run, wire.url, database)
  const turns: Array<Traffic> = []
  for (let round = 0; round <= rounds; round++) {
    await process.confirm(confirmations(shop, round * count, count))
    await settle?.()
    const { roundTrips, statements } = wire.take()
    if (round > 0) turns.push({ roundTrips: roundTrips / count, statements: statements / count })
  }
  return turns
}

export const traffic: Scenario = {
  keys: ["statementsPerAction", "roundTripsPerAction", "glueStatementsPerAction", "glueRoundTripsPerAction"],
  run: async (run) => {
    const [own, peer] = [await listen(run, rowan), await listen(run, glue(false))]
    const figures = {
      statementsPerAction: spread(own.map(({ statements }) => statements)),
      roundTripsPerAction: spread(own.map(({ roundTrips }) => roundTrips)),
      glueStatementsPerAction: spread(peer.map(({ statements }) => statements)),
      glueRoundTripsPerAction: spread(peer.map(({ roundTrips }) => roundTrips))
    }
    return { series: [], figures }
  }
}
