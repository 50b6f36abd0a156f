import { Attribute, type Extension } from "@rowanjs/resource"
import { ownChanges } from "../api/changes.ts"
import { queue } from "../run/timers.ts"
import type { Options, Section } from "../section.ts"
import { expand } from "../table/expand.ts"
import { type Machine, Machines, machinesOf } from "../table/machine.ts"
import { Progress } from "../table/progress.ts"
import { makeLog } from "./logs.ts"

/** Stores the expanded machine, and adds the column, tables and queue that it needs. */
export const buildTable = (options: Options): Extension.Transformer<Section> => ({
  name: "buildTable",
  after: ["*"],
  transform(draft, section = { transitions: [] }) {
    const { definition } = draft
    const table = expand(definition, options, section)
    const states = [...table.states.values()]
    const hasTimeouts = states.some(({ timeout }) => timeout !== undefined)
    const hasSteps = states.some(({ steps }) => steps.length > 0)
    const isSwitched = ownChanges(definition).some(
      ({ change, machine = table.name }) =>
        (change.name === "start" || change.name === "stop") && [table.name, table.attribute].includes(machine)
    )
    const progress =
      section.timed === true || hasTimeouts || hasSteps || isSwitched ? `${table.attribute}Progress` : undefined
    if (progress !== undefined) {
      const description = `The machine's own notes on the current ${table.attribute}: times, timers and steps.`
      draft.add("attributes", progress, Attribute.make(Progress, { nullable: true, readOnly: true, description }))
    }
    if (hasTimeouts) draft.addQueue(queue)
    const state = definition.primaryKey === "" ? undefined : definition.attributes[table.attribute]
    const history = state && section.history === true ? makeLog(draft, state, "history") : undefined
    const stepLog = state && hasSteps ? makeLog(draft, state, "steps") : undefined
    for (const log of [history, stepLog]) if (log !== undefined) draft.addResource(log)
    const machine: Machine = Object.freeze({ ...table, progress, history, stepLog })
    draft.store(Machines, [...machinesOf(definition), machine])
  }
})
