import { safeUrl, truncate } from "../templates/escape.ts"
import type { Message } from "./message.ts"

/** The message's action URL, if it leads anywhere from outside the application. */
export const absoluteActionUrl = (message: Message): string | undefined => {
  const url = safeUrl(message.actionUrl ?? "")
  return URL.canParse(url) ? url : undefined
}

/** Joins a heading, a body and a link within a provider's limit. The body gives way first. */
export const fitLines = (limit: number, lines: { heading?: string; body: string; link: string }): string => {
  const { body, heading = "" } = lines
  const link = lines.link.length < limit - heading.length - 3 ? lines.link : ""
  const frame = [heading, link].reduce((sum, line) => sum + (line === "" ? 0 : line.length + 1), 0)
  return [heading, truncate(body, limit - frame), link].filter((line) => line !== "").join("\n")
}
