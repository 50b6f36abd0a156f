import { Result } from "effect"
import { LayoutError } from "../../Errors.ts"
import { parse, type Template } from "./parse.ts"
import { render } from "./render.ts"

const names = ["content", "subject", "title", "actionUrl", "actionLabel", "unsubscribeUrl"] as const

/** What a layout can show. */
export type LayoutValues = Record<(typeof names)[number], unknown>

interface Block {
  /** The block is left out when this variable is empty. */
  readonly when: keyof LayoutValues | undefined
  readonly template: Template
}

/** The parsed HTML or text of a layout. */
export type LayoutPart = ReadonlyArray<Block>

const isName = (name: string): name is keyof LayoutValues => names.some((known) => known === name)
const unknown = (name: string): string => `no variable "${name}". Variables: ${names.join(", ")}.`

/** Parses one part of a layout: a template that may also have `{{#name}}…{{/name}}` sections, not nested. */
export const parseLayoutPart = (raw: string, source: string): Result.Result<LayoutPart, LayoutError> => {
  const text = raw.replaceAll("\uFEFF", "").replace(/\r\n?/g, "\n").trim()
  const leadingLines = (/^\s*/.exec(raw)?.[0] ?? "").split(/\r\n?|\n/).length - 1
  const fail = (offset: number, problem: string): Result.Result<never, LayoutError> => {
    const line = leadingLines + text.slice(0, offset).split("\n").length
    return Result.fail(new LayoutError({ source, problem: `line ${line}: ${problem}` }))
  }

  const blocks: Array<Block> = []
  let when: Block["when"]
  let position = 0
  for (const marker of [...text.matchAll(/(?<!\\)\{\{\s*([#/])\s*(\w+)\s*\}\}/g), undefined]) {
    const parsed = parse(text.slice(position, marker?.index))
    if (Result.isFailure(parsed)) return fail(position + parsed.failure.offset, parsed.failure.message)
    const stray = parsed.success.slots.find((slot) => !isName(slot.name))
    if (stray !== undefined) {
      const at = text.slice(position).search(new RegExp(`\\{\\{\\s*${stray.name.replace(/[$.]/g, "\\$&")}\\s*\\}\\}`))
      return fail(position + at, unknown(stray.name))
    }
    blocks.push({ when, template: parsed.success })
    if (marker === undefined) break

    const [written, kind, name = ""] = marker
    if (!isName(name)) return fail(marker.index, unknown(name))
    if (when !== undefined && (kind === "#" || name !== when)) {
      return fail(marker.index, `expected {{/${when}}} before ${written}. Sections cannot be nested.`)
    }
    if (when === undefined && kind === "/") return fail(marker.index, `${written} closes no section.`)
    when = kind === "#" ? name : undefined
    position = marker.index + written.length
  }
  if (when !== undefined) return fail(position, `{{#${when}}} is never closed with {{/${when}}}.`)

  const showsContent = (block: Block): boolean =>
    (block.when ?? "content") === "content" && block.template.slots.some((slot) => slot.name === "content")
  return blocks.some(showsContent)
    ? Result.succeed(blocks)
    : Result.fail(
        new LayoutError({ source, problem: "has no place for the message. Add {{content}}, outside any section." })
      )
}

/** Fills one part of a layout. */
export const renderLayoutPart = (part: LayoutPart, values: LayoutValues, target: "html" | "plain"): string => {
  let result = ""
  for (const { template, when } of part) {
    if (when === undefined || values[when]) result += render(template, values, target)
  }
  return result
}
