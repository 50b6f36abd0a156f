import * as Dns from "node:dns"
import * as Http from "node:http"
import * as Https from "node:https"
import { isIP, type LookupFunction } from "node:net"
import { Effect, Redacted, Result, type Scope } from "effect"
import { IpNetwork } from "effect/net"
import { DeliveryError } from "../../Errors.ts"
import { isAllowedAddress } from "./addressRule.ts"
import { httpUrl, parseHttpUrl, refuse, under } from "./config.ts"
import { post, type Reply, type Request } from "./http.ts"
import type { Message } from "./message.ts"
import type { Secret } from "./secrets.ts"
import type { CommonOptions } from "./transport.ts"

/** The options of a transport that posts to URLs. */
export interface UrlOptions extends CommonOptions {
  /** Whether a destination may be a URL that comes from data. Such a URL is stored in the receipt. */
  readonly urlsFromData?: boolean | undefined
  /** Lets URLs from data lead to private addresses: all of them, or those in networks such as "10.1.0.0/16". */
  readonly allowPrivateAddresses?: boolean | ReadonlyArray<string> | undefined
  /** Repeats the POST at up to five redirects. The rule on private addresses holds for each. */
  readonly followRedirects?: boolean | undefined
}

/** The options of a chat transport. */
export interface ChatOptions extends UrlOptions {
  /** Incoming webhook URLs by name. Only the name is stored. */
  readonly destinations?: Readonly<Record<string, Secret>> | undefined
  /** Takes the place of the origin of each named destination, for a proxy or a test. */
  readonly baseUrl?: string | undefined
}

/** Posts to a message's destination. `adjust` may change the URL first. */
export type PostTo = (
  message: Message,
  target: Redacted.Redacted<string>,
  request: Request,
  adjust?: (url: URL) => void
) => Effect.Effect<Reply, DeliveryError>

const redirects = new Set([301, 302, 307, 308])
const permanently = (message: string): DeliveryError => new DeliveryError({ message, permanent: true })
const privateAddress = (): DeliveryError =>
  permanently("The URL leads to a private address; set allowPrivateAddresses to permit it")

// The socket connects to the very addresses that were checked, so a second DNS answer cannot differ from the first.
const guardedLookup =
  (allows: (address: string) => boolean): LookupFunction =>
  (hostname, options, callback) =>
    Dns.lookup(hostname, { ...options, all: true }, (error, found) => {
      if (error !== null) return callback(error, [])
      const [first] = found
      if (first === undefined || !found.every(({ address }) => allows(address))) return callback(privateAddress(), [])
      return options.all === true ? callback(null, found) : callback(null, first.address, first.family)
    })

const addressRuleOf = (name: string, option: UrlOptions["allowPrivateAddresses"]): ((address: string) => boolean) => {
  if (option === true) return () => true
  const allowed = (option || []).map((text) =>
    Result.getOrElse(IpNetwork.fromString(text), () =>
      refuse(name, `allowPrivateAddresses has "${text}", which is not a network such as "10.1.0.0/16"`)
    )
  )
  return (address) => isAllowedAddress(address, allowed)
}

/** Checks the options at once, and gives the effect that opens the connection pools. */
export const destinationClient = (name: string, options: ChatOptions): Effect.Effect<PostTo, never, Scope.Scope> => {
  for (const [key, url] of Object.entries(options.destinations ?? {})) httpUrl(name, `destinations.${key}`, url)
  const base = options.baseUrl === undefined ? undefined : httpUrl(name, "baseUrl", options.baseUrl)
  const allows = addressRuleOf(name, options.allowPrivateAddresses)
  const pool = (Agent: typeof Http.Agent): Effect.Effect<Http.Agent, never, Scope.Scope> =>
    Effect.acquireRelease(
      Effect.sync(() => new Agent({ keepAlive: true, timeout: 4000, lookup: guardedLookup(allows) })),
      (agent) => Effect.sync(() => agent.destroy())
    )

  return Effect.gen(function* () {
    // Pools of their own, so that a URL from data never reuses a connection that was not checked.
    const plain = yield* pool(Http.Agent)
    const secure = yield* pool(Https.Agent)

    const guardedPost = (url: URL, request: Request): Effect.Effect<Reply, DeliveryError> => {
      // Node does not look up a host that is an IP address already.
      const host = url.hostname.replace(/^\[|\]$/g, "")
      if (isIP(host) !== 0 && !allows(host)) return Effect.fail(privateAddress())
      return post(url, request, url.protocol === "https:" ? secure : plain)
    }

    return Effect.fnUntraced(function* (...[message, target, request, adjust]: Parameters<PostTo>) {
      let url = parseHttpUrl(Redacted.value(target))
      if (url === undefined) return yield* permanently("The destination is not an http or https URL")
      const named = message.url === undefined
      if (named && base !== undefined) url = under(base, url.pathname + url.search)
      adjust?.(url)
      const trustedOrigin = named ? url.origin : undefined
      for (let hops = 0; ; hops++) {
        const reply: Reply = yield* url.origin === trustedOrigin ? post(url, request) : guardedPost(url, request)
        const { location } = reply.headers
        if (options.followRedirects !== true || !redirects.has(reply.status) || location === undefined) return reply
        if (hops === 5) return yield* permanently("The destination redirected more than five times")
        const next: URL | undefined = parseHttpUrl(location, url.href)
        if (next === undefined || (url.protocol === "https:" && next.protocol === "http:")) {
          return yield* permanently("The destination redirected to a URL that is invalid or less secure")
        }
        url = next
      }
    })
  })
}
