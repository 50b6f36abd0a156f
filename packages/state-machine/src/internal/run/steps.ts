/** Who may complete a step, and with which decision. */
import { Actor, type Changeset, Forbidden, Resource } from "@rowanjs/resource"
import { Effect } from "effect"
import type { Step } from "../table/machine.ts"
import { isStorable } from "./metadata.ts"
import { requestOf } from "./request.ts"

export const decisionOf = (changeset: Changeset): string | undefined =>
  requestOf(changeset).decision ?? ((changeset.arguments["decision"] ?? undefined) as string | undefined)

const isParticipant = ({ is, participant }: Step, { actor, resource, stored }: Changeset): boolean => {
  if (actor === undefined || stored === undefined) return false
  // A Promise or an Effect is truthy, and must not let everyone in.
  if (is !== undefined) return (is(actor, stored) as unknown) === true
  const relationship = Resource.info(resource).relationships[participant]!
  const id = stored[relationship.attribute!] ?? undefined
  return id !== undefined && id === actor[Resource.info(relationship.resource()).primaryKey]
}

/** Refuses anyone but the participant and the system, and adds an issue for a wrong decision. */
export const admit = (step: Step, changeset: Changeset): Effect.Effect<void, Forbidden> =>
  Effect.flatMap(Actor.isSystem, (isSystem) => {
    if (!isSystem && !isParticipant(step, changeset))
      return Effect.fail(new Forbidden({ resource: changeset.resource.name, action: changeset.action }))
    const decision: unknown = decisionOf(changeset)
    if (step.decisions !== undefined && !step.decisions.includes(decision as string))
      changeset.addIssue("decision", `must be one of ${step.decisions.join(", ")}`)
    else if (decision !== undefined && (typeof decision !== "string" || !isStorable(decision)))
      changeset.addIssue("decision", "must be text")
    return Effect.void
  })
