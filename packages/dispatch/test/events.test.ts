import { onBothDrivers, postgres } from "#testing"
import { expect, it } from "@effect/vitest"
import { Actor, Attribute, Domain, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Context, Effect, Schema, Tracer } from "effect"
import { SqlClient, Statement } from "effect/sql"
import { Dispatch, Layout, Transport } from "../src/index.ts"
import { inbox, inShop, node, placed, receipts, register, shop, states, tagOf, toUser, User } from "./support/shop.ts"

const both = [toUser("inApp"), toUser("email")]

onBothDrivers((database) => {
  it.live("an action writes its notification and receipts, and a drain sends the rest", () => {
    const content = {
      subject: "Order {{number}}",
      title: "Placed",
      message: "Thanks, {{user.name}} ({{user_email}}) <{{total}}>",
      actionUrl: "/orders/{{number}}",
      actionLabel: "Open"
    }
    const metadata = { type: "success", actionRequired: true, category: "orders", data: { icon: "cart" } }
    const events = [placed(both, { load: ["user"], content, metadata })]
    return inShop(database, events, { baseUrl: "https://shop.example.com" }, function* ({ email, place }) {
      const { ada, order } = yield* place({ number: "A 1" })
      expect(yield* inbox(ada)).toEqual([
        {
          id: expect.any(String),
          type: "success",
          title: "Placed",
          message: "Thanks, Ada (ada@example.com) <40>",
          read: false,
          timestamp: expect.any(Date),
          actionUrl: "/orders/A%201",
          actionLabel: "Open",
          metadata: {
            icon: "cart",
            eventId: "order.placed",
            domain: "shop",
            category: "orders",
            actionRequired: true,
            sourceResource: "order",
            sourceId: order.id
          }
        }
      ])
      const [, waiting] = yield* receipts()
      expect(yield* states()).toEqual(["sent", "pending"])
      expect(waiting).toMatchObject({ to: "ada@example.com", recipientId: ada.id, message: { subject: "Order A 1" } })
      expect(email.messages).toEqual([])

      yield* Dispatch.drain
      expect(email.messages).toMatchObject([{ to: "ada@example.com", idempotencyKey: waiting.id, attempt: 1 }])
      expect(email.messages[0].html).toContain("Thanks, Ada (ada@example.com) &lt;40&gt;")
      expect(email.messages[0].text).toContain("Open: https://shop.example.com/orders/A%201")
      expect((yield* receipts())[1]).toMatchObject({ state: "sent", attempts: 1, sentAt: expect.any(Date) })
    })
  })

  it.live("a rolled-back action leaves no receipt, notification, job or message", () =>
    inShop(database, [placed(both)], {}, function* ({ email, Order }) {
      const sql = yield* SqlClient.SqlClient
      const ada = yield* register("Ada")
      yield* Order.actions
        .place({ userId: ada.id })
        .pipe(Effect.andThen(Effect.fail("no")), sql.withTransaction, Effect.flip)
      yield* Dispatch.drain
      expect([yield* receipts(), yield* inbox(ada), email.attempts]).toEqual([[], [], []])
      expect(yield* sql`select id from rowan_jobs.job`).toEqual([])
    })
  )

  it.live("fires for each trigger, each time, and for each record of a bulk action", () => {
    const content = {
      title: "{{number}}: {{previous.total}} to {{total}} by {{actor.name}} for {{recipient.name}}{{arguments.note}}"
    }
    const events = [
      placed([toUser("inApp")], { id: "changed", domain: "billing", triggerOn: ["confirm", "pay", "remove"], content })
    ]
    return inShop(database, events, {}, function* ({ Order, place }) {
      const { ada, order } = yield* place()
      yield* Order.actions.confirm(order, { total: 50 }).pipe(Actor.as({ name: "Bo" }))
      yield* Order.actions.pay(order, { note: "!" })
      yield* Order.actions.pay(order, { note: "!" })
      const other = yield* Order.actions.place({ number: "B", userId: ada.id })
      yield* Order.bulk.remove([order, other])
      expect((yield* inbox(ada, { domain: "billing" })).map(({ title }) => title).toReversed()).toEqual([
        "A-1: 40 to 50 by Bo for Ada",
        "A-1: 50 to 50 by  for Ada!",
        "A-1: 50 to 50 by  for Ada!",
        "A-1: 50 to 50 by  for Ada",
        "B: 40 to 40 by  for Ada"
      ])
      expect(yield* receipts({ eventId: "changed" })).toHaveLength(5)
    })
  })

  it.live("goes to the owner that the action leaves, not the one that it found", () =>
    inShop(database, [placed(both, { triggerOn: "confirm" })], {}, function* ({ Order, place }) {
      const { order } = yield* place()
      const bo = yield* register("Bo")
      yield* Order.actions.confirm(order, { userId: bo.id })
      expect((yield* receipts()).map(({ recipientId }) => recipientId)).toEqual([bo.id, bo.id])
    })
  )

  it.live("a condition is a filter or a function", () => {
    const events = [
      placed([toUser("inApp")], { name: "large", when: { total: { greaterThan: 100 } } }),
      placed([toUser("inApp")], { name: "ada", load: ["user"], when: ({ record }) => record.user.name === "Ada" })
    ]
    return inShop(database, events, {}, function* ({ Order, place }) {
      yield* place()
      yield* Order.actions.place({ total: 101, userId: (yield* register("Bo")).id })
      expect((yield* receipts()).map(({ eventId }) => eventId)).toEqual(["order.ada", "order.large"])
    })
  })

  it.live("a module gives every part, mixed with inline values", () => {
    class Brand extends Context.Service<Brand, string>()("Brand") {}
    const module = Dispatch.eventModule<{ number: string; userId: string }>({
      channels: ({ record }) => [{ transport: "email", content: { title: `For ${record.number}` } }],
      recipients: ({ record }) => [record.userId, { email: "ops@example.com" }, record.userId],
      metadata: () => ({ type: "warning" }),
      values: ({ recipient }) => ({ greeting: `Hi <${(recipient.name as string) ?? "there"}>` }),
      from: () => Brand.useSync((brand) => `${brand} <shop@example.com>`),
      replyTo: () => "help@example.com",
      subject: ({ transport }) => (transport === "email" ? "From\r\ncode {{number}}" : undefined),
      text: ({ transport }) =>
        transport === "email" ? Effect.map(User.count(), (users) => `${users} user`) : undefined,
      html: ({ fill }) => fill("<b>{{greeting}}</b>"),
      attachments: () => [
        { filename: "a.csv", content: "a,b" },
        { filename: "b.bin", content: Uint8Array.of(0, 255) }
      ],
      actionUrl: ({ record }) => `https://example.com/${record.number}`,
      actionLabel: () => "Go"
    })
    const content = { subject: "Inline", message: "{{greeting}}" }
    const events = [placed([toUser("inApp")], { module, content, metadata: { category: "orders" } })]
    return inShop(database, events, {}, function* ({ email, place }) {
      const { ada } = yield* place().pipe(Effect.provideService(Brand, "Shop"))
      yield* Dispatch.drain
      expect(yield* inbox(ada)).toMatchObject([
        { type: "warning", title: "Inline", message: "Hi <Ada>", actionLabel: "Go", metadata: { category: "orders" } }
      ])
      expect(email.messages.map(({ to }) => to).toSorted()).toEqual(["ada@example.com", "ops@example.com"])
      const mail = email.messages.find(({ to }) => to === ada.email)
      expect(mail).toMatchObject({
        from: "Shop <shop@example.com>",
        replyTo: "help@example.com",
        subject: "From code {{number}}",
        title: "For A-1",
        actionUrl: "https://example.com/A-1",
        attachments: [
          { filename: "a.csv", content: "YSxi" },
          { filename: "b.bin", content: "AP8=" }
        ]
      })
      expect(mail.html).toContain("<b>Hi &lt;Ada&gt;</b>")
      expect(mail.text).toContain("1 user")
    })
  })

  it.live("the action commits whatever its events' functions do, and receipts name the causes", () => {
    const boom = () => {
      throw new Error("boom")
    }
    const badSql = () => SqlClient.SqlClient.use((sql) => sql`select * from nowhere`)
    const withModule = (name, module, channels = [toUser("email")]) => placed(channels, { name, module })
    const events = [
      placed([{ transport: "email", audience: "throws" }, toUser("inApp")], { name: "resolver" }),
      placed([{ transport: "email", audience: "queries" }], { name: "resolverSql" }),
      placed([{ transport: "email", audience: "nonsense" }], { name: "resolverAnswer" }),
      placed([toUser("email")], { name: "condition", when: boom }),
      placed([toUser("email", { at: () => "soon" })], { name: "time" }),
      withModule("subject", { subject: boom }),
      withModule("sql", { text: badSql }),
      withModule("caughtSql", { text: () => Effect.orElseSucceed(badSql(), () => "text") }),
      withModule("type", { subject: () => 7 }),
      withModule("metadata", { metadata: () => Effect.die("dead") }),
      withModule("channels", { channels: () => [toUser("pigeon"), { transport: "email", audience: "nobody" }] }, []),
      withModule("cycle", { data: () => ((loop) => Object.assign(loop, { loop }))({}) })
    ]
    const audiences = { throws: { resolve: boom }, queries: { resolve: badSql }, nonsense: { resolve: () => "Ada" } }
    return inShop(database, events, { audiences }, function* ({ Order, place }) {
      const { ada } = yield* place()
      expect(yield* Order.count()).toBe(1)
      expect(yield* inbox(ada)).toHaveLength(1)
      const failed = yield* receipts({ transport: { notEquals: "inApp" } })
      expect(new Set(failed.map(({ state }) => state))).toEqual(new Set(["permanentlyFailed"]))
      expect(failed.map(({ error, eventId }) => `${eventId} ${error}`)).toEqual(
        [
          /resolver Audience "throws" failed: boom/,
          /resolverSql Audience "queries" failed: .*nowhere/,
          /resolverAnswer Audience "nonsense" failed: Expected array/,
          /condition The condition failed: boom/,
          /time The channel's "at" failed: it must give a valid Date/,
          /subject The module's "subject" function failed: boom/,
          /sql The module's "text" function failed: .*nowhere/,
          /caughtSql The module's "text" function failed: .*aborted/,
          /type The module's "subject" function failed: Expected string/,
          /metadata The module's "metadata" function failed: dead/,
          /channels No transport is named "pigeon"/,
          /channels .*no audience "nobody"/,
          /cycle .*contains itself/
        ].map((pattern) => expect.stringMatching(pattern))
      )
      const refusal = yield* Dispatch.Receipt.actions.retry(failed[0]).pipe(Actor.system, Effect.flip)
      expect(refusal.message).toContain("nothing to retry")
    })
  })

  it.live("sensitive attributes reach no template, payload or receipt", () => {
    const message =
      "[{{card}}{{user.password}}{{recipient.password}}{{actor.password}}{{previous.card}}{{arguments.pin}}]"
    const channels = [...both, { transport: "webhook", destination: "erp" }]
    const events = [placed(channels, { triggerOn: "pay", load: ["user"], content: { message } })]
    const webhook = Transport.recording("webhook")
    return inShop(database, events, { transports: [webhook] }, function* ({ Order, place }) {
      const { ada, order } = yield* place({ dueAt: new Date(0) })
      yield* Order.actions.pay(order).pipe(Actor.as(ada))
      yield* Dispatch.drain
      expect(JSON.stringify(yield* receipts())).not.toMatch(/hunter2|4242-card|pin-77/)
      expect(webhook.messages).toMatchObject([
        { text: "[]", data: { number: "A-1", dueAt: "1970-01-01T00:00:00.000Z", user: { name: "Ada" } } }
      ])
    })
  })

  it.live("an event is sent by hand, once for each idempotency key", () => {
    const events = [
      {
        name: "reminder",
        load: ["user"],
        channels: [toUser("email")],
        content: { subject: "{{number}} {{user.name}} {{code}}" }
      },
      { name: "news", channels: [{ transport: "email" }], content: { subject: "{{headline}}" } }
    ]
    return inShop(database, events, {}, function* ({ email, place }) {
      const sql = yield* SqlClient.SqlClient
      const { ada, order } = yield* place()
      const remind = (idempotencyKey) =>
        Dispatch.send("order.reminder", { record: order.id, values: { code: 7 }, idempotencyKey })
      yield* remind("k").pipe(Effect.andThen(Effect.fail("no")), sql.withTransaction, Effect.flip)
      const results = yield* Effect.all(
        Array.from({ length: 6 }, () => remind("k")),
        { concurrency: 6 }
      )
      expect(results.filter(({ duplicate }) => !duplicate)).toHaveLength(1)
      expect(yield* receipts()).toMatchObject([{ occurrenceId: results[5].occurrenceId, sourceId: order.id }])
      yield* remind(undefined)
      yield* Dispatch.send("order.news", { to: [ada.id], values: { headline: "Sale" }, idempotencyKey: "k" })
      yield* Dispatch.drain
      expect(email.messages.map(({ subject }) => subject).toSorted()).toEqual(["A-1 Ada 7", "A-1 Ada 7", "Sale"])

      expect((yield* Effect.flip(Dispatch.send("order.remindr"))).message).toContain('Did you mean "order.reminder"')
      expect(yield* tagOf(Dispatch.send("order.reminder", { record: ada.id }))).toBe("NotFound")
      yield* Dispatch.send("order.news")
      expect((yield* receipts()).at(-1).error).toContain("no audience")
    })
  })

  it.live("the layer's layout and URL builder shape messages and receipts", () => {
    const urls = {
      source: ({ audience, record }) => `/${audience}/${record.number}`,
      label: ({ record, resource }) => `${resource} ${record.number}`,
      admin: ({ record }) => `/console/${record.number}`
    }
    const layout = Layout.make({ html: "<main>{{content}} {{actionUrl}}</main>" })
    const content = { html: "<i>{{number}}</i>", actionUrl: "{{sourceUrl}}" }
    const events = [placed([toUser("email"), { transport: "email", audience: "admin" }], { content })]
    return inShop(database, events, { urls, layout }, function* ({ place }) {
      yield* register("Root", { role: "admin" })
      yield* place()
      expect(yield* receipts()).toMatchObject([
        {
          sourceUrl: "/user/A-1",
          sourceLabel: "order A-1",
          adminUrl: "/console/A-1",
          message: { html: "<main><i>A-1</i> /user/A-1</main>", text: expect.stringMatching(/^A-1\n/) }
        },
        { sourceUrl: "/admin/A-1" }
      ])
    })
  })

  it.live("what an event loads includes the action's own write", () => {
    const Owner = Resource.make("owner", {
      attributes: { id: Attribute.integerPrimaryKey() },
      hasMany: { notes: () => Note },
      actions: (action) => action.defaults([])
    })
    const Note = Resource.make("note", {
      extensions: [Dispatch.extension()],
      attributes: { id: Attribute.uuidPrimaryKey(), ownerId: Schema.Int },
      belongsTo: { owner: () => Owner },
      actions: (action) => action.defaults(["ownerId"]),
      dispatch: {
        events: [
          placed([toUser("inApp")], {
            triggerOn: "create",
            load: ["owner.notes"],
            content: { title: "{{owner.notes.length}}" }
          })
        ]
      }
    })
    return Effect.gen(function* () {
      const owner = yield* Owner.actions.create()
      yield* Note.actions.create({ ownerId: owner.id })
      expect(yield* inbox(owner)).toMatchObject([{ title: "1" }])
      expect(yield* Dispatch.Receipt.count().pipe(Actor.as(owner))).toBe(1)
    }).pipe(Effect.provide(node(database, Domain.make("notes", { resources: [Owner, Note], users: Owner }))))
  })
})

it.live("an inline event adds one statement to an action, and no transaction", () =>
  inShop(postgres, [placed(both, { triggerOn: "confirm" })], {}, function* ({ Order, place }) {
    const { order } = yield* place()
    const spans = []
    const tracer = Tracer.make({
      span: (options) => {
        spans.push(options.name)
        return new Tracer.NativeSpan(options)
      }
    })
    const statements = []
    const note = (statement) => Effect.sync(() => (statements.push(statement.compile()[0]), statement))
    yield* Order.actions
      .confirm(order)
      .pipe(Effect.withTracer(tracer), Effect.provideService(Statement.CurrentTransformer, note))
    expect(statements).toEqual(
      [/^SELECT .*rowan_opt_outs.*"order"/, /^WITH .*rowan_receipts/].map((text) => expect.stringMatching(text))
    )
    expect(spans).not.toContain("sql.transaction")
    expect(yield* states()).toEqual(["sent", "pending"])
  })
)

it.live("of 20 simultaneous confirmations one succeeds, with one set of receipts", () => {
  const Order = Resource.make("order", {
    extensions: [Dispatch.extension(), StateMachine.extension({ states: ["pending", "confirmed"] })],
    attributes: { id: Attribute.uuidPrimaryKey() },
    belongsTo: { user: () => User },
    actions: (action) => ({ place: action.create({ accept: ["userId"] }), confirm: action.update() }),
    stateMachine: { transitions: [{ action: "confirm", from: "pending", to: "confirmed" }] },
    dispatch: { events: [placed(both, { triggerOn: "confirm", content: { title: "{{state}}" } })] }
  })
  const domain = Domain.make("shop", { resources: [User, Order], users: User })
  return Effect.gen(function* () {
    const ada = yield* register("Ada")
    const order = yield* Order.actions.place({ userId: ada.id })
    const results = yield* Effect.all(
      Array.from({ length: 20 }, () => Effect.result(Order.actions.confirm(order))),
      { concurrency: 20 }
    )
    expect(results.filter(({ _tag }) => _tag === "Success")).toHaveLength(1)
    expect(yield* states()).toEqual(["sent", "pending"])
    expect(yield* inbox(ada)).toMatchObject([{ title: "confirmed" }])
  }).pipe(Effect.provide(node(postgres, domain, { transports: [Transport.recording("email")] })))
})

it.effect("a preview renders every channel from plain objects, with no database", () =>
  Effect.gen(function* () {
    const channels = [...both, { transport: "slack", destination: "sales", delay: "1 minute" }]
    const content = {
      subject: "Order {{number}}",
      message: "{{user.name}}{{card}}{{user.password}} for {{recipient.name}}"
    }
    const module = { title: ({ record }) => Effect.succeed(record.number.toLowerCase()) }
    const { domain, Order } = shop([placed(channels, { load: ["user"], content, module })])
    const sample = {
      record: { number: "A-9", card: "x", user: { name: "<Ada>", password: "x" } },
      recipient: { id: 5, name: "Bo", email: "bo@example.com" }
    }
    for (const holder of [Order, domain]) {
      expect(yield* Dispatch.preview(holder, "order.placed", sample)).toMatchObject([
        { transport: "inApp", message: { to: "5", title: "a-9", text: "<Ada> for Bo", html: "" } },
        {
          audience: "user",
          message: { to: "bo@example.com", subject: "Order A-9", html: expect.stringContaining("&lt;Ada&gt; for") }
        },
        { sendAt: new Date(60_000), message: { to: "sales", text: "&lt;Ada&gt; for Bo" } }
      ])
    }
    expect(yield* Effect.flip(Dispatch.preview(Order, "order.plced"))).toMatchObject({ reason: "unknown" })
    expect(yield* Effect.flip(Dispatch.preview(Order, "order.placed"))).toMatchObject({
      reason: "failed",
      message: expect.stringContaining('"title"')
    })
  })
)
