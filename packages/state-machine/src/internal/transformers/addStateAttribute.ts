import { Attribute, type Extension } from "@rowanjs/resource"
import { Schema } from "effect"
import type { Options, Section } from "../section.ts"
import { expand } from "../table/expand.ts"

/** Adds the state attribute, or gives the user's own its default. */
export const addStateAttribute = (options: Options): Extension.Transformer<Section> => ({
  name: "addStateAttribute",
  transform(draft, section = { transitions: [] }) {
    const machine = expand(draft.definition, options, section)
    const own = draft.definition.attributes[machine.attribute]
    if (own === undefined) {
      const states = [...machine.states.values()].filter(({ children }) => children.length === 0)
      const schema = Schema.Literals(states.map(({ name }) => name))
      draft.add("attributes", machine.attribute, Attribute.make(schema, { default: machine.default }))
    } else if (own.default === undefined && own.type.kind === "text" && Schema.is(own.schema)(machine.default)) {
      const { addedBy: _, description, name: __, onUpdate, schema, type, ...rest } = own
      const kept: Attribute.Options<unknown> = {
        ...rest,
        ...(description !== undefined && { description }),
        ...(onUpdate && { onUpdate }),
        columnType: type.sql,
        default: machine.default
      }
      draft.replace("attributes", machine.attribute, Attribute.make(schema, kept))
    }
  }
})
