/** Reads history and steps, for those who can read the record. */
import {
  type ActionError,
  Actor,
  type Definition,
  type Domain,
  type Filter,
  Invalid,
  Resource
} from "@rowanjs/resource"
import { Effect, Struct } from "effect"
import type { MachineOf, StateOf, Subject, Target, Trigger, Which } from "../declaration.ts"
import { obstacle } from "../table/decide.ts"
import { definitionOf, machineOf, stateIn, stepsAt } from "../table/machine.ts"
import { isComplete, progressIn } from "../table/progress.ts"
import { current } from "./available.ts"

type Read<A> = Effect.Effect<Array<A>, ActionError, Domain.Runtime>

interface Logged {
  /** Grows with each entry of a record. */
  readonly id: number
  /** The actor's primary key as text. Null for the system and for an anonymous caller. */
  readonly actorId: string | null
  readonly metadata: Definition.Row | null
  readonly at: Date
}

/** A transition that was committed. The first entry of a record has no `from`. */
export interface HistoryEntry<S = string> extends Logged {
  readonly from: S | null
  readonly to: S
  readonly action: string
  readonly trigger: Trigger
}

/** A step that was completed. */
export interface CompletedStep extends Logged {
  readonly state: string
  readonly step: string
  readonly participant: string
  readonly decision: string | null
}

/** A step of the record's current states. A `waiting` one comes after a step that is still `open`. */
export interface StepStatus {
  readonly state: string
  readonly step: string
  readonly participant: string
  readonly status: "waiting" | "open" | "completed"
  readonly completion: CompletedStep | null
}

/** Narrows the entries of a record. */
export interface LogQuery<Entry, M = string> extends Which<M> {
  readonly filter?: NoInfer<Filter.Filter<Entry>> | undefined
  /** Oldest first, unless this is "desc". */
  readonly order?: "asc" | "desc" | undefined
  readonly limit?: number | undefined
  readonly offset?: number | undefined
}

const readLog = <Entry>(
  resource: Subject,
  log: Resource.Any,
  record: Definition.Row,
  query: object = {}
): Read<Entry> => {
  const { filter = {}, limit, offset, order = "asc" } = query as LogQuery<Definition.Row>
  const recordId = record[definitionOf(resource).primaryKey]
  return Effect.gen(function* () {
    // The read runs as system, so a filter must not reach through to the record and what it is related to.
    const reaches = (part: unknown): boolean =>
      typeof part === "object" &&
      part !== null &&
      Object.entries(part).some(
        ([key, inner]) => key === "record" || (/^(and|or|not|\d+)$/.test(key) && reaches(inner))
      )
    if (reaches(filter)) {
      const issues = [{ path: ["filter", "record"], message: "is not a field of an entry" }]
      return yield* new Invalid({ resource: log.name, action: "read", issues })
    }
    const options = { filter: { and: [{ recordId }, filter] }, sort: { id: order }, limit, offset }
    const rows = yield* Actor.system(Resource.untyped(log).read(options))
    return rows.map((row) => Struct.omit(row, ["format", "recordId"]) as Entry)
  })
}

/** The resource that holds the history of all records, for reports and pruning. Only `Actor.system` can use it. */
export const historyResource = <R extends Subject>(resource: R, options?: Which<MachineOf<R>>): Resource.Untyped => {
  const { history: log, key } = machineOf(resource, options?.machine)
  if (log !== undefined) return Resource.untyped(log)
  throw new TypeError(`Resource "${resource.name}" keeps no history. Set "history: true" in its ${key}.`)
}

/** A record's transitions, oldest first. It is `NotFound` for an actor who may not read the record. */
export const history = <R extends Subject, M extends MachineOf<R> = never>(
  resource: R,
  record: NoInfer<Target<R>>,
  query?: LogQuery<HistoryEntry<NoInfer<StateOf<R, M>>>, M>
): Read<HistoryEntry<StateOf<R, M>>> =>
  Effect.flatMap(current(resource, record), (stored) =>
    readLog(resource, historyResource(resource, query), stored, query)
  )

/** Every step that was completed on a record, in any state, oldest first. */
export const completedSteps = <R extends Subject>(
  resource: R,
  record: NoInfer<Target<R>>,
  query?: LogQuery<CompletedStep, MachineOf<R>>
): Read<CompletedStep> =>
  Effect.flatMap(current(resource, record), (stored) => {
    const { stepLog } = machineOf(resource, query?.machine)
    return stepLog === undefined ? Effect.succeed([]) : readLog<CompletedStep>(resource, stepLog, stored, query)
  })

/** The steps of the record's current state and its parents, as they stand. */
export const steps = <R extends Subject>(
  resource: R,
  record: NoInfer<Target<R>>,
  options?: Which<MachineOf<R>>
): Read<StepStatus> =>
  Effect.gen(function* () {
    const machine = machineOf(resource, options?.machine)
    const stored = yield* current(resource, record)
    const declared = stepsAt(machine, stateIn(machine, stored))
    if (declared.length === 0) return []
    const progress = progressIn(machine, stored)
    const log = yield* readLog<CompletedStep>(resource, machine.stepLog!, stored)
    return declared.map((step): StepStatus => {
      const { action, participant, state } = step
      const isDone = isComplete(progress, state, action)
      const completion = isDone ? log.findLast((entry) => entry.state === state && entry.step === action) : undefined
      const status = isDone ? "completed" : obstacle(step, progress) === undefined ? "open" : "waiting"
      return { state, step: action, participant, status, completion: completion ?? null }
    })
  })
