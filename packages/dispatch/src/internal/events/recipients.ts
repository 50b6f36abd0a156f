/** Finds whom a channel reaches. */
import { Audience, type Definition, type Domain } from "@rowanjs/resource"
import { Effect, Predicate, Result, Schema } from "effect"
import type { Dispatcher } from "../service.ts"
import type { Sending } from "./compose.ts"
import { toJson } from "./json.ts"
import { idText, type Occurrence, usersOf } from "./occurrence.ts"
import { ask, call, compute, Fault, faultOf } from "./userCode.ts"

type Row = Definition.Row

export const userKeyOf = (domain: Definition.Domain): string => usersOf(domain)?.primaryKey ?? "id"

const Members = Schema.Array(
  Schema.NullishOr(Schema.Union([Schema.String, Schema.Finite, Schema.BigInt, Schema.ObjectKeyword]))
)

/** An audience of these members, each once. */
export const listOf = (
  domain: Definition.Domain,
  like: Pick<Audience.Found, "name" | "operational" | "source">,
  members: unknown
): Audience.Found => {
  const key = userKeyOf(domain)
  const given = Schema.decodeUnknownSync(Members)(members).filter(Predicate.isNotNullish)
  const identity = (member: Audience.Member): string =>
    idText(typeof member === "object" ? (member as Row)[key] : member) ?? JSON.stringify(toJson(member))
  const list = [...new Map(given.map((member) => [identity(member), member])).values()]
  return {
    name: like.name,
    operational: like.operational,
    source: like.source,
    resource: domain.users,
    kind: "list",
    list
  }
}

const known = new WeakMap<Definition.Resource, Map<string, Audience.Found>>()

export const findAudience = (
  domain: Definition.Domain,
  resourceName: string,
  name: string
): Effect.Effect<Audience.Found, Fault> => {
  const resource = domain.resources[resourceName]
  if (resource === undefined)
    return Effect.fail(new Fault({ message: `The domain has no resource "${resourceName}".` }))
  const byName = known.get(resource) ?? known.set(resource, new Map()).get(resource)!
  const found = byName.has(name) ? Result.succeed(byName.get(name)!) : Audience.find(domain, resource, name)
  if (Result.isFailure(found)) return Effect.fail(faultOf("Finding the audience", found.failure.message))
  byName.set(name, found.success)
  return Effect.succeed(found.success)
}

/** A channel's audience. One that a function gives is called now, and once, and becomes a list. */
export const audienceOf = Effect.fnUntraced(function* (
  dispatcher: Dispatcher,
  { module, occurrence, route }: Sending,
  to: ReadonlyArray<Audience.Member> | undefined
): Effect.fn.Return<Audience.Found, Fault> {
  const { domain } = dispatcher
  const { context, resource } = occurrence
  if (to !== undefined || route.audience === undefined) {
    const asked = { ...context, transport: route.transport, audience: undefined }
    if (to === undefined && module?.recipients === undefined)
      return yield* new Fault({ message: `The channel has no audience, and no recipients were given in "to".` })
    const members = to ?? (yield* ask(dispatcher, "recipients", module?.recipients, asked, Members)) ?? []
    const like = { name: "recipients", operational: false, source: resource }
    return yield* compute("Reading the recipients", () => listOf(domain, like, members))
  }
  const found = yield* findAudience(domain, resource, route.audience)
  const what = `Audience "${found.name}"`
  if (found.kind === "list") return yield* compute(what, () => listOf(domain, found, found.list))
  if (found.kind !== "function") return found
  const members = yield* call(dispatcher, what, () => found.resolve({ record: context.record, actor: context.actor }))
  return yield* compute(what, () => listOf(domain, found, members))
})

/** One page of members. It fails with anything but a `Fault` only when the database does. */
export const membersOf = (
  domain: Definition.Domain,
  audience: Audience.Found,
  { context }: Occurrence,
  page: { readonly limit?: number; readonly after?: string | undefined }
): Effect.Effect<Audience.Members, unknown, Domain.Runtime> => {
  const { actor } = context
  const id = actor?.[userKeyOf(domain)]
  // An actor is often no more than what a session holds, so the stored user gives the address.
  const members =
    audience.kind === "actor" && idText(id) !== undefined
      ? Effect.map(Audience.members(listOf(domain, audience, [id]), {}), ({ members: [stored] }) => ({
          members: [{ ...actor, ...stored }],
          next: undefined
        }))
      : Audience.members(audience, context, page)
  return Effect.catchDefect(members, (defect) => Effect.fail(faultOf(`Audience "${audience.name}"`, defect)))
}
