/** Serves the unsubscribe links that `Dispatch.layer` puts on emails, as RFC 8058 describes them. */
import { type Dispatch, Preferences } from "@rowanjs/dispatch"
import type { Domain, DslError } from "@rowanjs/resource"
import { Effect, type Layer, Option, Result } from "effect"
import { HttpRouter, type HttpServerRequest, HttpServerResponse } from "effect/http"
import { queryOf, readBody } from "./internal/routes/body.ts"
import { capture } from "./internal/routes/capture.ts"
import { refuseMisuse } from "./internal/routes/misuse.ts"
import { defaultPage } from "./internal/routes/unsubscribePage.ts"

/** What a page is to say. `failed`: the choice could not be stored, and may be tried again. */
export type View =
  | { readonly state: "asking" | "done" | "failed"; readonly unsubscription: Preferences.Unsubscription }
  | { readonly state: "invalid" }

/** Options of {@link route}. */
export interface Options {
  /** The path of `unsubscribe.url` in `Dispatch.layer`. Default: `/unsubscribe`. */
  readonly path?: `/${string}` | undefined
  /** Your own HTML. When asking, it needs a form that posts `List-Unsubscribe=One-Click` to the same URL. */
  readonly page?: ((view: View) => string) | undefined
}

type Request = HttpServerRequest.HttpServerRequest

const bodyLimit = 16 * 1024
const statuses: Readonly<Record<View["state"], number>> = { asking: 200, done: 200, invalid: 400, failed: 503 }

// The URL is the credential, so it must reach no cache, no index and no other site.
const headers = {
  "content-security-policy": "frame-ancestors 'none'",
  "cache-control": "no-store",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "x-robots-tag": "noindex"
}

const confirms = async (request: Request, body: Uint8Array<ArrayBuffer>): Promise<boolean> => {
  const type = request.headers["content-type"] ?? ""
  const form = /^multipart\//i.test(type)
    ? await new Response(body, { headers: { "content-type": type } }).formData().catch(() => undefined)
    : new URLSearchParams(new TextDecoder().decode(body))
  const value = form?.get("List-Unsubscribe")
  return typeof value === "string" && value.trim() === "One-Click"
}

/** GET shows what the link would turn off, and asks. POST does it, needs no cookie, and never redirects. */
export const route = ({ page = defaultPage, path = "/unsubscribe" }: Options = {}): Layer.Layer<
  never,
  DslError,
  HttpRouter.HttpRouter | Dispatch.Dispatch | Domain.Runtime
> =>
  HttpRouter.use(
    Effect.fnUntraced(function* (router) {
      const probe = yield* Effect.result(Preferences.verifyToken(""))
      const isConfigured = Result.isFailure(probe) && probe.failure.reason !== "notConfigured"
      yield* refuseMisuse("Unsubscribe", path, {
        route: !isConfigured && 'Dispatch.layer needs its "unsubscribe" option, with the secret that signs the links.',
        page: typeof page !== "function" && "must be a function that returns HTML."
      })
      const withServices = yield* capture<Dispatch.Dispatch>()

      const show = (view: View): HttpServerResponse.HttpServerResponse =>
        HttpServerResponse.text(page(view), {
          status: statuses[view.state],
          contentType: "text/html; charset=utf-8",
          headers
        })

      const handle = Effect.fnUntraced(function* (request: Request) {
        const token = new URLSearchParams(queryOf(request)).get("token") ?? ""
        const unsubscription = Option.getOrUndefined(yield* Effect.option(Preferences.verifyToken(token)))
        if (unsubscription === undefined) return show({ state: "invalid" })
        if (request.method !== "POST") return show({ state: "asking", unsubscription })
        const body = yield* readBody(request, bodyLimit)
        if (body === 413) return HttpServerResponse.text(`The body is over ${bodyLimit} bytes`, { status: 413 })
        if (body === 400 || !(yield* Effect.promise(() => confirms(request, body))))
          return HttpServerResponse.text("The body must be a form with List-Unsubscribe=One-Click", { status: 400 })
        const state = yield* Preferences.unsubscribe(token).pipe(
          Effect.as("done" as const),
          Effect.catch((error) => Effect.as(Effect.logError("Could not unsubscribe", error), "failed" as const)),
          Effect.uninterruptible
        )
        return show({ state, unsubscription })
      }, withServices)

      yield* router.add("GET", path, handle)
      yield* router.add("POST", path, handle)
    })
  )
