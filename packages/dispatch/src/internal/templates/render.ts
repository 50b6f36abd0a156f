import { escapeDiscord, escapeHeader, escapeHtml, escapeSlack, safeUrl, storable } from "./escape.ts"
import { lookup } from "./lookup.ts"
import type { Slot, Template } from "./parse.ts"
import { print, printForUrl } from "./print.ts"

/** Where a rendered text lands. */
export type Target = "plain" | "html" | "header" | "url" | "slack" | "discord"

/** A value that is HTML already, and that the "html" target inserts as it is. */
export class Markup {
  readonly html: string
  constructor(html: string) {
    this.html = html
  }
}

const text = (value: unknown): string => storable(print(value))
const urlPart = (value: unknown): string => encodeURIComponent(storable(printForUrl(value)))

const html = (value: unknown, slot: Slot): string => {
  if (slot.link !== undefined) return escapeHtml(slot.link === "start" ? safeUrl(print(value)) : urlPart(value))
  return value instanceof Markup ? storable(value.html) : escapeHtml(text(value))
}

const writers: Record<Exclude<Target, "url">, (value: unknown, slot: Slot) => string> = {
  plain: text,
  header: text,
  html,
  slack: (value) => escapeSlack(text(value)),
  discord: (value) => escapeDiscord(text(value))
}

// A variable at the very start supplies a whole URL, or its base. Any other is one component.
const renderUrl = (template: Template, values: unknown): string => {
  let url = template.head
  for (const slot of template.slots) {
    const value = lookup(values, slot.path)
    url += (template.head === "" && slot === template.slots[0] ? print(value).trim() : urlPart(value)) + slot.after
  }
  return safeUrl(url)
}

/**
 * Fills a template. Values are escaped for the target and never expanded again; the template's own text is trusted.
 * The result can always be stored in PostgreSQL. For "url" it is "" when the link would be unsafe.
 */
export const render = (template: Template, values: unknown, target: Target): string => {
  if (target === "url") return renderUrl(template, values)
  const write = writers[target]
  let result = template.head
  for (const slot of template.slots) result += write(lookup(values, slot.path), slot) + slot.after
  return target === "header" ? escapeHeader(result).trim() : result
}

const whole: Template = { head: "", slots: [{ name: "", path: [], link: undefined, after: "" }] }

/** Escapes one value for a target, as the template `{{value}}` would: for text that a function has computed. */
export const renderValue = (value: unknown, target: Target): string => render(whole, value, target)
