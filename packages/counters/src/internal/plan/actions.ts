import type { Definition } from "@rowanjs/resource"
import type { Interest } from "./model.ts"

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
