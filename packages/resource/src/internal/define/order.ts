import { Result } from "effect"
import type * as Extension from "../../Extension.ts"

export interface Pass<T extends Extension.Ordered> {
  readonly extension: Extension.Any
  readonly transformer: T
}

const refersTo = (
  names: ReadonlyArray<string> | undefined,
  from: Pass<Extension.Ordered>,
  to: Pass<Extension.Ordered>
): boolean =>
  names !== undefined &&
  (names.includes(to.transformer.name) || (from.extension !== to.extension && names.includes(to.extension.name)))

const lateness = ({ after = [], before = [] }: Extension.Ordered): number =>
  Number(after.includes("*")) - Number(before.includes("*"))

/**
 * Orders passes by their `before` and `after`, keeping the given order where those leave a choice.
 * Fails with the description of a cycle.
 */
export const order = <T extends Extension.Ordered>(
  passes: ReadonlyArray<Pass<T>>
): Result.Result<ReadonlyArray<Pass<T>>, Extension.Report> => {
  const precedes = (a: Pass<T>, b: Pass<T>): boolean =>
    a !== b && (refersTo(a.transformer.before, a, b) || refersTo(b.transformer.after, b, a))
  const waiting = passes.toSorted((a, b) => lateness(a.transformer) - lateness(b.transformer))
  const ordered: Array<Pass<T>> = []
  while (waiting.length > 0) {
    const index = waiting.findIndex((pass) => !waiting.some((other) => precedes(other, pass)))
    if (index >= 0) {
      ordered.push(...waiting.splice(index, 1))
      continue
    }
    // Everything left waits for something, so walking backwards must come round.
    const trail: Array<Pass<T>> = []
    let pass = waiting[0]!
    while (!trail.includes(pass)) {
      trail.unshift(pass)
      pass = waiting.find((other) => precedes(other, trail[0]!))!
    }
    const cycle = [pass, ...trail.slice(0, trail.indexOf(pass) + 1)]
    const names = cycle.map(({ extension, transformer }) => `${transformer.name} (${extension.name})`)
    return Result.fail({ path: ["extensions"], message: `transformers are ordered in a cycle: ${names.join(" -> ")}.` })
  }
  return Result.succeed(ordered)
}

export const byName = (a: { readonly name: string }, b: { readonly name: string }): number =>
  a.name < b.name ? -1 : a.name > b.name ? 1 : 0

/** The listed extensions and those that they require, by name, so that the order of the list means nothing. */
export const gather = (
  listed: ReadonlyArray<Extension.Any>,
  report: (problem: Extension.Report) => void
): ReadonlyArray<Extension.Any> => {
  const all = new Map<string, Extension.Any>()
  listed.forEach((extension, index) => {
    if (!all.has(extension.name)) all.set(extension.name, extension)
    else report({ path: ["extensions", index], message: `extension "${extension.name}" is listed twice.` })
  })
  const queue = [...all.values()].toSorted(byName)
  for (const extension of queue) {
    for (const required of extension.requires ?? []) {
      if (all.has(required.name)) continue
      all.set(required.name, required)
      queue.push(required)
    }
  }
  return queue.toSorted(byName)
}
