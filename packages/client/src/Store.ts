/** The one source of a user's counts and notifications in a client. It follows the channel, and needs no framework. */
import { makeStale } from "./internal/invalidation.ts"
import { makeLink } from "./internal/link.ts"
import { checkOptions } from "./internal/options.ts"
import { type AnyState, reduce, withReply, withValues } from "./internal/reduce.ts"
import type { Counters, Markable, Notification, Options, Store } from "./internal/types.ts"

export type {
  Counters,
  InvalidationCause,
  Markable,
  Notification,
  Options,
  State,
  Status,
  Store
} from "./internal/types.ts"

const initialStateOf = ({ counters, initial }: Options<Counters, Markable>): AnyState => {
  const defaults = counters?.defaultCounts ?? {}
  const values = Object.entries(initial?.counters ?? {}).filter((pair): pair is [string, number] => pair[1] != null)
  const empty: AnyState = {
    status: "disconnected",
    error: undefined,
    loaded: initial !== undefined,
    counts: defaults,
    available: [],
    notifications: initial?.notifications ?? [],
    extra: {}
  }
  return withValues(empty, Object.fromEntries(values), defaults)
}

/** Each subscription is its own entry, so a function may be given twice. */
const add = <A>(entries: Set<A>, entry: A): (() => void) => {
  entries.add(entry)
  return () => void entries.delete(entry)
}

const makeUntyped = (options: Options<Counters, Markable>): Store<Counters, Markable> => {
  const { counters, onError = console.error, onInvalidate } = options
  const defaults = counters?.defaultCounts ?? {}
  const staleAfter = makeStale(counters?.counterMetadata ?? {})
  const subscribers = new Set<{ readonly listener: (state: AnyState) => void }>()
  const hearers = new Set<{ readonly event: string; readonly listener: (payload: unknown) => unknown }>()
  const holders = new Set<object>()
  const initial = initialStateOf(options)
  let state = initial

  /** One callback's failure must not keep an event from the others, or reach the socket. */
  const guarded = (callback: () => unknown): void => void new Promise((resolve) => resolve(callback())).catch(onError)

  /** Reaches those who were there before the first call and have not left since. */
  const tell = <A>(entries: Set<A>, call: (entry: A) => unknown): void => {
    for (const entry of Array.from(entries)) if (entries.has(entry)) guarded(() => call(entry))
  }

  const set = (next: AnyState): void => {
    if (Object.entries(next).every(([field, value]) => state[field as keyof AnyState] === value)) return
    state = next
    tell(subscribers, ({ listener }) => listener(state))
  }

  const link = makeLink(options, {
    onDown: (error = state.error) =>
      set({ ...state, error, status: state.status === "connecting" ? "connecting" : "reconnecting" }),
    onEvent: (event, payload) => {
      const before = state
      const after = reduce(before, event, payload, defaults)
      if (after === undefined)
        return onError(new TypeError(`Store: ignored a malformed "${event}"`, { cause: payload }))
      set(after)
      const stale = staleAfter(event, payload, before, after)
      if (stale !== undefined) guarded(() => onInvalidate?.(...stale))
      tell(hearers, (hearer) => hearer.event === event && hearer.listener(payload))
    }
  })

  const connect = (): (() => void) => {
    const holder = {}
    if (holders.size === 0) link.open()
    if (holders.add(holder).size === 1) set({ ...state, status: "connecting" })
    return () => {
      if (!holders.delete(holder) || holders.size > 0) return
      link.close()
      set({ ...state, status: "disconnected", error: undefined })
    }
  }

  return {
    getState: () => state,
    getInitialState: () => initial,
    subscribe: (listener) => add(subscribers, { listener }),
    connect,
    on: (event, listener) => add(hearers, { event, listener }),
    request: (event, payload = {}) => link.request(event, payload),
    refresh: async () => {
      await link.request("refresh_counters", {}, (response) => set(withReply(state, response, defaults)))
    },
    markRead: async (id) => {
      await link.request("mark_notification_read", { id })
    },
    markAllRead: async () => {
      await link.request("mark_all_notifications_read", {})
    }
  }
}

/**
 * A store for one user. Making it has no effect, so it is safe on a server and during a render; `connect` starts it.
 * `N` is what the channel's serializer makes of a notification. Throws a `TypeError` for a wrong option.
 */
export const make = <C extends Counters = Counters, N extends Markable = Notification>(
  options: Options<C, N>
): Store<C, N> => {
  checkOptions(options)
  return makeUntyped(options) as unknown as Store<C, N>
}
