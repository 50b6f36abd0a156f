import { expect, it } from "@effect/vitest"
import { Actor, Attribute, Change, Hook, Jobs, Policy } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Layer, Logger, Metric, References, Schema, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { eventually, onBothDrivers, postgres } from "#testing"
import { domainLayer, scenarios, thing } from "./support/app.ts"

const states = ["held", "paying", "expired", "sold"]
const transitions = [
  { action: "expire", from: "held", to: "expired" },
  { action: "pay", from: "held", to: "paying" },
  { action: "touch", from: "held" },
  { action: "renew", from: "held", to: "held" },
  { action: "sell", from: "paying", to: "sold" },
  { action: "decline", from: "paying", to: "held" }
]
const seat = (timeout, { actions = () => ({}), ...rest } = {}) =>
  thing(
    states,
    { history: true, transitions, states: { held: { timeout }, paying: { timeout: "1 day", exit: "decline" } } },
    {
      ...rest,
      actions: (action) => ({
        prepare: action.create({ changes: [StateMachine.stop()] }),
        start: action.update({ changes: [StateMachine.start()] }),
        stop: action.update({ changes: [StateMachine.stop()] }),
        tamper: action.update({ changes: [Change.custom((changeset) => changeset.set({ stateProgress: null }))] }),
        archive: action.destroy({ soft: true }),
        remove: action.destroy(),
        ...actions(action)
      })
    }
  )
const Seat = seat("10 minutes")

const manual = StateMachine.layer({ workers: false })
const wait = (duration) => Effect.andThen(Jobs.advance(duration), StateMachine.drain)
const stateAfter = (resource, record, duration) =>
  Effect.andThen(wait(duration), resource.get(record.id)).pipe(
    Effect.map(({ state }) => state),
    Actor.system
  )
const jobStates = SqlClient.SqlClient.use((sql) => sql`SELECT state::text FROM rowan_jobs.job`.values).pipe(
  Effect.map((rows) => rows.flat())
)

onBothDrivers((database) => {
  const on = (resource, body) => scenarios(database)(resource, body, manual)

  it.live("runs the first exit as an ordinary action, as system, when the time is up", () => {
    const seen = []
    const Closed = seat("10 minutes", {
      attributes: { id: Attribute.integerPrimaryKey() },
      policies: [Policy.forActions(["create", "read"], [Policy.allowIf(Policy.always)])],
      hooks: [Hook.afterCommit((record) => void seen.push(record.state), { on: ["expire"] })]
    })
    return on(Closed, function* () {
      const record = yield* Closed.actions.create()
      const [created] = yield* StateMachine.history(Closed, record)
      expect(StateMachine.timers(Closed, record)).toEqual([{ state: "held", dueAt: new Date(+created.at + 600_000) }])
      expect(yield* stateAfter(Closed, record, "7 minutes")).toBe("held")
      expect(yield* stateAfter(Closed, record, "4 minutes")).toBe("expired")
      expect(seen).toEqual(["expired"])
      expect((yield* StateMachine.history(Closed, record))[1]).toMatchObject({ action: "expire", trigger: "timeout" })
      expect(StateMachine.isRunning(Closed, yield* Closed.get(record.id))).toBe(false)
    })()
  })

  it.live(
    "fires only the second timer of a record that left and came back",
    on(Seat, function* () {
      const record = yield* Seat.actions.create()
      yield* wait("6 minutes")
      yield* Seat.actions.pay(record)
      yield* Seat.actions.decline(record)
      expect(yield* stateAfter(Seat, record, "6 minutes")).toBe("held")
      expect(yield* stateAfter(Seat, record, "6 minutes")).toBe("expired")
    })
  )

  it.live(
    "keeps the timer while the state is kept, and restarts it on re-entry",
    on(Seat, function* () {
      const [kept, renewed] = (yield* Seat.bulk.create([{}, {}])).records
      yield* wait("6 minutes")
      for (const action of ["touch", "tamper", "start"]) yield* Seat.actions[action](kept)
      yield* Seat.actions.renew(renewed)
      expect(yield* stateAfter(Seat, kept, "6 minutes")).toBe("expired")
      expect(yield* stateAfter(Seat, renewed, 0)).toBe("held")
      expect(yield* stateAfter(Seat, renewed, "6 minutes")).toBe("expired")
    })
  )

  it.live(
    "takes the first or the named exit on demand",
    on(Seat, function* () {
      const record = yield* Seat.actions.pay(yield* Seat.actions.create())
      expect(yield* stateAfter(Seat, record, "25 hours")).toBe("held")
      yield* Seat.actions.pay(record)
      expect((yield* StateMachine.takeExit(Seat, record)).state).toBe("held")
      expect((yield* StateMachine.takeExit(Seat, record)).state).toBe("expired")
      expect((yield* Effect.flip(StateMachine.takeExit(Seat, record))).reason).toBe("the state has no exit")
    })
  )

  it.live(
    "runs no timer while stopped, and none from before the stop",
    on(Seat, function* () {
      const record = yield* Seat.actions.prepare()
      expect(StateMachine.isRunning(Seat, record)).toBe(false)
      expect(StateMachine.timers(Seat, yield* Seat.actions.renew(record))).toEqual([])
      expect(yield* stateAfter(Seat, record, "1 hour")).toBe("held")
      expect(StateMachine.isRunning(Seat, yield* Seat.actions.start(record))).toBe(true)
      yield* wait("6 minutes")
      yield* Seat.actions.stop(record)
      yield* Seat.actions.start(record)
      expect(yield* stateAfter(Seat, record, "6 minutes")).toBe("held")
      expect(yield* stateAfter(Seat, record, "6 minutes")).toBe("expired")
    })
  )

  it.live(
    "drops the timers of destroyed records, sets none in a rollback, and starts one for a row from before",
    on(Seat, function* () {
      const sql = yield* SqlClient.SqlClient
      const [archived, removed] = (yield* Seat.bulk.create([{}, {}])).records
      yield* Seat.actions.archive(archived)
      yield* Seat.actions.remove(removed)
      yield* Effect.flip(sql.withTransaction(Effect.andThen(Seat.actions.create(), Effect.fail("undo"))))
      expect(yield* stateAfter(Seat, archived, "1 hour")).toBe("held")
      expect(yield* jobStates).toEqual(["completed", "completed"])
      const old = { id: crypto.randomUUID() }
      yield* sql`INSERT INTO thing (id, state) VALUES (${old.id}::uuid, 'held')`
      yield* Seat.actions.start(old)
      expect(yield* stateAfter(Seat, old, "1 hour")).toBe("expired")
    })
  )

  const Hidden = seat("10 minutes", { actions: (action) => ({ read: action.read({ filter: { state: "sold" } }) }) })

  it.live(
    "judges a timer by the row that it writes, even if the primary read hides that",
    on(Hidden, function* () {
      const sql = yield* SqlClient.SqlClient
      const record = yield* Hidden.actions.create()
      yield* wait("6 minutes")
      yield* Hidden.actions.renew(record)
      yield* wait("6 minutes")
      expect(yield* sql`SELECT state FROM thing`).toEqual([{ state: "held" }])
      yield* wait("6 minutes")
      expect(yield* sql`SELECT state FROM thing`).toEqual([{ state: "expired" }])
      expect(yield* jobStates).toEqual(["completed", "completed"])
    })
  )

  const Call = thing(["live.ringing", "live.talking", "over", "lost"], {
    transitions: [
      { action: "answer", from: "live.ringing", to: "live.talking" },
      { action: "end", from: "live", to: ["over", "lost"] }
    ],
    states: {
      live: { timeout: "1 hour" },
      "live.ringing": { timeout: "1 minute", exit: { action: "end", to: "lost" } }
    }
  })

  it.live(
    "times a parent across its children",
    on(Call, function* () {
      const missed = yield* Call.actions.create()
      const talking = yield* Call.actions.create()
      expect(StateMachine.timers(Call, talking).map(({ state }) => state)).toEqual(["live", "live.ringing"])
      const answered = yield* Call.actions.answer(talking)
      expect(StateMachine.timers(Call, answered)).toEqual(StateMachine.timers(Call, talking).slice(0, 1))
      expect(yield* stateAfter(Call, missed, "30 minutes")).toBe("lost")
      expect(yield* stateAfter(Call, talking, "31 minutes")).toBe("over")
    })
  )

  it.live("logs, counts and retries a timer whose action fails", () => {
    const logs = []
    let broken = true
    const flaky = Change.custom(() => (broken ? Effect.fail(new Error("printer on fire")) : Effect.void))
    const Flaky = seat("1 minute", { actions: (action) => ({ expire: action.update({ changes: [flaky] }) }) })
    return on(Flaky, function* () {
      const record = yield* Flaky.actions.create()
      expect(yield* stateAfter(Flaky, record, "2 minutes")).toBe("held")
      expect(logs[0]).toBe(`The timeout of thing ${record.id} in "held" failed and will be retried`)
      const metrics = (yield* Metric.snapshot).filter(({ id }) => id === "rowan_state_timeouts_total")
      expect(metrics).toMatchObject([{ attributes: { state: "held", outcome: "failed" } }])
      broken = false
      expect(yield* stateAfter(Flaky, record, "1 hour")).toBe("expired")
    })().pipe(
      Effect.provide(
        Logger.layer([Logger.make(({ logLevel, message }) => logLevel === "Error" && logs.push(message[0]))])
      ),
      Effect.provideService(Metric.MetricRegistry, new Map())
    )
  })

  it.live(
    "refuses to set a timer without the layer",
    scenarios(database)(Seat, function* () {
      expect(String(yield* Effect.exit(Seat.actions.create()))).toContain("Provide StateMachine.layer()")
      expect(yield* Seat.count()).toBe(0)
    })
  )

  const Plain = thing(
    states,
    { transitions },
    {
      attributes: { secret: Schema.Boolean },
      policies: [Policy.forAll([Policy.allowIf(Policy.matches({ secret: false }))])]
    }
  )

  it.live(
    "tells subscribers of starts, changes and stops",
    on(Seat, function* () {
      const events = yield* StateMachine.subscribe(Seat)
      const record = yield* Seat.actions.prepare()
      for (const action of ["start", "touch", "stop", "start"]) yield* Seat.actions[action](record)
      yield* wait("1 hour")
      expect(yield* Stream.runCollect(Stream.take(events, 5))).toMatchObject([
        { _tag: "Started", state: "held", action: "start", record: { id: record.id } },
        { _tag: "Stopped", state: "held" },
        { _tag: "Started" },
        { _tag: "StateChanged", from: "held", to: "expired", action: "expire" },
        { _tag: "Stopped", state: "expired" }
      ])
    })
  )

  it.live(
    "has events without timeouts too, for readable records only",
    on(Plain, function* () {
      yield* StateMachine.drain
      const events = yield* StateMachine.subscribe(Plain)
      yield* Plain.actions.create({ secret: true }).pipe(Actor.system)
      const record = yield* Plain.actions.create({ secret: false })
      expect(yield* Stream.runCollect(Stream.take(events, 1))).toMatchObject([{ _tag: "Started", record }])
    })
  )

  const Timed = thing(states, { transitions, timed: true })

  it.live("measures entries to each state and the time in it", () =>
    on(Timed, function* () {
      const sql = yield* SqlClient.SqlClient
      const record = yield* Timed.actions.create()
      yield* Timed.actions.touch(record)
      yield* Jobs.advance("2 hours")
      yield* Effect.flip(sql.withTransaction(Effect.andThen(Timed.actions.expire(record), Effect.fail("undo"))))
      yield* Timed.actions.pay(record)
      yield* Timed.actions.decline(record)
      const metrics = yield* Metric.snapshot
      const of = (name) =>
        Object.fromEntries(metrics.filter(({ id }) => id === name).map((m) => [m.attributes.state, m.state]))
      expect(of("rowan_state_entries_total")).toEqual({
        held: expect.objectContaining({ count: 2 }),
        paying: expect.objectContaining({ count: 1 })
      })
      const { held } = of("rowan_state_duration_ms")
      expect([held.count, Math.round(held.sum / 3_600_000)]).toEqual([1, 2])
    })().pipe(Effect.provideService(Metric.MetricRegistry, new Map()))
  )

  it.live("runs the exit that a later release names, and drops a timer whose timeout it removed", () =>
    Effect.gen(function* () {
      const { layer } = yield* database.create()
      const release = (timed) => {
        const resource = thing(states, { transitions, states: timed })
        const App = manual.pipe(Layer.provideMerge(domainLayer([resource])), Layer.provideMerge(layer))
        return (body) => Effect.provide(body(resource), App)
      }
      const before = release({ held: { timeout: "1 hour" }, paying: { timeout: "1 hour" } })
      const after = release({ held: { timeout: "9 hours", exit: "pay" } })
      const records = yield* before(({ actions }) =>
        Effect.all([actions.create(), Effect.flatMap(actions.create(), actions.pay)])
      )
      const found = yield* after((resource) => Effect.forEach(records, (one) => stateAfter(resource, one, "2 hours")))
      expect(found).toEqual(["paying", "paying"])
    }).pipe(Effect.provideService(References.MinimumLogLevel, "Error"))
  )

  it.live("fires after a restart", () =>
    Effect.gen(function* () {
      const { layer } = yield* database.create()
      const Quick = seat("50 millis")
      const node = (timers) => timers.pipe(Layer.provideMerge(domainLayer([Quick])), Layer.provideMerge(layer))
      const record = yield* Quick.actions.create().pipe(Effect.provide(node(manual)))
      const expired = eventually(Quick.get(record.id), ({ state }) => state === "expired")
      expect((yield* Effect.provide(expired, node(StateMachine.layer()))).id).toBe(record.id)
    })
  )
})

it.live("fires each timer once across nodes", () =>
  Effect.gen(function* () {
    const { layer } = yield* postgres.create()
    const fired = []
    const Quick = seat("50 millis", {
      hooks: [Hook.beforeAction(({ record }) => void fired.push(record.id), { on: ["expire"] })]
    })
    const node = () =>
      Layer.build(
        StateMachine.layer().pipe(Layer.provideMerge(domainLayer([Quick])), Layer.provideMerge(layer), Layer.fresh)
      )
    const [first] = [yield* node(), yield* node(), yield* node()]
    yield* Effect.gen(function* () {
      const { records } = yield* Quick.bulk.create(Array.from({ length: 120 }, () => ({})))
      yield* eventually(jobStates, (all) => all.every((state) => state === "completed"))
      expect(fired).toHaveLength(120)
      expect(new Set(fired)).toEqual(new Set(records.map(({ id }) => id)))
      expect(yield* Quick.count({ filter: { state: "expired" } })).toBe(120)
    }).pipe(Effect.provide(first))
  })
)
