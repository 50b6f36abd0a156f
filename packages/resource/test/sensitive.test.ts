import { Attribute, Filter, Hook, Resource, Validation } from "@rowanjs/resource"
import { Cause, Effect, Exit, Schema } from "effect"
import { inspect } from "node:util"
import { expect } from "vitest"
import { blamed, inDomain, observed } from "./support/running.ts"

const secret = "hunter2hunter2"
const hidden = (schema, options) => Attribute.make(schema, { sensitive: true, ...options })
const quoting = Schema.makeFilter((value) => !JSON.stringify(value).includes("!") || `${JSON.stringify(value)} is loud`)

const Account = Resource.make("account", {
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    name: Attribute.make(Schema.String, { default: "ada" }),
    token: hidden(Schema.String.check(Schema.isMaxLength(20), quoting)),
    keys: hidden(Schema.Record(Schema.String, Schema.String).check(quoting), { nullable: true })
  },
  identities: { token: ["token"] },
  actions: (action) => ({
    ...action.defaults(["name", "token", "keys"]),
    rotate: action.update({ accept: ["token"], validations: [Validation.notEquals("token", secret)] }),
    check: action.update({
      arguments: { password: hidden(Schema.String) },
      hooks: [
        Hook.afterAction((result, changeset) =>
          Effect.log(result, changeset, changeset.arguments, changeset.record, { nested: [changeset.stored] })
        )
      ]
    })
  })
})

/** Everything that a log, a tracer or an error reporter could make of a call. */
const traces = (effect) =>
  Effect.map(observed(Effect.tapCause(effect, Effect.logError)), ({ exit, logs, spans }) => {
    const exits = [exit, ...spans.map(({ status }) => status.exit)]
    const causes = exits.filter(Exit.isFailure).map(({ cause }) => cause)
    const errors = causes.map(Cause.squash)
    const deep = inspect([errors, spans.map(({ attributes, events }) => [attributes, events])], { depth: 20 })
    return { exit, text: [...logs, ...causes.map(Cause.pretty), JSON.stringify(errors), deep].join("\n") }
  })

inDomain({ resources: [Account] }, ({ test }) => {
  test("keeps a sensitive value out of refusals", function* () {
    const account = yield* Account.actions.create({ token: secret })
    for (const call of [
      Account.actions.create({ token: secret }),
      Account.actions.create({ token: secret + secret }),
      Account.actions.create({ token: `${secret}!` }),
      Account.actions.create({ token: [secret] }),
      Account.actions.create({ token: "a", keys: { [secret]: 1 } }),
      Account.actions.create({ token: "a", keys: { a: `${secret}!` } }),
      Account.actions.rotate(account, { token: secret }),
      Account.getBy("token", { token: `${secret}?` }),
      Account.count({ filter: { token: `${secret}\0` } })
    ]) {
      const { exit, text } = yield* traces(call)
      expect(["Invalid", "NotFound"]).toContain(Cause.squash(exit.cause)._tag)
      expect(text).not.toContain(secret)
    }
  })

  test("masks it in logged records, changesets and arguments", function* () {
    const account = yield* Account.actions.create({ token: secret })
    const { text } = yield* traces(Account.actions.check(account, { password: secret }))
    expect(text).toContain("ada")
    expect(text).toContain("<redacted>")
    expect(text).not.toContain(secret)
    expect(inspect(yield* Account.actions.read())).not.toContain(secret)
    expect(account.token).toBe(secret)
    expect(Schema.encodeSync(Account.schema)(account)).toEqual({ id: account.id, name: "ada" })
  })

  test("keeps it out of a failed statement's error and spans, even when the server quotes the row", function* (sql) {
    const account = yield* Account.actions.create({ token: secret })
    yield* sql.unsafe(`CREATE FUNCTION tell() RETURNS trigger LANGUAGE plpgsql AS
      'BEGIN IF NEW.name = ''tell'' THEN RAISE EXCEPTION ''refused %'', NEW.token; END IF; RETURN NEW; END'`)
    yield* sql`CREATE TRIGGER tell BEFORE INSERT OR UPDATE ON account FOR EACH ROW EXECUTE FUNCTION tell()`
    expect((yield* traces(sql`UPDATE account SET name = 'tell'`)).text).toContain(secret)
    for (const call of [
      Account.actions.create({ name: "tell", token: `${secret}2` }),
      Account.actions.update(account, { name: "tell" }),
      sql.withTransaction(Account.actions.update(account, { name: "tell" })),
      Effect.flatMap(Account.bulk.update([account], { name: "tell" }), ({ errors }) => errors[0].error)
    ]) {
      const { exit, text } = yield* traces(call)
      expect(Cause.squash(exit.cause)._tag).toBe("SqlError")
      expect(text).toContain("P0001")
      expect(text).not.toContain(secret)
    }
  })

  test("lets neither a cursor, an aggregate nor an untrusted filter give it away", function* () {
    expect(yield* blamed(Account.page({ sort: { token: "asc" } }))).toEqual(["sort.token"])
    expect(yield* blamed(Account.aggregate("max", "token"))).toEqual(["token"])
    expect(yield* blamed(Filter.decode(Account, { token: { startsWith: "h" } }))).toEqual(["token"])
  })
})
