/** A counter's value is always the result of these queries. */
import { Actor, type Definition, Domain, type QueryError, Resource } from "@rowanjs/resource"
import { BigDecimal, Effect, Stream } from "effect"
import { isDeepStrictEqual } from "node:util"
import type { Selection, User, Values } from "../Counters.ts"
import { type Counter, planOf, type Source } from "./plan/model.ts"
import { currentUser, idOf, membershipOf } from "./users.ts"

type Count = Effect.Effect<number, QueryError, Domain.Runtime>

interface Query {
  readonly source: Source
  readonly filters: Array<Definition.Row>
}

const planned = new WeakMap<Counter, ReadonlyArray<Query>>()

/** Declarations that count the same resource share a query, so that no row counts twice. */
const queriesOf = (counter: Counter): ReadonlyArray<Query> => {
  const known = planned.get(counter)
  if (known !== undefined) return known
  const queries = new Map<string, Query>()
  for (const source of counter.sources) {
    const key = JSON.stringify([source.resource, source.declaration.aggregate])
    const query = queries.get(key) ?? { source, filters: [] }
    if (!query.filters.some((filter) => isDeepStrictEqual(filter, source.filter))) query.filters.push(source.filter)
    queries.set(key, query)
  }
  planned.set(counter, [...queries.values()])
  return queriesOf(counter)
}

const toNumber = (value: unknown): number =>
  BigDecimal.isBigDecimal(value) ? BigDecimal.toNumberUnsafe(value) : Number(value)

const run = (domain: Definition.Domain, { filters, source }: Query): Count => {
  const resource = Resource.untyped(domain.resources[source.resource]!)
  const filter = { or: filters }
  const { aggregate } = source.declaration
  if (aggregate === undefined) return resource.count({ filter })
  const { kind } = source.figure!
  const combine = kind === "min" ? Math.min : kind === "max" ? Math.max : (a: number, b: number) => a + b
  return resource.stream({ filter, load: [aggregate] }).pipe(
    Stream.filter((row) => row[aggregate] !== null),
    Stream.map((row) => toNumber(row[aggregate])),
    Stream.runFold(
      (): number | undefined => undefined,
      (total, value) => (total === undefined ? value : combine(total, value))
    ),
    Effect.map((total) => total ?? 0)
  )
}

/** A global counter needs no recipient. */
export const count = (domain: Definition.Domain, counter: Counter, recipient: Definition.Row | undefined): Count => {
  const parts = Effect.forEach(queriesOf(counter), (query) => run(domain, query))
  const total = Effect.map(parts, (values) => values.reduce((a, b) => a + b, 0))
  return counter.global ? Actor.system(total) : Actor.as(recipient)(total)
}

export const select = (domain: Definition.Domain, { audience, domains }: Selection): ReadonlyArray<Counter> =>
  [...planOf(domain).counters.values()].filter(
    (counter) =>
      (audience === undefined || counter.audience === audience) &&
      (domains === undefined || domains.some(({ name }) => counter.domains.includes(name)))
  )

export const load = Effect.fnUntraced(function* (
  user: User,
  selection: Selection
): Effect.fn.Return<Values, QueryError, Domain.Runtime> {
  const domain = yield* Domain.current
  const isMember = membershipOf(idOf(domain, user))
  const recipient = yield* currentUser(domain, user)
  const values: Record<string, number> = {}
  for (const counter of recipient === undefined ? [] : select(domain, selection)) {
    yield* Effect.catchCause(
      Effect.gen(function* () {
        if (yield* isMember(counter)) values[counter.publicName] = yield* count(domain, counter, recipient)
      }),
      (cause) => Effect.logError(`Counter "${counter.name}" could not be counted, and is left out`, cause)
    )
  }
  return values
})
