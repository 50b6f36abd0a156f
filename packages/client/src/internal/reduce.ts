/** What each of the server's events does to the state. */
import type { Counters, Markable, State } from "./types.ts"

export type AnyState = State<Counters, Markable>
type Values = Counters["defaultCounts"]
type Reducer = (state: AnyState, payload: Record<string, unknown>, defaults: Values) => AnyState | undefined

/** A tab that stays open keeps no more than the longest list that a channel can send. */
const mostNotifications = 1000

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value)

const isValues = (value: unknown): value is Values =>
  isRecord(value) && Object.values(value).every((count) => typeof count === "number")

const isNotification = (value: unknown): value is Markable => isRecord(value) && typeof value["id"] === "string"

const isSame = (a: Values, b: Values): boolean =>
  Object.keys(a).length === Object.keys(b).length && Object.entries(a).every(([name, count]) => b[name] === count)

const valuesOf = ({ available, counts }: AnyState): Values =>
  Object.fromEntries(Object.entries(counts).filter(([name]) => available.includes(name)))

export const withValues = (state: AnyState, values: Values, defaults: Values): AnyState => {
  const counts = { ...defaults, ...values }
  const names = Object.keys(values).sort()
  return {
    ...state,
    counts: isSame(counts, state.counts) ? state.counts : counts,
    available: names.join() === state.available.join() ? state.available : names
  }
}

export const withReply = (state: AnyState, response: unknown, defaults: Values): AnyState =>
  isRecord(response) && isValues(response["counters"]) ? withValues(state, response["counters"], defaults) : state

const markRead = (state: AnyState, isMeant: (id: string) => boolean): AnyState => {
  const changes = ({ id, read }: Markable): boolean => !read && isMeant(id)
  if (!state.notifications.some(changes)) return state
  return {
    ...state,
    notifications: state.notifications.map((item) => (changes(item) ? { ...item, read: true } : item))
  }
}

const reducers: Readonly<Record<string, Reducer>> = {
  initial_state: (state, { counters, notifications, ...extra }, defaults) => {
    if (!isValues(counters) || !Array.isArray(notifications)) return undefined
    const live = { status: "connected", error: undefined, loaded: true } as const
    return { ...withValues(state, counters, defaults), ...live, notifications, extra }
  },
  counter_updated: (state, { counter, value }, defaults) => {
    if (typeof counter !== "string" || typeof value !== "number") return undefined
    return withValues(state, { ...valuesOf(state), [counter]: value }, defaults)
  },
  counter_removed: (state, { counter }, defaults) => {
    if (typeof counter !== "string") return undefined
    const { [counter]: _, ...others } = valuesOf(state)
    return withValues(state, others, defaults)
  },
  new_notification: (state, notification) => {
    if (!isNotification(notification)) return undefined
    // The copy that is held was read later, so it may already be marked.
    if (state.notifications.some(({ id }) => id === notification.id)) return state
    return { ...state, notifications: [notification, ...state.notifications].slice(0, mostNotifications) }
  },
  notification_read: (state, { id }) => (typeof id === "string" ? markRead(state, (other) => other === id) : undefined),
  all_notifications_read: (state) => markRead(state, () => true)
}

/** Gives nothing for a built-in event whose payload is malformed. */
export const reduce = (state: AnyState, event: string, payload: unknown, defaults: Values): AnyState | undefined => {
  const reducer = Object.hasOwn(reducers, event) ? reducers[event] : undefined
  if (reducer === undefined) return state
  return isRecord(payload) ? reducer(state, payload, defaults) : undefined
}
