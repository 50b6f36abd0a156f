import type { Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Issue } from "../../Errors.ts"
import { isPlain, own } from "../define/freeze.ts"
import { unknownName } from "../define/problems.ts"
import { parseField } from "./condition.ts"
import { and, exists, type Expression, type Figure, type Leg, no, not, or, yes } from "./expression.ts"
import { resultOf, unsuited } from "./figure.ts"
import { type Options, Parser, type Path } from "./parser.ts"

/** The joins of a relationship, with a condition on its far end. Undefined until a domain has linked it. */
export const legsOf = (
  { domain, reached }: Pick<Options, "domain" | "reached">,
  source: Definition.Resource,
  { hops }: Definition.Relationship,
  where: (target: Definition.Resource) => Expression
): ReadonlyArray<Leg> | undefined => {
  if (domain === undefined || hops.length === 0) return undefined
  return hops.map((hop, index) => {
    const previous = index === 0 ? source : domain.resources[hops[index - 1]!.resource]!
    const resource = domain.resources[hop.resource]!
    reached?.add(resource.name)
    return {
      resource,
      from: previous.attributes[hop.from]!,
      to: resource.attributes[hop.to]!,
      where: index === hops.length - 1 ? where(resource) : yes,
      restricted: reached !== undefined
    }
  })
}

export const parseFigure = (
  parser: Parser,
  resource: Definition.Resource,
  { attribute, filter = {}, kind, name, relationship }: Definition.Aggregate,
  path: Path
): Figure | undefined => {
  const related = own(resource.relationships, relationship)
  const legs =
    related && legsOf(parser.options, resource, related, (target) => parseFilter(parser, target, filter, path))
  if (legs === undefined) return undefined
  const { attributes, primaryKey } = legs.at(-1)!.resource
  if (attribute === undefined)
    return { kind, legs, of: undefined, result: resultOf(name, kind, attributes[primaryKey]!) }
  const of = own(attributes, attribute)
  if (of === undefined) return void parser.refuse(unknownName(path, "attribute", attribute, Object.keys(attributes)))
  const message = unsuited(kind, of)
  return message === undefined
    ? { kind, legs, of, result: resultOf(name, kind, of) }
    : void parser.refuse({ path, message })
}

const parseEntry = (
  parser: Parser,
  resource: Definition.Resource,
  key: string,
  value: unknown,
  path: Path
): Expression => {
  if (key === "not") return not(parseFilter(parser, resource, value, path))
  if (key === "and" || key === "or") {
    if (!Array.isArray(value)) return parser.refuse({ path, message: "must be a list of filters" })
    return (key === "and" ? and : or)(
      Array.from(value, (item, index) => parseFilter(parser, resource, item, [...path, index]))
    )
  }
  const usable = (attribute: Definition.Attribute): boolean => !attribute.sensitive || parser.options.untrusted !== true
  const attribute = own(resource.attributes, key)
  if (attribute !== undefined && usable(attribute)) return parseField(parser, attribute, undefined, value, path)
  const relationship = own(resource.relationships, key)
  if (relationship !== undefined) {
    const legs = legsOf(parser.options, resource, relationship, (target) =>
      parseFilter(parser, target, value ?? {}, path)
    )
    if (value === undefined) return parser.refuse({ path, message: "is undefined: leave it out, or use null" })
    // Unlinked, the join stands for a condition that cannot be answered here.
    const { primaryKey } = resource
    const key = resource.attributes[relationship.attribute ?? primaryKey]!
    const found = exists(legs ?? [{ resource, from: key, to: key, where: yes, restricted: false }])
    return value === null ? not(found) : found
  }
  const aggregate = own(resource.aggregates, key)
  if (aggregate !== undefined) {
    const figure = parseFigure(parser, resource, aggregate, path)
    return figure === undefined ? no : parseField(parser, figure.result, figure, value, path)
  }
  const attributes = Object.values(resource.attributes)
    .filter(usable)
    .map(({ name }) => name)
  const known = [...attributes, ...Object.keys(resource.relationships), ...Object.keys(resource.aggregates)]
  return parser.refuse(unknownName(path, "field", key.slice(0, 100), known))
}

export const parseFilter = (parser: Parser, resource: Definition.Resource, filter: unknown, path: Path): Expression => {
  if (!parser.admits(path)) return no
  if (!isPlain(filter)) return parser.refuse({ path, message: "must be a filter object" })
  return and(
    Object.keys(filter).map((key) =>
      parser.admits(path) ? parseEntry(parser, resource, key, filter[key], [...path, key]) : no
    )
  )
}

/** Checks a filter against a resource and parses it. */
export const parse = (filter: unknown, options: Options): Result.Result<Expression, ReadonlyArray<Issue>> => {
  const parser = new Parser(options)
  return parser.result(parseFilter(parser, options.resource, filter, []))
}

/** Parses a step's `where`, which sees attributes and arguments and no other rows. */
export const parseCondition = (
  filter: unknown,
  resource: Definition.Resource,
  action: Definition.Action
): Result.Result<Expression, ReadonlyArray<Issue>> =>
  parse(filter, {
    resource: {
      ...resource,
      attributes: { ...resource.attributes, ...action.arguments },
      relationships: {},
      aggregates: {}
    },
    arguments: Object.keys(action.arguments)
  })
