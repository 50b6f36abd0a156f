import { existsSync, readFileSync } from "node:fs"
import { now, until } from "../harness/time.ts"
import type { Worker } from "./kinds.ts"

// On Linux, `maxRSS` can be that of the parent process.
export const peakBytes = (): number => {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : ""
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS)
}

/** `start` gets a transport that only counts, and gives the way to stop. */
export const worker = (start: (send: () => void) => Promise<() => Promise<void>>): Worker => {
  let count = 0
  let first = 0
  let stop: (() => Promise<void>) | undefined
  return {
    start: async () => {
      stop = await start(() => {
        if (count++ === 0) first = now()
      })
    },
    sent: async (expected) => {
      await until(`${expected} messages are sent`, () => count >= expected)
      if (count > expected) throw new Error(`${count} messages were sent, not ${expected}`)
      count = 0
      return first
    },
    stop: async () => stop?.(),
    peakBytes
  }
}
