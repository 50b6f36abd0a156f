/** The built-in `inApp` transport. An action writes its notification itself; a worker, one that had to wait. */
import { Actor, type Definition, type Domain, Write } from "@rowanjs/resource"
import { Effect, type Schema } from "effect"
import { toJson } from "../events/json.ts"
import type { Occurrence } from "../events/occurrence.ts"
import type { Route } from "../events/route.ts"
import { Notification } from "../store/notification.ts"
import type { StoredMessage } from "../transports/message.ts"
import { define, type Transport } from "../transports/transport.ts"

/** What a notification has besides its message. A waiting receipt keeps it as the message's `data`. */
export const detailsOf = (occurrence: Occurrence, { metadata }: Route): Schema.JsonObject => ({
  occurrenceId: occurrence.id,
  domain: occurrence.domain,
  type: metadata.type ?? "info",
  metadata: {
    ...(toJson(metadata.data) as Definition.Row | undefined),
    eventId: occurrence.context.eventId,
    domain: occurrence.domain,
    category: metadata.category ?? occurrence.context.eventId,
    actionRequired: metadata.actionRequired ?? false,
    sourceResource: occurrence.resource,
    sourceId: occurrence.sourceId ?? null
  }
})

export const notificationOf = (message: Omit<StoredMessage, "version">, details: Definition.Row): Definition.Row => ({
  ...details,
  id: message.idempotencyKey,
  recipientId: message.to,
  eventId: message.eventId,
  title: message.title ?? message.subject,
  message: message.text,
  actionUrl: message.actionUrl,
  actionLabel: message.actionLabel
})

export const inApp: Transport<Domain.Runtime> = {
  ...define<Domain.Runtime>(
    { name: "inbox", concurrency: 4 },
    Effect.succeed((message) =>
      Effect.gen(function* () {
        if (yield* Notification.exists({ filter: { id: message.idempotencyKey } })) return
        const row = notificationOf(message, message.data as Definition.Row)
        yield* Write.run([Write.create(Notification, "deliver", [row])])
      }).pipe(Actor.system)
    )
  ),
  name: "inApp"
}
