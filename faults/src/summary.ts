/** A run's figures. The counts beyond the verdict show that the checks had something to work on. */
import type { Verdict } from "./check/check.ts"
import type { Run } from "./run/run.ts"

const tally = (names: ReadonlyArray<string>): Record<string, number> => {
  const counts: Record<string, number> = {}
  for (const name of names.toSorted()) counts[name] = (counts[name] ?? 0) + 1
  return counts
}

export const summarize = ({ evidence, faultsByKind, settling }: Run, { figures, repeats }: Verdict) => {
  const { arrivals, calls, history, inbox, pushed, sockets } = evidence
  const stored = new Set(history.map(({ call }) => call))
  const unknown = calls.filter(({ answer }) => answer.outcome === "unknown")
  const results = calls.flatMap(({ answer }) => (answer.outcome === "answered" ? answer.results : []))
  const accepted = arrivals.filter((arrival) => arrival.accepted)
  const delivered = [...new Map(accepted.map((arrival) => [arrival.key, arrival])).values(), ...inbox]
  return {
    actions: calls.length - unknown.length,
    faults: Object.values(faultsByKind).reduce((sum, count) => sum + count, 0),
    repeats,
    ...figures,
    faultsByKind,
    unknownCalls: { all: unknown.length, committed: unknown.filter(({ id }) => stored.has(id)).length },
    transitions: tally(history.map(({ action }) => action)),
    refusals: tally(results.flatMap((result) => ("error" in result ? [result.error] : []))),
    delivered: tally(delivered.map(({ transport }) => transport)),
    acceptedAgain: accepted.length + inbox.length - delivered.length,
    sockets: { open: sockets.length, notifications: pushed.length },
    settling
  }
}
