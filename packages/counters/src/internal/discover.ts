import { Domain } from "@rowanjs/resource"
import type { Info } from "../Counters.ts"
import { planOf } from "./plan/model.ts"

export const discover = (domains: Domain.Any | ReadonlyArray<Domain.Any>): ReadonlyArray<Info> => {
  const { counters, triggers } = planOf(Domain.info(domains))
  return Array.from(counters.values(), ({ audience, description, global, group, invalidates, name, ...counter }) => ({
    name,
    publicName: counter.publicName,
    description,
    audience,
    global,
    group,
    invalidates,
    sources: counter.sources.map(({ declaredOn, resource }) => ({ resource: declaredOn, counts: resource })),
    triggers: [...triggers]
      .flatMap(([resource, actions]) =>
        [...actions]
          .filter(([, list]) => list.some((trigger) => trigger.counter === name))
          .map(([action]) => `${resource}.${action}`)
      )
      .toSorted()
  }))
}
