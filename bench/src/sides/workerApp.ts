/** The application that `rowan worker` loads. Asked, it says how many messages it has sent, and its peak memory. */
import { shopLayer } from "../shop/rowan.ts"
import { peakBytes } from "./sending.ts"

export interface Status {
  readonly sent: number
  readonly peakBytes: number
}

let sent = 0

export const App: unknown = shopLayer(process.env["DATABASE_URL"] ?? "", { send: () => sent++ })

process.on("message", () => process.send?.({ sent, peakBytes: peakBytes() } satisfies Status))
process.on("disconnect", () => process.exit())
