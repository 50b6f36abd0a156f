import { Cause, Context, Duration, Effect, Formatter, Option, Predicate, Redacted, type Scope, Semaphore } from "effect"
import { HttpClient } from "effect/http"
import { DeliveryError, TransportConfigError } from "../../Errors.ts"
import { storable, truncate } from "../templates/escape.ts"
import type { Message } from "./message.ts"
import { scrubber } from "./secrets.ts"
import type { SendResult, Transport } from "./transport.ts"

/** How one attempt ended. Its texts are bounded, free of secrets and storable. */
export type Outcome =
  | {
      readonly _tag: "Sent"
      readonly providerId: string | undefined
      readonly reply: string | undefined
      readonly loggedOnly: boolean
    }
  | {
      readonly _tag: "Failed"
      readonly permanent: boolean
      readonly retryAfter: Duration.Duration | undefined
      readonly message: string
    }

/** A transport that is ready to send. */
export interface OpenTransport {
  /** Never fails. Time spent waiting for a free place does not count towards the timeout. */
  readonly send: (message: Message) => Effect.Effect<Outcome>
}

const longestText = 2000
const longestDelay = Duration.days(1)

const asText = (value: unknown): string => {
  if (Predicate.isString(value)) return value
  try {
    return JSON.stringify(value) ?? Formatter.format(value)
  } catch {
    return Formatter.format(value)
  }
}

// "fetch failed" says nothing without its cause.
export const describe = (error: unknown, depth = 0): string => {
  if (!Predicate.isError(error)) return asText(error)
  const own = error.message || `${error.name} ${asText(error)}`
  const cause = error.cause === undefined || depth >= 3 ? "" : describe(error.cause, depth + 1)
  return own.includes(cause) ? own : `${own}: ${cause}`
}

const isDeliveryError = (error: unknown): error is DeliveryError => Predicate.isTagged(error, "DeliveryError")

const targetOf = ({ addressing }: Transport<unknown>, message: Message): Redacted.Redacted<string> | DeliveryError => {
  if (addressing._tag === "Recipient") return Redacted.make(message.to)
  if (message.url !== undefined) {
    return addressing.urlsFromData
      ? Redacted.make(message.url)
      : new DeliveryError({
          message: "The transport does not accept URLs from data; set urlsFromData",
          permanent: true
        })
  }
  if (addressing.destinations === "any") return Redacted.make(message.to)
  const known = [...addressing.destinations.keys()].join(", ") || "none"
  // Not permanent: during a rolling deployment, another worker may know the name already.
  return (
    addressing.destinations.get(message.to) ??
    new DeliveryError({ message: `The transport has no destination "${message.to}". Destinations: ${known}.` })
  )
}

/** Opens a transport until the scope closes, with the services that are present now. */
export const openTransport = Effect.fnUntraced(function* <R>(
  transport: Transport<R>
): Effect.fn.Return<OpenTransport, TransportConfigError, R | Scope.Scope> {
  const scrub = scrubber(transport.secrets)
  const services = yield* Effect.context<R>()
  const permits = yield* Semaphore.make(transport.concurrency)
  const bareSend = yield* Effect.catchCause(transport.open, (cause) => {
    const problem = `could not be opened: ${scrub(describe(Cause.squash(cause)))}`
    return Effect.fail(new TransportConfigError({ transport: transport.name, problem }))
  })

  const tidy = (text: string, message: Message): string => {
    const scrubbed = scrub(storable(text))
    return truncate(message.url === undefined ? scrubbed : scrubber([message.url])(scrubbed), longestText)
  }

  const sent = (result: SendResult | void, message: Message): Outcome => {
    const { id, reply }: SendResult = Predicate.isObject(result) ? result : {}
    return {
      _tag: "Sent",
      providerId: Predicate.isNullish(id) ? undefined : tidy(asText(id), message),
      reply: reply === undefined ? undefined : tidy(asText(reply), message),
      loggedOnly: transport.logsOnly
    }
  }

  const failed = (error: unknown, message: Message): Outcome => {
    const { permanent, retryAfter } = isDeliveryError(error) ? error : { permanent: false, retryAfter: undefined }
    const delay = retryAfter === undefined ? undefined : Option.getOrUndefined(Duration.fromInput(retryAfter))
    return {
      _tag: "Failed",
      permanent: permanent === true,
      retryAfter: delay && Duration.clamp(delay, { minimum: Duration.zero, maximum: longestDelay }),
      message: tidy(describe(error), message)
    }
  }

  const timedOut = new DeliveryError({ message: `Timed out after ${Duration.format(transport.timeout)}` })

  const send = (message: Message): Effect.Effect<Outcome> =>
    Effect.suspend(() => {
      const target = targetOf(transport, message)
      return isDeliveryError(target) ? Effect.fail(target) : Effect.scoped(bareSend(message, target))
    }).pipe(
      // Effect's HTTP client, which a custom transport may use, writes each URL to a span.
      Effect.updateService(
        HttpClient.TracerDisabledWhen,
        (disabled) => (request) =>
          disabled(request) || request.url === message.url || scrub(request.url) !== request.url
      ),
      Effect.updateContext((current: Context.Context<never>) => Context.merge(services, current)),
      Effect.timeoutOrElse({ duration: transport.timeout, orElse: () => Effect.fail(timedOut) }),
      Effect.map((result) => sent(result, message)),
      Effect.catchCause((cause) => Effect.sync(() => failed(Cause.squash(cause), message))),
      Effect.catchDefect(() =>
        Effect.succeed(failed("The transport failed with an error that cannot be read", message))
      ),
      permits.withPermits(1)
    )

  return { send }
})
