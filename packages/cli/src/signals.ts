/** SIGINT and SIGTERM. */
import { Effect } from "effect"
import { constants } from "node:os"

let waiting: (() => void) | undefined

/** For a command that runs until it is told to stop: the signal ends the wait, rather than interrupting the command. */
export const untilStopped = (onReady: Effect.Effect<void>): Effect.Effect<void> =>
  Effect.callback<void>((resume) => {
    waiting = () => resume(Effect.void)
    Effect.runSync(onReady)
  })

/** The first signal stops the command in good order. A later one ends the process at once. */
export const handleSignals = (interrupt: (exitCode: number) => void): void => {
  let firstAt: number | undefined
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    const exitCode = 128 + constants.signals[signal]
    process.on(signal, () => {
      // One Ctrl+C arrives twice under npm: from the terminal, and passed on.
      if (firstAt !== undefined) {
        if (Date.now() - firstAt > 1000) process.exit(exitCode)
        return
      }
      firstAt = Date.now()
      if (waiting === undefined) interrupt(exitCode)
      else waiting()
    })
  }
}
