/** Compares what callers were told with the history. */
import { Array as Arrays } from "effect"
import type { Finding } from "./check.ts"
import type { Evidence } from "./evidence.ts"
import { rules } from "./rules.ts"

export function* checkCalls({ calls, history }: Evidence): Generator<Finding> {
  const byOrder = Arrays.groupBy(history, ({ order }) => order)
  const unclaimed = new Set(history.filter(({ trigger }) => trigger !== "timeout"))

  for (const { answer, id, mode, moves } of calls) {
    const entries = moves.map(({ action, order }) =>
      byOrder[order]?.find((entry) => entry.call === id && entry.action === action)
    )
    const isPartlyStored = entries.some((entry) => entry !== undefined)
    for (const [index, { action, declined, optional, order }] of moves.entries()) {
      const what = `${action} of order ${order} in call ${id}`
      const entry = entries[index]
      const result = answer.outcome === "answered" ? answer.results[index] : undefined
      if (entry !== undefined) unclaimed.delete(entry)

      if (entry !== undefined && (mode === "rollback" || declined)) {
        yield ["phantom", `${what} was rolled back, but is in the history`]
      } else if (result === undefined) {
        if (entry === undefined && isPartlyStored && !optional) yield ["lost", `${what} is missing from its commit`]
      } else if ("to" in result) {
        if (entry === undefined) yield ["lost", `${what} succeeded, but is not in the history`]
        else if (entry.to !== result.to) yield ["illegalTransitions", `${what} answered ${result.to}, not ${entry.to}`]
      } else if (entry !== undefined) {
        yield ["phantom", `${what} failed with ${result.error}, but is in the history`]
      } else if (result.from !== undefined) {
        const wasThere = byOrder[order]?.some(({ to }) => to === result.from)
        if (!wasThere || rules[action]!.from.includes(result.from))
          yield ["illegalTransitions", `${what} was wrongly refused as ${result.from}`]
      }
    }
  }

  for (const { action, call, order } of unclaimed)
    yield ["phantom", `${action} of order ${order} is in the history more often than call ${call} asked for it`]
}
