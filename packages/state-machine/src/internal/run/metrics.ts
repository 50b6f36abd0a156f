import type { Definition } from "@rowanjs/resource"
import { Effect, Metric } from "effect"
import type { Machine } from "../table/machine.ts"
import { progressIn, visitOf } from "../table/progress.ts"

const minute = 60_000
const hour = 60 * minute
const day = 24 * hour
const boundaries = [100, 1000, 10_000, minute, 10 * minute, hour, 6 * hour, day, 7 * day, 30 * day]

/** Counts entries to states and the time spent in them, from committed writes. */
export const observer = (machine: Machine): ((writes: ReadonlyArray<Definition.Written>) => Effect.Effect<void>) => {
  const metrics = new Map(
    Array.from(machine.states.keys(), (state) => {
      const attributes = { resource: machine.resource, machine: machine.name, state }
      const entries = Metric.counter("rowan_state_entries_total", { description: "Entries to a state", attributes })
      const description = "How long records stayed in a state"
      const stays = Metric.histogram("rowan_state_duration_ms", { description, attributes, boundaries })
      return [state, { entries, stays }]
    })
  )
  const pathIn = (record: Definition.Row | undefined): ReadonlyArray<string> =>
    machine.states.get(record?.[machine.attribute] as string)?.path ?? []
  return (writes) =>
    Effect.withFiber(({ context }) => {
      for (const { previous, record } of writes) {
        const [before, after] = [progressIn(machine, previous), progressIn(machine, record)]
        const [old, current] = [pathIn(previous), pathIn(record)]
        const isKept = (state: string): boolean =>
          old.includes(state) &&
          current.includes(state) &&
          visitOf(before, state)?.enteredAt === visitOf(after, state)?.enteredAt
        for (const state of current) if (!isKept(state)) metrics.get(state)!.entries.updateUnsafe(1, context)
        const leftAt = after?.visits.at(-1)?.enteredAt
        for (const state of old) {
          const enteredAt = visitOf(before, state)?.enteredAt
          if (enteredAt !== undefined && leftAt !== undefined && !isKept(state))
            metrics.get(state)!.stays.updateUnsafe(Math.max(0, leftAt - enteredAt), context)
        }
      }
      return Effect.void
    })
}
