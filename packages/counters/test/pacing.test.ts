import { expect, it } from "@effect/vitest"
import { Effect, Exit, Fiber, Layer, Scope } from "effect"
import * as fc from "fast-check"
import { pglite, postgres } from "#testing"
import { Counters } from "../src/index.ts"
import { spend } from "../src/internal/live/pace.ts"
import { client, node, on, Order, place, register, Shop, Spy, until, User } from "./shop.ts"

it("keeps any run of work within its share, plus the burst and the piece in hand", async () => {
  const piece = fc.record({ idle: fc.nat(2000), cost: fc.nat(500) })
  await fc.assert(
    fc.property(fc.integer({ min: 1, max: 100 }), fc.array(piece, { maxLength: 60 }), (percent, pieces) => {
      const share = percent / 100
      let budget = { share, burst: 25, longestRest: Infinity, readyAt: -Infinity }
      let now = 0
      const runs = pieces.map(({ cost, idle }) => {
        const start = Math.max(now + idle, budget.readyAt)
        budget = spend(budget, cost, (now = start + cost))
        return { start, cost }
      })
      for (const [from, first] of runs.entries()) {
        let worked = 0
        for (const { cost, start } of runs.slice(from)) {
          expect(worked).toBeLessThanOrEqual((start - first.start) * share + 25 + 1e-6)
          worked += cost
        }
      }
    }),
    { seed: 6 }
  )
})

/** Makes the counts that `which` picks take at least `millis`, and records when they ran. */
const slowDown = (spy, millis, which = () => true) => {
  const runs = []
  spy.around = (run, text) => {
    if (!which(text)) return run
    const start = performance.now()
    return Effect.tap(Effect.delay(run, millis), () => Effect.sync(() => runs.push({ start, end: performance.now() })))
  }
  return runs
}

// These only ever require rests to be long enough, which a loaded machine cannot upset.
it.live(
  "keeps the recounts of many large counters to one share, and ends on the true values",
  on(postgres, Shop, { share: 0.25 })(function* () {
    const users = yield* Effect.forEach([1, 2, 3], (n) => register(`${n}`))
    const runs = slowDown(yield* Spy, 30)
    const clients = yield* Effect.forEach(users, (user) => Effect.tap(client(user), ({ refresh }) => refresh))
    runs.length = 0
    let rounds = 0
    for (; runs.length < 9; rounds++) yield* Effect.forEach(users, place)
    for (const each of clients) yield* each.sees({ pendingOrders: rounds })
    const worked = (runs.length - 1) * Math.min(...runs.map(({ end, start }) => end - start), 30)
    expect(worked).toBeLessThanOrEqual((runs.at(-1).start - runs[0].start) * 0.25 + 60)
  })
)

it.live(
  "recounts an idle small counter while a large one rests",
  on(postgres, Shop, { share: 0.001 })(function* () {
    const [ada, root] = [yield* register("Ada"), yield* register("Root", { admin: true })]
    const runs = slowDown(yield* Spy, 100, (text) => !text.includes("user_id"))
    const theirs = yield* client(root)
    yield* place(root)
    yield* theirs.sees({ allPendingOrders: 1 })
    const mine = yield* client(ada)
    // However long the join's count was held up, one count never makes a counter large, nor busy for over 2 seconds.
    yield* Effect.sleep("2 seconds")
    yield* place(ada)
    yield* mine.sees({ pendingOrders: 1 })
    expect([runs.length, theirs.values.allPendingOrders]).toEqual([2, 1])
  })
)

it.live(
  "serves 1,000 simultaneous joins, and then does work only for the pairs that a write marks",
  on(postgres)(function* () {
    const inputs = Array.from({ length: 1000 }, (_, n) => ({ name: `${n}`, admin: true }))
    const { records: users } = yield* User.bulk.register(inputs)
    const clients = yield* Effect.forEach(users, (user) => client(user), { concurrency: "unbounded" })
    for (const { initial } of clients) expect(initial).toEqual({ pendingOrders: 0, allPendingOrders: 0 })
    const spy = yield* Spy
    spy.counts.length = 0
    yield* place(users[500])
    yield* clients[500].sees({ pendingOrders: 1 })
    yield* until(() => clients.every(({ values }) => values.allPendingOrders === 1))
    expect(spy.counts).toHaveLength(2)
  }),
  120_000
)

it.live(
  "reaches every owner of a bulk action that has too many to name",
  on(postgres)(function* () {
    const { records: users } = yield* User.bulk.register(Array.from({ length: 1100 }, (_, n) => ({ name: `${n}` })))
    const last = yield* client(users.at(-1))
    yield* Order.bulk.place(users.map((user) => ({ userId: user.id })))
    expect(yield* last.sees({ pendingOrders: 1 })).toEqual({ pendingOrders: 1 })
  })
)

it.live(
  "lets a join go when the layer stops",
  on(
    pglite,
    Shop,
    false
  )(function* () {
    const [ada, spy, scope] = [yield* register("Ada"), yield* Spy, yield* Scope.make()]
    const context = yield* Scope.provide(Layer.build(Counters.layer()), scope)
    spy.around = () => Effect.never
    spy.counts.length = 0
    const joining = yield* Effect.forkScoped(Effect.provideContext(Counters.watch(ada), context))
    yield* until(() => spy.counts.length === 1)
    yield* Scope.close(scope, Exit.void)
    expect((yield* Fiber.join(joining)).initial).toEqual({})
  })
)

for (const options of [{ share: 0 }, { idleShare: 2 }, { recountEvery: "soon" }, { timeout: 0 }, { broadcaster: {} }]) {
  it.live(`refuses to start with ${JSON.stringify(options)}`, () =>
    Effect.gen(function* () {
      const exit = yield* Effect.exit(Layer.build(node(pglite, Shop, options)))
      expect(String(exit)).toMatch(new RegExp(`Counters.layer: (a )?${Object.keys(options)[0]}`))
    })
  )
}
