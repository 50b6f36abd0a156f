/** The steps that an event puts into actions. */
import type { Definition, Extension, Write } from "@rowanjs/resource"
import { Effect, Result } from "effect"
import { Dispatch, type Dispatcher } from "../service.ts"
import { list, query, time } from "../store/sql.ts"
import { may } from "../store/states.ts"
import type { EventContext } from "../types.ts"
import type { Event } from "./event.ts"
import { cancelKeyOf, idText, type Occurrence, toOccurrence } from "./occurrence.ts"
import { planEvent } from "./plan.ts"
import { failedReceipt } from "./receipts.ts"
import { faultOf } from "./userCode.ts"

/** What an event's hook reads with the record. */
export interface Reading {
  readonly load: ReadonlyArray<string>
  /** The opt-outs of the user whom the record belongs to, which spares a statement. */
  readonly lookUp?: Definition.LookUp | undefined
  readonly repeatable: boolean
}

const holds = ({ when }: Event, context: EventContext): boolean => {
  const answer = typeof when === "function" ? when(context) : true
  if (Effect.isEffect(answer) || answer instanceof Promise) throw new Error("it must return true or false at once")
  return Boolean(answer)
}

const dispatchEvent = (
  dispatcher: Dispatcher,
  event: Event,
  { lookUp }: Reading,
  writings: ReadonlyArray<Definition.Writing>
): Effect.Effect<ReadonlyArray<Write.Write>, unknown, unknown> => {
  const { domain } = dispatcher
  const occurrences: Array<Occurrence> = []
  const failures: Array<Write.Write> = []
  for (const { action, actor, changeset, deleted, loaded, previous } of writings) {
    const given = {
      action,
      actor,
      deleted,
      previous,
      record: loaded,
      arguments: changeset.arguments,
      now: changeset.now
    }
    const occurrence = toOccurrence(domain, domain.resources[event.resource]!, event, given)
    const answer = Result.try(() => holds(event, occurrence.context))
    if (Result.isFailure(answer))
      failures.push(failedReceipt(occurrence, event, faultOf("The condition", answer.failure)))
    else if (answer.success) occurrences.push(occurrence)
  }
  const optOuts = new Map(lookUp && writings.map(({ found, record }) => [idText(record[lookUp.from]), found]))
  return Effect.map(planEvent(dispatcher, event, occurrences, { optOuts }), (writes) => [...writes, ...failures])
}

export const dispatchHook = (event: Event, path: Extension.Report["path"], plan: Reading): Definition.Hook => ({
  phase: "beside",
  name: "dispatchEvent",
  details: { event: event.id },
  path,
  ...plan,
  ...(typeof event.when === "object" && { where: event.when }),
  run: (writings) => Dispatch.use((dispatcher) => dispatchEvent(dispatcher, event, plan, writings))
})

const stopExpanding = `DELETE FROM rowan_dispatch_marks WHERE key = ANY(${list("$1")}) AND $2::text = ANY(cancel_on)`

// A message that is being sent cannot be called back, but the reason keeps it from being tried again.
const withdraw = `
  WITH locked AS (
    SELECT id FROM rowan_receipts r
    WHERE cancel_key = ANY(${list("$1")}) AND $2::text = ANY(cancel_on) AND ${may("skip")}
    ORDER BY id FOR NO KEY UPDATE
  )
  UPDATE rowan_receipts r
  SET state = CASE WHEN ${may("cancel")} THEN 'skipped' ELSE r.state END, reason = 'cancelled', updated_at = ${time("$3")}
  FROM locked WHERE r.id = locked.id`

/** It runs before the action's own receipts are written, so an action can withdraw a reminder and set a new one. */
export const cancelHook = (resource: Definition.Resource, events: ReadonlyArray<string>): Definition.Hook => ({
  phase: "beside",
  name: "cancelDeliveries",
  details: { events },
  run: Effect.fnUntraced(function* (writings) {
    const { sql } = yield* Dispatch
    const { action, changeset } = writings[0]!
    const keys = JSON.stringify(
      writings.map(({ record }) => cancelKeyOf(resource.name, idText(record[resource.primaryKey])))
    )
    // This waits for a page that is being written, whose receipts the next statement then sees.
    yield* query(sql, stopExpanding, [keys, action])
    yield* query(sql, withdraw, [keys, action, changeset.now.toISOString()])
    return []
  })
})
