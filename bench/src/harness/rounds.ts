/** Gives the sides their turns, one at a time. */
import type { Metered } from "./child.ts"
import { median, type Series } from "./figures.ts"
import type { Run } from "./scenario.ts"

export interface Contender {
  readonly name: string
  readonly process: Metered
  /** Operations in a turn. */
  readonly count: number
  /** Not measured. Rounds count from 0, which is the warm-up. */
  readonly prepare?: (round: number) => Promise<unknown>
  /** Gives the round's sample, once the side's background work has ended too. */
  readonly turn: (round: number) => Promise<number>
}

export const perSecond = (count: number, millis: number): number => (count * 1000) / millis

/** Each round begins one side further on, so that none always goes first. */
export const interleave = async (
  { cluster, sizes }: { readonly cluster: Pick<Run["cluster"], "cpu" | "checkpoint">; readonly sizes: Run["sizes"] },
  unit: string,
  contenders: ReadonlyArray<Contender>
): Promise<ReadonlyArray<Series>> => {
  const turns = contenders.map((): Array<{ sample: number; node: number; postgres: number }> => [])
  await cluster.checkpoint()
  for (let round = 0; round <= sizes.rounds; round++) {
    for (let step = 0; step < contenders.length; step++) {
      const index = (round + step) % contenders.length
      const { count, prepare, process, turn } = contenders[index]!
      await prepare?.(round)
      const [node, postgres] = [await process.cpu(), await cluster.cpu()]
      const sample = await turn(round)
      const spent = {
        node: ((await process.cpu()) - node) / count,
        postgres: ((await cluster.cpu()) - postgres) / count
      }
      if (round > 0) turns[index]!.push({ sample, ...spent })
    }
  }
  return contenders.map(({ name }, index) => {
    const postgresCpu = median(turns[index]!.map(({ postgres }) => postgres))
    return {
      name,
      unit,
      samples: turns[index]!.map(({ sample }) => sample),
      nodeCpu: median(turns[index]!.map(({ node }) => node)),
      postgresCpu: Number.isNaN(postgresCpu) ? undefined : postgresCpu
    }
  })
}
