import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { onBothDrivers } from "#testing"
import { Broadcaster, Counters } from "../src/index.ts"
import { client, on, place, register, Shop, Spy, User } from "./shop.ts"

const update = (user, counter, value) => (message) =>
  message.user === user.id && message.counter === counter && message.value === value

onBothDrivers((database) => {
  const test = (name, wrap, body) => {
    const recording = Broadcaster.recording()
    it.live(
      name,
      on(database, Shop, { broadcaster: wrap(recording) })(() => body(recording))
    )
  }

  test(
    "hands changes to the broadcaster for users who are not subscribed",
    (same) => same,
    function* (recording) {
      const ada = yield* register("Ada")
      const [root, boss] = yield* Effect.forEach(["Root", "Boss"], (name) => register(name, { admin: true }))
      const spy = yield* Spy
      spy.counts.length = 0
      yield* place(ada)
      expect(yield* recording.waitFor(update(ada, "pendingOrders", 1))).toEqual({
        _tag: "Updated",
        user: ada.id,
        counter: "pendingOrders",
        value: 1,
        invalidates: ["orders"]
      })
      for (const admin of [root, boss]) yield* recording.waitFor(update(admin, "allPendingOrders", 1))
      expect([(yield* recording.messages).length, spy.counts.length]).toEqual([3, 2])

      yield* recording.clear
      yield* User.actions.demote(root)
      expect(yield* recording.waitFor(({ _tag }) => _tag === "Withdrawn")).toMatchObject({
        user: root.id,
        counter: "allPendingOrders"
      })
      yield* Counters.push(ada, "hello", [1])
      expect(yield* recording.waitFor(({ _tag }) => _tag === "Pushed")).toMatchObject({ user: ada.id, payload: [1] })
      expect((yield* recording.messages).some(update(ada, "pendingOrders", 1))).toBe(false)
      yield* Counters.refresh({ counter: "pendingOrders" })
      yield* Effect.all([
        recording.waitFor(update(ada, "pendingOrders", 1)),
        recording.waitFor(update(boss, "pendingOrders", 0))
      ])
    }
  )

  const service = { up: false }
  const flaky = ({ send }) => ({ send: (message) => (service.up ? send(message) : Effect.fail("down")) })
  test(
    "serves subscribers while the broadcaster fails, and then sends it the latest value",
    flaky,
    function* (recording) {
      const ada = yield* register("Ada")
      const mine = yield* client(ada)
      for (const n of [1, 2]) yield* Effect.andThen(place(ada), mine.sees({ pendingOrders: n }))
      expect((yield* Spy).logs.join()).toContain("broadcaster failed")
      service.up = true
      expect(yield* recording.waitFor(() => true)).toMatchObject({ counter: "pendingOrders", value: 2 })
    }
  )
})
