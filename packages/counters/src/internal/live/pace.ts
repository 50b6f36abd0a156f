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
  /** How long the last three took. */
  readonly times: ReadonlyArray<number>
  /** A task that stays within this is idle. */
  readonly own: Budget
}

export const noHistory: History = { times: [], own: { share: 0.01, burst: 20, longestRest: 2000, readyAt: -Infinity } }

/** The quickest recent run. The others also waited for something else: a lock, the pool or the event loop. */
export const costOf = ({ times }: Pick<History, "times">): number => Math.min(...times)

export const remember = (history: History, time: number, now: number): History => {
  const times = [...history.times.slice(-2), time]
  return { times, own: spend(history.own, costOf({ times }), now) }
}

export const isSmall = (history: History): boolean => history.times.length < 2 || costOf(history) < 25

export const isIdle = ({ own }: History, now: number): boolean => own.readyAt <= now
