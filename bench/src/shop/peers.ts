/** What the hand-written sides share. */
import { Logger } from "graphile-worker"
import pg from "pg"

/** As large as Rowan's default pool. Its connections stay open between turns. */
export const makePool = (url: string): pg.Pool => {
  const pool = new pg.Pool({ connectionString: url, max: 10, idleTimeoutMillis: 0 })
  const fail = (error: Error): never => {
    throw error
  }
  return pool.on("error", fail).on("connect", (client) => client.on("error", fail))
}

/** By default graphile-worker prints a line for each job. */
export const quiet: Logger = new Logger(() => (level, message) => {
  if (String(level) === "error") console.error(message)
})

/** The email's HTML before the order's number, between that and the customer's name, and after. */
export type Frame = readonly [string, string, string]

export interface PeerOptions {
  readonly url: string
  readonly frame: Frame
}
