/** Where a record stands in one machine, and how it got there. */
import type { Definition } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect } from "effect"
import { draw } from "../../chart/draw.ts"
import { type Content, h } from "../../chart/markup.ts"
import { isReceipts } from "../catalogue.ts"
import { badge, card, empty, facts, quiet, reference, show } from "../parts.ts"
import { findAll, usersOf } from "../records.ts"
import { Refusal, type Steps, type Visit, type Work } from "../visit.ts"

const pageSize = 25

type Entry = StateMachine.HistoryEntry | StateMachine.CompletedStep

const what = (entry: Entry): Content =>
  "step" in entry
    ? h`<b>${entry.step}</b> in ${entry.state}${entry.decision !== null && h`: ${show(entry.decision)}`}`
    : h`<b>${entry.action}</b> ${entry.from !== null && h`${badge(entry.from)} → `}${badge(entry.to)}
        ${entry.trigger !== "action" && quiet(`by ${entry.trigger}`)}`

/** A page of a log, newest first. `key` is the parameter that holds its cursor. */
const log = Effect.fnUntraced(function* (
  visit: Visit,
  { id, key, resource }: { readonly id: unknown; readonly key: string; readonly resource: string },
  read: (query: { filter: {}; order: "desc"; limit: number }) => Work<ReadonlyArray<Entry>>
): Steps<Content> {
  const before = visit.query.get(key)
  if (before !== null && !/^\d{1,15}$/.test(before))
    return yield* new Refusal({ status: 400, message: "The link to these entries is damaged." })
  const filter = before === null ? {} : { id: { lessThan: Number(before) } }
  const found = yield* read({ filter, order: "desc", limit: pageSize + 1 })
  const entries = found.slice(0, pageSize)
  const users = usersOf(visit.domain)
  const actors = yield* findAll(
    users,
    entries.map(({ actorId }) => actorId)
  )
  const button = (label: string, cursor?: string): Content =>
    h`<a class="button" href="${visit.links.record(resource, id, { [key]: cursor })}">${label}</a>`
  const buttons = [
    before !== null && button("Newest"),
    found.length > pageSize && button("Older", String(entries.at(-1)!.id))
  ].filter(Boolean)
  const items = entries.map(
    (entry) =>
      h`<li>${what(entry)}<small>${show(entry.at)}${
        entry.actorId !== null && h` · ${reference(visit, users, actors, entry.actorId)}`
      }</small>${entry.metadata !== null && show(entry.metadata)}</li>`
  )
  return [
    items.length === 0 ? empty("Nothing yet.") : h`<ol class="timeline">${items}</ol>`,
    buttons.length > 0 && h`<div class="buttons">${buttons}</div>`
  ]
})

export const progressCards = Effect.fnUntraced(function* (
  visit: Visit,
  resource: Definition.Resource,
  record: Definition.Row,
  machine: StateMachine.Description
): Steps<Content> {
  const which = { machine: machine.name }
  const titled = (title: string): string => (machine.name === "state" ? title : `${title} of ${machine.name}`)
  const about = { resource: resource.name, id: record[resource.primaryKey] }
  const timers = StateMachine.timers(resource, record, which)
  const cards: Array<Content> = []
  if (timers.length > 0)
    cards.push(card(titled("Timers"), facts(timers.map(({ dueAt, state }) => [state, h`Times out at ${show(dueAt)}`]))))
  if (machine.states.some(({ steps }) => steps.length > 0)) {
    const steps = yield* StateMachine.steps(resource, record, which)
    const completed = yield* log(visit, { ...about, key: `steps.${machine.name}` }, (query) =>
      StateMachine.completedSteps(resource, record, { ...query, ...which })
    )
    const current = steps.map(
      ({ participant, status, step }) => [step, h`${badge(status)} ${quiet(participant)}`] as const
    )
    const now = steps.length > 0 ? facts(current) : empty("This state has no steps.")
    cards.push(card(titled("Steps"), [now, h`<h3>Completed</h3>`, completed]))
  }
  if (isReceipts(resource) && !machine.history) return cards
  const history = machine.history
    ? yield* log(visit, { ...about, key: `history.${machine.name}` }, (query) =>
        StateMachine.history(resource, record, { ...query, ...which })
      )
    : empty(h`This machine keeps none. Set <code>history: true</code> to store its transitions.`)
  const chart = draw(machine, { counts: new Map(), current: String(record[machine.attribute]) })
  return [cards, card(titled("History"), history), card(titled("States"), h`<div class="scroll">${chart}</div>`)]
})
