import { expect, it } from "@effect/vitest"
import { Actor, Domain } from "@rowanjs/resource"
import { Deferred, Effect, Exit, Fiber, Scope, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { onBothDrivers } from "#testing"
import { Counters } from "../src/index.ts"
import { client, on, Order, place, register, Shop, Spy, until, User } from "./shop.ts"

onBothDrivers((database) => {
  const test = (name, body, options = {}) => it.live(name, on(database, Shop, options)(body))

  test(
    "loads a user's counters, or only those of an audience or a domain, with no layer",
    function* () {
      const [ada, root] = [yield* register("Ada"), yield* register("Root", { admin: true })]
      yield* Effect.forEach([ada, ada, root], place)
      expect(yield* Counters.load(ada)).toEqual({ pendingOrders: 2 })
      expect(yield* Counters.load(root.id)).toEqual({ pendingOrders: 1, allPendingOrders: 3 })
      expect(yield* Counters.load(root, { audience: "admin" })).toEqual({ allPendingOrders: 3 })
      expect(yield* Counters.load(ada, { audience: "admin" })).toEqual({})
      expect(yield* Counters.load(ada, { domains: [Shop] })).toEqual({ pendingOrders: 2 })
      expect(yield* Counters.load(ada, { domains: [Domain.make("other", { resources: [User] })] })).toEqual({})
      expect(yield* Counters.load({ ...ada, admin: true })).toEqual({ pendingOrders: 2 })
      expect(yield* Counters.load(crypto.randomUUID())).toEqual({})
      expect(yield* Counters.load("not an id")).toEqual({})
      expect(String(yield* Effect.exit(Counters.load({ name: "Ada" })))).toContain('expected a user with its "id"')
    },
    false
  )

  test("streams the current values, then changes", function* () {
    const ada = yield* register("Ada")
    const updates = []
    yield* Effect.forkScoped(Stream.runForEach(Counters.subscribe(ada), (u) => Effect.sync(() => updates.push(u))))
    yield* until(() => updates.length === 1)
    yield* Counters.push(ada, "not in this stream")
    yield* place(ada).pipe(Actor.as(ada))
    yield* until(() => updates.length === 2)
    expect(updates).toStrictEqual([
      { counter: "pendingOrders", value: 0, invalidates: ["orders"] },
      { counter: "pendingOrders", value: 1, invalidates: ["orders"] }
    ])
  })

  test("updates both owners, and every tab of each", function* () {
    const [ada, bob] = [yield* register("Ada"), yield* register("Bob")]
    const order = yield* place(ada)
    const tabs = yield* Effect.forEach([ada, ada, bob], (user) => client(user))
    expect(tabs.map((tab) => tab.initial.pendingOrders)).toEqual([1, 1, 0])
    yield* Order.actions.reassign(order, { userId: bob.id })
    for (const [index, value] of [0, 0, 1].entries()) yield* tabs[index].sees({ pendingOrders: value })
    yield* Order.actions.remove(order)
    yield* tabs[2].sees({ pendingOrders: 0 })
  })

  test("makes one update of a bulk action, and counts a global counter once for all who watch", function* () {
    const ada = yield* register("Ada")
    const roots = yield* Effect.forEach([1, 2, 3], (n) => Effect.flatMap(register(`${n}`, { admin: true }), client))
    const mine = yield* client(ada)
    const spy = yield* Spy
    spy.counts.length = 0
    const inputs = Array.from({ length: 30 }, () => ({ userId: ada.id }))
    yield* Order.bulk.place(inputs, { batchSize: 7 })
    yield* mine.sees({ pendingOrders: 30 })
    for (const root of roots) yield* root.sees({ allPendingOrders: 30 })
    expect(mine.events).toHaveLength(1)
    expect(roots.map((root) => root.events.length)).toEqual([1, 1, 1])
    expect(spy.counts).toHaveLength(2)
  })

  test("counts nothing for a write that cannot matter, a user who is not watching, or a rollback", function* () {
    const [ada, bob] = [yield* register("Ada"), yield* register("Bob")]
    const [order, done] = [yield* place(ada), yield* Order.actions.confirm(yield* place(ada))]
    const [mine, spy, sql] = [yield* client(ada), yield* Spy, yield* SqlClient.SqlClient]
    spy.counts.length = 0
    yield* Order.actions.annotate(order, { note: "fragile" })
    yield* Order.actions.reassign(order, { userId: ada.id })
    yield* Order.actions.remove(done)
    yield* User.actions.rename(ada, { name: "Ada L." })
    yield* place(bob)
    yield* Effect.flip(sql.withTransaction(Effect.andThen(place(ada), Effect.fail("undo"))))
    yield* Order.actions.confirm(order)
    yield* mine.sees({ pendingOrders: 0 })
    expect(mine.seen("pendingOrders")).toEqual([0])
    expect(spy.counts).toHaveLength(1)
  })

  test("ends on the true value when a write lands during an older count", function* () {
    const ada = yield* register("Ada")
    const [mine, spy, release] = [yield* client(ada), yield* Spy, yield* Deferred.make()]
    let [running, most, read] = [0, 0, 0]
    spy.around = (run) => {
      most = Math.max(most, ++running)
      return run.pipe(
        Effect.tap(() => (read++ === 0 ? Deferred.await(release) : Effect.void)),
        Effect.ensuring(Effect.sync(() => running--))
      )
    }
    yield* place(ada)
    yield* until(() => read === 1)
    yield* Effect.forEach([ada, ada, ada], place)
    yield* Deferred.succeed(release, undefined)
    yield* mine.sees({ pendingOrders: 4 })
    yield* mine.refresh
    expect([mine.values.pendingOrders, most, read]).toEqual([4, 1, 3])
  })

  test("misses nothing that commits during a join", function* () {
    const ada = yield* register("Ada")
    const [spy, release] = [yield* Spy, yield* Deferred.make()]
    let read = 0
    spy.around = Effect.tap(() => (read++ === 0 ? Deferred.await(release) : Effect.void))
    const joining = yield* Effect.forkScoped(client(ada))
    yield* until(() => read === 1)
    yield* place(ada)
    yield* Deferred.succeed(release, undefined)
    expect(yield* (yield* Fiber.join(joining)).sees({ pendingOrders: 1 })).toEqual({ pendingOrders: 1 })
  })

  test("gives a joiner fresh values, though others already watch them", function* () {
    const root = yield* register("Root", { admin: true })
    yield* place(root)
    yield* client(root)
    yield* (yield* SqlClient.SqlClient)`update "order" set state = 'confirmed'`
    expect((yield* client(root)).initial).toEqual({ pendingOrders: 0, allPendingOrders: 0 })
  })

  test("leaves out a counter whose query fails, and sends it once the query works", function* () {
    const ada = yield* register("Ada")
    yield* place(ada)
    const [early, spy, sql] = [yield* client(ada), yield* Spy, yield* SqlClient.SqlClient]
    yield* sql`alter table "order" rename to broken`
    expect(yield* Counters.load(ada)).toEqual({})
    const late = yield* client(ada)
    expect([late.initial, yield* early.refresh]).toEqual([{}, {}])
    expect(spy.logs.join()).toContain('Counting "pendingOrders" failed')
    yield* sql`alter table broken rename to "order"`
    yield* late.sees({ pendingOrders: 1 })
    expect([late.seen("pendingOrders"), early.events]).toEqual([[1], []])
  })

  test(
    "gives up on a count that hangs, and tries again",
    function* () {
      const ada = yield* register("Ada")
      const [mine, spy] = [yield* client(ada), yield* Spy]
      let tries = 0
      spy.around = (run) => (tries++ === 0 ? Effect.never : run)
      yield* place(ada)
      yield* mine.sees({ pendingOrders: 1 })
      expect(spy.logs.join()).toContain('Counting "pendingOrders" failed')
    },
    { timeout: "500 millis", share: 1 }
  )

  test("refreshes by hand after raw SQL: one counter, one user, or everything", function* () {
    const root = yield* register("Root", { admin: true })
    yield* place(root)
    const [mine, sql] = [yield* client(root), yield* SqlClient.SqlClient]
    yield* sql`update "order" set state = 'confirmed'`
    yield* Counters.refresh({ counter: "pendingOrders", user: root })
    expect(yield* mine.sees({ pendingOrders: 0 })).toEqual({ pendingOrders: 0, allPendingOrders: 1 })
    yield* Counters.refresh({ counter: "allPendingOrders" })
    yield* mine.sees({ allPendingOrders: 0 })
    yield* sql.withTransaction(Effect.andThen(Counters.refresh(), sql`update "order" set state = 'pending'`))
    yield* mine.sees({ pendingOrders: 1, allPendingOrders: 1 })
    yield* sql`update "user" set admin = false`
    yield* Counters.refresh({ user: root.id })
    yield* mine.sees({ allPendingOrders: undefined })
    const error = yield* Effect.flip(Counters.refresh({ counter: "pendingOrder" }))
    expect([error._tag, error.message]).toEqual(["UnknownCounter", expect.stringContaining('mean "pendingOrders"')])
  })

  test("sends every value again when a watch is refreshed", function* () {
    const ada = yield* register("Ada")
    const mine = yield* client(ada)
    expect(yield* mine.refresh).toEqual({ pendingOrders: 0 })
    yield* until(() => mine.events.length === 1)
    expect(mine.seen("pendingOrders")).toEqual([0])
  })

  test(
    "catches up on the slow timer with what left no mark",
    function* () {
      const root = yield* register("Root", { admin: true })
      yield* place(root)
      const [mine, sql] = [yield* client(root), yield* SqlClient.SqlClient]
      yield* sql`delete from "order"`
      yield* mine.sees({ pendingOrders: 0, allPendingOrders: 0 })
      yield* sql`update "user" set admin = false`
      expect(yield* mine.sees({ allPendingOrders: undefined })).toEqual({ pendingOrders: 0 })
    },
    { recountEvery: "50 millis" }
  )

  test("pushes events to one user, in order, after the commit", function* () {
    const [ada, bob] = [yield* register("Ada"), yield* register("Bob")]
    const [mine, other, sql] = [yield* client(ada), yield* client(bob), yield* SqlClient.SqlClient]
    yield* Effect.flip(sql.withTransaction(Effect.andThen(Counters.push(ada, "undone"), Effect.fail("undo"))))
    yield* Counters.push(ada, "export_ready", { at: new Date(0) })
    yield* Counters.push(ada.id, "ping")
    yield* until(() => mine.events.length === 2)
    expect(mine.events).toEqual([
      { _tag: "Pushed", event: "export_ready", payload: { at: "1970-01-01T00:00:00.000Z" } },
      { _tag: "Pushed", event: "ping", payload: {} }
    ])
    expect(other.events).toEqual([])
    expect(String(yield* Effect.exit(Counters.push(ada, "")))).toContain("the event needs a name")
    expect(String(yield* Effect.exit(Counters.push(ada, "x", () => 1)))).toContain("has no JSON form")
  })

  test("keeps only the latest value, and a bounded number of events, for a reader who is behind", function* () {
    const ada = yield* register("Ada")
    const [slow, quick] = [yield* Counters.watch(ada), yield* client(ada)]
    for (const n of [1, 2, 3]) yield* Effect.andThen(place(ada), quick.sees({ pendingOrders: n }))
    for (let n = 1; n <= 1100; n++) {
      yield* Counters.push(ada, "tick", { n })
      if (n % 550 === 0) yield* until(() => quick.events.length === n + 3)
    }
    const events = yield* Stream.runCollect(Stream.takeUntil(slow.events, (event) => event._tag === "Updated"))
    expect(events).toHaveLength(1002)
    expect(events.slice(-2)).toMatchObject([{ _tag: "Gap" }, { value: 3 }])
  })

  test("ends a watch with its scope, and stops counting for it", function* () {
    const [ada, bob] = [yield* register("Ada"), yield* register("Bob")]
    const scope = yield* Scope.make()
    const watch = yield* Scope.provide(Counters.watch(ada), scope)
    const [other, spy] = [yield* client(bob), yield* Spy]
    yield* Scope.close(scope, Exit.void)
    expect(yield* Stream.runCollect(watch.events)).toEqual([])
    spy.counts.length = 0
    yield* Effect.forEach([ada, bob], place)
    yield* other.sees({ pendingOrders: 1 })
    expect(spy.counts).toHaveLength(1)
  })
})
