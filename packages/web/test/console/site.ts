/** The console on a real socket. */
import { NodeHttpServer } from "@effect/platform-node"
import { Console } from "@rowanjs/web"
import { Context, Effect, Layer } from "effect"
import { HttpRouter, HttpServer } from "effect/http"
import { createServer, request } from "node:http"

export interface Reply {
  readonly status: number
  readonly headers: Record<string, string | Array<string> | undefined>
  readonly html: string
  /** What a reader would see. */
  readonly text: string
}

const decode = (html: string) => html.replaceAll(/&#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)))

const textOf = (html: string) =>
  decode(
    html
      .replaceAll(/<\/?(b|bdi)>/g, "")
      .replaceAll(/<[^>]*>/g, " ")
      .replaceAll(/\s+/g, " ")
  )

/** The first group of a pattern in a page, such as an address. */
export const pick = ({ html }: Reply, pattern: RegExp) => {
  const found = pattern.exec(html)?.[1]
  return found === undefined ? undefined : decode(found)
}

export const listen = Effect.fnUntraced(function* <R>(routes: Layer.Layer<never, never, R>) {
  const server = yield* Layer.build(
    HttpRouter.serve(routes, { disableLogger: true, disableListenLog: true }).pipe(
      Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 })),
      Layer.fresh
    )
  )
  const { port } = Context.get(server, HttpServer.HttpServer).address as { port: number }
  const origin = `http://127.0.0.1:${port}`
  const send = (method: string, path: string, headers: Record<string, string> = {}, body?: string) =>
    Effect.promise(
      () =>
        new Promise<Reply>((resolve, reject) => {
          request({ host: "127.0.0.1", port, method, path, headers, agent: false }, (response) => {
            let html = ""
            response.setEncoding("utf8").on("data", (chunk) => (html += chunk))
            response.on("end", () =>
              resolve({ status: response.statusCode!, headers: response.headers, html, text: textOf(html) })
            )
          })
            .on("error", reject)
            .end(body)
        })
    )
  const type = { "content-type": "application/x-www-form-urlencoded" }
  return {
    origin,
    send,
    get: (path: string, headers?: Record<string, string>) => send("GET", path, headers),
    post: (path: string, form: Record<string, string> = {}, headers: Record<string, string> = { origin }) =>
      send("POST", path, { ...type, ...headers }, new URLSearchParams(form).toString())
  }
})

export const consoleAs = (actor: object | "system") =>
  listen(Console.routes({ authorize: () => (actor === "system" ? actor : { actor }) }))
