/** Resolves the thunks of relationships into joins. */
import { Record, Result } from "effect"
import type * as Definition from "../../Definition.ts"
import type { Report } from "../../Extension.ts"
import type { Any as AnyResource } from "../../Resource.ts"
import { unknownName } from "../define/problems.ts"
import { force } from "./members.ts"

/** The domain's definition of a resource, if it has one. */
export type Find = (resource: AnyResource) => Definition.Resource | undefined

type Linked<A> = Result.Result<A, Omit<Report, "path">>

const targetOf = (thunk: (() => AnyResource) | undefined, find: Find): Linked<Definition.Resource> => {
  const resource = force(thunk)
  if (resource === undefined)
    return Result.fail({ message: "its function does not return a resource that is defined by now." })
  const definition = find(resource)
  if (definition !== undefined) return Result.succeed(definition)
  return Result.fail({ message: `resource "${resource.name}" is not in the domain. Add it to "resources".` })
}

/** The `belongsTo` of `child` that leads to `parent`. */
const parentLink = (
  child: Definition.Resource,
  parent: Definition.Resource,
  option: "via" | "to",
  relationship: Definition.Relationship,
  except?: Definition.Relationship
): Linked<Definition.Relationship> => {
  const candidates = Object.values(child.relationships).filter(
    (candidate) =>
      candidate.kind === "belongsTo" && candidate !== except && force(candidate.resource)?.name === parent.name
  )
  const names = candidates.map(({ name }) => name)
  const wanted = relationship[option]
  const [found, ...others] = candidates.filter(({ name }) => wanted === undefined || name === wanted)
  if (found !== undefined && others.length === 0) return Result.succeed(found)
  if (names.length === 0)
    return Result.fail({ message: `"${child.name}" has no belongsTo that leads to "${parent.name}".` })
  if (wanted !== undefined) return Result.fail(unknownName([], "belongsTo relationship", wanted, names))
  return Result.fail({
    message: `"${child.name}" belongs to "${parent.name}" as ${names.join(" and ")}. Choose one with "${option}".`
  })
}

const hopsOf = (
  source: Definition.Resource,
  relationship: Definition.Relationship,
  find: Find
): Linked<ReadonlyArray<Definition.Hop>> =>
  Result.gen(function* () {
    const target = yield* targetOf(relationship.resource, find)
    const up = (link: Definition.Relationship): Definition.Hop => ({
      resource: target.name,
      from: link.attribute ?? "",
      to: target.primaryKey
    })
    if (relationship.kind === "belongsTo") {
      const [key, parentKey] = [source.attributes[relationship.attribute ?? ""], target.attributes[target.primaryKey]]
      const family = (attribute?: Definition.Attribute): unknown =>
        attribute?.type.kind + (attribute?.type.array === true ? "[]" : "")
      if (family(key) === family(parentKey)) return [up(relationship)]
      const message = `"${key?.name}" is a ${key?.type.sql}, but the key of "${target.name}" is a ${parentKey?.type.sql}. Declare the attribute with the same type.`
      return yield* Result.fail({ message })
    }
    const child = relationship.kind === "manyToMany" ? yield* targetOf(relationship.through, find) : target
    const back = yield* parentLink(child, source, "via", relationship)
    const down = { resource: child.name, from: source.primaryKey, to: back.attribute ?? "" }
    return relationship.kind === "manyToMany"
      ? [down, up(yield* parentLink(child, target, "to", relationship, back))]
      : [down]
  })

export const link = (
  source: Definition.Resource,
  find: Find,
  report: (problem: Report) => void
): Definition.Resource => ({
  ...source,
  relationships: Record.map(source.relationships, (relationship) => {
    const hops = hopsOf(source, relationship, find)
    if (Result.isSuccess(hops)) return { ...relationship, hops: hops.success }
    report({ ...hops.failure, path: [relationship.kind, relationship.name] })
    return relationship
  })
})
