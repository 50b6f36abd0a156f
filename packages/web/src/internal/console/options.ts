import { Predicate } from "effect"
import type { HttpServerRequest } from "effect/http"

export interface Settings {
  readonly authorize: (request: HttpServerRequest.HttpServerRequest) => unknown
  /** With no slash at its end, so the root is empty. */
  readonly path: string
  readonly allowedHosts: ReadonlyArray<string> | undefined
}

const known = ["authorize", "path", "allowedHosts"]

const isHost = (value: unknown): value is string =>
  typeof value === "string" && /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i.test(value)

const wrong = (problem: string): TypeError => new TypeError(`Console.routes: ${problem}`)

export const checkOptions = (options: unknown): Settings => {
  const given = Predicate.isObject(options) ? options : {}
  const { allowedHosts, authorize, path = "/console" } = given
  if (typeof authorize !== "function")
    throw wrong('"authorize" is required: a function from the request to { actor }, "system" or "refuse".')
  const stray = Object.keys(given).find((key) => !known.includes(key))
  if (stray !== undefined) throw wrong(`there is no option "${stray}". Options: ${known.join(", ")}.`)
  if (typeof path !== "string" || path === "" || !/^(\/[\w~-][\w.~-]*)*\/?$/.test(path))
    throw wrong('"path" must be a plain path that starts with a slash, such as "/admin/console".')
  if (allowedHosts !== undefined && !(Array.isArray(allowedHosts) && allowedHosts[0] && allowedHosts.every(isHost)))
    throw wrong('"allowedHosts" must list host names, such as ["localhost", "127.0.0.1:4000", "[::1]"].')
  return {
    authorize: authorize as Settings["authorize"],
    path: path.replace(/\/$/, ""),
    allowedHosts: allowedHosts?.map((host: string) => host.toLowerCase())
  }
}
