import { splitFlat } from "./lookup.ts"
import type { Template } from "./parse.ts"

/** The names that a template may use. "value" has no fields, "any" has all; a thunk lets the tree have cycles. */
export type Known = "value" | "any" | { readonly [name: string]: Known } | (() => Known)

/** A variable that leads nowhere. */
export interface UnknownVariable {
  readonly variable: string
  /** Known variables near the place where it went astray, spelt in its own style, from which to pick a suggestion. */
  readonly candidates: ReadonlyArray<string>
}

/** The variables of a template, each once, in order of appearance. */
export const variables = (template: Template): Array<string> => [...new Set(template.slots.map((slot) => slot.name))]

const force = (known: Known | undefined): Exclude<Known, () => Known> =>
  typeof known === "function" ? force(known()) : (known ?? "value")

const fieldsOf = (known: Known | undefined): Array<string> => {
  const node = force(known)
  return typeof node === "string" ? [] : Object.keys(node)
}

/** Follows `rest` from a node as `lookup` would, and gives candidates if it goes astray. */
const astray = (known: Known | undefined, walked: string, rest: string): Array<string> | undefined => {
  const node = force(known)
  if (node === "any") return undefined
  if (node === "value") return walked === "" ? [] : [walked.slice(0, -1)]
  const step = rest.split(".", 1)[0] ?? ""
  const at = Object.hasOwn(node, step)
    ? step.length
    : splitFlat(step, (prefix) => Object.hasOwn(node, prefix) && force(node[prefix]) !== "value")
  if (at === rest.length) return undefined
  if (at !== -1) return astray(node[rest.slice(0, at)], walked + rest.slice(0, at + 1), rest.slice(at + 1))
  const separator = rest.includes(".") || !rest.includes("_") ? "." : "_"
  return Object.keys(node).flatMap((name) => [
    walked + name,
    ...fieldsOf(node[name]).map((inner) => walked + name + separator + inner)
  ])
}

/** The variables of a template that are not in the tree. */
export const unknownVariables = (template: Template, known: Known): Array<UnknownVariable> =>
  variables(template).flatMap((variable) => {
    const candidates = astray(known, "", variable)
    return candidates === undefined ? [] : [{ variable, candidates }]
  })
