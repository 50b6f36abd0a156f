import { Clock, Duration, Effect } from "effect"

/** Sleeps by the real clock. Leases and polls follow the database's time, so they must not stop under a TestClock. */
export const pause = (millis: number): Effect.Effect<void> => Clock.Clock.defaultValue().sleep(Duration.millis(millis))

/** Runs `effect` for at most `millis` of real time, then interrupts it and gives `undefined`. Works in finalizers. */
export const within = <A, E, R>(effect: Effect.Effect<A, E, R>, millis: number): Effect.Effect<A | undefined, E, R> =>
  Effect.raceFirst(Effect.interruptible(effect), Effect.interruptible(Effect.as(pause(millis), undefined)))
