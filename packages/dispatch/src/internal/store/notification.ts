import { Counters } from "@rowanjs/counters"
import { Attribute, Filter, Policy, Resource } from "@rowanjs/resource"
import { Schema } from "effect"
import { publishChanges } from "../inbox/changes.ts"

const text = Schema.NullOr(Schema.String)

/** What the `inApp` transport delivers. Only its recipient may read it or mark it. */
export const Notification = Resource.make("rowanNotification", {
  description: "A message in a user's inbox.",
  table: "rowan_notifications",
  extensions: [Counters.extension(), publishChanges],
  attributes: {
    id: Attribute.uuidPrimaryKey({ description: "The same as its receipt's id." }),
    recipientId: Schema.String,
    eventId: Schema.String,
    occurrenceId: Attribute.uuid(),
    domain: Schema.String,
    type: Schema.Literals(["info", "success", "warning", "error"]),
    title: Schema.String,
    message: Schema.String,
    actionUrl: text,
    actionLabel: text,
    metadata: Schema.JsonObject,
    read: Attribute.make(Schema.Boolean, { default: false }),
    createdAt: Attribute.createTimestamp()
  },
  indexes: { inbox: ["recipientId", "createdAt"] },
  actions: (action) => ({
    deliver: action.create({
      // oxfmt-ignore
      accept: [
        "recipientId", "eventId", "occurrenceId", "domain", "type", "title", "message", "actionUrl", "actionLabel",
        "metadata"
      ]
    }),
    read: action.read({ sort: { createdAt: "desc", id: "desc" } }),
    markRead: action.update({ set: { read: true } }),
    markAllRead: action.update({
      description: "What `Inbox.markAllRead` runs in bulk. Subscribers hear of it once.",
      set: { read: true }
    })
  }),
  policies: [
    Policy.forActions(
      ["read", "markRead", "markAllRead"],
      [Policy.allowIf(Policy.matches({ recipientId: Filter.actor() }))]
    )
  ],
  counters: [
    {
      name: "unreadNotifications",
      filter: { read: false },
      audience: { attribute: "recipientId" },
      invalidates: ["notifications"]
    }
  ]
})

export type Notification = Resource.RecordOf<typeof Notification>
