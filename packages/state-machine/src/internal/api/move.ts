/** Ways to move a record. Each runs an ordinary action, as the current actor. */
import { type Definition, type Domain, Forbidden, Resource } from "@rowanjs/resource"
import { Effect, Result } from "effect"
import { NoMatchingTransition, NoSingleNextState } from "../../Errors.ts"
import type * as Types from "../declaration.ts"
import { type Request, withRequest } from "../run/request.ts"
import { listOf } from "../section.ts"
import { isWithin, type Machine, machineOf, pathOf, rulesAt, stateIn, stateNamed } from "../table/machine.ts"
import { current, movers, type Running, survey } from "./available.ts"

/** What a call can tell the machine. */
export interface CallOptions<S = string, M = string> extends Types.Which<M>, Resource.CallOptions {
  /** The state that the caller expects the record to be in, or a list of them. Any other is refused. */
  readonly from?: NoInfer<Types.Named<S> | ReadonlyArray<Types.Named<S>>> | undefined
  /** The target, where the action has several. */
  readonly to?: NoInfer<Types.Named<S>> | undefined
  /** The decision of the step that the action completes. */
  readonly decision?: string | undefined
  /** JSON to store with the history entry and the step. */
  readonly metadata?: Definition.Row | undefined
}

/** The options of the functions that move a record. */
export interface MoveOptions<S = string, M = string, Input = Definition.Row> extends CallOptions<S, M> {
  /** The action's input. */
  readonly input?: Input | undefined
  /** If the machine refuses, return the stored record unchanged. Other failures stay failures. */
  readonly ifPossible?: boolean | undefined
}

/** Options for an ordinary call of an action, single or bulk, that carry a target, an expected state or metadata. */
export const callOptions = ({ context, decision, from, machine, metadata, to }: CallOptions): Resource.CallOptions =>
  withRequest({ decision, from, machine, metadata, to }, context)

type WithInput<Options, Input> = {} extends Input ? [options?: Options] : [options: Options & { readonly input: {} }]

type Moving = Effect.Effect<Definition.Row, unknown, Domain.Runtime>

interface Mover {
  readonly machine: Machine
  readonly run: (action: string, request?: Request) => Moving
  readonly refuse: (from: string, to: string | undefined, reason?: string) => Moving
  /** The stored state, once it has met the caller's expectation. */
  readonly state: Effect.Effect<string, unknown, Domain.Runtime>
}

const moving = <Typed>(
  resource: Types.Subject,
  target: unknown,
  given: object | undefined,
  move: (mover: Mover) => Moving
): Typed =>
  Effect.suspend(() => {
    const { context, decision, from, ifPossible, input, machine: name, metadata, to }: MoveOptions = given ?? {}
    const machine = machineOf(resource, name)
    for (const state of [...listOf(from), ...listOf(to)]) stateNamed(machine, state)
    const subject = { resource: machine.resource, attribute: machine.attribute }
    const refuse = (state: string, wanted: string | undefined, reason?: string): Effect.Effect<never, unknown> =>
      Effect.fail(new NoMatchingTransition({ ...subject, from: state, to: wanted, reason }))
    const moved = move({
      machine,
      refuse,
      run: (action, request) => {
        const options = withRequest({ decision, from, machine: machine.name, metadata, to, ...request }, context)
        return Resource.untyped(resource).run(action, { ...options, target, input })
      },
      state: Effect.flatMap(current(resource, target), (record) => {
        const state = stateIn(machine, record)
        if (from === undefined || listOf(from).some((expected) => isWithin(state, expected)))
          return Effect.succeed(state)
        return refuse(
          state,
          to,
          `it was expected to be ${listOf(from)
            .map((s) => `"${s}"`)
            .join(" or ")}`
        )
      })
    })
    if (ifPossible !== true) return moved
    const isRefusal = (error: unknown): boolean =>
      (error instanceof NoMatchingTransition || error instanceof NoSingleNextState) && error.resource === resource.name
    return Effect.catchIf(moved, isRefusal, () => current(resource, target))
  }) as Typed

/** Runs an update action with the machine's options. It is also how a step is completed with a decision or metadata. */
export const run = <R extends Types.Subject, A extends Types.UpdateOf<R>, M extends Types.MachineOf<R> = never>(
  resource: R,
  record: NoInfer<Types.Target<R>>,
  action: A,
  ...[options]: WithInput<
    MoveOptions<NoInfer<Types.StateOf<R, M>>, M, NoInfer<Types.InputOf<R, A>>>,
    Types.InputOf<R, A>
  >
): Running<Types.RecordOf<R>, R, A, NoMatchingTransition> =>
  moving(resource, record, options, (mover) => mover.run(action))

const firstToSucceed = Effect.fnUntraced(function* (
  { machine, refuse, run: attempt }: Mover,
  actions: ReadonlyArray<string>,
  from: string,
  to: string
): Effect.fn.Return<Definition.Row, unknown, Domain.Runtime> {
  let refusal: NoMatchingTransition | Forbidden | undefined
  for (const action of actions) {
    const result = yield* Effect.result(attempt(action, { to }))
    if (Result.isSuccess(result)) return result.success
    const error = result.failure
    const isRefusal = error instanceof NoMatchingTransition || error instanceof Forbidden
    if (!isRefusal || error.resource !== machine.resource || error.action !== action) return yield* Effect.fail(error)
    if (refusal === undefined || refusal instanceof Forbidden) refusal = error
  }
  return yield* refusal ?? refuse(from, to)
})

/** Moves a record to a state, by the first action that leads there and is not refused, or by the `action` given. */
export const transitionTo = <
  R extends Types.Subject,
  M extends Types.MachineOf<R> = never,
  A extends Types.UpdateOf<R> = Types.UpdateOf<R>
>(
  resource: R,
  record: NoInfer<Types.Target<R>>,
  to: NoInfer<Types.Named<Types.StateOf<R, M>>>,
  options?: Omit<MoveOptions<NoInfer<Types.StateOf<R, M>>, M>, "to"> & { readonly action?: A | undefined }
): Running<Types.RecordOf<R>, R, A, NoMatchingTransition> =>
  moving(resource, record, { ...options, to }, (mover) => {
    if (options?.action !== undefined) return mover.run(options.action)
    const { machine } = mover
    const { entry } = stateNamed(machine, to)
    return Effect.flatMap(mover.state, (from) => {
      const actions = movers(resource, machine).filter((action) =>
        rulesAt(machine, from, action).some(({ moves }) => moves.some((m) => m.target !== undefined && m.to === entry))
      )
      return firstToSucceed(mover, actions, from, entry)
    })
  })

/**
 * Takes the only way onward that is available to the actor, by whichever action leads there. It fails with
 * `NoSingleNextState` if there is none, or several.
 */
export const advance = <R extends Types.Subject, M extends Types.MachineOf<R> = never>(
  resource: R,
  record: NoInfer<Types.Target<R>>,
  options?: Omit<MoveOptions<NoInfer<Types.StateOf<R, M>>, M>, "to">
): Running<Types.RecordOf<R>, R, Types.UpdateOf<R>, NoMatchingTransition | NoSingleNextState> =>
  moving(resource, record, options, (mover) =>
    Effect.gen(function* () {
      const { machine } = mover
      const from = yield* mover.state
      const ways = (yield* survey(resource, machine, record)).filter(({ to }) => to !== from)
      const candidates = [...new Set(ways.map(({ to }) => to))]
      if (candidates.length === 1) return yield* mover.run(ways[0]!.action, { from, to: candidates[0] })
      return yield* new NoSingleNextState({
        resource: machine.resource,
        attribute: machine.attribute,
        from,
        candidates
      })
    })
  )

/** Takes the default exit of the record's state now, or that of its nearest parent that has one. */
export const takeExit = <R extends Types.Subject, M extends Types.MachineOf<R> = never>(
  resource: R,
  record: NoInfer<Types.Target<R>>,
  options?: Omit<MoveOptions<NoInfer<Types.StateOf<R, M>>, M>, "to">
): Running<Types.RecordOf<R>, R, Types.UpdateOf<R>, NoMatchingTransition> =>
  moving(resource, record, options, (mover) =>
    Effect.flatMap(mover.state, (from) => {
      const { exits } = mover.machine
      const exit = pathOf(mover.machine, from)
        .flatMap(({ name }) => exits.get(name) ?? [])
        .at(-1)
      if (exit === undefined) return mover.refuse(from, undefined, "the state has no exit")
      return mover.run(exit.action, { from, to: exit.to, exit: true })
    })
  )
