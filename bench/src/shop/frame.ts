import { Dispatch } from "@rowanjs/dispatch"
import { Effect } from "effect"
import type { Frame } from "./peers.ts"
import { Order, transports } from "./rowan.ts"

const sample = { record: { number: "GAP", user: { name: "GAP" } }, recipient: { email: "someone@example.com" } }
const previews = await Effect.runPromise(
  Dispatch.preview(Order, "order.confirmed", sample, { transports: transports() })
)
const [before = "", between = "", after = ""] = previews.at(-1)?.message?.html.split("GAP") ?? []

/** Rowan's default email layout, for the peers to fill in, so that all sides store as much. */
export const frame: Frame = [before, between, after]
