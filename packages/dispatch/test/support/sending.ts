import { Effect } from "effect"
import type { Transport } from "../../src/index.ts"
import { openTransport } from "../../src/internal/transports/open.ts"

export const message = (fields: Partial<Transport.Message> = {}): Transport.Message => ({
  to: "ada@example.com",
  subject: "Order A-1 confirmed",
  text: "Thanks, Ada",
  html: "<p>Thanks, Ada</p>",
  idempotencyKey: "key-1",
  eventId: "order.confirmed",
  timestamp: "2026-03-01T14:05:00.000Z",
  attempt: 1,
  ...fields
})

/** Opens a transport, and gives a function that sends a sample message with the given fields. */
export const sender = <R>(transport: Transport.Transport<R>) =>
  Effect.map(
    openTransport(transport),
    ({ send }) =>
      (fields?: Partial<Transport.Message>) =>
        send(message(fields))
  )
