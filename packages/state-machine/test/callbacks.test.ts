import { expect, it } from "@effect/vitest"
import { Actor, Attribute, Change, Hook, Resource, Validation } from "@rowanjs/resource"
import { NoMatchingTransition, StateMachine } from "@rowanjs/state-machine"
import { Cause, Effect, Exit, Schema } from "effect"
import { onBothDrivers } from "#testing"
import { scenarios, thing } from "./support/app.ts"

const text = () => Attribute.make(Schema.String, { nullable: true })

const traced = () => {
  const log = []
  const note = (name) => () => void log.push(name)
  const around = (name) => ({ before: note(`before ${name}`), after: note(`after ${name}`) })
  const state = (name) =>
    Object.fromEntries(["beforeEnter", "afterEnter", "beforeLeave", "afterLeave"].map((k) => [k, note(`${k} ${name}`)]))
  const names = ["on", "on.idle", "on.busy", "off", "off.cold"]
  const resource = thing(["on.idle", "on.busy", "off.cold"], {
    transitions: [
      { action: "halt", from: "on", to: "off", ...around("transition") },
      { action: "work", from: "on", to: "on.busy" },
      { action: "ping", from: "on", ...around("transition") },
      { action: "reset", from: "on", to: "on" }
    ],
    events: { halt: around("event") },
    states: Object.fromEntries(names.map((name) => [name, state(name)]))
  })
  return { log, resource }
}

onBothDrivers((database) => {
  const on = scenarios(database)

  it.live("runs callbacks in the documented order, for the states that are left and entered", () => {
    const { log, resource } = traced()
    const logOf = (effect) => Effect.map(effect, () => log.splice(0).join(", "))
    return on(resource, function* () {
      const record = yield* resource.actions.create()
      expect(log.splice(0)).toEqual(["beforeEnter on", "beforeEnter on.idle", "afterEnter on", "afterEnter on.idle"])
      expect(yield* logOf(resource.actions.ping(record))).toBe("before transition, after transition")
      expect(yield* logOf(resource.actions.work(record))).toBe(
        "beforeLeave on.idle, beforeEnter on.busy, afterLeave on.idle, afterEnter on.busy"
      )
      expect(yield* logOf(resource.actions.work(record))).toContain("beforeLeave on.busy, beforeEnter on.busy")
      expect(yield* logOf(resource.actions.reset(record))).toContain(
        "beforeLeave on, beforeEnter on, beforeEnter on.idle"
      )
      yield* resource.actions.halt(record)
      expect(log).toEqual([
        "before event",
        "before transition",
        "beforeLeave on.idle",
        "beforeLeave on",
        "beforeEnter off",
        "beforeEnter off.cold",
        "afterLeave on.idle",
        "afterLeave on",
        "afterEnter off",
        "afterEnter off.cold",
        "after transition",
        "after event"
      ])
    })()
  })

  const go = (action, callbacks) => ({ action, from: "a", to: "b", ...callbacks })
  const Stamped = thing(
    ["a", "b", "c"],
    {
      history: true,
      transitions: [
        go("go", {
          before: (record, { actor, from, metadata, set, to, trigger }) =>
            set({ first: `${record.state} ${from} ${to} ${actor.id} ${trigger} ${metadata.why}` }),
          after: (record, { set }) => Effect.map(Stamped.get(record.id), ({ state }) => set({ second: state }))
        }),
        go("fail", { after: () => Effect.fail("no") }),
        go("invalid", { before: () => Effect.die("ran") }),
        go("early", { before: (_, { set }) => set({ state: "c" }) }),
        go("late", { after: (_, { set }) => set({ state: "c" }) }),
        { action: "*", from: "*", to: "c" }
      ]
    },
    {
      attributes: { first: text(), second: text() },
      actions: (action) => ({ invalid: action.update({ validations: [Validation.present("first")] }) })
    }
  )

  it.live(
    "lets callbacks change the record, before and after the write",
    on(Stamped, function* () {
      const record = yield* Stamped.actions.create()
      const moved = yield* StateMachine.run(Stamped, record, "go", { metadata: { why: "test" } }).pipe(
        Actor.as({ id: 7 })
      )
      expect(moved).toMatchObject({ state: "b", first: "b a b 7 action test", second: "b" })
      expect(yield* Stamped.get(record.id)).toEqual(moved)
      expect(yield* StateMachine.history(Stamped, record)).toHaveLength(2)
    })
  )

  it.live(
    "keeps nothing when a callback fails or writes the state, and runs none for an invalid action",
    on(Stamped, function* () {
      const record = yield* Stamped.actions.create()
      expect(yield* Effect.flip(Stamped.actions.fail(record))).toBe("no")
      expect((yield* Effect.flip(Stamped.actions.invalid(record)))._tag).toBe("Invalid")
      expect((yield* Effect.flip(Stamped.actions.early(record))).to).toBe("c")
      expect((yield* Effect.flip(Stamped.actions.late(record))).to).toBe("c")
      expect(yield* Stamped.get(record.id)).toEqual(record)
      expect(yield* StateMachine.history(Stamped, record)).toHaveLength(1)
    })
  )

  // The recipe of docs/state-machines.md.
  const recovering = (changes) =>
    thing(
      ["queued", "done", "error"],
      {
        transitions: [
          { action: "finish", from: "queued", to: "done" },
          {
            action: "fail",
            from: { except: "error" },
            to: "error",
            before: (_, { from, set }) => set({ failedIn: from })
          }
        ]
      },
      {
        attributes: { failedIn: text(), failure: text() },
        actions: (action) => ({
          finish: action.update({ changes: [Change.custom(() => Effect.fail(new Error("disk full")))] }),
          fail: action.update({ accept: ["failure"], changes })
        }),
        hooks: [
          Hook.afterTransaction(
            (exit, { resource, stored }) => {
              if (Exit.isSuccess(exit) || Cause.hasInterruptsOnly(exit.cause)) return Effect.void
              const error = Cause.squash(exit.cause)
              if (error instanceof NoMatchingTransition) return Effect.void
              const input = { failure: error instanceof Error ? error.message : String(error) }
              return StateMachine.run(resource, stored, "fail", { input, ifPossible: true }).pipe(Actor.system)
            },
            { on: ["update"], where: ({ action }) => action !== "fail" }
          )
        ]
      }
    )
  const Job = recovering([])

  it.live(
    "moves a record to an error state when an update fails",
    on(Job, function* () {
      const job = yield* Job.actions.create()
      expect((yield* Effect.flip(Job.actions.finish(job))).message).toBe("disk full")
      expect(yield* Job.get(job.id)).toMatchObject({ state: "error", failedIn: "queued", failure: "disk full" })
    })
  )

  it.live("does not loop when moving to the error state fails too", () => {
    let attempts = 0
    const Broken = recovering([Change.custom(() => Effect.fail(`attempt ${++attempts}`))])
    return on(Broken, function* () {
      const target = yield* Broken.actions.create()
      expect(Exit.isFailure(yield* Effect.exit(Resource.untyped(Broken).run("finish", { target })))).toBe(true)
      expect(attempts).toBe(1)
    })()
  })
})
