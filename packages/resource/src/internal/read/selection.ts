/** What a read loads besides the record's own attributes. */
import type { Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Issue } from "../../Errors.ts"
import { primaryRead } from "../define/actions.ts"
import { isPlain, own } from "../define/freeze.ts"
import { unknownName } from "../define/problems.ts"
import type { Figure, Leg } from "../filter/expression.ts"
import { legsOf, parseFigure, parseFilter } from "../filter/parse.ts"
import { type Options, Parser, type Path } from "../filter/parser.ts"
import { type SortKey, sortKeys, wholeNumber } from "./sort.ts"

export type Item = { readonly name: string } & (
  | {
      readonly _tag: "Relationship"
      readonly many: boolean
      readonly legs: ReadonlyArray<Leg>
      readonly sort: ReadonlyArray<SortKey>
      readonly limit: number | undefined
      readonly items: Selection
    }
  | { readonly _tag: "Aggregate"; readonly figure: Figure }
  | { readonly _tag: "Calculation"; readonly calculation: Definition.Calculation; readonly items: Selection }
)

export type Selection = ReadonlyArray<Item>

const nestedKeys = ["filter", "sort", "limit", "load"]

/** The entries of either form of `load`. In a list, `a.b` and `a.c` become one entry for `a`. */
const entriesOf = (load: unknown): Iterable<readonly [string, unknown]> | undefined => {
  if (isPlain(load)) return Object.entries(load)
  if (!Array.isArray(load) || load.some((item) => typeof item !== "string")) return undefined
  const groups = new Map<string, true | { readonly load: Array<string> }>()
  for (const path of load as ReadonlyArray<string>) {
    const [name = "", ...rest] = path.split(".")
    const known = groups.get(name) ?? true
    groups.set(name, rest.length === 0 ? known : { load: [...(known === true ? [] : known.load), rest.join(".")] })
  }
  return groups
}

const parseRelationship = (
  parser: Parser,
  resource: Definition.Resource,
  relationship: Definition.Relationship,
  options: Definition.Row,
  path: Path
): Item | undefined => {
  for (const key of Object.keys(options)) {
    if (!nestedKeys.includes(key)) parser.refuse(unknownName([...path, key], "option", key, nestedKeys))
  }
  const { filter = {}, limit, load = [], sort } = options
  const legs = legsOf(parser.options, resource, relationship, (target) =>
    parseFilter(parser, target, filter, [...path, "filter"])
  )
  if (legs === undefined) return undefined
  const target = legs.at(-1)!.resource
  return {
    _tag: "Relationship",
    name: relationship.name,
    many: relationship.kind === "hasMany" || relationship.kind === "manyToMany",
    legs,
    sort:
      relationship.kind === "belongsTo"
        ? []
        : sortKeys(parser, target, sort ?? primaryRead(target).sort ?? {}, [...path, "sort"]),
    limit: wholeNumber(parser, limit, [...path, "limit"]),
    items: selectionOf(parser, target, load, [...path, "load"])
  }
}

const parseItem = (
  parser: Parser,
  resource: Definition.Resource,
  name: string,
  options: unknown,
  path: Path
): Item | undefined => {
  const relationship = own(resource.relationships, name)
  if (relationship !== undefined && (options === true || isPlain(options))) {
    return parseRelationship(parser, resource, relationship, options === true ? {} : options, path)
  }
  const known = [resource.relationships, resource.aggregates, resource.calculations].flatMap(Object.keys)
  if (!known.includes(name)) return void parser.refuse(unknownName(path, "relationship", name.slice(0, 100), known))
  if (options !== true) return void parser.refuse({ path, message: "must be true, or the options of a relationship" })
  const calculation = own(resource.calculations, name)
  if (calculation !== undefined) {
    return { _tag: "Calculation", name, calculation, items: selectionOf(parser, resource, calculation.load, path) }
  }
  const figure = parseFigure(parser, resource, resource.aggregates[name]!, path)
  return figure && { _tag: "Aggregate", name, figure }
}

export const selectionOf = (parser: Parser, resource: Definition.Resource, load: unknown, path: Path): Selection => {
  const entries = entriesOf(load)
  if (entries === undefined) parser.refuse({ path, message: "must be a list of names or an object" })
  return Array.from(entries ?? []).flatMap(
    ([name, options]) => (parser.admits(path) && parseItem(parser, resource, name, options, [...path, name])) || []
  )
}

export const parseSelection = (load: unknown, options: Options): Result.Result<Selection, ReadonlyArray<Issue>> => {
  const parser = new Parser(options)
  return parser.result(selectionOf(parser, options.resource, load, []))
}
