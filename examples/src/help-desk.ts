/** A help desk: inline events, an event module, audiences and preferences. Run this file to see what it sends. */
import { Counters } from "@rowanjs/counters"
import { Dispatch, Inbox, Preferences, Transport } from "@rowanjs/dispatch"
import { Actor, Attribute, Change, Database, Domain, Filter, Policy, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Console, Effect, Layer, Schema } from "effect"

export const User = Resource.make("user", {
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    name: Schema.NonEmptyString,
    email: Attribute.email(),
    role: Schema.Literals(["customer", "agent", "admin"]),
    region: Schema.NonEmptyString
  },
  actions: (action) => ({ add: action.create({ accept: ["name", "email", "role", "region"] }), read: action.read() }),
  policies: [Policy.forActions(["read"], [Policy.allowIf(Policy.actorPresent)])]
})

interface Resolved {
  readonly subject: string
  readonly description: string
  readonly resolution: string | null
  readonly assignee: { readonly name: string; readonly email: string } | null
}

/** The email about a resolved ticket takes replies to its agent, and has the whole exchange attached. */
const resolvedEmail = Dispatch.eventModule<Resolved>({
  replyTo: ({ record }) => record.assignee?.email,
  values: ({ record }) => ({ agent: record.assignee?.name ?? "Our team" }),
  html: ({ fill }) => fill("<p>{{agent}} wrote:</p><blockquote>{{resolution}}</blockquote>"),
  attachments: ({ record }) => [
    { filename: "ticket.txt", content: [record.subject, record.description, record.resolution].join("\n\n") }
  ]
})

export const Ticket = Resource.make("ticket", {
  extensions: [StateMachine.extension({ states: ["open", "assigned", "resolved"] }), Dispatch.extension()],
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    subject: Schema.NonEmptyString,
    description: Schema.String,
    urgent: Attribute.make(Schema.Boolean, { default: false }),
    resolution: Schema.NullOr(Schema.String)
  },
  belongsTo: { customer: () => User, assignee: { resource: () => User, optional: true } },
  actions: (action) => ({
    open: action.create({ accept: ["subject", "description", "urgent"], changes: [Change.relateActor("customer")] }),
    assign: action.update({ accept: ["assigneeId"] }),
    resolve: action.update({ accept: ["resolution"] }),
    read: action.read()
  }),
  policies: [
    Policy.bypass([Policy.allowIf(Policy.actorMatches({ role: "admin" }))]),
    Policy.forActions(
      ["open", "read"],
      [Policy.allowIf(Policy.relatesToActor("customer")), Policy.allowIf(Policy.relatesToActor("assignee"))]
    ),
    Policy.forActions(["resolve"], [Policy.allowIf(Policy.relatesToActor("assignee"))])
  ],
  stateMachine: {
    initial: "open",
    transitions: [
      { action: "assign", from: ["open", "assigned"], to: "assigned" },
      { action: "resolve", from: "assigned", to: "resolved" }
    ]
  },
  dispatch: {
    events: [
      {
        name: "opened",
        triggerOn: "open",
        load: ["customer"],
        channels: [
          { transport: "inApp", audience: "admin" },
          { transport: "email", audience: "customer", content: { subject: "We have your ticket: {{subject}}" } }
        ],
        content: { title: "{{customer.name}} opened a ticket", message: "{{description}}", actionUrl: "{{sourceUrl}}" },
        metadata: { category: "confirmations" }
      },
      {
        name: "urgent",
        triggerOn: "open",
        when: { urgent: true },
        channels: [{ transport: "slack", destination: "onCall" }],
        content: { title: "Urgent: {{subject}}", message: "{{description}}" }
      },
      {
        name: "unattended",
        triggerOn: "open",
        cancelOn: "assign",
        channels: [{ transport: "email", audience: "admin", delay: "4 hours" }],
        content: { subject: "Nobody has taken: {{subject}}", actionUrl: "{{sourceUrl}}", actionLabel: "Assign it" }
      },
      {
        name: "assigned",
        triggerOn: "assign",
        channels: [
          { transport: "inApp", audience: "assignee" },
          { transport: "email", audience: "assignee", delay: "10 minutes", policy: "skipIfRead" }
        ],
        content: { title: "Yours: {{subject}}", message: "Assigned by {{actor.name}}", actionUrl: "{{sourceUrl}}" },
        metadata: { actionRequired: true, category: "assignments" }
      },
      {
        name: "resolved",
        triggerOn: "resolve",
        load: ["assignee"],
        channels: [
          { transport: "inApp", audience: "customer" },
          { transport: "email", audience: "customer" }
        ],
        content: { title: "Resolved: {{subject}}", message: "{{agent}} wrote: {{resolution}}" },
        metadata: { type: "success", userConfigurable: false },
        module: resolvedEmail
      }
    ]
  }
})

export const HelpDesk = Domain.make("helpDesk", {
  resources: [User, Ticket],
  users: User,
  audiences: { admin: { filter: { role: "admin", region: Filter.record("customer.region") } } }
})

/** The application, given its "email" and "slack" transports. It needs a database. */
export const helpDesk = (transports: ReadonlyArray<Transport.Transport>) =>
  Dispatch.layer({
    transports,
    baseUrl: "https://help.example.com",
    urls: {
      source: ({ audience, record }) => `${audience === "customer" ? "" : "/staff"}/tickets/${String(record["id"])}`
    }
  }).pipe(Layer.provideMerge(Counters.layer()), Layer.provideMerge(Domain.layer(HelpDesk, { migrate: "auto" })))

/** Two tickets, of which one is resolved and one forgotten. Gives a line for each receipt. */
export const aDay = Effect.gen(function* () {
  const add = (name: string, role: "customer" | "agent" | "admin", region: string) =>
    Actor.system(User.actions.add({ name, role, region, email: `${name.toLowerCase()}@example.com` }))
  const customer = yield* add("Customer", "customer", "north")
  const agent = yield* add("Agent", "agent", "north")
  const admin = yield* add("Admin", "admin", "north")
  yield* add("Elsewhere", "admin", "south")

  const open = (subject: string, urgent: boolean) =>
    Ticket.actions.open({ subject, description: "Please have a look.", urgent }).pipe(Actor.as(customer))
  const ticket = yield* open("Cannot log in", true)
  yield* Dispatch.drain

  yield* Ticket.actions.assign(ticket, { assigneeId: agent.id }).pipe(Actor.as(admin))
  yield* Inbox.markAllRead(agent)

  // This stops the next confirmation, but not the news that a ticket is resolved.
  yield* Preferences.optOut(customer, { transport: "email" })
  yield* Ticket.actions.resolve(ticket, { resolution: "Your password is reset." }).pipe(Actor.as(agent))
  yield* open("A typo on the invoice", false)
  yield* Dispatch.advance("4 hours")

  const receipts = yield* Dispatch.Receipt.actions.read({ sort: { id: "asc" } }).pipe(Actor.system)
  return receipts.map(
    ({ audience, eventId, reason, state, to, transport }) =>
      `${eventId} by ${transport} to ${audience ?? to}: ${state}${reason === null ? "" : ` (${reason})`}`
  )
})

if (import.meta.filename === process.argv[1]) {
  const App = helpDesk([Transport.logging("email"), Transport.logging("slack")]).pipe(Layer.provide(Database.layer()))
  await Effect.runPromise(Effect.flatMap(aDay, (lines) => Console.log(lines.join("\n"))).pipe(Effect.provide(App)))
}
