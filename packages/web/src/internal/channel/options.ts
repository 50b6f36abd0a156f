import type { Inbox } from "@rowanjs/dispatch"
import { type Definition, Domain, Extension } from "@rowanjs/resource"
import { Duration, type Effect, Option } from "effect"

/** What a client presents when it connects. */
export interface Handshake {
  /** The URL's query, which holds the `params` of a Phoenix socket. */
  readonly params: Readonly<Record<string, string | undefined>>
  /** The `authToken` of a Phoenix socket. It travels in a header, so it stays out of access logs. */
  readonly authToken: string | undefined
  /** Names are in lower case. */
  readonly headers: Readonly<Record<string, string | undefined>>
  readonly cookies: Readonly<Record<string, string | undefined>>
  readonly remoteAddress: string | undefined
}

/** One socket's channel. */
export interface Client<User> {
  /** What `authenticate` gave when the socket connected. */
  readonly user: User
  /** Sends an event to this socket alone, in its JSON form. `Counters.push` reaches all of a user's. */
  readonly push: (event: string, payload?: unknown) => Effect.Effect<void>
}

/** What a handler gets besides the payload. */
export interface Request<User> extends Client<User> {
  /** Runs the built-in handler that this one replaces, and gives its response. Fails if there is none. */
  readonly builtIn: Effect.Effect<unknown, unknown>
}

/** Answers a client's request, as its user. The result is the reply's response. The payload is untrusted. */
export type Handler<User, R = never> = (payload: unknown, request: Request<User>) => Effect.Effect<unknown, unknown, R>

/** Handlers by event. One under a built-in name replaces it, and `false` turns it off. */
export type Handlers<User, R = never> = Readonly<Record<string, Handler<User, R> | false>>

/** The services that any of these handlers needs. */
export type HandlerServices<Own> = {
  [Event in keyof Own]: Own[Event] extends infer One ? (One extends Handler<never, infer R> ? R : never) : never
}[keyof Own]

/** What one socket may use. */
export interface Limits {
  /** The largest message from a client. Default: 65,536. */
  readonly frameBytes?: number | undefined
  /** The sustained rate of frames from a client. Default: 20. */
  readonly requestsPerSecond?: number | undefined
  /** How many frames may come at once, and how many requests may wait for their handler. Default: 100. */
  readonly requestBurst?: number | undefined
  /** How much may wait to be sent to a slow client. Default: 1,048,576. */
  readonly backlogBytes?: number | undefined
  /** How long a client may be silent, and how long `authenticate` may take. Default: 60 seconds. */
  readonly heartbeatTimeout?: Duration.Input | undefined
}

/** How a channel is served. The `R` parameters are the services that its functions need, and `Own` its handlers. */
export interface Options<User, RAuth = never, RJoin = never, RState = never, Own = Handlers<User>> {
  /** Gives the user who is connecting. With none, or on a failure, the connection is refused. */
  readonly authenticate: (handshake: Handshake) => Effect.Effect<User | null | undefined, unknown, RAuth>
  /** The endpoint that clients are given; they add `/websocket` to it. Default: `/socket`. */
  readonly path?: `/${string}` | undefined
  /** Origins that may connect besides the server's own, such as `https://app.example.com`. */
  readonly origins?: ReadonlyArray<string> | ((origin: string) => boolean) | undefined
  /** Only the counters and notifications of these domains. Default: all that run. */
  readonly domains?: ReadonlyArray<Domain.Any> | undefined
  readonly notifications?:
    | {
        /** How many `initial_state` holds. Default: 50. */
        readonly limit?: number | undefined
        /** What is sent for a notification. */
        readonly serialize?: ((notification: Inbox.Item, user: NoInfer<User>) => unknown) | undefined
      }
    | undefined
  /**
   * Runs as the user when they join their topic. A failure refuses the join, and the result is the reply's response.
   * Its scope lasts until they leave.
   */
  readonly join?:
    | ((params: unknown, client: Client<NoInfer<User>>) => Effect.Effect<unknown, unknown, RJoin>)
    | undefined
  /** Fields that are added to each `initial_state`, or replace the built-in ones. */
  readonly initialState?: ((client: Client<NoInfer<User>>) => Effect.Effect<object, unknown, RState>) | undefined
  /** Requests to answer besides the built-in ones, or in their place. */
  readonly handlers?: (Own & Handlers<NoInfer<User>, unknown>) | undefined
  readonly limits?: Limits | undefined
}

/** The services are erased: the endpoint runs these functions in the context that it was built in. */
export type AnyOptions = Omit<Options<object>, "handlers"> & { readonly handlers?: Handlers<object> | undefined }

/** The limits with their defaults, and the timeout in milliseconds. */
export type Bounds = { readonly [Name in keyof Limits]-?: number }

const defaults: Bounds = {
  frameBytes: 65_536,
  requestsPerSecond: 20,
  requestBurst: 100,
  backlogBytes: 1_048_576,
  heartbeatTimeout: 60_000
}

export const boundsOf = (limits: Limits = {}): Bounds => ({
  frameBytes: limits.frameBytes ?? defaults.frameBytes,
  requestsPerSecond: limits.requestsPerSecond ?? defaults.requestsPerSecond,
  requestBurst: limits.requestBurst ?? defaults.requestBurst,
  backlogBytes: limits.backlogBytes ?? defaults.backlogBytes,
  heartbeatTimeout: Option.match(Duration.fromInput(limits.heartbeatTimeout ?? defaults.heartbeatTimeout), {
    onNone: () => Number.NaN,
    onSome: (duration) => Math.ceil(Duration.toMillis(duration))
  })
})

/** Events that the protocol itself uses. */
export const isReserved = (event: string): boolean => event.startsWith("phx_")

// Timers, and the frame limit of `ws`, overflow beyond this.
const largest = 2 ** 31 - 1

const wrong = (option: string, message: string): Extension.Report => ({
  path: ["Channel", ...option.split(".")],
  message
})

const isOrigin = (text: string): boolean => {
  const url = URL.parse(text)
  return url !== null && url.host !== "" && text === `${url.protocol}//${url.host}` && !text.includes("*")
}

export function* verifyOptions(options: AnyOptions, running: Definition.Domain): Iterable<Extension.Report> {
  const { authenticate, domains = [], handlers = {}, initialState, join, limits = {}, origins = [], path } = options
  const { limit = 0, serialize } = options.notifications ?? {}
  const functions = { authenticate: authenticate ?? null, join, initialState, "notifications.serialize": serialize }
  for (const [option, value] of Object.entries(functions))
    if (value !== undefined && typeof value !== "function") yield wrong(option, "must be a function.")
  if (path !== undefined && !/^\/[\w.~/-]*$/.test(path)) yield wrong("path", 'must be a plain path, such as "/socket".')
  if (typeof origins !== "function" && !(Array.isArray(origins) && origins.every(isOrigin)))
    yield wrong("origins", 'must be a function, or a list of origins with no path, such as "https://app.example.com".')
  if (!Number.isInteger(limit) || limit < 0 || limit > 1000)
    yield wrong("notifications.limit", "must be a whole number from 0 to 1000.")
  for (const [event, handler] of Object.entries(handlers)) {
    if (isReserved(event)) yield wrong(`handlers.${event}`, 'names that begin with "phx_" belong to the protocol.')
    else if (handler !== false && typeof handler !== "function")
      yield wrong(`handlers.${event}`, "must be a function, or false.")
  }
  for (const name of Object.keys(limits))
    if (!(name in defaults)) yield Extension.unknown(["Channel", "limits"], "limit", name, Object.keys(defaults))
  for (const [name, value] of Object.entries(boundsOf(limits))) {
    if (Number.isInteger(value) && value >= 1 && value <= largest) continue
    const expected = name === "heartbeatTimeout" ? 'a duration, such as "60 seconds"' : "a whole number above 0"
    yield wrong(`limits.${name}`, `must be ${expected}.`)
  }
  if (!Array.isArray(domains) || !domains.every(Domain.isDomain)) return yield wrong("domains", "must list domains.")
  for (const domain of domains) {
    if (!Object.keys(Domain.info(domain).resources).every((name) => name in running.resources))
      yield wrong("domains", `"${domain.name}" is not one that Domain.layer runs.`)
  }
}
