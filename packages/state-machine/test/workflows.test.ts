import { expect, it } from "@effect/vitest"
import { Actor, Attribute, Filter, Policy, Resource } from "@rowanjs/resource"
import { StateMachine } from "@rowanjs/state-machine"
import { Effect, Schema } from "effect"
import { onBothDrivers } from "#testing"
import { scenarios, thing } from "./support/app.ts"

const User = Resource.make("user", {
  attributes: { id: Attribute.uuidPrimaryKey() },
  actions: (action) => ({ create: action.create() })
})

const legal = { name: "legal", is: (actor) => actor.role === "legal" }
const lawyer = { id: "lawyer", role: "legal" }

const Contract = thing(
  ["draft", "review", "signing.offered", "signing.chased", "signed"],
  {
    history: true,
    transitions: [
      { action: "submit", from: "draft", to: "review" },
      { action: "vet", from: "review", decision: "reject", to: "draft" },
      { action: "vet", from: "review", decision: "approve", to: "signing" },
      { action: "chase", from: "signing.offered", to: "signing.chased" },
      { action: ["sign", "countersign"], from: "signing", completed: "all", to: "signed" },
      { action: "waive", from: "signing", completed: ["sign"], to: "signed" }
    ],
    states: {
      review: {
        steps: [
          { action: "proofread", participant: "author" },
          { action: "vet", participant: legal, decisions: ["approve", "reject"] }
        ]
      },
      signing: {
        parallel: true,
        steps: [
          { action: "sign", participant: "author" },
          { action: "countersign", participant: legal }
        ]
      }
    }
  },
  {
    belongsTo: { author: { resource: () => User, optional: true } },
    actions: (action) => ({
      create: action.create({ accept: ["authorId"] }),
      vet: action.update({ arguments: { decision: Schema.optional(Schema.String) } })
    }),
    policies: [
      Policy.forKinds(["create", "update"], [Policy.allowIf(Policy.always)]),
      Policy.forKinds(["read"], [Policy.allowIf(Policy.matches({ authorId: Filter.actor("id") }))])
    ]
  }
)

onBothDrivers((database) => {
  const contracts = (body) =>
    scenarios(database)([User, Contract], function* () {
      const author = yield* User.actions.create()
      const contract = yield* Contract.actions.submit(yield* Contract.actions.create({ authorId: author.id }))
      yield* Effect.gen(() => body(contract, author)).pipe(Actor.as(author))
    })
  const vet = (contract, decision) => Contract.actions.vet(contract, { decision }).pipe(Actor.as(lawyer))
  const countersign = (contract) => Contract.actions.countersign(contract).pipe(Actor.as(lawyer))
  const approve = (contract) => Effect.andThen(Contract.actions.proofread(contract), vet(contract, "approve"))
  const statuses = (contract) => Effect.map(StateMachine.steps(Contract, contract), (all) => all.map((s) => s.status))

  it.live(
    "takes ordered steps in order, once each, from their participants only",
    contracts(function* (contract) {
      expect(yield* statuses(contract)).toEqual(["open", "waiting"])
      expect(yield* StateMachine.availableActions(Contract, contract)).toEqual(["proofread"])
      expect(yield* StateMachine.availableActions(Contract, contract).pipe(Actor.as(lawyer))).toEqual([])
      expect((yield* Effect.flip(vet(contract, "approve"))).reason).toBe('step "proofread" comes first')
      expect((yield* Effect.flip(Contract.actions.proofread(contract).pipe(Actor.as(lawyer))))._tag).toBe("Forbidden")
      expect((yield* Contract.actions.proofread(contract)).state).toBe("review")
      expect((yield* Effect.flip(Contract.actions.proofread(contract))).reason).toContain("already complete")
      expect((yield* Effect.flip(Contract.actions.vet(contract, { decision: "approve" })))._tag).toBe("Forbidden")
      expect(yield* statuses(contract)).toEqual(["completed", "open"])
      expect(yield* StateMachine.availableActions(Contract, contract).pipe(Actor.as(lawyer))).toEqual(["vet"])
      expect((yield* Effect.flip(Contract.actions.sign(contract)))._tag).toBe("NoMatchingTransition")
    })
  )

  it.live(
    "has no participant where the relationship is empty, except the system",
    contracts(function* () {
      const orphan = yield* Contract.actions.submit(yield* Contract.actions.create())
      for (const actor of [undefined, { id: null }, {}])
        expect((yield* Effect.flip(Contract.actions.proofread(orphan).pipe(Actor.as(actor))))._tag).toBe("Forbidden")
      expect((yield* Contract.actions.proofread(orphan).pipe(Actor.system)).state).toBe("review")
    })
  )

  it.live(
    "moves by the decision, stores the steps, and opens them again on the next visit",
    contracts(function* (contract, author) {
      yield* StateMachine.run(Contract, contract, "proofread", { decision: "fine", metadata: { typos: 2 } })
      expect((yield* StateMachine.steps(Contract, contract))[0].completion).toMatchObject({ decision: "fine" })
      for (const decision of [undefined, "maybe"]) {
        const { issues } = yield* Effect.flip(vet(contract, decision))
        expect(issues).toEqual([{ path: ["decision"], message: "must be one of approve, reject" }])
      }
      expect((yield* vet(contract, "reject")).state).toBe("draft")
      yield* Contract.actions.submit(contract)
      expect(yield* StateMachine.steps(Contract, contract)).toMatchObject([{ status: "open", completion: null }, {}])
      expect((yield* approve(contract)).state).toBe("signing.offered")
      expect(yield* StateMachine.completedSteps(Contract, contract)).toMatchObject([
        { state: "review", step: "proofread", participant: "author", actorId: author.id, metadata: { typos: 2 } },
        { step: "vet", participant: "legal", actorId: "lawyer", decision: "reject", at: expect.any(Date) },
        { step: "proofread", decision: null },
        { step: "vet", decision: "approve" }
      ])
      expect(yield* StateMachine.history(Contract, contract, { filter: { trigger: "step" } })).toMatchObject([
        { action: "vet", to: "draft" },
        { action: "vet", to: "signing.offered" }
      ])
      for (const read of [StateMachine.steps, StateMachine.completedSteps])
        expect((yield* Effect.flip(read(Contract, contract).pipe(Actor.as(lawyer))))._tag).toBe("NotFound")
    })
  )

  it.live(
    "keeps a parent's steps across its children, and moves when the last is complete",
    contracts(function* (contract) {
      yield* approve(contract)
      expect((yield* countersign(contract)).state).toBe("signing.offered")
      expect((yield* Effect.flip(Contract.actions.waive(contract))).reason).toBe('step "sign" is not complete')
      const chased = yield* Contract.actions.chase(contract)
      expect(StateMachine.transition(Contract, chased, "sign").to).toBe("signed")
      expect((yield* Contract.actions.sign(contract)).state).toBe("signed")
    })
  )

  it.live(
    "lets another action wait for a step",
    contracts(function* (contract) {
      yield* approve(contract)
      yield* Contract.actions.sign(contract)
      expect((yield* Contract.actions.waive(contract)).state).toBe("signed")
    })
  )

  const Blocked = thing(["open", "done"], {
    transitions: [{ action: "check", from: "open", completed: "all", to: "done", if: () => false }],
    states: { open: { steps: [{ action: "check", participant: legal }] } }
  })

  it.live(
    "refuses a step together with the transition that it would cause",
    scenarios(database)(Blocked, function* () {
      const record = yield* Blocked.actions.create()
      expect((yield* Effect.flip(Blocked.actions.check(record).pipe(Actor.as(lawyer)))).reason).toBe("a guard refused")
      expect(yield* StateMachine.steps(Blocked, record)).toMatchObject([{ status: "open" }])
    })
  )

  it.live(
    "moves exactly once when parallel steps race",
    contracts(function* (_, author) {
      for (let round = 0; round < 8; round++) {
        const contract = yield* Contract.actions.submit(yield* Contract.actions.create({ authorId: author.id }))
        yield* approve(contract)
        yield* Effect.all([Contract.actions.sign(contract), countersign(contract)], { concurrency: 2 })
        expect(yield* StateMachine.history(Contract, contract, { filter: { to: "signed" } })).toHaveLength(1)
        expect(yield* StateMachine.completedSteps(Contract, contract, { filter: { state: "signing" } })).toHaveLength(2)
      }
    })
  )
})
