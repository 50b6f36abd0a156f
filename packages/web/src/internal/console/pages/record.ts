/** One record: what it holds, what it is related to, and what the visitor can do with it. */
import { Dispatch } from "@rowanjs/dispatch"
import { type Definition, Forbidden, Invalid, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect } from "effect"
import { type Content, h } from "../../chart/markup.ts"
import { inputsOf } from "../actionForm.ts"
import { isOffered, isReceipts, labelOf, receiptsOf, targetOf, titleOf } from "../catalogue.ts"
import { where } from "../links.ts"
import { expectation, moveOf } from "../move.ts"
import { badge, card, doneNotice, facts, hidden, quiet, recordLink, show } from "../parts.ts"
import { available, newestFirst, requested } from "../records.ts"
import type { Page, Steps, Visit } from "../visit.ts"
import { progressCards } from "./progress.ts"
import { concealed, receiptCards } from "./receipts.ts"

type Row = Definition.Row

const mostRelated = 10

const related = Effect.fnUntraced(
  function* (
    visit: Visit,
    resource: Definition.Resource,
    record: Row,
    relationship: Definition.Relationship
  ): Steps<Content> {
    const { domain, links } = visit
    const { hops, kind, name } = relationship
    const target = targetOf(domain, relationship)
    const sides = [resource, ...hops.map((hop) => domain.resources[hop.resource]!)]
    // The other record would give a sensitive key away.
    if (
      hops.some(
        ({ from, to }, at) => sides[at]!.attributes[from]!.sensitive || sides[at + 1]!.attributes[to]!.sensitive
      )
    )
      return quiet(hidden)
    const isMany = kind === "hasMany" || kind === "manyToMany"
    const load = { [name]: isMany ? { sort: newestFirst(target), limit: mostRelated + 1 } : true }
    const [loaded] = yield* Resource.untyped(resource).load([record], load)
    const found = [(loaded?.[name] ?? []) as Row | ReadonlyArray<Row>].flat()
    if (found.length === 0) return quiet("None that you may read")
    const { from, to } = hops[0]!
    const all = links.resource(target.name, { [`${where}${to}`]: String(record[from]) })
    const more = hops.length === 1 ? h`<a href="${all}">Show all</a>` : quiet("and more")
    return h`<ul>${found.slice(0, mostRelated).map((other) => h`<li>${recordLink(visit, target, other)}</li>`)}${
      found.length > mostRelated && h`<li>${more}</li>`
    }</ul>`
  },
  Effect.catchIf(
    (error) => error instanceof Invalid || error instanceof Forbidden,
    () => Effect.succeed(quiet("Cannot be read"))
  )
)

const actionButton = (visit: Visit, resource: Definition.Resource, record: Row, action: Definition.Action): Content => {
  const { description, kind, name } = action
  const href = visit.links.resource(resource.name, { id: String(record[resource.primaryKey]) }, "actions", name)
  const move = moveOf(visit, resource, action, record)
  const title = description !== undefined && h` title="${description}"`
  return kind === "destroy" || inputsOf(resource, action).length > 0 || (move?.controls.length ?? 0) > 0
    ? h`<a class="button${kind === "destroy" && " danger"}" href="${href}"${title}>${name}…</a>`
    : h`<form method="post" action="${href}">${expectation(move)}<button${title}>${name}</button></form>`
}

const receiptLinks = (
  { domain, links }: Visit,
  { name }: Definition.Resource,
  id: string
): Array<[string, Content]> => {
  if (receiptsOf(domain) === undefined) return []
  const link = (label: string, filters: Readonly<Record<string, string>>): Content =>
    h`<li><a href="${links.to(["receipts"], filters)}">${label}</a></li>`
  const items = [
    Dispatch.events(domain).some(({ resource }) => resource === name) &&
      link("About this record", { [`${where}sourceResource`]: name, [`${where}sourceId`]: id }),
    domain.users === name && link("To this user", { [`${where}recipientId`]: id })
  ].filter(Boolean)
  return items.length > 0 ? [["Receipts", h`<ul>${items}</ul>`]] : []
}

export const recordPage = Effect.fnUntraced(function* (visit: Visit, resource: Definition.Resource): Steps<Page> {
  const stored = yield* requested(visit, resource)
  const record = isReceipts(resource) ? yield* concealed(visit, stored) : stored
  const machines = StateMachine.machines(resource)
  const actions = (yield* available(resource, ["update", "destroy"], stored)).filter((action) =>
    isOffered(resource, action)
  )
  // A receipt has cards for its message and failures, and half of its attributes are null at any time.
  const isListed = ({ addedBy, name, type }: Definition.Attribute): boolean =>
    addedBy === undefined ||
    (isReceipts(resource) ? type.kind !== "json" && record[name] !== null : !name.endsWith("Progress"))
  const attributes = Object.values(resource.attributes)
    .filter(isListed)
    .map(({ name, sensitive }) => [name, sensitive ? quiet(hidden) : show(record[name])] as const)
  const relationships = [
    ...(yield* Effect.forEach(Object.values(resource.relationships), (relationship) =>
      Effect.map(related(visit, resource, stored, relationship), (content) => [relationship.name, content] as const)
    )),
    ...receiptLinks(visit, resource, String(record[resource.primaryKey]))
  ]
  const progress = yield* Effect.forEach(machines, (machine) => progressCards(visit, resource, stored, machine))
  const details = [
    card("Attributes", facts(attributes)),
    relationships.length > 0 && card("Related", facts(relationships))
  ]
  const [left, right] = isReceipts(resource) ? [receiptCards(visit, record), [details, progress]] : [details, progress]
  const list = visit.links.resource(resource.name)
  return {
    title: labelOf(resource, record),
    section: list,
    trail: [[titleOf(resource), list]],
    subtitle: machines.length > 0 && machines.map(({ attribute }) => [badge(String(record[attribute])), " "]),
    tools:
      actions.length > 0
        ? actions.map((action) => actionButton(visit, resource, record, action))
        : quiet("No action is available to you."),
    body: [
      doneNotice(visit, resource),
      machines.length > 0 ? h`<div class="columns"><div>${left}</div><div>${right}</div></div>` : left
    ]
  }
})
