/** The frame around every email: an HTML part and a text part. */
import { readFile } from "node:fs/promises"
import { Effect, Predicate, Result } from "effect"
import { LayoutError } from "./Errors.ts"
import { decodeFile } from "./internal/templates/decodeFile.ts"
import { escapeHtml, safeUrl } from "./internal/templates/escape.ts"
import { type LayoutPart, parseLayoutPart, renderLayoutPart } from "./internal/templates/layoutPart.ts"
import { Markup } from "./internal/templates/render.ts"

/** What one email says. All of it is plain text, except `html`. */
export interface Content {
  readonly subject: string
  readonly message: string
  readonly title?: string | undefined
  /** Trusted HTML that takes the place of `message` in the HTML part. */
  readonly html?: string | undefined
  readonly actionUrl?: string | undefined
  /** "View" when left out. */
  readonly actionLabel?: string | undefined
  readonly unsubscribeUrl?: string | undefined
}

/** A parsed layout. */
export interface Layout {
  /** Gives both parts of an email. */
  readonly render: (content: Content) => { readonly html: string; readonly text: string }
}

/** The source of the default layout, as a start for your own. It is small because each email's receipt holds a copy. */
export const defaultSource: { readonly html: string; readonly text: string } = {
  html: `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{{subject}}</title>
<body style="margin:0;background:#f4f4f5">
<div style="max-width:560px;margin:auto;padding:32px 16px;font:16px/1.6 system-ui,Arial,sans-serif;color:#3f3f46;overflow-wrap:break-word">
<div style="background:#fff;padding:32px;border-radius:10px;border:1px solid #e4e4e7">
{{#title}}<h1 style="margin:0 0 12px;font-size:22px;line-height:1.3;color:#18181b">{{title}}</h1>{{/title}}
{{content}}
{{#actionUrl}}<p style="margin:24px 0 0"><a href="{{actionUrl}}" style="display:inline-block;padding:10px 22px;border-radius:6px;background:#b4341f;color:#fff;font-weight:600;text-decoration:none">{{actionLabel}}</a></p>{{/actionUrl}}
</div>
{{#unsubscribeUrl}}<p style="text-align:center;font-size:13px"><a href="{{unsubscribeUrl}}" style="color:#666">Unsubscribe</a></p>{{/unsubscribeUrl}}
</div>
</body>
`,
  text: `{{#title}}{{title}}

{{/title}}{{content}}{{#actionUrl}}

{{actionLabel}}: {{actionUrl}}{{/actionUrl}}{{#unsubscribeUrl}}

Unsubscribe: {{unsubscribeUrl}}{{/unsubscribeUrl}}
`
}

const fromParts = (html: LayoutPart, text: LayoutPart): Layout => ({
  render: (content) => {
    const values = {
      content: content.message,
      subject: content.subject,
      title: content.title,
      actionUrl: safeUrl(content.actionUrl ?? ""),
      actionLabel: content.actionLabel || "View",
      unsubscribeUrl: safeUrl(content.unsubscribeUrl ?? "")
    }
    const body = content.html ?? escapeHtml(content.message).replace(/\r\n?|\n/g, "<br>\n")
    return {
      html: renderLayoutPart(html, { ...values, content: body && new Markup(body) }, "html"),
      text: renderLayoutPart(text, values, "plain")
    }
  }
})

/** A layout from its source. A part that is left out is the default's. Throws `LayoutError` if a part is wrong. */
export const make = (source: { readonly html?: string | undefined; readonly text?: string | undefined }): Layout =>
  fromParts(
    Result.getOrThrow(parseLayoutPart(source.html ?? defaultSource.html, "html")),
    Result.getOrThrow(parseLayoutPart(source.text ?? defaultSource.text, "text"))
  )

/** A card with the title, the message and a button, and an unsubscribe link below it. */
export const defaultLayout: Layout = make(defaultSource)

const readPart = Effect.fnUntraced(function* (part: "html" | "text", path: string | URL | undefined) {
  if (path === undefined) return yield* Effect.fromResult(parseLayoutPart(defaultSource[part], part))
  const source = String(path)
  const bytes = yield* Effect.tryPromise({
    try: () => readFile(path),
    catch: (error) =>
      new LayoutError({
        source,
        problem: `cannot be read: ${Predicate.isError(error) ? error.message : "unknown error"}`
      })
  })
  const text = yield* Effect.fromResult(
    Result.mapError(decodeFile(bytes), (problem) => new LayoutError({ source, problem }))
  )
  return yield* Effect.fromResult(parseLayoutPart(text, source))
})

/** Reads a layout from UTF-8 or UTF-16 files, with any line endings. A part that is left out is the default's. */
export const fromFiles = (paths: {
  readonly html?: string | URL | undefined
  readonly text?: string | URL | undefined
}): Effect.Effect<Layout, LayoutError> =>
  Effect.zipWith(readPart("html", paths.html), readPart("text", paths.text), fromParts)
