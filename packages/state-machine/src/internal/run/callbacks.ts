import { Effect } from "effect"
import type { CallbackContext } from "../declaration.ts"
import type { Callback, Event, Move } from "../table/machine.ts"
import { moveOf, type Passage, type Work } from "./passage.ts"
import { settle } from "./userCode.ts"

/** The callbacks of a move, in the order in which they run. */
export const callbacksOf = (phase: "before" | "after", event: Event | undefined, move: Move): Array<Callback> => {
  const around = [...(event?.[phase] ?? []), ...(move.rule?.[phase] ?? [])]
  const states = [
    ...move.leaves.flatMap((state) => state[`${phase}Leave`]),
    ...move.enters.flatMap((state) => state[`${phase}Enter`])
  ]
  return phase === "before" ? [...around, ...states] : [...states, ...(move.rule?.after ?? []), ...(event?.after ?? [])]
}

export const runCallbacks = (phase: "before" | "after", passage: Passage): Work => {
  const { changeset, machine, metadata, trigger } = passage
  const move = moveOf(passage)
  // Issues refuse the action just after this, and nothing should have happened by then.
  if (move === undefined || changeset.issues.length > 0) return Effect.void
  const { action, actor, now } = changeset
  const context: CallbackContext = {
    action,
    actor,
    arguments: changeset.arguments,
    from: move.from,
    to: move.to,
    now,
    metadata,
    trigger,
    set: (values) => changeset.set(values)
  }
  return Effect.forEach(
    callbacksOf(phase, machine.events.get(action), move),
    (callback) => settle(callback(changeset.record, context)),
    { discard: true }
  )
}
