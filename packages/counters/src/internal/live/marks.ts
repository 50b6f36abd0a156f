/** Turns marks into recounts. Taking a mark in costs the same however many users are subscribed. */
import { Actor, type Definition, type Domain, Extension, Resource } from "@rowanjs/resource"
import { Effect } from "effect"
import { maxKeys } from "../broadcast.ts"
import { type Counter, everybody, type Lookup } from "../plan/model.ts"
import type { Mark } from "../topics.ts"
import { keyText, keyValue, memberIds } from "../users.ts"
import type { Node } from "./node.ts"
import { owe, oweAll } from "./pairs.ts"
import { Urgency } from "./scheduler.ts"
import { doubt, setMember } from "./sessions.ts"

/** Ids, or undefined for all users. */
type Users = ReadonlySet<string> | undefined

type Run<A> = Effect.Effect<A, unknown, Domain.Runtime>

const follow = Effect.fnUntraced(function* (
  domain: Definition.Domain,
  lookups: ReadonlyArray<Lookup>,
  from: ReadonlySet<string>
): Effect.fn.Return<Users, unknown, Domain.Runtime> {
  let keys = from
  for (const { match, resource: name, take } of lookups) {
    const resource = domain.resources[name]
    // A node that runs other definitions may name what this one does not have.
    if (resource?.attributes[match] === undefined || resource.attributes[take] === undefined) return undefined
    const filter = { [match]: Array.from(keys, (key) => keyValue(resource.attributes[match]!, key)) }
    const rows = yield* Actor.system(Resource.untyped(resource).read({ filter, limit: maxKeys + 1 }))
    const mayHide = Extension.primaryRead(resource).filter !== undefined
    if (rows.length > maxKeys || (mayHide && new Set(rows.map((row) => row[match])).size < keys.size)) return undefined
    keys = new Set(rows.flatMap((row) => keyText(row[take]) ?? []))
  }
  return keys
})

/** Gathers marks that need a statement or a pass over the subscribers, and deals with them together. */
const makeInbox = (node: Node, name: string, act: (users: Users) => Run<() => void>): ((mark: Mark) => void) => {
  let routes = new Map<string, { readonly lookups: ReadonlyArray<Lookup>; readonly keys: Set<string> }>()
  let all = false
  const task = node.task({
    group: `${name} marks`,
    description: `Finding the users of ${name === everybody ? "the counters" : `counter "${name}"`}`,
    run: Effect.fnUntraced(function* () {
      const taken = routes
      let users: Set<string> | undefined = all ? undefined : new Set()
      routes = new Map()
      all = false
      for (const { keys, lookups } of taken.values()) {
        const found: Users = users && (yield* follow(node.domain, lookups, keys))
        users = found && new Set([...users!, ...found])
      }
      return yield* act(users)
    }),
    onFailure: () => void (all = true)
  })
  return ({ key, lookups = [] }) => {
    if (key === undefined) all = true
    else if (!all) {
      const id = JSON.stringify(lookups)
      const route = routes.get(id) ?? { lookups, keys: new Set<string>() }
      routes.set(id, route)
      all = route.keys.add(key).size > maxKeys
    }
    task.request(Urgency.mark)
  }
}

const among = <A>(items: ReadonlyMap<string | undefined, A>, users: Users): Iterable<A> =>
  users === undefined ? [...items.values()] : [...users].flatMap((id) => items.get(id) ?? [])

const counterMarks = (node: Node, counter: Counter): ((mark: Mark) => void) => {
  const { domain, relay, sessions } = node
  const pairs = node.pairs.get(counter)!
  // Nothing tells when a function's answer changes, so it is asked before each recount.
  const asks = counter.members?.kind === "function"
  const inbox = makeInbox(
    node,
    counter.name,
    Effect.fnUntraced(function* (users) {
      const needsMembers = asks || (relay !== undefined && (users === undefined || counter.members !== undefined))
      const members = needsMembers ? yield* memberIds(domain, counter.members) : undefined
      return () => {
        for (const session of asks ? among(sessions, users) : [])
          setMember(node, session, counter, session.actor !== undefined && members!.has(session.id), Urgency.mark)
        for (const pair of among(pairs, counter.global ? undefined : users)) pair.recount.request(Urgency.mark)
        if (relay !== undefined)
          for (const id of users ?? members!) if (members?.has(id) ?? true) owe(node, counter, id)
      }
    })
  )
  return (mark) => {
    if (relay !== undefined || (asks && sessions.size > 0)) return inbox(mark)
    if (pairs.size === 0) return
    if (!counter.global && (mark.key === undefined || mark.lookups !== undefined)) return inbox(mark)
    const pair = pairs.get(counter.global ? undefined : mark.key)
    if (pair !== undefined && pair.sessions.size > 0) pair.recount.request(Urgency.mark)
  }
}

const userMarks = (node: Node): ((mark: Mark) => void) => {
  const { domain, relay, sessions } = node
  const inbox = makeInbox(
    node,
    everybody,
    Effect.fnUntraced(function* (users) {
      if (relay !== undefined) for (const id of users ?? (yield* memberIds(domain, undefined))) yield* oweAll(node, id)
      return () => {
        for (const session of among(sessions, users)) doubt(session)
      }
    })
  )
  return (mark) => {
    const isDirect = mark.key !== undefined && mark.lookups === undefined
    const session = isDirect ? sessions.get(mark.key!) : undefined
    if (session !== undefined) doubt(session)
    if (relay !== undefined || (!isDirect && sessions.size > 0)) inbox(mark)
  }
}

export const makeMarks = (node: Node): ((mark: Mark) => void) => {
  const handlers = new Map(node.counters.map((counter) => [counter.name, counterMarks(node, counter)]))
  handlers.set(everybody, userMarks(node))
  return (mark) => handlers.get(mark.counter)?.(mark)
}
