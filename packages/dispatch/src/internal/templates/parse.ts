import { Result } from "effect"
import { TemplateError } from "../../Errors.ts"
import { linkSchemes, storable } from "./escape.ts"

/** One `{{name}}`, and the text that follows it. */
export interface Slot {
  readonly name: string
  readonly path: ReadonlyArray<string>
  /** Where the slot stands in an attribute such as `href`, should the template be rendered as HTML. */
  readonly link: "start" | "inside" | undefined
  readonly after: string
}

/** A parsed template. It can be rendered for any target. */
export interface Template {
  readonly head: string
  readonly slots: ReadonlyArray<Slot>
}

// The bound keeps the search for a flat name's parts, which is quadratic in its length, constant.
const longestName = 256
const validName = /^[\p{L}\p{M}\p{N}_$]+(?:\.[\p{L}\p{M}\p{N}_$]+)*$/u
const openLink = /\s(?:href|src|action|background|xlink:href)\s*=\s*(?:(")([^"]*)|(')([^']*)|([^\s>"']*))$/i

const fail = (message: string, offset: number): Result.Result<never, TemplateError> =>
  Result.fail(new TemplateError({ message, offset }))

const excerpt = (text: string): string => JSON.stringify(storable(text.length > 40 ? `${text.slice(0, 40)}…` : text))

/** Parses a template. `\{{` stands for a literal `{{`. */
export const parse = (source: string): Result.Result<Template, TemplateError> => {
  const texts: Array<string> = []
  const names: Array<string> = []
  let text = ""
  let position = 0
  for (let open = source.indexOf("{{"); open !== -1; open = source.indexOf("{{", position)) {
    if (source[open - 1] === "\\") {
      text += `${source.slice(position, open - 1)}{{`
      position = open + 2
      continue
    }
    const close = source.indexOf("}}", open + 2)
    if (close === -1) {
      return fail(`${excerpt(source.slice(open))} is never closed with "}}". For literal braces write \\{{.`, open)
    }
    const name = source.slice(open + 2, close).trim()
    if (name.length > longestName || !validName.test(name)) {
      return fail(`${excerpt(source.slice(open, close + 2))} is not a variable such as {{user.name}}.`, open)
    }
    texts.push(storable(text + source.slice(position, open)))
    names.push(name)
    text = ""
    position = close + 2
  }
  texts.push(storable(text + source.slice(position)))
  return Result.succeed({ head: texts[0] ?? "", slots: toSlots(names, texts) })
}

const toSlots = (names: ReadonlyArray<string>, texts: ReadonlyArray<string>): Array<Slot> => {
  // What ends the link attribute that is open, if one is.
  let closer: RegExp | undefined
  return names.map((name, index) => {
    const before = texts[index] ?? ""
    let link: Slot["link"] = "inside"
    if (closer === undefined || closer.test(before)) {
      const found = openLink.exec(before)
      closer = found === null ? undefined : found[1] ? /"/ : found[3] ? /'/ : /[\s>]/
      link = found === null ? undefined : (found[2] ?? found[4] ?? found[5] ?? "").trim() === "" ? "start" : "inside"
    }
    return { name, path: name.split("."), link, after: texts[index + 1] ?? "" }
  })
}

/** Parses a template for a link, and refuses one whose fixed beginning means that it would always render as "". */
export const parseUrl = (source: string): Result.Result<Template, TemplateError> => {
  const scheme = /^([^:/?#{]*):/.exec(source.trimStart())?.[1]
  if (scheme !== undefined && !linkSchemes.includes(scheme.toLowerCase())) {
    return fail(`A link cannot have the scheme ${excerpt(scheme)}. Use a path, or ${linkSchemes.join(", ")}.`, 0)
  }
  if (source.trim() !== "" && !/[:/?#]|\{\{/.test(source)) {
    return fail(`${excerpt(source)} is not a link. Begin it with "/" or "https://".`, 0)
  }
  return parse(source.trim())
}
