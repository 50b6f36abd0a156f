/** The writer's whole part: it judges the rows before and after, and publishes marks. It runs no statement. */
import { type Definition, Domain, Filter, Topic } from "@rowanjs/resource"
import { Effect } from "effect"
import { isDeepStrictEqual } from "node:util"
import { planOf, type Site, type Trigger, userKey } from "./plan/model.ts"
import { type Mark, Marks } from "./topics.ts"
import { keyText } from "./users.ts"

export const hookName = "broadcastCounters"

/** With more keys than this, one mark for all users is cheaper to send and to act on. */
export const maxKeys = 1000

const differs = (a: unknown, b: unknown): boolean => a !== b && !isDeepStrictEqual(a, b)

const matters = (site: Site, { deleted, previous, record }: Definition.Written): boolean => {
  if (deleted) return site.onDelete
  if (previous === undefined) return site.onCreate
  for (const name of site.attributes) if (differs(previous[name], record[name])) return true
  return false
}

const marksOf = (
  domain: Definition.Domain,
  { counter, forced, marksActor, site }: Trigger,
  writes: ReadonlyArray<Definition.Written>
): ReadonlyArray<Mark> => {
  const { guard, route } = site
  const keys = new Set<string>()
  const actors = new Set<string>()
  for (const write of writes) {
    if (!forced && !matters(site, write)) continue
    for (const row of [write.previous, write.record]) {
      if (row === undefined || (!forced && guard !== undefined && Filter.test(guard, row) === false)) continue
      const actor = marksActor ? keyText(write.actor?.[userKey(domain)]) : undefined
      if (actor !== undefined) actors.add(actor)
      else if (route === undefined) return [{ counter }]
      const key = route && keyText(row[route.from])
      if (key !== undefined) keys.add(key)
    }
    if (keys.size > maxKeys) return [{ counter }]
  }
  const lookups = route?.lookups ?? []
  return [
    ...Array.from(keys, (key) => (lookups.length === 0 ? { counter, key } : { counter, key, lookups })),
    ...Array.from(actors, (key) => ({ counter, key }))
  ]
}

const run = (writes: ReadonlyArray<Definition.Written>): Effect.Effect<void, never, Domain.Runtime | Topic.Topics> =>
  Effect.flatMap(Domain.current, (domain) => {
    const [first] = writes
    const triggers = (first && planOf(domain).triggers.get(first.resource)?.get(first.action)) ?? []
    const marks = triggers.flatMap((trigger) => marksOf(domain, trigger, writes))
    return marks.length === 0 ? Effect.void : Topic.Topics.use((topics) => topics.publishNow(Marks, marks))
  })

export const broadcastHook = (counters: ReadonlyArray<string>): Definition.Hook => ({
  phase: "committed",
  name: hookName,
  details: { counters: [...new Set(counters)] },
  writes: [],
  repeatable: true,
  run
})
