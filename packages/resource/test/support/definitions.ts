import { Schema } from "effect"
import { Attribute, Extension, Resource } from "@rowanjs/resource"

export const attributes = { id: Attribute.uuidPrimaryKey(), total: Attribute.make(Schema.Int, { default: 0 }) }

/** A sound resource with the default four actions, unless `parts` say otherwise. */
export const make = (parts = {}, name = "order") =>
  Resource.make(name, { attributes, actions: (action) => action.defaults(["total"]), ...parts })

/** An extension of one transformer, named `<name>Pass`. */
export const transforming = (name, transform, { after, before, ...parts } = {}) =>
  Extension.make({ name, transformers: [{ name: `${name}Pass`, after, before, transform }], ...parts })

/** An extension of one domain transformer. */
export const domainTransforming = (name, transform, ordering = {}) =>
  Extension.make({ name, domainTransformers: [{ name: `${name}Pass`, ...ordering, transform }] })

/** The problems of a definition, one line each. */
export const lines = (declare) => Resource.problems(declare).map(({ message, path }) => `${path}: ${message}`)

export const thrownBy = (run) => {
  try {
    run()
  } catch (error) {
    return error
  }
  throw new Error("Nothing was thrown")
}
