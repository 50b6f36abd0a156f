import { expect, it } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import { makeSender } from "../src/internal/delivery/sender.ts"

it.effect("a busy transport serves the oldest waiting deliveries first, and none that gave up", () =>
  Effect.gen(function* () {
    const sender = makeSender({ send: () => Effect.never }, 1)
    const served = []
    const ask = (first) =>
      Effect.forkChild(sender.reserve({ wanted: 5, first, grant: (count) => served.push([first, count]) }), {
        startImmediately: true
      })
    for (const first of ["5", "4", "2", "3"]) yield* ask(first)
    yield* Fiber.interrupt(yield* ask("1"))
    expect(served).toEqual([["5", 1]])

    for (let place = 0; place < 4; place++) sender.release(1)
    expect(served.map(([first]) => first)).toEqual(["5", "2", "3", "4"])
  })
)
