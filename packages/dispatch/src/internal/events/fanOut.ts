/** Leaves a large audience to jobs, which hold a snapshot of the occurrence. */
import { type Audience, type Definition, type Domain, Write } from "@rowanjs/resource"
import { Array as Arrays, Effect, Predicate } from "effect"
import { newId } from "../store/ids.ts"
import type { Dispatcher } from "../service.ts"
import { Mark } from "../store/mark.ts"
import { pages } from "../store/queues.ts"
import type { Sending } from "./compose.ts"
import type { Event } from "./event.ts"
import { freeze } from "./json.ts"
import { cancelKeyOf, conceal, type Occurrence } from "./occurrence.ts"
import { membersOf } from "./recipients.ts"
import type { Route } from "./route.ts"
import { compute } from "./userCode.ts"

type Row = Definition.Row

/** What a page's job holds. Nothing in it is sensitive. */
export interface Snapshot {
  readonly occurrence: Occurrence
  readonly route: Route
  readonly needsModule: boolean
  /** The members, when the job cannot find them by the audience's name. */
  readonly listed?: Pick<Audience.Found, "operational" | "resource"> & { readonly list: ReadonlyArray<Audience.Member> }
}

/** How many members a job holds. */
const longestList = 500

const usesSensitive = (domain: Definition.Domain, filter: unknown): boolean => {
  if (!Predicate.isObjectOrArray(filter)) return false
  const { path, scope } = filter as { readonly path?: unknown; readonly scope?: unknown }
  if (scope === undefined || !Array.isArray(path))
    return Object.values(filter).some((part) => usesSensitive(domain, part))
  return Object.values(domain.resources).some(({ attributes }) =>
    path.some((name: string) => attributes[name]?.sensitive)
  )
}

/** A user's id will do where the job can look the rest up, and keeps sensitive attributes out of it. */
const toListed = (domain: Definition.Domain, audience: Audience.Found, member: Audience.Member): Audience.Member => {
  const kind = domain.resources[audience.resource ?? ""]
  if (typeof member !== "object" || kind === undefined) return member
  const id = (member as Row)[kind.primaryKey] as Audience.Member | null | undefined
  const hasSensitive = Object.keys(member).some((name) => kind.attributes[name]?.sensitive)
  const isStored = kind.name === domain.users && (audience.kind !== "list" || hasSensitive)
  return isStored && id !== undefined && id !== null ? id : conceal(domain, kind, member as Row)
}

/** All members now, for an audience that a snapshot would not find again. Undefined for any other. */
const listNow = Effect.fnUntraced(function* (
  domain: Definition.Domain,
  audience: Audience.Found,
  occurrence: Occurrence
): Effect.fn.Return<ReadonlyArray<Audience.Member> | undefined, unknown, Domain.Runtime> {
  if (audience.kind === "list") return audience.list.map((member) => toListed(domain, audience, member))
  const isLost = audience.kind === "filter" ? usesSensitive(domain, audience.filter) : occurrence.deleted
  if (!isLost) return undefined
  const all: Array<Audience.Member> = []
  let after: string | undefined
  do {
    const page: Audience.Members = yield* membersOf(domain, audience, occurrence, { limit: 1000, after })
    for (const member of page.members) all.push(toListed(domain, audience, member))
    after = page.next
  } while (after !== undefined)
  return all
})

export const fanOut = Effect.fnUntraced(function* (
  { domain }: Dispatcher,
  event: Event,
  { occurrence, route }: Sending,
  audience: Audience.Found
): Effect.fn.Return<ReadonlyArray<Write.Write>, unknown, Domain.Runtime> {
  const { context, shown } = occurrence
  const load = [...event.load, ...(audience.kind === "filter" ? audience.load : [])]
  const record = conceal(domain, domain.resources[occurrence.resource], context.record, load)
  const common = {
    occurrence: { ...occurrence, context: { ...context, ...shown, record } },
    route,
    needsModule: event.module !== undefined
  }
  const all = yield* listNow(domain, audience, occurrence)
  const { operational, resource } = audience
  const snapshots: ReadonlyArray<Snapshot> =
    all === undefined
      ? [common]
      : Arrays.chunksOf(all, longestList).map((list) => ({ ...common, listed: { operational, resource, list } }))
  const mark = { key: cancelKeyOf(occurrence.resource, occurrence.sourceId), cancelOn: route.cancelOn }
  return yield* compute("Taking a snapshot for the audience", () =>
    snapshots.flatMap((snapshot) => {
      const ticket = newId()
      return [
        Write.create(Mark, "add", [{ id: ticket, ...mark }]),
        Write.enqueue(pages, [{ data: { version: 1 as const, ticket, step: 0, snapshot: freeze(snapshot) } }])
      ]
    })
  )
})
