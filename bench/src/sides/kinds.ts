/** What the sides of a scenario have in common. Times are in milliseconds. */
import type { Confirmation, Person } from "../shop/data.ts"

export interface Confirmer {
  /** Gives the time that the callers took. */
  readonly confirm: (work: ReadonlyArray<Confirmation>) => Promise<number>
  /** Confirms one order, and gives the moment at which the caller heard of the commit. */
  readonly commit: (confirmation: Confirmation) => Promise<number>
}

export interface Reader {
  readonly page: (actor: Person) => Promise<unknown>
  /** Gives the time that the callers took to read a page for each. */
  readonly read: (actors: ReadonlyArray<Person>) => Promise<number>
}

export interface Worker {
  readonly start: () => Promise<void>
  /** Waits for so many sends since the last call, and gives the moment of the first. */
  readonly sent: (count: number) => Promise<number>
  readonly stop: () => Promise<void>
  readonly peakBytes: () => number
}

export interface Server {
  readonly port: () => number
}
