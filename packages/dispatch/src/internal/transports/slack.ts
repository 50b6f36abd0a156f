import { Effect } from "effect"
import { escapeHeader, escapeSlack, truncate } from "../templates/escape.ts"
import { absoluteActionUrl, fitLines } from "./chatText.ts"
import { type ChatOptions, destinationClient } from "./destinations.ts"
import { refusal, succeeded } from "./http.ts"
import type { Message } from "./message.ts"
import { define, type Send, type Transport } from "./transport.ts"

const line = (text: string): string => escapeSlack(truncate(escapeHeader(text), 150))

const textOf = (message: Message): string => {
  const url = absoluteActionUrl(message)
  return fitLines(40_000, {
    heading: message.title ? `*${line(message.title)}*` : "",
    body: message.text || (message.title ? "" : line(message.subject)),
    link: url === undefined ? "" : `<${escapeSlack(url)}|${line(message.actionLabel || "View")}>`
  })
}

/** Posts to Slack's incoming webhooks. Named "slack", and one message at a time, by default. */
export const slack = (options: ChatOptions): Transport => {
  const { concurrency = 1, destinations = {}, name = "slack" } = options
  const open = Effect.map(destinationClient(name, options), (postTo): Send =>
    Effect.fnUntraced(function* (message, target) {
      const reply = yield* postTo(message, target, {
        headers: { "content-type": "application/json; charset=utf-8" },
        body: JSON.stringify({ text: textOf(message), unfurl_links: false, unfurl_media: false })
      })
      return succeeded(reply) ? { reply: reply.body } : yield* refusal("Slack", reply)
    })
  )
  return define<never>({ ...options, name, concurrency, destinations, escape: "slack" }, open)
}
