import { Domain, Jobs } from "@rowanjs/resource"
import { Effect } from "effect"
import { Command } from "effect/cli"
import { Failure } from "../failure.ts"
import * as flags from "../flags.ts"
import { keepHeapSmall } from "../heap.ts"
import { explainMissingService, findApp, noApp, startApp } from "../load/app.ts"
import { untilStopped } from "../signals.ts"
import { note } from "../terminal.ts"

const work = Effect.gen(function* () {
  const { name, resources } = yield* Domain.current
  const working = (yield* Jobs.Jobs).working()
  if (working.length === 0) {
    const message = Object.values(resources).some(({ queues }) => queues.length > 0)
      ? "the layer starts no worker. If App has { workers: false }, also export a layer named Worker that has them on."
      : `domain "${name}" has no events, timeouts or other jobs, so there is no work for a worker.`
    return yield* new Failure({ kind: "definition", message })
  }
  yield* untilStopped(note(`Working for ${name} on ${working.join(", ")}. Stop with Ctrl+C.`))
  yield* note("Stopping: running jobs may finish first. A second Ctrl+C ends them at once.")
})

export const worker = Command.make(
  "worker",
  { app: flags.app, domain: flags.domain },
  Effect.fnUntraced(function* (options) {
    keepHeapSmall()
    const app = (yield* findApp(options, ["Worker", "App"])) ?? (yield* noApp("rowan worker"))
    yield* startApp(app, { workers: true }).pipe(
      Effect.flatMap((context) => Effect.provideContext(explainMissingService(work), context)),
      Effect.scoped
    )
    yield* note("Stopped.")
  })
).pipe(Command.withDescription("Run deliveries, timeouts and other jobs until SIGINT or SIGTERM"))
