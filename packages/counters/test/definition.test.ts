import { expect, it } from "@effect/vitest"
import { Attribute, Change, Domain, Filter, Resource } from "@rowanjs/resource"
import { Schema } from "effect"
import { SqlClient } from "effect/sql"
import { onBothDrivers } from "#testing"
import { Counters } from "../src/index.ts"
import { audiences, id, on, Order, Shop, User } from "./shop.ts"

const ticket = (counters, more = {}, name = "ticket") =>
  Resource.make(name, {
    extensions: [Counters.extension()],
    attributes: { id, open: Schema.Boolean, title: Schema.String, due: Schema.Date },
    belongsTo: { user: () => User },
    actions: (action) => ({
      file: action.create({ accept: ["open", "title", "due", "userId"] }),
      close: action.update({ set: { open: false } }),
      retitle: action.update({ accept: ["title"] }),
      read: action.read()
    }),
    counters,
    ...more
  })
const desk = (...resources) => Domain.make("desk", { resources: [User, ...resources], users: User, audiences })
const problems = (declare) => Resource.problems(declare).map(({ message, path }) => `${path}: ${message}`)
const hooked = (definition) =>
  Object.values(definition.actions)
    .filter(({ hooks }) => hooks.some(({ name }) => name === "broadcastCounters"))
    .map(({ name }) => name)

it("injects the broadcast into the actions that can change a value, and says who did", () => {
  expect(hooked(Resource.info(Order))).toEqual(["place", "reassign", "confirm", "remove"])
  expect(Resource.info(Order).actions.confirm.hooks).toMatchObject([
    { phase: "committed", addedBy: "counters", details: { counters: ["pendingOrders", "allPendingOrders"] } }
  ])
  expect(Domain.info(Shop).resources.order.actions.confirm.hooks).toHaveLength(1)
  expect(hooked(Domain.info(Shop).resources.user)).toEqual(["promote", "demote", "remove"])
  expect(hooked(Resource.info(User))).toEqual([])
})

it("takes a change that does not say what it writes for one that may write anything", () => {
  const Ticket = ticket([{ name: "open", filter: { open: true } }], { changes: [Change.custom(() => {})] })
  expect(hooked(Domain.info(desk(Ticket)).resources.ticket)).toEqual(["file", "close", "retitle"])
})

it("lists a resource's counters, and discovers a domain's", () => {
  expect(Counters.definitions(User)).toEqual([])
  expect(Counters.definitions(Order)).toMatchObject([
    {
      name: "pendingOrders",
      publicName: "pendingOrders",
      filter: { state: "pending" },
      audience: "user",
      global: false
    },
    { name: "allPendingOrders", audience: "admin", global: true, invalidates: [] }
  ])
  expect(Counters.discover([Shop])[1]).toEqual({
    name: "allPendingOrders",
    publicName: "allPendingOrders",
    audience: "admin",
    global: true,
    invalidates: [],
    sources: [{ resource: "order", counts: "order" }],
    triggers: ["order.confirm", "order.place", "order.remove", "user.remove"]
  })
})

it("warns of actions that triggerOn leaves out", () => {
  const counter = { name: "open", filter: { open: true } }
  const Partly = ticket([{ ...counter, triggerOn: "file" }])
  expect(Resource.problems(() => desk(Partly))).toMatchObject([
    { severity: "warning", path: "counters[0].triggerOn", message: expect.stringMatching(/^"close" can change/) }
  ])
  expect([hooked(Resource.info(Partly)), hooked(Domain.info(desk(Partly)).resources.ticket)]).toEqual([
    ["file"],
    ["file"]
  ])
  expect(problems(() => desk(ticket([{ ...counter, triggerOn: ["file", "close"] }])))).toEqual([])
})

it.each([
  [{ triggerOn: ["file", "clse"] }, 'triggerOn[1]: no action "clse". Did you mean "close"?'],
  [{ triggerOn: "read" }, 'triggerOn: action "read" writes no record'],
  [{ filter: { opn: true } }, 'filter.opn: no field "opn". Did you mean "open"?'],
  [{ filter: { open: "yes" } }, "filter.open: "],
  [{ filter: { user: { admn: true } } }, 'filter.user.admn: no field "admn"'],
  [{ filter: { title: Filter.record("title") } }, "filter: a counter knows only its recipient"],
  [{ invalidate: [] }, 'invalidate: no option "invalidate". Did you mean "invalidates"?'],
  [{ name: "1 thing" }, "name: expected a letter, followed by"],
  [{ audience: "admn" }, 'audience: no audience "admn". Did you mean "admin"?'],
  [{ audience: { attribute: "open" } }, 'audience: "open" is a boolean, which cannot hold'],
  [{ audience: { filter: { name: Filter.actor("name") } } }, 'audience: audience "custom" depends on the record or'],
  [{ audience: { filter: { name: Filter.record("title") } }, global: true }, "audience: a global counter's audience"],
  [{ owner: "usr" }, 'owner: no relationship "usr". Did you mean "user"?'],
  [{ aggregate: "total" }, 'aggregate: no aggregate "total"'],
  [{ global: true }, "audience: a global counter bypasses policies"],
  [{ global: true, audience: "admin", owner: "user" }, "owner: a global counter has no owner"],
  [{ global: true, audience: "admin", filter: { userId: Filter.actor() } }, "filter: a global counter is the same"],
  [{ resource: () => Order }, 'resource: resource "order" is not in the domain'],
  [{ resource: () => "order" }, "resource: its function does not return a resource"],
  [{ resource: { of: () => User, filter: { open: true } } }, 'resource.filter.open: no field "open"'],
  [{ resource: () => User, filter: { open: true } }, 'filter.open: no field "open"'],
  [{ resource: { of: () => User, filter: {} }, filter: {} }, "filter: there is a filter inside"]
])("refuses %o", (counter, message) => {
  expect(problems(() => desk(ticket([{ name: "open", ...counter }])))).toEqual([
    expect.stringContaining(`counters[0].${message}`)
  ])
})

it("refuses what cannot be counted, or has no user to count for", () => {
  const declare = (counter) => {
    const Folder = Resource.make("folder", {
      extensions: [Counters.extension()],
      attributes: { id },
      belongsTo: { user: () => User },
      hasMany: { tickets: () => Ticket },
      aggregates: { latest: { max: "tickets.due" } },
      counters: [{ name: "n", ...counter }]
    })
    const Ticket = ticket([], { belongsTo: { user: () => User, folder: () => Folder } })
    return desk(Folder, Ticket)
  }
  const refusal = (counter) => problems(() => declare(counter)).join()
  expect(refusal({ aggregate: "latest" })).toContain("and a counter is a number")
  expect(refusal({ aggregate: "latest", filter: {} })).toContain("a filter or an aggregate")
  expect(refusal({ audience: "tickets" })).toContain('this leads to "ticket", but counters go to users')
  const actions = (action) => ({ search: action.read({ arguments: { text: Schema.String } }) })
  expect(problems(() => desk(ticket([{ name: "n" }], { actions }))).join()).toContain('needs the argument "text"')
  const lenient = (action) => ({
    search: action.read({ arguments: { text: Attribute.make(Schema.String, { default: "" }) } })
  })
  expect(problems(() => desk(ticket([{ name: "n" }], { actions: lenient })))).toEqual([])
})

it("refuses names that clash, and declarations of one counter that disagree", () => {
  const two = (a, b) => problems(() => desk(ticket([{ name: "n", ...a }]), ticket([{ name: "n", ...b }], {}, "bug")))
  expect(problems(() => ticket([{ name: "n" }, { name: "n" }]))).toEqual([
    'counters[1].name: counter "n" is already defined at counters[0].'
  ])
  expect(two({}, { audience: "admin" })).toEqual([
    'counters[0].audience: counter "n" is also declared on "ticket", with a different audience ("user"). The declarations must agree.'
  ])
  expect(two({ audience: { list: [1] } }, { audience: { list: [2] } }).join()).toContain("a different audience")
  expect(two({ audience: "admin" }, { audience: "admin", global: true }).join()).toContain("as not global")
  expect(two({ group: "a" }, { group: "b" }).join()).toContain(
    'group: counter "n" is also declared on "ticket", with "a"'
  )
  expect(two({ publicName: "a" }, { publicName: "b" }).join()).toContain("publicName: ")
  expect(two({}, { name: "m", publicName: "n" }).join()).toContain('the public name "n" is taken by counter "n"')
  expect(two({ name: "openBugs" }, { name: "open_bugs" }).join()).toContain("the same in camelCase")
  expect(two({ group: "a", audience: "owner" }, { publicName: "b" })).toEqual([])
})

it("describes every key of its section", () => {
  const { ast } = Counters.extension().section.schema
  const keys = ast.rest[0].propertySignatures
  expect(keys).toHaveLength(12)
  for (const { name, type } of keys)
    expect(type.annotations?.description ?? type.context?.annotations?.description, name).toMatch(/\.$/)
})

onBothDrivers((database) => {
  const Ticket = ticket(
    [
      { name: "mine", filter: { due: { lessThan: new Date(0) }, open: true, title: { contains: "!" } } },
      { name: "same", filter: { open: true } },
      { name: "any" },
      { name: "all", filter: { open: true }, audience: "admin", global: true },
      { name: "titled", filter: { title: "x" }, audience: "admin", global: true }
    ],
    { indexes: { byTitle: ["title", "due"] } }
  )
  it.live(
    "migrates the index that each counter needs, unless one serves already",
    on(
      database,
      desk(Ticket),
      false
    )(function* () {
      const rows = yield* (yield* SqlClient.SqlClient)`
        select indexdef from pg_indexes where tablename = 'ticket' and indexname like '%counter%' order by indexname`
      expect(rows.map(({ indexdef }) => indexdef.replace(/.*btree /, ""))).toEqual(["(open)", "(user_id, open, due)"])
    })
  )
})

it("follows a read action whose filter leads back to its own resource", () => {
  const Ticket = ticket([{ name: "n" }], {
    belongsTo: { user: () => User, parent: { resource: () => Ticket, optional: true, onDelete: "cascade" } },
    actions: (action) => ({
      close: action.update({ set: { open: false } }),
      retitle: action.update({ accept: ["title"] }),
      read: action.read({ filter: { parent: { open: true } } })
    })
  })
  expect(Counters.discover(desk(Ticket))[0].triggers).toEqual(["ticket.close"])
})
