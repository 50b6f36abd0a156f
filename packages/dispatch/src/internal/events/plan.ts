/** Works out all that some occurrences of an event must write. */
import { type Audience, type Domain, Write } from "@rowanjs/resource"
import { Effect } from "effect"
import type { KnownOptOuts } from "../preferences/check.ts"
import type { Channel } from "../section.ts"
import type { Dispatcher } from "../service.ts"
import type { Metadata } from "../types.ts"
import type { Sending } from "./compose.ts"
import { destinationOf, type Destinations, isPerMember, labelOf, urlsOf } from "./destinations.ts"
import type { Event } from "./event.ts"
import { fanOut } from "./fanOut.ts"
import { conceal, type Occurrence } from "./occurrence.ts"
import { type Addressed, addressTo, failedReceipt, writesFor } from "./receipts.ts"
import { audienceOf, membersOf } from "./recipients.ts"
import { metadataOf, moduleChannels, toRoute } from "./route.ts"
import { compute, Fault } from "./userCode.ts"

/** An audience of more is expanded by a job. */
const largestInline = 100
/** How many messages one batch of a bulk action renders before it leaves its audiences to jobs. */
const budget = 2000

type Planned = Effect.Effect<void, unknown, Domain.Runtime>

interface Plan {
  readonly dispatcher: Dispatcher
  readonly event: Event
  /** Recipients who take the place of the audiences. */
  readonly to: ReadonlyArray<Audience.Member> | undefined
  readonly messages: Array<Addressed>
  readonly writes: Array<Write.Write>
}

const planPosts = Effect.fnUntraced(function* (
  { dispatcher, messages, to }: Plan,
  sending: Sending,
  addressing: Destinations
): Effect.fn.Return<void, unknown, Domain.Runtime> {
  const { occurrence, route } = sending
  const { domain } = dispatcher
  if (route.url === undefined) {
    const name = destinationOf(addressing, route)
    if (name === undefined) return yield* new Fault({ message: `The channel needs a "destination" or a "url".` })
    return void messages.push({ ...sending, post: { to: name } })
  }
  const urls = new Set<string>()
  const audience = isPerMember(route) ? yield* audienceOf(dispatcher, sending, to) : undefined
  let after: string | undefined
  do {
    const page: Audience.Members | undefined =
      audience && (yield* membersOf(domain, audience, occurrence, { limit: 1000, after }))
    const kind = domain.resources[audience?.resource ?? ""]
    const members = page?.members.map((member) => conceal(domain, kind, member)) ?? [undefined]
    for (const url of yield* compute(`The channel's "url"`, () => urlsOf(route.url!, occurrence, members)))
      urls.add(url)
    after = page?.next
  } while (after !== undefined)
  for (const url of urls)
    messages.push({ ...sending, post: url === "" ? { to: undefined } : { to: labelOf(url), url } })
})

const planChannel = Effect.fnUntraced(function* (
  plan: Plan,
  occurrence: Occurrence,
  channel: Channel,
  metadata: Metadata
): Effect.fn.Return<void, unknown, Domain.Runtime> {
  const { dispatcher, event, messages } = plan
  const transport = dispatcher.transports.get(channel.transport)
  if (transport === undefined) return yield* new Fault({ message: `No transport is named "${channel.transport}".` })
  const route = yield* toRoute(event, occurrence, channel, metadata)
  const sending = { occurrence, route, module: event.module, transport }
  if (transport.addressing._tag === "Destination") return yield* planPosts(plan, sending, transport.addressing)
  const audience = yield* audienceOf(dispatcher, sending, plan.to)
  const limit = messages.length < budget ? largestInline : 1
  const { members, next } = yield* membersOf(dispatcher.domain, audience, occurrence, { limit })
  if (next === undefined) for (const member of members) messages.push(addressTo(dispatcher, sending, audience, member))
  else for (const write of yield* fanOut(dispatcher, event, sending, audience)) plan.writes.push(write)
})

const planOccurrence = Effect.fnUntraced(function* (
  plan: Plan,
  occurrence: Occurrence
): Effect.fn.Return<void, unknown, Domain.Runtime> {
  const { dispatcher, event } = plan
  const recorded = (effect: Planned, origin: Parameters<typeof failedReceipt>[1]): Planned =>
    Effect.catch(effect, (error) =>
      error instanceof Fault
        ? Effect.sync(() => void plan.writes.push(failedReceipt(occurrence, origin, error)))
        : Effect.fail(error)
    )
  const planAll = (channels: ReadonlyArray<Channel>, metadata: Metadata): Planned =>
    Effect.forEach(
      channels,
      (channel) => recorded(planChannel(plan, occurrence, channel, metadata), { ...channel, metadata }),
      { discard: true }
    )
  if (event.module === undefined) return yield* planAll(event.channels, event.metadata)
  const withModule = Effect.gen(function* () {
    const metadata = yield* metadataOf(dispatcher, event, occurrence)
    yield* planAll(event.channels, metadata)
    yield* planAll(yield* moduleChannels(dispatcher, event, occurrence), metadata)
  })
  yield* recorded(withModule, event)
})

/** The receipts, notifications and jobs of some occurrences. It fails only when the database does. */
export const planEvent = Effect.fnUntraced(function* (
  dispatcher: Dispatcher,
  event: Event,
  occurrences: ReadonlyArray<Occurrence>,
  { optOuts, to }: { readonly optOuts?: KnownOptOuts; readonly to?: Plan["to"] }
): Effect.fn.Return<ReadonlyArray<Write.Write>, unknown, Domain.Runtime> {
  const plan: Plan = { dispatcher, event, to, messages: [], writes: [] }
  for (const occurrence of occurrences) yield* planOccurrence(plan, occurrence)
  const receipts = writesFor(dispatcher, plan.messages, optOuts)
  if (dispatcher.options.preferences === undefined) return [...(yield* receipts), ...plan.writes]
  // The hook may run twice, and the application's preference service is a user effect, which never does.
  return plan.messages.length === 0 ? plan.writes : [Write.effect(Effect.flatMap(receipts, Write.run)), ...plan.writes]
})
