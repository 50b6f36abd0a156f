import { pglite } from "#testing"
import { describe, expect, it } from "@effect/vitest"
import { Counters } from "@rowanjs/counters"
import { Attribute, Domain, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Layer, Schema } from "effect"
import { Dispatch, Transport } from "../src/index.ts"
import { node, placed, shop, toUser, User } from "./support/shop.ts"

const inApp = [toUser("inApp")]
const problems = (events, options = {}) =>
  Resource.problems(() => shop(events, options).domain).map(
    ({ message, path, severity }) => `${severity} ${path}: ${message}`
  )

const hooksOf = (definition, action) => definition.actions[action].hooks.filter(({ addedBy }) => addedBy === "dispatch")

describe("a definition", () => {
  it("shows its events and the hooks that they inject", () => {
    const { domain, Order } = shop([
      placed(inApp, { triggerOn: ["place", "confirm"], cancelOn: "pay" }),
      { name: "byHand", channels: inApp }
    ])
    const info = Resource.info(Order)
    expect(hooksOf(info, "confirm")).toMatchObject([
      { phase: "beside", name: "dispatchEvent", details: { event: "order.placed" } }
    ])
    expect(hooksOf(info, "pay")).toMatchObject([{ name: "cancelDeliveries" }])
    expect(hooksOf(info, "remove")).toEqual([])
    expect(Dispatch.events(Order)).toMatchObject([
      { id: "order.placed", triggerOn: ["place", "confirm"], channels: inApp },
      { id: "order.byHand", triggerOn: [] }
    ])
    expect(Dispatch.events(domain).map((event) => event.domain)).toEqual(["shop", "shop"])
    expect(Dispatch.events(User)).toEqual([])
    expect(Domain.info(domain).warnings).toEqual([])
  })

  it("preloads the audience, and is repeatable only without user effects", () => {
    const events = [
      placed([...inApp, { transport: "email", audience: "admin" }]),
      placed(inApp, { name: "module", module: {} }),
      placed([{ transport: "email", audience: "code" }], { name: "function" })
    ]
    const { domain } = shop(events, { audiences: { code: { resolve: () => [] } } })
    expect(hooksOf(Domain.info(domain).resources.order, "place")).toMatchObject([
      { load: ["user"], repeatable: true },
      { repeatable: false },
      { repeatable: false }
    ])
  })

  it.each([
    [
      "a duplicate name",
      [placed(inApp), placed(inApp, { id: "x" })],
      /\[1\].name: event "placed" is already defined at dispatch.events\[0\]/
    ],
    [
      "a duplicate id",
      [placed(inApp), placed(inApp, { name: "x", id: "order.placed" })],
      /\[1\].id: event id "order.placed" is already/
    ],
    [
      "an unknown trigger",
      [placed(inApp, { triggerOn: "confrim" })],
      /triggerOn: .*Did you mean "confirm"\? Actions: place, confirm, pay/
    ],
    [
      "a read as a trigger",
      [placed(inApp, { triggerOn: ["place", "read"] })],
      /triggerOn\[1\]: "read" is a read action/
    ],
    ["an unknown cancelOn", [placed([toUser("inApp", { cancelOn: "py" })])], /channels\[0\].cancelOn: no action "py"/],
    ["neither channels nor module", [placed(undefined)], /neither channels nor a module/],
    [
      "an unknown relationship",
      [placed(inApp, { load: ["usr"] })],
      /load\[0\]: no relationship "usr". Did you mean "user"/
    ],
    [
      "an unknown relationship further on",
      [placed(inApp, { load: ["user.team"] })],
      /dispatch.events\[0\].*no relationship "team"/
    ],
    [
      "an unknown audience",
      [placed([{ transport: "inApp", audience: "admn" }])],
      /audience: no audience "admn". Did you mean "admin"/
    ],
    ["no audience", [placed([{ transport: "inApp" }])], /needs an "audience"/],
    [
      "a webhook with no destination",
      [placed([{ transport: "webhook" }])],
      /channels\[0\]: a webhook needs a "destination"/
    ],
    ["two destinations", [placed([{ transport: "slack", destination: "a", url: "https://a.example/" }])], /has both/],
    [
      "skipIfRead with no in-app channel",
      [placed([toUser("email", { policy: "skipIfRead" })])],
      /policy: "skipIfRead" needs an inApp/
    ],
    ["a broken template", [placed(inApp, { content: { title: "{{number" } })], /content.title: .*never closed/],
    ["a wrong delay", [placed([toUser("inApp", { delay: "soon" })])], /delay: expected a duration/],
    ["a negative delay", [placed([toUser("inApp", { delay: -5 })])], /delay: expected a duration/],
    ["a time that is no time", [placed([toUser("inApp", { at: "total" })])], /at: no time attribute "total"/],
    ["a limit of zero", [placed([toUser("inApp", { limit: { count: 0, per: "1 hour" } })])], /limit.count/],
    [
      "an unknown field in a condition",
      [placed(inApp, { when: { totl: 1 } })],
      /dispatch.events\[0\].*Did you mean "total"/
    ],
    [
      "an unknown module function",
      [placed(inApp, { module: { subjct: () => "" } })],
      /module.subjct: .*Did you mean "subject"/
    ]
  ])("is refused for %s", (_, events, pattern) => {
    expect(problems(events)).toEqual([expect.stringMatching(new RegExp(`^error .*${pattern.source}`))])
  })

  it("is refused for an id that another resource uses", () => {
    const Other = Resource.make("other", {
      extensions: [Dispatch.extension()],
      attributes: { id: Attribute.uuidPrimaryKey() },
      dispatch: { events: [{ name: "x", id: "order.placed", channels: [{ transport: "inApp" }] }] }
    })
    expect(problems([placed(inApp)], { resources: [Other] })).toEqual([
      expect.stringContaining('already used by resource "order"')
    ])
  })

  it.each([
    ["{{numbr}}", [], 'Did you mean "number"'],
    ["{{user.nmae}}", ["user"], 'Did you mean "user.name"'],
    ["{{user_nmae}}", ["user"], 'Did you mean "user_name"'],
    ["{{user.name}}", [], `unless "user" is in the event's "load"`],
    ["{{card}}", [], "is sensitive"],
    ["{{previous.card}}", [], '"previous.card" is sensitive'],
    ["{{previous_card}}", [], '"previous_card" is sensitive']
  ])("warns of the variable %s", (title, load, hint) => {
    const found = problems([placed(inApp, { load, content: { title } })])
    expect(found).toEqual([expect.stringMatching(/^warning dispatch.events\[0\].content.title/)])
    expect(found[0]).toContain(hint)
  })

  it("warns that a loaded record's attribute is sensitive, not that it is unknown", () => {
    const Card = Resource.make("card", {
      attributes: { id: Attribute.uuidPrimaryKey(), pin: Attribute.make(Schema.String, { sensitive: true }) }
    })
    const Payment = Resource.make("payment", {
      extensions: [Dispatch.extension()],
      attributes: { id: Attribute.uuidPrimaryKey() },
      belongsTo: { user: () => User, card: () => Card },
      actions: (action) => ({ place: action.create({ accept: ["userId", "cardId"] }) }),
      dispatch: { events: [placed(inApp, { load: ["card"], content: { title: "{{card.pin}}" } })] }
    })
    expect(problems([placed(inApp)], { resources: [Card, Payment] })).toEqual([
      expect.stringMatching(/^warning .*"card.pin" is sensitive/)
    ])
  })

  it("does not blame a condition for the state that a malformed machine failed to add", () => {
    const hold = () =>
      Resource.make("hold", {
        extensions: [
          StateMachine.extension({ states: ["held", "released"] }),
          Counters.extension(),
          Dispatch.extension()
        ],
        attributes: { id: Attribute.uuidPrimaryKey() },
        belongsTo: { user: () => User },
        actions: (action) => ({ place: action.create(), release: action.update() }),
        stateMachine: {
          transitions: [{ action: "release", from: "held", to: "released" }],
          states: { held: { timeout: "2 months" } }
        },
        counters: [{ name: "held", filter: { state: "held" } }],
        dispatch: { events: [placed(inApp, { when: { state: "held" }, content: { title: "{{state}}" } })] }
      })
    expect(Resource.problems(hold).map(({ path }) => path)).toEqual(["stateMachine.states.held.timeout"])
  })

  it("takes a module's values on trust", () => {
    expect(problems([placed(inApp, { content: { title: "{{greeting}}" }, module: { values: () => ({}) } })])).toEqual(
      []
    )
  })

  it("is refused for a receipt resource that events could not write", () => {
    const extended = () =>
      Resource.make(Dispatch.Receipt.name, { ...Dispatch.receiptBase, attributes: { team: Schema.String } })
    expect(Resource.problems(extended)).toMatchObject([{ path: "attributes.team", severity: "error" }])
    const Bare = Resource.make(Dispatch.Receipt.name, {
      table: "rowan_receipts",
      attributes: { id: Attribute.uuidPrimaryKey() }
    })
    expect(problems([], { resources: [Bare] })).toContainEqual(expect.stringContaining("Dispatch.receiptBase"))
  })
})

describe("the layer refuses to start", () => {
  const slack = Transport.slack({
    destinations: { sales: "https://hooks.example.com/1", ops: "https://hooks.example.com/2" }
  })
  const email = Transport.logging("email")
  const cases = [
    ["a missing transport", [toUser("emial")], {}, 'event "order.placed": no transport "emial". Did you mean "email"'],
    ["an unknown destination", [{ transport: "slack", destination: "sale" }], {}, 'Did you mean "sales"'],
    ["an unclear destination", [{ transport: "slack" }], {}, 'needs a "destination"'],
    ["a URL that the transport does not take", [{ transport: "slack", url: "{{number}}" }], {}, "urlsFromData"],
    ["an email with no audience", [{ transport: "email" }], {}, 'needs an "audience"'],
    ["an email with a destination", [toUser("email", { destination: "x" })], {}, "sends to recipients"],
    ["two transports of one name", inApp, { transports: [email, email] }, 'two transports are named "email"'],
    ["no attempts", inApp, { retry: { attempts: 0 } }, "retry.attempts"],
    ["a wrong age", inApp, { keepFor: "long" }, "keepFor"],
    ["a negative age", inApp, { keepFor: "-1 day" }, "keepFor"],
    ["a short secret", inApp, { unsubscribe: { secret: "abc", url: "https://example.com" } }, "unsubscribe.secret"]
  ]
  for (const [name, channels, options, message] of cases as Array<[string, unknown, object, string]>) {
    it.live(`with ${name}`, () =>
      Effect.gen(function* () {
        const layer = node(pglite, shop([placed(channels)]).domain, { transports: [slack, email], ...options })
        const error = yield* Effect.flip(Effect.scoped(Layer.build(layer)))
        expect(error._tag).toBe("DslError")
        expect(error.message).toContain(message)
      })
    )
  }

  it.live("in a domain without dispatch", () =>
    Effect.gen(function* () {
      const error = yield* Effect.flip(
        Effect.scoped(Layer.build(node(pglite, Domain.make("bare", { resources: [User] }))))
      )
      expect(error.message).toContain("no resource uses Dispatch.extension()")
    })
  )
})
