/** Replays each order's history, and compares its end with the stored row. */
import { Array as Arrays } from "effect"
import type { Finding } from "./check.ts"
import type { Entry, Evidence } from "./evidence.ts"
import { holdMillis, rules } from "./rules.ts"

const objection = (entry: Entry, previous: Entry | undefined): string | undefined => {
  const rule = rules[entry.action]
  if (entry.from !== (previous?.to ?? null)) return `the order was ${previous?.to ?? "not there"}`
  if (rule === undefined || !rule.from.includes(entry.from) || rule.to !== entry.to) return "no transition allows it"
  if (entry.trigger !== "timeout") return undefined
  if (entry.action !== "release") return "no timeout leads there"
  return entry.at - previous!.at < holdMillis ? "the timeout fired early" : undefined
}

export function* checkHistory({ history, orders }: Evidence): Generator<Finding> {
  const byOrder = Arrays.groupBy(history, ({ order }) => order)
  for (const [order, entries] of Object.entries(byOrder)) {
    for (const [index, entry] of entries.entries()) {
      const why = objection(entry, entries[index - 1])
      if (why === undefined) continue
      yield ["illegalTransitions", `order ${order} went from ${entry.from} to ${entry.to} by ${entry.action}: ${why}`]
    }
  }

  for (const { id, stamp, state } of orders) {
    const entries = byOrder[id] ?? []
    const [to, call] = [entries.at(-1)?.to, entries.findLast((entry) => entry.call !== null)?.call]
    if (state === to && stamp === call) continue
    yield ["illegalTransitions", `order ${id} is ${state} after ${stamp}, but its history ends on ${to} after ${call}`]
  }
}
