/** A tour of the shop, on the embedded database or on `DATABASE_URL`. Everything that it prints is a real result. */
import { NodeRuntime } from "@effect/platform-node"
import { Counters } from "@rowanjs/counters"
import { Dispatch, Inbox, Transport } from "@rowanjs/dispatch"
import { Actor, Database, Domain, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Console, Effect, Layer, Queue, Stream } from "effect"
import { Order, Shop, User } from "../shop.ts"
import { type Mailbox, openMailbox } from "./mailbox.ts"

const heading = (text: string): Effect.Effect<void> => Console.log(`\n== ${text}`)

const showInjected = Effect.gen(function* () {
  yield* heading("What the extensions injected")
  for (const { changes, hooks, name } of Object.values(Resource.info(Order).actions)) {
    const injected = [...changes, ...hooks].filter(({ addedBy }) => addedBy !== undefined)
    const list = injected.map((step) => `${step.name} (${step.addedBy})`).join(", ")
    if (list !== "") yield* Console.log(`${name.padEnd(9)} ${list}`)
  }
})

/** Prints a user's counters as they arrive, and returns a way to wait for one to have a value. */
const followCounters = Effect.fnUntraced(function* (user: Resource.RecordOf<typeof User>) {
  const latest = new Map<string, number>()
  const arrivals = yield* Queue.unbounded<void>()
  yield* Counters.subscribe(user).pipe(
    Stream.runForEach(({ counter, value }) => {
      latest.set(counter, value)
      return Effect.andThen(Console.log(`  counter ${counter} = ${value}`), Queue.offer(arrivals, undefined))
    }),
    Effect.forkScoped
  )
  return Effect.fnUntraced(function* (counter: string, value: number) {
    while (latest.get(counter) !== value) yield* Queue.take(arrivals)
  })
})

const showMessages = Effect.fnUntraced(function* (mailbox: Mailbox, user: Resource.RecordOf<typeof User>) {
  yield* heading("The notification")
  for (const { message, read, title } of (yield* Inbox.recent(user)).notifications) {
    yield* Console.log(`${title}: ${message} (${read ? "read" : "unread"})`)
  }

  yield* heading(`The email, as the SMTP server at ${mailbox.url} received it`)
  for (const { headerLines, text } of yield* Queue.takeAll(mailbox.received)) {
    const headers = headerLines.filter(({ key }) => ["from", "to", "subject"].includes(key))
    yield* Console.log([...headers.map(({ line }) => line), "", text?.trim()].join("\n"))
  }
})

const showReceipts = Effect.fnUntraced(function* (title: string) {
  yield* heading(title)
  for (const { attempts, eventId, state, transport } of yield* Dispatch.Receipt.actions.read()) {
    yield* Console.log(`${eventId} by ${transport}: ${state}, attempts: ${attempts}`)
  }
})

const tour = Effect.fnUntraced(function* (mailbox: Mailbox) {
  yield* showInjected

  // A new address each time lets the demo run again on a database that lasts.
  const ada = yield* User.actions.register({ email: `ada.${Date.now()}@example.com`, name: "Ada" })
  const asAda = Actor.as(ada)

  yield* heading("An order goes through its states, and the customer's counters follow")
  const counterReaches = yield* followCounters(ada)
  yield* counterReaches("pendingOrders", 0)
  yield* counterReaches("unreadNotifications", 0)
  const order = yield* asAda(Order.actions.place({ number: "A-1", total: 40, userId: ada.id }))
  yield* Console.log(`place: ${order.state}`)
  yield* counterReaches("pendingOrders", 1)

  const forbidden = yield* Effect.flip(asAda(Order.actions.confirm(order)))
  yield* Console.log(`confirm, as the customer: ${forbidden._tag}: ${forbidden.message}`)
  yield* Console.log(`confirm: ${(yield* Actor.system(Order.actions.confirm(order))).state}`)
  yield* counterReaches("pendingOrders", 0)
  yield* counterReaches("unreadNotifications", 1)
  yield* Console.log(`ship: ${(yield* Actor.system(Order.actions.ship(order))).state}`)
  const tooLate = yield* Effect.flip(asAda(Order.actions.cancel(order)))
  yield* Console.log(`cancel: ${tooLate._tag}: ${tooLate.message}`)

  yield* asAda(showReceipts("The receipts, written with the confirmation"))
  // The email waits five minutes, in case the customer reads the notification first.
  yield* Dispatch.advance("5 minutes")
  yield* showMessages(mailbox, ada)
  yield* asAda(showReceipts("The receipts, five minutes later"))

  yield* heading("The chart, for Mermaid")
  yield* Console.log(StateMachine.chart(Order))
}, Effect.scoped)

Effect.gen(function* () {
  const mailbox = yield* openMailbox
  const email = Transport.smtp({ url: mailbox.url, from: "Shop <shop@example.com>" })
  const App = Dispatch.layer({ transports: [email] }).pipe(
    Layer.provideMerge(Counters.layer()),
    Layer.provideMerge(Domain.layer(Shop, { migrate: "auto" })),
    Layer.provideMerge(Database.layer())
  )
  yield* Effect.provide(Effect.timeout(tour(mailbox), "1 minute"), App)
}).pipe(Effect.scoped, NodeRuntime.runMain)
