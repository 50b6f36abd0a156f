/** One request: the guards, authorization, the page, and what to say when any of them fails. */
import { Actor, type Definition, type Domain, Forbidden, Invalid, NotFound } from "@rowanjs/resource"
import { Cause, Effect, Predicate } from "effect"
import { type HttpServerRequest, HttpServerResponse } from "effect/http"
import type { SqlClient } from "effect/sql/SqlClient"
import { isSqlError } from "effect/sql/SqlError"
import { h } from "../chart/markup.ts"
import { assets } from "./assets.ts"
import { checkHost, checkOrigin, readForm } from "./guards.ts"
import { layout } from "./layout.ts"
import { type Links, makeLinks } from "./links.ts"
import type { Settings } from "./options.ts"
import { send } from "./respond.ts"
import { route } from "./route.ts"
import { type Page, Refusal, type Steps, type Visit } from "./visit.ts"

type Request = HttpServerRequest.HttpServerRequest
type Response = HttpServerResponse.HttpServerResponse

interface Site extends Settings {
  readonly base: string
  readonly domain: Definition.Domain
}

const titles: Readonly<Record<number, string>> = {
  403: "Not allowed",
  404: "Not found",
  500: "Something went wrong",
  503: "The database did not answer"
}

const explain = (error: unknown): Refusal | undefined => {
  if (error instanceof Refusal) return error
  if (error instanceof NotFound)
    return new Refusal({ status: 404, message: `There is ${error.message}, or you may not read it.` })
  if (error instanceof Forbidden) return new Refusal({ status: 403, message: `${error.message}.` })
  return error instanceof Invalid ? new Refusal({ status: 400, message: error.message }) : undefined
}

const failurePage = Effect.fnUntraced(function* (cause: Cause.Cause<unknown>): Effect.fn.Return<Page> {
  if (Cause.hasInterruptsOnly(cause)) return yield* Effect.interrupt
  const error = Cause.squash(cause)
  const known = explain(error)
  if (known === undefined) yield* Effect.logError("The console could not serve a request", cause)
  const { message, status } = known ?? {
    status: isSqlError(error) ? 503 : 500,
    message: "The server's log has the cause."
  }
  return { status, title: titles[status] ?? "The request was not understood", body: h`<p class="card">${message}</p>` }
})

const refused = (): Refusal => new Refusal({ status: 403, message: "You do not have access to this console." })

/** Anything but a well-formed grant is a refusal. */
const admit = Effect.fnUntraced(function* (site: Site, request: Request): Steps<Response | Pick<Visit, "actor">> {
  const asked = site.authorize(request)
  const access = yield* (
    Effect.isEffect(asked) ? (asked as Effect.Effect<unknown, unknown>) : Effect.succeed(asked)
  ).pipe(
    Effect.tapError((error) => Effect.logDebug("The console's authorize failed", error)),
    Effect.mapError((error) => (isSqlError(error) ? error : refused()))
  )
  if (HttpServerResponse.isHttpServerResponse(access)) return access
  if (access === "system") return { actor: undefined }
  if (Predicate.hasProperty(access, "actor") && Predicate.isObject(access.actor)) return { actor: access.actor }
  if (access !== "refuse")
    yield* Effect.logWarning('Console.routes: authorize must give { actor }, "system", "refuse" or a response')
  return yield* refused()
})

const segmentsOf = (site: Site, pathname: string): Effect.Effect<ReadonlyArray<string>, Refusal> =>
  Effect.try({
    try: () =>
      pathname
        .split("/")
        .filter(Boolean)
        .slice(site.path.split("/").length - 1)
        .map(decodeURIComponent),
    catch: () => new Refusal({ status: 400, message: "The address is malformed." })
  })

const render = (links: Links, visit: Visit | undefined, page: Page): Response =>
  send("text/html", layout(links, visit, page).text, page.status)

const answer = Effect.fnUntraced(function* (site: Site, links: Links, request: Request): Steps<Response> {
  yield* checkHost(request, site.allowedHosts)
  const [pathname = "", search = ""] = request.url.split(/\?(.*)/s)
  const segments = yield* segmentsOf(site, pathname)
  const isPost = request.method === "POST"
  if (!isPost && request.method !== "GET" && request.method !== "HEAD")
    return HttpServerResponse.setHeader(send("text/plain", "Use GET or POST.", 405), "allow", "GET, HEAD, POST")
  // Assets hold nothing of the domain, and the page that refuses a visitor needs them too.
  const asset = isPost ? undefined : assets.get(segments.join("/"))
  if (asset !== undefined) return send(asset.type, asset.text)
  if (isPost) yield* checkOrigin(request)

  const access = yield* admit(site, request)
  if (HttpServerResponse.isHttpServerResponse(access)) return access
  const form = isPost ? yield* readForm(request) : undefined
  const visit: Visit = { domain: site.domain, links, query: new URLSearchParams(search), form, actor: access.actor }
  const result = yield* Effect.suspend(() => route(visit, segments)).pipe(
    access.actor === undefined ? Actor.system : Actor.as(access.actor),
    Effect.catchCause(failurePage)
  )
  return HttpServerResponse.isHttpServerResponse(result) ? result : render(links, visit, result)
})

export const serve = (site: Site, request: Request): Effect.Effect<Response, never, Domain.Runtime | SqlClient> => {
  const links = makeLinks(site.base)
  return Effect.catchCause(answer(site, links, request), (cause) =>
    Effect.map(failurePage(cause), (page) => render(links, undefined, page))
  )
}
