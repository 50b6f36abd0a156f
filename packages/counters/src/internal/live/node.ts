/** The state of one node: who is subscribed, and the values that they watch. */
import type { Definition } from "@rowanjs/resource"
import type { User } from "../../Counters.ts"
import type { Counter } from "../plan/model.ts"
import type { Mailbox } from "./mailbox.ts"
import type { Relay } from "./relay.ts"
import type { Job, Task } from "./scheduler.ts"

/** All of one user's subscriptions on this node. */
export interface Session {
  readonly id: string
  readonly mailboxes: Set<Mailbox>
  /** The counters whose audience the user is in. */
  readonly pairs: Map<Counter, Pair>
  /** Reads the user and their audiences again. */
  readonly review: Task
  given: User
  actor: Definition.Row | undefined
  /** Values are held back while `cleared` is behind `doubts`: the user may have left an audience. */
  doubts: number
  cleared: number
  /** How many times the user has been read. */
  reviews: number
}

/** A counter for one user, or a global counter for all. */
export interface Pair {
  readonly counter: Counter
  readonly user: string | undefined
  readonly sessions: Set<Session>
  readonly recount: Task
  /** Undefined before the first count, and after one that failed. */
  value: number | undefined
  /** Whom the broadcaster is to tell of the next count. */
  readonly owed: Set<string>
}

export interface Node {
  readonly domain: Definition.Domain
  readonly counters: ReadonlyArray<Counter>
  readonly sessions: Map<string, Session>
  /** By counter, then by user. A global counter's one pair is under `undefined`. */
  readonly pairs: ReadonlyMap<Counter, Map<string | undefined, Pair>>
  readonly task: (job: Job) => Task
  readonly relay: Relay | undefined
}

export const isHeld = ({ cleared, doubts }: Session): boolean => cleared < doubts

export const tell = (session: Session, counter: Counter, value: number | undefined): void => {
  for (const mailbox of session.mailboxes) mailbox.set(counter, value)
}
