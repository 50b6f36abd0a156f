/** Which queries an event makes stale. */
import { type AnyState, isRecord } from "./reduce.ts"
import type { Counters, InvalidationCause } from "./types.ts"

type Stale = (
  event: string,
  payload: unknown,
  before: AnyState,
  after: AnyState
) => readonly [keys: ReadonlyArray<string>, cause: InvalidationCause] | undefined

export const makeStale = (generated: Counters["counterMetadata"]): Stale => {
  // Only updates carry keys, so those of a counter that has had none come from the generated module.
  const known = new Map(Object.entries(generated).map(([counter, { invalidates }]) => [counter, invalidates]))

  return (event, payload, before, after) => {
    // An equal count proves nothing: one row may have left while another came.
    if (event === "initial_state") {
      const counters = [...before.available, ...after.available]
      return [[...new Set(counters.flatMap((counter) => known.get(counter) ?? []))], "sync"]
    }
    if (event !== "counter_updated" && event !== "counter_removed") return undefined
    const { counter, metadata } = payload as { readonly counter: string; readonly metadata?: unknown }
    const sent = isRecord(metadata) ? metadata["invalidate_queries"] : undefined
    if (Array.isArray(sent)) known.set(counter, sent)
    const keys = known.get(counter) ?? []
    return keys.length === 0 ? undefined : [keys, "update"]
  }
}
