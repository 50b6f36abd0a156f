/** Routes for the signed reports that providers send about a message's delivery. They update its receipt. */
import { type CallbackError, Dispatch, Transport } from "@rowanjs/dispatch"
import type { Domain, DslError } from "@rowanjs/resource"
import { Clock, Effect, type Layer, Redacted, Result } from "effect"
import { HttpRouter, HttpServerResponse } from "effect/http"
import { queryOf, readBody } from "./internal/routes/body.ts"
import { capture } from "./internal/routes/capture.ts"
import { refuseMisuse } from "./internal/routes/misuse.ts"

/** A secret, or several while one replaces another. */
export type Secrets = Transport.Secret | ReadonlyArray<Transport.Secret>

/** Options of {@link twilio}. */
export interface TwilioOptions {
  /** The transport's `statusCallback`. Twilio signs this public URL, which a proxy hides from the server. */
  readonly url: string
  readonly authToken: Secrets
  /** Where this server gets the request. Default: the path of `url`. */
  readonly path?: `/${string}` | undefined
  /** Only receipts of the transport of this name. Default: any. */
  readonly transport?: string | undefined
}

/** Options of {@link resend}. */
export interface ResendOptions {
  /** The webhook's signing secret, `whsec_…`. */
  readonly secret: Secrets
  /** Default: `/callbacks/resend`. */
  readonly path?: `/${string}` | undefined
  /** Only receipts of the transport of this name. Default: any. */
  readonly transport?: string | undefined
}

/** A route for one provider's callbacks. */
export type Route = Layer.Layer<never, DslError, HttpRouter.HttpRouter | Dispatch.Dispatch | Domain.Runtime>

interface Provider {
  readonly name: string
  readonly path: `/${string}`
  readonly transport: string | undefined
  readonly mistakes: Readonly<Record<string, string | false>>
  readonly verify: (
    request: Transport.CallbackRequest,
    arrival: { readonly query: string; readonly now: number }
  ) => Result.Result<Transport.StatusUpdate | undefined, CallbackError>
}

const bodyLimit = 64 * 1024

const allMatch = (secrets: Secrets, pattern: RegExp): boolean => {
  const texts = [secrets].flat().map((secret) => (Redacted.isRedacted(secret) ? Redacted.value(secret) : secret))
  return texts.length > 0 && texts.every((text) => typeof text === "string" && pattern.test(text.trim()))
}

const routeFor = ({ mistakes, name, path, transport, verify }: Provider): Route =>
  HttpRouter.use(
    Effect.fnUntraced(function* (router) {
      yield* refuseMisuse(`Callbacks.${name}`, path, mistakes)
      const withServices = yield* capture<Dispatch.Dispatch>()
      yield* router.add("POST", path, (request) =>
        Effect.gen(function* () {
          const body = yield* readBody(request, bodyLimit)
          if (typeof body === "number")
            return HttpServerResponse.text(`The body must be whole, and at most ${bodyLimit} bytes`, { status: body })
          const now = yield* Clock.currentTimeMillis
          const verified = verify({ headers: request.headers, body }, { query: queryOf(request), now })
          if (Result.isFailure(verified)) {
            const { message, reason } = verified.failure
            return HttpServerResponse.text(message, { status: reason === "malformed" ? 400 : 403 })
          }
          if (verified.success !== undefined) yield* Dispatch.applyStatus(verified.success, { transport })
          return HttpServerResponse.empty()
        }).pipe(
          Effect.catch((error) =>
            Effect.as(
              Effect.logError(`A callback from ${name} could not be stored`, error),
              HttpServerResponse.text("Try again later", { status: 503 })
            )
          ),
          withServices
        )
      )
    })
  )

/** Takes Twilio's message status callbacks. */
export const twilio = ({ authToken, path, transport, url }: TwilioOptions): Route => {
  const parsed = /^https?:\/\//i.test(url) ? URL.parse(url) : null
  return routeFor({
    name: "twilio",
    path: path ?? ((parsed?.pathname ?? "/") as `/${string}`),
    transport,
    mistakes: {
      url: parsed === null && "must be the public http or https URL that Twilio calls.",
      authToken: !allMatch(authToken, /./) && "must not be empty."
    },
    verify: (request, { query }) =>
      Transport.verifyTwilioCallback({ ...request, url: url.replace(/[?#].*/s, "") + query, authToken })
  })
}

/** Takes Resend's email webhooks. */
export const resend = ({ path = "/callbacks/resend", secret, transport }: ResendOptions): Route =>
  routeFor({
    name: "resend",
    path,
    transport,
    mistakes: {
      secret: !allMatch(secret, /^whsec_[A-Za-z0-9+/]{32,86}={0,2}$/) && 'must be the signing secret, "whsec_…".'
    },
    verify: (request, { now }) => Transport.verifyResendCallback({ ...request, secret, now })
  })
