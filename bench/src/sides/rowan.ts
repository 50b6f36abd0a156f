/** An application node on Rowan. Each call enters Effect from a promise, as a request handler's would. */
import { Counters } from "@rowanjs/counters"
import { Actor } from "@rowanjs/resource"
import { Effect, Stream } from "effect"
import { until } from "../harness/time.ts"
import type { Person } from "../shop/data.ts"
import { Order, startNode } from "../shop/rowan.ts"
import { confirmer, reader } from "./calling.ts"
import type { Confirmer, Reader } from "./kinds.ts"

export interface Side extends Confirmer, Reader {
  /** Subscribes a user to their counters, and follows the value of one. */
  readonly subscribe: (user: Person, counter: string) => Promise<void>
  /** Waits until the subscribers have these values. */
  readonly settle: (values: Readonly<Record<string, number>>) => Promise<void>
  readonly confirmInBulk: (orders: ReadonlyArray<string>) => Promise<void>
}

export const open = async ({ url }: { readonly url: string }): Promise<Side> => {
  const node = await startNode(url)
  const heard = new Map<string, number>()
  return {
    ...confirmer(({ actor, orderId }) => node.runPromise(Order.actions.confirm(orderId).pipe(Actor.as(actor)))),
    ...reader(async (actor) => {
      const page = Order.page({ sort: { number: "desc" }, load: ["user"], limit: 50 })
      return (await node.runPromise(page.pipe(Actor.as(actor)))).records
    }),
    subscribe: (user, name) => {
      const updates = Stream.filter(Counters.subscribe(user), ({ counter }) => counter === name)
      node.runFork(Stream.runForEach(updates, ({ value }) => Effect.sync(() => heard.set(name, value))))
      return until(`${name} has a value`, () => heard.has(name))
    },
    settle: (values) =>
      until("the counters are true", () => Object.entries(values).every(([name, value]) => heard.get(name) === value)),
    confirmInBulk: (orders) => node.runPromise(Order.bulk.confirm(orders).pipe(Actor.system, Effect.asVoid))
  }
}
