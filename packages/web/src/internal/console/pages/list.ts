/** A resource: its charts, and its records in pages. */
import { type Definition, Invalid, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Result } from "effect"
import { isWithin } from "../../chart/arrows.ts"
import { draw } from "../../chart/draw.ts"
import { type Content, h } from "../../chart/markup.ts"
import { isOffered, isReceipts, namingAttribute, referenceOf, shownAttributes, titleOf } from "../catalogue.ts"
import { countStates, leavesOf } from "../counts.ts"
import { fromText } from "../fields.ts"
import { where } from "../links.ts"
import { badge, card, doneNotice, empty, live, recordLink, reference, show, stateChips, table } from "../parts.ts"
import { available, findAll, newestFirst } from "../records.ts"
import { send } from "../respond.ts"
import { type Answer, type Page, Refusal, type Steps, type Visit } from "../visit.ts"
import { receiptFilters, receiptTable } from "./receipts.ts"

type Filters = Readonly<Record<string, string>>

const pageSize = 25

const conditionOf = (resource: Definition.Resource, name: string, text: string): Result.Result<unknown, string> => {
  const machine = StateMachine.machines(resource).find(({ attribute }) => attribute === name)
  if (machine !== undefined) {
    const states = leavesOf(machine).filter((state) => isWithin(state, text))
    return states.length > 0 ? Result.succeed({ in: states }) : Result.fail(`has no value "${text}"`)
  }
  const attribute = shownAttributes(resource).find((candidate) => candidate.name === name)
  // A receipt's address may come from a sensitive attribute, and a filter would confirm a guess at it.
  if (attribute === undefined || attribute.type.kind === "json" || (isReceipts(resource) && name === "to"))
    return Result.fail("is nothing that this list can be filtered by")
  return Result.map(fromText(attribute, text), (value) => ({ equals: value }))
}

const readPage = Effect.fnUntraced(function* (
  resource: Definition.Resource,
  filters: Filters,
  after: string | undefined
): Steps<{ readonly records: ReadonlyArray<Definition.Row>; readonly next: string | undefined }> {
  const and: Array<Definition.Row> = []
  for (const [key, text] of Object.entries(filters)) {
    const name = key.slice(where.length)
    const condition = conditionOf(resource, name, text)
    if (Result.isFailure(condition))
      return yield* new Refusal({ status: 400, message: `"${name}" ${condition.failure}.` })
    and.push({ [name]: condition.success })
  }
  return yield* Resource.untyped(resource)
    .page({ filter: { and }, sort: newestFirst(resource), limit: pageSize, after })
    .pipe(
      Effect.mapError((error) =>
        error instanceof Invalid && error.issues.some(({ path }) => path[0] === "after")
          ? new Refusal({ status: 400, message: "The link to this page is damaged. Start again from the first page." })
          : error
      )
    )
})

const recordTable = Effect.fnUntraced(function* (
  visit: Visit,
  resource: Definition.Resource,
  records: ReadonlyArray<Definition.Row>
): Steps<Content> {
  const first = namingAttribute(resource) ?? resource.primaryKey
  const states = StateMachine.machines(resource).map(({ attribute }) => attribute)
  const others = shownAttributes(resource)
    .filter(({ name, primaryKey, type }) => !primaryKey && type.kind !== "json" && name !== first)
    .filter(({ name }) => records.some((record) => record[name] !== null))
    .toSorted((a, b) => Number(a.type.kind.startsWith("date")) - Number(b.type.kind.startsWith("date")))
    .map(({ name }) => name)
  const names = [...new Set([...states, ...others])].slice(0, states.length > 0 ? 4 : 6)
  const columns = yield* Effect.forEach(names, (name) => {
    const target = referenceOf(visit.domain, resource, name)
    const values = records.map((record) => record[name])
    return Effect.map(findAll(target, values), (readable) =>
      values.map((value) => (states.includes(name) ? badge(String(value)) : reference(visit, target, readable, value)))
    )
  })
  const headOf = (name: string): string =>
    Object.values(resource.relationships).find(({ attribute }) => attribute === name)?.name ?? name
  const rows = records.map((record, row) => [
    recordLink(visit, resource, record),
    ...columns.map((cells) => cells[row])
  ])
  return table("Records", [first, ...names.map(headOf)], rows)
})

export const listPage = Effect.fnUntraced(function* (visit: Visit, resource: Definition.Resource): Steps<Page> {
  const { links, query } = visit
  const { name } = resource
  const filters = Object.fromEntries([...query].filter(([key, text]) => key.startsWith(where) && text !== ""))
  const after = query.get("after") ?? undefined
  const { next, records } = yield* readPage(resource, filters, after)
  const machines = yield* Effect.forEach(StateMachine.machines(resource), (machine) =>
    Effect.map(countStates(resource, machine), (counts) => ({ machine, counts, key: `${where}${machine.attribute}` }))
  )
  const charts = machines.map(({ counts, key, machine }) => {
    const link = (state: string): string => links.resource(name, { ...filters, [key]: state })
    const chart = draw(machine, { counts, link, current: filters[key] })
    return live(visit, machine, h`<div class="scroll${counts.size > 6 && " wide"}">${chart}</div>`)
  })
  const narrowed = Object.entries(filters).filter(([key]) => !machines.some((machine) => machine.key === key))
  const list = card("Records", [
    machines.map(({ counts, machine }) => live(visit, machine, stateChips(visit, machine, counts, filters))),
    isReceipts(resource) && receiptFilters(visit, filters),
    narrowed.length > 0 &&
      h`<p class="quiet">Only where ${narrowed.map(
        ([key, text], index) => h`${index > 0 && " and "}${key.slice(where.length)} is ${show(text, true)}`
      )}.${machines.length > 0 && " The counts are of all records."} <a href="${links.resource(name)}">Show all</a></p>`,
    records.length === 0
      ? empty("There are no records here that you may read.")
      : yield* (isReceipts(resource) ? receiptTable : recordTable)(visit, resource, records),
    (after ?? next) !== undefined &&
      h`<nav class="buttons" aria-label="Pages">
        ${after !== undefined && h`<a class="button" href="${links.resource(name, filters)}">First page</a>`}
        ${next && h`<a class="button" rel="next" href="${links.resource(name, { ...filters, after: next })}">Next page</a>`}
      </nav>`
  ])
  const actions = (yield* available(resource, ["create", "generic"])).filter((action) => isOffered(resource, action))
  const drawn = machines.map(({ machine }, index) =>
    card(machine.name === "state" ? "States" : `States of ${machine.name}`, charts[index])
  )
  return {
    title: titleOf(resource),
    section: links.resource(name),
    subtitle: resource.description,
    tools: actions.map(
      (action) => h`<a class="button" href="${links.resource(name, {}, "actions", action.name)}">${action.name}…</a>`
    ),
    body: [
      doneNotice(visit, resource),
      machines.length === 0 || isReceipts(resource)
        ? [list, drawn]
        : h`<div class="charted"><div class="charts">${drawn}</div>${list}</div>`
    ]
  }
})

export const countsJson = Effect.fnUntraced(function* ({ query }: Visit, resource: Definition.Resource): Steps<Answer> {
  const machine = StateMachine.machines(resource).find(({ name }) => name === query.get("machine"))
  if (machine === undefined) return yield* new Refusal({ status: 404, message: "There is no such state machine." })
  return send("application/json", JSON.stringify([...(yield* countStates(resource, machine))]))
})
