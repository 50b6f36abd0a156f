import { Redacted } from "effect"

/** A credential. Rowan keeps it out of receipts, errors, logs and spans in either form. */
export type Secret = string | Redacted.Redacted<string>

/** The text of a secret. */
export const reveal = (secret: Secret): string => (Redacted.isRedacted(secret) ? Redacted.value(secret) : secret)

/** A secret that is safe to print. */
export const conceal = (secret: Secret): Redacted.Redacted<string> => Redacted.make(reveal(secret))

const decoded = (text: string): string => new URLSearchParams(`v=${text.replaceAll("+", "%2B")}`).get("v") ?? text

// A server that echoes a URL usually echoes only a part of it. Short parts are words, not credentials.
const partsOfUrl = (secret: string): Array<string> => {
  const url = URL.parse(secret)
  if (url === null || url.host === "") return []
  const segments = url.pathname.split("/").filter((segment) => segment !== "")
  const parts = [url.href, url.pathname, segments.at(-1) ?? "", ...url.searchParams.values()]
  const login = url.username === "" ? [] : [decoded(url.password), `${decoded(url.username)}:${decoded(url.password)}`]
  return [...parts.filter((part) => part.length >= 8), ...segments.filter((part) => part.length >= 16), ...login]
}

const spellings = (text: string): Array<string> => [
  text,
  new URLSearchParams({ v: text }).toString().slice(2),
  JSON.stringify(text).slice(1, -1),
  text.replaceAll("/", "\\/"),
  Buffer.from(text).toString("base64").replaceAll("=", "")
]

/** Makes a function that blanks the secrets out of a text: whole, URL-encoded, JSON-escaped or in base64. */
export const scrubber = (secrets: ReadonlyArray<Secret>): ((text: string) => string) => {
  const forms = secrets
    .map(reveal)
    .flatMap((secret) => [secret, ...partsOfUrl(secret)])
    .filter((secret) => secret.length >= 4)
    .flatMap(spellings)
  const longestFirst = [...new Set(forms)].toSorted((a, b) => b.length - a.length)
  return (text) => longestFirst.reduce((rest, form) => rest.replaceAll(form, "<redacted>"), text)
}
