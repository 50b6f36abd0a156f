import type { Definition, Extension, Filter } from "@rowanjs/resource"
import { conjuncts, isRef } from "../plan/expressions.ts"
import { planOf } from "../plan/model.ts"

type Compare = Extract<Filter.Expression, { readonly _tag: "Compare" }>

const isExact = ({ operator }: Compare): boolean => operator === "equals" || operator === "in"

/** A B-tree refuses very long values, so free text is indexed only where it is looked up as a whole. */
const isIndexable = (condition: Compare): boolean => {
  const { attribute, figure, operator } = condition
  if (figure !== undefined || attribute.type.array || attribute.type.kind === "json") return false
  return isExact(condition) || (attribute.type.kind !== "text" && operator !== "contains")
}

/** The keys that pick a recipient's rows, then the other equalities, then the ranges. */
const columnsFor = (expression: Filter.Expression): ReadonlyArray<string> => {
  const all = conjuncts(expression)
  const conditions = all.filter((item) => item._tag === "Compare").filter(isIndexable)
  const rank = (condition: Compare): number => (!isExact(condition) ? 2 : isRef(condition.value) ? 0 : 1)
  return [
    ...all.flatMap((item) => (item._tag === "Exists" && !item.legs[0]!.from.primaryKey ? item.legs[0]!.from.name : [])),
    ...conditions.toSorted((a, b) => rank(a) - rank(b)).map(({ attribute }) => attribute.name)
  ]
}

const serves = (key: Definition.Key, columns: ReadonlyArray<string>): boolean =>
  columns.every((column) => key.attributes.slice(0, columns.length).includes(column))

export const addIndexes: Extension.DomainTransformer = {
  name: "addCounterIndexes",
  after: ["planCounters"],
  transform(draft) {
    const add = (name: string, wanted: ReadonlyArray<string>): void => {
      const resource = draft.resource(name)
      const { identities, indexes, primaryKey } = resource.definition
      const columns = [...new Set(wanted)]
      if (columns.length === 0 || columns[0] === primaryKey) return
      if ([...Object.values(identities), ...Object.values(indexes)].some((key) => serves(key, columns))) return
      resource.add("indexes", ["counter", ...columns].join("_"), columns)
    }
    for (const { sources } of planOf(draft.definition).counters.values()) {
      for (const { condition, figure, ownership, resource } of sources) {
        add(resource, columnsFor({ _tag: "And", items: [ownership, condition] }))
        const leg = figure?.legs.at(-1)
        if (leg !== undefined) add(leg.resource.name, [leg.to.name, ...columnsFor(leg.where)])
      }
    }
  }
}
