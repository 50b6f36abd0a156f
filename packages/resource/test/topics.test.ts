import { eventually, onBothDrivers, postgres } from "#testing"
import { PgClient } from "@effect/sql-pg"
import { expect, it } from "@effect/vitest"
import { Context, Effect, Layer, Logger, Queue, Redacted, Schema, Stream } from "effect"
import { SqlClient } from "effect/sql"
import * as fc from "fast-check"
import { layer } from "../src/internal/topics/layer.ts"
import { makeReader, toPayloads } from "../src/internal/topics/wire.ts"
import * as Topic from "../src/Topic.ts"

const Words = Topic.make("words", Schema.String)

const node = (client) =>
  Effect.map(
    Layer.build(Layer.fresh(layer).pipe(Layer.provideMerge(client), Layer.provide(Logger.layer([])))),
    (context) => ({ ...Context.get(context, Topic.Topics), sql: Context.get(context, SqlClient.SqlClient) })
  )

const twoNodes = (database) =>
  Effect.flatMap(database.create(), ({ layer }) => Effect.all([node(layer), node(layer)] as const))

/** Reads a stream up to and including `last`, with "GAP" for each gap. */
const readUntil = (stream, last) =>
  stream.pipe(
    Stream.map((event) => (event._tag === "Gap" ? ["GAP"] : event.messages)),
    Stream.takeUntil((messages) => messages.includes(last)),
    Stream.flattenIterable,
    Stream.runCollect
  )

onBothDrivers((database) => {
  it.live("delivers once, in order, here and on other nodes, only what commits", () =>
    Effect.gen(function* () {
      const [a, b] = yield* twoNodes(database)
      const streams = [yield* a.subscribe(Words), yield* b.subscribe(Words)]
      const undone = Effect.ignore(a.sql.withTransaction(Effect.andThen(a.publish(Words, ["no"]), Effect.fail("undo"))))
      yield* undone
      yield* a.sql.withTransaction(Effect.all([a.publish(Words, ["two", "two"]), undone, a.publishNow(Words, ["one"])]))
      yield* a.publish(Topic.make("other", Schema.String), ["no"])
      yield* a.publish(Words, ["end"])
      for (const stream of streams) expect(yield* readUntil(stream, "end")).toEqual(["one", "two", "two", "end"])
      yield* b.publish(Words, ["reply"])
      expect(yield* readUntil(streams[0], "reply")).toEqual(["reply"])
    })
  )

  it.live("carries rich values and messages larger than a NOTIFY", () =>
    Effect.gen(function* () {
      const [a, b] = yield* twoNodes(database)
      const Notes = Topic.make("notes", Schema.Struct({ at: Schema.Date, text: Schema.String }))
      const stream = yield* b.subscribe(Notes)
      const messages = [{ at: new Date(5), text: "é🌳'\"\\\0".repeat(9_000) }]
      yield* a.publish(Notes, messages)
      expect(yield* Stream.runCollect(Stream.take(stream, 1))).toEqual([{ _tag: "Messages", messages }])
    })
  )

  it.live("folds equal messages where the topic asks", () =>
    Effect.gen(function* () {
      const [a, b] = yield* twoNodes(database)
      const Marks = Topic.make("marks", Schema.Struct({ id: Schema.Int }), { fold: true })
      const streams = [yield* a.subscribe(Marks), yield* b.subscribe(Marks)]
      yield* a.publish(Marks, [{ id: 1 }, { id: 2 }, { id: 1 }])
      for (const stream of streams) {
        const [event] = yield* Stream.runCollect(Stream.take(stream, 1))
        expect(event).toEqual({ _tag: "Messages", messages: [{ id: 1 }, { id: 2 }] })
      }
    })
  )

  it.live("gives a slow subscriber a gap, and then goes on", () =>
    Effect.gen(function* () {
      const a = yield* node(database.layer)
      const Few = Topic.make("few", Schema.String, { capacity: 2 })
      const stream = yield* a.subscribe(Few)
      for (const word of ["a", "b", "c", "d"]) yield* a.publish(Few, [word])
      expect(yield* readUntil(stream, "GAP")).toEqual(["a", "b", "GAP"])
      yield* a.publish(Few, ["e"])
      expect(yield* readUntil(stream, "e")).toEqual(["e"])
    })
  )

  it.live("turns a message that does not fit the schema into a gap", () =>
    Effect.gen(function* () {
      const [a, b] = yield* twoNodes(database)
      const stream = yield* b.subscribe(Words)
      yield* a.publish(Words, ["a", 1]).pipe(Effect.provide(Logger.layer([])))
      expect(yield* readUntil(stream, "GAP")).toEqual(["a", "GAP"])
      yield* a.publish(Topic.make("words", Schema.Unknown), [2, "b"])
      expect(yield* readUntil(stream, "GAP")).toEqual(["b", "GAP"])
    })
  )

  it.live("sends what is waiting when it shuts down", () =>
    Effect.gen(function* () {
      const { layer } = yield* database.create()
      const stream = yield* (yield* node(layer)).subscribe(Words)
      yield* Effect.scoped(
        Effect.flatMap(node(layer), (a) =>
          Effect.all([a.publish(Words, ["a"]), Effect.sleep(1), a.publish(Words, ["b"])])
        )
      )
      expect(yield* readUntil(stream, "b")).toEqual(["a", "b"])
    })
  )

  it.live("keeps a subscription made in a transaction that rolls back, and ends it with its scope", () =>
    Effect.gen(function* () {
      const [a, b] = yield* twoNodes(database)
      const stream = yield* Effect.flip(b.sql.withTransaction(Effect.flatMap(b.subscribe(Words), Effect.fail)))
      const closed = yield* Effect.scoped(b.subscribe(Words))
      yield* a.publish(Words, ["a"])
      expect(yield* readUntil(stream, "a")).toEqual(["a"])
      expect(yield* Stream.runCollect(closed)).toEqual([])
    })
  )
})

it.live("reports a gap and listens again after its connection is cut, even with a pool of one", () =>
  Effect.gen(function* () {
    const { layer, url } = yield* postgres.create()
    const a = yield* node(layer)
    const b = yield* node(PgClient.layer({ url: Redacted.make(url), maxConnections: 1 }))
    const stream = yield* b.subscribe(Words)
    yield* b.sql`select pg_terminate_backend(pid) from pg_stat_activity
      where datname = current_database() and query like 'LISTEN%'`
    expect(yield* readUntil(stream, "GAP")).toEqual(["GAP"])
    yield* a.publish(Words, ["back"])
    expect(yield* readUntil(stream, "back")).toEqual(["back"])
  })
)

it.live("sends few NOTIFYs for many publishes", () =>
  Effect.gen(function* () {
    const [a, b] = yield* twoNodes(postgres)
    const notifications = yield* b.sql.listen("rowan_topics")
    const stream = yield* b.subscribe(Words)
    const words = Array.from({ length: 1_000 }, (_, index) => String(index))
    for (const word of words) yield* Effect.andThen(a.publish(Words, [word]), Effect.yieldNow)
    expect(yield* readUntil(stream, "999")).toEqual(words)
    expect(yield* eventually(Queue.size(notifications))).toBeLessThan(250)
  })
)

it("cuts any batch into payloads that NOTIFY takes and a reader joins again", async () => {
  const text = fc.tuple(fc.string({ unit: "binary" }), fc.nat(600)).map(([unit, times]) => unit.repeat(times))
  await fc.assert(
    fc.property(fc.array(text, { maxLength: 4 }), (messages) => {
      const entries = messages.map((json) => ({ json, message: null }))
      const payloads = toPayloads(crypto.randomUUID(), new Map([["topic", { entries, gap: false }]]))
      for (const payload of payloads) expect(Buffer.byteLength(payload)).toBeLessThan(8_000)
      expect(payloads.flatMap(makeReader("other"))).toEqual([{ topic: "topic", gap: false, messages }])
    }),
    { seed: 1, numRuns: 50 }
  )
})
