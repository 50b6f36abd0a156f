import { onBothDrivers } from "#testing"
import { expect, it } from "@effect/vitest"
import { Actor, Attribute, Audience, Domain, Filter, Jobs, Resource } from "@rowanjs/resource"
import { BigDecimal, DateTime, Duration, Effect, Option, Result, Schema } from "effect"
import { SqlClient } from "effect/sql"
import * as fc from "fast-check"
import { Dispatch, Preferences, Transport } from "../src/index.ts"
import { freeze, thaw } from "../src/internal/events/json.ts"
import { pages } from "../src/internal/store/queues.ts"
import { inShop, node, placed, receipts, register, shop, states, toUser, User } from "./support/shop.ts"

const crowd = (count, more = {}) =>
  Effect.map(
    User.bulk.create(
      Array.from({ length: count }, (_, n) => ({ name: `U${n}`, email: `u${n}@example.com`, role: "fan", ...more }))
    ),
    ({ records }) => records
  )

const fans = { fans: { filter: { role: "fan" } } }
const addresses = (filter) =>
  Effect.map(receipts(filter), (all) =>
    all.map(({ to }) => to?.split("@")[0] ?? "").toSorted((a, b) => a.localeCompare(b))
  )

const Team = Resource.make("team", {
  attributes: { id: Attribute.uuidPrimaryKey(), email: Schema.NullOr(Schema.String) },
  belongsTo: { lead: () => User },
  manyToMany: { members: { resource: () => User, through: () => Seat } },
  actions: (action) => action.defaults(["leadId", "email"])
})

const Seat = Resource.make("seat", {
  attributes: { id: Attribute.uuidPrimaryKey() },
  belongsTo: { team: () => Team, user: () => User },
  actions: (action) => action.defaults(["teamId", "userId"])
})

onBothDrivers((database) => {
  it.live("every kind of audience finds its members, each once", () => {
    const expected = {
      author: ["ada"],
      user: ["ada"],
      actor: ["root"],
      "team.lead": ["bo"],
      "team.members": ["ada", "bo"],
      team: ["team"],
      lead: ["bo"],
      reviewer: ["cy"],
      staff: ["cy", "root", "west"],
      localAdmins: ["root"],
      colleagues: ["bo", "root"],
      byCode: ["ada", "guest"],
      listed: ["ops"]
    }
    const Task = Resource.make("task", {
      extensions: [Dispatch.extension()],
      attributes: { id: Attribute.uuidPrimaryKey(), reviewerId: Schema.String },
      belongsTo: { author: () => User, team: () => Team },
      actions: (action) => action.defaults(["authorId", "teamId", "reviewerId"]),
      dispatch: {
        events: [
          {
            name: "made",
            triggerOn: "create",
            channels: Object.keys(expected).map((audience) => ({ transport: "email", audience }))
          }
        ]
      }
    })
    const audiences = {
      lead: { relationship: "team.lead" },
      reviewer: { attribute: "reviewerId" },
      staff: { filter: { role: ["admin", "agent"] } },
      localAdmins: { filter: { role: "admin", region: Filter.record("team.lead.region") } },
      colleagues: { filter: { region: Filter.actor("region") } },
      byCode: {
        resolve: ({ record }) =>
          Effect.map(User.get(record.authorId), (ada) => [ada, ada.id, { email: "guest@example.com" }, null])
      },
      listed: { list: [{ email: "ops@example.com" }, { email: "ops@example.com" }] }
    }
    const domain = Domain.make("work", { resources: [User, Team, Seat, Task], users: User, audiences })
    return Effect.gen(function* () {
      const ada = yield* register("Ada")
      const bo = yield* register("Bo", { region: "east" })
      const cy = yield* register("Cy", { role: "agent" })
      const root = yield* register("Root", { role: "admin", region: "east" })
      yield* register("West", { role: "admin", region: "west" })
      const team = yield* Team.actions.create({ leadId: bo.id, email: "team@example.com" })
      yield* Seat.bulk.create([ada, bo, bo].map(({ id }) => ({ teamId: team.id, userId: id })))
      yield* Task.actions
        .create({ authorId: ada.id, teamId: team.id, reviewerId: cy.id })
        .pipe(Actor.as({ id: root.id, region: "east" }))
      for (const [audience, members] of Object.entries(expected))
        expect(yield* addresses({ audience }), audience).toEqual(members)
      expect(yield* receipts({ audience: "team" })).toMatchObject([{ recipientId: null }])

      const running = yield* Domain.current
      const staff = Result.getOrThrow(Audience.find(running, running.resources.task, "staff"))
      expect([yield* Audience.includes(staff, cy.id), yield* Audience.includes(staff, ada.id)]).toEqual([true, false])
    }).pipe(Effect.provide(node(database, domain, { transports: [Transport.recording("email")] })))
  })

  it.live("the record itself is the audience when it is a user, as the action leaves it", () => {
    const Member = Resource.make("member", {
      extensions: [Dispatch.extension()],
      attributes: { id: Attribute.integerPrimaryKey(), email: Schema.String },
      actions: (action) => action.defaults(["email"]),
      dispatch: {
        events: [
          {
            name: "changed",
            triggerOn: ["create", "update"],
            channels: ["user", "self", "everyone"].map((audience) => ({ transport: "email", audience }))
          }
        ]
      }
    })
    const domain = Domain.make("club", { resources: [Member], users: Member, audiences: { everyone: { filter: {} } } })
    return Effect.gen(function* () {
      yield* Member.actions.update(yield* Member.actions.create({ email: "old@example.com" }), {
        email: "new@example.com"
      })
      expect(yield* addresses({ recipientId: "1" })).toEqual(["new", "new", "new", "old", "old", "old"])
    }).pipe(Effect.provide(node(database, domain, { transports: [Transport.recording("email")] })))
  })

  it.live("a recipient with no address gets a skipped receipt", () => {
    const events = [
      placed([toUser("sms"), { transport: "inApp", audience: "ops" }, { transport: "email", audience: "actor" }])
    ]
    const options = {
      transports: [Transport.recording("sms")],
      audiences: { ops: { list: [{ email: "ops@example.com" }] } }
    }
    return inShop(database, events, options, function* ({ place }) {
      yield* place()
      expect(yield* states()).toEqual(["skipped: no_address", "skipped: no_address"])
    })
  })

  it.live("chat and webhook channels post once per destination, not once per member", () => {
    const [slack, discord, webhook] = ["slack", "discord", "webhook"].map((name) => Transport.recording(name))
    const channels = [
      { transport: "slack", audience: "admin", destination: "ops" },
      { transport: "discord", audience: "admin" },
      { transport: "webhook", audience: "admin", url: "{{recipient.hook}}" },
      { transport: "webhook", url: "{{user.hook}}" }
    ]
    const events = [placed(channels, { load: ["user"], content: { message: "{{number}}" } })]
    return inShop(database, events, { transports: [slack, discord, webhook] }, function* ({ place }) {
      for (const host of ["a", "a", "b"])
        yield* register("Root", { role: "admin", hook: `https://${host}.example.com/in` })
      yield* place({ number: "<!here> *1*" })
      yield* Dispatch.drain
      expect(slack.messages).toMatchObject([{ to: "ops", text: "&lt;!here&gt; *1*" }])
      expect(discord.messages).toMatchObject([{ to: "admin", text: "\\<!here\\> \\*1\\*" }])
      expect(webhook.messages.map(({ url }) => url).toSorted((a, b) => a.localeCompare(b))).toEqual([
        "https://a.example.com/in",
        "https://b.example.com/in"
      ])
      expect(yield* states({ audience: { isNull: true } })).toEqual(["skipped: no_address"])
    })
  })

  it.live("an audience of over 100 is expanded from a snapshot, and a page that runs again repeats nobody", () => {
    const content = { subject: "{{number}} {{dueAt}} {{user.name}} {{recipient.name}}" }
    const events = [placed([{ transport: "email", audience: "fans" }], { load: ["user"], content })]
    return inShop(database, events, { audiences: fans }, function* ({ email, Order, place }) {
      const sql = yield* SqlClient.SqlClient
      const [first] = yield* crowd(100)
      yield* place()
      expect(yield* receipts()).toHaveLength(100)
      yield* Dispatch.drain
      email.clear()

      yield* crowd(950)
      yield* Preferences.optOut(first, {})
      const { order } = yield* place({ number: "B-2", dueAt: new Date(0) })
      yield* Order.actions.remove(order)
      expect(yield* receipts({ sourceId: order.id })).toEqual([])
      expect(JSON.stringify(yield* sql`select data from rowan_jobs.job`)).not.toMatch(/hunter2|4242-card/)
      yield* Dispatch.drain
      // As after a crash between each page's commit and its job's.
      const again = yield* sql`update rowan_jobs.job set state = 'retry' where name = ${pages.name} returning id`
      expect(again).toHaveLength(3)
      yield* Dispatch.drain

      const all = yield* receipts({ sourceId: order.id })
      expect([all.length, new Set(all.map(({ recipientId }) => recipientId)).size, email.messages.length]).toEqual([
        1050, 1050, 1049
      ])
      expect(email.messages.find(({ to }) => to === "u900@example.com").subject).toBe("B-2 1970-01-01 Ada U900")
      expect(yield* sql`select id from rowan_dispatch_marks`).toEqual([])
    })
  })

  it.live("a function that gives a large audience is called once", () => {
    let calls = 0
    const resolve = () => (
      calls++,
      Effect.map(User.actions.read({ filter: { role: "fan" } }), (users) => [...users, ...users, { email: "x@y.z" }])
    )
    return inShop(
      database,
      [placed([{ transport: "email", audience: "code" }])],
      { audiences: { code: { resolve } } },
      function* ({ email, place }) {
        const sql = yield* SqlClient.SqlClient
        yield* crowd(600)
        yield* place()
        expect(JSON.stringify(yield* sql`select data from rowan_jobs.job`)).not.toContain("hunter2")
        yield* Dispatch.drain
        expect([calls, email.messages.length, new Set(email.messages.map(({ to }) => to)).size]).toEqual([1, 601, 601])
      }
    )
  })

  it.live("a large audience that depends on the record keeps the values that it had", () => {
    const audiences = {
      near: { filter: { role: "fan", region: Filter.record("user.region") } },
      secret: { filter: { role: "fan", hook: Filter.record("card") } }
    }
    const events = [placed(Object.keys(audiences).map((audience) => ({ transport: "inApp", audience })))]
    return inShop(database, events, { audiences }, function* ({ Order }) {
      yield* crowd(120, { region: "east", hook: "4242-card" })
      const ada = yield* register("Ada", { region: "east" })
      yield* Order.actions.place({ userId: ada.id })
      yield* User.actions.update(ada, { region: "west" })
      yield* Dispatch.drain
      for (const audience of Object.keys(audiences))
        expect(yield* receipts({ audience, state: "sent" }), audience).toHaveLength(120)
    })
  })

  it.live("cancelOn stops an audience that is still being expanded", () => {
    const events = [placed([{ transport: "email", audience: "fans", delay: "1 day" }], { cancelOn: "pay" })]
    return inShop(database, events, { audiences: fans }, function* ({ email, Order, place }) {
      yield* crowd(101)
      const [early, late] = [yield* place(), yield* place()]
      yield* Order.actions.pay(early.order)
      yield* Jobs.drain([pages])
      yield* Order.actions.pay(late.order)
      yield* Dispatch.advance("2 days")
      expect(email.attempts).toEqual([])
      expect(yield* states()).toEqual(Array(101).fill("skipped: cancelled"))
    })
  })

  it.live("a large audience outlives its event's definition, and a lost module ends in a receipt", () =>
    Effect.gen(function* () {
      const created = yield* database.create()
      const email = Transport.recording("email")
      const channels = [{ transport: "email", audience: "fans" }]
      const before = shop([placed(channels), placed(channels, { name: "coded", module: {} })], { audiences: fans })
      yield* Effect.provide(
        Effect.andThen(crowd(101), before.place()),
        node(created, before.domain, { transports: [email] })
      )
      yield* Effect.gen(function* () {
        for (let round = 0; round < 10; round++) yield* Dispatch.advance("2 minutes")
        expect(email.messages).toHaveLength(101)
        expect(yield* receipts({ eventId: "order.coded" })).toMatchObject([
          { error: expect.stringContaining("lost its module") }
        ])
      }).pipe(Effect.provide(node(created, shop([], { audiences: fans }).domain, { transports: [email] })))
    })
  )
})

it("a snapshot gives back what it was given", () => {
  const special = fc.oneof(
    fc.date({ noInvalidDate: true }),
    fc.bigInt(),
    fc.uint8Array(),
    fc.tuple(fc.bigInt(), fc.nat(9)).map(([value, scale]) => BigDecimal.make(value, scale)),
    fc.nat().map((millis) => DateTime.makeUnsafe(millis)),
    fc.nat().map(Duration.millis),
    fc.string().map(Option.some),
    fc.constant(["date", 1])
  )
  const value = fc.oneof(special, fc.string({ unit: "binary" }), fc.integer(), fc.constant(null), fc.array(special))
  const record = fc.dictionary(fc.stringMatching(/^[a-z]{1,5}$/), value, { noNullPrototype: true })
  return fc.assert(
    fc.property(record, record, (outer, inner) => {
      expect(thaw(freeze({ ...outer, inner }))).toEqual({ ...outer, inner })
    }),
    { seed: 5 }
  )
})
