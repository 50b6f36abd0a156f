import { type Definition, Filter } from "@rowanjs/resource"
import { conjuncts, ownAttributes } from "./expressions.ts"
import type { Interest, Site } from "./model.ts"

export const isWriting = ({ kind }: Definition.Action): boolean => kind !== "read" && kind !== "generic"

const settingPhases: ReadonlyArray<string> = ["beforeAction", "beforeWrite", "afterAction"]

/** Whether an action may give one of the attributes a new value. A step that does not say what it writes may. */
const maySet = (resource: Definition.Resource, action: Definition.Action, names: ReadonlySet<string>): boolean =>
  [...names].some(
    (name) =>
      action.accept.includes(name) ||
      resource.attributes[name]?.onUpdate !== undefined ||
      [...action.changes, ...action.hooks.filter(({ phase }) => settingPhases.includes(phase))].some(
        ({ writes }) => writes?.includes(name) ?? true
      )
  )

/** Whether an action can make one of the writes that matter. */
export const canAffect = (resource: Definition.Resource, action: Definition.Action, interest: Interest): boolean => {
  if (!isWriting(action)) return false
  if (action.kind === "destroy" && action.soft !== true) return interest.onDelete
  if (action.kind !== "create") return maySet(resource, action, interest.attributes)
  return interest.onCreate || (action.upsert !== undefined && interest.attributes.size > 0)
}

/**
 * Whether a change's details say that it moves an `attribute` `from` some values `to` others, as a transition's do, and
 * none of them counts. It only spares the user a false warning: no recount depends on it.
 */
export const staysOutside = ({ changes }: Definition.Action, { guard }: Site): boolean =>
  changes.some(({ details: { attribute, from, to } = {} }) => {
    if (guard === undefined || typeof attribute !== "string" || !Array.isArray(from) || !Array.isArray(to)) return false
    const conditions = conjuncts(guard).filter((item) => ownAttributes(item).every((name) => name === attribute))
    const values: ReadonlyArray<unknown> = [...from, ...to]
    return values.every((value) => conditions.some((item) => Filter.test(item, { [attribute]: value }) === false))
  })
