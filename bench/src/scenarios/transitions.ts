import { ratio } from "../harness/figures.ts"
import { type Contender, interleave, perSecond } from "../harness/rounds.ts"
import { requireSame } from "../harness/sameRows.ts"
import type { Run, Scenario } from "../harness/scenario.ts"
import { start } from "../sides/index.ts"

const enter = async (run: Run, name: string, library: "rowan" | "xstate", count: number): Promise<Contender> => {
  const process = await run.keep(start.transitions(library))
  const turn = async (): Promise<number> => {
    const { millis, targets } = await process.run(count)
    requireSame(`the states that ${name} reached`, targets, ["confirmed", "shipped", "cancelled", "cancelled"])
    return perSecond(count, millis)
  }
  return { name, process, count, turn }
}

export const transitions: Scenario = {
  keys: ["transitionVsXState"],
  run: async (run) => {
    const count = run.sizes.transitions
    // More calls, so that Rowan's turn is long enough to time.
    const contenders = [await enter(run, "Rowan", "rowan", count * 100), await enter(run, "XState", "xstate", count)]
    const series = await interleave(run, "transitions/s", contenders)
    return { series, figures: { transitionVsXState: ratio(series[0]!, series[1]!) } }
  }
}
