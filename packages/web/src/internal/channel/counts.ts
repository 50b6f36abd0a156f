/** A channel's counters. Every value that it sends comes from one ordered stream, so none can overtake a newer one. */
import type { Counters } from "@rowanjs/counters"
import { Effect, Stream } from "effect"

export type Push = (event: string, payload: unknown) => void

export interface Counts {
  /** The values as last sent. Send them in the step that reads them. */
  readonly current: () => Counters.Values
  /** Recounts, and waits until `current` has the results. */
  readonly refresh: Effect.Effect<void>
  /** Sends changes and pushed events, until the counters stop. */
  readonly follow: (onGap: () => void) => Effect.Effect<void>
}

export const makeCounts = (watch: Counters.Watch, push: Push): Counts => {
  const values = new Map(Object.entries(watch.initial))
  const heard = new Set<string>()
  let hasStopped = false
  const hasCaughtUp = (counters: ReadonlyArray<string>): boolean =>
    hasStopped || counters.every((name) => heard.has(name))

  const send = (event: Exclude<Counters.Event, { readonly _tag: "Gap" }>): void => {
    if (event._tag === "Pushed") return push(event.event, event.payload)
    const { counter } = event
    heard.add(counter)
    if (event._tag === "Updated") {
      values.set(counter, event.value)
      push("counter_updated", { counter, value: event.value, metadata: { invalidate_queries: event.invalidates } })
    } else if (values.delete(counter)) push("counter_removed", { counter })
  }

  return {
    current: () => Object.fromEntries(values),
    refresh: Effect.gen(function* () {
      if (hasStopped) return
      heard.clear()
      // Each of these is now in the stream, whose reader never waits for anything else.
      const counted = Object.keys(yield* watch.refresh)
      do yield* Effect.yieldNow
      while (!hasCaughtUp(counted))
    }),
    follow: (onGap) =>
      Stream.runForEachArray(watch.events, (events) =>
        Effect.sync(() => events.forEach((event) => (event._tag === "Gap" ? onGap() : send(event))))
      ).pipe(Effect.ensuring(Effect.sync(() => (hasStopped = true))))
  }
}
