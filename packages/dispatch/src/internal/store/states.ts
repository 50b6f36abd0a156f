/** The life of a receipt. Its state machine and the workers' own statements both come from this table. */
export const states = ["pending", "scheduled", "sending", "sent", "failed", "permanentlyFailed", "skipped"] as const

/** Where a delivery stands. `failed` will be tried again. */
export type ReceiptState = (typeof states)[number]

const waiting = ["pending", "scheduled", "failed"] as const

// A receipt that is `sending` starts again, or is skipped, once its worker has lost the lease.
export const transitions = [
  { action: "start", from: [...waiting, "sending"], to: "sending" },
  { action: "succeed", from: ["sending", "failed"], to: "sent" },
  { action: "fail", from: ["sending"], to: "failed" },
  { action: "giveUp", from: ["sending"], to: "permanentlyFailed" },
  { action: "skip", from: [...waiting, "sending"], to: "skipped" },
  { action: "bounce", from: ["sent"], to: "permanentlyFailed" },
  { action: "cancel", from: waiting, to: "skipped" },
  { action: "retry", from: ["failed", "permanentlyFailed"], to: "pending" },
  { action: "sendNow", from: waiting, to: "pending" }
] as const

/** The transitions that only Rowan makes. */
export const workerActions = ["start", "succeed", "fail", "giveUp", "skip", "bounce"] as const

type Action = (typeof transitions)[number]["action"]

export const sourcesOf = (action: Action): ReadonlyArray<string> =>
  transitions.find((transition) => transition.action === action)!.from

/** SQL that holds when the receipt `r` may make a transition. */
export const may = (action: Action): string => `r.state IN ('${sourcesOf(action).join("', '")}')`
