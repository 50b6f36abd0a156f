/** How the machine answers `can`. */
import { Forbidden } from "@rowanjs/resource"
import { Context, Effect } from "effect"
import { NoMatchingTransition, NoSingleNextState } from "../../Errors.ts"
import { openTargets } from "../table/decide.ts"
import type { Machine } from "../table/machine.ts"
import { moveOf, type Passage, questionNow, type Work } from "./passage.ts"
import { answer } from "./userCode.ts"

/** While it is set, `can` also notes where the action could lead. */
export const Survey = Context.Reference<{ readonly machine: Machine; targets: ReadonlyArray<string> } | undefined>(
  "@rowanjs/state-machine/Survey",
  { defaultValue: () => undefined }
)

const isRefusal = (error: unknown): boolean =>
  error instanceof NoMatchingTransition || error instanceof NoSingleNextState || error instanceof Forbidden

/** Whether a change of the machine would pass. With `picked`, the change leaves the caller no choice of target. */
export const isPossible = Effect.fnUntraced(
  function* (change: Work<Passage>, picked: boolean): Effect.fn.Return<boolean, unknown, unknown> {
    const passage = yield* Effect.provideService(change, Survey, undefined)
    const { machine, question } = passage
    const survey = yield* Survey
    const isOpen = passage.choice?.moves.length !== 0
    if (isOpen && survey?.machine !== machine) return true
    const taken = moveOf(passage)?.to
    const asking = openTargets(machine, { ...questionNow(passage), wildcards: !isOpen && question.wildcards }, true)
    const others = picked ? [] : yield* Effect.provideService(answer(asking), Survey, undefined)
    if (survey?.machine === machine) survey.targets = [...new Set([...(taken === undefined ? [] : [taken]), ...others])]
    return isOpen || others.length > 0
  },
  Effect.catchIf(isRefusal, () => Effect.succeed(false))
)
