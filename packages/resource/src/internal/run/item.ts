import { Effect, Result } from "effect"
import type { Row } from "../../Definition.ts"
import type { Expression } from "../filter/expression.ts"
import type { Wire } from "../store/table.ts"
import type { Target } from "./call.ts"
import type { LiveChangeset } from "./changeset.ts"
import type { Input } from "./input.ts"

/** A stored row as an action read it. */
export interface Stored {
  readonly record: Row
  readonly wire: Wire
  /** PostgreSQL's `xmin`, which changes with every write. */
  readonly version: string
  /** The record with what the `beside` hooks load, if that was read with it. */
  readonly loaded: Row | undefined
}

/** One row's way through a writing action. A single call is a batch of one. */
export interface Item {
  readonly index: number
  readonly input: Input
  readonly target: Target | undefined
  stored?: Stored | undefined
  changeset?: LiveChangeset | undefined
  /** Set once the policies have let the caller through. From then on, user code may run. */
  judged?: { readonly requirement: Expression; readonly record: Row; readonly revision: number } | undefined
  result?: Row | undefined
  failure?: { readonly error: unknown } | undefined
}

/** Forgets an attempt that wrote nothing. */
export const reset = (item: Item): void => {
  item.stored = item.changeset = item.judged = item.result = item.failure = undefined
}

/** Runs one stage for each item and returns those that go on. */
export type Each = (
  items: ReadonlyArray<Item>,
  stage: (item: Item) => Effect.Effect<unknown, unknown>
) => Effect.Effect<ReadonlyArray<Item>, unknown>

/** The one item's failure is the batch's, and rolls back whatever its hooks wrote. */
export const alone: Each = (items, stage) => Effect.as(stage(items[0]!), items)

/** A failure takes its item out of the batch. Only for stages that write nothing. */
export const together: Each = Effect.fnUntraced(function* (items, stage) {
  for (const item of items) {
    const outcome = yield* Effect.result(Effect.suspend(() => stage(item)))
    if (Result.isFailure(outcome)) item.failure = { error: outcome.failure }
  }
  return items.filter((item) => item.failure === undefined)
})
