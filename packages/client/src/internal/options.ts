import { isRecord } from "./reduce.ts"
import type { Counters, Markable, Options } from "./types.ts"

const wrong = (option: string, expected: string): TypeError =>
  new TypeError(`Store.make: ${option} must be ${expected}.`)

/** A mistake here would otherwise show only as a store that never connects. */
export const checkOptions = (options: Options<Counters, Markable>): void => {
  const { counters, timeout = 1, url = "/", userId } = options
  if (!(typeof userId === "string" ? userId !== "" : Number.isFinite(userId)))
    throw wrong("userId", "the id of the signed-in user")
  if (typeof url !== "string" || !/^(\/|(http|ws)s?:\/\/[^/?#])[^?#]*$/.test(url))
    throw wrong("url", 'a path such as "/socket", or an http, https, ws or wss URL, with no query')
  for (const name of ["token", "onInvalidate", "onError"] as const)
    if (options[name] !== undefined && typeof options[name] !== "function") throw wrong(name, "a function")
  if (counters !== undefined && !(isRecord(counters?.defaultCounts) && isRecord(counters.counterMetadata)))
    throw wrong("counters", 'the generated module, as from: import * as counters from "./counters"')
  if (!(timeout > 0 && timeout < 2 ** 31)) throw wrong("timeout", "a number of milliseconds above 0")
}
