import { Actor } from "@rowanjs/resource"
import { readFile, mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import { startCluster } from "../src/harness/cluster.ts"
import { keys, ratio, spread } from "../src/harness/figures.ts"
import { interleave } from "../src/harness/rounds.ts"
import { requireSameRows } from "../src/harness/sameRows.ts"
import { statementReader } from "../src/harness/wire.ts"
import { writeDocs } from "../src/report/docs.ts"
import { confirmations, firstOrders, shopOf } from "../src/shop/data.ts"
import { Order, startNode } from "../src/shop/rowan.ts"

describe("the comparison of rows", () => {
  const shop = shopOf(200)
  const orders = firstOrders(shop, 3)
  let cluster
  const databases = []
  const compare = () => requireSameRows(databases.map((database, i) => ({ name: `side ${i}`, database, orders })))

  beforeAll(async () => {
    cluster = await startCluster()
    for (let side = 0; side < 2; side++) {
      databases.push(await cluster.shop(shop))
      const node = await startNode(databases[side].url)
      for (const { actor, orderId } of confirmations(shop, 0, 3))
        await node.runPromise(Order.actions.confirm(orderId).pipe(Actor.as(actor)))
      await node.dispose()
    }
  })
  afterAll(async () => {
    for (const resource of [...databases, cluster]) await resource?.[Symbol.asyncDispose]()
  })

  it("passes sides that differ only in new ids and times", () => expect(compare()).resolves.toBeUndefined())

  it.each(
    Object.entries({
      "an order that was left pending": `update orders set state = 'pending' where id = '${orders[1]}'`,
      "an order too many": "update orders set state = 'confirmed' where number = 'A-7'",
      "a missing history row": `delete from orders_state_history where record_id = '${orders[2]}'`,
      "a missing job": "delete from rowan_jobs.job where id = (select id from rowan_jobs.job limit 1)",
      "a job for no receipt": "select graphile_worker.add_job('deliver', '{}')",
      "a lighter email": `update rowan_receipts set message = message || '{"html": ""}'`,
      "a time that is not set": "update rowan_receipts set sent_at = null",
      "a notification of another occurrence": "update rowan_notifications set occurrence_id = id"
    })
  )("fails on %s", async (_, damage) => {
    await databases[1].query("begin")
    try {
      await databases[1].query(damage)
      await expect(compare()).rejects.toThrow(/The sides differ in .*side 1/)
    } finally {
      await databases[1].query("rollback")
    }
  })
})

it("takes turns in a moving order, and leaves the warm-up out", async () => {
  const order = []
  const idle = { cpu: async () => 0, checkpoint: async () => {} }
  const side = (name) => ({ name, process: idle, count: 1, turn: async (round) => (order.push(name), round) })
  const series = await interleave({ cluster: idle, sizes: { rounds: 2 } }, "x", ["a", "b", "c"].map(side))
  expect(order.join("")).toBe("abcbcacab")
  expect(series.map(({ samples }) => samples.join())).toEqual(["1,2", "1,2", "1,2"])
})

it("divides round by round", () => {
  expect(ratio({ samples: [10, 40, 9, 8] }, { samples: [5, 10, 1, 8] })).toEqual({ median: 3, min: 1, max: 9 })
})

it.each([1, 7, 1000])("counts statements in chunks of %i bytes", (size) => {
  const message = (type, body) =>
    Buffer.concat([Buffer.from(type), Buffer.from([0, 0, 0, body.length + 4]), Buffer.from(body, "latin1")])
  const opening = [message("", "\x04\xd2\x16\x2f"), message("", "\0\x03\0\0user\0E\0\0")]
  const bytes = Buffer.concat([...opening, ...Array.from("QPBESBES", (type) => message(type, "QEQE"))])
  let count = 0
  const read = statementReader(() => count++)
  for (let at = 0; at < bytes.length; at += size) read(bytes.subarray(at, at + size))
  expect(count).toBe(3)
})

it("writes a full run's figures into the docs, and names a missed target", async ({ onTestFinished }) => {
  const directory = await mkdtemp(join(tmpdir(), "rowan-docs-"))
  onTestFinished(() => rm(directory, { recursive: true }))
  const docs = pathToFileURL(`${directory}/`)
  await writeFile(new URL("performance.md", docs), "Before\n<!-- bench -->\nstale\n<!-- /bench -->\nAfter\n")
  const figures = Object.fromEntries(Object.keys(keys).map((key) => [key, spread([2, 3, 4])]))
  const series = [{ name: "Rowan", unit: "actions/s", samples: [1230], nodeCpu: 1, postgresCpu: 2 }]
  const results = { figures, series, machine: "a test", quick: false }

  await expect(writeDocs({ ...results, quick: true }, docs)).rejects.toThrow("full run")
  await expect(writeDocs({ ...results, figures: {} }, docs)).rejects.toThrow("full run")
  await writeDocs(results, docs)
  const page = await readFile(new URL("performance.md", docs), "utf8")
  expect(page).toMatch(/^Before\n<!-- bench -->\n\n\| Key[^]*Measured on a test\.\n\n<!-- \/bench -->\nAfter\n$/)
  expect(page).toMatch(/`actionVsGlue` .*\| 2 to 4 \| at least 2 +\|/)
  expect(page).toMatch(/`actionVsGlueWithCounters` .*at least 8, \*\*missed\*\*/)
  expect(await readFile(new URL("images/bench.svg", docs), "utf8")).toContain(">1,230</text>")
})
