import { expect, it } from "@effect/vitest"
import { Console, Effect, Layer } from "effect"
import { onBothDrivers } from "#testing"
import { layer, program } from "../src/timeout.ts"

onBothDrivers((database) => {
  it.live("releases the seat that was not paid for", () =>
    Effect.gen(function* () {
      const lines = []
      yield* Effect.provideService(program, Console.Console, { ...console, log: (line) => lines.push(line) })
      expect(lines).toEqual([
        expect.stringMatching(/^A2 is held until /),
        "A1: Started, held",
        "A1: StateChanged, paid",
        "A1: Stopped, paid",
        "A2: Started, held",
        "A2: StateChanged, released",
        "A2: Stopped, released",
        "A1 was paid by action",
        "A2 was released by timeout"
      ])
    }).pipe(Effect.provide(Layer.provideMerge(layer, database.layer)))
  )
})
