import { expect, it } from "@effect/vitest"
import { Actor, Attribute, Domain, Extension, Filter, Policy, Resource, Write } from "@rowanjs/resource"
import { Effect, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { onBothDrivers } from "#testing"
import { Counters } from "../src/index.ts"
import { admins, audiences, client, id, on, place, register, Shop, Spy, until, User } from "./shop.ts"

const tickets = (counters, { policies = [], more = {} } = {}) => {
  const Ticket = Resource.make("ticket", {
    extensions: [Counters.extension()],
    attributes: { id, region: Attribute.make(Schema.String, { default: "north" }) },
    belongsTo: { assignee: { resource: () => User, optional: true } },
    actions: (action) => action.defaults(["region", "assigneeId"]),
    policies,
    counters
  })
  const resources = [User, Ticket]
  return { Ticket, Desk: Domain.make("desk", { resources, users: User, audiences: { ...audiences, ...more } }) }
}

onBothDrivers((database) => {
  const test = (name, domain, body) => it.live(name, on(database, domain)(body))

  test("withdraws a counter from a user who leaves its audience, and starts it for one who joins", Shop, function* () {
    const [ada, root] = [yield* register("Ada"), yield* register("Root", { admin: true })]
    const [mine, theirs] = [yield* client(ada), yield* client(root)]
    yield* User.actions.demote(root)
    yield* place(ada)
    yield* mine.sees({ pendingOrders: 1 })
    expect(mine.seen("allPendingOrders")).toEqual([])
    yield* User.actions.promote(ada)
    yield* mine.sees({ allPendingOrders: 1 })
    yield* theirs.sees({ allPendingOrders: undefined })
    expect(theirs.events).toEqual([{ _tag: "Withdrawn", counter: "allPendingOrders" }])
    yield* User.actions.remove(ada)
    expect(yield* mine.sees({ pendingOrders: undefined, allPendingOrders: undefined })).toEqual({})
  })

  for (const global of [true, false]) {
    const duty = { ids: [], broken: false }
    const resolve = () => (duty.broken ? Effect.fail("the rota is down") : Effect.succeed(duty.ids))
    const { Desk, Ticket } = tickets([{ name: "open", audience: "onDuty", global }], { more: { onDuty: { resolve } } })
    test(`gives a counter (global: ${global}) only to a function's members, on join and later`, Desk, function* () {
      const [ada, bob] = [yield* register("Ada"), yield* register("Bob")]
      duty.ids = [ada.id]
      const [first, second] = [yield* client(ada), yield* client(bob)]
      expect([first.initial, second.initial, yield* Counters.load(bob)]).toEqual([{ open: 0 }, {}, {}])
      yield* Ticket.actions.create({})
      yield* first.sees({ open: 1 })
      duty.ids = [bob]
      yield* Ticket.actions.create({})
      yield* Effect.all([second.sees({ open: 2 }), first.sees({ open: undefined })])
      expect([first.seen("open"), second.seen("open")]).toEqual([[1, undefined], [2]])

      const spy = yield* Spy
      duty.broken = true
      yield* Ticket.actions.create({})
      yield* until(() => spy.logs.join().includes('users of counter "open" failed'))
      expect([(yield* client(ada)).initial, yield* Counters.load(bob), second.values]).toEqual([{}, {}, { open: 2 }])
      duty.broken = false
      yield* second.sees({ open: 3 })
      expect(first.values).toEqual({})
    })
  }

  {
    const policies = [admins, Policy.forAll([Policy.allowIf(Policy.matches({ region: Filter.actor("region") }))])]
    const everyone = { filter: {} }
    const { Desk, Ticket } = tickets(
      [
        { name: "visible", audience: everyone },
        { name: "all", audience: everyone, global: true }
      ],
      { policies }
    )
    test("counts under the policies of the user as stored now, unless the counter is global", Desk, function* () {
      const ada = yield* register("Ada")
      const [north] = yield* Effect.forEach(["north", "south", "south"], (region) => Ticket.actions.create({ region }))
      const mine = yield* client({ ...ada, admin: true }).pipe(Actor.as(null))
      expect(mine.initial).toEqual({ visible: 1, all: 3 })
      yield* User.actions.move(ada, { region: "south" })
      yield* mine.sees({ visible: 2 })
      yield* Ticket.actions.update(north, { region: "south" })
      yield* mine.sees({ visible: 3 })
      yield* Ticket.actions.create({ region: "east" })
      yield* mine.sees({ visible: 3, all: 4 })
      yield* User.actions.promote(ada)
      yield* mine.sees({ visible: 4 })
      yield* (yield* SqlClient.SqlClient)`update "user" set admin = false`
      yield* Ticket.actions.create({ region: "east" })
      yield* mine.sees({ visible: 3, all: 5 })
      expect(mine.seen("visible")).toEqual([2, 3, 4, 3])
    })
  }

  {
    const { Desk, Ticket } = tickets([{ name: "mine", audience: "admin", filter: { assigneeId: Filter.actor() } }])
    test("lets a filter use the recipient, and recounts only for the users whom the row names", Desk, function* () {
      const [ada, bob] = yield* Effect.forEach(["Ada", "Bob"], (name) => register(name, { admin: true }))
      const [first, second, spy] = [yield* client(ada), yield* client(bob), yield* Spy]
      spy.counts.length = 0
      yield* Ticket.actions.create({})
      yield* Ticket.actions.create({ assigneeId: ada.id })
      yield* first.sees({ mine: 1 })
      expect([second.values, spy.counts.length]).toEqual([{ mine: 0 }, 1])
    })
  }

  {
    const { Desk, Ticket } = tickets([{ name: "seen", audience: "actor" }])
    test("updates the acting user, and everyone when there is none", Desk, function* () {
      const [ada, bob] = [yield* register("Ada"), yield* register("Bob")]
      const [first, second] = [yield* client(ada), yield* client(bob)]
      yield* Ticket.actions.create({}).pipe(Actor.as(ada))
      yield* first.sees({ seen: 1 })
      yield* Ticket.actions.create({})
      yield* second.sees({ seen: 2 })
      expect(second.seen("seen")).toEqual([2])
    })
  }

  {
    const more = { local: { filter: { admin: true, region: Filter.record("region") } } }
    const { Desk, Ticket } = tickets([{ name: "local", audience: "local" }], { more })
    test(
      "counts, for an audience that hangs on the record, the records that make the user a member",
      Desk,
      function* () {
        const [ada, bob] = [yield* register("Ada", { admin: true, region: "south" }), yield* register("Bob")]
        const mine = yield* client(ada)
        yield* Effect.forEach(["north", "north", "south"], (region) => Ticket.actions.create({ region }))
        yield* mine.sees({ local: 1 })
        yield* User.actions.move(ada, { region: "north" })
        yield* mine.sees({ local: 2 })
        expect(yield* Counters.load(bob)).toEqual({})
      }
    )
  }

  {
    const Member = Resource.make("member", {
      extensions: [Counters.extension()],
      attributes: { id, verified: Attribute.make(Schema.Boolean, { default: false }) },
      actions: (action) => action.defaults(["verified"]),
      counters: [{ name: "todo", publicName: "needs_check", filter: { verified: false }, audience: "self" }]
    })
    test(
      "counts the record itself, under its public name",
      Domain.make("club", { resources: [Member], users: Member }),
      function* () {
        const [ada] = [yield* Member.actions.create({}), yield* Member.actions.create({})]
        const mine = yield* client(ada)
        expect([mine.initial, yield* Counters.load(ada)]).toEqual([{ needs_check: 1 }, { needs_check: 1 }])
        yield* Member.actions.update(ada, { verified: true })
        yield* mine.sees({ needs_check: 0 })
        yield* Counters.refresh({ counter: "needs_check" })
      }
    )
  }

  const Note = Resource.make("note", {
    extensions: [Counters.extension()],
    attributes: { id, recipientId: Schema.String, read: Attribute.make(Schema.Boolean, { default: false }) },
    actions: (action) => action.defaults(["recipientId", "read"]),
    policies: [Policy.forAll([Policy.allowIf(Policy.matches({ recipientId: Filter.actor() }))])],
    counters: [{ name: "unread", filter: { read: false }, audience: { attribute: "recipientId" } }]
  })
  const notifying = Extension.make({
    name: "notifying",
    transformers: [
      {
        name: "notify",
        transform(draft) {
          const run = ([{ record }]) => [Write.create(Note, "create", [{ recipientId: String(record.number) }])]
          draft.addResource(Note)
          draft.addStep("update", { phase: "beside", name: "notify", repeatable: true, run })
        }
      }
    ]
  })
  const Person = Resource.make("person", {
    extensions: [notifying],
    attributes: { number: Attribute.make(Schema.Int, { primaryKey: true }), name: Schema.String },
    actions: (action) => ({
      create: action.create({ accept: ["number", "name"] }),
      update: action.update({ accept: ["name"] })
    })
  })
  for (const users of [Person, undefined]) {
    const domain = Domain.make("people", { resources: [Person], users })
    test(
      `keeps a badge right in every tab, with a numeric id held as text (users: ${users?.name})`,
      domain,
      function* () {
        const ada = yield* Person.actions.create({ number: 7, name: "Ada" })
        const tabs = [yield* client(7), yield* client(users ? ada : { id: 7 })]
        yield* Person.actions.update(ada, { name: "Ada L." })
        for (const tab of tabs) yield* tab.sees({ unread: 1 })
        const [note] = yield* Note.actions.read()
        yield* Note.actions.update(note, { read: true })
        for (const tab of tabs) yield* tab.sees({ unread: 0 })
        expect(yield* Counters.load("7")).toEqual({ unread: 0 })
      }
    )
  }
})
