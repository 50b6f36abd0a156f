import { Effect, Result } from "effect"
import type { Found, Member, Members, Occasion } from "../../Audience.ts"
import type * as Definition from "../../Definition.ts"
import { bind } from "../filter/bind.ts"
import { and, compare, exists, type Expression, no, yes } from "../filter/expression.ts"
import { toKey } from "../filter/operand.ts"
import { legsOf, parse } from "../filter/parse.ts"
import { readable, visibilityOf } from "../policy/authorize.ts"
import { decodeCursor } from "../read/cursor.ts"
import { loadOnto } from "../read/inMemory.ts"
import { selectAll, selectSlice } from "../read/select.ts"
import { parseSelection } from "../read/selection.ts"
import { Caller, system } from "../run/caller.ts"
import { type Engine, Runtime } from "../run/runtime.ts"
import { settle } from "../run/work.ts"
import { tableOf } from "../store/table.ts"

interface Page {
  readonly limit?: number | undefined
  readonly after?: string | undefined
}

type OfKind<Kind> = Extract<Found, { readonly kind: Kind }>

const all = (list: ReadonlyArray<Definition.Row | null | undefined>): Members => ({
  members: list.filter((member) => member !== null && member !== undefined),
  next: undefined
})

const select = Effect.fnUntraced(function* (
  engine: Engine,
  name: string,
  condition: Expression,
  reached: Iterable<string>,
  { after, limit }: Page
): Effect.fn.Return<Members, unknown> {
  const table = tableOf(engine.domain.resources[name]!)
  const where = and([condition, yield* readable(engine, name, system)])
  const source = { engine, table, where, visibility: yield* visibilityOf(engine, reached, system), scope: {} }
  const sort = [{ attribute: table.key, descending: false }]
  const window = { items: [], sort, limit, offset: undefined, position: decodeCursor(sort, after) }
  if (limit === undefined) return all(yield* selectAll(source, window))
  const { next, records } = yield* selectSlice(source, window, limit)
  return { members: records, next }
})

const withIds = ({ domain }: Engine, name: string, ids: ReadonlyArray<unknown>): Expression => {
  const { key } = tableOf(domain.resources[name]!)
  const keys = ids.map((id) => toKey(key, "equals", id)).filter((id) => id !== undefined)
  return keys.length === 0 ? no : compare(key, "in", keys)
}

/** Walks the joins backwards, so that a page of members is one statement however long the path. */
const byPath = (
  engine: Engine,
  { path, resource, source }: OfKind<"path">,
  record: Definition.Row,
  page: Page
): Effect.Effect<Members, unknown> => {
  const { domain } = engine
  const reached = new Set<string>()
  let current = domain.resources[source]!
  let loaded: unknown = record
  let condition: Expression | undefined
  for (const name of path) {
    const relationship = current.relationships[name]!
    const isParent = relationship.kind === "belongsTo"
    loaded = !isParent || loaded === undefined ? undefined : loaded && (loaded as Definition.Row)[name]
    for (const { from, resource: next, to } of legsOf({ domain }, current, relationship, () => yes)!) {
      if (condition === undefined) {
        const value = toKey(to, "equals", record[from.name])
        condition = value === undefined ? no : compare(to, "equals", value)
      } else {
        reached.add(current.name)
        condition = exists([{ resource: current, from: to, to: from, where: condition, restricted: true }])
      }
      current = next
    }
  }
  if (loaded !== undefined) return Effect.succeed(all([loaded as Definition.Row | null]))
  return select(engine, resource!, condition!, reached, page)
}

const filterOf = ({ domain }: Engine, { filter, resource }: OfKind<"filter">, occasion: Occasion): Expression =>
  bind(Result.getOrThrow(parse(filter, { resource: domain.resources[resource!]!, domain })), occasion)

const isLoaded = (value: unknown, [name, ...rest]: ReadonlyArray<string>): boolean =>
  value === null || (value !== undefined && (name === undefined || isLoaded((value as Definition.Row)[name], rest)))

/** What is loaded on the record already stands, so that every page of a snapshot uses the same values. */
const byFilter = Effect.fnUntraced(function* (
  engine: Engine,
  audience: OfKind<"filter">,
  occasion: Occasion,
  page: Page
): Effect.fn.Return<Members, unknown> {
  const { domain } = engine
  const resource = domain.resources[audience.source]!
  const reached = new Set<string>()
  const load = audience.load.every((path) => isLoaded(occasion.record, path.split("."))) ? [] : audience.load
  const items = Result.getOrThrow(parseSelection(load, { resource, domain, reached }))
  const [record] = yield* loadOnto(
    engine,
    resource,
    { items, reached },
    occasion.record === undefined ? [] : [occasion.record],
    system
  )
  return yield* select(engine, audience.resource!, filterOf(engine, audience, { ...occasion, record }), [], page)
})

const listed = (
  audience: OfKind<"function" | "list">,
  occasion: Occasion
): Effect.Effect<ReadonlyArray<Member>, unknown> =>
  audience.kind === "list"
    ? Effect.succeed(audience.list)
    : Effect.suspend(() => settle(audience.resolve(occasion))).pipe(
        Effect.provideService(Caller, system),
        Effect.filterOrFail(
          Array.isArray,
          () => new TypeError(`The function of audience "${audience.name}" must return a list`)
        )
      )

const idOf = ({ domain }: Engine, member: Member): unknown =>
  typeof member === "object"
    ? (member as Definition.Row)[domain.resources[domain.users ?? ""]?.primaryKey ?? "id"]
    : member

/** Objects stand as they are given, and ids are looked up. An id that names no user stays, as a member with no address. */
const byList = Effect.fnUntraced(function* (
  engine: Engine,
  list: ReadonlyArray<Member>,
  { after, limit }: Page
): Effect.fn.Return<Members, unknown> {
  const { resources, users } = engine.domain
  const identity = (member: Member): string => {
    const id = idOf(engine, member) as string | undefined
    return id === undefined ? JSON.stringify(member) : String(id)
  }
  const given = list.filter((member) => member !== null && member !== undefined)
  const distinct = [...new Map(given.map((member) => [identity(member), member])).values()]
  const start = Number(after ?? 0)
  const end = limit === undefined ? distinct.length : start + limit
  const slice = distinct.slice(start, end)
  const ids = slice.filter((member) => typeof member !== "object")
  const found =
    users === undefined || ids.length === 0
      ? []
      : (yield* select(engine, users, withIds(engine, users, ids), [], {})).members
  const byId = new Map(found.map((user) => [identity(user), user]))
  const key = resources[users ?? ""]?.primaryKey ?? "id"
  return {
    members: slice.map((member) =>
      typeof member === "object" ? (member as Definition.Row) : (byId.get(String(member)) ?? { [key]: member })
    ),
    next: end < distinct.length ? String(end) : undefined
  }
})

export const members = (
  audience: Found,
  occasion: Occasion,
  page: Page = {}
): Effect.Effect<Members, unknown, Runtime> =>
  Effect.flatMap(Runtime, (engine): Effect.Effect<Members, unknown> => {
    const { actor, record } = occasion
    switch (audience.kind) {
      case "actor":
        return Effect.succeed(all([actor]))
      case "self":
        return Effect.succeed(all([record]))
      case "attribute":
        return byList(engine, [record?.[audience.attribute] as Member], page)
      case "path":
        return byPath(engine, audience, record ?? {}, page)
      case "filter":
        return byFilter(engine, audience, occasion, page)
      default:
        return Effect.flatMap(listed(audience, occasion), (list) => byList(engine, list, page))
    }
  })

export const includes = (audience: Found, userId: unknown): Effect.Effect<boolean, unknown, Runtime> =>
  Effect.flatMap(Runtime, (engine): Effect.Effect<boolean, unknown> => {
    if (audience.kind === "function" || audience.kind === "list") {
      const isUser = (member: Member | null): boolean =>
        member !== null && String(idOf(engine, member)) === String(userId)
      return Effect.map(listed(audience, {}), (list) => list.some(isUser))
    }
    if (audience.kind !== "filter" || audience.varies) return Effect.succeed(true)
    const condition = and([withIds(engine, audience.resource!, [userId]), filterOf(engine, audience, {})])
    return Effect.map(select(engine, audience.resource!, condition, [], {}), (found) => found.members.length > 0)
  })
