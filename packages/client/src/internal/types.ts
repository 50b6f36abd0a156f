/** What a store reads of the module that `CounterTypes.generate` writes. */
export interface Counters {
  readonly defaultCounts: Readonly<Record<string, number>>
  readonly counterMetadata: Readonly<Record<string, { readonly invalidates: ReadonlyArray<string> }>>
}

/** A notification as the channel sends it by default. Its text is plain, and is not escaped. */
export interface Notification {
  readonly id: string
  readonly type: "info" | "success" | "warning" | "error"
  readonly title: string
  readonly message: string
  readonly read: boolean
  /** In ISO 8601. */
  readonly timestamp: string
  readonly metadata: Readonly<Record<string, unknown>>
  readonly actionLabel: string | null
  readonly actionUrl: string | null
}

/** What a store needs of a notification, whatever the server's serializer makes of it. */
export interface Markable {
  readonly id: string
  readonly read: boolean
}

/** `connected` means that the values are live. `reconnecting` follows only that, and keeps the last values. */
export type Status = "disconnected" | "connecting" | "connected" | "reconnecting"

/** A snapshot. It is never changed, and a field that an event did not touch keeps its identity. */
export interface State<C extends Counters = Counters, N extends Markable = Notification> {
  readonly status: Status
  /** Why the last attempt to connect failed. */
  readonly error: Error | undefined
  /** Whether the values are the server's, and not only defaults. */
  readonly loaded: boolean
  /** The server's values, over the defaults. */
  readonly counts: C["defaultCounts"]
  /** The counters that have a value from the server. The others are not this user's, or could not be counted. */
  readonly available: ReadonlyArray<string>
  /** The newest first. */
  readonly notifications: ReadonlyArray<N>
  /** The fields that the channel's `initialState` option adds. */
  readonly extra: Readonly<Record<string, unknown>>
}

/** `update`: a counter changed or was withdrawn. `sync`: the whole state arrived, so anything may have been missed. */
export type InvalidationCause = "update" | "sync"

type Token = string | null | undefined

/** Options of `Store.make`. */
export interface Options<C extends Counters = Counters, N extends Markable = Notification> {
  /** The id of the user that the server will authenticate. */
  readonly userId: string | number
  /** The channel's path, or its whole URL. Default: `/socket`. */
  readonly url?: string | undefined
  /** Asked before every attempt to connect. The server gets it as `authToken`. Cookies need none. */
  readonly token?: (() => Token | PromiseLike<Token>) | undefined
  /** The generated module, imported as a namespace. It gives the types, the defaults and the query keys. */
  readonly counters?: C | undefined
  /** Gets the keys of the queries to fetch again. */
  readonly onInvalidate?: ((keys: ReadonlyArray<string>, cause: InvalidationCause) => unknown) | undefined
  /** What to show until the channel answers, as in a page rendered on the server. */
  readonly initial?:
    | {
        readonly counters: Partial<NoInfer<C>["defaultCounts"]>
        readonly notifications?: ReadonlyArray<NoInfer<N>> | undefined
      }
    | undefined
  /** Given to the channel's `join` option. */
  readonly joinParams?: Readonly<Record<string, unknown>> | undefined
  /** The milliseconds to wait for a connection, a join or a reply. Default: 10,000. */
  readonly timeout?: number | undefined
  /** Gets what your callbacks throw, and malformed events. Default: `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined
}

/** One user's counters and notifications. Its functions may be passed around unbound. */
export interface Store<C extends Counters = Counters, N extends Markable = Notification> {
  readonly getState: () => State<C, N>
  /** The state before any connection, which a server render and its hydration share. */
  readonly getInitialState: () => State<C, N>
  /** Calls the listener after each change, until the returned function is called. It does not connect. */
  readonly subscribe: (listener: (state: State<C, N>) => void) => () => void
  /** Stays connected until the returned function is called. Callers share one socket, which the last one closes. */
  readonly connect: () => () => void
  /** Hears an event of the server, built in or custom, after the state has taken it in. */
  readonly on: (event: string, listener: (payload: unknown) => unknown) => () => void
  /** Sends a request to one of the channel's handlers, and gives its response. Rejects with `RequestError`. */
  readonly request: (event: string, payload?: object) => Promise<unknown>
  /** Has the server count again. */
  readonly refresh: () => Promise<void>
  /** The state changes when the server announces it, in this tab as in any other. */
  readonly markRead: (id: string) => Promise<void>
  readonly markAllRead: () => Promise<void>
}
