/** A rendered message, from a receipt or a preview. */
import type { Dispatch } from "@rowanjs/dispatch"
import { Effect, Predicate } from "effect"
import { type Content, h } from "../chart/markup.ts"
import { facts, show } from "./parts.ts"
import { sendEmail } from "./respond.ts"
import { type Answer, Refusal } from "./visit.ts"

/** Stored messages are not checked when they are read, so a damaged one may hold anything. */
type Message = Partial<Record<keyof Dispatch.Preview["message"], unknown>>

const asMessage = (value: unknown): Message => (Predicate.isObject(value) ? value : {})

const filesOf = ({ attachments }: Message): ReadonlyArray<Readonly<Record<string, unknown>>> =>
  Array.isArray(attachments) ? attachments.filter(Predicate.isObject) : []

const heads = ["to", "from", "replyTo", "cc", "bcc", "subject", "actionLabel", "actionUrl", "data"] as const

/** `frame` is the address that serves its HTML. */
export const showMessage = (value: unknown, frame: string): Content => {
  const message = asMessage(value)
  const files = filesOf(message).map(({ filename }) => String(filename))
  const text = h`<pre>${typeof message.text === "string" && message.text}</pre>`
  return [
    facts([
      ...heads.filter((name) => message[name]).map((name) => [name, show(message[name])] as const),
      ...(message.title && !message.html ? [["title", show(message.title)] as const] : []),
      ...(files.length > 0 ? [["attachments", files.join(", ")] as const] : [])
    ]),
    message.html
      ? h`<iframe sandbox="" title="The email" src="${frame}"></iframe>
          <details><summary>Plain text</summary>${text}</details>`
      : h`<h3>Text</h3>${text}`
  ]
}

export const emailOf = (value: unknown): Effect.Effect<Answer, Refusal> => {
  const message = asMessage(value)
  if (typeof message.html !== "string" || message.html === "")
    return Effect.fail(new Refusal({ status: 404, message: "This message has no HTML." }))
  const files = filesOf(message)
  const html = message.html
    .replaceAll(/cid:([^\s"')>]+)/g, (found, id) => {
      const { content, contentType } = files.find(({ contentId }) => contentId === id) ?? {}
      const type = typeof contentType === "string" ? contentType : "image/png"
      return typeof content === "string" ? `data:${type};base64,${content}` : found
    })
    // A content security policy stops their requests, but not the connections that a browser opens ahead of them.
    .replaceAll(/<(link|iframe|frame)(?=[\s/>])/gi, "<wbr data-was-$1")
  // The sandbox allows no new window, so links lead nowhere.
  return Effect.succeed(sendEmail(`${html}<base target="_blank">`))
}
