import { useMutation, type UseMutationResult, useQuery, type UseQueryResult } from "@tanstack/react-query"
import { createContext, useContext } from "react"
import { invalidate } from "./live.ts"

export const Token = createContext("")

/** Rejects with a message that is fit to show. */
export const call = async <A>(method: "GET" | "POST", path: string, token = ""): Promise<A> => {
  const response = await fetch(`/api/${path}`, { method, headers: { authorization: `Bearer ${token}` } }).catch(() => {
    throw new Error("The shop cannot be reached. Is its server running?")
  })
  if (response.ok) return response.json()
  const { message = `The shop answered with ${response.status}.` } = await response.json().catch(() => ({}))
  throw new Error(message)
}

/** The name is also the query's key, which counters list in `invalidates`. */
export const useList = <A>(name: "orders" | "plants"): UseQueryResult<ReadonlyArray<A>> => {
  const token = useContext(Token)
  return useQuery({ queryKey: [name], queryFn: () => call<ReadonlyArray<A>>("GET", name, token) })
}

/** Posts to a path, and stays pending until the orders show the result. */
export const usePost = (): UseMutationResult<unknown, Error, string> => {
  const token = useContext(Token)
  return useMutation({ mutationFn: (path) => call("POST", path, token), onSuccess: () => invalidate("orders") })
}
