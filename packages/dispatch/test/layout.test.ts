import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { afterAll, describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Layout } from "../src/index.ts"

const content = {
  subject: "Order confirmed",
  title: "Thanks, <Ada>",
  message: "One & two\n{{title}}",
  actionUrl: "https://shop.test/orders?a=1&b=2",
  actionLabel: "View order",
  unsubscribeUrl: "https://shop.test/u/1"
}

describe("the default layout", () => {
  it("gives both parts, escaped, in about a kilobyte", () => {
    const { html, text } = Layout.defaultLayout.render(content)
    expect(html).toContain("Thanks, &lt;Ada&gt;</h1>")
    expect(html).toContain("One &amp; two<br>\n{{title}}")
    expect(html).toContain('href="https://shop.test/orders?a=1&amp;b=2"')
    expect(html).toContain('href="https://shop.test/u/1"')
    expect(html.length).toBeLessThan(1100)
    expect(text).toBe(
      "Thanks, <Ada>\n\nOne & two\n{{title}}\n\nView order: https://shop.test/orders?a=1&b=2\n\nUnsubscribe: https://shop.test/u/1"
    )
  })

  it("leaves out what is missing or unsafe, and takes trusted HTML", () => {
    const email = Layout.defaultLayout.render({
      subject: "S",
      message: "Hi",
      html: "<b>Hi</b>",
      actionUrl: "javascript:x"
    })
    expect(email.html).not.toMatch(/<a |<h1/)
    expect(email.html).toContain("<b>Hi</b>")
    expect(email.text).toBe("Hi")
  })
})

describe("a layout from files", () => {
  const folder = mkdtempSync(join(tmpdir(), "rowan-layout-"))
  afterAll(() => rmSync(folder, { recursive: true }))
  let count = 0
  const file = (bytes: string | Uint8Array) => {
    const path = join(folder, `layout-${count++}`)
    writeFileSync(path, bytes)
    return path
  }

  const encodings: Record<string, (text: string) => string | Uint8Array> = {
    "UTF-8": (text) => text,
    "a byte-order mark and CRLF": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
    CR: (text) => text.replaceAll("\n", "\r"),
    "UTF-16LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    "UTF-16BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "UTF-16LE with no mark": (text) => Buffer.from(text, "utf16le"),
    "UTF-16BE with no mark": (text) => Buffer.from(text, "utf16le").swap16()
  }
  it.effect.each(Object.entries(encodings))("reads %s", ([, encode]) =>
    Effect.gen(function* () {
      const paths = { html: file(encode(Layout.defaultSource.html)), text: file(encode("Café\n{{content}}\n")) }
      expect((yield* Layout.fromFiles(paths)).render(content)).toEqual({
        html: Layout.defaultLayout.render(content).html,
        text: `Café\n${content.message}`
      })
    })
  )

  it.effect("reads the encoding that a file declares, and declares UTF-8 instead", () =>
    Effect.gen(function* () {
      const layout = yield* Layout.fromFiles({
        html: file(Buffer.from('<meta charset="windows-1252">é{{content}}', "latin1"))
      })
      expect(layout.render({ subject: "", message: "!" }).html).toBe('<meta charset="utf-8">é!')
    })
  )

  it.effect.each<[string | Uint8Array, string]>([
    ["<p>{{title}}</p>", "has no place for the message"],
    ["", "has no place for the message"],
    ["{{#title}}{{content}}{{/title}}", "has no place for the message"],
    ["\n{{content}}\n{{titel}}", 'line 3: no variable "titel"'],
    ["{{content}}\n{{title", "line 2: "],
    ["{{content}}{{#title}}", "never closed with {{/title}}"],
    ["{{content}}{{/title}}", "closes no section"],
    ["{{content}}{{#title}}{{#subject}}", "cannot be nested"],
    [Buffer.from("{{content}}\nCafé", "latin1"), "line 2 is not valid UTF-8"]
  ])("names the file and the fault in case %#", ([source, problem]) =>
    Effect.gen(function* () {
      const html = file(source)
      const { message } = yield* Effect.flip(Layout.fromFiles({ html }))
      expect(message).toContain(html)
      expect(message).toContain(problem)
    })
  )

  it.effect("says when a file cannot be read", () =>
    Effect.gen(function* () {
      const error = yield* Effect.flip(Layout.fromFiles({ text: join(folder, "missing.txt") }))
      expect(error.message).toMatch(/missing\.txt: cannot be read: ENOENT/)
    })
  )
})
