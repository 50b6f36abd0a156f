/** HTML and SVG in which every interpolated value is text, unless it is `Markup` already. */
export class Markup {
  readonly text: string
  constructor(text: string) {
    this.text = text
  }
}

export type Content = Markup | string | number | false | null | undefined | ReadonlyArray<Content>

/** XML has no way to write these, not even as entities. */
const unwritable = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

const print = (content: Content): string => {
  if (content instanceof Markup) return content.text
  if (content === false || content === null || content === undefined) return ""
  if (typeof content === "object") return content.map(print).join("")
  return String(content)
    .replaceAll(unwritable, "\uFFFD")
    .replaceAll(/[&<>"']/g, (found) => `&#${found.codePointAt(0)};`)
}

/** A line break in the template, with the indentation after it, becomes one space. Quote every attribute. */
export const h = (parts: TemplateStringsArray, ...values: ReadonlyArray<Content>): Markup =>
  new Markup(parts.map((part, index) => part.replaceAll(/\n\s*/g, " ") + print(values[index])).join(""))
