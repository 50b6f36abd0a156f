import { type Definition, type Domain, type QueryError, Resource } from "@rowanjs/resource"
import { Effect, type Scope, Stream } from "effect"
import type { MachineOf, RecordOf, StateOf, Subject, Which } from "../declaration.ts"
import { type Machine, machineOf, stateIn } from "../table/machine.ts"
import { isRunning } from "../table/progress.ts"

/** Something that happened to a record's machine, with the record as it was committed. */
export type Event<R = Definition.Row, S = string> = { readonly record: R; readonly action: string } & (
  | { readonly _tag: "Started" | "Stopped"; readonly state: S }
  | { readonly _tag: "StateChanged"; readonly from: S; readonly to: S }
)

function* eventsOf(machine: Machine, write: Resource.Committed<Definition.Row>): Iterable<Event> {
  const { action, deleted, kind, previous, record } = write
  // The subscriber could not read the record before this write, and so is not told what it was.
  if (previous === undefined && kind !== "create") return
  const state = stateIn(machine, record)
  const from = previous && stateIn(machine, previous)
  const ran = previous !== undefined && isRunning(machine, previous)
  const runs = !deleted && isRunning(machine, record)
  if (runs && !ran) yield { _tag: "Started", record, action, state }
  if (from !== undefined && from !== state) yield { _tag: "StateChanged", record, action, from, to: state }
  if (ran && !runs) yield { _tag: "Stopped", record, action, state }
}

/**
 * The starts, changes of state and stops that this process commits from now on, for the records that the current actor
 * may read. The subscription is live when the effect returns, and ends with its scope.
 */
export const subscribe = <R extends Subject, M extends MachineOf<R> = never>(
  resource: R,
  options?: Which<M>
): Effect.Effect<Stream.Stream<Event<RecordOf<R>, StateOf<R, M>>, QueryError>, never, Domain.Runtime | Scope.Scope> =>
  Effect.map(Resource.subscribe(Resource.untyped(resource)), (writes) => {
    const machine = machineOf(resource, options?.machine)
    const events = Stream.map(writes, (write) => [...eventsOf(machine, write as Resource.Committed<Definition.Row>)])
    return Stream.flattenIterable(events) as Stream.Stream<never, QueryError>
  })
