/** Reads a receipt, sends it and marks it, with prepared statements. Unlike Rowan, it does not record the attempt first. */
import { run, type Task } from "graphile-worker"
import { makePool, quiet } from "../shop/peers.ts"
import type { Worker } from "./kinds.ts"
import { worker } from "./sending.ts"

const read = { name: "read", text: "select message from rowan_receipts where id = $1 and state = 'pending'" }
const mark = {
  name: "mark",
  text: "update rowan_receipts set state = 'sent', attempts = $2, sent_at = now(), updated_at = now() where id = $1"
}

/** The default of a Rowan transport. */
const concurrency = 10

const batching = { localQueue: { size: 500 }, completeJobBatchDelay: 0, failJobBatchDelay: 0 }

export const open = ({ batched, url }: { readonly url: string; readonly batched: boolean }): Worker =>
  worker(async (send) => {
    const pool = makePool(url)
    const deliver: Task = async (payload, { job }) => {
      const { receipt } = payload as { readonly receipt: string }
      const { rowCount } = await pool.query({ ...read, values: [receipt] })
      if (rowCount === 0) return
      send()
      await pool.query({ ...mark, values: [receipt, job.attempts] })
    }
    const runner = await run({
      pgPool: pool,
      concurrency,
      logger: quiet,
      noHandleSignals: true,
      taskList: { deliver },
      preset: { worker: batched ? batching : {} }
    })
    return async () => {
      await runner.stop()
      await pool.end()
    }
  })
