import type { Definition, Extension } from "@rowanjs/resource"
import type { Duration, Effect } from "effect"
import type { Layout } from "../Layout.ts"
import { toMillis } from "./section.ts"
import { parseHttpUrl } from "./transports/config.ts"
import type { Secret } from "./transports/secrets.ts"
import { revealAll } from "./transports/signature.ts"
import type { Transport } from "./transports/transport.ts"

/** What a message is about. `record` has no sensitive attributes. */
export interface Source {
  readonly eventId: string
  readonly resource: string
  readonly record: Definition.Row
  readonly audience: string | undefined
}

/** Makes the links from a receipt to the record that caused it. */
export interface Urls {
  /** Where a member of the audience sees the record. Templates have it as `{{sourceUrl}}`. */
  readonly source?: ((source: Source) => string | undefined) | undefined
  /** What to call the record, such as "Order A-1". */
  readonly label?: ((source: Source) => string | undefined) | undefined
  readonly admin?: ((source: Source) => string | undefined) | undefined
}

/** The options that decide how messages look. */
export interface Appearance {
  /** The frame around emails. */
  readonly layout?: Layout | undefined
  /** The application's public address, against which action URLs that are paths are resolved when they leave it. */
  readonly baseUrl?: string | undefined
  readonly urls?: Urls | undefined
}

/** A message that is about to go to a user who may have opted out. */
export interface Question {
  readonly userId: string
  readonly category: string
  readonly transport: string
  readonly eventId: string
}

/** Takes the place of the stored preferences. */
export interface PreferenceService<R = never> {
  /** If it fails, nothing is sent, and it is asked again with the delivery's next attempt. */
  readonly allows: (question: Question) => Effect.Effect<boolean, unknown, R>
  /** Applies an unsubscribe link. Needed only with the `unsubscribe` option. */
  readonly optOut?: ((choice: Omit<Question, "eventId">) => Effect.Effect<unknown, unknown, R>) | undefined
}

/** The options of `Dispatch.layer`. */
export interface LayerOptions<T = Transport, R = never> extends Appearance {
  /** `inApp` is built in. */
  readonly transports?: ReadonlyArray<T> | undefined
  /** False on a node that only enqueues. */
  readonly workers?: boolean | undefined
  /** How long running sends get to finish when the layer closes. 10 seconds unless given. */
  readonly shutdownGrace?: Duration.Input | undefined
  readonly retry?:
    | {
        /** How many attempts a delivery gets, the first included. 12 unless given. */
        readonly attempts?: number | undefined
        /** The longest wait after the first attempt. It doubles with each. 5 seconds unless given. */
        readonly delay?: Duration.Input | undefined
        /** Where the doubling stops. 1 hour unless given. */
        readonly maxDelay?: Duration.Input | undefined
      }
    | undefined
  /** Workers delete finished receipts that have not changed for this long. Left out, receipts are kept. */
  readonly keepFor?: Duration.Input | undefined
  readonly preferences?: PreferenceService<R> | undefined
  /** Puts a signed link, `url` with a `token` parameter, on the emails that users may turn off. */
  readonly unsubscribe?:
    | {
        /** At least 16 characters. In a list, the first signs and all are accepted. */
        readonly secret: Secret | ReadonlyArray<Secret>
        readonly url: string
      }
    | undefined
  /** Values for the attributes that the application's own receipt resource adds. */
  readonly receiptAttributes?:
    | ((source: Source & { readonly transport: string; readonly recipient: Definition.Row | undefined }) => object)
    | undefined
}

export type AnyOptions = LayerOptions<Transport<unknown>, unknown>

/** The layer's options, checked. */
export function* verifyOptions(options: AnyOptions): Iterable<Extension.Report> {
  const wrong = (option: string, message: string): Extension.Report => ({
    path: ["Dispatch", "layer", ...option.split(".")],
    message
  })
  const { baseUrl, keepFor, preferences, retry = {}, shutdownGrace, transports = [], unsubscribe } = options
  const durations = { keepFor, shutdownGrace, "retry.delay": retry.delay, "retry.maxDelay": retry.maxDelay }
  for (const [option, value] of Object.entries(durations)) {
    if (value !== undefined && toMillis(value) === undefined)
      yield wrong(option, 'must be a duration of up to 100 years, such as "30 seconds".')
  }
  if (retry.attempts !== undefined && !(Number.isInteger(retry.attempts) && retry.attempts >= 1))
    yield wrong("retry.attempts", "must be a whole number, 1 or more.")
  for (const [option, url] of Object.entries({ baseUrl, "unsubscribe.url": unsubscribe && String(unsubscribe.url) })) {
    if (url !== undefined && parseHttpUrl(url) === undefined) yield wrong(option, "must be an http or https URL.")
  }
  if (unsubscribe !== undefined) {
    const secrets = revealAll(unsubscribe.secret ?? "")
    if (secrets.length === 0 || secrets.some((secret) => secret.length < 16))
      yield wrong("unsubscribe.secret", "must have at least 16 characters.")
    if (preferences !== undefined && preferences.optOut === undefined)
      yield wrong("preferences.optOut", "is needed to apply unsubscribe links.")
  }
  if (preferences !== undefined && typeof preferences.allows !== "function")
    yield wrong("preferences.allows", "must be a function that returns an Effect.")
  const names = new Set<string>()
  for (const transport of transports) {
    if (transport?.addressing === undefined) yield wrong("transports", "takes what `Transport`'s functions return.")
    else if (names.has(transport.name)) yield wrong("transports", `two transports are named "${transport.name}".`)
    else names.add(transport.name)
  }
}
