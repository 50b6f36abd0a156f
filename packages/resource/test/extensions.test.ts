import { describe, expect, it } from "@effect/vitest"
import { Schema } from "effect"
import * as fc from "fast-check"
import { Attribute, Change, Extension, Hook, Policy, Resource, Validation } from "@rowanjs/resource"
import { attributes, lines, make, thrownBy, transforming } from "./support/definitions.ts"

const infoWith = (transform, parts = {}) =>
  Resource.info(make({ extensions: [transforming("ext", transform)], ...parts }))

const problemsWith = (transform) => lines(() => make({ extensions: [transforming("ext", transform)] }))

const step = (name, phase = "change") => ({ phase, name, run: () => {} })

const credits = (steps) => steps.map(({ addedBy, name }) => [name, addedBy])

describe("a transformer", () => {
  it("adds every kind of entity, credited to its extension", () => {
    const info = infoWith((draft) => {
      draft.add("attributes", "parentId", Attribute.uuid({ nullable: true }))
      draft.add("actions", "reset", Extension.action.update({ set: { total: 0 } }))
      draft.add("identities", "oneTotal", ["total"])
      draft.add("indexes", "byTotal", ["total"])
      draft.add("relationships", "parent", { kind: "belongsTo", resource: () => {}, attribute: "parentId" })
      draft.add("aggregates", "parents", { kind: "count", relationship: "parent" })
      draft.add("calculations", "double", { load: [], calculate: ({ total }) => total * 2 })
      draft.addPolicy(Policy.forAll([Policy.allowIf(Policy.always)]))
    })
    const added = [
      info.attributes.parentId,
      info.actions.reset,
      info.actions.reset.changes[0],
      info.identities.oneTotal,
      info.indexes.byTotal,
      info.relationships.parent,
      info.aggregates.parents,
      info.calculations.double,
      info.policies[0]
    ]
    expect(added.map(({ addedBy }) => addedBy)).toEqual(added.map(() => "ext"))
    expect(info.attributes.total.addedBy).toBeUndefined()
  })

  it("puts changes and hooks around the user's own, ahead of the resource-wide ones", () => {
    const { update } = infoWith(
      (draft) => {
        draft.addStep("update", step("last"))
        draft.addStep("update", step("first"), "first")
        draft.addStep("update", step("hook", "afterAction"))
      },
      {
        actions: (action) => ({ update: action.update({ changes: [Change.increment("total")] }) }),
        validations: [Validation.present("total")]
      }
    ).actions
    expect(credits(update.changes)).toEqual([
      ["first", "ext"],
      ["increment", undefined],
      ["last", "ext"],
      ["present", undefined]
    ])
    expect(credits(update.hooks)).toEqual([["hook", "ext"]])
  })

  it("replaces entities, and is credited only with the steps that are new", () => {
    const info = infoWith(
      (draft) => {
        const { update } = draft.definition.actions
        draft.replace("attributes", "total", Schema.BigInt)
        draft.replace("actions", "update", { ...update, changes: [...update.changes, step("extra")] })
      },
      { actions: (action) => ({ update: action.update({ changes: [Change.increment("total")] }) }) }
    )
    expect(info.attributes.total).toMatchObject({ type: { kind: "bigint" }, addedBy: "ext" })
    expect(credits(info.actions.update.changes)).toEqual([
      ["increment", undefined],
      ["extra", "ext"]
    ])
  })

  it("removes entities, steps and policies", () => {
    const hooks = [Hook.afterAction(() => {}, { name: "keep" }), Hook.afterAction(() => {}, { name: "drop" })]
    const info = infoWith(
      (draft) => {
        draft.remove("actions", "destroy")
        draft.removeSteps("update", ({ name }) => name === "drop")
        draft.removePolicies(({ bypass }) => bypass)
      },
      {
        actions: (action) => ({ update: action.update({ hooks }), destroy: action.destroy() }),
        policies: [Policy.bypass([]), Policy.forAll([])]
      }
    )
    expect(Object.keys(info.actions)).toEqual(["update"])
    expect(info.actions.update.hooks).toMatchObject([{ name: "keep" }])
    expect(info.policies).toMatchObject([{ bypass: false }])
  })

  it("gets its decoded section, and stores data for verifiers and introspection", () => {
    const Limit = Extension.key("ext/limit")
    const seen = []
    const extension = transforming("ext", (draft, section) => draft.store(Limit, section?.limit ?? 1), {
      section: { key: "quota", schema: Schema.Struct({ limit: Schema.FiniteFromString }) },
      verifiers: [(definition, section) => (seen.push([Extension.stored(definition, Limit), section]), [])]
    })
    expect(Extension.stored(Resource.info(make({ extensions: [extension], quota: { limit: "5" } })), Limit)).toBe(5)
    make({ extensions: [extension] })
    expect(seen).toEqual([
      [5, { limit: 5 }],
      [1, undefined]
    ])
  })

  it.each([
    [(draft) => draft.add("attributes", "total", Schema.Int), "but the resource has it already"],
    [(draft) => draft.replace("actions", "updat", Extension.action.update()), 'Did you mean "update"?'],
    [(draft) => draft.remove("indexes", "byTotal"), 'extension "ext" cannot remove it: no index "byTotal"'],
    [(draft) => draft.addStep("craete", step("x")), 'Did you mean "create"?'],
    [(draft) => draft.addStep("create", step("x", "afterActon")), 'from extension "ext": expected a step'],
    [(draft) => draft.addStep("create", Change.increment("total", { bye: 2 })), 'no option "bye"'],
    [(draft) => draft.addStep("create", Change.increment("totl")), 'no attribute "totl"'],
    [(draft) => draft.addPolicy(Policy.always), "expected a policy"],
    [(draft) => draft.addResource({}), "expected a resource"],
    [(draft) => draft.remove("attributes", "id"), "there is no primary key"]
  ])("has its own mistakes reported: %s", (transform, expected) => {
    expect(problemsWith(transform)).toEqual([expect.stringContaining(expected)])
  })

  it("is named when it throws, with the error as the cause", () => {
    const cause = new RangeError("oops")
    const error = thrownBy(() =>
      infoWith(() => {
        throw cause
      })
    )
    expect(error.problems[0].message).toBe('transformer "extPass" of "ext" threw RangeError: oops')
    expect(error.cause).toBe(cause)
  })
})

describe("several extensions", () => {
  const Trail = Extension.key("trail")
  const marking = (name, options) =>
    transforming(
      name,
      (draft) => {
        draft.store(Trail, [...(Extension.stored(draft.definition, Trail) ?? []), name])
        draft.add("attributes", name, Schema.NullOr(Schema.String))
        draft.addStep("update", step(name))
      },
      options
    )
  const trail = (...extensions) => Extension.stored(Resource.info(make({ extensions })), Trail)

  it("run by before and after, which name a transformer or an extension and may name one that is absent", () => {
    expect(trail(marking("b"), marking("a"))).toEqual(["a", "b"])
    expect(trail(marking("a", { after: ["bPass", "absent"] }), marking("b"))).toEqual(["b", "a"])
    expect(trail(marking("a"), marking("b", { before: ["a"] }))).toEqual(["b", "a"])
  })

  it("run first or last by a wildcard, which gives way to a name", () => {
    const extensions = [marking("a", { after: ["*"] }), marking("b", { after: ["a"] }), marking("c")]
    expect(trail(...extensions, marking("d", { before: ["*"] }))).toEqual(["d", "c", "a", "b"])
  })

  it("are refused with the members of a cycle, and no others", () => {
    const cycle = [marking("b", { before: ["c"] }), marking("c", { before: ["d"] }), marking("d", { before: ["b"] })]
    expect(lines(() => make({ extensions: [marking("a", { after: ["d"] }), ...cycle] }))).toEqual([
      "extensions: transformers are ordered in a cycle: dPass (d) -> bPass (b) -> cPass (c) -> dPass (d)."
    ])
  })

  it("give the same definition, or the same problems, in whatever order they are listed", async () => {
    const names = ["a", "b", "c", "d", "e"]
    const others = fc.subarray([...names, "*"], { maxLength: 1 })
    const outcome = (extensions) => {
      const problems = lines(() => make({ extensions }))
      return problems.length > 0 ? problems : JSON.stringify(Resource.info(make({ extensions })))
    }
    const kinds = new Set()
    await fc.assert(
      fc.property(
        fc.array(fc.record({ before: others, after: others }), { minLength: 5, maxLength: 5 }),
        fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
        (orderings, shuffled) => {
          const extensions = names.map((name, index) => marking(name, orderings[index]))
          const expected = outcome(extensions)
          kinds.add(typeof expected)
          expect(outcome(shuffled.map((index) => extensions[index]))).toEqual(expected)
        }
      ),
      { seed: 7, numRuns: 100 }
    )
    expect(kinds.size).toBe(2)
  })

  it("bring those that they require, at any depth and once", () => {
    const base = marking("base")
    const top = marking("top", { requires: [marking("middle", { requires: [base] }), base] })
    expect(trail(top)).toEqual(["base", "middle", "top"])
    expect(Resource.info(make({ extensions: [top] })).extensions).toEqual(["base", "middle", "top"])
  })

  it("give way to the resource's own instance of a required extension", () => {
    expect(trail(marking("top", { requires: [marking("base")] }), marking("base", { after: ["top"] }))).toEqual([
      "top",
      "base"
    ])
  })

  it("are both named when they clash", () => {
    const adding = (name) => transforming(name, (draft) => draft.add("indexes", "x", ["total"]))
    const claiming = (name, key) => Extension.make({ name, section: { key, schema: Schema.Unknown } })
    const clash = (...extensions) => lines(() => make({ extensions }))
    expect(clash(adding("b"), adding("a"))).toEqual([
      'indexes.x: extension "b" adds this index, but extension "a" has it already.'
    ])
    expect(clash(claiming("b", "x"), claiming("a", "x"))).toEqual([
      'x: extension "b" claims this key, but extension "a" has it already.'
    ])
    expect(clash(claiming("a", "table"))).toEqual(['table: extension "a" claims this key, but Rowan has it already.'])
    expect(clash(adding("a"), adding("a"))).toEqual(['extensions[1]: extension "a" is listed twice.'])
  })
})

describe("a verifier", () => {
  let kept
  it.each([
    (definition) => void (definition.table = "other"),
    (definition) => delete definition.attributes.total,
    (definition) => definition.actions.update.accept.push("id"),
    (definition) => void (definition.policies[0].rules[0].check.values.admin = false),
    (_, section) => section.list.push(2),
    () => kept.remove("actions", "destroy")
  ])("cannot write: %s", (write) => {
    const extension = transforming("ext", (draft) => void (kept = draft), {
      section: { key: "ext", schema: Schema.Struct({ list: Schema.Array(Schema.Int) }) },
      verifiers: [(...given) => (write(...given), [])]
    })
    const policies = [Policy.forAll([Policy.allowIf(Policy.actorMatches({ admin: true }))])]
    expect(lines(() => make({ extensions: [extension], policies, ext: { list: [1] } }))).toEqual([
      expect.stringMatching(/^extensions: a verifier of "ext" threw .*([Cc]annot)/)
    ])
  })

  it("lets the resource load with a warning, which stays as data", () => {
    const verifiers = [() => [{ path: ["attributes", "total"], message: "is odd.", severity: "warning" }]]
    expect(Resource.info(make({ extensions: [Extension.make({ name: "ext", verifiers })] })).warnings).toMatchObject([
      { severity: "warning", resource: "order", path: "attributes.total", message: "is odd." }
    ])
  })

  it("is heard even if the one before it throws", () => {
    const verifiers = [() => undefined.length, () => [{ path: ["x"], message: "is wrong." }]]
    expect(lines(() => make({ extensions: [Extension.make({ name: "ext", verifiers })] }))).toEqual(["x: is wrong."])
  })
})

it("leaves the user's own objects unfrozen, and ignores later changes to them", () => {
  const filter = { total: 1 }
  const resource = make({ attributes, actions: (action) => ({ read: action.read({ filter }) }) })
  filter.total = 2
  expect(Resource.info(resource).actions.read.filter).toEqual({ total: 1 })
})

it("refuses a wrong extension where it is made", () => {
  const error = thrownBy(() => Extension.make({ name: "ext", verifers: [], transformers: [{ name: "x" }] }))
  expect(error.message).toMatch(/^extension "ext" has 2 problems \(.*extensions\.test\.ts:\d+\)/)
  expect(error.message).toContain('verifers: no option "verifers". Did you mean "verifiers"?')
  expect(error.message).toContain("transformers[0].transform: is required.")
})
