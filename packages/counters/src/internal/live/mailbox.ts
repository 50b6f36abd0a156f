/** What waits for one subscriber. Only the latest value of each counter is kept, so a slow reader costs no memory. */
import { Cause, Effect, Latch, type Pull, Stream } from "effect"
import { isReadonlyArrayNonEmpty, type NonEmptyReadonlyArray } from "effect/Array"
import type { Event, Values } from "../../Counters.ts"
import type { Counter } from "../plan/model.ts"

/** How many pushed events may wait for one subscriber. */
export const maxPushed = 1000

export interface Mailbox {
  /** Undefined withdraws the counter. */
  readonly set: (counter: Counter, value: number | undefined) => void
  readonly push: (event: Extract<Event, { readonly _tag: "Pushed" | "Gap" }>) => void
  /** Gives the values to the caller directly, as the state that later changes are measured from. */
  readonly begin: (values: ReadonlyMap<Counter, number>) => Values
  /** Sends the values whether or not the subscriber has them. */
  readonly resend: (values: ReadonlyMap<Counter, number>) => Values
  readonly end: () => void
  readonly events: Stream.Stream<Event>
}

export const eventOf = ({ invalidates, publicName: counter }: Counter, value: number | undefined): Event =>
  value === undefined ? { _tag: "Withdrawn", counter } : { _tag: "Updated", counter, value, invalidates }

export const makeMailbox = (counters: ReadonlyArray<Counter>): Mailbox => {
  const filled = Latch.makeUnsafe()
  const sent = new Map<Counter, number | undefined>()
  const pending = new Map<Counter, number | undefined>()
  let pushed: Array<Event> = []
  let gap = false
  let ended = false

  const set: Mailbox["set"] = (counter, value) => {
    if (!counters.includes(counter)) return
    if (sent.get(counter) === value) return void pending.delete(counter)
    pending.set(counter, value)
    filled.openUnsafe()
  }
  const known = (values: ReadonlyMap<Counter, number>): ReadonlyArray<readonly [Counter, number]> =>
    counters.filter((counter) => values.has(counter)).map((counter) => [counter, values.get(counter)!])
  const named = (values: ReadonlyMap<Counter, number>): Values =>
    Object.fromEntries(known(values).map(([counter, value]) => [counter.publicName, value]))

  const take = (): Pull.Pull<NonEmptyReadonlyArray<Event>> => {
    if (ended) return Cause.done()
    filled.closeUnsafe()
    const events = pushed
    if (gap) events.push({ _tag: "Gap" })
    for (const [counter, value] of pending) {
      sent.set(counter, value)
      events.push(eventOf(counter, value))
    }
    pending.clear()
    pushed = []
    gap = false
    return isReadonlyArrayNonEmpty(events) ? Effect.succeed(events) : next
  }
  // One count may wake thousands of these, so each is a single step and not a chain of stream operators.
  const next: Pull.Pull<NonEmptyReadonlyArray<Event>> = Effect.flatMap(filled.await, take)

  return {
    set,
    push: (event) => {
      if (event._tag === "Gap" || pushed.length >= maxPushed) gap = true
      else pushed.push(event)
      filled.openUnsafe()
    },
    begin: (values) => {
      pending.clear()
      for (const [counter, value] of known(values)) sent.set(counter, value)
      return named(values)
    },
    resend: (values) => {
      for (const [counter, value] of known(values)) {
        sent.set(counter, Number.NaN)
        set(counter, value)
      }
      return named(values)
    },
    end: () => {
      ended = true
      filled.openUnsafe()
    },
    events: Stream.fromPull(Effect.succeed(next))
  }
}
