/** Answers a client's requests. */
import { Inbox } from "@rowanjs/dispatch"
import type { Domain } from "@rowanjs/resource"
import { Effect, Fiber, Queue, Schema, type Scope } from "effect"
import type { Join } from "./connection.ts"
import type { Counts } from "./counts.ts"
import { type Frame, reply } from "./frames.ts"
import type { AnyOptions, Client } from "./options.ts"
import { failure, Refused } from "./replies.ts"

type Answer = Effect.Effect<unknown, unknown, Domain.Runtime>

export interface Served {
  readonly options: AnyOptions
  readonly hasInbox: boolean
  readonly client: Client<object>
  readonly counts: Counts
  readonly send: Join["send"]
}

const decodeId = Schema.decodeUnknownEffect(Schema.Struct({ id: Schema.String }))
const unknownEvent = Effect.fail(new Refused({ reason: "unknown event" }))

const builtIn = ({ client: { user }, counts, hasInbox }: Served, { event, payload }: Frame): Answer => {
  if (event === "refresh_counters")
    return Effect.as(counts.refresh, {
      // Read when the reply is written, so that it is never older than an update that went before it.
      get counters() {
        return counts.current()
      }
    })
  if (hasInbox && event === "mark_notification_read")
    return Effect.flatMap(decodeId(payload), ({ id }) => Effect.asVoid(Inbox.markRead(user, id)))
  if (hasInbox && event === "mark_all_notifications_read") return Effect.asVoid(Inbox.markAllRead(user))
  return unknownEvent
}

const run = (served: Served, frame: Frame): Answer => {
  const { handlers = {} } = served.options
  const handler = Object.hasOwn(handlers, frame.event) ? handlers[frame.event] : undefined
  if (handler === undefined) return builtIn(served, frame)
  if (handler === false) return unknownEvent
  return Effect.contextWith((context) =>
    Effect.scoped(
      handler(frame.payload, {
        ...served.client,
        builtIn: Effect.provideContext(builtIn(served, frame), context)
      })
    )
  )
}

const answer = (served: Served, frame: Frame): Effect.Effect<void, never, Domain.Runtime> =>
  Effect.suspend(() => run(served, frame)).pipe(
    Effect.map((response) => served.send(reply(frame, "ok", response))),
    Effect.catchCause((cause) => Effect.map(failure(frame, cause), served.send))
  )

/** How long requests that have been received may go on after their channel has ended. */
const grace = "3 seconds"

/** Answers in order. A click that marks a notification often leaves the page too, and must still count. */
export const answerAll = Effect.fnUntraced(function* (
  served: Served,
  requests: Join["requests"]
): Effect.fn.Return<void, never, Domain.Runtime | Scope.Scope> {
  const next = Effect.flatMap(Queue.take(requests), (request) => answer(served, request))
  const worker = yield* Effect.forkScoped(Effect.ignore(Effect.forever(next)))
  yield* Effect.addFinalizer(() =>
    Effect.andThen(Queue.end(requests), Effect.timeoutOption(Effect.interruptible(Fiber.await(worker)), grace))
  )
})
