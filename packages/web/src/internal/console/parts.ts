/** The pieces that pages are made of. */
import type { Definition } from "@rowanjs/resource"
import type { StateMachine } from "@rowanjs/state-machine"
import { BigDecimal, Predicate, Redacted } from "effect"
import { type Content, h, type Markup } from "../chart/markup.ts"
import { clip, labelOf } from "./catalogue.ts"
import { millisOf } from "./fields.ts"
import { where } from "./links.ts"
import type { Visit } from "./visit.ts"

export const hidden = "(hidden)"

export const quiet = (content: Content): Markup => h`<span class="quiet">${content}</span>`

export const empty = (text: Content): Markup => h`<p class="empty">${text}</p>`

export const card = (title: Content, body: Content): Markup =>
  h`<section class="card"><h2>${title}</h2>${body}</section>`

export const facts = (rows: ReadonlyArray<readonly [string, Content]>): Markup =>
  h`<dl>${rows.map(([name, value]) => h`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`

/** On a narrow screen each row becomes a block, whose cells show their `data-label`. */
export const table = (
  label: string,
  heads: ReadonlyArray<string>,
  rows: ReadonlyArray<ReadonlyArray<Content>>
): Markup =>
  h`<div class="scroll"><table aria-label="${label}">
    <thead><tr>${heads.map((head) => h`<th scope="col">${head}</th>`)}</tr></thead>
    <tbody>${rows.map(
      (row) => h`<tr>${row.map((cell, index) => h`<td data-label="${heads[index]}"><div>${cell}</div></td>`)}</tr>`
    )}</tbody></table></div>`

export const badge = (state: string): Markup => h`<span class="badge" data-value="${state}">${state}</span>`

export const toJson = (value: unknown, secrets: ReadonlySet<string> = new Set()): string =>
  JSON.stringify(
    value,
    function (this: Definition.Row, key, inner: unknown) {
      const original = this[key]
      if (secrets.has(key) || Redacted.isRedacted(original)) return hidden
      if (BigDecimal.isBigDecimal(original)) return BigDecimal.format(original)
      if (inner instanceof Map || inner instanceof Set) return [...inner]
      return typeof inner === "bigint" ? String(inner) : inner
    },
    2
  ) ?? "null"

/** With `brief`, it fits a cell of a table. */
export const show = (value: unknown, brief = false): Content => {
  if (value === null || value === undefined) return quiet("—")
  if (value === "") return quiet("empty")
  const millis = millisOf(value)
  if (millis !== undefined) {
    const iso = new Date(millis).toISOString()
    return h`<time datetime="${iso}" title="${iso}">${iso.slice(0, brief ? 16 : 19).replace("T", " ")} UTC</time>`
  }
  if (BigDecimal.isBigDecimal(value)) return BigDecimal.format(value)
  if (!Predicate.isObjectKeyword(value)) return h`<bdi>${clip(String(value as string), brief ? 60 : 100_000)}</bdi>`
  const json = toJson(value)
  return brief ? h`<code>${clip(json.replaceAll(/\n */g, " "), 60)}</code>` : h`<pre>${clip(json, 100_000)}</pre>`
}

export const recordLink = ({ links }: Visit, resource: Definition.Resource, record: Definition.Row): Markup =>
  h`<a href="${links.record(resource.name, record[resource.primaryKey])}"><bdi>${labelOf(resource, record)}</bdi></a>`

/** A link to the record if it is among those that the visitor may read, and otherwise its bare id. */
export const reference = (
  visit: Visit,
  resource: Definition.Resource | undefined,
  readable: ReadonlyMap<string, Definition.Row>,
  id: unknown
): Content => {
  const record = id === null ? undefined : readable.get(String(id as string))
  return resource === undefined || record === undefined ? show(id, true) : recordLink(visit, resource, record)
}

/** Says that the action named in the address has run. */
export const doneNotice = ({ query }: Visit, { actions }: Definition.Resource): Content => {
  const done = query.get("done") ?? ""
  return Object.hasOwn(actions, done) && h`<p class="notice" role="status">Ran <b>${done}</b>.</p>`
}

/** The page's script keeps each `data-count` inside such an element up to date. */
export const live = ({ links }: Visit, machine: StateMachine.Description, content: Content): Markup =>
  h`<div data-counts="${links.resource(machine.resource, { machine: machine.name }, "counts")}">${content}</div>`

export const stateChips = (
  { links }: Visit,
  { attribute, resource }: StateMachine.Description,
  counts: ReadonlyMap<string, string>,
  filters?: Readonly<Record<string, string>>
): Markup => {
  const key = `${where}${attribute}`
  const chip = (state: string | undefined, content: Content): Markup =>
    h`<li><a href="${links.resource(resource, { ...filters, [key]: state })}"${
      filters !== undefined && filters[key] === state && h` aria-current="true"`
    }>${content}</a></li>`
  return h`<ul class="chips" aria-label="${attribute}">${filters !== undefined && chip(undefined, "all")}${Array.from(
    counts,
    ([state, count]) => chip(state, h`${state} <b data-count="${state}">${count}</b>`)
  )}</ul>`
}
