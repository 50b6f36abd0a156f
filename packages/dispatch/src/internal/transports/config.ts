import { Predicate } from "effect"
import { TransportConfigError } from "../../Errors.ts"
import { reveal, type Secret } from "./secrets.ts"

/** Stops the start. The problem must not quote a secret. */
export const refuse = (transport: string, problem: string): never => {
  throw new TransportConfigError({ transport, problem })
}

/** The text of an option that must be given. An unset environment variable arrives as undefined, whatever its type. */
export const required = (transport: string, option: string, value: Secret | undefined): string => {
  const text = value === undefined ? undefined : reveal(value)
  return Predicate.isString(text) && text.trim() !== ""
    ? text.trim()
    : refuse(transport, `${option} is missing or empty`)
}

/** A credential that goes into an HTTP header. */
export const token = (transport: string, option: string, value: Secret | undefined): string => {
  const text = required(transport, option, value)
  return /^[!-~]+$/.test(text) ? text : refuse(transport, `${option} has a space or a character that is not ASCII`)
}

/** The text as a URL, if it is an absolute http or https one. */
export const parseHttpUrl = (text: string, base?: string): URL | undefined => {
  const url = URL.parse(text, base)
  return url?.protocol === "http:" || url?.protocol === "https:" ? url : undefined
}

/** An option that must be an http or https URL. */
export const httpUrl = (transport: string, option: string, value: Secret | undefined): URL =>
  parseHttpUrl(required(transport, option, value)) ?? refuse(transport, `${option} is not an http or https URL`)

/** A path under a base URL, which keeps its own path. */
export const under = (base: URL, path: string): URL => new URL(base.origin + base.pathname.replace(/\/$/, "") + path)
