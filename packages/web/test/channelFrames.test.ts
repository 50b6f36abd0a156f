import { expect, it } from "@effect/vitest"
import { Effect, Result } from "effect"
import * as fc from "fast-check"
import { postgres } from "#testing"
import { decode, encode } from "../src/internal/channel/frames.ts"
import { join, raw, servers, until } from "./support/sockets.ts"
import { node, place, register } from "./support/store.ts"

const seed = 7
const ref = fc.oneof(fc.constantFrom(null, "1", "2"), fc.string({ unit: "binary" }))
// oxfmt-ignore
const event = fc.oneof(fc.string(), fc.constantFrom(
  "phx_join", "phx_leave", "phx_reply", "phx_close", "heartbeat", "refresh_counters", "mark_notification_read",
  "mark_all_notifications_read", "__proto__", "toString"
))
const payload = fc.oneof(
  fc.jsonValue(),
  fc.record({ id: fc.oneof(fc.jsonValue(), fc.uuid(), fc.string({ unit: "binary" })) })
)
const framesOn = (...topics) =>
  fc
    .tuple(ref, ref, fc.oneof({ arbitrary: fc.constantFrom(...topics), weight: 4 }, fc.string()), event, payload)
    .map((frame) => JSON.stringify(frame))
const damaged = (frames) =>
  fc.oneof(
    fc.string({ unit: "binary" }),
    fc.json(),
    fc.array(fc.jsonValue(), { maxLength: 7 }).map((items) => JSON.stringify(items)),
    fc
      .tuple(frames, fc.nat(), fc.nat(3), fc.string({ maxLength: 2 }))
      .map(([text, at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut))
  )

it("reads back every frame that it can write", () =>
  fc.assert(
    fc.property(framesOn("user:1"), (text) => encode(Result.getOrThrow(decode(text))) === text),
    { seed, numRuns: 500 }
  ))

it("makes a frame or a typed error of any text", () =>
  fc.assert(
    fc.property(damaged(framesOn("user:1")), (text) => {
      const result = decode(text)
      if (Result.isFailure(result)) return result.failure._tag === "MalformedFrame"
      expect(encode(result.success)).toBe(JSON.stringify(JSON.parse(text)))
      return typeof result.success.topic === "string" && typeof result.success.event === "string"
    }),
    { seed, numRuns: 3000 }
  ))

it("gets through text that is far too deep or too long", () => {
  const deep = "[".repeat(200_000) + "]".repeat(200_000)
  for (const text of [deep, "[".repeat(1e6), `[${"0,".repeat(1e6)}0]`, `[${deep},null,"a","b",{}]`])
    expect(Result.isFailure(decode(text))).toBe(true)
  expect(Result.isSuccess(decode(`[null,null,"a","b",${deep}]`))).toBe(true)
})

it.live("answers or closes, whatever a socket sends, and harms no other", () =>
  Effect.gen(function* () {
    const [ada, bob] = [yield* register("Ada"), yield* register("Bob")]
    yield* place(bob)
    const port = yield* servers.route()
    const bystander = yield* join(port, bob)
    const topic = `user:${ada.id}`
    const frames = framesOn(topic, topic, "phoenix", `user:${bob.id}`)
    const talk = fc.array(fc.oneof({ arbitrary: frames, weight: 15 }, damaged(frames)), { maxLength: 20, size: "max" })
    const deep = `[null,"1","${topic}","mark_notification_read",{"id":${"[".repeat(30_000)}${"]".repeat(30_000)}}]`

    const converse = Effect.fnUntraced(function* (texts) {
      const client = yield* raw(port, { user: ada.id })
      yield* client.ask("1", "1", topic, "phx_join", {})
      for (const text of texts) client.socket.send(text)
      // It waits its turn behind all that came before.
      client.send(null, "last", topic, "nothing", {})
      yield* until(() => client.code ?? client.frames.some((frame) => frame[1] === "last"))
      expect(client.code).toBe(texts.every((text) => Result.isSuccess(decode(text))) ? undefined : 1007)
      for (const [, , from, name, { response }] of client.frames) {
        expect(name === "phx_reply" || from === topic).toBe(true)
        expect(name).not.toBe("phx_error")
        expect(response?.reason).not.toBe("server error")
      }
    }, Effect.scoped)
    const talks = yield* Effect.promise(() => fc.sample(talk, { seed, numRuns: 80 }))
    yield* Effect.forEach([[deep], ...talks], converse, { concurrency: 4 })

    yield* place(bob)
    yield* bystander.sees({ openOrders: 2, unreadNotifications: 2 })
    expect(bystander.closes).toEqual([])
  }).pipe(Effect.scoped, Effect.provide(node(postgres)))
)
