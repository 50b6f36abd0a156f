/** The arithmetic that keeps recounts to a share of the time. Times are in milliseconds. */

/** Work may start once the time has reached `readyAt`. */
export interface Budget {
  readonly share: number
  /** How much work may run without a rest, after a quiet spell. */
  readonly burst: number
  /** The longest rest, so that one count stuck behind a lock does not silence the others for minutes. */
  readonly longestRest: number
  readonly readyAt: number
}

/** The budget after work that took `cost` and ended at `now`. */
export const spend = (budget: Budget, cost: number, now: number): Budget => {
  const { burst, longestRest, readyAt, share } = budget
  const from = Math.max(readyAt, now - cost - burst / share)
  return { ...budget, readyAt: Math.min(from + cost / share, now + longestRest) }
}

/** What is known of a task's earlier runs. */
export interface History {
  /** The cheaper of the last two runs, since a single one may have been held up by something else. */
  readonly cost: number
  readonly last: number
  /** A task that stays within this is idle. */
  readonly own: Budget
}

export const noHistory: History = {
  cost: 0,
  last: 0,
  own: { share: 0.01, burst: 20, longestRest: 2000, readyAt: -Infinity }
}

export const remember = ({ last, own }: History, cost: number, now: number): History => ({
  cost: Math.min(cost, last),
  last: cost,
  own: spend(own, cost, now)
})

export const isSmall = ({ cost }: History): boolean => cost < 25

export const isIdle = ({ own }: History, now: number): boolean => own.readyAt <= now
