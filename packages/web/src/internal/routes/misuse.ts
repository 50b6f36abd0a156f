import { Domain, type DslError, Extension } from "@rowanjs/resource"
import { Effect } from "effect"

/** Stops the start if any option has a message. The path is checked too. */
export const refuseMisuse = (
  route: string,
  path: string,
  messages: Readonly<Record<string, string | false>>
): Effect.Effect<void, DslError, Domain.Runtime> =>
  Effect.flatMap(Domain.current, (domain) => {
    const all = { path: !/^\/[\w.~/-]*$/.test(path) && 'must be a plain path that begins with "/".', ...messages }
    const reports = Object.entries(all).flatMap(([option, message]) =>
      message === false ? [] : [{ path: [...route.split("."), ...option.split(".")], message }]
    )
    return Extension.refuse(domain, reports) ?? Effect.void
  })
