import type { Definition, Extension } from "@rowanjs/resource"
import { type Event, eventsKey, namesOf, pathOf, toEvent } from "../events/event.ts"
import { cancelHook, dispatchHook } from "../events/hooks.ts"
import type { Section } from "../section.ts"
import { Receipt } from "../store/receipt.ts"

export const canTrigger = (action: Definition.Action | undefined): boolean =>
  action?.kind === "create" || action?.kind === "update" || action?.kind === "destroy"

/** Puts the events' hooks into the actions that exist, in place of any that are there. Verifiers report the others. */
export const inject = (
  draft: ReturnType<Extension.DomainDraft["resource"]>,
  events: ReadonlyArray<Event>,
  planOf: (event: Event) => Parameters<typeof dispatchHook>[2]
): void => {
  draft.store(eventsKey, events)
  const { definition } = draft
  for (const { name: action } of Object.values(definition.actions).filter(canTrigger)) {
    draft.removeSteps(action, ({ addedBy }) => addedBy === "dispatch")
    const cancelled = events.filter((event) =>
      [event, ...event.channels].some(({ cancelOn }) => namesOf(cancelOn).includes(action))
    )
    if (cancelled.length > 0)
      draft.addStep(
        action,
        cancelHook(
          definition,
          cancelled.map(({ id }) => id)
        )
      )
    for (const [index, event] of events.entries()) {
      if (event.triggerOn.includes(action)) draft.addStep(action, dispatchHook(event, pathOf(index), planOf(event)))
    }
  }
}

/** What an event loads, and whether its hook is repeatable, is settled once a domain has linked the audiences. */
export const injectEvents: Extension.Transformer<Section> = {
  name: "injectEvents",
  after: ["*"],
  transform: (draft, section) => {
    const { name } = draft.definition
    draft.addResource(Receipt)
    const events = (section?.events ?? []).map((written) => toEvent(written, name))
    inject(draft, events, () => ({ load: [], repeatable: false }))
  }
}
