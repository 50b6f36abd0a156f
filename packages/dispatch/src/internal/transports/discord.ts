import { Effect, Predicate } from "effect"
import { escapeDiscord, escapeHeader, truncate } from "../templates/escape.ts"
import { absoluteActionUrl, fitLines } from "./chatText.ts"
import { type ChatOptions, destinationClient } from "./destinations.ts"
import { fieldsOf, refusal, seconds, succeeded } from "./http.ts"
import type { Message } from "./message.ts"
import { define, type Send, type Transport } from "./transport.ts"

const suppressEmbeds = 4

const line = (text: string): string => escapeDiscord(truncate(escapeHeader(text), 150))

const contentOf = (message: Message): string => {
  const url = absoluteActionUrl(message)?.replaceAll("(", "%28").replaceAll(")", "%29")
  return fitLines(2000, {
    heading: message.title ? `**${line(message.title)}**` : "",
    body: message.text || (message.title ? "" : line(message.subject)),
    link: url === undefined ? "" : `[${line(message.actionLabel || "View")}](${url})`
  })
}

// Only version 10 is known to give delays in seconds. Without `wait`, Discord answers 204 even if it saved nothing.
const pin = (url: URL): void => {
  url.pathname = url.pathname.replace(/\/api(?:\/v\d+)?\/webhooks\//, "/api/v10/webhooks/")
  url.searchParams.set("wait", "true")
}

/** Posts to Discord's webhooks, and never pings anyone. Named "discord", and one message at a time, by default. */
export const discord = (options: ChatOptions): Transport => {
  const { concurrency = 1, destinations = {}, name = "discord" } = options
  const open = Effect.map(destinationClient(name, options), (postTo): Send =>
    Effect.fnUntraced(function* (message, target) {
      const headers = { "content-type": "application/json", "user-agent": "DiscordBot (npm:@rowanjs/dispatch, 1)" }
      const body = JSON.stringify({
        content: contentOf(message),
        allowed_mentions: { parse: [] },
        flags: suppressEmbeds
      })
      const reply = yield* postTo(message, target, { headers, body }, pin)
      const { channel_id, id, retry_after } = fieldsOf(reply)
      // The full reply repeats the whole message, which the receipt has already.
      if (succeeded(reply)) return { id: Predicate.isString(id) ? id : undefined, reply: { id, channel_id } }
      const reset = reply.status === 429 ? seconds(reply.headers["x-ratelimit-reset-after"]) : undefined
      return yield* refusal("Discord", reply, { retryAfter: seconds(retry_after) ?? reply.retryAfter ?? reset })
    })
  )
  return define<never>({ ...options, name, concurrency, destinations, escape: "discord" }, open)
}
