/** The changes that users list on their actions. */
import type { Change, Changeset, Definition, Extension, Filter } from "@rowanjs/resource"
import { Effect } from "effect"
import { NoSingleNextState } from "../../Errors.ts"
import type { Named } from "../declaration.ts"
import { open, type Passage, pick, questionNow, type Work } from "../run/passage.ts"
import { isPossible } from "../run/possible.ts"
import { setRunning } from "../run/seal.ts"
import { answer, settle } from "../run/userCode.ts"
import { openTargets } from "../table/decide.ts"
import { findMachine, type Machine, machineOf } from "../table/machine.ts"

type Known<R> = unknown extends R ? Definition.Row : R

type ChangesetOf<R, Args> = Changeset<Known<R>, Known<Args>>

type StateIn<R, M> = M extends keyof R ? Named<R[M] & string> : string

/** The options of a machine's changes. */
export interface ChangeOptions<R, Args, M, On> {
  /** The machine's name or attribute, if the resource has several. */
  readonly machine?: M
  /** The actions, by name or by kind, that a resource-wide change applies to. */
  readonly on?: ReadonlyArray<On>
  /** Run only when the record, as it will be stored, matches this filter or predicate. */
  readonly where?: NoInfer<Filter.Filter<Known<R> & Known<Args>> | ((changeset: ChangesetOf<R, Args>) => boolean)>
}

type Untyped = Pick<Definition.Change, "on" | "where"> & { readonly machine?: string }

const make = <Typed>(options: object | undefined, change: Omit<Definition.Change, "phase">): Typed => {
  const { machine, on, where } = (options ?? {}) as Untyped
  const details = { ...change.details, stateMachine: machine ?? null }
  return { ...change, phase: "change", details, ...(on && { on }), ...(where && { where }) } as Typed
}

const passageFor = (changeset: Changeset, options: object | undefined): Work<Passage> =>
  open(
    { machine: machineOf(changeset.resource, (options as Untyped | undefined)?.machine), picks: true, defers: true },
    changeset
  )

/** Every change from this file on a resource's actions, with the machine that it names. */
export const ownChanges = (
  definition: Definition.Resource
): ReadonlyArray<{ action: Definition.Action; change: Definition.Change; machine: string | undefined }> =>
  Object.values(definition.actions).flatMap((action) =>
    action.changes.flatMap((change) => {
      const machine = change.details?.["stateMachine"] as string | null | undefined
      return machine === undefined ? [] : [{ action, change, machine: machine ?? undefined }]
    })
  )

/** The actions that list `transitionState` or `nextState` for a machine. */
export const pickingActions = (definition: Definition.Resource, machine: Machine): ReadonlyArray<string> =>
  ownChanges(definition)
    .filter((own) => own.change.writes === undefined && findMachine(definition, own.machine) === machine)
    .map(({ action }) => action.name)

type Picked<S> = S | undefined | Effect.Effect<S | undefined, unknown, unknown>

/**
 * A change that picks the target among those that the action's transitions allow: a state, or a function of the
 * changeset. A function that answers undefined leaves the choice to the machine.
 */
export const transitionState = <
  R,
  Args,
  const Out extends Picked<StateIn<R, M>> = never,
  const M extends string = "state",
  const On extends string = never
>(
  target: NoInfer<StateIn<R, M>> | ((changeset: ChangesetOf<R, Args>) => Out),
  options?: ChangeOptions<R, Args, M, On>
): Change.Change<R, Args, Extension.ErrorOf<Out>, Extension.ServicesOf<Out>, NoInfer<On>> => {
  const choose = (changeset: Changeset): unknown => (typeof target === "function" ? target(changeset as never) : target)
  const run = (changeset: Changeset): Work<Passage> =>
    Effect.tap(passageFor(changeset, options), (passage) =>
      Effect.flatMap(settle(choose(changeset)), (to) => (to === undefined ? Effect.void : pick(passage, to as string)))
    )
  return make(options, {
    name: "transitionState",
    run: (changeset) => Effect.asVoid(run(changeset)),
    ...(typeof target !== "function" && {
      details: { to: target },
      repeatable: true,
      possible: (changeset: Changeset) => isPossible(run(changeset), true)
    })
  })
}

const takeOnlyWay = Effect.fnUntraced(function* (passage: Passage): Effect.fn.Return<void, unknown, unknown> {
  const { attribute, resource } = passage.machine
  const { from = "" } = passage.question
  const targets = yield* answer(openTargets(passage.machine, questionNow(passage), false))
  const candidates = targets.filter((to) => to !== from)
  if (candidates.length !== 1) return yield* new NoSingleNextState({ resource, attribute, from, candidates })
  yield* pick(passage, candidates[0]!)
})

/**
 * A change that takes the only way onward that is open to the action, by its own transitions or those for any action.
 * It fails with `NoSingleNextState` if there is none, or several.
 */
export const nextState = <R, Args, const On extends string = never>(
  options?: ChangeOptions<R, Args, string, On>
): Change.Change<R, Args, NoSingleNextState, never, NoInfer<On>> => {
  const run = (changeset: Changeset): Work<Passage> => Effect.tap(passageFor(changeset, options), takeOnlyWay)
  return make(options, {
    name: "nextState",
    repeatable: true,
    run: (changeset) => Effect.asVoid(run(changeset)),
    possible: (changeset) => isPossible(run(changeset), true)
  })
}

type Switch = <R, Args, const On extends string = never>(
  options?: ChangeOptions<R, Args, string, On>
) => Change.Change<R, Args, never, never, NoInfer<On>>

const switching =
  (name: "start" | "stop"): Switch =>
  (options) =>
    make(options, {
      name,
      writes: [],
      repeatable: true,
      run: (changeset) => setRunning(machineOf(changeset.resource, options?.machine), changeset, name === "start")
    })

/** A change that starts a stopped machine. The timers of its current states run their full length from now. */
export const start: Switch = switching("start")

/** A change that stops the machine's timers. Actions still move it. On a create, the record starts out stopped. */
export const stop: Switch = switching("stop")
