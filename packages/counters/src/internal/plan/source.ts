/** Resolves one declaration against its domain. */
import { type Definition, Extension, Filter, Resource } from "@rowanjs/resource"
import { Result } from "effect"
import type { Declaration } from "../../Counters.ts"
import type { Decoded } from "../section.ts"
import { conjuncts, type Figure, isRef, leaves, loosen, refsIn } from "./expressions.ts"
import { type Route, type Source, userKey } from "./model.ts"
import { scopeOf } from "./scope.ts"
import { survey } from "./sites.ts"

type Answer<A> = Result.Result<A, ReadonlyArray<Extension.Report>>

const refuse = (key: string, message: string): Answer<never> => Result.fail([{ path: [key], message }])

const countedBy = (domain: Definition.Domain, thunk: () => unknown): Answer<Definition.Resource> => {
  const resource = Result.getOrUndefined(Result.try(thunk))
  if (!Resource.isResource(resource))
    return refuse("resource", "its function does not return a resource that is defined by now.")
  return Object.hasOwn(domain.resources, resource.name)
    ? Result.succeed(domain.resources[resource.name]!)
    : refuse("resource", `resource "${resource.name}" is not in the domain. Add it to "resources".`)
}

const figureOf = (domain: Definition.Domain, resource: Definition.Resource, name: string): Answer<Figure> => {
  if (!Object.hasOwn(resource.aggregates, name))
    return Result.fail([Extension.unknown(["aggregate"], "aggregate", name, Object.keys(resource.aggregates))])
  const compiled = Filter.compile({ [name]: { isNull: true } }, resource, domain)
  const [leaf] = Result.isSuccess(compiled) ? leaves(compiled.success) : []
  const figure = leaf?._tag === "Compare" ? leaf.figure : undefined
  if (figure === undefined) return refuse("aggregate", `aggregate "${name}" has problems of its own.`)
  return ["integer", "number", "decimal", "bigint", "boolean"].includes(figure.result.type.kind)
    ? Result.succeed(figure)
    : refuse("aggregate", `aggregate "${name}" is a ${figure.result.type.sql}, and a counter is a number.`)
}

/** A filter such as `{ assigneeId: Filter.actor() }` tells whom a row concerns as well as an owner does. */
const routeIn = (condition: Filter.Expression, key: string): Route | undefined => {
  for (const item of conjuncts(condition)) {
    if (item._tag !== "Compare" || item.operator !== "equals" || item.figure !== undefined) continue
    const { attribute, value } = item
    if (isRef(value) && value.path.join(".") === key && !attribute.caseInsensitive)
      return { from: attribute.name, lookups: [] }
  }
  return undefined
}

export const resolveSource = (
  domain: Definition.Domain,
  declaring: Definition.Resource,
  declaration: Declaration,
  index: number
): Answer<Source> =>
  Result.gen(function* () {
    const { aggregate, filter = {}, global } = declaration
    const counted = declaration.resource === undefined ? declaring : yield* countedBy(domain, declaration.resource)
    const compile = (given: Definition.Row, path: Extension.Report["path"]): Answer<Filter.Expression> =>
      Result.mapError(Filter.compile(given, counted, domain), (issues) =>
        issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }))
      )
    const written = (declaring.sections["counters"] as Decoded)[index]!
    const condition = yield* compile(filter, written.filter === undefined ? ["resource", "filter"] : ["filter"])
    const stray = refsIn(filter).find(({ scope }) => global || scope !== "actor")
    if (stray !== undefined) {
      const why = global ? "a global counter is the same for everyone" : "a counter knows only its recipient"
      return yield* refuse("filter", `${why}, so its filter cannot refer to the ${stray.scope}.`)
    }
    const needed = Object.values(Extension.primaryRead(counted).arguments).find(
      (argument) => !argument.nullable && argument.default === undefined && !argument.schema.ast.context?.isOptional
    )
    if (needed !== undefined) {
      const message = `counts use the primary read action of "${counted.name}", which needs the argument "${needed.name}".`
      return yield* refuse("name", message)
    }
    const figure = aggregate === undefined ? undefined : yield* figureOf(domain, counted, aggregate)
    const scope = yield* Result.mapError(scopeOf(domain, declaring, counted, declaration), (report) => [report])
    const ownership = yield* compile(scope.filter, ["audience"])
    const route = scope.route ?? routeIn(condition, userKey(domain))

    const { finish, follow, join, start } = survey(domain, !global)
    const rows = start({ resource: counted.name, route, guard: loosen(condition), onCreate: true, onDelete: true })
    follow(rows, ownership, { restricted: true, owning: true })
    follow(rows, condition, { restricted: true })
    if (figure !== undefined) {
      const related = join(rows, figure.legs, { restricted: true })
      if (figure.of !== undefined) related.attributes.add(figure.of.name)
    }
    return {
      ...finish(),
      declaration,
      declaredOn: declaring.name,
      index,
      resource: counted.name,
      filter: { and: [scope.filter, filter] },
      condition,
      ownership,
      figure,
      route,
      members: scope.members
    }
  })
