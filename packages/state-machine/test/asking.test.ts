import { Attribute, Domain, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Schema, SchemaAST } from "effect"
import { describe, expect, it } from "vitest"
import { thing } from "./support/app.ts"

const isPaid = ({ paid }) => paid === true

const Order = thing(
  ["new", "active.packing", "active.sent", "done", "void"],
  {
    description: "An order",
    transitions: [
      { action: "begin", from: ["new", "legacy"], to: "active", if: isPaid, description: "Work starts" },
      { action: "repack", from: "active.sent", to: "active.packing" },
      { action: "finish", from: "active", to: "done" },
      { action: "void", from: "*", to: "void" },
      { action: "reset", from: { except: ["active", "new"] }, to: "new" },
      { action: "note", from: "new" }
    ],
    states: { active: { initial: "active.sent", timeout: "2 days", description: "In hand" } },
    events: { void: { description: "Calls it off" } }
  },
  { options: { deprecated: ["legacy"] } }
)

const sources = (action) => StateMachine.transitions(Order).flatMap((t) => (t.action === action ? [t.from] : []))

describe("introspection", () => {
  it("lists states, events and terminal states", () => {
    expect(StateMachine.states(Order)).toEqual(["new", "active.packing", "active.sent", "done", "void"])
    expect(StateMachine.events(Order)).toEqual(["begin", "repack", "finish", "void", "reset", "note"])
    expect(StateMachine.terminalStates(Order)).toEqual(["done", "void"])
  })

  it("expands lists, parents and wildcards, which leave deprecated states out", () => {
    expect(sources("begin")).toEqual(["new", "legacy"])
    expect(sources("finish")).toEqual(["active.packing", "active.sent"])
    expect(sources("void")).toEqual(StateMachine.states(Order))
    expect(sources("reset")).toEqual(["done", "void"])
    expect(Resource.info(Order).attributes.state).toMatchObject({
      addedBy: "stateMachine",
      default: "new",
      type: { literals: [...StateMachine.states(Order), "legacy"] }
    })
  })

  it("answers about a plain object", () => {
    expect(StateMachine.possibleNextStates(Order, { state: "new" })).toEqual(["active.sent", "void"])
    expect(StateMachine.possibleNextStates(Order, { state: "new" }, { action: "void" })).toEqual(["void"])
    expect(StateMachine.isIn(Order, { state: "active.sent" }, "active")).toBe(true)
    expect(StateMachine.isIn(Order, { state: "active.sent" }, ["new", "active.packing"])).toBe(false)
    expect(() => StateMachine.isIn(Order, { state: "new" }, "actve")).toThrow('Did you mean "active"?')
    expect(() => StateMachine.possibleNextStates(Order, {})).toThrow('with its attribute "state"')
  })

  it("describes the machine as JSON", () => {
    const description = StateMachine.describe(Order)
    expect(JSON.parse(JSON.stringify(description))).toStrictEqual(description)
    expect(description).toMatchObject({ description: "An order", attribute: "state", initial: ["new"], default: "new" })
    expect(description.states[1]).toMatchObject({
      name: "active",
      children: ["active.packing", "active.sent"],
      entry: "active.sent",
      timeoutMillis: 172_800_000,
      exit: "finish",
      description: "In hand"
    })
    expect(description.states.at(-1)).toMatchObject({ name: "legacy", deprecated: true })
    expect(description.events[3]).toEqual({ name: "void", guards: [], description: "Calls it off" })
    expect(description.transitions[0]).toMatchObject({
      to: ["active.sent"],
      guards: [{ kind: "if", name: "isPaid" }],
      description: "Work starts"
    })
  })

  it("lists the machines of any resource or definition", () => {
    const Bare = Resource.make("bare", { attributes: { id: Attribute.uuidPrimaryKey() } })
    const { resources } = Domain.info(Domain.make("shop", { resources: [Order, Bare] }))
    expect(StateMachine.machines(resources.thing)).toEqual([StateMachine.describe(Order)])
    expect(StateMachine.chart(resources.thing)).toBe(StateMachine.chart(Order))
    expect(StateMachine.machines(Bare)).toEqual([])
    expect(() => StateMachine.states(Bare)).toThrow('Resource "bare" has no state machine.')
    expect(() => StateMachine.states(Order, { machine: "stat" })).toThrow('Did you mean "state"?')
  })

  it("shows the injected change", () => {
    expect(Resource.info(Order).actions.repack.changes).toMatchObject([
      {
        name: "transitionState",
        addedBy: "stateMachine",
        details: { attribute: "state", from: ["active.sent"], to: ["active.packing"] },
        writes: ["state"],
        possible: expect.any(Function)
      }
    ])
  })

  it("describes every key of its section", () => {
    const bare = (ast) => {
      if (SchemaAST.isUnion(ast)) return ast.types.flatMap(bare)
      if (SchemaAST.isArrays(ast)) return ast.rest.flatMap(bare)
      if (!SchemaAST.isObjects(ast)) return []
      const own = ast.propertySignatures.filter(
        ({ type }) => !(type.annotations?.description ?? type.context?.annotations?.description)
      )
      const inner = [...ast.propertySignatures, ...ast.indexSignatures].flatMap(({ type }) => bare(type))
      return [...own.map(({ name }) => name), ...inner]
    }
    expect(bare(Schema.Struct({ a: Schema.Array(Schema.Struct({ b: Schema.String })) }).ast)).toEqual(["a", "b"])
    expect(bare(StateMachine.extension({ states: ["a"] }).section.schema.ast)).toEqual([])
  })
})

describe("the pure transition function", () => {
  it("says where an action leads, and what it leaves and enters", () => {
    expect(StateMachine.transition(Order, { state: "active.sent" }, "finish")).toEqual({
      ok: true,
      from: "active.sent",
      to: "done",
      leaves: ["active.sent", "active"],
      enters: ["done"]
    })
    expect(StateMachine.transition(Order, { state: "new" }, "note")).toMatchObject({ to: "new", enters: [] })
    expect(StateMachine.transition(Order, { state: "done" }, "finish")).toMatchObject({ ok: false, from: "done" })
    expect(StateMachine.transition(Order, { state: "removed" }, "void").ok).toBe(false)
    expect(() => StateMachine.transition(Order, { state: "new" }, "vodi")).toThrow('Did you mean "void"?')
  })

  it("allocates nothing without guards", () => {
    for (const action of ["finish", "begin"]) {
      const outcome = () => StateMachine.transition(Order, { state: "active.sent" }, action)
      expect(outcome()).toBe(outcome())
    }
  })

  it("asks pure guards, and refuses effectful ones", () => {
    expect(StateMachine.transition(Order, { state: "new", paid: true }, "begin").to).toBe("active.sent")
    expect(StateMachine.transition(Order, { state: "new" }, "begin").reason).toBe('"isPaid" does not hold')
    const Other = thing(["a", "b", "c"], {
      transitions: [
        { action: "go", from: "a", to: "b", if: () => Effect.succeed(true) },
        { action: "pick", from: "a", to: ["b", "c"] }
      ]
    })
    expect(() => StateMachine.transition(Other, { state: "a" }, "go")).toThrow("is not pure")
    expect(StateMachine.transition(Other, { state: "a" }, "pick").ok).toBe(false)
    expect(StateMachine.transition(Other, { state: "a" }, "pick", { to: "c" }).to).toBe("c")
  })
})
