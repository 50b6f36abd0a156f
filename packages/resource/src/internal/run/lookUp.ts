/** The rows that a `beside` hook looks up travel as a load, under a name that no relationship can have. */
import { Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Issue } from "../../Errors.ts"
import { own } from "../define/freeze.ts"
import { unknownName } from "../define/problems.ts"
import { yes } from "../filter/expression.ts"
import { memoize } from "../memoize.ts"
import type { Item } from "../read/selection.ts"

export const lookUpName: (lookUp: Definition.LookUp) => string = memoize(
  ({ from, resource, to }) => `.${resource}.${from}.${to}`
)

const named = <A>(
  all: Readonly<Record<string, A>>,
  noun: string,
  name: string
): Result.Result<A, ReadonlyArray<Issue>> =>
  Result.fromNullishOr(own(all, name), () => [unknownName([], noun, name, Object.keys(all))])

export const parseLookUp = (
  lookUp: Definition.LookUp,
  source: Definition.Resource,
  domain: Definition.Domain
): Result.Result<Item, ReadonlyArray<Issue>> =>
  Result.gen(function* () {
    const resource = yield* named(domain.resources, "resource", lookUp.resource)
    const from = yield* named(source.attributes, "attribute", lookUp.from)
    const to = yield* named(resource.attributes, "attribute", lookUp.to)
    if (from.type.array || to.type.array || (to.type.kind !== "text" && to.type.kind !== from.type.kind)) {
      return yield* Result.fail([{ path: [], message: `"${from.name}" cannot be compared with "${to.name}".` }])
    }
    const legs = [{ resource, from, to, where: yes, restricted: false }]
    return { _tag: "Relationship", name: lookUpName(lookUp), many: true, legs, sort: [], limit: undefined, items: [] }
  })
