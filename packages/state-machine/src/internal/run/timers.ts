import { Jobs, Write } from "@rowanjs/resource"
import { Context, Effect, Option, Schema } from "effect"
import type { Machine } from "../table/machine.ts"

/** The service that actions need when a machine has timeouts. `StateMachine.layer` provides it. */
export class Timers extends Context.Service<Timers, { readonly workers: boolean }>()("@rowanjs/state-machine/Timers") {}

/** A stored format. The job's id is the timer's. What to run is looked up when it fires, so a deploy can change that. */
const Timer = Schema.Struct({
  v: Schema.Literal(1),
  resource: Schema.String,
  machine: Schema.String,
  record: Schema.String,
  state: Schema.String
})

export type Timer = typeof Timer.Type

export const queue: Jobs.Queue<Timer> = Jobs.queue("rowan.state-machine.timeouts", {
  schema: Timer,
  retryLimit: 30,
  keepFor: "7 days"
})

export interface NewTimer extends Pick<Timer, "record" | "state"> {
  readonly id: string
  readonly dueAt: number
}

/** Without the layer nothing might ever run the jobs, and nobody would notice. */
export const enqueueTimers = (machine: Machine, timers: ReadonlyArray<NewTimer>): Effect.Effect<Write.Write> =>
  Effect.flatMap(Effect.serviceOption(Timers), (service) => {
    const { name, resource } = machine
    if (Option.isNone(service))
      return Effect.die(new Error(`Resource "${resource}" has timeouts. Provide StateMachine.layer() to the effect.`))
    const jobs = timers.map(({ dueAt, id, record, state }) => ({
      id,
      startAfter: new Date(dueAt),
      data: { v: 1 as const, resource, machine: name, record, state }
    }))
    return Effect.succeed(Write.enqueue(queue, jobs))
  })
