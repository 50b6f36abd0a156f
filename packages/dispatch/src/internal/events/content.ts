import { Result } from "effect"
import type { TemplateError } from "../../Errors.ts"
import { parse, parseUrl, type Template } from "../templates/parse.ts"
import type { Content } from "../types.ts"

export type Templates = Partial<Record<keyof Content, Template>>

export const parseField = (field: string, source: string): Result.Result<Template, TemplateError> =>
  field === "actionUrl" || field === "url" ? parseUrl(source) : parse(source)

const parsed = new WeakMap<Content, Templates>()

/** The templates of some content, parsed once. Throws for a fault, which only a module's channel can still have. */
export const templatesOf = (content: Content): Templates => {
  let templates = parsed.get(content)
  if (templates === undefined) {
    const fields = Object.entries(content).filter((entry): entry is [string, string] => entry[1] !== undefined)
    templates = Object.fromEntries(
      fields.map(([field, source]) => [field, Result.getOrThrow(parseField(field, source))])
    )
    parsed.set(content, templates)
  }
  return templates
}
