/** Filters and policies, in memory and in SQL, against a naive reading of the rules that shares no code with Rowan. */
import { Actor, Attribute, Domain, Filter, Policy, Resource } from "@rowanjs/resource"
import { BigDecimal, Effect, Result, Schema } from "effect"
import * as fc from "fast-check"
import { inspect } from "node:util"
import { expect } from "vitest"
import { inDomain, outcome, pluck } from "./support/running.ts"

const pools = {
  n: [-1, 0, 2],
  text: ["", "a", "B", "a%", "a_b", "'", "é", "\uFFFD", "😀"],
  email: ["a@b", "A@B", "É@b", "é@b", "_@b"],
  flag: [true, false],
  at: [new Date(-1), new Date(0), new Date(1e12)],
  price: ["0.1", "0.10", "10", "9"].map(BigDecimal.fromStringUnsafe)
}

const Team = Resource.make("team", {
  attributes: { id: Attribute.integerPrimaryKey(), n: Schema.NullOr(Schema.Int) },
  actions: (action) => action.defaults(["n"])
})

const rowWith = (policies) =>
  Resource.make("row", {
    attributes: {
      id: Attribute.integerPrimaryKey(),
      n: Schema.NullOr(Schema.Int),
      text: Schema.NullOr(Schema.String),
      email: Attribute.email({ nullable: true }),
      flag: Schema.NullOr(Schema.Boolean),
      at: Schema.NullOr(Schema.Date),
      price: Schema.NullOr(Schema.BigDecimal),
      tags: Schema.NullOr(Schema.Array(Schema.String)),
      teamId: Schema.NullOr(Schema.Int)
    },
    belongsTo: { team: { resource: () => Team, optional: true } },
    actions: (action) => action.defaults([...Object.keys(pools), "tags", "teamId"]),
    policies
  })

const Row = rowWith([])
const teams = [{ n: 0 }, { n: 2 }, { n: null }]

const plain = { noNullPrototype: true }
const one = (key, value) => value.map((given) => ({ [key]: given }))
const some = (element, maxLength = 3) => fc.array(element, { maxLength })
const valueOf = (field) => fc.constantFrom(...pools[field])
const orNull = (value) => fc.option(value, { freq: 4 })
const values = Object.fromEntries(Object.keys(pools).map((field) => [field, orNull(valueOf(field))]))
const row = fc.record(
  { ...values, tags: orNull(some(valueOf("text"))), teamId: orNull(fc.constantFrom(1, 2, 3)) },
  plain
)
const actor = fc.option(fc.record(values, { ...plain, requiredKeys: ["n"] }), { nil: undefined, freq: 8 })

const orders = ["greaterThan", "greaterThanOrEqual", "lessThan", "lessThanOrEqual"]

const conditionOn = (field) => {
  const operand = fc.oneof(valueOf(field), valueOf(field), fc.constant(Filter.actor(field)))
  const texts = field === "text" || field === "email" ? ["contains", "startsWith", "endsWith"] : []
  return fc.oneof(
    ...["equals", "notEquals"].map((operator) => one(operator, orNull(operand))),
    ...["in", "notIn"].map((operator) => one(operator, some(orNull(operand)))),
    ...[...orders, ...texts].map((operator) => one(operator, operand)),
    one("isNull", fc.boolean())
  )
}

const { filter } = fc.letrec((tie) => ({
  leaf: fc.oneof(
    ...Object.keys(pools).map((field) => one(field, conditionOn(field))),
    one("tags", one("contains", valueOf("text"))),
    one("team", orNull(one("n", conditionOn("n"))))
  ),
  filter: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: tie("leaf"), weight: 3 },
    one("not", tie("filter")),
    one("and", some(tie("filter"))),
    one("or", some(tie("filter")))
  )
}))

// The naive reading. A comparison with an unknown field of the actor is undefined, and goes by Kleene's logic.
const negate = (answer) => (answer === undefined ? undefined : !answer)
const any = (answers) => (answers.includes(true) ? true : answers.includes(undefined) ? undefined : false)
const every = (answers) => negate(any(answers.map(negate)))

const keyOf = (field, value) => {
  if (typeof value !== "string") return field === "price" ? Number(BigDecimal.format(value)) : Number(value)
  const points = Array.from(field === "email" ? value.toLowerCase() : value, (letter) => letter.codePointAt(0))
  return points.map((point) => `<${String(point).padStart(7, "0")}>`).join("")
}

const tests = {
  equals: (a, b) => a === b,
  greaterThan: (a, b) => a > b,
  greaterThanOrEqual: (a, b) => a >= b,
  lessThan: (a, b) => a < b,
  lessThanOrEqual: (a, b) => a <= b,
  contains: (a, b) => a.includes(b),
  startsWith: (a, b) => a.startsWith(b),
  endsWith: (a, b) => a.endsWith(b)
}

const compares = (field, stored, operator, given, who) => {
  if (operator === "isNull") return (stored === null) === given
  if (operator === "notEquals") return negate(compares(field, stored, "equals", given, who))
  if (operator === "notIn") return negate(compares(field, stored, "in", given, who))
  if (operator === "in") return any(given.map((item) => compares(field, stored, "equals", item, who)))
  if (given === null) return stored === null
  const value = String(given) === `actor.${field}` ? who?.[field] : given
  if (value === null || value === undefined) return undefined
  if (stored === null) return false
  return field === "tags" ? stored.includes(value) : tests[operator](keyOf(field, stored), keyOf(field, value))
}

const holds = (condition, record, who) => {
  const [[key, value]] = Object.entries(condition)
  if (key === "not") return negate(holds(value, record, who))
  if (key === "and" || key === "or") return (key === "or" ? any : every)(value.map((item) => holds(item, record, who)))
  if (key !== "team") return compares(key, record[key], ...Object.entries(value)[0], who)
  const team = teams[record.teamId - 1]
  return value === null ? team === undefined : team !== undefined && holds(value, team, who)
}

const answers = (check, record, who) => {
  if (check === "always") return true
  if (check === "actorPresent") return who !== undefined
  if ("actorMatches" in check) return who?.n == null ? undefined : who.n === check.actorMatches
  return holds(check.matches ?? check.custom, record, who)
}

const passes = (rules, record, who) => {
  for (const [rule, check] of rules) {
    const answer = answers(check, record, who)
    const fires = rule.endsWith("If") ? answer : negate(answer)
    if (rule.startsWith("allow") && fires === true) return true
    if (rule.startsWith("forbid") && fires !== false) return false
  }
  return false
}

const permits = (policies, kind, record, who) => {
  let applied = false
  for (const { bypass, except, rules } of policies) {
    if (except === kind) continue
    const passed = passes(rules, record, who)
    if (bypass && passed) return true
    if (!bypass && !passed) return false
    applied ||= !bypass
  }
  return applied
}

const kinds = ["read", "update", "create"]
const check = fc.oneof(
  fc.constantFrom("always", "actorPresent"),
  one("actorMatches", valueOf("n")),
  { arbitrary: one("matches", filter), weight: 4 },
  one("custom", filter)
)
const rule = fc.tuple(fc.constantFrom("allowIf", "allowUnless", "forbidIf", "forbidUnless"), check)
const policy = fc.record({
  bypass: fc.boolean(),
  except: fc.constantFrom(...kinds, "none", "none"),
  rules: fc.tuple(fc.array(rule, { minLength: 1, maxLength: 3 }), fc.boolean()).map(([rules, lenient]) => {
    return lenient ? [...rules, ["allowIf", "always"]] : rules
  })
})

const toCheck = (given) => {
  if (typeof given === "string") return Policy[given]
  if ("actorMatches" in given) return Policy.actorMatches({ n: given.actorMatches })
  return "matches" in given ? Policy.matches(given.matches) : Policy.custom("generated", () => given.custom)
}

const toPolicy = ({ bypass, except, rules }) => {
  const list = rules.map(([name, given]) => Policy[name](toCheck(given)))
  const only = kinds.filter((kind) => kind !== except)
  return bypass ? Policy.bypass(list, { kinds: only }) : Policy.forKinds(only, list)
}

const store = (rows) => Effect.map(Effect.andThen(Team.bulk.create(teams), Row.bulk.create(rows)), (r) => r.records)
const rows = fc.array(row, { minLength: 6, maxLength: 6 })
const idsOf = (records, keep) => records.filter(keep).map(({ id }) => id)

inDomain({ resources: [Team, Row] }, ({ property }) => {
  const filters = fc.array(fc.tuple(filter, actor), { minLength: 25, maxLength: 25 })

  property("filters answer alike in memory and in SQL", fc.tuple(rows, filters), 20, function* ([inputs, cases]) {
    const records = yield* store(inputs)
    const domain = yield* Domain.current
    expect(records).toHaveLength(inputs.length)
    for (const [condition, who] of cases) {
      const expected = idsOf(records, (record) => holds(condition, record, who) === true)
      const found = yield* pluck(Row.actions.read({ filter: condition }), "id").pipe(Actor.as(who))
      expect({ condition, who, ids: found }).toEqual({ condition, who, ids: expected })
      const expression = Result.getOrThrow(Filter.compile(condition, domain.resources.row, domain))
      for (const record of records) {
        const answer = Filter.test(expression, record, { actor: who })
        if (answer === undefined) expect(inspect(condition, { depth: null })).toContain("team")
        else expect(answer).toBe(expected.includes(record.id))
      }
    }
  })

  const cases = fc.tuple(rows, fc.array(policy, { minLength: 1, maxLength: 3 }), fc.tuple(actor, actor))

  property(
    "policies answer alike for reads, writes, can and explain",
    cases,
    50,
    function* ([inputs, policies, actors]) {
      const records = yield* store(inputs)
      const Guarded = rowWith(policies.map(toPolicy))
      const compare = Effect.fnUntraced(function* (who) {
        const expected = (kind) => records.map((record) => permits(policies, kind, record, who))
        const visible = yield* pluck(Guarded.actions.read({ filter: { id: { lessThanOrEqual: 6 } } }), "id")
        expect(records.map(({ id }) => visible.includes(id))).toEqual(expected("read"))
        expect(yield* Effect.forEach(records, (record) => Guarded.can("read", record))).toEqual(expected("read"))
        const explained = Effect.forEach(records, (record) => Resource.explain(Guarded, "update", record))
        expect(yield* pluck(explained, "allowed")).toEqual(expected("update"))
        expect(yield* outcome(Guarded.actions.update(records[0]))).toBe(expected("update")[0] ? "success" : "Forbidden")
        const created = yield* Guarded.bulk.create(inputs).pipe(
          Effect.map(({ errors }) => inputs.map((_, n) => !errors.some(({ index }) => index === n))),
          Effect.catchTag("Forbidden", () => Effect.succeed(inputs.map(() => false)))
        )
        expect(created).toEqual(expected("create"))
      })
      yield* Effect.forEach(actors, (who) => compare(who).pipe(Actor.as(who))).pipe(
        Effect.provide(Domain.layer(Domain.make("guarded", { resources: [Team, Guarded] })))
      )
    }
  )
})
