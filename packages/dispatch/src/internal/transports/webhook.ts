import { Clock, Effect, Predicate, Record } from "effect"
import { DeliveryError } from "../../Errors.ts"
import { refuse } from "./config.ts"
import { destinationClient, type UrlOptions } from "./destinations.ts"
import { refusal, succeeded } from "./http.ts"
import { type Message, stableJson } from "./message.ts"
import type { Secret } from "./secrets.ts"
import { revealAll, type Secrets, sign, signingKey } from "./signature.ts"
import { define, type Send, type Transport } from "./transport.ts"
import { wireKey } from "./wireKey.ts"

/** The options of `Transport.webhook`. */
export interface WebhookOptions<R = never> extends UrlOptions {
  /** Endpoints by name, each with a secret of its own or the shared one. Only the name is stored. */
  readonly destinations?:
    | Readonly<Record<string, Secret | { readonly url: Secret; readonly secret: Secrets }>>
    | undefined
  /**
   * Signs for endpoints without a secret of their own: `whsec_…`, a list during rotation, or a function that finds the
   * endpoint's. With it, URLs from data are accepted unless `urlsFromData` is false.
   */
  readonly secret?: Secrets | ((message: Message) => Effect.Effect<Secrets, unknown, R>) | undefined
}

const form = 'must be "whsec_" followed by 24 to 64 bytes in base64'

const keysOf = (secrets: Secrets): Array<Buffer> | undefined => {
  const keys = revealAll(secrets).map(signingKey)
  return keys.length > 0 && keys.every(Predicate.isNotUndefined) ? keys : undefined
}

const payloadOf = (message: Message): string => {
  const { actionLabel, actionUrl, eventId, subject, text, timestamp, title } = message
  const data = message.data === undefined ? { subject, title, message: text, actionUrl, actionLabel } : message.data
  return stableJson({ type: eventId, timestamp, data })
}

/** Posts `{ type, timestamp, data }`, signed to Standard Webhooks. Named "webhook" by default. */
export const webhook = <R = never>(options: WebhookOptions<R>): Transport<R> => {
  const { concurrency, name = "webhook", secret: shared, timeout, urlsFromData = shared !== undefined } = options
  const secrets: Array<string> = []
  const fixedKeys = (option: string, given: Secrets): Effect.Effect<Array<Buffer>> => {
    secrets.push(...revealAll(given))
    return Effect.succeed(keysOf(given) ?? refuse(name, `${option} ${form}`))
  }

  const fixed = shared === undefined || typeof shared === "function" ? undefined : fixedKeys("secret", shared)
  const sharedKeys = (message: Message): Effect.Effect<Array<Buffer> | undefined, unknown, R> =>
    typeof shared === "function" ? Effect.map(shared(message), keysOf) : (fixed ?? Effect.undefined)
  if (urlsFromData && shared === undefined) refuse(name, "needs a secret to sign for URLs from data")

  const ownKeys = new Map<string, Effect.Effect<Array<Buffer>>>()
  const destinations = Record.map(options.destinations ?? {}, (endpoint, key) => {
    if (!Predicate.hasProperty(endpoint, "url")) {
      return shared === undefined
        ? refuse(name, `destinations.${key} has no secret, and there is no shared one`)
        : endpoint
    }
    ownKeys.set(key, fixedKeys(`destinations.${key}.secret`, endpoint.secret))
    return endpoint.url
  })

  const open = Effect.map(destinationClient(name, { ...options, destinations }), (postTo): Send<R> =>
    Effect.fnUntraced(function* (message, target) {
      const keys = yield* (message.url === undefined ? ownKeys.get(message.to) : undefined) ?? sharedKeys(message)
      if (keys === undefined) return yield* new DeliveryError({ message: `The endpoint's secret ${form}` })
      const id = wireKey(message.idempotencyKey)
      const timestamp = String(Math.floor((yield* Clock.currentTimeMillis) / 1000))
      const body = payloadOf(message)
      const headers = {
        "content-type": "application/json",
        "webhook-id": id,
        "webhook-timestamp": timestamp,
        "webhook-signature": keys.map((key) => sign(key, id, timestamp, body)).join(" ")
      }
      const reply = yield* postTo(message, target, { headers, body })
      if (succeeded(reply)) return { id, reply: `${reply.status} ${reply.body}`.trim() }
      // The standard declares only 410 final: a receiver's 401 or 404 is often a deployment under way.
      return yield* refusal("The endpoint", reply, { permanent: reply.status === 410 })
    })
  )
  return define<R>({ name, timeout, concurrency, destinations, urlsFromData, secrets }, open)
}
