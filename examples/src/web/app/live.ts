/** Joins the store to TanStack Query: when a counter changes, the queries that it names are fetched again. */
import { Store } from "@rowanjs/client"
import { QueryClient } from "@tanstack/react-query"
import type { Session } from "../views.ts"
import * as counters from "./counters.generated.ts"

declare module "@rowanjs/client/react" {
  interface Register {
    store: Store.Store<typeof counters>
  }
}

// The server is on this machine, so it can be reached even when the browser says that it is offline.
export const queryClient = new QueryClient({
  defaultOptions: { queries: { staleTime: Infinity, networkMode: "always" }, mutations: { networkMode: "always" } }
})

/** A first fetch that is under way may be older than the change, and invalidating alone would keep its result. */
export const invalidate = async (key: string): Promise<void> => {
  await queryClient.cancelQueries({ queryKey: [key] })
  await queryClient.invalidateQueries({ queryKey: [key] })
}

export const makeStore = ({ account, token }: Session): Store.Store<typeof counters> =>
  Store.make({
    userId: account.id,
    token: () => token,
    counters,
    onInvalidate: (keys) => Promise.all(keys.map(invalidate))
  })
