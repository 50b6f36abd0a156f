import { Actor, Attribute, Change, Hook, Policy, Resource } from "@rowanjs/resource"
import { Effect, Fiber, Schema } from "effect"
import { expect } from "vitest"
import { atOnce, blamed, forkOutside, inDomain, issues, outcome, statements, untilBlocked } from "./support/running.ts"

const hooked = []

const Member = Resource.make("member", {
  attributes: {
    id: Attribute.uuidPrimaryKey(),
    email: Attribute.email(),
    name: Attribute.make(Schema.String, { default: "" }),
    club: Schema.NullOr(Schema.String),
    seat: Schema.NullOr(Schema.Int),
    visits: Attribute.make(Schema.Int, { default: 0 })
  },
  identities: { email: ["email"], place: ["club", "seat"] },
  actions: (action) => ({
    ...action.defaults(["email", "name", "club", "seat"]),
    visit: action.create({
      accept: ["email", "name", "club"],
      upsert: { identity: "email" },
      changes: [Change.increment("visits")]
    }),
    rename: action.create({ accept: ["email", "name", "club"], upsert: { identity: "email", update: ["name"] } }),
    greet: action.create({
      accept: ["email"],
      upsert: { identity: "email" },
      hooks: [Hook.beforeAction(({ stored }) => Effect.sync(() => hooked.push(stored === undefined ? "new" : "known")))]
    })
  })
})

const Page = Resource.make("page", {
  attributes: { id: Attribute.uuidPrimaryKey(), slug: Schema.String, body: Schema.String },
  identities: { slug: ["slug"] },
  belongsTo: { author: () => Member },
  actions: (action) => ({
    save: action.create({ accept: ["slug", "body", "authorId"], upsert: { identity: "slug" } })
  }),
  policies: [Policy.forAll([Policy.allowIf(Policy.relatesToActor("author"))])]
})

inDomain({ resources: [Member, Page], users: Member }, ({ driver, test }) => {
  const email = "ada@example.com"

  test("blames the identity's fields on a create and on an update", function* () {
    yield* Member.actions.create({ email, club: "chess", seat: 1 })
    const bob = yield* Member.actions.create({ email: "bob@example.com", club: "chess", seat: 2 })
    expect(yield* issues(Member.actions.create({ email: " ADA@example.com" }))).toEqual([
      "email: has already been taken"
    ])
    expect(yield* blamed(Member.actions.update(bob, { seat: 1 }))).toEqual(["club", "seat"])
  })

  test("lets records with a null in the identity stand side by side", function* () {
    yield* Member.actions.create({ email, club: "chess" })
    yield* Member.actions.create({ email: "bob@example.com", club: "chess" })
    expect(yield* outcome(Member.getBy("place", { club: "chess", seat: null }))).toBe("NotFound")
  })

  test("lets one of many racing creates win", function* () {
    const results = yield* atOnce(12, () => Effect.result(Member.actions.create({ email })))
    const paths = results.flatMap(({ failure }) => failure?.issues.map(({ path }) => path.join()) ?? [])
    expect(paths).toEqual(Array(11).fill("email"))
    expect(yield* Member.count()).toBe(1)
  })

  test("gets by identity", function* () {
    const ada = yield* Member.actions.create({ email, club: "chess", seat: 1 })
    expect(yield* Member.getBy("email", { email: " ADA@example.com " })).toEqual(ada)
    expect(yield* Member.getBy("place", { club: "chess", seat: 1 })).toEqual(ada)
    expect(yield* outcome(Member.getBy("place", { club: "chess", seat: 2 }))).toBe("NotFound")
    expect(yield* issues(Member.getBy("place", { club: "chess" }))).toEqual(["seat: is required"])
  })

  test("upserts what the input gives, or only what `update` lists", function* () {
    const { id } = yield* Member.actions.visit({ email, name: "A", club: "chess" })
    expect(yield* Member.actions.visit({ email, club: "go" })).toMatchObject({ id, name: "A", club: "go", visits: 2 })
    const renamed = yield* Member.actions.rename({ email: "ADA@example.com", name: "Ada", club: "darts" })
    expect(renamed).toMatchObject({ id, email, name: "Ada", club: "go" })
  })

  test("loses nothing when upserts race, singly and in bulk", function* () {
    yield* atOnce(12, (n) =>
      n % 4 === 0 ? Member.bulk.visit([{ email }, { email }]) : Member.actions.visit({ email: email.toUpperCase() })
    )
    expect(yield* Member.actions.read()).toMatchObject([{ visits: 15 }])
  })

  test("upserts in batches, of new and known records alike", function* () {
    const inputs = (from) =>
      Array.from({ length: 100 }, (_, n) => ({ email: `M${from + n}@example.com`, name: `${from}` }))
    yield* Member.bulk.visit(inputs(0).map((input) => ({ ...input, email: input.email.toLowerCase() })))
    const checked = Effect.map(Member.bulk.visit(inputs(50)), ({ records }) =>
      expect(records).toMatchObject(inputs(50).map((input, n) => ({ ...input, visits: n < 50 ? 2 : 1 })))
    )
    expect(yield* statements(checked)).toHaveLength(4)
    expect(yield* Member.count()).toBe(150)
  })

  test("lets each upsert of a batch see the one before it", function* () {
    yield* Member.actions.create({ email })
    const { records } = yield* Member.bulk.visit([
      { email, name: "A" },
      { email: "bob@example.com" },
      { email, club: "go" }
    ])
    expect(records).toMatchObject([{ visits: 1 }, { visits: 1 }, { visits: 2, name: "A", club: "go" }])
  })

  test("runs a racing upsert's hook once, and tells it whether the record is new", function* () {
    yield* atOnce(6, () => Member.actions.greet({ email }))
    expect(hooked.splice(0)).toEqual(["new", ...Array(5).fill("known")])
  })

  if (driver === "postgres") {
    test("updates the row of a plain insert that commits while the upsert waits", function* (sql) {
      const upsert = yield* sql.withTransaction(
        Effect.gen(function* () {
          yield* Member.actions.create({ email, name: "first" })
          return yield* Effect.tap(forkOutside(sql, Member.actions.visit({ email })), untilBlocked(sql))
        })
      )
      expect(yield* Fiber.join(upsert)).toMatchObject({ name: "first", visits: 1 })
    })
  }

  test("judges an upsert on the stored row and on the row that it leaves", function* () {
    const ada = yield* Member.actions.create({ email })
    const bob = yield* Member.actions.create({ email: "bob@example.com" })
    const save = (actor, author, body) =>
      outcome(Page.actions.save({ slug: "home", body, authorId: author.id }).pipe(Actor.as(actor)))
    expect(yield* save(ada, ada, "one")).toBe("success")
    expect(yield* save(ada, ada, "two")).toBe("success")
    expect(yield* save(bob, bob, "taken over")).toBe("Forbidden")
    expect(yield* save(ada, bob, "given away")).toBe("Forbidden")
    const inputs = ["home", "own"].map((slug) => ({ slug, body: "bulk", authorId: bob.id }))
    expect(yield* Page.bulk.save(inputs).pipe(Actor.as(bob))).toMatchObject({
      records: [{ slug: "own" }],
      errors: [{ index: 0, error: { _tag: "Forbidden" } }]
    })
    expect(yield* Page.getBy("slug", { slug: "home" }).pipe(Actor.as(ada))).toMatchObject({ body: "two" })
    expect(yield* outcome(Page.getBy("slug", { slug: "home" }).pipe(Actor.as(bob)))).toBe("NotFound")
  })

  test("answers `can` for an upsert as the upsert would", function* () {
    const ada = yield* Member.actions.create({ email })
    const bob = yield* Member.actions.create({ email: "bob@example.com" })
    yield* Page.actions.save({ slug: "home", body: "", authorId: ada.id }).pipe(Actor.as(ada))
    const can = (actor, slug, author) => Page.can("save", { slug, authorId: author.id }).pipe(Actor.as(actor))
    expect(yield* Effect.all([can(ada, "home", ada), can(bob, "other", bob)])).toEqual([true, true])
    expect(yield* Effect.all([can(bob, "home", bob), can(ada, "home", bob)])).toEqual([false, false])
  })
})
