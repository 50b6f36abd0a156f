import type { Extension } from "@rowanjs/resource"
import { broadcastHook, hookName } from "../broadcast.ts"
import { gatherCounters } from "../plan/gather.ts"
import { everybody, PlanKey, type Trigger } from "../plan/model.ts"
import { counterTriggers, userTriggers } from "../plan/triggers.ts"

/** Resolves the domain's counters, and puts the hook on every action that can change one, whatever its resource. */
export const planCounters: Extension.DomainTransformer = {
  name: "planCounters",
  after: ["injectTransitions", "*"],
  transform(draft) {
    const domain = draft.definition
    const report = (problem: Extension.DomainReport): void => draft.report(problem)
    const counters = gatherCounters(domain, report)
    const users = userTriggers(domain, counters)
    const triggers = new Map<string, Map<string, Array<Trigger>>>()
    for (const { action, trigger } of [
      ...users.placed,
      ...counters.flatMap((c) => counterTriggers(domain, c, report))
    ]) {
      const { resource } = trigger.site
      const actions = triggers.get(resource) ?? new Map<string, Array<Trigger>>()
      triggers.set(resource, actions.set(action, [...(actions.get(action) ?? []), trigger]))
    }
    for (const { actions, name } of Object.values(domain.resources)) {
      for (const action of Object.values(actions)) {
        const resource = draft.resource(name)
        if (action.hooks.some((hook) => hook.name === hookName))
          resource.removeSteps(action.name, (step) => step.name === hookName && step.addedBy === "counters")
        const names = triggers
          .get(name)
          ?.get(action.name)
          ?.map(({ counter }) => counter)
        if (names !== undefined) resource.addStep(action.name, broadcastHook(names.filter((n) => n !== everybody)))
      }
    }
    draft.store(PlanKey, {
      counters: new Map(counters.map((counter) => [counter.name, counter])),
      triggers,
      actorLoad: users.load
    })
  }
}
