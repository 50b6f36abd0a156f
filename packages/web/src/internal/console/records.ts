/** Reads that several pages make, all as the visitor. */
import { type Definition, NotFound, Resource } from "@rowanjs/resource"
import { Effect, Result } from "effect"
import { clip, labelOf } from "./catalogue.ts"
import { fromText } from "./fields.ts"
import { Refusal, type Visit, type Work } from "./visit.ts"

const keyOf = (resource: Definition.Resource, id: string): Result.Result<unknown, string> =>
  fromText(resource.attributes[resource.primaryKey]!, id)

export const find = (resource: Definition.Resource, id: string): Work<Definition.Row> => {
  const key = keyOf(resource, id)
  if (Result.isSuccess(key)) return Resource.untyped(resource).get(key.success)
  return Effect.fail(new NotFound({ resource: resource.name, id: clip(id, 200) }))
}

/** The record that the address names. */
export const requested = ({ query }: Visit, resource: Definition.Resource): Work<Definition.Row> => {
  const id = query.get("id")
  if (id !== null) return find(resource, id)
  return Effect.fail(new Refusal({ status: 400, message: "The address lacks the id of a record." }))
}

/** A record that is missing or hidden is undefined. */
export const findIfReadable = (resource: Definition.Resource, id: string): Work<Definition.Row | undefined> =>
  Effect.catchIf(
    find(resource, id),
    (error) => error instanceof NotFound,
    () => Effect.succeed(undefined)
  )

/** Those of the records that the visitor may read, by their ids as text, in one query. */
export const findAll = (
  resource: Definition.Resource | undefined,
  ids: ReadonlyArray<unknown>
): Work<ReadonlyMap<string, Definition.Row>> => {
  if (resource === undefined) return Effect.succeed(new Map())
  const texts = new Set(ids.filter((id) => id !== null && id !== undefined).map(String))
  const keys = [...texts].map((id) => keyOf(resource, id)).filter(Result.isSuccess)
  if (keys.length === 0) return Effect.succeed(new Map())
  const filter = { [resource.primaryKey]: { in: keys.map(({ success }) => success) } }
  return Resource.untyped(resource)
    .read({ filter })
    .pipe(
      // Names are a convenience: a page does without them if their resource will not be read.
      Effect.catchTag(["Invalid", "Forbidden"], () => Effect.succeed([])),
      Effect.map((records) => new Map(records.map((record) => [String(record[resource.primaryKey]), record])))
    )
}

export const newestFirst = ({ primaryKey }: Definition.Resource): Record<string, "desc"> => ({ [primaryKey]: "desc" })

/** Ids to offer in a form, with their labels. */
export const suggestions = (resource: Definition.Resource): Work<ReadonlyArray<readonly [string, string]>> =>
  Resource.untyped(resource)
    .read({ sort: newestFirst(resource), limit: 50 })
    .pipe(
      Effect.catchTag(["Invalid", "Forbidden"], () => Effect.succeed([])),
      Effect.map((records) => records.map((record) => [String(record[resource.primaryKey]), labelOf(resource, record)]))
    )

export const usersOf = ({ resources, users }: Definition.Domain): Definition.Resource | undefined =>
  users === undefined ? undefined : resources[users]

/** The actions of these kinds that the visitor can run. One whose guard or check fails is not among them. */
export const available = (
  resource: Definition.Resource,
  kinds: ReadonlyArray<Definition.ActionKind>,
  ...about: ReadonlyArray<unknown>
): Work<ReadonlyArray<Definition.Action>> =>
  Effect.filter(
    Object.values(resource.actions).filter(({ kind }) => kinds.includes(kind)),
    ({ name }) =>
      Resource.untyped(resource)
        .can(name, ...about)
        .pipe(
          Effect.catchCause((cause) =>
            Effect.as(Effect.logWarning(`The console could not ask about ${resource.name}.${name}`, cause), false)
          )
        )
  )
