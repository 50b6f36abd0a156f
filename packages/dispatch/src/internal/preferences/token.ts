/** Unsubscribe tokens. They stay in sent mail, so later releases must go on accepting version 1. */
import { createHmac } from "node:crypto"
import { Option, Schema } from "effect"
import type { AnyOptions, Question } from "../options.ts"
import { revealAll, sameSignature } from "../transports/signature.ts"

type Unsubscribe = NonNullable<AnyOptions["unsubscribe"]>

/** What an unsubscribe link turns off. */
export type Unsubscription = Omit<Question, "eventId">

const decode = Schema.decodeUnknownOption(
  Schema.fromJsonString(Schema.Tuple([Schema.Literal(1), Schema.String, Schema.String, Schema.String]))
)

const sign = (secret: string, body: string): string =>
  createHmac("sha256", secret).update(`rowan.unsubscribe.${body}`).digest("base64url")

export const unsubscribeUrl = (options: Unsubscribe, { category, transport, userId }: Unsubscription): string => {
  const body = Buffer.from(JSON.stringify([1, userId, category, transport])).toString("base64url")
  const url = new URL(options.url)
  url.searchParams.set("token", `${body}.${sign(revealAll(options.secret)[0]!, body)}`)
  return url.href
}

export const readToken = (options: Unsubscribe, token: unknown): Unsubscription | undefined => {
  const [body = "", signature = "", ...rest] = typeof token === "string" ? token.split(".") : []
  if (rest.length > 0 || !revealAll(options.secret).some((secret) => sameSignature(signature, sign(secret, body))))
    return undefined
  const fields = Option.getOrUndefined(decode(Buffer.from(body, "base64url").toString()))
  return fields && { userId: fields[1], category: fields[2], transport: fields[3] }
}
