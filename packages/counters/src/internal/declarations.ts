import { type Definition, Extension } from "@rowanjs/resource"
import type { Declaration } from "../Counters.ts"

export const Declarations: Extension.Key<ReadonlyArray<Declaration>> = Extension.key("counters.declarations")

/** In the order of the section, so that a position is also a path into the definition. */
export const declarationsOf = (resource: Definition.Resource): ReadonlyArray<Declaration> =>
  Extension.stored(resource, Declarations) ?? []
