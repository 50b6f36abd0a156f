import { Dispatch } from "@rowanjs/dispatch"
import type { Definition } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect } from "effect"
import { type Content, h } from "../../chart/markup.ts"
import { receiptsOf, resourcesOf, titleOf } from "../catalogue.ts"
import { countOf, countStates } from "../counts.ts"
import { card, live, stateChips } from "../parts.ts"
import type { Page, Steps, Visit } from "../visit.ts"

const plural = (count: number | string, noun: string): string => `${count} ${noun}${String(count) === "1" ? "" : "s"}`

const tile = Effect.fnUntraced(function* (visit: Visit, resource: Definition.Resource): Steps<Content> {
  const machines = StateMachine.machines(resource)
  const states = yield* Effect.forEach(machines, (machine) =>
    Effect.map(countStates(resource, machine), (counts) => [
      machines.length > 1 && h`<h3>${machine.name}</h3>`,
      live(visit, machine, stateChips(visit, machine, counts))
    ])
  )
  return card(h`<a href="${visit.links.resource(resource.name)}">${titleOf(resource)}</a>`, [
    resource.description && h`<p class="quiet">${resource.description}</p>`,
    machines.length > 0 ? states : h`<p>${plural(yield* countOf(resource), "record")}</p>`
  ])
})

export const overviewPage = Effect.fnUntraced(function* (visit: Visit): Steps<Page> {
  const { domain, links } = visit
  const { brought, own } = resourcesOf(domain)
  const receipts = receiptsOf(domain)
  const tiles = yield* Effect.forEach(receipts ? [...own, receipts] : own, (resource) => tile(visit, resource))
  const events = receipts === undefined ? "" : ` and ${plural(Dispatch.events(domain).length, "event")}`
  return {
    title: "Overview",
    section: links.home,
    subtitle: `${plural(own.length, "resource")}${events}. The counts are of the records that you may read.`,
    body: [
      h`<div class="tiles">${tiles}</div>`,
      brought.length > 0 &&
        h`<details class="card"><summary>Resources that extensions added</summary><ul class="chips">${brought.map(
          ({ name }) => h`<li><a href="${links.resource(name)}">${name}</a></li>`
        )}</ul></details>`
    ]
  }
})
