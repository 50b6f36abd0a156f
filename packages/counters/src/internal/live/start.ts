/** Puts a node together and feeds it marks, pushed events and the ticks of the slow timer. */
import { Domain, Topic } from "@rowanjs/resource"
import { Duration, Effect, Option, type Scope, Stream } from "effect"
import type { Counters, LayerOptions, Update, Watch } from "../../Counters.ts"
import { planOf } from "../plan/model.ts"
import { Marks, Pushes } from "../topics.ts"
import type { Mailbox } from "./mailbox.ts"
import { makeMarks } from "./marks.ts"
import type { Node } from "./node.ts"
import { prune } from "./pairs.ts"
import { makeRelay } from "./relay.ts"
import { makeScheduler, pause, Urgency } from "./scheduler.ts"
import { doubt, watch } from "./sessions.ts"

const fraction = (name: string, value: number): number => {
  if (typeof value === "number" && value > 0 && value <= 1) return value
  throw new RangeError(`Counters.layer: ${name} must be above 0 and at most 1, not ${value}`)
}

const millis = (name: string, value: Duration.Input): number => {
  const length = Option.match(Duration.fromInput(value), { onNone: () => 0, onSome: Duration.toMillis })
  if (length > 0) return length
  throw new RangeError(`Counters.layer: ${name} must be a duration above zero, such as "30 seconds"`)
}

const sweep = (node: Node): void => {
  for (const session of node.sessions.values()) session.review.request(Urgency.timer)
  for (const pairs of node.pairs.values()) {
    pairs.get(undefined)?.recount.request(Urgency.timer)
    for (const pair of pairs.values()) prune(node, pair)
  }
}

const updates = ({ counters }: Node, { events, initial }: Watch): Stream.Stream<Update> => {
  const current = counters
    .filter(({ publicName }) => Object.hasOwn(initial, publicName))
    .map(({ invalidates, publicName }) => ({ counter: publicName, value: initial[publicName]!, invalidates }))
  const changes = events.pipe(
    Stream.filter((event) => event._tag === "Updated"),
    Stream.map(({ counter, invalidates, value }) => ({ counter, value, invalidates }))
  )
  return Stream.concat(Stream.fromIterable(current), changes)
}

export const start = Effect.fnUntraced(function* (
  options: LayerOptions
): Effect.fn.Return<Counters["Service"], never, Domain.Runtime | Topic.Topics | Scope.Scope> {
  const { broadcaster, idleShare = 0.5, recountEvery = "2 minutes", share = 0.05, timeout = "30 seconds" } = options
  const interval = millis("recountEvery", recountEvery)
  const limits = {
    share: fraction("share", share),
    idleShare: fraction("idleShare", idleShare),
    timeout: millis("timeout", timeout)
  }
  if (broadcaster !== undefined && typeof broadcaster?.send !== "function")
    throw new TypeError("Counters.layer: a broadcaster needs a `send` function")

  const domain = yield* Domain.current
  const counters = [...planOf(domain).counters.values()]
  const node: Node = {
    domain,
    counters,
    sessions: new Map(),
    pairs: new Map(counters.map((counter) => [counter, new Map()])),
    relay: broadcaster && (yield* makeRelay(broadcaster, limits.timeout)),
    task: yield* makeScheduler(limits)
  }
  const mailboxes = (): ReadonlyArray<Mailbox> =>
    [...node.sessions.values()].flatMap((session) => [...session.mailboxes])
  yield* Effect.addFinalizer(() => Effect.sync(() => mailboxes().forEach((mailbox) => mailbox.end())))

  const consume = Effect.fnUntraced(function* <A>(
    topic: Topic.Topic<A>,
    take: (message: A) => void,
    onGap: () => void
  ) {
    const events = yield* Topic.subscribe(topic)
    yield* Effect.forkScoped(
      Stream.runForEach(events, (event) =>
        Effect.sync(() => (event._tag === "Gap" ? onGap() : event.messages.forEach((message) => take(message))))
      )
    )
  })
  const mark = makeMarks(node)
  yield* consume(Marks, mark, () => {
    for (const session of node.sessions.values()) doubt(session)
    for (const { name } of counters) mark({ counter: name })
  })
  yield* consume(
    Pushes,
    ({ event, json, user }) => {
      const session = node.sessions.get(user)
      if (session === undefined && node.relay === undefined) return
      const pushed = { _tag: "Pushed", event, payload: JSON.parse(json) as unknown } as const
      for (const mailbox of session?.mailboxes ?? []) mailbox.push(pushed)
      node.relay?.({ ...pushed, user })
    },
    () => mailboxes().forEach((mailbox) => mailbox.push({ _tag: "Gap" }))
  )
  yield* Effect.forkScoped(Effect.forever(Effect.map(pause(interval), () => sweep(node))))

  return {
    watch: (user, selection = {}) => watch(node, user, selection),
    subscribe: (user, selection = {}) =>
      Stream.unwrap(Effect.map(watch(node, user, selection), (w) => updates(node, w)))
  }
})
