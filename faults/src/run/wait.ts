import { setTimeout as sleep } from "node:timers/promises"

/** Long enough for a loaded machine. Only a run that has gone wrong waits this long. */
export const patienceMillis = 300_000

/** Asks until the answer is true or the time is up, and says which. */
export const until = async (
  holds: () => boolean | Promise<boolean>,
  { every = 10, within = patienceMillis } = {}
): Promise<boolean> => {
  const deadline = performance.now() + within
  while (!(await holds())) {
    if (performance.now() > deadline) return false
    await sleep(every)
  }
  return true
}

/** For what the run cannot go on without. */
export const need = async (what: string, holds: () => boolean | Promise<boolean>): Promise<void> => {
  if (!(await until(holds))) throw new Error(`Waited ${patienceMillis / 1000} seconds in vain for ${what}`)
}
