/** Judges a run. A pure function of the evidence. */
import { checkCalls } from "./calls.ts"
import type { Evidence } from "./evidence.ts"
import { checkHistory } from "./history.ts"
import { checkMessages } from "./messages.ts"

export const figures = ["lost", "phantom", "illegalTransitions", "stuck", "wrongCounters", "repeatsWithNewKey"] as const

export type Figure = (typeof figures)[number]

/** One thing that is wrong. Each adds 1 to its figure. */
export type Finding = readonly [figure: Figure, what: string]

export interface Verdict {
  readonly figures: Readonly<Record<Figure, number>>
  /** Attempts that reached a receiver under a key that it had seen. */
  readonly repeats: number
  readonly findings: ReadonlyArray<Finding>
}

/** A counter that a socket lacks, or should not have, is as wrong as a wrong value. */
export function* checkCounters({ counts, sockets }: Pick<Evidence, "counts" | "sockets">): Generator<Finding> {
  for (const socket of sockets) {
    const truth = counts[socket.user] ?? {}
    for (const name of Object.keys({ ...truth, ...socket.counts })) {
      if (socket.counts[name] === truth[name]) continue
      yield [
        "wrongCounters",
        `${name} of ${socket.user} on ${socket.node} is ${socket.counts[name]}, not ${truth[name]}`
      ]
    }
  }
}

function* checkLeftovers({ calls, orders, receipts, unfinished }: Evidence): Generator<Finding> {
  for (const { key, label, state } of receipts)
    if (state !== "sent") yield ["stuck", `receipt ${key} (${label}) is ${state}`]
  for (const { id, state } of orders) if (state === "held") yield ["stuck", `the timeout of order ${id} never fired`]
  for (const work of unfinished) yield ["stuck", work]
  for (const { answer, id } of calls)
    if (answer.outcome === "unknown" && answer.why === "neverAnswered") yield ["stuck", `call ${id} hangs`]
}

export const check = (evidence: Evidence): Verdict => {
  const findings = [checkCalls, checkHistory, checkMessages, checkLeftovers, checkCounters].flatMap((part) => [
    ...part(evidence)
  ])
  const counted = figures.map((figure) => [figure, findings.filter(([kind]) => kind === figure).length])
  return {
    figures: Object.fromEntries(counted) as Verdict["figures"],
    repeats: evidence.arrivals.length - new Set(evidence.arrivals.map(({ key }) => key)).size,
    findings
  }
}
