import { Attribute, Domain, Extension, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Schema } from "effect"
import { describe, expect, it } from "vitest"
import { problemsOf, thing } from "./support/app.ts"

const go = { action: "go", from: "a", to: "b" }
const check = (section, rest, states = ["a", "b"]) =>
  problemsOf(() => thing(states, { transitions: [go], ...section }, rest))
const withAction = (name, make) => ({ actions: (action) => ({ [name]: make(action) }) })
const withState = (state) => ({ attributes: { state }, actions: (action) => ({ create: action.create() }) })
const withChange = (change) => withAction("go", (action) => action.update({ changes: [change] }))
const inA = (state) => ({ states: { a: state } })
const anyone = { name: "anyone", is: () => true }

describe("errors", () => {
  it("suggests the state that was meant", () => {
    const transitions = [{ action: "finish", from: "created", to: "completed" }]
    expect(Resource.problems(() => thing(["created", "partial", "complete"], { transitions }))).toMatchObject([
      { severity: "error", path: "stateMachine.transitions[0].to", suggestion: "complete" }
    ])
  })

  it.each([
    ['transitions[0].from[1]: no state "x"', { transitions: [{ ...go, from: ["a", "x"] }] }],
    ['from.except: no state "x"', { transitions: [{ ...go, from: { except: "x" } }] }],
    ['initial: no state "x"', { initial: "x" }],
    ['states.x: no state "x"', { states: { x: {} } }],
    ['default: "b" is not an initial state', { initial: "a", default: "b" }],
    ['"b" is not a child of "a"', inA({ initial: "b" })],
    ['no action "og". Did you mean "go"?', { events: { og: {} } }],
    ["would never run", { events: { other: {} } }, withAction("other", (action) => action.update())],
    ['"go" is a read action', {}, withAction("go", (action) => action.read())],
    ['"go" is a destroy action', {}, withAction("go", (action) => action.destroy({ soft: true }))],
    ['"go" is a create action', {}, withAction("go", (action) => action.create())],
    ['no option "form"', { transitions: [{ ...go, form: "a" }] }],
    ["a duration above zero", inA({ timeout: "soon" })],
    ["a duration above zero", inA({ timeout: 0 })],
    ['"b" has a timeout but no exit', { states: { b: { timeout: "1 hour" } } }],
    [
      '"b" is terminal',
      { transitions: [go, { ...go, action: "back", from: "*", to: "a" }], states: { b: { timeout: 5 } } }
    ],
    ['exit: no action "og"', inA({ timeout: 5, exit: "og" })],
    [
      '"keep" has no transition out of "a"',
      { transitions: [go, { action: "keep", from: "a" }], ...inA({ exit: "keep" }) }
    ],
    [
      'needs the argument "why"',
      inA({ timeout: 5 }),
      withAction("go", (a) => a.update({ arguments: { why: Schema.String } }))
    ],
    ["it must be text", {}, withState(Schema.Int)],
    ['it does not allow "b"', {}, withState(Schema.Literals(["a"]))],
    ['it allows "c"', {}, withState(Schema.Literals(["a", "b", "c"]))],
    ['the option "nullable"', {}, withState(Schema.NullOr(Schema.String))],
    [
      "its default is not an initial state",
      { initial: "a" },
      withState(Attribute.make(Schema.String, { default: "b" }))
    ],
    ['no state "x"', {}, withChange(StateMachine.transitionState("x"))],
    ['no transition lets "go" move a record to "a"', {}, withChange(StateMachine.transitionState("a"))],
    ['no machine "x"', {}, withChange(StateMachine.nextState({ machine: "x" }))],
    ['needs "timed: true"', {}, { changes: [StateMachine.stop()] }],
    ['no belongsTo relationship "buyer"', inA({ steps: [{ action: "go", participant: "buyer" }] })],
    ["is already a step", inA({ steps: [0, 1].map(() => ({ action: "go", participant: anyone })) })],
    ['"a" has no steps', { transitions: [{ ...go, completed: "all" }] }],
    ['no step "x"', { transitions: [{ ...go, completed: ["x"] }] }],
    ['"go" is not a step of "a"', { transitions: [{ ...go, decision: "yes" }] }],
    [
      'no decision "yse"',
      {
        transitions: [{ ...go, decision: "yse" }],
        ...inA({ steps: [{ action: "go", participant: anyone, decisions: ["yes"] }] })
      }
    ],
    ["is listed twice", {}, {}, ["a", "b", "b"]],
    ["List only its children", {}, {}, ["a", "b", "b.c"]],
    ["cannot be a state", {}, {}, ["a", "b", "*"]],
    ["wrong options", {}, {}, []],
    ["is required", {}, { stateMachine: undefined }]
  ])("refuses: %s", (message, section, rest = {}, states = ["a", "b"]) => {
    const errors = check(section, rest, states).filter((problem) => problem.startsWith("error"))
    expect(errors).toEqual([expect.stringContaining(message)])
  })

  it("refuses a transition on a missing action", () => {
    expect(check({}, { stateMachine: { transitions: [{ ...go, action: "og" }] } })).toEqual([
      expect.stringContaining('error stateMachine.transitions[0].action: no action "og". Did you mean "go"?')
    ])
  })

  it("refuses two machines on one attribute", () => {
    const states = ["a", "b"]
    const extensions = [
      StateMachine.extension({ states }),
      StateMachine.extension({ states, name: "other", attribute: "state" })
    ]
    expect(check({}, { extensions, otherMachine: { transitions: [go] } })).toEqual([
      expect.stringContaining("holds both")
    ])
  })

  it("refuses an action that is added out of the machine's reach", () => {
    const transform = (draft) => draft.resource("thing").add("actions", "late", Extension.action.update())
    const late = Extension.make({
      name: "late",
      domainTransformers: [{ name: "add", after: ["stateMachine"], transform }]
    })
    const extensions = [StateMachine.extension({ states: ["a", "b"] }), late]
    const resources = [thing([], { transitions: [go] }, { extensions })]
    expect(problemsOf(() => Domain.make("shop", { resources }))).toEqual([expect.stringContaining("out of the reach")])
  })
})

describe("warnings", () => {
  it("has none for a sound machine, with the user's own attribute or a deprecated state", () => {
    expect(check({}, withState(Schema.Literals(["a", "b"])))).toEqual([])
    expect(check({}, { options: { deprecated: ["old"] } })).toEqual([])
  })

  it("names unreachable states", () => {
    expect(check({ transitions: [go, { ...go, from: "c", to: "d" }] }, {}, ["a", "b", "c", "d"])).toEqual([
      expect.stringMatching(/^warning .*"c" is unreachable/),
      expect.stringMatching(/^warning .*"d" is unreachable/)
    ])
  })

  it("names a transition that an earlier one always beats", () => {
    const again = { ...go, to: "a" }
    expect(check({ transitions: [{ ...go, from: "*" }, again] })).toEqual([
      expect.stringContaining("warning stateMachine.transitions[1]: is shadowed by transitions[0]")
    ])
    expect(check({ transitions: [{ ...go, if: () => true }, again] })).toEqual([])
    expect(check({ transitions: [go, { ...again, from: "*" }] })).toEqual([])
    expect(check({ transitions: [go, again] }, withChange(StateMachine.transitionState(() => "a")))).toEqual([])
  })
})
