/** The order's state machine in XState. */
import { createMachine, type SnapshotFrom } from "xstate"

export const machine = createMachine({
  id: "order",
  initial: "pending",
  states: {
    pending: { on: { confirm: "confirmed", cancel: "cancelled" } },
    confirmed: { on: { ship: "shipped", cancel: "cancelled" } },
    shipped: {},
    cancelled: {}
  }
})

/** Resolved once, so that no call pays for it. */
export const snapshots: Readonly<Record<string, SnapshotFrom<typeof machine>>> = Object.fromEntries(
  Object.keys(machine.states).map((value) => [value, machine.resolveState({ value })])
)
