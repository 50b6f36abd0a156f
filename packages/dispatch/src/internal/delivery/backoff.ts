import type { AnyOptions } from "../options.ts"
import { toMillis } from "../section.ts"

export interface Backoff {
  readonly attempts: number
  readonly delay: number
  readonly maxDelay: number
}

export const backoffOf = ({ retry = {} }: Pick<AnyOptions, "retry">): Backoff => {
  const delay = toMillis(retry.delay ?? "5 seconds")!
  return { attempts: retry.attempts ?? 12, delay, maxDelay: toMillis(retry.maxDelay ?? Math.max(delay, 3_600_000))! }
}

/** The milliseconds to wait after a failed attempt: from half of the doubled delay to all of it, as `random` goes to 1. */
export const waitAfter = ({ delay, maxDelay }: Backoff, attempt: number, random: number, asked = 0): number =>
  Math.ceil(Math.max(asked, (Math.min(maxDelay, delay * 2 ** Math.min(attempt - 1, 60)) * (1 + random)) / 2))
