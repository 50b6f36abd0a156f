import { postgres } from "#testing"
import { expect, it } from "@effect/vitest"
import { Cause, Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"
import { Attribute, Database, Domain, Hook, Resource } from "../src/index.ts"

const hangUp = SqlClient.SqlClient.use((sql) => sql`select pg_terminate_backend(pg_backend_pid())`)
/** Does not wait, so the statement that comes next is the one that finds the connection gone. */
const doom = Effect.forkDetach(Effect.ignore(hangUp), { startImmediately: true })
const doomAndFail = Effect.andThen(doom, Effect.fail("no"))

const Note = Resource.make("note", {
  attributes: { id: Attribute.uuidPrimaryKey() },
  actions: (action) => ({
    add: action.create(),
    succeed: action.create({ hooks: [Hook.afterAction(() => doom)] }),
    refuse: action.create({ hooks: [Hook.afterAction(() => doomAndFail)] }),
    work: action.generic({ run: () => doomAndFail }),
    read: action.read()
  })
})

const App = Domain.layer(Domain.make("notes", { resources: [Note] }), { migrate: "auto" }).pipe(
  Layer.provideMerge(postgres.layer)
)

const causeOf = (effect) => Effect.flip(Effect.sandbox(effect))

it.live("a connection that is lost while a transaction or a savepoint ends is a SqlError that can be caught", () =>
  Effect.gen(function* () {
    const sql = yield* SqlClient.SqlClient
    expect(Cause.hasDies(yield* causeOf(sql.withTransaction(doomAndFail)))).toBe(true)

    const calls = {
      rollback: Note.actions.refuse(),
      commit: Note.actions.succeed(),
      generic: Note.actions.work(),
      bulk: Note.bulk.succeed([{}, {}]),
      savepoint: Database.transaction(Effect.andThen(Note.actions.add(), Note.actions.succeed())),
      own: Database.transaction(doomAndFail)
    }
    for (const [name, call] of Object.entries(calls))
      expect(yield* Effect.catchTag(call, "SqlError", () => Effect.succeed(name))).toBe(name)
    expect(yield* Note.count()).toBe(0)
  }).pipe(Effect.provide(App))
)

it.live("a transaction leaves its own failures and defects as they are", () =>
  Effect.gen(function* () {
    const endingIn = (end) => causeOf(Database.transaction(Effect.andThen(Note.actions.add(), end)))
    expect(Cause.squash(yield* endingIn(Effect.fail("no")))).toBe("no")
    expect(Cause.hasDies(yield* endingIn(Effect.orDie(hangUp)))).toBe(true)
    expect(Cause.hasDies(yield* endingIn(Effect.andThen(doom, Effect.die("bug"))))).toBe(true)
    expect(yield* Note.count()).toBe(0)
  }).pipe(Effect.provide(App))
)
