import { Duration, type Effect, Option, Predicate, Redacted, type Scope } from "effect"
import { refuse, required } from "./config.ts"
import type { Message } from "./message.ts"
import { conceal, type Secret } from "./secrets.ts"

/** What a provider answered. Both are kept in the receipt. */
export interface SendResult {
  /** The provider's id for the message, by which status callbacks find the receipt. */
  readonly id?: string | undefined
  /** Kept as text: anything but a string is written as JSON. */
  readonly reply?: unknown
}

/** Sends one message. `target` is the named destination's secret, the URL from data, or else `message.to`. */
export type Send<R = never> = (
  message: Message,
  target: Redacted.Redacted<string>
) => Effect.Effect<SendResult | void, unknown, R>

/** A user's record, as an address function sees it. */
export type User = Readonly<Record<string, unknown>>

/** Whether a transport sends once per recipient or once per destination. */
export type Addressing =
  | {
      readonly _tag: "Recipient"
      /** The user's field that holds the address, unless a function gives it. */
      readonly field: string | undefined
      /** Undefined when the user has no address. Throws if the application's function does. */
      readonly addressOf: (user: User) => string | undefined
    }
  | {
      readonly _tag: "Destination"
      /** "any" for a stand-in, which accepts every name. */
      readonly destinations: ReadonlyMap<string, Redacted.Redacted<string>> | "any"
      readonly urlsFromData: boolean
    }

/** A way to send messages. `R` is the services that it needs. */
export interface Transport<out R = never> {
  readonly name: string
  readonly addressing: Addressing
  readonly escape: "plain" | "html" | "slack" | "discord"
  readonly html: boolean
  readonly timeout: Duration.Duration
  readonly concurrency: number
  readonly logsOnly: boolean
  readonly secrets: ReadonlyArray<Redacted.Redacted<string>>
  /** Acquires what sending needs. Its `Send` is bare: Dispatch adds the timeout, the limit and the scrubbing. */
  readonly open: Effect.Effect<Send<R | Scope.Scope>, unknown, R | Scope.Scope>
}

/** The options that every transport has. */
export interface CommonOptions {
  /** What channels call the transport. */
  readonly name?: string | undefined
  /** How long one attempt may take. 30 seconds by default. */
  readonly timeout?: Duration.Input | undefined
  /** How many messages one process sends at once. 10 by default. */
  readonly concurrency?: number | undefined
}

/** The options of a transport that sends once per recipient. */
export interface RecipientOptions extends CommonOptions {
  /** The user's field that holds the address, or a function that gives it. */
  readonly address?: string | { of(user: User): string | null | undefined }["of"] | undefined
}

/** How a transport is addressed and what text it needs. */
export interface Options extends RecipientOptions {
  readonly name: string
  /** Secret destinations by name. With these, the transport sends once per destination, and only the name is stored. */
  readonly destinations?: Readonly<Record<string, Secret>> | undefined
  /** Whether a destination may be a URL that comes from data. Your `send` must then guard against private addresses. */
  readonly urlsFromData?: boolean | undefined
  /** How values in `message.text` are escaped. "plain" by default. */
  readonly escape?: Transport["escape"] | undefined
  /** Whether messages are put in the email layout. By default, when the name or the address field is "email". */
  readonly html?: boolean | undefined
  /** Whether receipts should say that the message was only logged. */
  readonly logsOnly?: boolean | undefined
  /** Texts to blank out of errors and replies. Destinations always are. */
  readonly secrets?: ReadonlyArray<Secret> | undefined
}

const defaultFields = new Map([
  ["email", "email"],
  ["sms", "phone"]
])

const toAddress = (value: unknown): string | undefined => {
  const inner = Option.isOption(value) ? Option.getOrUndefined(value) : value
  if (Predicate.isNumber(inner) || Predicate.isBigInt(inner)) return String(inner)
  return Predicate.isString(inner) ? inner.trim() || undefined : undefined
}

const addressingOf = ({ address, destinations, name, urlsFromData = false }: Options): Addressing => {
  if (destinations === undefined && !urlsFromData) {
    const source = address ?? defaultFields.get(name) ?? "id"
    return typeof source === "function"
      ? { _tag: "Recipient", field: undefined, addressOf: (user) => toAddress(source(user)) }
      : { _tag: "Recipient", field: required(name, "address", source), addressOf: (user) => toAddress(user[source]) }
  }
  if (address !== undefined) refuse(name, "has both an address and destinations; it can be addressed in one way only")
  const entries = Object.entries(destinations ?? {})
  if (entries.length === 0 && !urlsFromData) refuse(name, "has no destinations; name one, or set urlsFromData")
  return {
    _tag: "Destination",
    destinations: new Map(entries.map(([key, value]) => [key, conceal(required(name, `destinations.${key}`, value))])),
    urlsFromData
  }
}

/** Checks the options and fills in the defaults. Throws `TransportConfigError`. */
export const define = <R>(options: Options, open: Transport<R>["open"]): Transport<R> => {
  const { concurrency = 10, escape = "plain", name } = options
  if (!Predicate.isString(name) || !/^[\w.-]+$/.test(name)) {
    refuse(name, 'its name must consist of letters, digits, ".", "_" and "-"')
  }
  if (name === "inApp") refuse(name, "that name is taken by the built-in inbox")
  if (!Number.isInteger(concurrency) || concurrency < 1) refuse(name, "concurrency must be a whole number, 1 or more")
  if (!["plain", "html", "slack", "discord"].includes(escape))
    refuse(name, "escape must be plain, html, slack or discord")
  const timeout = Option.getOrElse(Duration.fromInput(options.timeout ?? "30 seconds"), () => Duration.zero)
  if (!Duration.isFinite(timeout) || Duration.toMillis(timeout) <= 0) {
    refuse(name, 'timeout must be a finite duration above zero, such as "30 seconds"')
  }
  const addressing = addressingOf(options)
  const secrets = (options.secrets ?? []).map((secret, index) => required(name, `secrets[${index}]`, secret))
  return Object.freeze({
    name,
    addressing,
    escape,
    html: options.html ?? (name === "email" || options.address === "email"),
    timeout,
    concurrency,
    logsOnly: options.logsOnly ?? false,
    secrets: [...secrets, ...Object.values(options.destinations ?? {})].map((secret) =>
      Redacted.make(required(name, "", secret))
    ),
    open
  })
}
