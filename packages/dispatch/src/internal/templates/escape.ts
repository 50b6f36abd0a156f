/// <reference lib="es2024.string" />

/** Drops NUL and replaces lone surrogates, neither of which PostgreSQL can store. */
export const storable = (text: string): string => text.toWellFormed().replaceAll("\0", "")

const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" }
const entity = (character: string): string => entities[character] ?? character

/** For an element's content or a quoted attribute. */
export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, entity)

/** Makes one line, so that a value cannot start another header. */
export const escapeHeader = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ")

/** Disarms mentions and links. Slack has no escape for its emphasis marks. */
export const escapeSlack = (text: string): string => text.replace(/[&<>]/g, entity)

/** Disarms markdown and mentions. A bare URL is left whole, since Discord would make the backslashes part of it. */
export const escapeDiscord = (text: string): string =>
  /^https?:\/\/[\w./:?=&%#~+-]+$/.test(text)
    ? text
    : text
        .replace(/[\\*_~|`[\]<>#@]/g, "\\$&")
        .replace(/^( *)([-+])(?=[ \\])/gm, "$1\\$2")
        .replace(/^( *\d+)\.(?= )/gm, "$1\\.")

/** The schemes that a link may have. */
export const linkSchemes: ReadonlyArray<string> = ["http", "https", "mailto", "tel", "sms"]

/** The text as a link, with unsafe characters percent-encoded; "" unless it is a path or has one of `linkSchemes`. */
export const safeUrl = (text: string): string => {
  const url = storable(text).trim()
  const end = url.search(/[:/?#]/)
  if (end === -1) return ""
  // A browser would decode an entity before it looks for the scheme.
  const head = url.slice(0, end).toLowerCase()
  if (url[end] === ":" ? !linkSchemes.includes(head) : head.includes("&")) return ""
  return url.replace(/[^!-~]+|["<>\\^`{|}]/g, encodeURIComponent)
}

/** Shortens a text to `limit` UTF-16 units, ellipsis included, without splitting a pair, an entity or an escape. */
export const truncate = (text: string, limit: number): string => {
  if (text.length <= limit) return text
  let kept = text.slice(0, Math.max(0, limit - 1)).replace(/(?:\p{Surrogate}|&[a-z]{0,4})$/u, "")
  let backslashes = 0
  while (kept[kept.length - 1 - backslashes] === "\\") backslashes++
  if (backslashes % 2 === 1) kept = kept.slice(0, -1)
  return `${kept}…`
}
