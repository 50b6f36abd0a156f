import { Actor, type Definition, type Domain, Resource } from "@rowanjs/resource"
import { Effect } from "effect"
import { usage } from "../failure.ts"

/** The record whose id was typed on the command line, whatever the policies say. */
export const readStored = (
  resource: Definition.Resource,
  id: string,
  load: ReadonlyArray<string> = []
): Effect.Effect<Definition.Row, unknown, Domain.Runtime> => {
  const { kind } = resource.attributes[resource.primaryKey]!.type
  const key = !/^-?\d+$/.test(id) ? id : kind === "integer" ? Number(id) : kind === "bigint" ? BigInt(id) : id
  return Resource.untyped(resource)
    .get(key, { load })
    .pipe(
      Actor.system,
      Effect.catchTag(["NotFound", "Invalid"], () => usage(`there is no ${resource.name} with the id "${id}".`))
    )
}
