/** State machines as pictures, drawn with no browser and no database. */
import type { Definition, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { draw } from "./internal/chart/draw.ts"

/** What to draw. */
export interface Options {
  /** The machine's name or attribute, for a resource that has several. */
  readonly machine?: string | undefined
  /** Figures to show in the states, by the states' full names. */
  readonly counts?: Readonly<Record<string, number | undefined>> | undefined
}

/**
 * A standalone SVG document of a resource's state machine. It follows the reader's colour scheme, describes itself to
 * screen readers, and is the same text for the same machine. Throws `TypeError` if there is no such machine.
 */
export const svg = (resource: Resource.Any | Definition.Resource, { counts = {}, machine }: Options = {}): string => {
  const figures = Object.entries(counts).map(([state, count = 0]) => [state, count.toLocaleString("en-US")] as const)
  return `${draw(StateMachine.describe(resource, { machine }), { counts: new Map(figures), standalone: true }).text}\n`
}
