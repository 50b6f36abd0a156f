import { type Definition, type Extension, Filter } from "@rowanjs/resource"
import { Result } from "effect"
import type { Declaration } from "../../Counters.ts"
import { broadcastHook } from "../broadcast.ts"
import { declarationsOf } from "../declarations.ts"
import { canAffect, isWriting } from "../plan/actions.ts"
import { ownAttributes } from "../plan/expressions.ts"
import type { Decoded } from "../section.ts"

/** What can be told without the domain, which later corrects it in its own copy of the resource. */
const triggers = (resource: Definition.Resource, declaration: Declaration, action: Definition.Action): boolean => {
  if (declaration.triggerOn !== undefined) return declaration.triggerOn.includes(action.name)
  const filter = Filter.compile(declaration.filter ?? {}, resource)
  if (declaration.resource !== undefined || Result.isFailure(filter)) return false
  const { audience, global, owner } = declaration
  const attributes = new Set(ownAttributes(filter.success))
  if (!global) {
    for (const { attribute } of Object.values(resource.relationships)) if (attribute) attributes.add(attribute)
    if (typeof audience === "object" && "attribute" in audience) attributes.add(audience.attribute)
    if (owner !== undefined) attributes.add(owner)
  }
  return canAffect(resource, action, { attributes, onCreate: true, onDelete: true })
}

export const injectBroadcast: Extension.Transformer<Decoded> = {
  name: "injectBroadcast",
  after: ["storeCounters", "injectTransitions", "*"],
  transform(draft) {
    const resource = draft.definition
    for (const action of Object.values(resource.actions).filter(isWriting)) {
      const counters = declarationsOf(resource).filter((declaration) => triggers(resource, declaration, action))
      if (counters.length > 0) draft.addStep(action.name, broadcastHook(counters.map(({ name }) => name)))
    }
  }
}
