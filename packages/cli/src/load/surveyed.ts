/**
 * Stands in for "@rowanjs/resource" while `rowan check` loads a broken domain a second time. A wrong resource is noted and
 * replaced by an empty one, so that the load goes on to the others.
 */
import * as Rowan from "@rowanjs/resource"
import { firstUserFrame } from "../failure.ts"

export * from "@rowanjs/resource"

/** What the resources that were made so far had to say. */
export const surveyedProblems: Array<Rowan.Problem> = []

const make = Rowan.Resource.make as (name: unknown, options: unknown) => Rowan.Resource.Any

export const Resource: object = {
  ...Rowan.Resource,
  make: (name: unknown, options: unknown): unknown => {
    const location = firstUserFrame(new Error())
    let made: unknown
    const problems = Rowan.Resource.problems(() => (made = make(name, options)))
    surveyedProblems.push(...problems.map((problem) => ({ ...problem, ...(location && { location }) })))
    return made ?? make("broken", { attributes: { id: Rowan.Attribute.uuidPrimaryKey() } })
  }
}

export const Domain: object = {
  ...Rowan.Domain,
  make: (): never => {
    throw new Error("The survey ends here, since nothing may run on a resource that was replaced.")
  }
}
