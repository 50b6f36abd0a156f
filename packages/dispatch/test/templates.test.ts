import { BigDecimal, DateTime, Option, Redacted, Result } from "effect"
import * as fc from "fast-check"
import { describe, expect, it } from "vitest"
import { TemplateError } from "../src/index.ts"
import { safeUrl, truncate } from "../src/internal/templates/escape.ts"
import { parse, parseUrl } from "../src/internal/templates/parse.ts"
import { render, renderValue, type Target } from "../src/internal/templates/render.ts"
import { type Known, unknownVariables, variables } from "../src/internal/templates/variables.ts"

const template = (source: string) => Result.getOrThrow(parse(source))
const fill = (source: string, values: unknown, target: Target = "plain") => render(template(source), values, target)
const targets = ["plain", "html", "header", "url", "slack", "discord"] as const

describe("variables", () => {
  const values = { n: 1, user_id: 7, user: { name: "Ada", id: 8, home_town: { post_code: "N1" }, boss: null } }

  it.each([
    ["{{n}} {{ user.name }} {{user_name}}", "1 Ada Ada"],
    ["{{user.home_town.post_code}} {{user_home_town_post_code}} {{user.home_town_post_code}}", "N1 N1 N1"],
    ["{{user_id}} {{user.id}}", "7 8"],
    ["[{{nothing}}{{user.boss}}{{user.boss.name}}{{user_boss_name}}{{user}}]", "[]"],
    ["[{{constructor.name}}{{user.toString}}{{__proto__}}{{user.name.length}}]", "[]"],
    ["\\{{n}} { a }} {{n}}", "{{n}} { a }} 1"]
  ])("%s", (source, expected) => expect(fill(source, values)).toBe(expected))

  it("ignores inherited fields", () => expect(fill("{{a}}{{b_c}}", Object.create({ a: 1, b: { c: 2 } }))).toBe(""))
  it("never expands a value", () => expect(fill("{{a}}", { a: "{{b}} $&", b: "secret" })).toBe("{{b}} $&"))

  it.each([
    ["Hi {{name", 3, "never closed"],
    ["a {{}}", 2, "not a variable"],
    ["{{#if paid}}", 0, "not a variable"],
    ["{{{raw}}}", 0, "not a variable"],
    ["{{a..b}}", 0, "not a variable"]
  ])("refuses %s", (source, offset, words) =>
    expect(Result.merge(parse(source))).toMatchObject({ offset, message: expect.stringContaining(words) })
  )

  it("lists them, and finds those that are unknown", () => {
    const user: Known = { name: "value", boss: () => user }
    const known: Known = { number: "value", user, data: "any" }
    const good = template("{{number}}{{user.boss.boss.name}}{{user_boss_name}}{{data.x.y}}{{data_x}}{{number}}")
    expect(variables(good)).toHaveLength(5)
    expect(unknownVariables(good, known)).toEqual([])
    expect(unknownVariables(template("{{user.nmae}}{{usr_name}}{{number.x}}{{toString}}"), known)).toEqual([
      { variable: "user.nmae", candidates: expect.arrayContaining(["user.name"]) },
      { variable: "usr_name", candidates: expect.arrayContaining(["user_name"]) },
      { variable: "number.x", candidates: ["number"] },
      { variable: "toString", candidates: expect.arrayContaining(["number"]) }
    ])
  })
})

describe("printing", () => {
  const cycle: Array<unknown> = ["a"]
  cycle.push(cycle)
  it.each<[unknown, string]>([
    [0, "0"],
    [false, "false"],
    [2n ** 64n, "18446744073709551616"],
    [new Date("2026-03-01T14:05:09Z"), "2026-03-01 14:05 UTC"],
    [new Date("2026-03-01"), "2026-03-01"],
    [new Date(Number.NaN), ""],
    [DateTime.makeUnsafe("2026-03-01T14:05:09Z"), "2026-03-01 14:05 UTC"],
    [DateTime.makeZonedUnsafe("2026-03-01T14:05:09Z", { timeZone: "Europe/Paris" }), "2026-03-01 15:05 Europe/Paris"],
    [BigDecimal.make(1250n, 2), "12.50"],
    [BigDecimal.make(-5n, 2), "-0.05"],
    [BigDecimal.make(12n, -2), "1200"],
    [["a", null, [1, 2n], Redacted.make("secret")], "a, 1, 2"],
    [cycle, "a"],
    [Option.some("a"), "a"],
    [Redacted.make("secret"), ""],
    ["a\0b\uD800😀", "ab\uFFFD😀"]
  ])("prints case %#", (value, expected) => expect(fill("{{value}}", { value })).toBe(expected))

  it("does not look inside Redacted", () =>
    expect(fill("{{a.b}}{{a.label}}", { a: Redacted.make({ b: 1 }, { label: "key" }) })).toBe(""))
})

describe("escaping", () => {
  it.each<[Target, string, string, string]>([
    ["html", "<b>{{v}}</b>", `<i a="'">&`, "<b>&lt;i a=&quot;&#39;&quot;&gt;&amp;</b>"],
    ["html", '<a href="{{v}}">{{v}}</a>', "javascript:x()", '<a href="">javascript:x()</a>'],
    ["html", "<a HREF = '{{v}}'>", "https://a.test/?a&b='", "<a HREF = 'https://a.test/?a&amp;b=&#39;'>"],
    ["html", "<a href={{v}}>", "/a onclick=x", "<a href=/a%20onclick=x>"],
    ["html", '<a href="/q?a={{v}}&b={{v}}">{{v}}', "x&y", '<a href="/q?a=x%26y&b=x%26y">x&amp;y'],
    ["header", "Hi {{v}}", "a\r\nBcc: x", "Hi a Bcc: x"],
    ["slack", "*{{v}}*", "<!channel> & co", "*&lt;!channel&gt; &amp; co*"],
    ["discord", "**{{v}}**", "@everyone [a](b) _c_", "**\\@everyone \\[a\\](b) \\_c\\_**"],
    ["discord", "{{v}}", "# a\n- b\n1. c", "\\# a\n\\- b\n1\\. c"],
    ["discord", "{{v}}", "https://a.test/a_b", "https://a.test/a_b"],
    ["url", "https://a.test/{{v}}?q={{v}}", "a/b?c d", "https://a.test/a%2Fb%3Fc%20d?q=a%2Fb%3Fc%20d"],
    ["url", "{{v}}", "https://a.test/a%20b?c=d&e#f", "https://a.test/a%20b?c=d&e#f"],
    ["url", "{{v}}/orders", "https://a.test", "https://a.test/orders"],
    ["url", "{{v}}", "/orders/1", "/orders/1"]
  ])("%s: %s with %j", (target, source, v, expected) => expect(fill(source, { v }, target)).toBe(expected))

  it.each([
    "javascript:x",
    " JavaScript:x",
    "java\tscript:x",
    "\x01javascript:x",
    "java\0script:x",
    "data:text/html,x",
    "javascript&#58;x"
  ])("makes no link of %j", (link) => expect(renderValue(link, "url")).toBe(""))

  it("refuses at load a link that could never render", () => {
    const sources = ["javascript:{{a}}", "orders", "{{link}}", "/a/{{id}}", "https://a.test"]
    expect(sources.map((source) => Result.isSuccess(parseUrl(source)))).toEqual([false, false, true, true, true])
  })

  it("shortens without splitting a pair, an entity or an escape", () =>
    expect(["ab😀cd", "a&amp;b", "ab\\*cd", "abcd"].map((text) => truncate(text, 4))).toEqual([
      "ab…",
      "a…",
      "ab…",
      "abcd"
    ]))
})

describe("any input", () => {
  const pieces = [
    "{{",
    "}}",
    "{{a}}",
    "{{a.b}}",
    "{{a_b}}",
    "\\",
    "\0",
    "\uD800",
    "\uDC00",
    ' href="',
    '"',
    "javascript",
    ":",
    "/",
    "&",
    "\n",
    "\t"
  ]
  const text = fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ maxLength: 3 })))
    .map((parts) => parts.join(""))
  const value = fc.oneof(
    text,
    fc.record({ b: text }),
    fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true })
  )

  it("gives a storable text or a TemplateError", () =>
    fc.assert(
      fc.property(text, value, (source, a) => {
        const parsed = parse(source)
        if (Result.isFailure(parsed)) return parsed.failure instanceof TemplateError
        return targets.every((target) => !/[\0\p{Surrogate}]/u.test(render(parsed.success, { a }, target)))
      }),
      { seed: 5, numRuns: 3000 }
    ))

  it("gives only links that a browser reads with an allowed scheme", () =>
    fc.assert(
      fc.property(text, text, (before, after) => {
        const protocol = URL.parse(safeUrl(`${before}javascript:${after}`), "https://a.test")?.protocol
        return protocol === undefined || protocol === "https:"
      }),
      { seed: 5, numRuns: 2000 }
    ))

  // At this size, anything quadratic would run into the test's time limit.
  it.each(["{{", "\\{{", "{{a}}", " ", " href=", ' href="', "1", "\n ", "{{a_a_a_a}}"])(
    "copes with a megabyte of %j",
    (piece) => {
      const big = piece.repeat(1_000_000 / piece.length)
      const parsed = parse(`${big}{{a}}`)
      expect(Result.isSuccess(parsed)).toBe(piece !== "{{")
      for (const target of targets) {
        expect(renderValue(big, target).length).toBeLessThanOrEqual(6 * big.length)
        if (Result.isSuccess(parsed))
          expect(render(parsed.success, { a: "" }, target).length).toBeLessThanOrEqual(3 * big.length)
      }
    }
  )
})
