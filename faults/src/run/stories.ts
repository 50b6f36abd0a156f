/** What callers do. Each story has one customer and orders of its own, except `meddle`. */
import type { Action, Move, Request } from "../check/evidence.ts"
import type { Random } from "./random.ts"

export interface Stage {
  readonly random: Random
  readonly newOrder: () => string
  /** Calls as the story's customer unless `actor` is given, and says whether every move is known to have committed. */
  readonly call: (mode: Request["mode"], moves: ReadonlyArray<Move>, actor?: string) => Promise<boolean>
  /** Recently held orders, on which any caller may act while their timers run out. */
  readonly held: Array<{ readonly order: string; readonly owner: string }>
  readonly customer: string
  readonly stranger: string
}

export type Story = (stage: Stage) => Promise<unknown>

const one = ({ call }: Stage, action: Action, order: string): Promise<boolean> => call("single", [{ action, order }])

/** A story about one new order, which goes on even if placing it had no answer. */
const withOrder =
  (rest: (stage: Stage, order: string) => Promise<unknown>): Story =>
  async (stage) => {
    const order = stage.newOrder()
    await one(stage, "place", order)
    return rest(stage, order)
  }

/** Tries once more after a failure, as a user would who cannot know whether the first try committed. */
const buy = withOrder(async (stage, order) => {
  for (const action of ["confirm", "ship"] as const)
    if (!(await one(stage, action, order))) await one(stage, action, order)
})

const race = withOrder(async (stage, order) => {
  await Promise.all([one(stage, "confirm", order), one(stage, "confirm", order), one(stage, "hold", order)])
  await Promise.all([one(stage, "ship", order), one(stage, "ship", order), one(stage, "cancel", order)])
})

const hold = withOrder(async (stage, order) => {
  await one(stage, "hold", order)
  stage.held.push({ order, owner: stage.customer })
  if (stage.held.length > 8) stage.held.shift()
})

const meddle: Story = async ({ call, held, random }) => {
  const action = random.pick(["hold", "hold", "confirm", "cancel"] as const)
  const target = held[random.below(8)]
  if (target !== undefined) await call("single", [{ action, order: target.order }], target.owner)
}

const fail = withOrder(async (stage, order) => {
  await stage.call("single", [{ action: "cancel", order }], stage.stranger)
  await one(stage, "confirm", order)
  await stage.call("single", [{ action: "ship", order, declined: true }])
})

const transact = withOrder(async ({ call, newOrder, random }, order) => {
  const other = newOrder()
  const moves: Array<Move> = [
    { action: "confirm", order },
    { action: "place", order: other },
    { action: "hold", order: other }
  ]
  await call("rollback", [...moves, { action: "ship", order }, { action: "cancel", order: other }])
  // A failure inside the transaction takes back only its own savepoint.
  const declined = random.below(2) === 0
  await call("transaction", [...moves, { action: "ship", order, declined, optional: declined }])
})

const bulk: Story = async (stage) => {
  const orders = Array.from({ length: 4 }, stage.newOrder)
  const all = (action: Action): Array<Move> => orders.map((order) => ({ action, order }))
  if (!(await stage.call("bulk", all("place")))) return
  const [contested, ...others] = all("cancel")
  const { order } = contested!
  await one(stage, "confirm", order)
  await Promise.all([stage.call("bulk", [...others, { ...contested!, optional: true }]), one(stage, "ship", order)])
}

/** Reaches the large audiences, so it is told only when a fault asks for it. */
export const announce: Story = withOrder(async (stage, order) => {
  await stage.call("rollback", [{ action: "announce", order }])
  await one(stage, "announce", order)
})

/** Listed as often as they should happen. */
export const stories: ReadonlyArray<Story> = [buy, buy, buy, race, hold, hold, meddle, meddle, fail, transact, bulk]
