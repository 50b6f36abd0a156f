import { setTimeout as sleep } from "node:timers/promises"

/** Milliseconds on the machine's monotonic clock, which all its processes share. */
export const now = (): number => Number(process.hrtime.bigint()) / 1e6

/** Waits for a condition, and fails if it has not come after five minutes. */
export const until = async (what: string, holds: () => boolean | Promise<boolean>, everyMillis = 5): Promise<void> => {
  const deadline = now() + 300_000
  while (!(await holds())) {
    if (now() > deadline) throw new Error(`Gave up waiting until ${what}`)
    await sleep(everyMillis)
  }
}

export const callers = 8

/** Has the callers work through the items, each waiting for its last answer. Gives the milliseconds that it took. */
export const drive = async <A>(items: ReadonlyArray<A>, call: (item: A) => Promise<unknown>): Promise<number> => {
  const queue = items.values()
  const caller = async (): Promise<void> => {
    for (const item of queue) await call(item)
  }
  const start = now()
  await Promise.all(Array.from({ length: callers }, caller))
  return now() - start
}
