import type { Definition, Extension } from "@rowanjs/resource"
import { Schema } from "effect"
import type { Section } from "../section.ts"
import { type Machine, machinesOf } from "../table/machine.ts"

const quoted = (values: ReadonlyArray<unknown>): string => values.map((value) => JSON.stringify(value)).join(", ")

function* clashes(machine: Machine, attribute: Definition.Attribute): Iterable<string> {
  const { type } = attribute
  if (type.kind !== "text" || type.array) return yield `it must be text, and is ${type.sql}`
  const states = [...machine.states.values()].filter(({ children }) => children.length === 0).map(({ name }) => name)
  const lacking = states.filter((state) => !Schema.is(attribute.schema)(state))
  if (lacking.length > 0) yield `it does not allow ${quoted(lacking)}`
  const extra = type.literals?.filter((value) => !states.includes(value as string)) ?? []
  if (extra.length > 0) yield `it allows ${quoted(extra)}, which the machine has neither as states nor as deprecated`
  for (const option of ["nullable", "sensitive", "primaryKey", "generated", "onUpdate"] as const)
    if (attribute[option]) yield `it cannot have the option "${option}"`
  if (attribute.default === undefined) return
  if (!machine.initial.has(attribute.default as string) && attribute.addedBy !== machine.key)
    yield "its default is not an initial state"
  else if (attribute.default !== machine.default) yield `its default is not the machine's, "${machine.default}"`
}

/** The user's own state attribute, and two machines on one. */
export function* verifyAttribute(
  machine: Machine,
  _: Section,
  resource: Definition.Resource
): Iterable<Extension.Report> {
  const path = ["attributes", machine.attribute]
  const first = machinesOf(resource).find(({ attribute }) => attribute === machine.attribute)!
  if (first !== machine)
    return yield { path, message: `holds both ${first.key} and ${machine.key}. Give each its own "attribute".` }
  const attribute = resource.attributes[machine.attribute]
  for (const clash of attribute === undefined ? ["an extension removed it"] : clashes(machine, attribute))
    yield { path, message: `clashes with ${machine.key}: ${clash}.` }
}
