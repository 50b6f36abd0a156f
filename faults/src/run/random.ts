import { createHash } from "node:crypto"

export interface Random {
  /** A whole number from 0 to just below `limit`. */
  readonly below: (limit: number) => number
  readonly pick: <A>(items: ReadonlyArray<A>) => A
  readonly shuffle: <A>(items: ReadonlyArray<A>) => Array<A>
}

/** Each named stream is its own sequence, so that what one part of the run draws does not depend on another's timing. */
export const makeRandom = (seed: number, stream: string): Random => {
  let drawn = 0
  const below = (limit: number): number =>
    createHash("sha256").update(`${seed} ${stream} ${drawn++}`).digest().readUInt32BE() % limit
  return {
    below,
    pick: (items) => items[below(items.length)]!,
    shuffle: (items) =>
      items
        .map((item) => ({ item, rank: below(2 ** 32) }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item)
  }
}
