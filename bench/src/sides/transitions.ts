/** Either library's pure transition function, over every legal move of the order's machine in turn. */
import { StateMachine } from "@rowanjs/state-machine"
import { transition } from "xstate"
import { now } from "../harness/time.ts"
import { machine, snapshots } from "../shop/machine.ts"
import { Order } from "../shop/rowan.ts"

const moves = (
  [
    ["pending", "confirm"],
    ["confirmed", "ship"],
    ["pending", "cancel"],
    ["confirmed", "cancel"]
  ] as const
).map(([state, type]) => ({ record: { state }, snapshot: snapshots[state]!, event: { type } }))

type Move = (typeof moves)[number]

const libraries = {
  rowan: ({ event, record }: Move): unknown => StateMachine.transition(Order, record, event.type).to,
  xstate: ({ event, snapshot }: Move): unknown => transition(machine, snapshot, event)[0].value
}

export interface Side {
  /** Keeping the targets stops the compiler from dropping the calls. */
  readonly run: (count: number) => { readonly millis: number; readonly targets: ReadonlyArray<unknown> }
}

export const open = (library: keyof typeof libraries): Side => {
  const move = libraries[library]
  return {
    run: (count) => {
      const targets: Array<unknown> = moves.map(() => undefined)
      const start = now()
      for (let call = 0; call < count; call++) targets[call % moves.length] = move(moves[call % moves.length]!)
      return { millis: now() - start, targets }
    }
  }
}
