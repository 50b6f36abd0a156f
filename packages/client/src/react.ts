"use client"
/** React hooks over a store. The store is connected for as long as a provider or a hook that uses it is mounted. */
import {
  createContext,
  createElement,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useRef,
  useSyncExternalStore
} from "react"
import type { Counters, Markable, State, Store } from "./Store.ts"

/** Add `store` to this interface, with your store's type, to type the hooks that read the provider's. */
export interface Register {}

type AnyStore = Store<Counters, Markable>
type Provided = Register extends { readonly store: infer S extends AnyStore } ? S : Store
type StateOf<S extends AnyStore> = ReturnType<S["getState"]>

const Context = createContext<AnyStore | undefined>(undefined)

const useConnected = (store: AnyStore | undefined): void =>
  useEffect(() => {
    const release = store?.connect()
    // StrictMode, and a change of page, mount again in the same step, and so keep the socket.
    return release && (() => queueMicrotask(release))
  }, [store])

/** Gives its children a store. Without one, as before a sign-in, it renders them and their hooks throw. */
export const StoreProvider = (props: {
  readonly store: Provided | undefined
  readonly children?: ReactNode
}): ReactElement => {
  useConnected(props.store)
  return createElement(Context.Provider, { value: props.store }, props.children)
}

/** The given store, or else the provider's. */
export const useStore = <S extends AnyStore = Provided>(store?: S): S => {
  const provided = useContext(Context)
  const found = store ?? provided
  useConnected(found)
  if (found === undefined) throw new Error("No store: pass one to the hook, or render it inside a <StoreProvider>.")
  return found as S
}

/** A component renders again only when a field that its hook reads has changed. */
const useField = <S extends AnyStore, K extends keyof State>(store: S, field: K): StateOf<S>[K] =>
  useSyncExternalStore(
    store.subscribe,
    () => store.getState()[field],
    () => store.getInitialState()[field]
  ) as StateOf<S>[K]

/** The live counts. */
export const useCounters = <S extends AnyStore = Provided>(
  store?: S
): Pick<StateOf<S>, "available" | "counts" | "loaded"> & Pick<Store, "refresh"> => {
  const found = useStore(store)
  return {
    counts: useField(found, "counts"),
    available: useField(found, "available"),
    loaded: useField(found, "loaded"),
    refresh: found.refresh
  }
}

const unreadOf = ({ counts }: State<Counters, Markable>): number => counts["unreadNotifications"] ?? 0

/** The inbox. `unreadCount` is the counter `unreadNotifications`, so it includes those too old for the list. */
export const useNotifications = <S extends AnyStore = Provided>(
  store?: S
): Pick<StateOf<S>, "loaded" | "notifications"> &
  Pick<Store, "markAllRead" | "markRead"> & { readonly unreadCount: number } => {
  const found = useStore(store)
  return {
    notifications: useField(found, "notifications"),
    unreadCount: useSyncExternalStore(
      found.subscribe,
      () => unreadOf(found.getState()),
      () => unreadOf(found.getInitialState())
    ),
    loaded: useField(found, "loaded"),
    markRead: found.markRead,
    markAllRead: found.markAllRead
  }
}

/** Whether the values are live, and if not, why. */
export const useConnection = (store?: AnyStore): Pick<State, "error" | "status"> => {
  const found = useStore(store)
  return { status: useField(found, "status"), error: useField(found, "error") }
}

/** Calls the latest `listener` for each such event of the server. */
export const useServerEvent = (event: string, listener: (payload: unknown) => unknown, store?: AnyStore): void => {
  const found = useStore(store)
  const latest = useRef(listener)
  useEffect(() => {
    latest.current = listener
  })
  useEffect(() => found.on(event, (payload) => latest.current(payload)), [found, event])
}
