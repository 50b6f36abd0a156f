/** A description for people. */
import { Duration } from "effect"
import { counted, paint, table } from "../terminal.ts"
import type { Description } from "./description.ts"

type Part = string | false | null | undefined

const joined = (parts: ReadonlyArray<Part>, separator = ", "): string => parts.filter(Boolean).join(separator)

const by = ({ addedBy }: { readonly addedBy: string | null }): string => (addedBy === null ? "" : `[${addedBy}]`)

const section = (title: string, lines: ReadonlyArray<string>): ReadonlyArray<string> =>
  lines.length === 0 ? [] : ["", paint("bold", title), ...lines]

const rows = <A>(list: ReadonlyArray<A>, row: (item: A) => ReadonlyArray<string>): ReadonlyArray<string> =>
  table(list.map(row))

const attribute = (it: Description["attributes"][number]): ReadonlyArray<string> => {
  const traits = joined([
    it.values?.map(String).join(" | "),
    it.primaryKey && "primary key",
    it.nullable && "nullable",
    it.generated && "generated",
    it.readOnly && "read-only",
    it.sensitive && "sensitive",
    it.default !== null && (it.default === "[function]" ? "computed default" : `default ${JSON.stringify(it.default)}`)
  ])
  return [it.name, it.type, joined([traits, by(it)], " ")]
}

const actions = ({ actions }: Description): ReadonlyArray<string> =>
  rows(actions, (it) => {
    const input = [...it.accept, ...it.arguments.map(({ name }) => name)]
    return [it.name, it.kind, joined([input.length > 0 && `takes ${input.join(", ")}`, by(it)], " ")]
  }).flatMap((line, index) => [
    line,
    ...actions[index]!.steps.map((step) => paint("dim", `      ${step.phase}: ${joined([step.name, by(step)], " ")}`))
  ])

const policy = (it: Description["policies"][number]): ReadonlyArray<string> => [
  joined([it.bypass && "bypass for", joined([...(it.actions ?? []), ...(it.kinds ?? [])]) || "every action"], " "),
  joined([it.rules.join("; "), by(it)], " ")
]

const machine = (it: Description["stateMachines"][number]): ReadonlyArray<string> =>
  section(`State machine "${it.name}", starting in ${it.initial.join(" or ")}`, [
    ...rows(it.transitions, ({ action, from, guards, to }) => [
      action,
      `${from} -> ${to.join(" | ")}`,
      joined(guards.map(({ kind, name }) => `${kind} ${name ?? "a guard"}`))
    ]),
    ...it.states.flatMap(({ exit, name, timeoutMillis }) =>
      timeoutMillis === null
        ? []
        : [`  ${name} times out after ${Duration.format(Duration.millis(timeoutMillis))}: ${exit}`]
    )
  ])

const event = ({ channels, id, triggerOn }: Description["events"][number]): ReadonlyArray<string> => [
  id,
  triggerOn.length === 0 ? "by hand" : `on ${triggerOn.join(", ")}`,
  joined(channels.map(({ audience, destination, transport }) => joined([transport, destination ?? audience], " to ")))
]

const key = (it: Description["identities"][number]): ReadonlyArray<string> => [
  it.name,
  it.attributes.join(", "),
  by(it)
]

export const printDescription = (it: Description): string =>
  [
    joined([paint("bold", it.name), it.location && `(${it.location})`], " "),
    ...(it.description === null ? [] : [it.description]),
    joined(
      [
        `Table: ${it.table}.`,
        it.domain && `Domain: ${it.domain}.`,
        it.extensions.length > 0 && `Extensions: ${it.extensions.join(", ")}.`
      ],
      " "
    ),
    ...section("Attributes", rows(it.attributes, attribute)),
    ...section("Identities", rows(it.identities, key)),
    ...section("Indexes", rows(it.indexes, key)),
    ...section(
      "Relationships",
      rows(it.relationships, (one) => [one.name, `${one.kind} ${one.resource}`, by(one)])
    ),
    ...section(
      "Aggregates",
      rows(it.aggregates, (one) => [
        one.name,
        `${one.kind} of ${joined([one.relationship, one.attribute], ".")}`,
        by(one)
      ])
    ),
    ...section(
      "Calculations",
      rows(it.calculations, (one) => [one.name, by(one)])
    ),
    ...section("Actions", actions(it)),
    ...section("Policies", it.policies.length === 0 ? ["  None: every action is open."] : rows(it.policies, policy)),
    ...it.stateMachines.flatMap(machine),
    ...section("Events", rows(it.events, event)),
    ...section(
      "Counters",
      rows(it.counters, ({ audience, filter, global, publicName }) => [
        publicName,
        joined([`for ${audience}`, global && "global"]),
        filter === null ? "" : JSON.stringify(filter)
      ])
    )
  ].join("\n")

/** One line for each resource. */
export const printOverview = (all: ReadonlyArray<Description>): ReadonlyArray<string> =>
  rows(all, (it) => [
    it.name,
    counted(it.attributes.length, "attribute"),
    counted(it.actions.length, "action"),
    joined([
      it.stateMachines.length > 0 && counted(it.stateMachines.length, "state machine"),
      it.events.length > 0 && counted(it.events.length, "event"),
      it.counters.length > 0 && counted(it.counters.length, "counter")
    ])
  ])
