import { expect, it } from "@effect/vitest"
import { Actor } from "@rowanjs/resource"
import { Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"
import { postgres } from "#testing"
import { Counters } from "../src/index.ts"
import { client, node, place, register, Shop, until, User } from "./shop.ts"

const twoNodes = Effect.gen(function* () {
  const database = yield* postgres.create()
  const start = (options) =>
    Effect.map(
      Layer.build(Layer.fresh(node(database, Shop, options))),
      (context) => (effect) => Effect.provideContext(Actor.system(effect), context)
    )
  return { writer: yield* start(false), reader: yield* start({}) }
})

it.live("carries writes, audiences, refreshes and pushed events from a node with no counters layer to another", () =>
  Effect.gen(function* () {
    const { reader, writer } = yield* twoNodes
    const root = yield* writer(register("Root", { admin: true }))
    const mine = yield* reader(client(root))
    yield* writer(place(root))
    yield* mine.sees({ pendingOrders: 1, allPendingOrders: 1 })
    yield* writer(User.actions.demote(root))
    yield* mine.sees({ allPendingOrders: undefined })
    yield* writer(SqlClient.SqlClient.use((sql) => Effect.andThen(sql`delete from "order"`, Counters.refresh())))
    yield* mine.sees({ pendingOrders: 0 })
    yield* writer(Counters.push(root, "hello", { from: "afar" }))
    yield* until(() => mine.events.at(-1)._tag === "Pushed")
    expect(mine.events.at(-1)).toEqual({ _tag: "Pushed", event: "hello", payload: { from: "afar" } })
  })
)

it.live("converges after the listener's connection is cut", () =>
  Effect.gen(function* () {
    const { reader, writer } = yield* twoNodes
    const [ada, root] = yield* writer(Effect.forEach(["Ada", "Root"], (name) => register(name, { admin: true })))
    yield* writer(place(ada))
    const [first, second] = [yield* reader(client(ada)), yield* reader(client(root))]
    const sql = yield* writer(Effect.service(SqlClient.SqlClient))
    // Raw SQL leaves no mark, which is what a write during the outage amounts to.
    yield* sql`update "order" set state = 'confirmed'`
    yield* sql`update "user" set admin = false where name = 'Ada'`
    const cut = yield* sql`select pg_terminate_backend(pid) from pg_stat_activity
      where datname = current_database() and query like 'LISTEN%'`
    expect(cut).toHaveLength(1)
    yield* first.sees({ pendingOrders: 0, allPendingOrders: undefined })
    yield* second.sees({ allPendingOrders: 0 })
    expect(first.seen("allPendingOrders")).toEqual([undefined])
    expect(first.events).toContainEqual({ _tag: "Gap" })
    yield* writer(place(root))
    yield* second.sees({ pendingOrders: 1, allPendingOrders: 1 })
  })
)
