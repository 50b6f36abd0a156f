import { setFlagsFromString } from "node:v8"

/**
 * On a machine with much memory, V8 lets hundreds of megabytes of garbage gather in a busy worker whose live data is a
 * tenth of that. These settings make it collect sooner, and set no ceiling. Heap flags of the user's own take their place.
 */
export const keepHeapSmall = (): void => {
  const given = [...process.execArgv, process.env["NODE_OPTIONS"]].join(" ")
  if (/space[-_](size|growth)|heap[-_](size|growing)/.test(given)) return
  setFlagsFromString("--semi-space-growth-factor=1")
  setFlagsFromString("--heap-growing-percent=30")
}
