import { expect, it } from "@effect/vitest"
import { Actor, Attribute, Domain, Filter, Policy } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { onBothDrivers } from "#testing"
import { scenarios, thing } from "./support/app.ts"

const transitions = [
  { action: "open", from: "shut", to: "ajar" },
  { action: "close", from: "ajar", to: "shut" },
  { action: "knock", from: "*" }
]
const Door = thing(
  ["shut", "ajar"],
  { transitions, history: true },
  {
    attributes: { owner: Schema.String, pin: Attribute.make(Schema.String, { sensitive: true, default: "1234" }) },
    actions: (action) => ({ paint: action.update(), remove: action.destroy() }),
    policies: [Policy.forAll([Policy.allowIf(Policy.matches({ owner: Filter.actor("id") }))])]
  }
)
const asAda = Actor.as({ id: "ada", password: "secret" })

onBothDrivers((database) => {
  const on = scenarios(database)
  const doors = (body) =>
    on(Door, function* () {
      yield* asAda(Effect.flatMap(Door.actions.create({ owner: "ada" }), (door) => Effect.gen(() => body(door))))
    })

  it.live(
    "stores each transition in order, and can be queried",
    doors(function* (door) {
      yield* Door.actions.create({ owner: "ada" })
      yield* Door.actions.open(door, {}, StateMachine.callOptions({ metadata: { why: "air" } }))
      yield* Door.actions.paint(door)
      yield* Door.actions.knock(door).pipe(Actor.system)
      yield* Door.actions.close(door)
      const entries = yield* StateMachine.history(Door, door)
      const common = { id: expect.any(Number), at: expect.any(Date), trigger: "action", actorId: "ada", metadata: null }
      expect(entries).toEqual([
        { ...common, from: null, to: "shut", action: "create" },
        { ...common, from: "shut", to: "ajar", action: "open", metadata: { why: "air" } },
        { ...common, from: "ajar", to: "ajar", action: "knock", actorId: null },
        { ...common, from: "ajar", to: "shut", action: "close" }
      ])
      expect(yield* StateMachine.history(Door, door.id, { filter: { to: "shut" }, order: "desc", limit: 1 })).toEqual([
        entries[3]
      ])
      expect(yield* StateMachine.history(Door, door, { offset: 3 })).toEqual([entries[3]])
      const definition = (yield* Domain.current).resources.thing
      expect(yield* StateMachine.history(definition, door.id)).toEqual(entries)
      expect(yield* StateMachine.availableActions(definition, door.id)).toEqual(["open", "knock"])
      expect((yield* StateMachine.transitionTo(definition, door.id, "ajar")).state).toBe("ajar")
    })
  )

  it.live(
    "commits with the transition, and goes with the record",
    doors(function* (door) {
      const sql = yield* SqlClient.SqlClient
      yield* Effect.flip(sql.withTransaction(Effect.andThen(Door.actions.open(door), Effect.fail("undo"))))
      expect(yield* sql`SELECT from_state, to_state, format FROM thing_state_history`).toEqual([
        { from_state: null, to_state: "shut", format: 1 }
      ])
      yield* Door.actions.remove(door)
      expect(yield* StateMachine.historyResource(Door).count().pipe(Actor.system)).toBe(0)
    })
  )

  it.live(
    "is hidden from those who cannot read the record, and cannot be forged",
    doors(function* (door) {
      expect((yield* Effect.flip(StateMachine.history(Door, door).pipe(Actor.as({ id: "bob" }))))._tag).toBe("NotFound")
      const log = StateMachine.historyResource(Door)
      expect(yield* log.read()).toEqual([])
      const input = { recordId: door.id, at: new Date(), to: "ajar", action: "open", trigger: "action" }
      expect((yield* Effect.flip(log.run("append", { input })))._tag).toBe("Forbidden")
      const filter = { or: [{ not: { record: { pin: "1234" } } }] }
      expect((yield* Effect.flip(StateMachine.history(Door, door, { filter })))._tag).toBe("Invalid")
    })
  )

  it.live(
    "masks sensitive metadata, and refuses what is not JSON",
    doors(function* (door) {
      for (const metadata of [{ at: new Date() }, { n: 1n }, { text: "a\0" }, "text"]) {
        const error = yield* Effect.flip(StateMachine.run(Door, door, "open", { metadata }))
        expect(error.issues).toMatchObject([{ path: ["metadata"] }])
      }
      yield* StateMachine.run(Door, door, "open", { metadata: { form: { pin: "1234", side: "left" } } })
      expect((yield* StateMachine.history(Door, door))[1].metadata).toEqual({
        form: { pin: "<redacted>", side: "left" }
      })
    })
  )

  const Timed = thing(
    ["shut", "ajar", "jammed"],
    {
      history: true,
      transitions: [...transitions, { action: "*", from: "*", to: "jammed", before: () => {} }],
      states: { ajar: { timeout: "1 hour" } }
    },
    {}
  )

  it.live(
    "writes the state, its history and its timer in one statement, without a lock",
    on(
      Timed,
      function* () {
        const sql = yield* SqlClient.SqlClient
        const door = yield* Timed.actions.create()
        yield* sql`CREATE TABLE seen (query text)`
        yield* sql.unsafe(`CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS
          $$ BEGIN INSERT INTO seen VALUES (current_query()); RETURN NULL; END $$`)
        yield* sql`CREATE TRIGGER note AFTER UPDATE ON thing EXECUTE FUNCTION note()`
        yield* Timed.actions.open(door)
        const [{ query }] = yield* sql`SELECT query FROM seen`
        // Only the write that took no lock is conditional on the row's version.
        for (const part of ["t.xmin =", "thing_state_history", "rowan_jobs"]) expect(query).toContain(part)
      },
      StateMachine.layer({ workers: false })
    )
  )
})
