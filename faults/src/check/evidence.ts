/** What a run collects, as plain JSON. The checker sees nothing else. */

export type Action = "place" | "hold" | "confirm" | "ship" | "cancel" | "announce"

/** One action on one order. */
export interface Move {
  readonly action: Action
  readonly order: string
  /** It may be refused while the rest of its call commits. */
  readonly optional?: boolean
  /** The action's hook fails after the write. */
  readonly declined?: boolean
}

/** What a caller asks of an application process. Its id is stored in the history, the order and every message. */
export interface Request {
  readonly id: string
  readonly actor: string
  readonly mode: "single" | "bulk" | "transaction" | "rollback"
  readonly moves: ReadonlyArray<Move>
}

/** What became of a move: the state that it led to, or why it was refused and in which state. */
export type Result = { readonly to: string } | { readonly error: string; readonly from?: string | undefined }

/** What the caller was told. An `unknown` call lost its answer, or was told that the database had failed. */
export type Answer =
  | { readonly outcome: "answered"; readonly results: ReadonlyArray<Result> }
  | { readonly outcome: "unknown"; readonly why: "processDied" | "databaseFailed" | "neverAnswered" }

export interface Call extends Request {
  readonly answer: Answer
}

export interface User {
  readonly id: string
  readonly email: string
  readonly role: "customer" | "admin" | "reader" | "editor"
}

export interface Order {
  readonly id: string
  readonly userId: string
  readonly state: string
  /** The last call that wrote it. */
  readonly stamp: string
}

export interface Entry {
  readonly order: string
  readonly from: string | null
  readonly to: string
  readonly action: string
  readonly trigger: string
  /** Null for a timeout. */
  readonly call: string | null
  readonly at: number
}

/** A message, wherever it was seen. Its label is the action, the order and the order's stamp. */
export interface Message {
  readonly transport: string
  readonly to: string
  readonly label: string
  readonly key: string
}

/** An attempt that reached the SMTP or the HTTP receiver. */
export interface Arrival extends Message {
  /** The receiver answered with success. */
  readonly accepted: boolean
}

export type Counts = Readonly<Record<string, number>>

export interface Evidence {
  readonly calls: ReadonlyArray<Call>
  readonly users: ReadonlyArray<User>
  readonly orders: ReadonlyArray<Order>
  /** Oldest first. */
  readonly history: ReadonlyArray<Entry>
  /** The rows that the hook of `ship` wrote. */
  readonly shipments: ReadonlyArray<{ readonly order: string; readonly stamp: string }>
  readonly receipts: ReadonlyArray<Message & { readonly state: string }>
  readonly inbox: ReadonlyArray<Message>
  /** Jobs that are not completed, and audiences that are not fully expanded. */
  readonly unfinished: ReadonlyArray<string>
  readonly arrivals: ReadonlyArray<Arrival>
  /** The notifications that sockets were shown. */
  readonly pushed: ReadonlyArray<Message>
  /** The values that each socket ended on. */
  readonly sockets: ReadonlyArray<{ readonly user: string; readonly node: string; readonly counts: Counts }>
  /** By user, what SQL counts at the end. */
  readonly counts: Readonly<Record<string, Counts>>
}
