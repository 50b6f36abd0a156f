import { onBothDrivers } from "#testing"
import { it } from "@effect/vitest"
import { Attribute, Domain, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { BigDecimal, Context, Data, DateTime, Effect, Layer, Schema } from "effect"
import { expect } from "vitest"
import { consoleAs, pick } from "./site.ts"

class Rate extends Context.Service<Rate, number>()("Rate") {}
class BadKey extends Data.TaggedError("BadKey")<{ message: string }> {}

const fields = {
  live: Schema.Boolean,
  size: Schema.Literals([1, 2]),
  ratio: Schema.Finite,
  price: Schema.BigDecimal,
  big: Schema.BigInt,
  at: Schema.Date,
  due: Schema.NullOr(Schema.DateTimeUtc),
  tags: Schema.Array(Schema.String),
  extra: Schema.Struct({ since: Schema.Date })
}

const Sample = Resource.make("sample", {
  attributes: {
    id: Attribute.integerPrimaryKey(),
    ...fields,
    token: Attribute.make(Schema.String, { default: "t0p-s3cret", sensitive: true })
  },
  actions: (action) => ({
    ...action.defaults(Object.keys(fields)),
    quote: action.generic({
      arguments: { amount: Schema.Int, unit: Schema.optional(Schema.String) },
      run: ({ amount, unit }) => Rate.useSync((rate) => ({ total: `${amount * rate} ${unit}`, of: [{ token: "t0p" }] }))
    }),
    verify: action.generic({
      arguments: { key: Attribute.make(Schema.String, { sensitive: true }) },
      run: ({ key }) => Effect.fail(new BadKey({ message: `the key ${key} has expired` }))
    })
  })
})

const Slug = Resource.make("slug", {
  attributes: { id: Attribute.make(Schema.String, { primaryKey: true }) },
  actions: (action) => ({ add: action.create({ accept: ["id"] }) })
})

const Job = Resource.make("job", {
  extensions: [
    StateMachine.extension({ states: ["open.new", "open.busy", "won", "lost"] }),
    StateMachine.extension({ name: "payment", states: ["due", "paid"] })
  ],
  attributes: { id: Attribute.integerPrimaryKey() },
  actions: (action) => ({
    add: action.create(),
    work: action.update(),
    end: action.update(),
    drop: action.update(),
    pay: action.update(),
    read: action.read()
  }),
  stateMachine: {
    history: true,
    transitions: [
      { action: "work", from: "open", to: "open.busy" },
      { action: "end", from: "open", to: ["won", "lost"] },
      { action: "drop", from: "open.new", to: "lost" }
    ],
    states: { "open.new": { timeout: "1 day", exit: "drop" } }
  },
  paymentMachine: { transitions: [{ action: "pay", from: "due", to: "paid" }] }
})

const form = {
  "input.live": "false",
  "input.size": "2",
  "input.ratio": "0.5",
  "input.price": "19.99",
  "input.big": "9007199254740993",
  "input.at": "2030-01-31T09:00",
  "input.due": "2030-02-01T10:00:30",
  "input.tags": '["a", "b"]',
  "input.extra": '{ "since": "2020-01-01T00:00:00.000Z" }'
}

onBothDrivers((database) => {
  const test = (name, resources, body) =>
    it.live(name, () =>
      Effect.flatMap(consoleAs({ role: "operator" }), (site) => Effect.gen(() => body(site))).pipe(
        Effect.scoped,
        Effect.provideService(Rate, 3),
        Effect.provide(
          (resources.includes(Job) ? StateMachine.layer({ workers: false }) : Layer.empty).pipe(
            Layer.provideMerge(Domain.layer(Domain.make("plain", { resources }), { migrate: "auto" })),
            Layer.provideMerge(database.layer)
          )
        )
      )
    )

  test("serves a domain with no dispatch, machine or users, and ids of any text", [Slug], function* (site) {
    const home = yield* site.get("/console")
    expect(home.text).toContain("slug 0 records")
    expect(home.text).not.toMatch(/Receipts|Events/)
    expect((yield* site.get("/console/receipts")).text).toContain("No resource of this domain uses dispatch")
    for (const id of ["..", "a/b?c#d&e=%", "ü 🙂"]) {
      const { headers } = yield* site.post("/console/resources/slug/actions/add", { "input.id": id })
      expect(pick(yield* site.get(headers.location), /<h1><bdi>(.*?)</)).toBe(id)
    }
  })

  test("takes every type of attribute through a form", [Sample], function* (site) {
    const create = "/console/resources/sample/actions/create"
    expect((yield* site.get((yield* site.post(create, form)).headers.location)).text).toMatch(
      /19\.99.*9007199254740993/
    )
    const record = yield* Sample.get(1)
    expect(record).toMatchObject({
      live: false,
      size: 2,
      ratio: 0.5,
      big: 9007199254740993n,
      at: new Date("2030-01-31T09:00Z"),
      tags: ["a", "b"],
      extra: { since: new Date("2020-01-01") }
    })
    expect([BigDecimal.format(record.price), DateTime.formatIso(record.due)]).toEqual([
      "19.99",
      "2030-02-01T10:00:30.000Z"
    ])

    const update = "/console/resources/sample/actions/update?id=1"
    expect((yield* site.get(update)).html).toContain('type="datetime-local" value="2030-01-31T09:00:00"')
    yield* site.post(update, { "input.due": "", "was.due": "2030-02-01T10:00:30" })
    expect((yield* Sample.get(1)).due).toBeNull()

    for (const name of Object.keys(form)) {
      for (const text of ["{", "2030-02-30T09:00"]) {
        const { html, status } = yield* site.post(create, { ...form, [name]: text })
        expect([status, /name="([\w.]+)"[^>]*aria-invalid/.exec(html)?.[1]]).toEqual([422, name])
      }
    }
    for (const id of ["x", "1.5", "99999999999999999999"])
      expect((yield* site.get(`/console/resources/sample/record?id=${id}`)).status).toBe(404)
  })

  test("runs generic actions with their services, and hides secrets in what they say", [Sample], function* (site) {
    const actions = "/console/resources/sample/actions"
    const { text } = yield* site.post(`${actions}/quote`, { "input.amount": "4", "input.unit": "EUR" })
    expect(text).toMatch(/"total": "12 EUR".*"token": "\(hidden\)"/)
    const refused = yield* site.post(`${actions}/verify`, { "input.key": "k-12345" })
    expect(refused).toMatchObject({ status: 422, text: expect.stringContaining("the key (hidden) has expired") })
  })

  test("shows several machines, nested states, timers, targets and a long history", [Job], function* (site) {
    const jobs = "/console/resources/job"
    const [first, second] = [yield* Job.actions.add(), yield* Job.actions.add()]
    expect((yield* site.get(`${jobs}/record?id=${first.id}`)).text).toMatch(/Timers open\.new Times out at/)
    expect((yield* site.get(`${jobs}/actions/end?id=${second.id}`)).text).toMatch(/next state .* won lost/)
    yield* site.post(`${jobs}/actions/end?id=${second.id}`, { to: "lost" })
    yield* site.post(`${jobs}/actions/pay?id=${second.id}`, { from: "due" })
    expect(yield* Job.get(second.id)).toMatchObject({ state: "lost", payment: "paid" })

    const ids = (query) => Effect.map(site.get(`${jobs}?${query}`), ({ html }) => html.match(/(?<=record\?id=)\d+/g))
    expect([yield* ids("where.state=open"), yield* ids("where.payment=paid")]).toEqual([["1"], ["2"]])
    expect((yield* site.get(jobs)).html.match(/<svg/g)).toHaveLength(2)

    for (let count = 0; count < 26; count++) yield* Job.actions.work(first)
    const newest = yield* site.get(`${jobs}/record?id=${first.id}`)
    const older = yield* site.get(pick(newest, /href="([^"]*)">Older/))
    expect([newest, older].map(({ text }) => text.match(/→/g).length)).toEqual([25, 1])
  })
})
